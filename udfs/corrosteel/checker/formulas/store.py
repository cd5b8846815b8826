"""The values of a workbook while it is being recomputed. Stored results are never among them."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from corrosteel.cells.values import Cell, Grid
from corrosteel.checker.formulas.arrays import refuse_oversize
from corrosteel.files.addresses import Area, Position
from corrosteel.files.workbook import Formula, Workbook


class CellSet:
    """Cells of one sheet, kept so that those inside an area are found without visiting the area."""

    def __init__(self) -> None:
        self._rows: dict[int, list[int]] = {}

    def add(self, row: int, column: int) -> None:
        insort(self._rows.setdefault(column, []), row)

    def remove(self, row: int, column: int) -> None:
        rows = self._rows[column]
        del rows[bisect_left(rows, row)]
        if not rows:
            del self._rows[column]

    def _runs(self, area: Area) -> Iterator[tuple[int, list[int], int, int]]:
        for column in self._rows if area.width > len(self._rows) else range(area.left, area.right + 1):
            if area.left <= column <= area.right and (rows := self._rows.get(column)):
                start, stop = bisect_left(rows, area.top), bisect_right(rows, area.bottom)
                if start < stop:
                    yield column, rows, start, stop

    def last_in(self, area: Area) -> Position | None:
        return next(((rows[stop - 1], column) for column, rows, _, stop in self._runs(area)), None)

    def all_in(self, area: Area) -> list[Position]:
        return [(row, column) for column, rows, start, stop in self._runs(area) for row in rows[start:stop]]


class SheetStore:
    def __init__(self, inputs: dict[Position, Cell]) -> None:
        self.values = dict(inputs)
        self.owners: dict[Position, Formula] = {}  # the formula that fills each cell, or is expected to
        self.unsettled = CellSet()  # the owned cells whose formula has no result yet, or will never have one

    @cached_property
    def occupied(self) -> CellSet:
        cells = CellSet()
        for position in sorted(self.values.keys() | self.owners.keys()):
            cells.add(*position)
        return cells


class Store:
    """`reach` holds the area of every spilling formula that is known to fill more than it did when it was saved."""

    def __init__(self, book: Workbook, reach: Mapping[Formula, Area]) -> None:
        self.book = book
        self.sheets = [SheetStore(sheet.inputs) for sheet in book.sheets]
        self.filled: dict[Formula, Area] = {}  # the formulas that have a result, and the cells that it took
        self.indexes: dict[Area, Any] = {}  # kept for builtins/searching.py
        self._reach = reach
        for formula in book.formulas():
            for position in formula.area.positions():
                self._claim(formula, position)
        for formula, area in reach.items():
            sheet = self.sheets[area.sheet]
            for position in area.positions():
                if position not in sheet.owners and position not in sheet.values:
                    self._claim(formula, position)

    def _claim(self, formula: Formula, position: Position) -> None:
        sheet = self.sheets[formula.area.sheet]
        sheet.owners[position] = formula
        sheet.unsettled.add(*position)

    def settle(self, formula: Formula, area: Area, cells: Mapping[Position, Cell]) -> None:
        sheet = self.sheets[area.sheet]
        sheet.values.update(cells)
        self.filled[formula] = area
        for position in self._reach.get(formula, formula.area).positions():
            if sheet.owners.get(position) is formula:
                sheet.unsettled.remove(*position)

    def unsettled_in(self, area: Area) -> Formula | None:
        """A formula whose result is needed before this area can be read."""
        sheet = self.sheets[area.sheet]
        if area.top == area.bottom and area.left == area.right:
            owner = sheet.owners.get((area.top, area.left))
            return None if owner in self.filled else owner
        position = sheet.unsettled.last_in(area)
        return sheet.owners[position] if position else None

    def read(self, area: Area) -> Cell | Grid:
        values = self.sheets[area.sheet].values
        if area.top == area.bottom and area.left == area.right:
            return values.get((area.top, area.left))
        refuse_oversize(area.size)
        columns = range(area.left, area.right + 1)
        return [[values.get((row, column)) for column in columns] for row in range(area.top, area.bottom + 1)]

    def contents(self, area: Area) -> list[tuple[Position, Cell]]:
        """The cells of an area that are not blank, in reading order. Quick for whole columns too."""
        sheet = self.sheets[area.sheet]
        positions = area.positions() if area.size <= 256 else sorted(sheet.occupied.all_in(area))
        return [(position, value) for position in positions if (value := sheet.values.get(position)) is not None]

    def formula_at(self, area: Area) -> Formula | None:
        """The formula that is written in an area's first cell."""
        owner = self.sheets[area.sheet].owners.get((area.top, area.left))
        return owner if owner and (owner.area.top, owner.area.left) == (area.top, area.left) else None
