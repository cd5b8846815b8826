"""What a workbook holds, as far as calculation needs it. Inputs and stored results are kept apart."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal

from corrosteel.cells.values import Cell
from corrosteel.files.addresses import Area, Position, address_of, full_address, sheet_and_cells
from corrosteel.files.formula_patterns import to_text

DAY_ZERO, DAY_ZERO_OF_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
CLASSIC_ERRORS = frozenset({"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"})
# "plain" fills one cell, "array" a fixed area, and "spill" as many cells as its result needs.
FormulaKind = Literal["plain", "array", "spill", "data table"]


def serial_date(text: str, day_zero: datetime) -> float:
    """The number that a cell holds for a date and time in ISO notation."""
    return (datetime.fromisoformat(text).replace(tzinfo=None) - day_zero) / timedelta(days=1)


@dataclass(slots=True, eq=False)
class Formula:
    """`pattern` has relative references (formula_patterns.py). `area` is what it filled when it was saved."""

    pattern: str
    area: Area
    kind: FormulaKind = "plain"
    always_calculated: bool = False

    @property
    def cell(self) -> str:
        return address_of(self.area.top, self.area.left)

    @property
    def text(self) -> str:
        return "=" + to_text(self.pattern, self.area.top, self.area.left)


@dataclass
class Sheet:
    name: str
    part: str = ""  # empty for a chart sheet
    inputs: dict[Position, Cell] = field(default_factory=dict)
    stored: dict[Position, Cell] = field(default_factory=dict)
    formulas: list[Formula] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    filtered: list[Area] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)
    row_offsets: dict[int, int] = field(default_factory=dict)  # where each row starts in the part, in bytes
    unfiled: dict[Position, Cell] = field(default_factory=dict)  # stored values that a converted copy's part lacks


@dataclass(frozen=True)
class ListTable:
    """A table that formulas can name, as in `Members[Span]`."""

    area: Area
    columns: tuple[str, ...]  # in lower case
    header_rows: int
    totals_rows: int


@dataclass(frozen=True)
class DefinedName:
    name: str
    sheet: int | None  # None for the whole workbook
    formula: str


@dataclass
class Workbook:
    sheets: list[Sheet]
    names: dict[tuple[int | None, str], DefinedName] = field(default_factory=dict)  # by sheet and lower-case name
    tables: dict[str, ListTable] = field(default_factory=dict)  # by lower-case name
    has_macros: bool = False
    dates_from_1904: bool = False
    precision_as_displayed: bool = False

    def __post_init__(self) -> None:
        self._sheet_numbers = {sheet.name.lower(): number for number, sheet in enumerate(self.sheets)}

    @property
    def day_zero(self) -> datetime:
        return DAY_ZERO_OF_1904 if self.dates_from_1904 else DAY_ZERO

    def area_at(self, reference: str) -> Area | None:
        """The cells of `Sheet!$A$1:$G$1`, or None for any other kind of formula."""
        name, cells = sheet_and_cells(reference)
        try:
            return Area.parse(self._sheet_numbers[name.lower()], cells)
        except (KeyError, ValueError):
            return None

    def sheet_number(self, name: str) -> int | None:
        return self._sheet_numbers.get(name.lower())

    def defined_name(self, name: str, sheet: int | None) -> DefinedName | None:
        """A sheet's own name hides the workbook's."""
        return self.names.get((sheet, name.lower())) or self.names.get((None, name.lower()))

    def spelling_of(self, name: str) -> str:
        """Excel's way round a name that it reserves is a last underscore. So a user who asks for L gets L_."""
        known = {other.name.lower() for other in self.names.values()}
        return f"{name}_" if name.lower() not in known and f"{name.lower()}_" in known else name

    def full_name(self, name: DefinedName) -> str:
        return name.name if name.sheet is None else full_address(self.sheets[name.sheet].name, name.name)

    def formulas(self) -> Iterator[Formula]:
        for sheet in self.sheets:
            yield from sheet.formulas

    def label(self, area: Area) -> str:
        """The first cell of an area, as `Sheet!A1`."""
        return full_address(self.sheets[area.sheet].name, address_of(area.top, area.left))
