"""Cell addresses. Rows and columns count from 1, sheets from 0."""

import re
from collections.abc import Iterator
from functools import cache, reduce
from itertools import product
from typing import NamedTuple

from corrosteel.files.limits import MAX_COLUMNS, MAX_ROWS

Position = tuple[int, int]  # row, column

_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")


@cache
def column_letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters.upper(), 0)


def address_of(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def position_of(address: str) -> Position:
    match = _ADDRESS.fullmatch(address)
    if match:
        row, column = int(match[2]), column_number(match[1])
        if 1 <= row <= MAX_ROWS and column <= MAX_COLUMNS:
            return row, column
    raise ValueError(f"{address} is not a cell of a sheet, which has {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns")


def full_address(sheet: str, cell: str) -> str:
    """`Sheet!A1`, quoted as a formula would need it."""
    return f"{sheet}!{cell}" if sheet.isidentifier() else "'{}'!{}".format(sheet.replace("'", "''"), cell)


def sheet_and_cells(reference: str) -> tuple[str, str]:
    """The two halves of `'My sheet'!A1`, without the quotation marks. The sheet is empty if none is named."""
    sheet, _, cells = reference.rpartition("!")
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") and sheet.endswith("'") else sheet, cells


class Area(NamedTuple):
    """A rectangle of cells, edges included."""

    sheet: int
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, sheet: int, text: str) -> "Area":
        first, _, last = text.partition(":")
        (top, left), (bottom, right) = position_of(first), position_of(last or first)
        return cls(sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right))

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    @property
    def on_sheet(self) -> bool:
        return 1 <= self.top <= self.bottom <= MAX_ROWS and 1 <= self.left <= self.right <= MAX_COLUMNS

    @property
    def address(self) -> str:
        first = address_of(self.top, self.left)
        return first if self.is_cell else f"{first}:{address_of(self.bottom, self.right)}"

    def positions(self) -> Iterator[Position]:
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def part(self, down: int, across: int, height: int, width: int) -> "Area":
        """The area of this size whose corner lies `down` and `across` from ours."""
        top, left = self.top + down, self.left + across
        return Area(self.sheet, top, left, top + height - 1, left + width - 1)

    def span(self, other: "Area") -> "Area":
        """The smallest area that holds both."""
        top, left = min(self.top, other.top), min(self.left, other.left)
        return Area(self.sheet, top, left, max(self.bottom, other.bottom), max(self.right, other.right))

    def overlap(self, other: "Area") -> "Area | None":
        top, left = max(self.top, other.top), max(self.left, other.left)
        shared = Area(self.sheet, top, left, min(self.bottom, other.bottom), min(self.right, other.right))
        return shared if self.sheet == other.sheet and shared.on_sheet else None
