"""Inverse distributions, by SciPy. The engine's own search stops short of nine digits, or never ends."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.scope import Scope
from corrosteel.system.packages import loading

_LEAST_LIKELY, _SMALLEST_SHAPE, _LARGEST_SHAPE = 1e-12, 0.1, 10_000


def _two_tailed_t(special: Any, probability: float, freedom: float) -> float:
    """SciPy's own stdtrit keeps only eight digits near the median."""
    share = special.betainccinv(0.5, freedom / 2, probability)
    return math.sqrt(freedom * share / special.betaincinv(freedom / 2, 0.5, probability))


# The signature, and the quantile of SciPy's special functions `f`, a probability `p` and the shape parameters.
_QUANTILES: dict[str, tuple[str, Callable[..., float]]] = {
    "CHISQ.INV": ("ni", lambda f, p, freedom: 2 * f.gammaincinv(freedom / 2, p)),
    "CHISQ.INV.RT CHIINV": ("ni", lambda f, p, freedom: f.chdtri(freedom, p)),
    "T.INV": ("ni", lambda f, p, freedom: math.copysign(_two_tailed_t(f, 2 * min(p, 1 - p), freedom), p - 0.5)),
    "T.INV.2T TINV": ("ni", _two_tailed_t),
    "F.INV": ("nii", lambda f, p, first, second: f.fdtri(first, second, p)),
    "F.INV.RT FINV": ("nii", lambda f, p, first, second: 1 / f.fdtri(second, first, p)),
    "GAMMA.INV GAMMAINV": ("nnn", lambda f, p, shape, scale: scale * f.gammaincinv(shape, p)),
}


def _quantile(of: Callable[..., float], scope: Scope, probability: float, *parameters: float) -> float:
    with loading("scipy"):
        from scipy import special  # slow to import, and most workbooks do without it

    if not (
        _LEAST_LIKELY <= probability < 1 and all(_SMALLEST_SHAPE <= number <= _LARGEST_SHAPE for number in parameters)
    ):
        raise NotChecked(
            f"an inverse distribution is proven for a probability between {_LEAST_LIKELY} and 1, "
            f"and parameters from {_SMALLEST_SHAPE} to {_LARGEST_SHAPE:,}"
        )
    return float(of(special, probability, *parameters))


@builtin("BETA.INV", "nnn|nn")
@builtin("BETAINV", "nnn|nn")
def _beta(scope: Scope, probability: float, alpha: float, beta: float, low: float = 0, high: float = 1) -> float:
    if low >= high:
        raise NotChecked("an inverse beta distribution is proven for a lower bound below the upper one")
    return low + (high - low) * _quantile(lambda f, p, a, b: f.betaincinv(a, b, p), scope, probability, alpha, beta)


@builtin("CONFIDENCE.T", "nni")
def _confidence(scope: Scope, alpha: float, deviation: float, count: float) -> float:
    if deviation <= 0:
        raise NotChecked("CONFIDENCE.T is proven for a standard deviation above 0")
    return _quantile(_two_tailed_t, scope, alpha, count - 1) * deviation / math.sqrt(count)


for _names, (_signature, _of) in _QUANTILES.items():
    for _name in _names.split():
        builtin(_name, _signature)(partial(_quantile, _of))
