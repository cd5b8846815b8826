"""Recomputing a workbook from its inputs alone."""

import sys
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from corrosteel.basics.errors import UserError
from corrosteel.cells.values import Cell, Grid
from corrosteel.checker.evaluation.scheduler import Refusal, Scheduler
from corrosteel.checker.formulas.arrays import as_grid, simplest
from corrosteel.checker.settings import Setting, apply_settings
from corrosteel.files.addresses import Area, Position, address_of
from corrosteel.files.converting import read_workbook
from corrosteel.files.formula_patterns import END, START, to_pattern, to_text
from corrosteel.files.limits import MAX_FORMULA_NESTING
from corrosteel.files.opening import InputFile, PathLike
from corrosteel.files.workbook import Formula, Sheet, Workbook
from corrosteel.system.memory import without_cycle_collection
from corrosteel.system.progress import Progress, silent

_MOST_PASSES = 20
_FRAMES_PER_LEVEL = 25


@dataclass(frozen=True)
class FunctionCall:
    """One call of a corrosteel function, as a cell made it."""

    sheet: str
    cell: str
    function: str
    arguments: list[Cell | Grid]
    result: Cell | Grid


@contextmanager
def room_to_work() -> Iterator[None]:
    """Allow the deepest formula its stack, and rest the collector, which would rescan every sleeping formula."""
    depth = sys.getrecursionlimit()
    sys.setrecursionlimit(max(depth, 500 + MAX_FORMULA_NESTING * _FRAMES_PER_LEVEL))
    try:
        with without_cycle_collection():
            yield
    finally:
        sys.setrecursionlimit(depth)


class Recomputed:
    """A workbook's fresh values. A cell that could not be recomputed has no value here, only a reason."""

    def __init__(
        self, book: Workbook, keep_calls: bool = False, progress: Progress = silent, trusted: Collection[Formula] = ()
    ) -> None:
        """The stored values of `trusted` formulas are taken as they are."""
        self.book = book
        reach: dict[Formula, Area] = {}
        with room_to_work():
            # How far a result spills is known only once it is computed, and other formulas may read those cells.
            for _ in range(_MOST_PASSES):
                self._pass = Scheduler(book, reach, keep_calls, progress)
                for formula in trusted:
                    stored = book.sheets[formula.area.sheet].stored
                    self._pass.store.settle(formula, formula.area, {at: stored[at] for at in formula.area.positions()})
                self._pass.run([formula for formula in book.formulas() if formula not in self._pass.store.filled])
                if not self._pass.outgrown:
                    return
                for formula, area in self._pass.outgrown.items():
                    reach[formula] = area.span(reach.get(formula, formula.area))
        raise UserError(f"The size of the result that spills from {book.label(area)} does not settle.")

    def area_of(self, formula: Formula) -> Area | None:
        """The cells that a formula fills now, or None if it could not be recomputed."""
        return self._pass.store.filled.get(formula)

    def sheet_values(self, sheet: int) -> Mapping[Position, Cell]:
        return self._pass.store.sheets[sheet].values

    def reason_for(self, formula: Formula) -> str:
        """Why a formula could not be recomputed."""
        reason, origin = self._pass.refusals[formula]
        if origin is formula:
            return reason
        return f"it depends on {self.book.label(origin.area)}, which was not checked: {reason}"

    @property
    def values(self) -> dict[str, dict[str, Cell]]:
        """Inputs and results, by sheet and cell: `values["Section"]["B4"]`. Blank cells are left out."""
        return {
            sheet.name: {address_of(*position): value for position, value in sorted(self.sheet_values(number).items())}
            for number, sheet in enumerate(self.book.sheets)
        }

    @property
    def formulas(self) -> dict[str, dict[str, str]]:
        """The formulas by sheet and cell. An array formula stands in its first cell."""
        return {sheet.name: {formula.cell: formula.text for formula in sheet.formulas} for sheet in self.book.sheets}

    @property
    def not_checked(self) -> dict[tuple[str, str], str]:
        """The reason for each (sheet, cell) that could not be recomputed."""
        return {
            (self.book.sheets[formula.area.sheet].name, address_of(*position)): self.reason_for(formula)
            for formula in self.book.formulas()
            if formula in self._pass.refusals
            for position in formula.area.positions()
        }

    @property
    def names(self) -> dict[str, str]:
        """What each defined name refers to. A sheet's own name is listed as `Sheet!name`, and L_ also as L."""
        names = {self.book.full_name(name): name.formula for name in self.book.names.values()}
        return names | {key[0]: names[key] for key in names if key[1:] == "_" and self.book.spelling_of(key[0]) == key}

    @property
    def calls(self) -> list[FunctionCall]:
        """Every call of a corrosteel function, in reading order, inner calls first."""
        return [
            FunctionCall(self.book.sheets[formula.area.sheet].name, formula.cell, function, arguments, result)
            for formula, function, arguments, result in sorted(self._pass.calls, key=lambda call: call.formula.area)
        ]

    def evaluate(self, formula: str, sheet: str | None = None) -> Cell | Grid:
        """The value of a defined name, a reference or any formula, as seen from the first sheet or the one named."""
        number = 0 if sheet is None else self.book.sheet_number(sheet)
        if number is None:
            raise UserError(f"The workbook has no sheet called {sheet}.")
        text = self.book.spelling_of(formula.strip().removeprefix("="))
        if START in text or END in text:
            raise UserError("The formula holds a control character.")
        with room_to_work():
            result = self._pass.evaluate(Formula(to_pattern(text, 1, 1), Area(number, 1, 1, 1, 1), "spill"))
        if isinstance(result, Refusal):
            raise UserError(f"Cannot evaluate the formula: {result.reason}.")
        return simplest(as_grid(result))


def recompute(path: PathLike | InputFile, settings: Mapping[str, Setting] | None = None) -> Recomputed:
    """Every value of a workbook, its defined names, and its calls of our functions. The file is not changed."""
    with room_to_work():
        book = read_workbook(path)
        apply_settings(book, settings or {})
        return Recomputed(book, keep_calls=True)


def evaluate(formula: str) -> Cell | Grid:
    """The value of one formula, as a cell of an empty workbook would show it. An error is returned, not raised."""
    pattern = to_pattern(formula, 1, 1)
    if START in pattern and START not in formula:
        # S275 and C3 are cells too, and would quietly be blank.
        first = to_text(pattern[pattern.index(START) : pattern.index(END) + 1], 1, 1)
        raise UserError(
            f"{first} is a cell reference, and there is no workbook. If it is text, put it in double quotes."
        )
    return Recomputed(Workbook([Sheet("Sheet1")])).evaluate(formula)
