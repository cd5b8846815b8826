"""Plastic limits when the plastic axis is level, in closed form wherever it lies.

Forces are in units of fy, so an axial force is an area and a moment is a modulus. Moments are about z = 0.
"""

from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Real
from corrosteel.geometry.rectangles import Rectangles


class Profile(NamedTuple):
    """The levels at which the width changes, the width above each, and the area and its moment below each."""

    levels: Floats
    widths: Floats
    areas: Floats
    moments: Floats

    def _at(self, step: Ints) -> tuple[Floats, ...]:
        flat = step.ravel() * step.size + np.arange(step.size)
        return tuple(values.ravel()[flat].reshape(step.shape) for values in self)

    def _cut(self, area_below: Floats) -> tuple[Floats, Floats]:
        """The level with that area below it, and the moment of that area."""
        level, width, area, moment = self._at((self.areas[1:-1] <= area_below).sum(axis=0))
        rest = area_below - area
        rise = np.where(width > 1e-9, rest / width, 0.0)
        return level + rise, moment + rest * (level + rise / 2)

    def axis(self, n: Real = 0.0) -> Floats:
        """The level of the plastic axis under compression `n` and a sagging moment. For hogging, pass -n."""
        total = self.areas[-1]
        return self._cut(np.minimum(np.maximum((total - n) / 2, 0.0), total))[0]

    def modulus(self, n: Real = 0.0) -> Floats:
        """The largest sagging moment beside compression `n`. For hogging, pass -n."""
        return self.moments[-1] - 2 * self._cut((self.areas[-1] - n) / 2)[1]

    def utilisation(self, n: Real, m: Real) -> Floats:
        """(n, m) over the point of the yield surface that has the same proportions."""
        total, first_moment = self.areas[-1], self.moments[-1]
        # The surface is symmetric about the origin, so its sagging branch serves for both.
        flip = np.where(m * total < n * first_moment, -1.0, 1.0)
        n, m = n * flip, m * flip
        gap = (first_moment - 2 * self.moments) * n - (total - 2 * self.areas) * m
        level, width, area, moment = self._at(np.maximum((gap >= 0).argmax(axis=0) - 1, 0))
        shortfall = np.maximum((total - 2 * area) * m - (first_moment - 2 * moment) * n, 0.0)
        slope = 2 * width * (m - n * level)
        root = slope + np.sqrt(np.maximum(slope**2 - 4 * n * width * shortfall, 0.0))
        rise = np.where(root > 0, 2 * shortfall / root, 0.0)
        area, moment, level = area + width * rise, moment + width * rise * (level + rise / 2), level + rise
        # Work done about the plastic axis, which an error in its level barely changes.
        return np.abs((m - n * level) / (first_moment - 2 * moment - (total - 2 * area) * level))


def profile_of(rectangles: Rectangles) -> Profile:
    half, width = rectangles.dz / 2, rectangles.dy * rectangles.weight
    levels = np.concatenate([rectangles.z - half, rectangles.z + half])
    order = levels.argsort(axis=0)
    count = levels[0].size
    flat = order * count + np.arange(count).reshape(levels.shape[1:])
    levels = levels.ravel()[flat]
    widths = np.concatenate([width, -width]).ravel()[flat].cumsum(axis=0)
    areas, moments = np.zeros(levels.shape), np.zeros(levels.shape)
    slices = widths[:-1] * (levels[1:] - levels[:-1])
    slices.cumsum(axis=0, out=areas[1:])
    (slices * (levels[1:] + levels[:-1]) / 2).cumsum(axis=0, out=moments[1:])
    return Profile(levels, widths, areas, moments)
