"""Admitting a worksheet function's arguments, and converting each as the function's signature says."""

from collections.abc import Sequence
from typing import Any

from corrosteel.cells.values import Cell, Grid
from corrosteel.checker.formulas.arrays import as_grid, flattened, in_rows
from corrosteel.checker.formulas.conversions import as_number, as_text, as_truth, as_whole, number_in
from corrosteel.checker.formulas.errors import BAD_VALUE, NOT_AVAILABLE, Failure, NotChecked, raise_first_error
from corrosteel.checker.formulas.proven import refuse_unproven
from corrosteel.checker.formulas.scope import OMITTED, Value
from corrosteel.checker.formulas.signatures import DAYS_TO_YEAR_10000, FIRST_TRUE_DAY, SINGLE_VALUES, argument_letters
from corrosteel.checker.formulas.store import Store
from corrosteel.files.addresses import Area


def admitted(store: Store, function: str, signature: str, given: Sequence[Value]) -> list[Any]:
    """The arguments of one call, as the function wants them. Raises Failure if they settle its result."""
    letters = argument_letters(signature, len(given)) or ""
    for position, value in enumerate(given):
        refuse_unproven(store, function, signature, position, value)
    arguments = []
    for position, (letter, value) in enumerate(zip(letters, given, strict=True)):
        if value is OMITTED and letter in SINGLE_VALUES and letter != "w" and not _is_optional(signature, position):
            value = None
        if letter in "niwd" and isinstance(value, str | bool | None):
            # It stands for a number, which needs proof in its turn.
            refuse_unproven(store, function, signature, position, as_number(value))
        arguments.append(value if value is OMITTED else _converted(store, value, letter))
    if letters.endswith("xx"):
        arguments[-2:] = _numeric_pairs(store, *arguments[-2:])
    return arguments


def grid_of(store: Store, value: Any) -> Grid:
    return as_grid(store.read(value) if isinstance(value, Area) else value)


def _is_optional(signature: str, position: int) -> bool:
    return 0 <= signature.find("|") <= position


def _converted(store: Store, value: Any, letter: str) -> Any:
    if letter == "n" or (letter == "s" and isinstance(value, str | bool)):
        return value if isinstance(value, float) else as_number(value)
    if letter in "iw":
        return float(as_whole(value))
    if letter == "d":
        return _day(value)
    if letter == "b":
        if isinstance(value, str) and number_in(value) is not None:
            raise NotChecked(f'it uses the text "{value}" as a truth value, which programs treat differently')
        return as_truth(value)
    if letter == "t":
        return as_text(value)
    if letter == "j":
        return [[as_text(cell) if isinstance(cell, float) else cell for cell in row] for row in grid_of(store, value)]
    if letter == "g":
        raise_first_error([value])
        return grid_of(store, value)
    if letter == "m":
        return _matrix(grid_of(store, value))
    return value


def _day(value: Cell) -> float:
    day = as_whole(value)
    if not FIRST_TRUE_DAY <= day < DAYS_TO_YEAR_10000:
        raise NotChecked("it takes a date before March 1900 or after 9999, which is not supported")
    return float(day)


def _matrix(grid: Grid) -> Grid:
    cells = flattened(grid)
    raise_first_error(cells)
    if not all(isinstance(cell, float) for cell in cells):
        raise Failure(BAD_VALUE)
    return grid


def _numeric_pairs(store: Store, first: Value, second: Value) -> list[Grid]:
    left, right = flattened(grid_of(store, first)), flattened(grid_of(store, second))
    raise_first_error(left + right)
    if len(left) != len(right):
        raise Failure(NOT_AVAILABLE)
    pairs = [(x, y) for x, y in zip(left, right, strict=True) if isinstance(x, float) and isinstance(y, float)]
    if not pairs:
        raise NotChecked("it finds no pair of numbers, and spreadsheet programs differ in the error for that")
    return [in_rows(list(column), 1) for column in zip(*pairs, strict=True)]
