"""Adding the extension to LibreOffice and removing it, with LibreOffice's own unopkg."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote

from corrosteel.basics.errors import UserError
from corrosteel.cells.declaration import CellFunction
from corrosteel.files.saving import writing
from corrosteel.hosts.libreoffice.extension import FILE_NAME, IDENTIFIER, build_extension, stamped_file_name
from corrosteel.system.office import SYSTEM_PROGRAMS, desktop_environment, find_program

NOT_FOUND = (
    "LibreOffice was not found. Install it (Debian and Ubuntu: libreoffice-calc and python3-uno), or put its program "
    "folder on PATH. A Snap or Flatpak of LibreOffice cannot run a Python outside its sandbox."
)
MISLEADING_PATH = (
    "Start LibreOffice from the desktop, or as `PATH=/usr/bin:$PATH soffice`. The python3 that this shell finds first "
    "may keep it from loading any Python extension."
)
NO_PYTHON_SUPPORT = "This LibreOffice has no Python support. Install python3-uno (Fedora: libreoffice-pyuno)."


def find_unopkg() -> Path | None:
    return find_program("unopkg")


def for_all_users() -> bool:
    """unopkg lets root install only for all users."""
    return sys.platform != "win32" and os.geteuid() == 0


def lacks_python_support() -> bool:
    """Linux distributions package it separately. Elsewhere it is always there."""
    soffice = shutil.which("soffice") if sys.platform == "linux" else None
    program = Path(soffice).resolve().parent if soffice else None
    return program is not None and (program / "soffice.bin").exists() and not (program / "pythonloader.py").exists()


def path_misleads_libreoffice() -> bool:
    python = shutil.which("python3") if sys.platform == "linux" else None
    return python is not None and Path(python).parent.resolve() != SYSTEM_PROGRAMS


def register(functions: Mapping[str, CellFunction]) -> None:
    if lacks_python_support():
        raise UserError(NO_PYTHON_SUPPORT)
    with writing(Path(FILE_NAME)), tempfile.TemporaryDirectory() as folder:
        extension = Path(folder, stamped_file_name(functions))
        build_extension(extension, functions)
        _unopkg("add", "--force", str(extension), failure="refused the extension")


def unregister() -> bool:
    """Returns whether there was an extension to remove."""
    if registered_file_name() is None:
        return False
    _unopkg("remove", IDENTIFIER, failure="did not remove the extension")
    return True


def registered_file_name() -> str | None:
    """The name of the file that the installed extension came from, if there is one."""
    printed = _unopkg("list", failure="did not list its extensions")
    listed = re.search(rf"{re.escape(IDENTIFIER)}\s.*?/([^/\s]+\.oxt)\s", printed, re.DOTALL)
    return unquote(listed[1]) if listed else None


def _unopkg(action: str, *arguments: str, failure: str) -> str:
    """What it prints."""
    program = find_unopkg()
    if program is None:
        raise UserError(NOT_FOUND)
    command = [str(program), action, *(["--shared"] if for_all_users() else []), *arguments]
    run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False, env=desktop_environment())
    # On Windows unopkg may write UTF-16.
    printed, complaint = (output.replace(b"\0", b"").decode(errors="replace") for output in (run.stdout, run.stderr))
    if run.returncode:
        raise UserError(f"LibreOffice {failure}: {' '.join((printed + complaint).split())}\nClose it and try again.")
    return printed
