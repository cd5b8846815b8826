"""Reading CSV in the encodings and with the separators that spreadsheet programs save."""

import codecs
import csv
import io
import re
from itertools import islice
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.files.limits import MAX_COLUMNS, MAX_ROWS, MAX_TABLE_CELLS, UnreadableFile, refuse_past_limit
from corrosteel.files.opening import InputFile
from corrosteel.files.value_sheet import ValueSheet
from corrosteel.inspection.reading.vocabulary.headings import fields_in

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 100_000, 200
# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_FEW = 10
_FALLBACK = "Windows-1252"
_NO_TABLE = "is not a table. Save it as .xlsx or CSV from your spreadsheet program."


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    for place, encoding in enumerate(("UTF-16-BE", "UTF-16-LE")):
        if start[place::2].count(0) > len(start) / 4:
            return encoding
    return None


def _decoded(path: Path, data: bytes, chosen: str | None) -> tuple[str, str]:
    """The text, and its encoding in words."""
    known = chosen or _marked_encoding(data)
    try:
        return data.decode(known or "UTF-8"), known or "UTF-8"
    except LookupError:
        raise UserError(f'"{chosen}" is not an encoding. Use a name such as utf-8, cp1252 or cp1250.') from None
    except UnicodeError as error:
        if known:
            raise UnreadableFile(path, f"is truncated, or is not {known} text. Name its --encoding.") from error
    # Digits are the same in every code page, so a wrong guess can spoil letters but not a number.
    return data.decode(_FALLBACK, "replace"), f"{_FALLBACK} (assumed: if letters look wrong, name the --encoding)"


def _records(text: str, separator: str, most: int) -> list[list[str]]:
    return list(islice(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True), most))


def _separator_of(text: str) -> str:
    """The one that gives the most known headings in one row. Counting would be misled by decimal commas."""

    def score(separator: str) -> tuple[int, int]:
        rows = _records(text[:_SAMPLE_CHARACTERS], separator, _SAMPLE_ROWS)
        return max(((len(fields_in(row)), len(row)) for row in rows), default=(0, 0))

    return max(SEPARATORS, key=score)


def _refuse_swallowed_rows(path: Path, rows: list[list[str]], separator: str) -> None:
    """A quotation mark that is never closed takes the rows after it into one cell."""
    enough = max(max(map(len, rows)) // 2, 4)
    for number, row in enumerate(rows, 1):
        for cell in row:
            if ("\n" in cell or "\r" in cell) and any(li.count(separator) >= enough for li in cell.splitlines()[1:]):
                raise UnreadableFile(path, f'has a quotation mark (") in row {number} that is not closed. Remove it.')


def read_text(file: InputFile, encoding: str | None) -> ValueSheet:
    text, described = _decoded(path := file.path, file.data, encoding)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if text.count("\0") > _FEW or re.match(r"\s*(<[?!a-zA-Z]|%PDF)", text):
        raise UnreadableFile(path, _NO_TABLE)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise UnreadableFile(
            path, f"has a NUL character in line {line}, so it is damaged or is not text. Save it again."
        )
    declared = re.match(r'"?sep=([^\w\r\n"])"?[^\w\r\n]*(?=[\r\n])', text, re.IGNORECASE)
    separator = declared[1] if declared else _separator_of(text)
    try:
        rows = _records(text, separator, MAX_ROWS + 1)
    except csv.Error as error:
        raise UnreadableFile(path, f'cannot be read as CSV: is a quotation mark (") not closed? ({error})') from error
    widths = list(map(len, rows))
    width = max(widths, default=0)
    refuse_past_limit(path, len(rows), MAX_ROWS, "rows")
    refuse_past_limit(path, width, MAX_COLUMNS, "columns")
    refuse_past_limit(path, width * len(rows), MAX_TABLE_CELLS, "cells")
    if '"' in text:
        _refuse_swallowed_rows(path, rows, separator)
    for row in rows:
        row.extend([""] * (width - len(row)))
    note = f"Text in {described}, separated by {SEPARATORS.get(separator, repr(separator))}."
    abrupt = not text.endswith(("\n", "\r"))
    return ValueSheet("", rows, separator=separator, widths=widths, ends_abruptly=abrupt, notes=[note])
