"""Every check of a member under its design actions."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from corrosteel.design.ec3.along_span import between_extremes
from corrosteel.design.ec3.beam_column import BeamColumn, strut
from corrosteel.design.ec3.bearing import bearing_resistance
from corrosteel.design.ec3.checks import Actions, Check, governing
from corrosteel.design.ec3.classification import class_under
from corrosteel.design.ec3.combined import Span, at_extremes, by_member
from corrosteel.design.ec3.cross_section import minor_modulus
from corrosteel.design.ec3.lateral_torsional import LateralTorsional
from corrosteel.design.ec3.member import Member, column_forces, moment_diagram, weakest
from corrosteel.design.ec3.shear import Shear, axial_amplification, shear_resistance, web_left_by_shear
from corrosteel.mechanics.column_buckling import CriticalForces
from corrosteel.working.keeping import Array

# A V that was rounded down by no more than this is taken as given.
ROUNDING = 0.98


class Assessment:
    """Each stretch is checked for the actions within it, and buckling with the weakest stretch.

    With a `threshold`, a costly check is cut short where it can neither govern nor reach that utilisation.
    """

    def __init__(self, member: Member, L: Array, actions: Actions, threshold: float | None = None) -> None:
        self.threshold = threshold
        self.member, self.L, self.work, self.fy = member, L, member.work, member.steel.fy
        self.actions, (self.N, self.My, self.Mz) = actions, actions[:3]
        self.diagram = moment_diagram(self.work, member.settings, np.where(self.My < 0, -1.0, 1.0))
        derived = self.diagram.peak_shear(self.My, L)
        self.V = self.design_shear(derived)
        self.start, self.finish = member.members.ends[:-1], member.members.ends[1:]
        self.span = Span(self.N, self.My, self.Mz, self.V, derived, self.diagram, member.settings.psi_z)
        self.direct_actions = np.count_nonzero(actions[:3], axis=0)
        self.design_strength = self.fy / member.settings.gamma_M0
        self.lateral = LateralTorsional(member, L, self.diagram)
        # The rule that each stretch follows in bearing, compression, bending, interaction and along the span: its
        # class, in all but the first. Where one of these falls, utilisation can drop at a stroke.
        self.regime = np.zeros((5, *self.start.shape), dtype=int)

    def design_shear(self, derived: Array) -> Array:
        """Statics sets the least shear that a known diagram can have, so a smaller V cannot switch a check off."""
        given = np.zeros(len(self.L)) if self.actions.V is None else np.abs(self.actions.V)
        too_small = given < ROUNDING * derived
        raised = too_small & ((given == 0) | self.member.settings.diagram_known)
        V = np.where(raised, derived, given)
        self.work.record("V", V, "kN", "from the moment diagram" if (raised | (given == 0)).all() else "given")
        self.work.warn(
            raised & (given > 0),
            "V is less than the {:.4g} kN that this moment diagram implies, which is used instead.",
            derived / 1e3,
        )
        return V

    @cached_property
    def forces(self) -> CriticalForces | None:
        return self.member.once("forces", self.critical_forces) if (self.N > 0).any() else None

    @cached_property
    def checks(self) -> list[Check]:
        return list(self.run())

    def run(self) -> Iterator[Check]:
        if self.forces is not None:
            self.regime[1] = self.member.compression_class * (self.N > 0)
        single = [*self.member.once("axial", lambda: list(self.axial())), *self.bending(), *self.minor_bending()]
        shear, bearing, interaction = list(self.shear()), list(self.bearing()), list(self.beam_column())
        # The two costly checks come last, when it is known what they would have to beat.
        others = [*single, *shear, *bearing, *interaction]
        reached = np.max([check.utilisation for check in others], axis=0) if others else 0.0
        to_beat = 0.0 if self.threshold is None else np.maximum(reached, self.threshold) * self.design_strength
        yield from (*single, *self.combined(to_beat), *shear, *self.with_high_shear(to_beat), *bearing, *interaction)

    @property
    def utilisations(self) -> Array:
        """One row for each of `checks`."""
        return np.array([check.utilisation for check in self.checks] or [np.zeros(len(self.L))])

    def critical_forces(self) -> CriticalForces:
        member = self.member
        member.section.record_torsional(self.work)
        return column_forces(self.work, member.members, member.section, self.L, member.settings)

    @property
    def grade_class(self) -> Array:
        """The worst class that any check has used; 0 if none has."""
        return self.regime[1:].max(axis=(0, 1))

    def axial(self) -> Iterator[Check]:
        member, section, N = self.member, self.member.section, self.N
        if (N < 0).any():
            resistance = section.plastic_area.min(axis=0) * self.design_strength
            yield Check("Tension", "EN 1993-1-1 6.2.3", N < 0, -N, resistance, "kN")
        if self.forces is not None:
            area, resistance = member.compressed_area, self.compression_resistance()
            yield Check("Compression", "EN 1993-1-1 6.2.4", N > 0, N, resistance, "kN")
            column = strut(member, area.A, self.forces)
            yield Check("Buckling about y", "EN 1993-1-1 6.3.1.1", N > 0, N, column.about_y, "kN")
            yield Check("Buckling about z or torsional", "EN 1993-1-1 6.3.1.1, 6.3.1.4", N > 0, N, column.about_z, "kN")

    def compression_resistance(self) -> Array:
        return self.member.compression_resistance()

    def bending(self) -> Iterator[Check]:
        bent, peak = self.My != 0, np.abs(self.My)
        if not bent.any():
            return
        member = self.member
        grade_class, modulus, reversed_modulus = member.once(
            "moduli", lambda: member.bending_moduli(self.diagram, ", bending")
        )
        self.regime[2] = grade_class * bent
        most, least = self.diagram.extremes(self.start, self.finish)
        moments = np.concatenate(np.broadcast_arrays(peak * np.maximum(most, 0.0), peak * np.maximum(-least, 0.0)))
        moduli = np.concatenate(np.broadcast_arrays(modulus, reversed_modulus))
        yield governing("Bending about y", "EN 1993-1-1 6.2.5", bent, moments, moduli * self.design_strength, "kNm")
        if (buckles := bent & self.lateral.susceptible).any():
            resistance = self.lateral.resistance(weakest(self.diagram, modulus, reversed_modulus))
            yield Check("Lateral-torsional buckling", "EN 1993-1-1 6.3.2", buckles, peak, resistance, "kNm")

    def minor_bending(self) -> Iterator[Check]:
        if (bent := self.Mz != 0).any():
            modulus = self.member.once("Wz", lambda: minor_modulus(self.work, self.member.section, self.fy))
            resistance = modulus * self.design_strength
            moment = self.span.minor_moment(self.start, self.finish)
            yield governing("Bending about z", "EN 1993-1-1 6.2.5", bent, moment, resistance, "kNm")

    def peak_ratio(self, wanted: Array, span: Span) -> Array:
        needed = at_extremes(self.member.section, self.fy, span, wanted, self.start, self.finish)
        return by_member(needed) / self.design_strength

    def combined(self, to_beat: Array) -> Iterator[Check]:
        if (wanted := self.direct_actions > 1).any():
            # A prismatic member meets the same peak under every diagram.
            key = f"6.2.9 {self.diagram.load if self.member.members.is_stepped else ''}"
            peak = self.member.once(key, lambda: self.peak_ratio(wanted, self.span)) * self.design_strength
            to_beat = np.maximum(to_beat, peak)
            worst = between_extremes(self.member, self.span, wanted, self.start, self.finish, to_beat)
            further = worst.strength > peak * (1 + 1e-6)
            self.regime[4] = worst.grade_class * (worst.strength > to_beat * (1 + 1e-6))
            if further.all():
                source = "EN 1993-1-1 table 5.2, at the worst section, where the moment is below its peak"
                self.work.record("class, along the span", worst.grade_class, "", source)
            ratio = np.where(further, worst.strength, peak) / self.design_strength
            yield Check("Combined bending and axial force", "EN 1993-1-1 6.2.9", wanted, ratio)

    @property
    def web_in_shear(self) -> Shear:
        member = self.member
        return member.once("shear", lambda: shear_resistance(self.work, member.members, member.steel, member.settings))

    def shear(self) -> Iterator[Check]:
        if (sheared := self.V > 0).any():
            action, clause = self.span.shear(self.start, self.finish), "EN 1993-1-1 6.2.6, EN 1993-1-5 5"
            yield governing("Shear", clause, sheared, action, self.web_in_shear.resistance, "kN")

    def with_high_shear(self, to_beat: Array) -> Iterator[Check]:
        member, span = self.member, self.span
        if not (self.V > 0).any() or not (self.web_in_shear.resistance < 2 * self.V).any():
            return
        resistance, area = self.web_in_shear
        start, finish = span.slices(self.start, self.finish)
        ratio = span.shear(start, finish) / resistance
        high = (ratio > 0.5) & (self.direct_actions > 0) & (start < finish)
        if self.threshold is not None and high.ndim == 3:
            high &= ~self.harmless(high, start, finish, ratio, to_beat)
        if high.any():
            web_left = web_left_by_shear(ratio)
            span = span._replace(N=self.N * axial_amplification(member.section, area, web_left))
            needed = by_member(at_extremes(member.section, self.fy, span, high, start, finish, web_left))
            worst = between_extremes(member, span, high, start, finish, np.maximum(to_beat, needed), web_left)
            needed = np.where(worst.strength > needed * (1 + 1e-6), worst.strength, needed)
            clause = "EN 1993-1-1 6.2.8, 6.2.10; EN 1993-1-5 7.1"
            yield Check("Combined with high shear", clause, by_member(high), needed / self.design_strength)

    def harmless(self, high: Array, start: Array, finish: Array, ratio: Array, to_beat: Array) -> Array:
        """Beams in which even the worst shear with the worst moment of all the `high` slices would not govern."""
        beams = high.any(axis=0) & (self.N == 0) & (self.Mz == 0)
        first, last = np.where(high, start, 1.0).min(axis=0), np.where(high, finish, 0.0).max(axis=0)
        web_left = web_left_by_shear((ratio * high).max(axis=0))
        bound = at_extremes(self.member.section, self.fy, self.span, beams, first, last, web_left)
        return beams & (by_member(bound) < to_beat)

    def bearing(self) -> Iterator[Check]:
        member, settings = self.member, self.member.settings
        if settings.bearing is None:
            return
        web = bearing_resistance(
            self.work, member.members, member.steel, settings.bearing, self.diagram.sense, settings
        )
        resistance, self.regime[0] = web.resistance.min(axis=0), ~web.slender
        # In the span, the force is the largest jump that the shear can make.
        force = self.V if settings.position == "end" else 2 * self.V
        yield Check("Bearing", "EN 1993-1-5 6", force > 0, force, resistance, "kN")
        if settings.position == "span":
            action = force / resistance + 0.8 * self.peak_ratio(force > 0, self.span._replace(best_class=3))
            yield Check("Bearing with bending", "EN 1993-1-5 7.2", force > 0, action, 1.4)

    def beam_column_applies(self) -> Array:
        return (self.N > 0) | ((self.My != 0) & (self.Mz != 0))

    def beam_column(self) -> Iterator[Check]:
        """Tension is given no credit: such a member is checked for its moments alone."""
        applies, member, diagram = self.beam_column_applies(), self.member, self.diagram
        if not applies.any():
            return
        N, label = np.maximum(self.N, 0.0), ", combined"
        grade_class = member.once(
            label, lambda: class_under(self.work, member.section, self.fy, N, self.My, self.Mz, label)
        )
        if np.any(diagram.reversed_share):
            reversed_class = class_under(self.work.silent(), member.section, self.fy, N, self.My * diagram.psi, self.Mz)
            grade_class = np.maximum(grade_class, reversed_class * (diagram.psi < 0))
        self.regime[3] = grade_class * applies
        column, ratio = BeamColumn(self.lateral, self.forces, grade_class, label), 0.0
        if self.My.any():
            other = column.modulus(-diagram.sense, f"{label}, reversed") if np.any(diagram.reversed_share) else np.inf
            modulus = weakest(diagram, column.modulus(diagram.sense, label), other)
            ratio = np.abs(self.My) / self.lateral.resistance(modulus, label)
        about_y, about_z = column.utilisations(self.work, N, ratio, self.Mz)
        yield Check("Member interaction about y", "EN 1993-1-1 eq. 6.61, annex B", applies, about_y)
        yield Check("Member interaction about z", "EN 1993-1-1 eq. 6.62, annex B", applies, about_z)
        if (both := (N > 0) & (self.My != 0)).any():
            yield from member.once("without My", lambda: list(self.without_major_moment(both, grade_class)))

    def without_major_moment(self, both: Array, class_with_it: Array) -> Iterator[Check]:
        """However small, My puts the web in the class of bending. That must not make a member pass."""
        member, label = self.member, ", without My"
        grade_class = member.compression_class
        if self.Mz.any():
            grade_class = class_under(self.work.silent(), member.section, self.fy, self.N, 0.0, self.Mz)
        applies = both & (grade_class > np.maximum(class_with_it, 2)).any(axis=0)
        if not applies.any():
            return
        quiet = replace(member, work=self.work.silent())
        column = BeamColumn(LateralTorsional(quiet, self.L, self.diagram), self.forces, grade_class)
        ratio = np.maximum(*column.utilisations(quiet.work, np.maximum(self.N, 0.0), 0.0, self.Mz))
        ratio = np.maximum(ratio, self.peak_ratio(applies & (self.Mz != 0), self.span._replace(My=0.0)))
        self.work.record(f"class{label}", grade_class, "", "EN 1993-1-1 table 5.2")
        yield Check("Member interaction without My", "EN 1993-1-1 eq. 6.61, 6.62; 6.2.9", applies, ratio)
