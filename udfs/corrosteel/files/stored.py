"""The values that an .ods or .xls file stores. LibreOffice recalculates as it converts, which would hide stale ones."""

import io
import re
from datetime import datetime, timedelta
from pathlib import Path
from xml.parsers import expat
from zipfile import ZipFile

from openpyxl.utils.datetime import WINDOWS_EPOCH

from corrosteel.cells.values import Cell, CellError
from corrosteel.files import limits
from corrosteel.files.addresses import Position
from corrosteel.files.xlsx.counting import pieces
from corrosteel.system.packages import require

Values = dict[str, dict[Position, Cell]]  # by sheet

ODS_CONTENT = "content.xml"
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


def of_xls(path: Path) -> Values:
    xlrd = require("xlrd")  # few workbooks need it

    def value(kind: int, held: str | float) -> Cell:
        if kind == xlrd.XL_CELL_ERROR:
            return CellError(xlrd.error_text_from_code[held])
        return held if kind == xlrd.XL_CELL_TEXT else bool(held) if kind == xlrd.XL_CELL_BOOLEAN else float(held)

    try:
        book = xlrd.open_workbook(path, logfile=io.StringIO(), ragged_rows=True)
    except Exception as error:  # xlrd has no one error for a damaged file
        raise limits.password_protected(path) if "encrypted" in str(error) else limits.damaged(path) from error
    count = sum(sum(map(bool, sheet.row_types(row))) for sheet in book for row in range(sheet.nrows))
    limits.refuse_past_limit(path, count, limits.MAX_CELLS, "filled cells")
    return {
        sheet.name: {
            (row + 1, column): value(kind, held)
            for row in range(sheet.nrows)
            for column, (kind, held) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True), 1)
            if kind != xlrd.XL_CELL_EMPTY
        }
        for sheet in book
    }


def of_ods(path: Path) -> Values:
    with ZipFile(path) as archive:
        count = sum(piece.count(b"office:value-type=") for piece in pieces(archive, ODS_CONTENT))
        limits.refuse_past_limit(path, count, limits.MAX_CELLS, "filled cells")
        return _OdsReader(path).read(archive)


class _OdsReader:
    """A run of equal cells or rows is stored once. Runs are laid out last, once their size is known to be bearable."""

    def __init__(self, path: Path) -> None:
        self._path, self._epoch, self._count = path, WINDOWS_EPOCH, 0
        self._runs: dict[str, list[tuple[range, range, Cell]]] = {}
        self._sheet, self._rows, self._columns = "", range(1), range(1)
        self._cell: dict[str, str] = {}
        self._open: list[str] = []
        self._paragraphs: list[str] = []
        self._cell_depth = 0

    def read(self, archive: ZipFile) -> Values:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self._add_text, self._refuse_doctype
        with archive.open(ODS_CONTENT) as content:
            parser.ParseFile(content)
        return {
            sheet: {(row, column): value for rows, columns, value in runs for row in rows for column in columns}
            for sheet, runs in self._runs.items()
        }

    def _refuse_doctype(self, *_: object) -> None:
        raise ValueError(f"{ODS_CONTENT} declares a document type")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append(tag := tag.rpartition(":")[2])
        if self._cell_depth:
            if tag == "p" and len(self._open) == self._cell_depth + 1:
                self._paragraphs.append("")
            elif tag in _SPACES:
                self._add_text(_SPACES[tag] * min(int(attributes.get("text:c", 1)), limits.MAX_FORMULA_LENGTH))
        elif tag == "null-date" and "table:date-value" in attributes:
            self._epoch = datetime.fromisoformat(attributes["table:date-value"])
        elif tag == "table":
            self._sheet, self._rows = attributes.get("table:name", ""), range(1)
            self._runs.setdefault(self._sheet, [])
        elif tag == "table-row":
            self._rows, self._columns = _following(self._rows, attributes.get("table:number-rows-repeated")), range(1)
        elif tag in ("table-cell", "covered-table-cell"):
            self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
            self._cell, self._paragraphs, self._cell_depth = attributes, [], len(self._open)

    def _add_text(self, text: str) -> None:
        # Comments and drawings in a cell have paragraphs too, further down.
        if self._cell_depth and self._open[self._cell_depth : self._cell_depth + 1] == ["p"]:
            self._paragraphs[-1] += text

    def _end(self, tag: str) -> None:
        if len(self._open) == self._cell_depth:
            self._cell_depth = 0
            if (value := self._value()) is not None:
                self._count += len(self._rows) * len(self._columns)
                limits.refuse_past_limit(self._path, self._count, limits.MAX_CELLS, "filled cells")
                self._runs[self._sheet].append((self._rows, self._columns, value))
        self._open.pop()

    def _value(self) -> Cell:
        cell, text = self._cell, "\n".join(self._paragraphs)
        kind = cell.get("office:value-type")
        if kind == "error" or cell.get("calcext:value-type") == "error":
            return CellError(text)
        if kind == "boolean":
            return cell["office:boolean-value"] == "true"
        if kind == "date":
            moment = datetime.fromisoformat(cell["office:date-value"]).replace(tzinfo=None)
            return (moment - self._epoch) / timedelta(days=1)
        if kind == "time":
            sign, *parts = _DURATION.findall(cell["office:time-value"])[0]
            days = sum(float(part or 0) / per_day for part, per_day in zip(parts, (1, 24, 1440, 86_400), strict=True))
            return -days if sign else days
        if kind == "string" or (kind is None and self._paragraphs):
            return cell.get("office:string-value", text)
        return float(cell["office:value"]) if kind else None


def _following(run: range, repeats: str | None) -> range:
    return range(run.stop, run.stop + int(repeats or 1))
