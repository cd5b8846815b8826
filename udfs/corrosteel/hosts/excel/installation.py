"""Putting the add-in where Excel loads it, and taking it away."""

import os
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.cells.declaration import CellFunction
from corrosteel.files.saving import writing
from corrosteel.hosts.excel.addin import FILE_NAME, build_addin, stored_fingerprint
from corrosteel.hosts.excel.binding import this_interpreter
from corrosteel.hosts.resources import user_folder

STORE_PYTHON = (
    "This Python is from the Microsoft Store, which hides the files that it writes from Excel. "
    "Install Python from python.org, and corrosteel into that."
)


def addin_path() -> Path:
    """Excel opens everything in XLSTART when it starts, and trusts that folder as it comes."""
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", FILE_NAME)


def is_store_python() -> bool:
    return "pythonsoftwarefoundation.python" in sys.base_prefix.lower()


def install(functions: Mapping[str, CellFunction]) -> Path:
    if is_store_python():
        raise UserError(STORE_PYTHON)
    target = addin_path()
    with writing(target):
        target.parent.mkdir(parents=True, exist_ok=True)
    build_addin(target, functions, this_interpreter())
    return target


def uninstall() -> bool:
    """Returns whether there was an add-in to remove."""
    shutil.rmtree(user_folder(), ignore_errors=True)
    target = addin_path()
    if not target.exists():
        return False
    if stored_fingerprint(target) is None:
        raise UserError(f"{target} was not built by corrosteel, so it was left in place.")
    try:
        target.unlink()
    except PermissionError as error:
        raise UserError(f"Cannot remove {target}. Close Excel and try again.") from error
    return True
