"""The parts of a parsed formula."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from corrosteel.cells.values import Cell, Grid
from corrosteel.files.addresses import Area
from corrosteel.files.limits import MAX_COLUMNS, MAX_ROWS


class Edge(NamedTuple):
    """A row or column: `number` itself if `moves` is 0, or that far from the formula's own if it is 1."""

    number: int
    moves: int


@dataclass(frozen=True, slots=True)
class Constant:
    value: Cell | Grid  # None for an omitted argument


@dataclass(frozen=True, slots=True)
class Reference:
    sheet: str | None  # `First:Last` for a run of sheets
    top: Edge
    left: Edge
    bottom: Edge
    right: Edge

    def area(self, sheet: int, row: int, column: int) -> Area:
        # A relative reference in a defined name wraps around the edge of the sheet.
        top = (self.top[0] + self.top[1] * row - 1) % MAX_ROWS + 1
        left = (self.left[0] + self.left[1] * column - 1) % MAX_COLUMNS + 1
        if self.bottom is self.top and self.right is self.left:
            return Area(sheet, top, left, top, left)
        bottom = (self.bottom[0] + self.bottom[1] * row - 1) % MAX_ROWS + 1
        right = (self.right[0] + self.right[1] * column - 1) % MAX_COLUMNS + 1
        return Area(sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right))


@dataclass(frozen=True, slots=True)
class Name:
    sheet: str | None
    name: str


@dataclass(frozen=True, slots=True)
class TableReference:
    table: str  # empty inside the table itself
    items: frozenset[str]  # such as "#this row"
    columns: tuple[str, ...]  # none, one, or the first and last


@dataclass(frozen=True, slots=True)
class ExternalReference:
    text: str


@dataclass(frozen=True, slots=True)
class Call:
    """`name` is in capitals, without the `prefix` that says where the function came from."""

    name: str
    operands: tuple["Node", ...]
    prefix: str = ""


@dataclass(frozen=True, slots=True)
class Invocation:
    """A call of an expression, as in `LAMBDA(x, x+1)(2)`. The expression is the first operand."""

    operands: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Operation:
    """Operands joined from left to right by operators of one rank. Flat, so that a long sum does not nest."""

    operators: tuple[str, ...]
    operands: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Group:
    """Parentheses. Several operands are a union of references."""

    operands: tuple["Node", ...]


Node = Constant | Reference | Name | TableReference | ExternalReference | Call | Invocation | Operation | Group


def walk(tree: Node) -> Iterator[Node]:
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(getattr(node, "operands", ())))
