"""An .ods file: its stored values and its marks."""

import re
from collections import defaultdict
from collections.abc import Callable
from datetime import datetime
from itertools import product
from xml.parsers import expat

from corrosteel.cells.values import Cell, CellError
from corrosteel.files import limits
from corrosteel.files.addresses import Position
from corrosteel.files.number_formats import UnitReader
from corrosteel.files.opening import ODS_CONTENT, InputFile
from corrosteel.files.value_sheet import NOT_CALCULATED, Comment, Marks, Merge
from corrosteel.files.workbook import DAY_ZERO, serial_date
from corrosteel.files.xlsx.counting import pieces

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


class _Walk:
    """A run of equal cells or rows is stored once. `rows` and `columns` are those of the present run, from 0."""

    def __init__(self) -> None:
        self.marks: dict[str, Marks] = {}
        self.sheet, self.rows, self.columns, self.day_zero = "", range(0), range(0), DAY_ZERO
        self.cell: dict[str, str] = {}
        self.paragraphs: list[str] = []
        self._column_styles: list[str] = []
        self._format_of_style: dict[str, str] = {}
        self._text_of_format: dict[str, str] = defaultdict(str)
        self._format = ""
        self._open: list[str] = []
        self._holder_depth = 0  # of the cell, or of the sheet's list of drawings, that we are in
        self._note: list[str] = []  # the paragraphs of a comment or a drawing in that

    def run(self, file: InputFile, parts: list[str], visit: Callable[[], None]) -> None:
        """`visit` is called at the end of each run of cells."""
        self._visit = visit
        for part in parts:
            parser = expat.ParserCreate()
            parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
            parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self._add_text, self._refuse_doctype
            with file.archive.open(part) as content:
                parser.ParseFile(content)

    def _refuse_doctype(self, *_: object) -> None:
        raise ValueError("it declares a document type")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._open.append(tag := tag.rpartition(":")[2])
        if self._holder_depth:
            if tag == "p":
                (self.paragraphs if self._open[self._holder_depth] == "p" else self._note).append("")
            elif tag in _SPACES:
                self._add_text(_SPACES[tag] * min(int(attributes.get("text:c", 1)), limits.MAX_FORMULA_LENGTH))
        elif tag in ("table-cell", "covered-table-cell"):
            self.columns = _following(self.columns, attributes.get("table:number-columns-repeated"))
            self.cell, self.paragraphs, self._holder_depth = attributes, [], len(self._open)
        elif tag == "table-row":
            self.rows, self.columns = _following(self.rows, attributes.get("table:number-rows-repeated")), range(0)
        elif tag == "table-column" and len(self._column_styles) < limits.MAX_COLUMNS:
            count = min(int(attributes.get("table:number-columns-repeated", 1)), limits.MAX_COLUMNS)
            self._column_styles += [attributes.get("table:default-cell-style-name", "")] * count
        elif tag == "table":
            self.sheet, self.rows, self._column_styles = attributes.get("table:name", ""), range(0), []
            self.marks.setdefault(self.sheet, Marks())
        elif tag == "shapes":
            self._holder_depth = len(self._open)
        elif tag == "style":
            self._format_of_style[attributes.get("style:name", "")] = attributes.get("style:data-style-name", "")
        elif tag == "number-style":
            self._format = attributes.get("style:name", "")
            self._text_of_format[self._format] = ""
        elif tag == "null-date" and "table:date-value" in attributes:
            self.day_zero = datetime.fromisoformat(attributes["table:date-value"])

    def _add_text(self, text: str) -> None:
        if self._holder_depth and "p" in (inner := self._open[self._holder_depth :]):
            (self.paragraphs if inner[0] == "p" else self._note)[-1] += text
        elif self._open[-2:] == ["number-style", "text"]:
            self._text_of_format[self._format] += text

    def _end(self, _: str) -> None:
        depth, tag = len(self._open), self._open.pop()
        if depth == self._holder_depth:
            self._holder_depth = 0
            if tag != "shapes":
                self._visit()
        elif self._note and depth == self._holder_depth + 1:
            place = (self.rows.start, self.columns.start) if tag == "annotation" else ()
            self.marks[self.sheet].comments.append(Comment("\n".join(self._note), *place))
            self._note = []

    def text_after_number(self, column: int) -> str:
        """What the format of the present cell shows besides its digits."""
        style = self.cell.get("table:style-name") or "".join(self._column_styles[column : column + 1])
        return self._text_of_format[self._format_of_style.get(style, "")]

    @property
    def is_error(self) -> bool:
        return "error" in (self.cell.get("office:value-type"), self.cell.get("calcext:value-type"))

    def value(self) -> Cell:
        cell, text, kind = self.cell, "\n".join(self.paragraphs), self.cell.get("office:value-type")
        if self.is_error:
            return CellError(text)
        if kind == "boolean":
            return cell["office:boolean-value"] == "true"
        if kind == "date":
            return serial_date(cell["office:date-value"], self.day_zero)
        if kind == "time":
            sign, *parts = _DURATION.findall(cell["office:time-value"])[0]
            days = sum(float(part or 0) / per_day for part, per_day in zip(parts, (1, 24, 1440, 86_400), strict=True))
            return -days if sign else days
        if kind == "string" or (kind is None and self.paragraphs):
            return cell.get("office:string-value", text)
        return float(cell["office:value"]) if kind else None


