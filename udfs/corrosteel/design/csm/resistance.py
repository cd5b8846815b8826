"""The CSM check of a batch of members, by the fibre model (Jyoti eq. 15 to 19) or by the design equations."""

from functools import cached_property

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.design.constants import record_elastic
from corrosteel.design.csm.base_curve import (
    LARGEST_STRAIN_RATIO,
    SLENDER,
    Actions,
    Limit,
    section_slenderness,
    strain_ratio,
)
from corrosteel.design.csm.by_fibres import utilisation_by_fibres
from corrosteel.design.csm.design_equations import DesignSurface, refuse_unsymmetric
from corrosteel.design.csm.material import hardening_steel, limiting_stress
from corrosteel.design.csm.roots import last_safe
from corrosteel.design.ec3.classification import sideways_senses
from corrosteel.design.grades import steel_of
from corrosteel.design.settings import Settings
from corrosteel.design.working.clauses import Quantity
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.mechanics.members import Members

CURVE_POINTS = 19
# The design equations overshoot the fibre model by less than this on every section of the catalogue.
WORST_FIT = 0.06
RECONSTRUCTED = "The powers of eq. 20 and 21 are a reconstruction of the paper's table 1, not the printed table."

_SLENDERNESS = Quantity("λp", "Slenderness of the cross-section", "", "the most slender plate")
_RESIDUAL = Quantity(
    "residual",
    "Margin of the design equations",
    "%",
    "against the fibre model, Jyoti section IX; negative is unsafe",
)
_WORST = Quantity("U", "Utilisation: the greatest of those above", "", "the worst case", Role.DETAIL)
_LEAST = Quantity("Rd", "Resistance: the least of those above", "{unit}", "the worst case", Role.DETAIL)
_ALONE = Quantity(
    "{moment} alone", "Moment that the section can carry, by search", "kNm", "beside N, where UTIL_CSM is 1"
)


