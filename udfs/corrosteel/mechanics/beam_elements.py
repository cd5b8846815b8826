"""Cubic beam elements on a span of unit length whose ends are held, for members that change section in steps."""

from functools import lru_cache
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Real
from corrosteel.system.packages import loading

ELEMENTS = 20
# A shorter element would spoil the conditioning. A stretch that short is still integrated exactly.
SHORTEST = 1e-3
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)


class Mesh(NamedTuple):
    """Integration points, the stretch that each lies in, and the shape functions there (points by unknowns)."""

    x: Floats
    weight: Floats
    stretch: Ints
    value: Floats
    slope: Floats
    curvature: Floats
    at_midspan: Floats

    def integral(self, factor: Real, left: Floats, right: Floats) -> Floats:
        return (left.T * (self.weight * factor)) @ right


def _nodes(ends: tuple[float, ...]) -> Floats:
    marks = [0.0, 0.5, 1.0]
    for end in ends:
        if min(abs(end - mark) for mark in marks) >= SHORTEST:
            marks.append(end)
    pieces = (np.linspace(a, b, ceil((b - a) * ELEMENTS - 1e-9) + 1)[1:] for a, b in pairwise(sorted(marks)))
    return np.concatenate([[0.0], *pieces])


def _shape_functions(nodes: Floats, x: Floats) -> Floats:
    element = np.clip(np.searchsorted(nodes, x) - 1, 0, len(nodes) - 2)
    h = np.diff(nodes)[element]
    t = (x - nodes[element]) / h
    rising, rising_slope, rising_curvature = t * t * (3 - 2 * t), 6 * t * (1 - t) / h, (6 - 12 * t) / h**2
    local = [
        [1 - rising, h * t * (1 - t) ** 2, rising, h * t * t * (t - 1)],
        [-rising_slope, (1 - t) * (1 - 3 * t), rising_slope, t * (3 * t - 2)],
        [-rising_curvature, (6 * t - 4) / h, rising_curvature, (6 * t - 2) / h],
    ]
    functions = np.zeros((3, len(x), 2 * len(nodes)))
    functions[:, np.arange(len(x)), 2 * element + np.arange(4)[:, None]] = local
    return np.delete(functions, [0, 2 * len(nodes) - 2], axis=2)


@lru_cache(maxsize=64)
def mesh_for(ends: tuple[float, ...]) -> Mesh:
    nodes = _nodes(ends)
    cells = np.union1d(nodes, ends)
    half = np.diff(cells)[:, None] / 2
    x = (cells[:-1, None] + half * (1 + _POINTS)).ravel()
    stretch = np.clip(np.searchsorted(ends, x) - 1, 0, len(ends) - 2)
    value, slope, curvature = _shape_functions(nodes, np.append(x, 0.5))
    return Mesh(x, (half * _WEIGHTS).ravel(), stretch, value[:-1], slope[:-1], curvature[:-1], value[-1])


def lowest_factor(stiffness: Floats, geometric: Floats) -> float:
    """The least positive λ at which stiffness - λ geometric turns singular."""
    # Only stepped members need scipy, whose import would slow every start.
    with loading("scipy"):
        from scipy.linalg import eigh

    scale = 1 / np.sqrt(np.diag(stiffness))
    scale = np.outer(scale, scale)
    last = len(stiffness) - 1
    return float(1 / eigh(geometric * scale, stiffness * scale, eigvals_only=True, subset_by_index=(last, last))[0])
