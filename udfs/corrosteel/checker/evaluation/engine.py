"""The adapter to IronCalc, which computes the worksheet functions. No other module imports it, and this only on use.

It is given one function call to a cell, with arguments that are already values.
"""

from collections.abc import Sequence
from itertools import chain, count
from types import ModuleType
from typing import Any

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.evaluation.engine_arguments import prepare
from corrosteel.checker.formulas.arrays import flattened, simplest
from corrosteel.checker.formulas.errors import Failure, NotChecked
from corrosteel.checker.formulas.proven import ERRORS_NOT_PROVEN
from corrosteel.checker.formulas.scope import Lambda, Omitted, Value
from corrosteel.checker.formulas.signatures import ARRAY_RESULTS
from corrosteel.checker.formulas.store import Store
from corrosteel.files.addresses import Area, Position, address_of, column_letters
from corrosteel.files.limits import MAX_ROWS
from corrosteel.system.packages import require

Outcome = Cell | Grid | NotChecked

_CALLS_AT_ONCE = 5_000
_ENGINE_FAULTS = {"#ERROR!", "#N/IMPL", "#N/IMPL!", "#CIRC!", "#NAME?", "#SPILL!"}


def compute(store: Store, function: str, calls: Sequence[list[Value]]) -> list[Outcome]:
    # A result that spills needs a sheet to itself.
    size = 1 if function in ARRAY_RESULTS else _CALLS_AT_ONCE
    # A column of formulas often repeats one call, such as the SUM in A2/SUM(A:A).
    keys = [tuple(map(_identity, arguments)) for arguments in calls]
    distinct = dict(zip(keys, calls, strict=True))
    work = list(distinct.values())
    batches = (_compute_batch(store, function, work[start : start + size]) for start in range(0, len(work), size))
    outcomes = dict(zip(distinct, chain.from_iterable(batches), strict=True))
    return [outcomes[key] for key in keys]


def _identity(value: Value) -> object:
    return type(value), id(value) if isinstance(value, list | Lambda) else value


def _compute_batch(store: Store, function: str, calls: Sequence[list[Value]]) -> list[Outcome]:
    ironcalc = require("ironcalc")
    try:
        return _Scratchpad(ironcalc, store, function).compute(calls)
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in IronCalc is not an Exception
        if not isinstance(error, ironcalc.WorkbookError) and type(error).__name__ != "PanicException":
            raise
        if len(calls) == 1:
            return [NotChecked(f"{function} cannot be computed with these arguments")]
    middle = len(calls) // 2
    return _compute_batch(store, function, calls[:middle]) + _compute_batch(store, function, calls[middle:])


