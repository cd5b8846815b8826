"""CONVERT, for the units that engineers use. The engine's own gets temperatures and some prefixes wrong."""

from corrosteel.cells.values import Cell
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.formulas.errors import NOT_AVAILABLE, NotChecked
from corrosteel.checker.formulas.scope import Scope

_INCH, _POUND, _GRAVITY, _DAY = 0.0254, 0.45359237, 9.80665, 86_400
_PREFIXES = {"G": 1e9, "M": 1e6, "k": 1e3, "h": 1e2, "": 1, "d": 1e-1, "c": 1e-2, "m": 1e-3, "u": 1e-6, "n": 1e-9}


def _prefixed(unit: str, size: float = 1) -> dict[str, float]:
    return {prefix + unit: factor * size for prefix, factor in _PREFIXES.items()}


_LENGTHS = _prefixed("m") | {"in": _INCH, "ft": 12 * _INCH, "yd": 36 * _INCH, "mi": 63_360 * _INCH, "Nmi": 1852}


def _lengths_to_the(power: int) -> dict[str, float]:
    return {f"{unit}{mark}{power}": size**power for unit, size in _LENGTHS.items() for mark in ("", "^")}


# The size of each unit in SI units, for each quantity.
SIZES: tuple[dict[str, float], ...] = (
    _LENGTHS,
    _lengths_to_the(2) | {"ha": 1e4},
    _lengths_to_the(3) | _prefixed("l", 1e-3) | _prefixed("L", 1e-3) | {"gal": 231 * _INCH**3},
    _prefixed("g", 1e-3) | {"lbm": _POUND, "ozm": _POUND / 16, "ton": 2000 * _POUND, "uk_ton": 2240 * _POUND},
    _prefixed("N") | {"lbf": _POUND * _GRAVITY},
    _prefixed("Pa") | {"psi": _POUND * _GRAVITY / _INCH**2, "atm": 101_325},
    _prefixed("J") | _prefixed("Wh", 3600),
    _prefixed("W"),
    _prefixed("sec") | _prefixed("s") | {"mn": 60, "min": 60, "hr": 3600, "d": _DAY, "day": _DAY, "yr": 365.25 * _DAY},
    {"m/s": 1, "m/sec": 1, "km/h": 1 / 3.6, "km/hr": 1 / 3.6, "mph": 63_360 * _INCH / 3600, "kn": 1852 / 3600},
)
# The degrees in one kelvin, and the reading at which water freezes.
TEMPERATURES = {"C": (1, 0), "cel": (1, 0), "F": (1.8, 32), "fah": (1.8, 32), "K": (1, 273.15), "kel": (1, 273.15)}


@builtin("CONVERT", "ntt")
def _convert(scope: Scope, number: float, source: str, target: str) -> Cell:
    for unit in (source, target):
        if unit not in TEMPERATURES and not any(unit in sizes for sizes in SIZES):
            raise NotChecked(f'CONVERT has not been proven with the unit "{unit}"')
    if source in TEMPERATURES and target in TEMPERATURES:
        (scale, freezing), (new_scale, new_freezing) = TEMPERATURES[source], TEMPERATURES[target]
        return (number - freezing) / scale * new_scale + new_freezing
    sizes = next((sizes for sizes in SIZES if source in sizes and target in sizes), None)
    return number * sizes[source] / sizes[target] if sizes else NOT_AVAILABLE
