"""Finding the error cells, uncalculated formulas, formats with a unit and comments in an .xlsx or .xlsm file."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, fromstring, iterparse

from corrosteel.cells.values import CellError
from corrosteel.inspection.reading.sheet import NOT_CALCULATED, Comment, column_place
from corrosteel.inspection.reading.text_files import MAX_TABLE_CELLS
from corrosteel.inspection.reading.unseen import PERCENT_FORMATS, Unseen, refuse_sprawl, unit_in_format

_DIMENSION = re.compile(rb'dimension ref="\w+:([A-Z]{1,3})([0-9]+)"')
_DIGITS = "0123456789"


def _sheet_parts(archive: zipfile.ZipFile, book: Element) -> Iterator[tuple[str, str]]:
    targets = {
        link.get("Id"): link.get("Target", "") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    parts = {name.lower(): name for name in archive.namelist()}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if link in targets:
            yield sheet.attrib["name"], parts[posixpath.normpath(posixpath.join("/xl", targets[link]))[1:].lower()]


def _units_by_style(archive: zipfile.ZipFile) -> dict[str, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    custom = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = PERCENT_FORMATS | {int(code.attrib["numFmtId"]): code.get("formatCode", "") for code in custom}
    used = (codes.get(int(style.get("numFmtId", 0)), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(place): unit for place, code in enumerate(used) if (unit := unit_in_format(code))}


def _is_plain(xml: bytes, units: dict[str, str]) -> bool:
    """Whether the sheet is surely of plain values and modest extent, which spares parsing it twice."""
    extent = _DIMENSION.search(xml, 0, 4000)
    if not extent or (column_place(extent[1].decode()) + 1) * int(extent[2]) > MAX_TABLE_CELLS:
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
                column = column_place(address.rstrip(_DIGITS)) if address else column + 1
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


def _comments(archive: zipfile.ZipFile, part: str) -> Iterator[Comment]:
    """A threaded comment is also stored as a plain one."""
    folder, name = posixpath.split(part)
    parts = {name.lower(): name for name in archive.namelist()}
    links = parts.get(f"{folder}/_rels/{name}.rels".lower())
    for link in fromstring(archive.read(links)) if links else ():
        target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))[1:].lower()
        if not link.get("Type", "").endswith(("/comments", "/drawing")) or target not in parts:
            continue
        root = fromstring(archive.read(parts[target]))
        for comment in root.iterfind(".//{*}comment"):
            if cell := re.match(r"([A-Z]+)([0-9]+)", comment.get("ref", "")):
                text = "".join(run.text or "" for run in comment.iterfind(".//{*}t"))
                yield Comment(text, int(cell[2]) - 1, column_place(cell[1]))
        for box in root.iterfind(".//{*}txBody"):
            yield Comment("\n".join("".join(line.itertext()) for line in box.iterfind("{*}p")))


def unseen_in_xlsx(path: Path) -> dict[str, Unseen]:
    sheets = {}
    with zipfile.ZipFile(path) as archive:
        book = fromstring(archive.read("xl/workbook.xml"))
        awaits_calculation = any(e.get("fullCalcOnLoad") in ("1", "true") for e in book.iterfind("{*}calcPr"))
        units = _units_by_style(archive)
        for name, part in _sheet_parts(archive, book):
            unseen = sheets[name] = Unseen(comments=list(_comments(archive, part)))
            if _is_plain(xml := archive.read(part), units):
                continue
            height = width = 0
            for row, column, cell in _cells(xml):
                height, width = max(height, row + 1), max(width, column + 1)
                if error := _error_in(cell, awaits_calculation):
                    unseen.errors[row, column] = error
                elif unit := units.get(cell.get("s", "0")):
                    unseen.units[row, column] = unit
            refuse_sprawl(path, name, height, width)
    return sheets
