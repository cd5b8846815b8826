"""Formulas with their references made relative, so that a column of copied formulas is one text, parsed once.

A reference becomes START row,column[,row,column] END. Each is `$n` if fixed, an offset if not, or `*` for all.
"""

import re

from corrosteel.files.addresses import column_letters, column_number
from corrosteel.files.limits import MAX_COLUMNS, MAX_ROWS

START, END = "\x01", "\x02"  # XML cannot hold these, so no stored formula does
TEXT = r'"(?:[^"]|"")*+"'
QUOTED = r"'(?:[^']|'')*+'"
BRACKETS = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*+\])*+\]"

_COLUMN, _ROW = r"(\$?[A-Za-z]{1,3})", r"(\$?[0-9]{1,7})"
_AFTER = r"(?![\w.(!\[?\\])"
_REFERENCE = re.compile(
    rf"{TEXT}|{QUOTED}|{BRACKETS}|(?<![\w.$?\\])"
    rf"(?:{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}){_AFTER}"
)
_RELATIVE = re.compile(f"{START}(.*?){END}")


def to_pattern(text: str, row: int, column: int) -> str:
    """The pattern of a formula that stands in this row and column."""

    def corner(letters: str | None, digits: str | None) -> str:
        down = across = "*"
        if digits:
            number = _within(int(digits.lstrip("$")), MAX_ROWS)
            down = f"${number}" if digits[0] == "$" else str(number - row)
        if letters:
            number = _within(column_number(letters.lstrip("$")), MAX_COLUMNS)
            across = f"${number}" if letters[0] == "$" else str(number - column)
        return f"{down},{across}"

    def relative(match: re.Match[str]) -> str:
        if match.lastindex is None:
            return match[0]
        try:
            first = corner(match[1] or match[5], match[2] or match[7])
            if match.lastindex == 2:
                return f"{START}{first}{END}"
            return f"{START}{first},{corner(match[3] or match[6], match[4] or match[8])}{END}"
        except ValueError:
            return match[0]  # past the edge of the sheet, so it is a name

    return _REFERENCE.sub(relative, text)


def to_text(pattern: str, row: int, column: int) -> str:
    """The formula as it reads in this row and column."""

    def corner(down: str, across: str) -> str:
        letters = digits = ""
        if across != "*":
            letters = "$" * (across[0] == "$") + column_letters(_resolved(across, column, MAX_COLUMNS))
        if down != "*":
            digits = "$" * (down[0] == "$") + str(_resolved(down, row, MAX_ROWS))
        return letters + digits

    def absolute(match: re.Match[str]) -> str:
        parts = match[1].split(",")
        return ":".join(map(corner, parts[::2], parts[1::2]))

    return _RELATIVE.sub(absolute, pattern)


def _within(number: int, limit: int) -> int:
    if not 1 <= number <= limit:
        raise ValueError(number)
    return number


def _resolved(part: str, origin: int, limit: int) -> int:
    return int(part[1:]) if part[0] == "$" else (origin + int(part) - 1) % limit + 1
