"""Finding the error cells, uncalculated formulas, formats with a unit, merged cells and comments in an .ods file."""

import zipfile
from itertools import product
from pathlib import Path
from xml.etree.ElementTree import Element, fromstring, iterparse

from corrosteel.cells.values import CellError
from corrosteel.inspection.reading.sheet import NOT_CALCULATED, Comment, Merge
from corrosteel.inspection.reading.unseen import Unseen, refuse_sprawl, unit_in_format

_TABLE, _OFFICE, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "datastyle")
)
_PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


class _Styles:
    """Which cell styles show a unit after the number."""

    def __init__(self) -> None:
        self._formats: dict[str | None, str | None] = {}
        self._cell_styles: dict[str | None, Element] = {}

    def add(self, root: Element) -> None:
        for style in root.iter(f"{_NUMBER}number-style"):
            text = "".join(part.text or "" for part in style.iter(f"{_NUMBER}text"))
            self._formats[style.get(f"{_STYLE}name")] = unit_in_format(f'"{text}"')
        self._cell_styles |= {style.get(f"{_STYLE}name"): style for style in root.iter(f"{_STYLE}style")}

    def unit(self, name: str | None) -> str | None:
        style = self._cell_styles.get(name)
        return None if style is None else self._formats.get(style.get(f"{_STYLE}data-style-name"))


def _error_in(cell: Element) -> CellError | None:
    if cell.get(_CALC_TYPE) == "error":
        return CellError("".join(cell.itertext()).strip() or "#N/A")
    if cell.get(f"{_TABLE}formula") and not cell.get(f"{_OFFICE}value-type") and not len(cell):
        return NOT_CALCULATED
    return None


def _text_in(element: Element) -> str:
    return "\n".join("".join(line.itertext()) for line in element.iter(_PARAGRAPH))


def _scan_table(path: Path, table: Element, styles: _Styles) -> Unseen:
    unseen, top, width = Unseen(), 0, 0
    unseen.comments += [Comment(_text_in(shape)) for shape in table.iterfind(f"{_TABLE}shapes/*")]
    defaults = [
        column.get(f"{_TABLE}default-cell-style-name")
        for column in table.iter(f"{_TABLE}table-column")
        for _ in range(_count(column, "columns-repeated"))
    ]
    for row in table.iter(f"{_TABLE}table-row"):
        rows, left = range(top, top + _count(row, "rows-repeated")), 0
        for cell in row:
            columns = range(left, left + _count(cell, "columns-repeated"))
            for part in cell:
                if part.tag == f"{_OFFICE}annotation":
                    unseen.comments.append(Comment(_text_in(part), top, left))
                elif part.tag != _PARAGRAPH:
                    unseen.comments.append(Comment(_text_in(part)))
            error, kind = _error_in(cell), cell.get(f"{_OFFICE}value-type")
            if error or kind:
                width = max(width, columns.stop)
                refuse_sprawl(path, table.get(f"{_TABLE}name", ""), rows.stop, width)
                down, across = _count(cell, "rows-spanned") - 1, _count(cell, "columns-spanned") - 1
                if down or across:
                    unseen.merges.append(Merge(top, left, top + down, left + across))
                for place in product(rows, columns):
                    style = cell.get(f"{_TABLE}style-name") or (defaults[place[1]] if place[1] < len(defaults) else "")
                    if error:
                        unseen.errors[place] = error
                    elif unit := "%" if kind == "percentage" else styles.unit(style):
                        unseen.units[place] = unit
            left = columns.stop
        top = rows.stop
    return unseen


def unseen_in_ods(path: Path) -> dict[str, Unseen]:
    sheets, styles = {}, _Styles()
    with zipfile.ZipFile(path) as archive, archive.open("content.xml") as content:
        if "styles.xml" in archive.namelist():
            styles.add(fromstring(archive.read("styles.xml")))
        for _, element in iterparse(content):
            if element.tag == f"{_OFFICE}automatic-styles":
                styles.add(element)
            elif element.tag == f"{_TABLE}table-cell" and element.get(_CALC_TYPE) != "error":
                # Only whether a cell has text matters here, and the text is most of the memory.
                for paragraph in element.iterfind(_PARAGRAPH):
                    paragraph.clear()
            elif element.tag == f"{_TABLE}table":
                sheets[element.get(f"{_TABLE}name", "")] = _scan_table(path, element, styles)
                element.clear()
    return sheets
