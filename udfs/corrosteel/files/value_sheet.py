"""A sheet's values as its user sees them, from any kind of file. Rows and columns count from 0."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from corrosteel.basics.words import show
from corrosteel.cells.values import CellError

NOT_CALCULATED = CellError(
    "#N/A", "its formula has no stored value. Open the workbook in a spreadsheet program, recalculate it and save it."
)


class Quantity(NamedTuple):
    """A number whose cell format shows a unit. A percentage holds the number shown: 20, not 0.2."""

    number: float
    unit: str

    def __str__(self) -> str:
        return f"{show(self.number)}{'' if self.unit == '%' else ' '}{self.unit}"


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


class Comment(NamedTuple):
    """A text box has no row or column."""

    text: str
    row: int | None = None
    column: int | None = None


@dataclass
class ValueSheet:
    """`rows` start at A1 and are of one length; "" is an empty cell. A text file has `separator` and `widths`."""

    name: str
    rows: list[list[Any]]
    hidden: bool = False
    merges: list[Merge] = field(default_factory=list)
    separator: str = ""
    widths: list[int] = field(default_factory=list)
    ends_abruptly: bool = False
    notes: list[str] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    has_formulas: bool = False


@dataclass
class Marks:
    """What a sheet shows its user but calamine does not return. Each file format is searched for these.

    Calamine gives an error cell, and a formula that was never calculated, as an empty cell: for a thickness that would
    mean as new. It gives 20% as 0.2, which for a loss would mean 0.2 mm.
    """

    errors: dict[tuple[int, int], CellError] = field(default_factory=dict)
    units: dict[tuple[int, int], str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    has_formulas: bool = False
