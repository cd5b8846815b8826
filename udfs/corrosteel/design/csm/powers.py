"""The powers of the interaction of force and moments: Jyoti table 1. `ratio` is εcsm/εy."""

from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.design.working.clauses import clause
from corrosteel.design.working.keeping import Working

_TABLE = ("", "Jyoti table 1, reconstructed")
_A_Z = ("a_z", "Power of n, for bending about z", *_TABLE)
_B_Z = ("b_z", "Root, for bending about z", *_TABLE)
_ALPHA = ("α", "Power of the moment about y", *_TABLE)
_BETA = ("β", "Power of the moment about z", *_TABLE)
# Below the first strain ratio every power is 1. From the second, an I-section takes its own second column.
CURVED_FROM, CONVERGED_FROM = 3.0, 5.0


class Reductions(NamedTuple):
    """The powers of eq. 21, which do not depend on the force."""

    a_y: Floats
    b_y: Floats
    a_z: Floats
    b_z: Floats


def _by_column(ratio: Floats, early: float | Floats, late: float | Floats | None = None) -> Floats:
    return np.where(ratio < CURVED_FROM, 1.0, early if late is None else np.where(ratio < CONVERGED_FROM, early, late))


@clause("a_y", "Power of n, for bending about y", *_TABLE)
def _a_y(ratio: Floats, a: Floats) -> Floats:
    return _by_column(ratio, a + 1.2)


@clause("b_y", "Root, for bending about y", *_TABLE)
def _b_y(ratio: Floats) -> Floats:
    return _by_column(ratio, 0.8)


@clause(*_A_Z)
def _a_z(ratio: Floats, a: Floats, a_f: Floats | None) -> Floats:
    return _by_column(ratio, 2.0, 8 * a + 1.2) if a_f is None else _by_column(ratio, a_f + 1.2)


@clause(*_B_Z)
def _b_z(ratio: Floats, a: Floats, is_box: bool) -> Floats:
    return _by_column(ratio, 0.8) if is_box else _by_column(ratio, 1.0, 0.8 - 0.5 * a)


@clause(*_ALPHA)
def alpha(ratio: Floats, n: Floats, W_r: Floats, is_box: bool) -> Floats:
    if is_box:
        return _by_column(ratio, np.minimum(1.75 + W_r * (2 * n**2 - 0.15), 1.7 + W_r))
    return _by_column(ratio, np.maximum(2 - 1.5 * n, 1.0), np.maximum(2 + 0.15 * W_r - 5 * n**1.5, 1.3))


@clause(*_BETA)
def beta(ratio: Floats, n: Floats, W_r: Floats, is_box: bool) -> Floats:
    if is_box:
        return _by_column(ratio, np.minimum(1.6 + (3.5 - 1.5 * W_r) * n**2, 3.7 - W_r))
    return _by_column(ratio, np.minimum(0.8 + 5 * n**2.2, 4.0), np.minimum(0.8 + (15 - W_r) * n**2.2, 8.0))


def reductions(work: Working, ratio: Floats, web_share: Floats, flange_share: Floats | None) -> Reductions:
    """Only a box has a `flange_share`."""
    return Reductions(
        _a_y(work, ratio, web_share),
        _b_y(work, ratio),
        _a_z(work.naming(a_f="a_f"), ratio, web_share, flange_share),
        _b_z(work, ratio, web_share, flange_share is not None),
    )
