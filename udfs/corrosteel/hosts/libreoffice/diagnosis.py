"""The reasons why the extension might not work in LibreOffice on this machine."""

import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

import xlsxwriter

from corrosteel.basics.errors import UserError
from corrosteel.cells.declaration import CellFunction
from corrosteel.hosts.findings import Finding, start_failure
from corrosteel.hosts.libreoffice import registration
from corrosteel.hosts.libreoffice.extension import WORKER, stamped_file_name
from corrosteel.hosts.resources import module_command

REINSTALL = "Close LibreOffice and run: corrosteel install --libreoffice"
# 2,800 mm² at 200 MPa.
PROBE, PROBE_RESULT = '=ROUND(NPLEFF("I 100x100x10x10",200),0)', "560"


def examine(functions: Mapping[str, CellFunction]) -> Iterator[Finding]:
    unopkg = registration.find_unopkg()
    if unopkg is None:
        yield Finding("note", registration.NOT_FOUND)
        return
    try:
        registered = registration.registered_file_name()
    except UserError as error:
        yield Finding("PROBLEM", str(error))
        return
    if registered is None:
        yield Finding("note", "The extension is not installed.", REINSTALL)
    elif registration.lacks_python_support():
        yield Finding("PROBLEM", registration.NO_PYTHON_SUPPORT)
    elif registered != stamped_file_name(functions):
        yield Finding("PROBLEM", "The extension was built by another Python or another corrosteel.", REINSTALL)
    elif failure := start_failure(module_command(WORKER)):
        yield Finding(
            "PROBLEM",
            f"The process that calculates for LibreOffice does not start: {failure}",
            "Install corrosteel again with pip.",
        )
    elif (shown := _calculate_probe(unopkg.with_stem("soffice"))) != PROBE_RESULT:
        yield Finding("PROBLEM", f"In a trial, LibreOffice gave {shown} in place of {PROBE_RESULT} kN.", REINSTALL)
    else:
        yield Finding("ok", "The extension is current, and LibreOffice calculated a trial workbook correctly.")
    if registered and registration.path_misleads_libreoffice():
        yield Finding("note", registration.MISLEADING_PATH)


def _calculate_probe(soffice: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder, "probe.xlsx")
        with xlsxwriter.Workbook(probe) as book:
            book.add_worksheet().write_formula("A1", PROBE)
        command = [str(soffice), "--headless", "--convert-to", "csv", "--outdir", folder, str(probe)]
        failure = start_failure(command, registration.desktop_environment())
        result = probe.with_suffix(".csv")
        return result.read_text(errors="replace").strip() if result.exists() else f"nothing ({failure or 'no output'})"
