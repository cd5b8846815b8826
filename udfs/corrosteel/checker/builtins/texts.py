"""Joining and cutting text. The engine does not skip empty text, and misses a delimiter at the start."""

import re
from functools import partial
from itertools import pairwise

from corrosteel.cells.values import Cell, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.references import whole_or
from corrosteel.checker.formulas.arrays import flattened
from corrosteel.checker.formulas.conversions import as_text
from corrosteel.checker.formulas.errors import BAD_VALUE, NOT_AVAILABLE, NotChecked
from corrosteel.checker.formulas.scope import OMITTED, Omitted, Scope
from corrosteel.files.limits import MAX_TEXT_LENGTH


@builtin("TEXTJOIN", "tb(j)")
def _textjoin(scope: Scope, delimiter: str, skips_empty: bool, *grids: Grid) -> Cell:
    texts = [as_text(cell) for grid in grids for cell in flattened(grid)]
    text = delimiter.join(filter(None, texts) if skips_empty else texts)
    if len(text) > MAX_TEXT_LENGTH:
        raise NotChecked("TEXTJOIN makes more text than a cell holds")
    return text


def _cut(keeps_start: bool, scope: Scope, text: str, delimiter: str, *options: Cell | Omitted) -> Cell:
    which, ignores_case, ends_match = map(whole_or, (*options, OMITTED, OMITTED, OMITTED), (1, 0, 0))
    if not delimiter or not {ignores_case, ends_match} <= {0, 1} or (ends_match and abs(which) > 1):
        raise NotChecked("it cuts text at an empty delimiter, or with switches that have not been proven")
    if not which or (options and len(delimiter) > len(text)):
        return BAD_VALUE
    if options and abs(which) > len(text):
        raise NotChecked("it counts more delimiters than the text has characters, and programs differ in the error")
    starts = [found.start() for found in re.finditer(f"(?={re.escape(delimiter)})", text, re.IGNORECASE * ignores_case)]
    if which != 1 and any(following - start < len(delimiter) for start, following in pairwise(starts)):
        raise NotChecked("it counts delimiters that overlap, which spreadsheet programs treat differently")
    if abs(which) <= len(starts):
        start = starts[which - 1 if which > 0 else which]
        return text[:start] if keeps_start else text[start + len(delimiter) :]
    if ends_match:
        return text if keeps_start == (which > 0) else ""
    return next((cell for cell in options[3:] if not isinstance(cell, Omitted)), NOT_AVAILABLE)


builtin("TEXTBEFORE", "tt|iiiv")(partial(_cut, True))
builtin("TEXTAFTER", "tt|iiiv")(partial(_cut, False))
