"""Cells as COM carries them."""

import math
import numbers
from itertools import chain
from typing import Any

from corrosteel.basics.errors import MALFORMED, OUT_OF_RANGE
from corrosteel.cells.values import Cell, CellError, Grid

# The argument of VBA's CVErr for each error.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}
ERROR_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
# pywin32 gives an error as an int: its CVErr number added to 0x800A0000, read as a signed 32-bit value.
ERROR_BASE = 0x800A0000 - 2**32
_PLAIN = {float, str, bool, type(None)}


def from_excel(value: Any, reason: str = "") -> Cell | Grid:
    """Each error is given `reason`, since Excel keeps none."""
    if not isinstance(value, tuple | list):
        return _cell(value, reason)
    # An array of one row, such as {1,2,3}, has only one dimension.
    rows = value if value and isinstance(value[0], tuple | list) else [value]
    if _PLAIN.issuperset(map(type, chain.from_iterable(rows))):
        return list(map(list, rows))
    return [[cell if type(cell) in _PLAIN else _cell(cell, reason) for cell in row] for row in rows]


def to_excel(result: Cell | Grid) -> list[list[float | int | str]]:
    """An int stands for an error, which the VBA wrapper turns into a real one; no number is ever an int."""
    rows = result if isinstance(result, list) else [[result]]
    finite = math.isfinite
    return [
        [cell if (type(cell) is float and finite(cell)) or type(cell) is str else _variant(cell) for cell in row]
        for row in rows
    ]


def _cell(value: Any, reason: str) -> Cell:
    if value is None or isinstance(value, float | str | bool):
        return value
    if isinstance(value, int) and 0 <= value - ERROR_BASE <= 0xFFFF:
        return CellError(ERROR_CODES.get(value - ERROR_BASE, MALFORMED), reason)
    if isinstance(value, numbers.Number):  # A macro may pass an Integer or a Currency.
        return float(value)  # type: ignore[arg-type]
    return CellError(MALFORMED, "An argument is neither a number nor text.")


def _variant(cell: Cell) -> float | int | str:
    if cell is None:
        return ""  # Excel would show Empty as 0.
    if isinstance(cell, CellError):
        return ERROR_NUMBERS.get(cell.code, ERROR_NUMBERS[MALFORMED])
    if isinstance(cell, bool):
        return cell
    if isinstance(cell, str):
        return str(cell)
    # xlwings would send NaN as empty text.
    return float(cell) if math.isfinite(cell) else ERROR_NUMBERS[OUT_OF_RANGE]
