"""A sheet as it was read, whatever kind of file it came from, and what the user may say about reading it."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cache, reduce
from typing import Any, NamedTuple

from corrosteel.basics.words import show
from corrosteel.cells.values import CellError

# What people type for "nothing here". "?", "NaN" and "not measured" are not among them: they do not mean as new.
_NOTHING = {"", "-", "--", "---", "–", "—", "−", "n/a", "n.a.", "n.a", "na", "none", "null"}
# Invisible characters are dropped, and the full-width ones of East Asian keyboards made plain.
_PLAIN: dict[int, int | None] = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
_PLAIN |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}

NOT_CALCULATED = CellError(
    "#N/A", "its formula has no stored value. Open the workbook in a spreadsheet program, recalculate it and save it."
)


@dataclass(frozen=True)
class Choices:
    """`columns` maps a heading to a field, with a unit if need be: {"Spennvidde": "length (m)"}.

    `ignore` names columns, sheets and rows ("row 7").
    """

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    ignore: Collection[str] = ()
    decimal: str | None = None
    encoding: str | None = None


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
class Sheet:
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


def row_called(name: str) -> int | None:
    """The place of "row 7"."""
    match = re.fullmatch(r"\s*row\s+([0-9]{1,9})\s*", name, re.IGNORECASE)
    return int(match[1]) - 1 if match else None


def trimmed(text: str) -> str:
    """Without the apostrophe that keeps text from becoming a formula, and without what cannot be seen."""
    return (text if text.isascii() else text.translate(_PLAIN)).strip().removeprefix("'").strip()


def holds_nothing(cell: Any) -> bool:
    return type(cell) is str and trimmed(cell).lower() in _NOTHING


def word_in(cell: Any) -> str | None:
    """The cell as trimmed text, or None if it holds nothing."""
    text = trimmed(cell if type(cell) is str else text_of(cell))
    return None if text.lower() in _NOTHING else text


def text_of(cell: Any) -> str:
    if type(cell) is float:
        return repr(cell).removesuffix(".0")
    if isinstance(cell, CellError):
        return cell.code
    return str(cell).upper() if isinstance(cell, bool) else str(cell)


def column_letter(place: int) -> str:
    """A table's places count from 0. Not by openpyxl, whose import would add a quarter of a second to `assess`."""
    rest, last = divmod(place, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)


@cache
def column_place(letters: str) -> int:
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters.upper(), 0) - 1
