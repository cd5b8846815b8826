"""`corrosteel doctor`."""

import argparse
import sys
from typing import Any

from corrosteel.basics.errors import UserError
from corrosteel.basics.version import __version__
from corrosteel.cli import install
from corrosteel.hosts.findings import Finding


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "doctor",
        help="find out why the add-in does not work, and how to mend it",
        description="Examine the installation. The exit status is 0 if nothing is wrong, and 1 otherwise.",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from corrosteel.hosts import dependencies

    # Nothing that may be damaged is imported here before it has been tried in another process.
    faults = dependencies.faults()
    broken = faults.keys()
    print(f"corrosteel {__version__}{'' if 'numpy' in broken else _function_count()}")
    findings = _show("Packages", dependencies.examine(faults))
    for heading, examine, needs in (
        ("Python", _python, {"numpy"}),
        ("Excel", _excel, {"numpy", "pyopenvba", "xlwings"} if install.has_excel_udfs() else set()),
        ("LibreOffice", _libreoffice, {"numpy", "xlsxwriter"}),
    ):
        skipped = Finding("note", f"Not examined until {' and '.join(sorted(needs & broken))} can be loaded.")
        findings += _show(heading, [skipped] if needs & broken else examine())
    problems = sum(finding.verdict == "PROBLEM" for finding in findings)
    print(f"\nProblems found: {problems}." if problems else "\nNo problems found.")
    return 1 if problems else 0


def _function_count() -> str:
    from corrosteel.cells.registry import FUNCTIONS

    return f", {len(FUNCTIONS)} functions"


def _python() -> list[Finding]:
    from corrosteel.hosts.resources import require_importable

    try:
        require_importable()
    except UserError as error:
        return [Finding("PROBLEM", str(error))]
    return [Finding("ok", f"{sys.executable} finds corrosteel when it is started as the add-in starts it.")]


def _excel() -> list[Finding]:
    if install.has_excel_udfs():
        from corrosteel.cells.registry import FUNCTIONS
        from corrosteel.hosts.excel import diagnosis

        return list(diagnosis.examine(FUNCTIONS))
    fact = "Excel for Mac has no xlwings UDFs" if sys.platform == "darwin" else "Excel does not run on this system"
    return [
        Finding(
            "note",
            f"{fact}, so the cell functions cannot work in it.",
            "Use LibreOffice Calc (corrosteel install --libreoffice), or the command line (corrosteel eval, recalc).",
        )
    ]


def _libreoffice() -> list[Finding]:
    from corrosteel.cells.registry import FUNCTIONS
    from corrosteel.hosts.libreoffice import diagnosis

    return list(diagnosis.examine(FUNCTIONS))


def _show(heading: str, findings: list[Finding]) -> list[Finding]:
    print(f"\n{heading}")
    for finding in findings:
        print(f"  {finding.verdict:<8}{finding.text}")
        if finding.remedy:
            print(f"  {'':<8}{finding.remedy}")
    return findings
