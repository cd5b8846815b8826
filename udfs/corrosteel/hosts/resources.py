"""What both add-ins are built from: the files in addin/, this interpreter, and the registry's help."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.cells.declaration import Argument, CellFunction

PACKAGE_FOLDER = Path(__file__).resolve().parent.parent
# -E ignores PYTHONPATH and PYTHONHOME, which LibreOffice sets for its own Python. -P keeps the working folder,
# which may be a workbook's, off the import path.
ISOLATION = ("-E", "-P")


def _shipped(name: str) -> Path:
    """A wheel holds such a folder inside the package; a checkout holds it at the top."""
    installed = PACKAGE_FOLDER / name
    return installed if installed.is_dir() else PACKAGE_FOLDER.parent.parent / name


def addin_folder(host: str) -> Path:
    return _shipped("addin") / host


def template_path(name: str) -> Path:
    return _shipped("workbooks" if name == "self-test" else "templates") / f"{name}.xlsx"


def user_folder() -> Path:
    """For what the Excel add-in writes. Not %TEMP%: the DLL kills the server, which so can never tidy up at exit."""
    return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local", "corrosteel-excel")


def module_command(module: str) -> list[str]:
    return [sys.executable, *ISOLATION, "-m", module]


def require_importable(python: str = sys.executable) -> None:
    """Stop unless `python`, started as an add-in starts it, finds this copy of the package."""
    script = "import corrosteel, os, sys; sys.stdout.buffer.write(os.fsencode(corrosteel.__path__[0]))"
    found = subprocess.run([python, *ISOLATION, "-c", script], capture_output=True, check=False).stdout
    if not found or Path(found.decode(errors="surrogateescape")).resolve() != PACKAGE_FOLDER:
        raise UserError(
            f"{python} finds this copy of corrosteel only through PYTHONPATH or the working folder, and the add-in "
            "uses neither. Install the package with pip, then run this command again."
        )


def function_help(function: CellFunction) -> str:
    return plain_help(function.summary, function.unit)


def argument_help(argument: Argument) -> str:
    return ("" if argument.required else "Optional. ") + plain_help(argument.help, argument.unit)


def fingerprint(parts: Mapping[str, bytes]) -> str:
    """Tells whether an installed add-in is the one that would be built now."""
    digest = hashlib.sha256()
    for name, content in sorted(parts.items()):
        digest.update(name.encode() + b"\0" + content + b"\0")
    return digest.hexdigest()[:16]


def plain_help(text: str, unit: str) -> str:
    """Help is written for Markdown; a spreadsheet shows plain text, and wants words in quotes."""
    plain = text.replace("`", '"')
    return f"{plain} [{unit}]" if unit else plain
