"""COUNTIF and its relatives. The engine's own skip the numbers in a range when the criterion is "<>text"."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from corrosteel.cells.values import Cell, CellError
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.references import as_area
from corrosteel.checker.builtins.searching import Index, index_of
from corrosteel.checker.formulas.arrays import shape
from corrosteel.checker.formulas.conversions import number_in, refuse_regional
from corrosteel.checker.formulas.errors import BAD_VALUE, DIVISION_BY_ZERO, Failure, NotChecked, raise_first_error
from corrosteel.checker.formulas.scope import OMITTED, Omitted, Scope, Steps, Value, wrong_argument_count
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import CLASSIC_ERRORS

Summary = Callable[[list[float]], Cell]

_SUMMARIES: dict[str, Summary] = {
    "SUM": lambda numbers: sum(numbers, 0.0),
    "AVERAGE": lambda numbers: sum(numbers) / len(numbers) if numbers else DIVISION_BY_ZERO,
    "MAX": partial(max, default=0.0),
    "MIN": partial(min, default=0.0),
}
_CRITERION = re.compile("(<=|>=|<>|<|>|=|)(.*)", re.DOTALL)
_ORDERINGS = {"<": (-1,), ">": (1,), "<=": (-1, 0), ">=": (0, 1)}


def _operand(text: str) -> Cell:
    refuse_regional(text)
    if (number := number_in(text)) is not None:
        return number
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    return CellError(text.upper()) if text.upper() in CLASSIC_ERRORS else text


def meeting(index: Index, criterion: Cell | Omitted) -> tuple[set[int], bool]:
    """The places that meet a criterion; or, with True, the only places that do not, since blank cells meet it."""
    symbol, sought = "=", 0.0 if criterion is None or isinstance(criterion, Omitted) else criterion
    if isinstance(sought, str):
        symbol, text = _CRITERION.findall(sought)[0]
        if not text and symbol not in _ORDERINGS:
            filled = set(index.cells) - set(index.equal("", wildcards=False) if symbol == "" else ())
            return filled, symbol != "<>"
        return _compared(index, symbol, _operand(text))
    return _compared(index, symbol, sought)


def _compared(index: Index, symbol: str, sought: Cell) -> tuple[set[int], bool]:
    if symbol in _ORDERINGS:
        return set(index.on_side(sought, _ORDERINGS[symbol])), False
    places = set(index.equal(sought, wildcards=True))
    if isinstance(sought, float) and symbol != "<>":
        places.update(index.numbers_in_text.get(sought, ()))
    return places, symbol == "<>"


class _Selection:
    """The places that meet every criterion. `tests` are ranges and criteria in turn."""

    def __init__(self, scope: Scope, function: str, tests: Sequence[Any]) -> None:
        if len(tests) % 2:
            raise wrong_argument_count(function)
        self.area = as_area(tests[0])
        self._only: set[int] | None = None
        self._except: set[int] = set()
        for table, criterion in zip(tests[::2], tests[1::2], strict=True):
            places, is_exception = meeting(index_of(scope.store, self._alike(table)), criterion)
            if is_exception:
                self._except |= places
            else:
                self._only = places if self._only is None else self._only & places

    def _alike(self, table: Value) -> Area:
        if shape(as_area(table)) != shape(self.area):
            raise Failure(BAD_VALUE)
        return as_area(table)

    def count(self) -> float:
        return float(self.area.size - len(self._except) if self._only is None else len(self._only - self._except))

    def numbers(self, scope: Scope, table: Value) -> list[float]:
        cells = index_of(scope.store, self._alike(table)).cells
        places = (cells.keys() if self._only is None else self._only) - self._except
        values = [cells.get(place) for place in sorted(places)]
        raise_first_error(values)
        return [value for value in values if isinstance(value, float)]


@builtin("COUNTIF", "cv")
@builtin("COUNTIFS", "(cv)")
def _countifs(scope: Scope, *tests: Value) -> float:
    return _Selection(scope, "COUNTIFS", tests).count()


def _summary_if(of: Summary, scope: Scope, tested: Value, criterion: Value, source: Value = OMITTED) -> Steps[Cell]:
    """Only the first cell of `source` counts: it is stretched to the size of the range tested."""
    given, (height, width) = as_area(tested if source is OMITTED else source), shape(as_area(tested))
    if not (given.is_cell or given.width == width or given.height == height == 1):
        raise NotChecked("SUMIF or AVERAGEIF is given ranges of different shapes, which programs treat differently")
    area = given.part(0, 0, height, width)
    yield from scope.wait_for(area)
    return of(_Selection(scope, "SUMIF", (tested, criterion)).numbers(scope, area))


def _summary_ifs(function: str, of: Summary, scope: Scope, source: Value, *tests: Value) -> Cell:
    return of(_Selection(scope, function, tests).numbers(scope, source))


for _name, _summary in _SUMMARIES.items():
    builtin(f"{_name}IFS", "c(cv)")(partial(_summary_ifs, f"{_name}IFS", _summary))
for _name in ("SUM", "AVERAGE"):
    builtin(f"{_name}IF", "cv|p")(partial(_summary_if, _SUMMARIES[_name]))
