"""Arithmetic, joining text, and comparison."""

import math
import operator
from collections.abc import Callable

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.formulas.arrays import broadcast, in_rows
from corrosteel.checker.formulas.conversions import are_equal, as_number, as_text, number_in, order
from corrosteel.checker.formulas.errors import BAD_NUMBER, BAD_VALUE, DIVISION_BY_ZERO, Failure, NotChecked
from corrosteel.files.limits import MAX_TEXT_LENGTH

_CANCELLATION = 2.0**-50


def _power(base: float, exponent: float) -> float:
    if base == 0 and exponent <= 0:
        raise Failure(DIVISION_BY_ZERO if exponent else BAD_NUMBER)
    if base < 0 and not exponent.is_integer():
        # An odd root, such as (-8)^(1/3), has a real value.
        if (1 / exponent) % 2 != 1:
            raise Failure(BAD_NUMBER)
        return -math.pow(-base, exponent)
    return math.pow(base, exponent)


def _is_other_error(value: Cell) -> bool:
    return isinstance(value, CellError) and value.code != BAD_VALUE.code


def _arithmetic(calculate: Callable[[float, float], float]) -> Callable[[Cell, Cell], Cell]:
    def apply(left: Cell, right: Cell) -> Cell:
        if isinstance(left, str) and number_in(left) is None and _is_other_error(right):
            raise NotChecked("it calculates with text and an error, and programs differ in which error they give")
        try:
            result = calculate(as_number(left), as_number(right))
        except ZeroDivisionError:
            return DIVISION_BY_ZERO
        except OverflowError:
            return BAD_NUMBER
        return result + 0.0 if math.isfinite(result) else BAD_NUMBER

    return apply


def _join(left: Cell, right: Cell) -> Cell:
    text = as_text(left) + as_text(right)
    return text if len(text) <= MAX_TEXT_LENGTH else BAD_VALUE


_OPERATORS: dict[str, Callable[[Cell, Cell], Cell]] = {
    "+": _arithmetic(operator.add),
    "-": _arithmetic(operator.sub),
    "*": _arithmetic(operator.mul),
    "/": _arithmetic(operator.truediv),
    "^": _arithmetic(_power),
    "&": _join,
    "=": are_equal,
    "<>": lambda left, right: not are_equal(left, right),
    "<": lambda left, right: order(left, right) < 0,
    ">": lambda left, right: order(left, right) > 0,
    "<=": lambda left, right: order(left, right) <= 0,
    ">=": lambda left, right: order(left, right) >= 0,
}


def operate_on_cells(symbol: str, left: Cell, right: Cell) -> Cell:
    try:
        return _OPERATORS[symbol](left, right)
    except Failure as failure:
        return failure.error


def operate(symbol: str, left: Cell | Grid, right: Cell | Grid) -> Cell | Grid:
    if isinstance(left, list) or isinstance(right, list):
        width, pairs = broadcast((left, right))
        return in_rows([operate_on_cells(symbol, *pair) for pair in pairs], width)
    return operate_on_cells(symbol, left, right)


def without_residue(result: Cell | Grid, term: Cell | Grid) -> Cell | Grid:
    """When a formula's last step is a sum that cancels but for rounding, as in 0.1+0.2-0.3, the cell holds 0."""
    if isinstance(result, float) and isinstance(term, float) and abs(result) < abs(term) * _CANCELLATION:
        return 0.0
    return result
