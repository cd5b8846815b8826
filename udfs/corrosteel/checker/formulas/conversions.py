"""How a spreadsheet turns one kind of value into another, and compares them."""

import math
import re

from corrosteel.cells.values import Cell, CellError
from corrosteel.checker.formulas.errors import BAD_VALUE, Failure, NotChecked

_PLAIN_NUMBER = re.compile(r" *([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?) *(%?) *")
_MONTH = r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_REGIONAL = re.compile(rf"(?=.*[0-9])(?:[-+0-9\s.,/:%$€£()]|{_MONTH}|[ap]m\b)+", re.IGNORECASE)
_SORTS_ALIKE_EVERYWHERE = re.compile("[a-z0-9 ]*")


def number_in(text: str) -> float | None:
    """The number that this text spells in plain notation, if it does."""
    match = _PLAIN_NUMBER.fullmatch(text)
    return float(match[1]) / (100 if match[2] else 1) if match and math.isfinite(float(match[1])) else None


def refuse_regional(text: str) -> None:
    """Text such as "1,500" or "3/4" is one number on one computer and another on the next."""
    if number_in(text) is None and _REGIONAL.fullmatch(text):
        raise NotChecked(f'it uses the text "{text}" as a number, which depends on the regional settings')


def as_number(value: Cell) -> float:
    if isinstance(value, CellError):
        raise Failure(value)
    if not isinstance(value, str):
        return float(value or 0)
    if (number := number_in(value)) is not None:
        return number
    refuse_regional(value)
    raise Failure(CellError(BAD_VALUE.code, f'"{value}" is text, where a number is needed'))


def as_whole(value: Cell) -> int:
    number = as_number(value)
    if not number.is_integer() and int(as_compared(number)) != int(number):
        raise in_doubt(number)
    return int(number)


def in_doubt(number: float) -> NotChecked:
    """For a number such as 0.3/0.1, which shows as 3 and is a little less, where a whole one is needed."""
    return NotChecked(
        f"it takes {number!r} as a whole number, which spreadsheet programs may treat differently. Use ROUND first"
    )


def as_truth(value: Cell) -> bool:
    if isinstance(value, CellError):
        raise Failure(value)
    if not isinstance(value, str):
        return bool(value)
    if value.upper() not in ("TRUE", "FALSE"):
        raise Failure(BAD_VALUE)
    return value.upper() == "TRUE"


def as_text(value: Cell) -> str:
    if isinstance(value, CellError):
        raise Failure(value)
    if isinstance(value, bool):
        return str(value).upper()
    return _number_text(value) if isinstance(value, float) else value or ""


def _number_text(number: float) -> str:
    """Fifteen significant digits, written out unless that takes more than twenty characters."""
    if number == 0 or 1e-4 <= abs(number) < 1e14:
        return f"{number + 0.0:.15g}"
    mantissa, _, power = f"{abs(number):.14e}".partition("e")
    mantissa, exponent = mantissa.rstrip("0").rstrip("."), int(power)
    digits = mantissa.replace(".", "")
    written_out = "0." + "0" * (-exponent - 1) + digits if exponent < 0 else digits.ljust(exponent + 1, "0")
    return "-" * (number < 0) + (written_out if len(written_out) <= 20 else f"{mantissa}E{exponent:+03d}")


def to_the_second(time: float) -> float:
    """For the engine, which cuts off where a spreadsheet rounds."""
    return (round(time * 86_400) + 0.01) / 86_400


def as_compared(number: float) -> float:
    """Comparisons see fifteen digits, so that 10.1-2.2 is not less than 7.9."""
    return float(f"{number:.15g}")


def _comparable(value: Cell, other: Cell) -> tuple[int, float | str]:
    """Numbers come before text, and text before FALSE and TRUE. A blank is the empty value of the other's kind."""
    if isinstance(value, CellError):
        raise Failure(value)
    if value is None:
        value = "" if isinstance(other, str) else False if isinstance(other, bool) else 0.0
    if isinstance(value, str):
        return 1, value.lower()
    return (2, value) if isinstance(value, bool) else (0, as_compared(value))


def are_equal(left: Cell, right: Cell) -> bool:
    return _comparable(left, right) == _comparable(right, left)


def order(left: Cell, right: Cell) -> int:
    """-1, 0 or 1 as `left` comes before `right`, equals it, or comes after it."""
    first, second = _comparable(left, right), _comparable(right, left)
    if first == second:
        return 0
    if (
        first[0] == second[0] == 1
        and left
        and right
        and not _SORTS_ALIKE_EVERYWHERE.fullmatch(f"{left}{right}".lower())
    ):
        raise NotChecked(f'it puts "{left}" and "{right}" in order, which depends on the regional settings')
    return -1 if first < second else 1
