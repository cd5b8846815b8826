"""A cell's number format: reading it, and adding a style that differs from another only in that."""

import html
import re
from pathlib import Path
from typing import Literal
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS

from corrosteel.basics.errors import UserError
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import Workbook
from corrosteel.files.xlsx.markup import ROW, attribute, cells_of_row, element, is_on, read_part
from corrosteel.files.xlsx.reader import refusing_damage

Display = Literal["text", "percentage", "other"]

_WHOLE_PERCENT, _PERCENT_WITH_DECIMALS = 9, 10
_COLUMN, _STYLES, _STYLE, _FORMATS, _FORMAT = map(element, (b"col", b"cellXfs", b"xf", b"numFmts", b"numFmt"))
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


def _value_of(name: bytes, attributes: bytes, default: bytes = b"0") -> str:
    return (found[1] if (found := attribute(name).search(attributes)) else default).decode()


class Formats:
    """The formats of an .xlsx file's cells. `styles` is its part of that name, with whatever has been added."""

    def __init__(self, path: Path, book: Workbook) -> None:
        self._path, self._book = path, book
        self._sheets: dict[int, bytes] = {}
        self.styles = self._read(book.styles_part) if book.styles_part else b""

    def _read(self, part: str) -> bytes:
        with refusing_damage(self._path), ZipFile(self._path) as archive:
            return read_part(archive, part) if part in archive.namelist() else b""

    def style_of(self, cell: Area) -> int:
        """A cell that the file does not list has the style of its row, or else of its column."""
        sheet = self._book.sheets[cell.sheet]
        if cell.sheet not in self._sheets:
            self._sheets[cell.sheet] = self._read(sheet.part)
        data = self._sheets[cell.sheet]
        if cell.top in sheet.row_offsets and (row := ROW.match(data, sheet.row_offsets[cell.top])):
            for column, found in cells_of_row(row[3] or b""):
                if column == cell.left:
                    return int(_value_of(b"s", found[2]))
            if is_on(_value_of(b"customFormat", row[2])):
                return int(_value_of(b"s", row[2]))
        for found in _COLUMN.finditer(data, 0, min(sheet.row_offsets.values(), default=len(data))):
            if int(_value_of(b"min", found[2])) <= cell.left <= int(_value_of(b"max", found[2])):
                return int(_value_of(b"style", found[2]))
        return 0

    def _style(self, cell: Area) -> re.Match[bytes] | None:
        listing, number = _STYLES.search(self.styles), self.style_of(cell)
        styles = list(_STYLE.finditer(listing[3] or b"")) if listing else []
        return styles[number] if number < len(styles) else None

    def display_of(self, cell: Area) -> Display:
        number = int(_value_of(b"numFmtId", style[2])) if (style := self._style(cell)) else 0
        listing, code = _FORMATS.search(self.styles), BUILTIN_FORMATS.get(number, "")
        for custom in _FORMAT.finditer(listing[3] or b"") if listing else ():
            if int(_value_of(b"numFmtId", custom[2])) == number:
                code = html.unescape(_value_of(b"formatCode", custom[2]))
                break
        return "text" if code == "@" else "percentage" if "%" in _LITERALS.sub("", code) else "other"

    def add_percentage(self, cell: Area, has_decimals: bool) -> int:
        """The number of a new style: the cell's own, showing a percentage."""
        listing, style = _STYLES.search(self.styles), self._style(cell)
        if listing is None or style is None:
            raise UserError(f"{self._book.label(cell)} cannot be given a percentage format. Give the plain number")
        prefix, count = listing[1], len(_STYLE.findall(listing[3]))
        kept = attribute(b"numFmtId|applyNumberFormat").sub(b"", style[2])
        number = _PERCENT_WITH_DECIMALS if has_decimals else _WHOLE_PERCENT
        added = b'<%bxf numFmtId="%d" applyNumberFormat="1"%b>%b</%bxf>' % (
            prefix,
            number,
            kept,
            style[3] or b"",
            prefix,
        )
        grown = b'<%bcellXfs count="%d">%b%b</%bcellXfs>' % (prefix, count + 1, listing[3], added, prefix)
        self.styles = self.styles[: listing.start()] + grown + self.styles[listing.end() :]
        return count
