"""The CSM check of a batch of members, by the fibre model (Jyoti eq. 15 to 19) or by the design equations."""

from functools import cached_property

import numpy as np

from corrosteel.design.constants import record_elastic
from corrosteel.design.csm.base_curve import LARGEST_STRAIN_RATIO, SLENDER, section_slenderness, strain_ratio
from corrosteel.design.csm.design_equations import DesignSurface, limiting_stress, refuse_unsymmetric
from corrosteel.design.csm.roots import last_safe
from corrosteel.design.ec3.classification import sideways_senses
from corrosteel.design.grades import steel_of
from corrosteel.design.settings import Settings
from corrosteel.mechanics.fibres import Material, strain_limited_failure
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

CURVE_POINTS = 19
# The design equations overshoot the fibre model by less than this on every section of the catalogue.
WORST_FIT = 0.06
RECONSTRUCTED = "The powers of eq. 20 and 21 are a reconstruction of the paper's table 1, not the printed table."


class ContinuousStrength:
    """Actions may have axes (points, 1) ahead of the one over the members."""

    def __init__(self, work: Working, members: Members, fy: str | Array, settings: Settings) -> None:
        self.work, self.members, self.fy, self.settings = work, members, fy, settings
        self.section = Section(members.plates)
        strength, E = steel_of(work, fy, members).fy, settings.moduli()[0]
        Esh = E / 100 if settings.Esh is None else settings.Esh
        work.refuse((Esh > 0) & (Esh < 10), "Esh", "{:g} is too small. Give it in MPa, not GPa or a share of E.", Esh)
        self.yield_strain, self.hardening, self.strength = strength / E, Esh / E, strength / settings.gamma_M0
        if settings.published:
            refuse_unsymmetric(work, self.section)
        record_elastic(work, self.section)
        work.record("εy", self.yield_strain, "", "fy/E")
        work.record("Esh", Esh, "MPa", "E/100, Jyoti section X" if settings.Esh is None else "given")
        work.record("γM0", settings.gamma_M0, "", "Jyoti eq. 9 and 14")
        work.remark(True, "A cross-section resistance: member buckling and shear are not checked.")
        work.remark(True, "The method counts on ductile steel. Pitting can take that away.")

    def _material(self, work: Working, actions: tuple[Array, Array, Array], label: str, searching: bool) -> Material:
        slenderness, argument = self.settings.slenderness, "slenderness"
        if slenderness is None:
            slenderness = section_slenderness(work, self.section, self.yield_strain, *actions, label)
            work.record(f"λp{label}", slenderness, "", "the most slender plate")
            argument = "section"
        elif work.recording:
            work.record("λp", slenderness, "", "given")
            own = section_slenderness(work.silent(), self.section, self.yield_strain, *actions).max()
            work.remark(slenderness < own, f"The given slenderness is below that of the most slender plate, {own:.3g}.")
        work.refuse(
            (slenderness > SLENDER) & (not searching),
            argument,
            f"the slenderness is {{:.3g}}. Above {SLENDER} a plate buckles before it yields, and the method does not"
            " apply. Use the class 4 check: NCRD_COR, MCRD_COR or UTIL_COR.",
            slenderness,
        )
        material = Material(np.asarray(self.hardening), strain_ratio(slenderness), LARGEST_STRAIN_RATIO)
        work.record(f"εcsm/εy{label}", material.compression_limit, "", "base curve, Jyoti eq. 8")
        work.record(
            f"fcsm{label}", limiting_stress(material) * self.strength * self.settings.gamma_M0, "MPa", "Jyoti eq. 9"
        )
        return material

    def _by_fibres(self, work: Working, material: Material, actions: tuple[Array, Array, Array], label: str) -> Array:
        needed, strain = strain_limited_failure(self.section, material, *actions)
        work.refuse(np.isnan(needed), "section", "the fibre model found no equilibrium. Use UTIL_COR.")
        if work.recording:
            for symbol, value, meaning in (
                ("εA", strain.at_origin, "at the as-new centroid"),
                ("εB", strain.per_z * self.members.h / 2, "from bending about y, at h/2"),
                ("εC", strain.per_y * self.members.b / 2, "from bending about z, at b/2"),
            ):
                work.record(f"{symbol}/εy{label}", np.round(value, 6), "", f"strain {meaning}, Jyoti eq. 15")
            for symbol, action, unit, equation in zip(
                ("N", "My", "Mz"), actions, ("kN", "kNm", "kNm"), (17, 18, 19), strict=True
            ):
                if np.any(action):
                    at_limit = action * self.strength / needed
                    work.record(f"{symbol} at the limit{label}", at_limit, unit, f"Jyoti eq. {equation}, over γM0")
        return needed

    def _by_design_equations(self, work: Working, material: Material, N: Array, My: Array, Mz: Array) -> Array:
        work.refuse(N < 0, "N", '"published" covers compression only, and this is tension. Use "rigorous".')
        surface = DesignSurface(self.section, material)
        surface.refuse_uncovered(work, My, Mz)
        needed = surface.needed(N, My, Mz)
        if work.recording and needed.all():
            surface.record(work, self.section, self.strength, (N / needed, My / needed, Mz / needed))
            work.remark(np.count_nonzero(np.hstack([N, My, Mz])) > 1, RECONSTRUCTED)
        return needed

    def _refuse_poor_fit(self, work: Working, by_equations: Array, by_fibres: Array) -> None:
        """The paper does not say to which proportions its equations were fitted, so the fit itself sets their range."""
        excess = np.round(by_fibres / by_equations - 1, 6)
        work.record("residual", -100 * excess, "%", "against the fibre model, Jyoti section IX; negative is unsafe")
        work.refuse(
            excess > WORST_FIT,
            "method",
            '"published" gives {:.1%} more than the fibre model to which it was fitted, so these proportions are'
            ' outside its range. Use "rigorous".',
            excess,
        )

    def _utilisation(self, work: Working, N: Array, My: Array, Mz: Array, searching: bool = False) -> Array:
        worst: Array = 0.0
        for sense in sideways_senses(self.section, Mz):
            actions, label = (N, My, sense * np.abs(Mz)), "" if sense > 0 else ", Mz reversed"
            material = self._material(work, actions, label, searching)
            if self.settings.published:
                needed = self._by_design_equations(work, material, *actions)
                if not searching:
                    self._refuse_poor_fit(work, needed, self._by_fibres(work.silent(), material, actions, label))
            else:
                needed = self._by_fibres(work, material, actions, label)
            worst = np.maximum(worst, needed.max(axis=-2, keepdims=True))
        return worst / self.strength

    def _held_to_new(self, N: Array, My: Array, Mz: Array) -> Array:
        """As UTIL_CSM gives it, for a search."""
        each = (self, self._as_new) if self._as_new else (self,)
        return np.max([one._utilisation(self.work.silent(), N, My, Mz, searching=True) for one in each], axis=0)

    @cached_property
    def _as_new(self) -> "ContinuousStrength | None":
        if not self.members.damaged or self.settings.published:
            return None
        return ContinuousStrength(self.work.silent(), self.members.as_new, self.fy, self.settings)

    def _warn_of_tension(self, N: Array) -> None:
        self.work.remark(
            N < 0, "Tension is beyond the paper: the strain is held to 15 εy, and fracture at fu is not checked."
        )

    def utilisation(self, N: Array, My: Array, Mz: Array) -> Array:
        """The actions over those in the same proportions that reach the surface, in the governing stretch."""
        self._warn_of_tension(N)
        return self._utilisation(self.work, N, My, Mz)[0]

    def curve(self, N: Array) -> tuple[Array, Array]:
        """My and Mz, as (points, members), at which the utilisation beside N is 1. They run from My to Mz alone.

        The slenderness follows the stresses, so each point has its own.
        """
        work, section, quiet = self.work, self.section, self.work.silent()
        alone = self._held_to_new(N, 0.0, 0.0)
        if (alone > 1 + 1e-9).any():
            self._material(quiet, (N * (alone > 1 + 1e-9), 0.0, 0.0), "", searching=False)
        work.refuse(
            alone > 1 + 1e-9,
            "N",
            "{:g} kN alone exceeds the CSM resistance, {:.5g} kN, so no moment is left. N is in kN.",
            N / 1e3,
            np.abs(N) / alone / 1e3,
        )
        # Even steps round a quarter circle in M/Mpl, with exact zeros at its ends.
        sines = np.sin(np.linspace(0.0, np.pi / 2, CURVE_POINTS))[:, None, None]
        My = sines[::-1] * self.settings.sense * section.Wpl_y.min(axis=0) * self.strength
        Mz = sines * section.Wpl_z.min(axis=0) * self.strength
        # No moment exceeds that of the greatest stress acting on the whole area at the farthest corner.
        force = section.elastic.A.min(axis=0) * self.strength * (1 + self.hardening * LARGEST_STRAIN_RATIO)
        beyond = force / 2 / np.maximum(np.abs(My) / self.members.h, Mz / self.members.b)
        size = last_safe(lambda size: self._held_to_new(N, size * My, size * Mz) - 1, beyond, 1e-11)
        My, Mz = size * My + 0.0, size * Mz
        self._utilisation(quiet, N, My, Mz)
        if work.recording:
            self._warn_of_tension(N)
            work.remark(self.settings.published, RECONSTRUCTED)
            for end, label, axis in ((0, ", My alone", "My"), (-1, ", Mz alone", "Mz")):
                self._material(work, (N, My[end], Mz[end]), label, searching=False)
                work.record(f"{axis} alone", My[end] + Mz[end], "kNm", "beside N, where UTIL_CSM is 1")
        return My[:, 0], Mz[:, 0]