class ContinuousStrength:
    """Actions may have axes (points, 1) ahead of the one over the members."""

    def __init__(self, work: Working, members: Members, fy: str | Floats, settings: Settings) -> None:
        self.work, self.members, self.section, self.fy, self.settings = work, members, members.section, fy, settings
        strength = steel_of(work, fy, members).fy
        record_elastic(work, self.section)
        self.steel = hardening_steel(work, strength, settings)
        if settings.published:
            refuse_unsymmetric(work, self.section)
        work.remark(True, "A cross-section resistance: member buckling and shear are not checked.")
        work.remark(True, "The method counts on ductile steel. Pitting can take that away.")

    def _limit(self, work: Working, actions: Actions, case: str = "", searching: bool = False) -> Limit:
        steel, slenderness, argument = self.steel, self.settings.slenderness, "slenderness"
        about = work.about(case)
        if slenderness is None:
            work.begin("Slenderness of the plates" + f", {case}" * bool(case))
            slenderness = section_slenderness(work, self.section, steel.yield_strain, actions, case)
            work.begin("Limiting strain")
            _SLENDERNESS(about, slenderness)
            argument = "section"
        elif work.recording:
            work.begin("Limiting strain")
            _SLENDERNESS(work.about(source="given"), slenderness)
            own = section_slenderness(work.silent(), self.section, steel.yield_strain, actions).max()
            work.remark(slenderness < own, f"The given slenderness is below that of the most slender plate, {own:.3g}.")
        work.refuse(
            (slenderness > SLENDER) & (not searching),
            argument,
            f"the slenderness is {{:.3g}}. Above {SLENDER} a plate buckles before it yields, and the method does not"
            " apply. Use the class 4 check: NCRD_COR, MCRD_COR or UTIL_COR.",
            slenderness,
        )
        ratio = strain_ratio(about, slenderness)
        return Limit(ratio, limiting_stress(about, steel.fy, steel.Esh, steel.E, ratio))

    def _by_design_equations(self, work: Working, limit: Limit, actions: Actions, are_real: bool) -> Floats:
        work.refuse(actions[0] < 0, "N", '"published" covers compression only, and this is tension. Use "rigorous".')
        work.remark(work.recording and np.count_nonzero(np.hstack(actions)) > 1, RECONSTRUCTED)
        return DesignSurface(work, self.section, self.steel, limit, actions).utilisation(are_real)

    def _refuse_poor_fit(self, work: Working, limit: Limit, actions: Actions, by_equations: Floats) -> None:
        """The paper does not say to which proportions its equations were fitted, so the fit itself sets their range."""
        by_fibres = utilisation_by_fibres(work.silent(), self.members, self.steel, limit, actions)
        excess = np.round(by_fibres / by_equations - 1, 6)
        work.begin("Range of the equations")
        _RESIDUAL(work, -100 * excess)
        work.refuse(
            excess > WORST_FIT,
            "method",
            '"published" gives {:.1%} more than the fibre model to which it was fitted, so these proportions are'
            ' outside its range. Use "rigorous".',
            excess,
        )

    def _utilisation(
        self, work: Working, N: Real, My: Real, Mz: Real, searching: bool = False, are_real: bool = True
    ) -> Floats:
        worst = np.zeros(1)
        for sense in sideways_senses(self.section, Mz):
            actions, case = (N, My, sense * np.abs(Mz)), "" if sense > 0 else "Mz reversed"
            limit = self._limit(work, actions, case, searching)
            if self.settings.published:
                found = self._by_design_equations(work, limit, actions, are_real)
                if not searching:
                    self._refuse_poor_fit(work, limit, actions, found)
            else:
                found = utilisation_by_fibres(work.about(case), self.members, self.steel, limit, actions, are_real)
            worst = np.maximum(worst, found.max(axis=-2, keepdims=True))
        return worst

    def _held_to_new(self, N: Real, My: Real, Mz: Real) -> Floats:
        """As UTIL_CSM gives it, for a search."""
        each = (self, self._as_new) if self._as_new else (self,)
        return np.max([one._utilisation(self.work.silent(), N, My, Mz, searching=True) for one in each], axis=0)

    @cached_property
    def _as_new(self) -> "ContinuousStrength | None":
        if not self.members.damaged or self.settings.published:
            return None
        return ContinuousStrength(self.work.silent(), self.members.as_new, self.fy, self.settings)

    def _warn_of_tension(self, N: Floats) -> None:
        self.work.remark(
            N < 0, "Tension is beyond the paper: the strain is held to 15 εy, and fracture at fu is not checked."
        )

    def utilisation(self, N: Floats, My: Floats, Mz: Floats) -> Floats:
        """The actions over those in the same proportions that reach the surface, in the governing stretch."""
        self._warn_of_tension(N)
        return self._worst_case(_WORST, self.work, Mz, self._utilisation(self.work, N, My, Mz)[0])

    def resistance(self, N: float = 0.0, My: float = 0.0, Mz: float = 0.0) -> Floats:
        """To the one action that is given as 1 or -1."""
        least = 1 / self._utilisation(self.work, N, My, Mz, are_real=False)[0]
        return self._worst_case(_LEAST, self.work.naming(unit="kN" if N else "kNm"), Mz, least)

    def _worst_case(self, step: Quantity, work: Working, Mz: Real, value: Floats) -> Floats:
        if work.recording and (self.members.is_stepped or sideways_senses(self.section, Mz)[1:]):
            work.begin("Worst case")
            step(work, value)
        return value

    def curve(self, N: Floats) -> tuple[Floats, Floats]:
        """My and Mz, as (points, members), at which the utilisation beside N is 1. They run from My to Mz alone.

        The slenderness follows the stresses, so each point has its own.
        """
        work, section, quiet = self.work, self.section, self.work.silent()
        strength, hardening = self.steel.fy / self.steel.gamma_M0, self.steel.Esh / self.steel.E
        alone = self._held_to_new(N, 0.0, 0.0)
        if (alone > 1 + 1e-9).any():
            self._limit(quiet, (N * (alone > 1 + 1e-9), 0.0, 0.0))
        work.refuse(
            alone > 1 + 1e-9,
            "N",
            "{:g} kN alone exceeds the CSM resistance, {:.5g} kN, so no moment is left. N is in kN.",
            N / 1e3,
            np.abs(N) / alone / 1e3,
        )
        # Even steps round a quarter circle in M/Mpl, with exact zeros at its ends.
        sines = np.sin(np.linspace(0.0, np.pi / 2, CURVE_POINTS))[:, None, None]
        My = sines[::-1] * self.settings.sense * section.Wpl_y.min(axis=0) * strength
        Mz = sines * section.Wpl_z.min(axis=0) * strength
        # No moment exceeds that of the greatest stress acting on the whole area at the farthest corner.
        force = section.elastic.A.min(axis=0) * strength * (1 + hardening * LARGEST_STRAIN_RATIO)
        beyond = force / 2 / np.maximum(np.abs(My) / self.members.h, Mz / self.members.b)
        size = last_safe(lambda size: self._held_to_new(N, size * My, size * Mz) - 1, beyond, 1e-11)
        My, Mz = size * My + 0.0, size * Mz
        self._utilisation(quiet, N, My, Mz)
        if work.recording:
            self._warn_of_tension(N)
            work.remark(self.settings.published, RECONSTRUCTED)
            for end, moment in ((0, "My"), (-1, "Mz")):
                self._limit(work, (N, My[end], Mz[end]), f"{moment} alone")
                _ALONE(work.naming(moment=moment), My[end] + Mz[end])
        return My[:, 0], Mz[:, 0]