def _following(run: range, repeats: str | None) -> range:
    return range(run.stop, run.stop + int(repeats or 1))


def values_in(file: InputFile) -> dict[str, dict[Position, Cell]]:
    """Runs are laid out last, once their size is known to be bearable."""
    typed = sum(piece.count(b"office:value-type=") for piece in pieces(file.archive, ODS_CONTENT))
    limits.refuse_past_limit(file.path, typed, limits.MAX_CELLS, "filled cells")
    walk, count, runs = _Walk(), 0, defaultdict(list)

    def visit() -> None:
        nonlocal count
        if (value := walk.value()) is not None:
            count += len(walk.rows) * len(walk.columns)
            limits.refuse_past_limit(file.path, count, limits.MAX_CELLS, "filled cells")
            runs[walk.sheet].append((walk.rows, walk.columns, value))

    walk.run(file, [ODS_CONTENT], visit)
    return {
        name: {(row + 1, column + 1): value for *run, value in runs[name] for row, column in product(*run)}
        for name in walk.marks
    }


def marks_in(file: InputFile, unit_in: UnitReader) -> dict[str, Marks]:
    walk, widths = _Walk(), defaultdict[str, int](int)

    def visit() -> None:
        cell, marks, kind = walk.cell, walk.marks[walk.sheet], walk.cell.get("office:value-type")
        marks.has_formulas |= (is_formula := bool(cell.get("table:formula")))
        error = NOT_CALCULATED if is_formula and not (kind or walk.paragraphs) else None
        error = CellError("".join(walk.paragraphs).strip() or "#N/A") if walk.is_error else error
        if not (error or kind):
            return
        widths[walk.sheet] = max(widths[walk.sheet], walk.columns.stop)
        limits.refuse_sprawl(file.path, walk.sheet, walk.rows.stop, widths[walk.sheet])
        top, left = walk.rows.start, walk.columns.start
        down, across = int(cell.get("table:number-rows-spanned", 1)), int(cell.get("table:number-columns-spanned", 1))
        if down > 1 or across > 1:
            marks.merges.append(Merge(top, left, top + down - 1, left + across - 1))
        for place in product(walk.rows, walk.columns):
            if error:
                marks.errors[place] = error
            elif unit := "%" if kind == "percentage" else (text := walk.text_after_number(place[1])) and unit_in(text):
                marks.units[place] = unit

    walk.run(file, [part for part in ("styles.xml", ODS_CONTENT) if part in file.archive.namelist()], visit)
    return walk.marks
