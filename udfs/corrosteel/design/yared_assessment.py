"""Yared's chapter 8: the Eurocode 3 checks, with the thesis's own formulas wherever it has them."""

from collections.abc import Iterator

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Mask, Real, Truth
from corrosteel.design.ec3.assessment import Assessment
from corrosteel.design.ec3.checks import Actions, Check, governing
from corrosteel.design.ec3.classification import classify
from corrosteel.design.ec3.member import Member
from corrosteel.design.ec3.resistances import Resistances
from corrosteel.design.symbols import Force, Moment, PartialFactor
from corrosteel.design.working.clauses import clause
from corrosteel.design.working.steps import Role
from corrosteel.design.yared import NO_MINOR_AXIS, CorrodedFlange
from corrosteel.mechanics.column_buckling import CriticalForces


@clause("Nc,Rd", "Design resistance to axial force", "kN", "Yared eq. 8.5", Role.DETAIL)
def _design_force(N_pl_eff: Floats, gamma_M0: PartialFactor) -> Floats:
    return N_pl_eff / gamma_M0


@clause("MN,Rd", "Design resistance beside N", "kNm", "Yared eq. 8.32", Role.DETAIL)
def _design_moment(M_pl_N: Floats, gamma_M0: PartialFactor) -> Floats:
    return M_pl_N / gamma_M0


@clause("MEd", "Moment about the shifted plastic axis", "kNm", "Yared eq. 8.32", Role.DETAIL)
def _total_moment(M_y: Moment, N: Force, delta_pl: Floats) -> Real:
    return M_y + N * delta_pl


def refuse_slender(member: Member, grade_class: Ints) -> None:
    member.work.refuse(grade_class == 4, "method", '"published" (Yared) does not cover class 4. Use "rigorous".')


def published_compression(member: Member, model: CorrodedFlange, needed: Truth = True) -> Floats:
    """Eq. 8.5, for the members where it is `needed`."""
    refuse_slender(member, member.compression_class * needed)
    force = model.plastic_force(member.steel.fy, member.settings.N_Ed, needed).min(axis=0)
    return _design_force(member.work, force, member.settings.gamma_M0)


class PublishedResistances(Resistances):
    """Compression by eq. 8.4 to 8.17."""

    def __init__(self, member: Member, L: Floats, actions: Actions) -> None:
        self.model = CorrodedFlange(member.work, member.members, member.section)
        member.work.refuse(actions.Mz != 0, "Mz", NO_MINOR_AXIS)
        self.model.refuse_uncovered_actions(actions.N, np.sign(actions.My))
        super().__init__(member, L, actions)

    def compression_resistance(self) -> Floats:
        return published_compression(self.member, self.model, self.actions.N > 0)

    def critical_forces(self) -> CriticalForces:
        """Eq. 8.17 knows the flexural modes only."""
        forces = super().critical_forces()
        return forces._replace(torsional=np.full_like(forces.y, np.inf))


class PublishedAssessment(Assessment):
    """Plastic bending beside compression by eq. 8.32.

    The thesis has no check of shear or of member buckling with bending, so the Eurocode's stay, without fillets.
    """

    resistances: PublishedResistances

    def beam_column_applies(self) -> Mask:
        self.work.remark(
            (self.N > 0) & (self.My == 0),
            "Yared eq. 8.11 leaves out torsional modes and the moment of the centroid's shift.",
        )
        return (self.N > 0) & (self.My != 0)

    def run(self) -> Iterator[Check]:
        combined = (self.N > 0) & (self.My != 0)
        grade_class = classify(self.work.silent(), self.member.section, self.fy, self.N, self.My)
        plastic = combined & (grade_class.max(axis=0) <= 2)
        for check in super().run():
            yield check._replace(applies=check.applies & ~plastic) if check.clause.endswith("6.2.9") else check
        refuse_slender(self.member, self.grade_class)
        if plastic.any():
            model, work = self.resistances.model, self.work
            resistance = _design_moment(work, model.plastic_moment_beside(self.fy, self.N), self.settings.gamma_M0)
            self.work.refuse(plastic & (resistance <= 0), "N", "{:g} kN leaves no moment by Yared 7.5.", self.N / 1e3)
            moment = np.abs(self.My) * self.diagram.extremes(self.start, self.finish)[0]
            action = _total_moment(work, moment, self.N, model.delta_pl)
            check = governing("Combined bending and axial force", "Yared eq. 8.32", plastic, action, resistance, "kNm")
            yield check.recorded(self.work, "MEd", "MN,Rd")
