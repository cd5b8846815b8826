"""The depth of corrosion over time, in mm from one face."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corrosteel.working.keeping import Array, Working

ISO_EXPONENT, ISO_LINEAR_AFTER = 0.523, 20.0


class Environment(NamedTuple):
    """Loss is A t^B, with A in µm, and follows the tangent of that curve after `linear_after` years."""

    A: Array
    B: Array
    linear_after: Array = np.inf

    def depth(self, exposure: Array) -> Array:
        curved = np.minimum(np.maximum(exposure, 0.0), self.linear_after)
        beyond = np.maximum(exposure - self.linear_after, 0.0)
        return self.A / 1000 * curved**self.B * (1 + self.B * beyond / self.linear_after)

    def exposure_for(self, depth: Array) -> Array:
        """The inverse of `depth`."""
        curved = np.minimum((1000 * depth / self.A) ** (1 / self.B), self.linear_after)
        excess = 1000 * depth / (self.A * curved**self.B) - 1
        return np.where(curved < self.linear_after, curved, curved * (1 + excess / self.B))


ENVIRONMENTS = {
    # Carbon steel, Hu and Chan table I, after Albrecht and Naeemi (1984).
    "rural": Environment(34.0, 0.65),
    "urban": Environment(80.2, 0.59),
    "marine": Environment(70.6, 0.79),
    # The upper first-year losses of ISO 9223 in the model of ISO 9224.
    **{
        category: Environment(first_year, ISO_EXPONENT, ISO_LINEAR_AFTER)
        for category, first_year in (
            ("C1", 1.3),
            ("C2", 25.0),
            ("C3", 50.0),
            ("C4", 80.0),
            ("C5", 200.0),
            ("CX", 700.0),
        )
    },
}


def stacked(environments: Sequence[Environment]) -> Environment:
    """One for each member, as arrays."""
    return Environment(*np.array(environments).T)


def corrosion_depth(work: Working, environment: Environment, age: Array, coating_life: Array) -> Array:
    exposure = np.maximum(age - coating_life, 0.0)
    depth = environment.depth(exposure)
    if work.recording:
        is_iso = np.isfinite(environment.linear_after).any()
        work.record("A", environment.A, "µm", "loss in the first year")
        work.record("B", environment.B, "", "exponent of time")
        work.record("t", exposure, "years", "age less coating life")
        source = "ISO 9224: A t^B for 20 years, then linear" if is_iso else "A t^B, Hu and Chan eq. 5"
        work.record("d", depth, "mm", source)
        work.remark(is_iso, "The ISO 9223 and 9224 figures are second-hand, and are each category's upper bound.")
    return depth
