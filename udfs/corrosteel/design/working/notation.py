"""Writing numbers and formulas as an engineer expects to read them."""

import math
from functools import lru_cache

import numpy as np

from corrosteel.design.working.terms import OPPOSITES, Term

FIGURES = 4
# What is left of a sum that cancels, such as the offset of the centroid of a symmetric section.
ROUNDING_NOISE = 1e-7
# How tightly an expression binds. One that binds less than its place needs is put in brackets.
NEGATIVE, SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(6)
Written = tuple[str, int]
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def figures_for(term: Term) -> int:
    """The fewest figures with which a calculator gets the result and agrees with each comparison."""

    def enough(figures: int) -> bool:
        close = math.isclose(term.rounded_to(figures), term.value, rel_tol=5e-4, abs_tol=ROUNDING_NOISE / 2)
        return close and all(comparison.rounded_to(figures) for comparison in term.because)

    with np.errstate(all="ignore"):
        return next(filter(enough, range(FIGURES, 15)), 15)


@lru_cache(maxsize=1024)
def _in_thousands(value: float, figures: int) -> tuple[str, str]:
    """The digits, and the power of ten if it is large or small. Zeros at the end show that it was rounded."""
    if abs(value) < 1e-300:
        return "0", ""
    rounded = float(f"{value:.{figures}g}")
    power = math.floor(math.log10(abs(rounded)))
    scale = 0 if -3 <= power < 4 else 3 * (power // 3)
    text = f"{rounded / 10**scale:.{figures - 1 - power + scale}f}"
    if "." in text and math.isclose(value, rounded, rel_tol=1e-11):
        text = text.rstrip("0").rstrip(".")
    return text.replace("-", "−"), str(scale or "").replace("-", "−")


class Notation:
    """Plain text on one line. A report overrides the parts that it can set better."""

    def symbol(self, name: str) -> str:
        return name

    def sign(self, sign: str) -> str:
        return sign

    def raised(self, base: str, exponent: Written) -> str:
        whole = exponent[0].replace("−", "-")
        is_whole = whole.removeprefix("-").isdecimal()
        return base + whole.translate(_RAISED) if is_whole else f"{base}^{self.within(exponent, ATOM)}"

    def fraction(self, above: Written, below: Written) -> Written:
        return f"{self.within(above, PRODUCT)}/{self.within(below, POWER)}", QUOTIENT

    def root(self, inside: Written) -> Written:
        return f"√{self.within(inside, ATOM)}", PRODUCT

    def bracketed(self, text: str) -> str:
        return f"({text})"

    def within(self, written: Written, binding: int) -> str:
        return written[0] if written[1] >= binding else self.bracketed(written[0])

    def number(self, value: float, figures: int = FIGURES) -> str:
        text, scale = _in_thousands(value, figures)
        return self.raised(f"{text}×10", (scale, ATOM)) if scale else text

    def result(self, value: float | str) -> str:
        return value if isinstance(value, str) else self.number(value * (abs(value) >= ROUNDING_NOISE))

    def _leaf(self, term: Term, figures: int | None) -> Written:
        if term.name and (figures is None or term.sign == "number"):
            return self.symbol(term.name), QUOTIENT if "/" in term.name else ATOM
        figures = figures if figures and term.sign == "symbol" else max(figures or 0, 6)
        text = self.number(float(f"{term.value:.{figures}g}") if term.sign == "number" else term.value, figures)
        return text, NEGATIVE if term.value < 0 else PRODUCT if "×" in text else ATOM

    def written(self, term: Term, figures: int | None = None) -> Written:
        """In symbols, or with their values put in to so many `figures`."""
        if not term.parts:
            return self._leaf(term, figures)
        sign, parts = term.sign, [self.written(part, figures) for part in term.parts]
        first, last = parts[0], parts[-1]
        if sign in ("+", "−", *OPPOSITES):
            needed = NEGATIVE if sign in OPPOSITES else SUM if sign == "+" and last[0][0] != "−" else QUOTIENT
            return f"{first[0]} {self.sign(sign)} {self.within(last, needed)}", SUM
        if sign == "×":
            left, right = self.within(first, PRODUCT), self.within(last, QUOTIENT)
            is_spelt = figures is not None or right[0].isdigit()
            return f"{left} × {right}" if is_spelt else f"{left} {right}", QUOTIENT if last[1] == QUOTIENT else PRODUCT
        if sign in ("ln", "exp", "cos"):
            return sign + self.bracketed(first[0]), ATOM
        if sign in ("min", "max"):
            return sign + self.bracketed("; ".join(self.written(part, figures)[0] for part in _listed(term))), ATOM
        if sign == "^":
            return self.raised(self.within(first, ATOM), last), POWER
        if sign == "/":
            return self.fraction(first, last)
        if sign == "√":
            return self.root(first)
        return (f"|{first[0]}|", ATOM) if sign == "abs" else (f"−{self.within(first, QUOTIENT)}", NEGATIVE)

    def reasons(self, term: Term, figures: int | None = None) -> str:
        return " and ".join(dict.fromkeys(self.written(comparison, figures)[0] for comparison in term.because))

    def formula(self, term: Term | None, figures: int | None = None) -> str:
        if term is None:
            return ""
        return ", as ".join(filter(None, (self.written(term, figures)[0], self.reasons(term, figures))))

    def numbers(self, term: Term | None) -> str:
        return "" if term is None else self.formula(term, figures_for(term))


def _listed(term: Term) -> list[Term]:
    """The operands of min(min(a, b), c) as one list."""
    return [each for part in term.parts for each in (_listed(part) if part.sign == term.sign else [part])]


PLAIN = Notation()
