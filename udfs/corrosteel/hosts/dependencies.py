"""Whether the packages that corrosteel depends on load, and are of the versions that it was tested with."""

import json
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path

from corrosteel.hosts.findings import Finding, start_failure
from corrosteel.system.packages import PACKAGES, PackageUnusable, remedy_for, require, requirement_of

_AT_ONCE = 4
_ANSWER = "unusable: "


def faults() -> dict[str, PackageUnusable]:
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        # A broken numpy is also what stops scipy and pandas, and is reported once.
        return {fault.module: fault for fault in pool.map(_fault_of, PACKAGES) if fault}


def examine(faults: dict[str, PackageUnusable]) -> list[Finding]:
    can_read_pins = "packaging" not in faults
    findings = [_finding(fault, can_read_pins and _is_left_out(module)) for module, fault in faults.items()]
    if can_read_pins:
        findings += _wrong_versions([module for module in PACKAGES if module not in faults])
    return findings or [Finding("ok", f"All {len(PACKAGES)} packages load, and are of the right versions.")]


def _fault_of(module: str) -> PackageUnusable | None:
    """In a process of its own, since a damaged DLL may crash it."""
    script = f"import sys; sys.path.append(sys.argv[1]); from {__name__} import probe; probe({module!r})"
    if failure := start_failure([sys.executable, "-P", "-c", script, str(Path(__file__).parents[2])]):
        if failure.startswith(_ANSWER):
            return PackageUnusable(*json.loads(failure.removeprefix(_ANSWER)))
        return PackageUnusable(module, f"Python stops: {failure}")
    return None


def _finding(fault: PackageUnusable, has_no_wheel: bool) -> Finding:
    package, is_absent = PACKAGES[fault.module], not fault.failure
    left_out = is_absent and has_no_wheel
    why = " corrosteel knows of no wheel of it for this Python." if left_out else ""
    return Finding(
        "note" if left_out and package.has_substitute else "PROBLEM",
        f"{fault.fault}{why} It is needed for {package.needed_for}.",
        remedy_for(fault.module, is_absent),
    )


def _is_left_out(module: str) -> bool:
    from packaging.requirements import Requirement

    marker = Requirement(requirement_of(module)).marker
    return marker is not None and not marker.evaluate()


def _wrong_versions(modules: list[str]) -> Iterator[Finding]:
    from packaging.requirements import Requirement

    for module in modules:
        package, wanted = PACKAGES[module], Requirement(requirement_of(module)).specifier
        installed = next((found.version for found in metadata.distributions(name=package.name)), None)
        if installed and not wanted.contains(installed, prereleases=True):
            yield Finding(
                "PROBLEM",
                f"The package {package.name} is version {installed}, but corrosteel is tested only with {wanted}. "
                f"It is needed for {package.needed_for}.",
                remedy_for(module, is_absent=False),
            )


def probe(module: str) -> None:
    try:
        require(module)
    except PackageUnusable as error:
        sys.exit(f"\n{_ANSWER}{json.dumps(error.args)}")
