"""`corrosteel install` and `corrosteel uninstall`."""

import argparse
import sys
from pathlib import Path
from typing import Any

from corrosteel.basics.errors import UserError
from corrosteel.files.saving import writing

NO_EXCEL = (
    "xlwings can give Excel cell functions only on Windows. Here, run `corrosteel install --libreoffice` to use "
    "LibreOffice Calc, or `corrosteel recalc` to calculate a workbook from the command line."
)


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "install",
        help="add the cell functions to Excel or LibreOffice Calc",
        description="Build the add-in for this Python and put it where Excel on Windows loads it.",
    )
    parser.add_argument("--libreoffice", action="store_true", help="install the LibreOffice extension instead")
    parser.add_argument("--to", type=Path, metavar="DIR", help="only build the file, in this folder, on any system")
    parser.set_defaults(run=run)

    parser = commands.add_parser(
        "uninstall",
        help="remove the cell functions from Excel and LibreOffice Calc",
        description="Remove the Excel add-in and the LibreOffice extension. Workbooks are not touched.",
    )
    only = parser.add_mutually_exclusive_group()
    only.add_argument("--excel", action="store_true", help="remove only the Excel add-in")
    only.add_argument("--libreoffice", action="store_true", help="remove only the LibreOffice extension")
    parser.set_defaults(run=run_uninstall)


def has_excel_udfs() -> bool:
    return sys.platform == "win32"


def run(arguments: argparse.Namespace) -> int:
    from corrosteel.hosts.resources import require_importable

    if not (arguments.libreoffice or arguments.to or has_excel_udfs()):
        raise UserError(NO_EXCEL)
    require_importable()
    if arguments.to:
        if arguments.to.exists() and not arguments.to.is_dir():
            raise UserError(f"{arguments.to} is a file. Give --to a folder.")
        with writing(arguments.to):
            arguments.to.mkdir(parents=True, exist_ok=True)
    print(_for_libreoffice(arguments.to) if arguments.libreoffice else _for_excel(arguments.to))
    return 0


def run_uninstall(arguments: argparse.Namespace) -> int:
    from corrosteel.hosts.excel import installation
    from corrosteel.hosts.libreoffice import registration

    removed = False
    if not arguments.libreoffice and has_excel_udfs() and installation.uninstall():
        print(f"Removed {installation.addin_path()}.")
        removed = True
    if not arguments.excel and registration.find_unopkg() and registration.unregister():
        print("Removed the LibreOffice extension.")
        removed = True
    if not removed:
        print("Nothing to remove.")
    return 0


def _for_excel(folder: Path | None) -> str:
    from corrosteel.cells.registry import FUNCTIONS
    from corrosteel.hosts.excel import addin, binding, installation

    if folder:
        addin.build_addin(folder / addin.FILE_NAME, FUNCTIONS, binding.this_interpreter())
        return f"Built {folder / addin.FILE_NAME}. It works only where Python is at {sys.executable}."
    return f"Installed {installation.install(FUNCTIONS)}.\n{_next_step('Excel')}"


def _for_libreoffice(folder: Path | None) -> str:
    from corrosteel.cells.registry import FUNCTIONS
    from corrosteel.hosts.libreoffice import extension, registration

    if folder:
        extension.build_extension(folder / extension.FILE_NAME, FUNCTIONS)
        return f"Built {folder / extension.FILE_NAME}. It works only where Python is at {sys.executable}."
    registration.register(FUNCTIONS)
    users = f" for all users, who must be able to run {sys.executable}" if registration.for_all_users() else ""
    caution = f"\n{registration.MISLEADING_PATH}" if registration.path_misleads_libreoffice() else ""
    return f"Installed the LibreOffice extension{users}.\n{_next_step('LibreOffice')}{caution}"


def _next_step(program: str) -> str:
    return f"Start {program} afresh and type =MBRD_COR( in a cell. If that does not work, run: corrosteel doctor"
