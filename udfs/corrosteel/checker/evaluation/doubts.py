"""Values for which the engine and a second opinion part, though each argument is of a kind that has been proven."""

import re
from collections.abc import Callable
from typing import Any

from corrosteel.checker.builtins.references import as_table
from corrosteel.checker.formulas.arrays import flattened, shape
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.places import filled_cells
from corrosteel.checker.formulas.scope import OMITTED
from corrosteel.checker.formulas.store import Store

Test = Callable[..., bool]  # of the store and the arguments

_DOUBTS: dict[str, tuple[str, Test]] = {}
_SIMPLE_SHEET_NAME = re.compile("(?!true$|false$)[a-z][a-z ]{3,}[0-9]*", re.IGNORECASE)


def _doubt(functions: str, what: str) -> Callable[[Test], Test]:
    def declare(test: Test) -> Test:
        _DOUBTS.update(dict.fromkeys(functions.split(), (what, test)))
        return test

    return declare


def refuse_doubtful(store: Store, function: str, arguments: list[Any]) -> None:
    if function in _DOUBTS and _DOUBTS[function][1](store, *arguments):
        raise NotChecked(f"{function} has not been proven with {_DOUBTS[function][0]}")


def _numbers(store: Store, *values: Any) -> list[float]:
    return [cell for value in values for cell in filled_cells(store, value) if isinstance(cell, float)]


def _shape(table: Any) -> tuple[int, int]:
    return shape(as_table(table))


@_doubt("AVERAGEA MAXA MINA STDEVA STDEVPA VARA VARPA", "text or truth values in an array")
def _mixed_array(store: Store, *values: Any) -> bool:
    return any(isinstance(cell, str | bool) for value in values if isinstance(value, list) for cell in flattened(value))


@_doubt("GCD LCM", "a blank cell")
def _blank_cell(store: Store, *values: Any) -> bool:
    return not all(filled_cells(store, value) for value in values)


@_doubt("MULTINOMIAL", "a blank cell, or a sum past 170")
def _past_the_last_factorial(store: Store, *values: Any) -> bool:
    return _blank_cell(store, *values) or sum(map(abs, _numbers(store, *values))) > 170


@_doubt("IRR MIRR", "values other than costs and then returns, or a rate beyond 50%")
def _no_single_root(store: Store, flows: Any, *rates: Any) -> bool:
    signs = [number > 0 for number in _numbers(store, flows) if number]
    is_usual = signs == sorted(signs) and len(set(signs)) == 2
    return not is_usual or any(abs(rate or 0) > 0.5 for rate in rates)


@_doubt("TEXTSPLIT", "a delimiter that is empty or not text, or a switch other than 0 or 1")
def _odd_split(store: Store, text: str, *others: Any) -> bool:
    delimiters = [cell for value in others[:2] if value is not OMITTED for cell in flattened(value)]
    return not (
        delimiters
        and all(isinstance(cell, str) and cell for cell in delimiters)
        and set(others[3:4]) <= {0, 1, OMITTED}
    )


@_doubt("UPPER LOWER PROPER", "a letter such as ß or µ, whose capital depends on the program")
def _no_plain_capital(store: Store, text: str) -> bool:
    return "Σ" in text or any(letter.upper().lower() != letter.lower() for letter in text)


# The simpler ones. `s` is the store.
for _functions, _what, _test in (
    ("WEIBULL WEIBULL.DIST", "a shape past 50", lambda s, _, alpha, *others: alpha > 50),
    ("ADDRESS", "this sheet name", lambda s, *a: bool(a[4:] and a[4]) and not _SIMPLE_SHEET_NAME.fullmatch(a[4])),
    ("BASE", "a length past 255", lambda s, number, radix, length=0: (length or 0) > 255),
    ("BINOM.INV CRITBINOM", "one trial, or a chance of 0, a half or 1", lambda s, n, p, _: n < 2 or p in (0, 0.5, 1)),
    ("CUMIPMT CUMPRINC FV IPMT NPER NPV PMT PPMT PV", "a rate beyond 50%", lambda s, rate, *_: abs(rate) > 0.5),
    ("DATE", "a year outside 1901 to 9999", lambda s, year, *_: not 1901 <= year <= 9999),
    ("DATEDIF", 'a unit other than "Y", "M", "D" or "YM"', lambda s, *a: a[2].upper() not in ("Y", "M", "D", "YM")),
    ("DECIMAL", "more than nine letters and digits", lambda s, text, _: not (text.isalnum() and len(text) < 10)),
    ("FREQUENCY", "bins that do not rise", lambda s, _, bins: _numbers(s, bins) != sorted(_numbers(s, bins))),
    ("NUMBERVALUE", "these separators", lambda s, _, *marks: not set(marks) <= {".", ",", " ", "'"}),
    ("RANK RANK.AVG RANK.EQ", "a range without numbers", lambda s, _, cells, *order: not _numbers(s, cells)),
    ("ROMAN", "a form outside 0 to 4", lambda s, _, form=0: not 0 <= (form or 0) <= 4),
    ("ROUND ROUNDDOWN ROUNDUP TRUNC", "over 100 digits", lambda s, _, digits=0: abs(digits or 0) > 100),
    ("SEARCH", "a * to find in empty text", lambda s, sought, text, *_: not text and "*" in sought),
    ("SKEW.P", "fewer than three numbers", lambda s, *values: len(_numbers(s, *values)) < 3),
    ("T.TEST TTEST", "pairs in unlike ranges", lambda s, a, b, _, kind: kind == 1 and _shape(a) != _shape(b)),
):
    _doubt(_functions, _what)(_test)
