"""What a formula sees while it is evaluated.

Evaluation is written as generators. A formula that needs another's result, or a function call, yields a request and
sleeps. The scheduler can so collect the calls of a whole workbook and compute them in batches.
"""

from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.formulas.errors import BAD_VALUE, NotChecked
from corrosteel.checker.formulas.store import Store
from corrosteel.checker.formulas.syntax import Node
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import DefinedName, Formula


class Calls(NamedTuple):
    """A request to call one function, once for each list of arguments. It is answered with the list of results."""

    function: str
    arguments: list[list[Any]]


@dataclass(frozen=True)
class Areas:
    """A union of references, or one reference across several sheets."""

    areas: tuple[Area, ...]


@dataclass(frozen=True)
class Lambda:
    parameters: tuple[str, ...]
    body: Node
    variables: Mapping[str, "Value"]
    within: DefinedName | None


class Omitted:
    """An argument that is left out, which some functions tell from a blank cell. To the rest it is 0 or FALSE."""

    def __bool__(self) -> bool:
        return False


OMITTED = Omitted()

Value = Cell | Grid | Area | Areas | Lambda | Omitted
T = TypeVar("T")
Steps = Generator[Formula | Calls, Any, T]


@dataclass(slots=True)
class Scope:
    """Without `takes_arrays`, a range that stands where one value is wanted gives its cell in our row or column."""

    store: Store
    formula: Formula
    takes_arrays: bool
    evaluator: Callable[["Scope", Node], Steps[Value]]
    variables: Mapping[str, Value] = field(default_factory=dict)
    shared: dict[object, Any] = field(default_factory=dict)  # lasts as long as the cell's evaluation
    within: DefinedName | None = None  # the name whose formula this is

    @property
    def sheet_for_names(self) -> int | None:
        """A name inside another is looked up from where that one is defined, whichever sheet uses it."""
        return self.within.sheet if self.within else self.formula.area.sheet

    def evaluate(self, node: Node) -> Steps[Value]:
        return self.evaluator(self, node)

    def for_arrays(self) -> "Scope":
        return self if self.takes_arrays else replace(self, takes_arrays=True)

    def wait_for(self, area: Area) -> Steps[None]:
        while formula := self.store.unsettled_in(area):
            yield formula

    def contents(self, value: Value) -> Steps[Cell | Grid]:
        """The values behind a reference, all of them."""
        if isinstance(value, Area):
            while formula := self.store.unsettled_in(value):
                yield formula
            return self.store.read(value)
        if isinstance(value, Areas):
            return BAD_VALUE
        if isinstance(value, Lambda):
            return CellError("#CALC!")
        return None if isinstance(value, Omitted) else value

    def operand(self, value: Value) -> Steps[Cell | Grid]:
        """The values behind a reference that stands where one value is wanted."""
        if isinstance(value, Area) and not self.takes_arrays and not value.is_cell:
            value = self.intersection(value)
        return self.contents(value)

    def value_of(self, node: Node) -> Steps[Cell | Grid]:
        return (yield from self.operand((yield from self.evaluator(self, node))))

    def intersection(self, area: Area) -> Area | CellError:
        here = self.formula.area
        row = area.top if area.height == 1 else here.top
        column = area.left if area.width == 1 else here.left
        return Area(area.sheet, row, column, row, column) if area.holds(row, column) else BAD_VALUE


def call_once(function: str, *arguments: Value) -> Steps[Cell | Grid]:
    (result,) = yield Calls(function, [list(arguments)])
    return result


def wrong_argument_count(function: str) -> NotChecked:
    return NotChecked(f"{function} has the wrong number of arguments")
