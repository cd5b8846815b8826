"""The largest files that we read, and why a file cannot be read, in words that a user can act on."""

import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from corrosteel.basics.errors import UserError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 250 * MEGABYTE
MAX_UNPACKED_BYTES = 1000 * MEGABYTE
MAX_ROWS = 1_048_576  # a full Excel sheet
MAX_COLUMNS = 16_384
MAX_CELLS = 10_000_000  # filled cells of a workbook that is recomputed
MAX_TABLE_CELLS = 50_000_000  # rows times columns of a table, empty cells included
MAX_ARRAY_CELLS = 2_000_000  # one array formula, or one range given to a cell function
MAX_TEXT_LENGTH = 32_767  # in one cell
MAX_FORMULA_NESTING = 100  # Excel stops at 64 levels of functions
MAX_FORMULA_LENGTH = 100_000  # characters, with names written out; Excel stops at 8,192 as typed

_DAMAGED = "is truncated or damaged. Copy or download it again, or open it in your spreadsheet program and save it."
_PARSING_ERRORS = (BadZipFile, zlib.error, struct.error, EOFError, NotImplementedError, ParseError, ExpatError)


class UnreadableFile(UserError):
    """A file that cannot be read at all. `reason` completes a sentence that starts with the file's name."""

    def __init__(self, path: Path, reason: str) -> None:
        super().__init__(path, reason)
        self.path = path
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.path} {self.reason}"


def damaged(path: Path, detail: object = "") -> UnreadableFile:
    return UnreadableFile(path, f"{_DAMAGED} ({detail})" if detail else _DAMAGED)


def password_protected(path: Path) -> UnreadableFile:
    return UnreadableFile(path, "is password-protected. Open it, remove the password, and save a copy.")


def no_workbook(path: Path) -> UnreadableFile:
    return UnreadableFile(
        path, "is not an .xlsx, .xlsm, .ods or .xls workbook. Open it in your spreadsheet program and save it as .xlsx."
    )


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    """Put into words whatever a file that does not parse makes the block raise."""
    try:
        yield
    except UnreadableFile:
        raise
    except (*_PARSING_ERRORS, ValueError) as error:
        raise damaged(path, error) from error
    except LookupError as error:
        raise damaged(path, f"something is missing from it: {error}") from error


def refuse_past_limit(path: Path, count: int, limit: int, what: str) -> None:
    """Stop if a file holds more than `limit` of `what`, such as "rows"."""
    if count > limit:
        raise UnreadableFile(path, f"is too large: it has more than {limit:,} {what}. Split it into smaller files.")


def refuse_sprawl(path: Path, sheet: str, rows: int, columns: int) -> None:
    """Calamine holds every cell up to the last one, so a stray far cell could exhaust the memory."""
    if rows * columns > MAX_TABLE_CELLS:
        raise UnreadableFile(
            path,
            f'is too large: sheet "{sheet}" spans {rows:,} rows and {columns:,} columns, and the limit is'
            f" {MAX_TABLE_CELLS:,} cells. Delete any stray cells far from the table, or split it.",
        )


def refuse_size(path: Path, size: int, limit: int, verb: str) -> None:
    if size > limit:
        raise UnreadableFile(
            path,
            f"is too large: {verb} {size / MEGABYTE:,.0f} MB, and the limit is {limit / MEGABYTE:,.0f} MB. "
            "Split it into smaller files.",
        )
