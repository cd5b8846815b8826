"""Fitting text to Excel's limits: 255 characters in an array of results, and one code page and 1,024 in a dialog."""

import sys
import unicodedata
from collections.abc import Sequence

from corrosteel.basics.errors import MALFORMED
from corrosteel.cells.values import LONGEST_TEXT_IN_ARRAY, Cell, CellError, Grid, length_in_excel

# MsgBox shows "approximately" 1,024 characters, and the VBA adds a few words of its own.
LONGEST_DIALOG = 900
# People read these. Any other text is read by a function, to which a part of it could mean something else.
MESSAGE_FUNCTIONS = ("WHY", "VERDICT_COR")
_GAP = " ... "
_PLAIN_SPELLINGS = {"√": "sqrt ", "≤": "<=", "≥": ">=", "−": "-", "⁴": "^4", "⁶": "^6"}


def shortened(text: str, most: int) -> str:
    """From the middle, since a status comes first and advice last. Between words, so that no number is cut."""
    if length_in_excel(text) <= most:
        return text
    room = most - len(_GAP)
    last_sentence = len(text) - text.rfind(". ") - 1
    while True:
        kept = max(room // 2, min(last_sentence, room * 3 // 4))
        head, tail = text[: room - kept], text[-kept:]
        short = f"{head.rpartition(' ')[0] or head}{_GAP}{tail.partition(' ')[2] or tail}"
        if length_in_excel(short) <= most:
            return short
        room -= 2


def within_array_limit(name: str, result: Cell | Grid) -> Cell | Grid:
    """One long text spoils a whole array of Variants. An array of nothing but text goes back as String() instead."""
    if not isinstance(result, list):
        return result
    texts = [cell for row in result for cell in row if isinstance(cell, str)]
    if len(texts) == sum(map(len, result)) or max(map(length_in_excel, set(texts)), default=0) <= LONGEST_TEXT_IN_ARRAY:
        return result
    return [[_fitted(name, cell) if isinstance(cell, str) else cell for cell in row] for row in result]


def _fitted(name: str, text: str) -> Cell:
    if name in MESSAGE_FUNCTIONS or length_in_excel(text) <= LONGEST_TEXT_IN_ARRAY:
        return shortened(text, LONGEST_TEXT_IN_ARRAY)
    return CellError(
        MALFORMED,
        f"its text has {length_in_excel(text)} characters, and Excel takes only {LONGEST_TEXT_IN_ARRAY} in a range of"
        " results that also holds errors or numbers. Mend the other rows, or give this row a formula of its own.",
    )


def in_code_page(text: str, code_page: str) -> str:
    """With the signs and Greek letters that the code page lacks spelled out. Windows would show ≤ as =."""

    def spelled(character: str) -> str:
        if character.encode(code_page, "replace").decode(code_page) == character:
            return character
        name = unicodedata.name(character, "")
        if name.startswith("GREEK"):
            return name.split(" WITH ")[0].split()[-1].lower().replace("lamda", "lambda")
        return _PLAIN_SPELLINGS.get(character, character)

    return text if text.isascii() else "".join(map(spelled, text))


def for_dialog(lines: Sequence[str], most: int = LONGEST_DIALOG, most_lines: int = 20) -> str:
    """As many of the lines as fit, and a count of the rest."""
    code_page, room = "mbcs" if sys.platform == "win32" else "cp1252", most - len("\nand 1,000,000 more")
    shown: list[str] = []
    for line in lines[:most_lines]:
        line = in_code_page(line, code_page)
        if length_in_excel(line) > room < 200 and shown:
            break
        shown.append(shortened(line, room))
        room -= length_in_excel(shown[-1]) + 1
    left_out = len(lines) - len(shown)
    return "\n".join([*shown, f"and {left_out:,} more"] if left_out else shown)
