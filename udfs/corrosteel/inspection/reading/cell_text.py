"""The text of a table's cell, and whether it holds anything."""

from typing import Any

from corrosteel.cells.values import CellError

# What people type for "nothing here". "?", "NaN" and "not measured" are not among them: they do not mean as new.
_NOTHING = {"", "-", "--", "---", "–", "—", "−", "n/a", "n.a.", "n.a", "na", "none", "null"}
# Invisible characters are dropped, and the full-width ones of East Asian keyboards made plain.
_PLAIN: dict[int, int | None] = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
_PLAIN |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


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
