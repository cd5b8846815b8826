"""The largest files that we read, and why a file cannot be read, in words that a user can act on."""

import zipfile
import zlib
from pathlib import Path
from typing import Literal

from corrosteel.basics.errors import UserError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 250 * MEGABYTE
MAX_UNPACKED_BYTES = 1000 * MEGABYTE
MAX_ROWS = 1_048_576  # a full Excel sheet
MAX_COLUMNS = 16_384
MAX_CELLS = 10_000_000  # filled cells of a workbook that is recomputed
MAX_ARRAY_CELLS = 2_000_000  # one array formula, or one range given to a cell function
MAX_FORMULA_NESTING = 100  # Excel stops at 64 levels of functions
MAX_FORMULA_LENGTH = 100_000  # characters, with names written out; Excel stops at 8,192 as typed

# "zip" is .xlsx, .xlsm or .ods; "compound" is .xls; "text" is anything else, such as CSV.
Container = Literal["zip", "compound", "text"]

_ZIP_SIGNATURE = b"PK\x03\x04"
_COMPOUND_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
_ZIPPED_SUFFIXES = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xlsb", ".ods"}
_PASSWORD = "is password-protected. Open it, remove the password, and save a copy."
_DAMAGED = "is truncated or damaged. Copy or download it again, or open it in your spreadsheet program and save it."


class UnreadableFile(UserError):
    """A file that cannot be read at all. `reason` completes a sentence that starts with the file's name."""

    def __init__(self, path: Path, reason: str) -> None:
        super().__init__(path, reason)
        self.path = path
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.path} {self.reason}"


def damaged(path: Path, detail: object = "") -> UnreadableFile:
    """The error for a file that passed `examine` and then failed to parse."""
    return UnreadableFile(path, f"{_DAMAGED} ({detail})" if detail else _DAMAGED)


def password_protected(path: Path) -> UnreadableFile:
    return UnreadableFile(path, _PASSWORD)


def is_lock_file(path: Path) -> bool:
    """Whether this is the marker that Excel or LibreOffice keeps beside a workbook while it is open."""
    return path.name.startswith(("~$", ".~lock."))


def refuse_past_limit(path: Path, count: int, limit: int, what: str) -> None:
    """Stop if a file holds more than `limit` of `what`, such as "rows"."""
    if count > limit:
        raise UnreadableFile(path, f"is too large: it has more than {limit:,} {what}. Split it into smaller files.")


def examine(path: Path) -> Container:
    """Say what a file really is, whatever its suffix, or raise UnreadableFile. Nothing is unpacked but a manifest."""
    if is_lock_file(path):
        raise UnreadableFile(
            path, "is the lock file of a workbook that is open in Excel or LibreOffice. Give the workbook itself."
        )
    if not path.exists():
        raise UnreadableFile(path, "does not exist.")
    if not path.is_file():
        raise UnreadableFile(path, "is a folder. Give a file." if path.is_dir() else "is not an ordinary file.")
    size = path.stat().st_size
    if size == 0:
        raise UnreadableFile(path, "is empty (0 bytes). Copy or download it again.")
    _refuse_size(path, size, MAX_FILE_BYTES, "it is")
    start = _first_bytes(path)
    if start.startswith(_ZIP_SIGNATURE):
        _examine_zip(path)
        return "zip"
    if start == _COMPOUND_SIGNATURE:
        # An encrypted .xlsx is a compound file that holds a stream of this name.
        if "EncryptedPackage".encode("utf-16-le") in path.read_bytes():
            raise password_protected(path)
        return "compound"
    if path.suffix.lower() in _ZIPPED_SUFFIXES and (_ZIP_SIGNATURE.startswith(start) or not start.strip(b"\0")):
        raise damaged(path)
    return "text"


def _first_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(len(_COMPOUND_SIGNATURE))
    except PermissionError as error:
        # Excel drops up to two letters of a long name from its lock file's.
        locks = [f"~${path.name[skipped:]}" for skipped in range(3)] + [f".~lock.{path.name}#"]
        if any(path.with_name(lock).exists() for lock in locks):
            raise UnreadableFile(path, "is open in Excel or LibreOffice. Close it and try again.") from error
        raise UnreadableFile(path, "cannot be read: it is open in Excel, or you lack permission.") from error


def _examine_zip(path: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            parts = archive.infolist()
            # zipfile never unpacks more than the size that a part declares.
            _refuse_size(path, sum(part.file_size for part in parts), MAX_UNPACKED_BYTES, "it unpacks to")
            if any(part.flag_bits & 1 for part in parts):
                raise password_protected(path)
            manifest = "META-INF/manifest.xml"
            if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
                raise password_protected(path)
    except (zipfile.BadZipFile, NotImplementedError, UnicodeDecodeError, EOFError, zlib.error) as error:
        raise damaged(path) from error


def _refuse_size(path: Path, size: int, limit: int, verb: str) -> None:
    if size > limit:
        raise UnreadableFile(
            path,
            f"is too large: {verb} {size / MEGABYTE:,.0f} MB, and the limit is {limit / MEGABYTE:,.0f} MB. "
            "Split it into smaller files.",
        )
