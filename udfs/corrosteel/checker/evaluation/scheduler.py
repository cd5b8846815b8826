"""Running every formula of a workbook once, in whatever order they need, with function calls in batches."""

import time
from collections import defaultdict, deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from corrosteel.cells.calling import call_many
from corrosteel.cells.registry import CALLABLE
from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.evaluation import engine
from corrosteel.checker.evaluation.interpreter import evaluate_formula
from corrosteel.checker.evaluation.screening import Screen
from corrosteel.checker.formulas.arrays import as_grid, first_cell, stretched
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.scope import Calls, Steps
from corrosteel.checker.formulas.store import Store
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import Formula, Workbook
from corrosteel.system.progress import Progress, silent

_STARTED_AT_ONCE = 60_000  # large enough for good batches, small enough to bound the memory of sleeping formulas
_STEPS_BETWEEN_REPORTS, _SECONDS_BETWEEN_REPORTS = 1000, 0.2


class Refusal(NamedTuple):
    """Why a formula has no result. `origin` is the formula at fault, which may be one that it depends on."""

    reason: str
    origin: Formula


class CallMade(NamedTuple):
    formula: Formula
    function: str
    arguments: list[Cell | Grid]
    result: Cell | Grid


@dataclass(slots=True)
class _Task:
    formula: Formula
    steps: Steps[Cell | Grid]
    deliver: Callable[[Formula, Cell | Grid], None]
    answer: Any = None


class Scheduler:
    """One pass over a workbook. If it leaves `outgrown` non-empty, cells may have been read too early: run another."""

    def __init__(
        self, book: Workbook, reach: Mapping[Formula, Area], keep_calls: bool, progress: Progress = silent
    ) -> None:
        self.store = Store(book, reach)
        self.refusals: dict[Formula, Refusal] = {}
        self.outgrown: dict[Formula, Area] = {}
        self.calls: list[CallMade] = []
        self._book, self._keep_calls = book, keep_calls
        self._progress, self._total = progress, sum(len(sheet.formulas) for sheet in book.sheets)
        self._next_report = 0.0
        self._screen = Screen(book)
        self._ready: deque[_Task] = deque()
        self._waiting: dict[Formula, list[_Task]] = defaultdict(list)
        self._requests: dict[str, list[tuple[_Task, Calls]]] = defaultdict(list)

    def run(self, formulas: Sequence[Formula]) -> None:
        unstarted = iter(formulas)
        while chunk := list(islice(unstarted, _STARTED_AT_ONCE)):
            for formula in chunk:
                self._ready.append(_Task(formula, self._steps(formula), self._fill))
            self._drain()
        while self._waiting:
            self._break_circles()
            self._drain()

    def evaluate(self, formula: Formula) -> Cell | Grid | Refusal:
        """After a run, the result of a formula that stands in no cell."""
        results: list[Cell | Grid] = []
        calls_made = len(self.calls)
        self._ready.append(_Task(formula, self._steps(formula), deliver=lambda _, result: results.append(result)))
        self._drain()
        del self.calls[calls_made:]
        return results[0] if results else self.refusals.pop(formula)

    def _steps(self, formula: Formula) -> Steps[Cell | Grid]:
        return (yield from evaluate_formula(self.store, formula, self._screen.tree_of(formula)))

    def _drain(self) -> None:
        while self._ready or self._requests:
            for _ in range(min(len(self._ready), _STEPS_BETWEEN_REPORTS)):
                self._advance(self._ready.popleft())
            self._report()
            if self._requests and not self._ready:
                # Our own functions go last, by which time their batches are as large as they can be.
                self._answer(min(self._requests, key=CALLABLE.__contains__))

    def _report(self) -> None:
        if time.monotonic() >= self._next_report:
            self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            self._progress(f"Recomputing: {len(self.store.filled) + len(self.refusals):,} of {self._total:,} formulas")

    def _advance(self, task: _Task) -> None:
        answer, task.answer = task.answer, None
        try:
            request = task.steps.send(answer)
        except StopIteration as finished:
            task.deliver(task.formula, finished.value)
        except NotChecked as refusal:
            self._refuse(task.formula, Refusal(str(refusal), task.formula))
        except RecursionError:
            self._refuse(task.formula, Refusal("its names or LAMBDA calls are nested too deeply", task.formula))
        else:
            if isinstance(request, Calls):
                self._requests[request.function].append((task, request))
            elif request in self.refusals:
                self._refuse(task.formula, self.refusals[request])
            else:
                self._waiting[request].append(task)

    def _answer(self, function: str) -> None:
        requests = self._requests.pop(function)
        calls = [arguments for _, request in requests for arguments in request.arguments]
        is_ours = function in CALLABLE
        results = iter(call_many(function, calls) if is_ours else engine.compute(self.store, function, calls))
        for task, request in requests:
            task.answer = list(islice(results, len(request.arguments)))
            if is_ours and self._keep_calls:
                self.calls.append(CallMade(task.formula, function, request.arguments[0], task.answer[0]))
            for result in task.answer:
                if isinstance(result, NotChecked):
                    self._refuse(task.formula, Refusal(str(result), task.formula))
                    break
            else:
                self._ready.append(task)

    def _refuse(self, formula: Formula, refusal: Refusal) -> None:
        self.refusals[formula] = refusal
        for task in self._waiting.pop(formula, ()):
            if task.formula not in self.refusals:
                self._ready.append(task)

    def _fill(self, formula: Formula, result: Cell | Grid) -> None:
        area = formula.area
        if formula.kind == "spill":
            area = area.part(0, 0, len(as_grid(result)), len(as_grid(result)[0]))
            if obstacle := self._obstacle(formula, area):
                area, result = area.part(0, 0, 1, 1), CellError("#SPILL!", obstacle)
        cells = [first_cell(result)] if formula.kind == "plain" else stretched(result, area.height, area.width)
        # A formula that points at a blank cell shows 0.
        values = {
            position: 0.0 if cell is None else cell for position, cell in zip(area.positions(), cells, strict=True)
        }
        self.store.settle(formula, area, values)
        self._ready.extend(self._waiting.pop(formula, ()))

    def _obstacle(self, formula: Formula, area: Area) -> str:
        """Why a result cannot spill over this area, if it cannot."""
        if area.is_cell:
            return ""
        sheet, owners = self._book.sheets[area.sheet], self.store.sheets[area.sheet].owners
        if not area.on_sheet:
            return "the result runs off the sheet"
        if any(map(area.overlap, [*sheet.merged, *(table.area for table in self._book.tables.values())])):
            return f"{area.address} has merged cells or a table in it"
        if any(
            position in sheet.inputs or owners.get(position, formula) is not formula for position in area.positions()
        ):
            return f"{area.address} is not empty"
        if any(position not in owners for position in area.positions()):
            self.outgrown[formula] = area
        return ""

    def _break_circles(self) -> None:
        """Formulas that still wait, when nothing else can run, wait in a circle or for one."""
        awaited = {task.formula: blocker for blocker, tasks in self._waiting.items() for task in tasks}
        visited: set[Formula] = set()
        for formula in awaited:
            path: list[Formula] = []
            while formula not in visited:
                visited.add(formula)
                path.append(formula)
                formula = awaited[formula]
            circle = path[path.index(formula) :] if formula in path else []
            for member in circle:
                through = self._book.label(awaited[member].area)
                self.refusals[member] = Refusal(f"circular reference through {through}", member)
            for member in circle:
                self._refuse(member, self.refusals[member])
