"""Finding the error cells, uncalculated formulas, formats with a unit and comments in an .xlsx or .xlsm file."""

import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from corrosteel.cells.values import CellError
from corrosteel.files.addresses import column_number
from corrosteel.files.limits import MAX_TABLE_CELLS, refuse_sprawl
from corrosteel.files.number_formats import UnitReader, unit_in_format
from corrosteel.files.opening import InputFile
from corrosteel.files.value_sheet import NOT_CALCULATED, Comment, Marks
from corrosteel.files.xlsx.package import Package

_DIMENSION = re.compile(rb'dimension ref="\w+:([A-Z]{1,3})([0-9]+)"')
_DIGITS = "0123456789"


def _is_plain(xml: bytes, units: dict[str, str]) -> bool:
    """Whether the sheet is surely of plain values and modest extent, which spares parsing it twice."""
    extent = _DIMENSION.search(xml, 0, 4000)
    if not extent or column_number(extent[1].decode()) * int(extent[2]) > MAX_TABLE_CELLS:
        return False
    # Every error starts with "#", and a search for one byte is far quicker than a search for several.
    has_errors = b"#" in xml and (b'"e"' in xml or b"'e'" in xml)
    has_formulas = b"f>" in xml and (b"</f>" in xml or b":f>" in xml)
    return not (has_errors or has_formulas or "0" in units or any(f' s="{style}"'.encode() in xml for style in units))


def _cells(xml: bytes) -> Iterator[tuple[int, int, Element]]:
    """The cells that hold something. A row or cell without an address follows the one before it."""
    row = -1
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                address = cell.get("r")
                column = column_number(address.rstrip(_DIGITS)) - 1 if address else column + 1
                if len(cell):
                    yield row, column, cell
            element.clear()


def _error_in(cell: Element, awaits_calculation: bool) -> CellError | None:
    if cell.get("t") == "e":
        return CellError(cell.findtext("{*}v") or "#N/A")
    if not cell[0].tag.endswith("}f") or cell.get("t") == "inlineStr":
        return None
    stored = cell.findtext("{*}v")
    # Libraries that cannot calculate store 0, and ask the spreadsheet program to calculate on loading.
    missing = stored is None or (not stored and cell.get("t") != "str") or (awaits_calculation and stored == "0")
    return NOT_CALCULATED if missing else None


def _comments(package: Package, part: str) -> Iterator[Comment]:
    """A threaded comment is also stored as a plain one."""
    for root in map(package.tree, filter(package.has, package.linked(part, "comments", "drawing"))):
        for comment in root.iterfind(".//{*}comment"):
            if cell := re.match(r"([A-Z]+)([0-9]+)", comment.get("ref", "")):
                text = "".join(run.text or "" for run in comment.iterfind(".//{*}t"))
                yield Comment(text, int(cell[2]) - 1, column_number(cell[1]) - 1)
        for box in root.iterfind(".//{*}txBody"):
            yield Comment("\n".join("".join(line.itertext()) for line in box.iterfind("{*}p")))


def marks_in(file: InputFile, unit_in: UnitReader) -> dict[str, Marks]:
    package, sheets = file.package, {}
    awaits_calculation = package.setting("calcPr", "fullCalcOnLoad")
    codes = package.number_formats.items()
    units = {str(style): unit for style, code in codes if (unit := unit_in_format(code, unit_in))}
    for name, link in package.sheets:
        marks = sheets[name] = Marks(comments=list(_comments(package, link.part)))
        if _is_plain(xml := package.read(link.part), units):
            continue
        height = width = 0
        for row, column, cell in _cells(xml):
            height, width = max(height, row + 1), max(width, column + 1)
            marks.has_formulas = marks.has_formulas or cell[0].tag.endswith("}f")
            if error := _error_in(cell, awaits_calculation):
                marks.errors[row, column] = error
            elif unit := units.get(cell.get("s", "0")):
                marks.units[row, column] = unit
        refuse_sprawl(file.path, name, height, width)
    return sheets
