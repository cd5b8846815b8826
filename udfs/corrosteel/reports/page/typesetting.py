"""Numbers and symbols as an engineer expects to read them."""

import math
import re

from markupsafe import Markup, escape

from corrosteel.basics.words import show
from corrosteel.cells.values import Cell, CellError, Grid, is_blank, shown

NO_VALUE = "–"
_FIGURES = 4
# What is left of a sum that cancels, such as the offset of the centroid of a symmetric section.
_ROUNDING_NOISE = 1e-7
_MOST_CELLS_SHOWN = 40
_WORDS = {"class", "curve", "load", "mean", "case", "residual", "section", "ends", "worst", "greatest"}
_SYMBOL = re.compile(r"([ΔΣ]?[^\W\d_])([A-Za-z0-9τσ,]*)(\(\w+\))?")
_SYMBOL_IN_PROSE = re.compile(
    r"\b(fy|fu|Ncr|Mcr|W(?:y|z|pl|el|eff)|ΔM[yz]|M[yz]|eN|γM[01]|λ(?:LT|L0)|ε(?:y|csm)|tp|kσ|zj|hs|ry|pb|LE|βW|Esh)\b"
)


def _signed(text: str) -> str:
    return text.replace("-", "−")


def number(value: float) -> str:
    """Four significant figures, with large numbers in powers of a thousand."""
    if abs(value) < _ROUNDING_NOISE:
        return "0"
    rounded = float(f"{value:.{_FIGURES}g}")
    power = math.floor(math.log10(abs(rounded)))
    scale = 0 if -3 <= power < 4 else 3 * (power // 3)
    is_exact, lead = math.isclose(value, rounded, rel_tol=1e-12), rounded / 10**scale
    text = _signed(f"{lead:g}" if is_exact else f"{lead:.{_FIGURES - 1 - power + scale}f}")
    # Broken across lines, a power would read as another number.
    return (
        Markup('<span class="unbroken">{}×10<sup>{}</sup></span>').format(text, _signed(str(scale))) if scale else text
    )


def ratio(utilisation: float) -> str:
    """Three decimals, or as many as it takes for a failure not to read as 1.000."""
    decimals = 3
    while utilisation > 1 >= round(utilisation, decimals):
        decimals += 1
    return f"{utilisation:.{decimals}f}"


def years(life: float) -> str:
    """Rounded down, since a life is never to be overstated."""
    return f"{math.floor(round(10 * life, 6)) / 10:.1f}"


def value(cell: Cell) -> str:
    """A result."""
    return number(cell) if isinstance(cell, float) else shown(cell)


def as_given(given: Cell | Grid) -> str:
    """An input, with all of its digits."""
    if isinstance(given, list):
        if given and all(len(row) == 2 and isinstance(row[0], str) and row[0].isidentifier() for row in given):
            return "; ".join(f"{key}={as_given(entry)}" for key, entry in given if not is_blank(entry))
        rows = [[as_given(cell) for cell in row if not is_blank(cell)] for row in given]
        count = sum(map(len, rows))
        if count > _MOST_CELLS_SHOWN:
            return f"a range of {count:,} values"
        return "; ".join(", ".join(row) for row in rows if row)
    if isinstance(given, CellError):
        return given.code
    return show(given) if isinstance(given, float) else shown(given)


def _term(text: str) -> str:
    if text == "ΣθL":
        return Markup("Σ<i>θL</i>")
    match = _SYMBOL.fullmatch(text.replace("_", ""))
    if not match or text in _WORDS:
        return text
    letter, index, argument = match.groups("")
    return Markup("<i>{}</i>{}{}").format(letter, Markup("<sub>{}</sub>").format(index) if index else "", argument)


def symbol(text: str) -> Markup:
    """A recorded symbol such as "Mb,Rd" or "hw/tw", with its subscripts. Words after it stay words."""
    words = text.split(" ")
    is_product = all(len(word) <= 3 and word not in ("at", "as", "to") for word in words)
    count = len(words) if is_product else 1
    terms = (Markup("/").join(map(_term, word.split("/"))) for word in words[:count])
    return Markup(" ").join([*terms, *words[count:]])


def prose(text: str) -> Markup:
    """One of our own sentences, with the symbols in it set. Never for a user's text."""
    pieces = _SYMBOL_IN_PROSE.split(text.replace("`", ""))
    text = Markup("").join(symbol(piece) if place % 2 else escape(piece) for place, piece in enumerate(pieces))
    return text.replace("A t^B", Markup("<i>A t<sup>B</sup></i>"))