class _Scratchpad:
    """Sheet 0 holds the calls, one to a row. Sheet 1 holds single values, and later sheets hold ranges and arrays."""

    def __init__(self, ironcalc: ModuleType, store: Store, function: str) -> None:
        self._store, self._function = store, function
        self._model = ironcalc.create("scratchpad")
        self._error_type = ironcalc.CellType.ErrorValue
        self._sheet_numbers = count(1)
        self._singles = self._new_sheet()
        self._mirrors: dict[int, int] = {}  # a workbook's sheet, and ours that holds cells of it at their own address
        self._mirrored: set[Area] = set()
        self._errors: dict[object, dict[str, CellError]] = {}
        self._arrays: dict[int, tuple[Grid, str]] = {}
        self._array_sheet, self._array_rows = 0, MAX_ROWS

    def _new_sheet(self) -> int:
        number = next(self._sheet_numbers)
        self._model.add_sheet(f"part_{number}")
        return number

    def compute(self, calls: Sequence[list[Value]]) -> list[Outcome]:
        refused: dict[int, Outcome] = {}
        for row, given in enumerate(calls, 1):
            try:
                arguments = prepare(self._store, self._function, given)
            except Failure as failure:
                refused[row] = failure.error
            except NotChecked as refusal:
                refused[row] = refusal
            else:
                texts = (self._spell(value, whole, row, column) for column, (value, whole) in enumerate(arguments, 1))
                self._model.update_cell_with_formula(0, row, 1, f"={self._function}({','.join(texts)})")
        self._model.evaluate()
        return [refused[row] if row in refused else self._result(row, given) for row, given in enumerate(calls, 1)]

    def _spell(self, value: Any, is_whole: bool, row: int, column: int) -> str:
        if isinstance(value, Omitted):
            return ""
        if isinstance(value, Area):
            return self._mirror(value)
        if isinstance(value, list):
            return self._array(value)
        # COUNT("3") and COUNT(TRUE) are 1, while the same values in cells are skipped.
        if isinstance(value, bool):
            return str(value).upper()
        if is_whole and isinstance(value, str):
            return '"{}"'.format(value.replace('"', '""'))
        self._put(self._singles, (row, column), value)
        address = address_of(row, column)
        return (
            f"part_1!{address}:{address}" if is_whole and self._function not in ARRAY_RESULTS else f"part_1!{address}"
        )

    def _mirror(self, area: Area) -> str:
        if area.sheet not in self._mirrors:
            self._mirrors[area.sheet] = self._new_sheet()
        sheet = self._mirrors[area.sheet]
        if area not in self._mirrored:
            self._mirrored.add(area)
            # A running total's range is the last one's, and one row more.
            is_extension = area._replace(bottom=area.bottom - 1) in self._mirrored
            for position, value in self._store.contents(area._replace(top=area.bottom) if is_extension else area):
                self._put(sheet, position, value)
        left, right = column_letters(area.left), column_letters(area.right)
        if area.height == MAX_ROWS:
            return f"part_{sheet}!${left}:${right}"
        return f"part_{sheet}!${left}${area.top}:${right}${area.bottom}"

    def _array(self, grid: Grid) -> str:
        if id(grid) not in self._arrays:
            if self._array_rows + len(grid) > MAX_ROWS:
                self._array_sheet, self._array_rows = self._new_sheet(), 0
            area = Area(self._array_sheet, self._array_rows + 1, 1, self._array_rows + len(grid), len(grid[0]))
            for position, value in zip(area.positions(), flattened(grid), strict=True):
                self._put(area.sheet, position, value)
            self._array_rows = area.bottom
            corners = f"$A${area.top}:${column_letters(area.right)}${area.bottom}"
            self._arrays[id(grid)] = grid, f"part_{area.sheet}!{corners}"
        return self._arrays[id(grid)][1]

    def _put(self, sheet: int, position: Position, value: Cell) -> None:
        if isinstance(value, bool):
            self._model.update_cell_with_bool(sheet, *position, value)
        elif isinstance(value, float):
            self._model.update_cell_with_number(sheet, *position, value)
        elif isinstance(value, str):
            self._model.update_cell_with_text(sheet, *position, value)
        elif value is not None:
            self._model.update_cell_with_formula(sheet, *position, f"={value.code}")

    def _result(self, row: int, arguments: list[Value]) -> Outcome:
        try:
            if self._function not in ARRAY_RESULTS:
                return self._cell(row, 1, arguments)
            _, bottom, _, right = self._model.get_sheet_dimensions(0)
            rows, columns = range(1, bottom + 1), range(1, right + 1)
            return simplest([[self._cell(down, across, arguments) for across in columns] for down in rows])
        except NotChecked as refusal:
            return refusal

    def _cell(self, row: int, column: int, arguments: list[Value]) -> Cell:
        value = self._model.get_cell_value(0, row, column)
        if not isinstance(value, str) or self._model.get_cell_type(0, row, column) != self._error_type:
            return value
        # An error that was passed in keeps its reason.
        for argument in arguments:
            if error := self._errors_in(argument).get(value):
                return error
        if value in _ENGINE_FAULTS:
            raise NotChecked(f"{self._function} cannot be computed with these arguments")
        if self._function in ERRORS_NOT_PROVEN:
            raise NotChecked(f"{self._function} fails with these arguments, and its errors have not been proven")
        return CellError(value)

    def _errors_in(self, argument: Value) -> dict[str, CellError]:
        """The first error of each code."""
        key = _identity(argument)
        if key not in self._errors:
            cells: Sequence[Value] = flattened(argument) if isinstance(argument, list) else [argument]
            if isinstance(argument, Area):
                cells = [cell for _, cell in self._store.contents(argument)]
            self._errors[key] = {cell.code: cell for cell in reversed(cells) if isinstance(cell, CellError)}
        return self._errors[key]
