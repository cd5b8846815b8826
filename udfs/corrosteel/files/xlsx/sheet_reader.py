"""Reading one worksheet's cells and formulas."""

import math
from collections.abc import Iterator
from pathlib import Path
from xml.parsers import expat

from corrosteel.cells.values import Cell, CellError
from corrosteel.files import limits
from corrosteel.files.addresses import Area, Position, address_of, position_of
from corrosteel.files.formula_patterns import to_pattern
from corrosteel.files.workbook import Formula, FormulaKind, Workbook, serial_date
from corrosteel.files.xlsx.markup import is_on, unescape

_PIECE = 1 << 20


class SheetReader:
    """Fills a Sheet from its XML. `filled` counts the workbook's cells, those of earlier sheets included."""

    def __init__(self, path: Path, book: Workbook, number: int, strings: list[str], filled: int) -> None:
        self.filled = filled
        self._path, self._day_zero = path, book.day_zero
        self._sheet, self._number, self._strings = book.sheets[number], number, strings
        self._parser = expat.ParserCreate()
        self._row = self._column = 0
        self._in_cells = self._in_phonetics = False
        self._cell: dict[str, str] = {}
        self._formula: dict[str, str] | None = None
        self._formula_text = ""
        self._value: str | None = None
        self._text: list[str] = []
        self._filter = ""
        self._patterns: dict[str, str] = {}
        self._shared: dict[str, str] = {}
        self._sharers: list[tuple[Formula, str]] = []

    def read(self, data: bytes) -> Iterator[int]:
        """Yields the number of rows read, now and then."""
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text.append
        for start in range(0, len(data) or 1, _PIECE):
            self._parser.Parse(data[start : start + _PIECE], start + _PIECE >= len(data))
            limits.refuse_past_limit(self._path, self.filled, limits.MAX_CELLS, "filled cells")
            yield len(self._sheet.row_offsets)
        for formula, group in self._sharers:
            formula.pattern = self._shared.get(group, "")
        self._separate_array_results()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._text.clear()
        if ":" in tag:
            tag = tag.partition(":")[2]
        if tag == "c" and self._in_cells:
            self._cell, self._formula, self._value = attributes, None, None
            if "r" in attributes:
                row, self._column = position_of(attributes["r"])
                if row != self._row:
                    raise ValueError(f"cell {attributes['r']} of {self._sheet.name} is filed under row {self._row}")
            else:
                self._column += 1
        elif tag == "f":
            self._formula = attributes
        elif tag == "row" and self._in_cells:
            self._start_row(attributes)
        elif tag == "sheetData":
            self._in_cells = True
        elif tag == "rPh":
            self._in_phonetics = True
        elif tag == "mergeCell":
            self._sheet.merged.append(Area.parse(self._number, attributes["ref"]))
        elif tag == "autoFilter":
            self._filter = attributes.get("ref", "")
        elif tag == "filterColumn" and self._filter:
            self._sheet.filtered.append(Area.parse(self._number, self._filter))

    def _start_row(self, attributes: dict[str, str]) -> None:
        self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        limits.refuse_past_limit(self._path, self._row, limits.MAX_ROWS, "rows in a sheet")
        if self._row in self._sheet.row_offsets:
            raise ValueError(f"{self._sheet.name} has row {self._row} twice")
        self._sheet.row_offsets[self._row] = self._parser.CurrentByteIndex
        if is_on(attributes.get("hidden")):
            self._sheet.hidden_rows.add(self._row)

    def _end(self, tag: str) -> None:
        if not self._in_cells:
            return
        if ":" in tag:
            tag = tag.partition(":")[2]
        if tag == "v":
            self._value = "".join(self._text)
        elif tag == "c":
            self._end_cell()
        elif tag == "f":
            self._formula_text = "".join(self._text)
        elif tag == "t" and not self._in_phonetics:
            self._value = (self._value or "") + "".join(self._text)
        elif tag == "rPh":
            self._in_phonetics = False
        elif tag == "sheetData":
            self._in_cells = False

    def _end_cell(self) -> None:
        position, value = (self._row, self._column), self._cell_value()
        if self._formula is not None and (self._formula_text or self._formula.get("t") in ("shared", "dataTable")):
            self._add_formula(self._formula)
            if value is not None:
                self._sheet.stored[position] = value
        elif value is not None:
            self._sheet.inputs[position] = value
            self.filled += 1

    def _cell_value(self) -> Cell:
        text, kind = self._value, self._cell.get("t", "n")
        if text is None:
            return None
        if kind in ("str", "inlineStr"):
            return unescape(text)
        text = text.strip()
        if not text:
            return None
        if kind == "b":
            return is_on(text.lower())
        if kind == "e":
            return CellError(text)
        try:
            if kind == "s" and text.isdigit():
                return self._strings[int(text)]
            if kind == "d":
                moment = text if "-" in text else f"{self._day_zero.date()}T{text.removeprefix('T')}"
                return serial_date(moment, self._day_zero)
            if kind == "n" and math.isfinite(number := float(text)):
                return number
        except (ValueError, IndexError):
            pass
        raise ValueError(f"cell {address_of(self._row, self._column)} of {self._sheet.name} holds {text[:40]!r}")

    def _add_formula(self, attributes: dict[str, str]) -> None:
        row, column, stored_kind = self._row, self._column, attributes.get("t")
        pattern = to_pattern(unescape(self._formula_text).removeprefix("="), row, column)
        pattern = self._patterns.setdefault(pattern, pattern)
        area = Area(self._number, row, column, row, column)
        kind: FormulaKind = "plain"
        if stored_kind in ("array", "dataTable"):
            kind = "data table" if stored_kind == "dataTable" else "spill" if "cm" in self._cell else "array"
            area = Area.parse(self._number, attributes.get("ref", area.address))
            if (area.top, area.left) != (row, column):
                raise ValueError(f"the array formula in {address_of(row, column)} of {self._sheet.name} is misplaced")
            limits.refuse_past_limit(self._path, area.size, limits.MAX_ARRAY_CELLS, "cells in one array formula")
        formula = Formula(pattern, area, kind, is_on(attributes.get("ca")))
        if stored_kind == "shared":
            if pattern:
                self._shared[attributes["si"]] = pattern
            else:
                self._sharers.append((formula, attributes["si"]))
        self._sheet.formulas.append(formula)
        self.filled += 1 if kind == "plain" else area.size

    def _separate_array_results(self) -> None:
        """Only an array formula's first cell is marked. The others look like inputs, and are not."""
        sheet = self._sheet
        taken: set[Position] = set()
        for formula in sheet.formulas:
            for position in formula.area.positions():
                if position in taken:
                    raise ValueError(f"two formulas fill cell {address_of(*position)} of {sheet.name}")
                taken.add(position)
                if position in sheet.inputs:
                    sheet.stored[position] = sheet.inputs.pop(position)
