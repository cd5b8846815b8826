"""The attack surface reduction rules of Microsoft Defender that stop the add-in. Only an administrator may lift one."""

import re
from collections.abc import Iterator

from corrosteel.hosts import windows_registry
from corrosteel.hosts.excel import binding
from corrosteel.hosts.excel.installation import addin_path
from corrosteel.hosts.findings import Finding

CHILD_PROCESSES, WIN32_CALLS = "d4f940ab-401b-4efc-aadc-ad5f3c50688a", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
RULES = {
    CHILD_PROCESSES: ("Block all Office applications from creating child processes", "Excel from starting Python"),
    WIN32_CALLS: ("Block Win32 API calls from Office macros", "the add-in from loading the xlwings DLL"),
}
GROUP_POLICY = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
INTUNE = r"SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
LOCAL = r"SOFTWARE\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
# 0 is off and 2 only audits. Warn blocks too, until the user unblocks it for a day.
_STOPPING_MODES = {"1": "block", "6": "warn"}
_NOT_CONFIGURED = "5"


def examine() -> Iterator[Finding]:
    listed = str(_values(INTUNE).get("asrrules", "")).lower()
    policies = {"group policy": _values(GROUP_POLICY), "Intune": dict(re.findall(r"([\w-]+)\s*=\s*(\d+)", listed))}
    local = {"a setting on this computer": _values(LOCAL)}
    for rule, (name, stops) in RULES.items():
        # A policy overrides the local setting. Which of two policies wins depends on the machine, so both count.
        modes = _modes(rule, policies) or _modes(rule, local)
        stopping = [
            f"{_STOPPING_MODES[mode]} mode by {place}" for place, mode in modes.items() if mode in _STOPPING_MODES
        ]
        if stopping:
            stopped = binding.this_interpreter().python if rule == CHILD_PROCESSES else addin_path()
            yield Finding(
                "PROBLEM",
                f'Microsoft Defender\'s rule "{name}" is set to {" and to ".join(stopping)}. '
                f"It stops {stops}, unless there is an exclusion, which doctor does not look for.",
                f"Ask your administrator for an exclusion from the attack surface reduction rule {rule} for "
                f"{stopped}. The command line and LibreOffice work without one.",
            )


def _values(key: str) -> dict[str, str]:
    return {name: str(value).strip() for name, value in windows_registry.values(key, of_machine=True).items()}


def _modes(rule: str, places: dict[str, dict[str, str]]) -> dict[str, str]:
    return {place: modes[rule] for place, modes in places.items() if modes.get(rule) not in (None, _NOT_CONFIGURED)}
