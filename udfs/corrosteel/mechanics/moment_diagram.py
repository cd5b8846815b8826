"""The bending moment along a simply supported span, as a share of its peak."""

from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Real


class MomentDiagram(NamedTuple):
    """`load` is "moments" (falling from 1 at fraction 0 to `psi`), "udl" or "point". `sense` is 1 for sagging.

    With `rise`, a span load is whichever gives the most moment: it climbs from each end at that slope, up to its peak.
    """

    load: str = "moments"
    psi: Real = 1.0
    sense: Real = 1.0
    rise: Real | None = None

    @property
    def reversed_share(self) -> Floats:
        """The largest moment in the other sense."""
        return np.maximum(-self.psi, 0.0)

    def at(self, x: Floats) -> Floats:
        if self.load == "moments":
            return 1 + (self.psi - 1) * x
        if self.rise is not None:
            return np.minimum(self.rise * np.minimum(x, 1 - x), 1.0)
        return 4 * x * (1 - x) if self.load == "udl" else 1 - np.abs(1 - 2 * x)

    def extremes(self, start: Floats, finish: Floats) -> tuple[Floats, Floats]:
        """The greatest and the least share between two fractions of the span."""
        least = np.minimum(self.at(start), self.at(finish))
        return self.at(start if self.load == "moments" else np.minimum(np.maximum(0.5, start), finish)), least

    def peak_shear(self, moment: Floats, L: Floats) -> Floats:
        """The largest shear force that goes with a peak moment."""
        return np.abs(moment) / L * (1 - self.psi if self.load == "moments" else 4.0 if self.load == "udl" else 2.0)
