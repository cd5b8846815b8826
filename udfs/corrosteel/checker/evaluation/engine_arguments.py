"""Readying a worksheet function's arguments, so that the engine gives a spreadsheet's answer, or is not asked."""

import math
from collections.abc import Callable
from functools import partial
from statistics import median_low
from typing import Any

from corrosteel.cells.values import Grid
from corrosteel.checker.evaluation.arguments import admitted
from corrosteel.checker.evaluation.doubts import refuse_doubtful
from corrosteel.checker.formulas.arrays import refuse_oversize
from corrosteel.checker.formulas.conversions import as_compared, in_doubt, to_the_second
from corrosteel.checker.formulas.errors import BAD_VALUE, Failure, raise_first_error
from corrosteel.checker.formulas.places import areas_of, filled_cells
from corrosteel.checker.formulas.scope import Omitted, Value
from corrosteel.checker.formulas.signatures import ENGINE_SIGNATURES, SINGLE_VALUES, slot_of
from corrosteel.checker.formulas.store import Store
from corrosteel.files.addresses import Area
from corrosteel.files.limits import MAX_ROWS, MAX_TEXT_LENGTH

_SIGNATURES = ENGINE_SIGNATURES | {"TEXT": "nt", "YEARFRAC": "dd|i"}  # built-in functions ask for these too
_SPREADS = ("DEVSQ", "STDEV", "STDEV.P", "STDEV.S", "STDEVP", "VAR", "VAR.P", "VAR.S", "VARP")
_SPREADS_OF_ALL = ("STDEVA", "STDEVPA", "VARA", "VARPA")
_PAIRED_SPREADS = ("CORREL", "COVAR", "COVARIANCE.P", "COVARIANCE.S", "PEARSON", "RSQ", "SLOPE", "STEYX")


def prepare(store: Store, function: str, given: list[Value]) -> list[tuple[Value, bool]]:
    """Each argument, and whether the function takes it as a whole range."""
    signature = _SIGNATURES[function]
    arguments = admitted(store, function, signature, given)
    if signature in ("(r)", "(s)"):
        # The engine skips an argument that is left out, and a spreadsheet takes it as 0: AVERAGE(1,,2) is 1.
        arguments = [0.0 if isinstance(value, Omitted) else value for value in arguments]
    refuse_doubtful(store, function, arguments)
    if function in _MENDS:
        arguments = _MENDS[function](store, *arguments)
    letters = (slot_of(signature, position)[1] for position in range(len(arguments)))
    return [
        (_used_part(store, part) if letter in "rs" else part, letter not in SINGLE_VALUES)
        for letter, value in zip(letters, arguments, strict=True)
        for part in areas_of(value) or [value]
    ]


def _used_part(store: Store, value: Value) -> Value:
    """The engine would visit every row of a whole column."""
    if not isinstance(value, Area) or value.height < MAX_ROWS:
        return value
    return value._replace(bottom=max((row for (row, _), _ in store.contents(value)[-1:]), default=1))


def _sized(*indexes: int) -> Callable[..., list[Value]]:
    """For a function whose result has as many cells as the product of these arguments."""

    def mend(store: Store, *arguments: Value) -> list[Value]:
        sizes = [arguments[index] for index in indexes if index < len(arguments)]
        refuse_oversize(math.prod(abs(size) for size in sizes if isinstance(size, float)))
        return list(arguments)

    return mend


def _rept(store: Store, text: Value, *times: Value) -> list[Value]:
    if isinstance(text, str) and times and isinstance(times[0], float) and len(text) * int(times[0]) > MAX_TEXT_LENGTH:
        raise Failure(BAD_VALUE)
    return [text, *times]


def _centred(numbers: list[float]) -> Grid:
    """The engine subtracts sums of squares, which loses the spread of numbers that lie far from zero."""
    middle = median_low(numbers)
    return [[number - middle] for number in numbers]


def _sample(store: Store, *values: Value, counts_all: bool = False) -> list[Value]:
    """With `counts_all`, text in a range is 0 and a truth value is 0 or 1."""
    cells = [cell for value in values for cell in filled_cells(store, value)]
    raise_first_error(cells)
    numbers = [c if isinstance(c, float) else float(c is True) for c in cells if counts_all or isinstance(c, float)]
    return [_centred(numbers)] if numbers else list(values)


def _extreme_of_all(store: Store, *values: Value) -> list[Value]:
    """Of nothing but blanks, the engine's MAXA and MINA are infinite."""
    return list(values) if any(filled_cells(store, value) for value in values) else [0.0]


def _paired_samples(store: Store, *columns: Any) -> list[Value]:
    return [_centred([row[0] for row in column]) for column in columns]


def _forecast(store: Store, x: float, known_y: Grid, known_x: Any) -> list[Value]:
    numbers = [row[0] for row in known_x]
    return [x - median_low(numbers), known_y, _centred(numbers)]


def _near_whole(store: Store, *numbers: Any) -> list[Value]:
    """The engine decides by the last bit whether 0.3/0.1 is 3, and LibreOffice by fifteen digits."""
    number = numbers[0] or 0.0
    if len(numbers) == 2 and numbers[1]:
        number /= numbers[1]
    if not number.is_integer() and as_compared(number).is_integer():
        raise in_doubt(number)
    return list(numbers)


def _to_the_second(store: Store, time: Value, *others: Value) -> list[Value]:
    return [to_the_second(time) if isinstance(time, float) and 0 < time < 1e9 else time, *others]


_MENDS: dict[str, Callable[..., list[Value]]] = {
    **dict.fromkeys(_SPREADS, _sample),
    **dict.fromkeys(_SPREADS_OF_ALL, partial(_sample, counts_all=True)),
    **dict.fromkeys(_PAIRED_SPREADS, _paired_samples),
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR"), _forecast),
    **dict.fromkeys(("EVEN", "ISEVEN", "ISODD", "ODD", "QUOTIENT"), _near_whole),
    **dict.fromkeys(("HOUR", "MINUTE", "SECOND"), _to_the_second),
    **dict.fromkeys(("MAXA", "MINA"), _extreme_of_all),
    "MUNIT": _sized(0, 0),
    "REPT": _rept,
    "SEQUENCE": _sized(0, 1),
}
