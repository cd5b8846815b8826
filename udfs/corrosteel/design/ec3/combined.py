"""Cross-sections under the actions that meet along the span: EN 1993-1-1 6.2.8 to 6.2.10."""

from typing import NamedTuple

import numpy as np

from corrosteel.design.ec3.classification import classify, sideways_senses
from corrosteel.design.ec3.cross_section import required_strength
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

# Under a distributed load, shear is high only near the ends, so the span is checked in slices.
SLICES = 20


class Span(NamedTuple):
    """Peak actions, and how they vary along the span. Places are fractions of it.

    A `best_class` of 3 asks for elastic stresses even in a compact section.
    """

    N: Array
    My: Array
    Mz: Array
    V: Array
    diagram_shear: Array
    diagram: MomentDiagram
    psi_z: Array
    best_class: Array = 1

    def minor_moment(self, start: Array, finish: Array) -> Array:
        most, least = MomentDiagram(psi=self.psi_z).extremes(start, finish)
        return np.abs(self.Mz) * np.maximum(most, -least)

    def shear(self, start: Array, finish: Array) -> Array:
        if self.diagram.load != "udl":
            return self.V * np.ones(start.shape)
        # Only the shear of the distributed load dies out towards mid-span. Any more than that acts everywhere.
        share = np.maximum(1 - 2 * start, 2 * finish - 1)
        return self.V - np.minimum(self.V, self.diagram_shear) * (1 - share)

    def slices(self, start: Array, finish: Array) -> tuple[Array, Array]:
        """Parts of each stretch within which the peak moment and the peak shear are taken to coincide."""
        if self.diagram.load != "udl":
            return start, finish
        # A prismatic member is the same at both ends, unless Mz differs, and Mz is largest at the first.
        marks = np.linspace(0.0, 1.0, SLICES + 1)[: SLICES // 2 + 1 if len(start) == 1 else None, None, None]
        return np.maximum(start, marks[:-1]), np.minimum(finish, marks[1:])


def weakened(section: Section, web_left: Array) -> Section:
    """Shear weakens the web, but the class stays that of the whole section."""
    return section if np.all(web_left == 1) else Section(section.plates, section.fillets, web_left)


def _by_class(section: Section, fy: Array, N: Array, My: Array, Mz: Array, web_left: Array, best: Array) -> Array:
    grade_class = best if np.all(best == 4) else np.maximum(classify(Working(), section, fy, N, My, Mz), best)
    return required_strength(weakened(section, web_left), fy, grade_class + np.zeros(section.shape), N, My, Mz)


def at_extremes(
    section: Section, fy: Array, span: Span, wanted: Array, start: Array, finish: Array, web_left: Array = 1.0
) -> Array:
    """The strength that each `wanted` part needs at the moment's peak there, or at its reversal."""
    most, least = span.diagram.extremes(start, finish)
    Mz = span.minor_moment(start, finish)
    stress = np.zeros(Mz.shape)
    for share, where in ((most, wanted), (least, wanted & (least < 0))):
        for sense in sideways_senses(section, Mz):
            chosen = where & ((sense > 0) | (Mz != 0))
            found = section.where(
                chosen, _by_class, 0.0, fy, span.N, span.My * share, sense * Mz, web_left, span.best_class
            )
            stress = np.maximum(stress, found)
    return stress


def by_member(values: Array) -> Array:
    """The greatest over the slices and stretches of each member."""
    return values.reshape(-1, values.shape[-1]).max(axis=0)
