"""A cell's number format: reading it, and adding a style that differs from another only in that."""

from functools import cache, lru_cache

from corrosteel.basics.errors import UserError
from corrosteel.files.addresses import Area
from corrosteel.files.number_formats import PERCENT_WITH_DECIMALS, WHOLE_PERCENT, shows_percentage
from corrosteel.files.opening import InputFile
from corrosteel.files.workbook import Workbook
from corrosteel.files.xlsx.markup import ROW, attribute, cells_of_row, element, is_on

_COLUMN, _STYLES, _STYLE = map(element, (b"col", b"cellXfs", b"xf"))


def _value_of(name: bytes, attributes: bytes) -> str:
    return found[1].decode() if (found := attribute(name).search(attributes)) else "0"


class Formats:
    """The formats of an .xlsx file's cells. `changed` has its part of styles, once one has been added to that."""

    def __init__(self, file: InputFile, book: Workbook) -> None:
        self._package, self._book = file.package, book
        self._read, self._styles_in_row = cache(file.package.read), lru_cache(maxsize=20_000)(self._read_row)
        self.changed: dict[str, bytes] = {}

    def _read_row(self, number: int, top: int) -> tuple[dict[int, int], int | None]:
        """The style of each cell that the file lists, and the row's own if it has one."""
        sheet = self._book.sheets[number]
        if top not in sheet.row_offsets or not (row := ROW.match(self._read(sheet.part), sheet.row_offsets[top])):
            return {}, None
        styles = {column: int(_value_of(b"s", cell[2])) for column, cell in cells_of_row(row[3] or b"")}
        return styles, int(_value_of(b"s", row[2])) if is_on(_value_of(b"customFormat", row[2])) else None

    def style_of(self, cell: Area) -> int:
        """A cell that the file does not list has the style of its row, or else of its column."""
        styles, of_row = self._styles_in_row(cell.sheet, cell.top)
        if (style := styles.get(cell.left, of_row)) is not None:
            return style
        sheet = self._book.sheets[cell.sheet]
        data = self._read(sheet.part)
        for found in _COLUMN.finditer(data, 0, min(sheet.row_offsets.values(), default=len(data))):
            if int(_value_of(b"min", found[2])) <= cell.left <= int(_value_of(b"max", found[2])):
                return int(_value_of(b"style", found[2]))
        return 0

    def code_of(self, cell: Area) -> str:
        return self._package.number_formats.get(self.style_of(cell), "")

    def percentages_in(self, reference: str) -> list[int]:
        """The places, within `Sheet!$A$1:$G$1`, of the filled cells that show 0.3 as 30%."""
        if not (area := self._book.area_at(reference)):
            return []
        sheet = self._book.sheets[area.sheet]
        filled = ((place, at) for place, at in enumerate(area.positions()) if at in sheet.inputs or at in sheet.stored)
        return [place for place, at in filled if shows_percentage(self.code_of(Area(area.sheet, *at, *at)))]

    def add_percentage(self, cell: Area, has_decimals: bool) -> int:
        """The number of a new style: the cell's own, showing a percentage."""
        part = self._package.styles_part or ""
        data = self.changed.get(part) or (self._read(part) if part else b"")
        listing, own = _STYLES.search(data), self.style_of(cell)
        if listing is None or own >= len(styles := list(_STYLE.finditer(listing[3] or b""))):
            raise UserError(f"{self._book.label(cell)} cannot be given a percentage format. Give the plain number")
        prefix, number = listing[1], PERCENT_WITH_DECIMALS if has_decimals else WHOLE_PERCENT
        kept, content = attribute(b"numFmtId|applyNumberFormat").sub(b"", styles[own][2]), styles[own][3] or b""
        added = b'<%bxf numFmtId="%d" applyNumberFormat="1"%b>%b</%bxf>' % (prefix, number, kept, content, prefix)
        grown = b'<%bcellXfs count="%d">%b%b</%bcellXfs>' % (prefix, len(styles) + 1, listing[3], added, prefix)
        self.changed[part] = data[: listing.start()] + grown + data[listing.end() :]
        return len(styles)
