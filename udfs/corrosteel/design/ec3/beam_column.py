"""Members in compression, with or without bending: EN 1993-1-1 6.3.1, and 6.3.3 with annex B."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from corrosteel.design.ec3.buckling_curves import curve_names, flexural_imperfections, reduction_factor
from corrosteel.design.ec3.cross_section import compressed_area, minor_modulus
from corrosteel.design.ec3.lateral_torsional import LateralTorsional
from corrosteel.design.ec3.member import Member
from corrosteel.mechanics.column_buckling import CriticalForces
from corrosteel.mechanics.members import Members
from corrosteel.working.keeping import Array, Working


class Strut(NamedTuple):
    """Slenderness and resistance under a force through the centroid. The z values cover torsional modes too."""

    slenderness_y: Array
    slenderness_z: Array
    about_y: Array
    about_z: Array


def may_have_thick_welds(members: Members) -> Array:
    """The boxes to which table 6.2 gives curve c if their welds are thick."""
    stocky = (members.b < 30 * members.tf) & (members.h < 30 * members.tw)
    return stocky & (members.is_box and members.fabrication == "welded")


def strut(member: Member, area: Array, forces: CriticalForces, label: str = "") -> Strut:
    """Eq. 6.47 to 6.53, with the area of the weakest stretch. Torsional modes take the curve about z: 6.3.1.4(3)."""
    work, squash = member.work, area.min(axis=0) * member.steel.fy
    alphas = flexural_imperfections(member.members, member.steel, member.settings)
    work.remark(
        may_have_thick_welds(member.members),
        "If this box has thick welds (a > tf/2), table 6.2 gives it curve c: say so with the option curve.",
    )
    slendernesses, resistances = [], []
    for axis, critical, alpha in zip("yz", (forces.y, np.minimum(forces.z, forces.torsional)), alphas, strict=True):
        slenderness = np.sqrt(squash / critical)
        chi = reduction_factor(slenderness, alpha)
        slendernesses.append(slenderness)
        resistances.append(chi * squash / member.settings.gamma_M1)
        if work.recording:
            work.record(f"curve, {axis}", curve_names(alpha), "", "EN 1993-1-1 table 6.2, or given")
            work.record(f"λ{axis}{label}", slenderness, "", "√(A fy/Ncr), EN 1993-1-1 6.3.1.2 and 6.3.1.4")
            work.record(f"χ{axis}{label}", chi, "", "EN 1993-1-1 eq. 6.49")
            work.record(f"Nb,{axis},Rd{label}", resistances[-1], "kN", "EN 1993-1-1 eq. 6.47 or 6.48")
    return Strut(*slendernesses, *resistances)


def equivalent_moment_factor(load: str, psi: Array, length_share: Array = 1.0) -> Array:
    """Cm of table B.3, for a buckling length that is `length_share` of the span.

    A shorter length sees a more even part of the diagram. A longer one means sway, for which Cm is at least 0.9.
    """
    if load == "moments":
        factor = np.maximum(1 - 0.4 * (1 - psi) * np.minimum(length_share, 1.0), 0.4)
    else:
        factor = np.where(length_share < 1, 1.0, 0.95 if load == "udl" else 0.9)
    return np.where(length_share > 1, np.maximum(factor, 0.9), factor)


class _Moment(NamedTuple):
    """Applied and eccentric moments over their resistances. The eccentric one is uniform, so its Cm is 1."""

    applied: Array
    eccentric: Array

    def weighted(self, Cm: Array) -> Array:
        return Cm * self.applied + self.eccentric


class BeamColumn:
    """Eq. 6.61 and 6.62 for one class in each stretch. `forces` is None when no member is in compression."""

    def __init__(
        self, lateral: LateralTorsional, forces: CriticalForces | None, grade_class: Array, label: str = ""
    ) -> None:
        self.lateral, self.member, self.grade_class = lateral, lateral.member, grade_class
        member = self.member
        if forces and grade_class is member.compression_class:
            self.area = member.compressed_area
        else:
            self.area = compressed_area(member.work, member.section, member.steel.fy, grade_class)
        self.strut = (
            Strut(1.0, 1.0, np.inf, np.inf) if forces is None else strut(self.member, self.area.A, forces, label)
        )
        self.compressed = forces is not None

    def modulus(self, sense: Array, label: str) -> Array:
        return self.member.modulus(self.grade_class, sense, label)

    @cached_property
    def minor_resistance(self) -> Array:
        member = self.member
        modulus = minor_modulus(member.work, member.section, member.steel.fy, self.grade_class)
        return modulus.min(axis=0) * member.steel.fy / member.settings.gamma_M1

    @cached_property
    def eccentric_per_force(self) -> tuple[Array, Array, Array]:
        """ΔM/MRd for a unit force: with the diagram's main sense, against it, and about z.

        The largest shift of any stretch is taken to act over the whole length.
        """
        if not self.compressed:
            return 0.0, 0.0, 0.0
        terms = []
        for sense, label in ((self.lateral.diagram.sense, ", with My"), (-self.lateral.diagram.sense, ", against My")):
            shift = np.maximum(-sense * self.area.zc, 0.0).max(axis=0)
            if shift.any():
                self.member.work.record(
                    "eN,y", shift, "mm", f"ΔMy = N eN, {'sagging' if np.all(sense > 0) else 'hogging'}"
                )
                label = ", ΔMy" + (label if self.member.members.is_stepped else "")
                shift = shift / self.lateral.resistance(self.modulus(sense, label).min(axis=0), label, sense)
            terms.append(shift)
        sideways = np.abs(self.area.yc).max(axis=0)
        if sideways.any():
            self.member.work.record("eN,z", sideways, "mm", "ΔMz = N eN")
            sideways = sideways / self.minor_resistance
        return terms[0], terms[1], sideways

    def _interaction_factors(self, ny: Array, nz: Array) -> tuple[Array, Array, Array]:
        """kyy/Cmy, kzz/Cmz, and whether the section is plastic: table B.1."""
        plastic = self.grade_class.max(axis=0) <= 2
        slender_y, slender_z = np.minimum(self.strut.slenderness_y, 1.0), np.minimum(self.strut.slenderness_z, 1.0)
        plastic_z = slender_z - 0.2 if self.member.members.is_box else 2 * slender_z - 0.6
        return (
            1 + ny * np.where(plastic, slender_y - 0.2, 0.6 * slender_y),
            1 + nz * np.where(plastic, plastic_z, 0.6 * slender_z),
            plastic,
        )

    def _kzy(self, nz: Array, CmLT: Array, plastic: Array) -> Array:
        """Table B.2."""
        slenderness = self.strut.slenderness_z
        kzy = 1 - np.where(plastic, 0.1, 0.05) * np.minimum(slenderness, 1.0) * nz / (CmLT - 0.25)
        return np.where(plastic & (slenderness < 0.4) & (nz > 0), np.minimum(0.6 + slenderness, kzy), kzy)

    def utilisations(self, work: Working, N: Array, major_ratio: Array, Mz: Array) -> tuple[Array, Array]:
        """The left sides of eq. 6.61 and 6.62. `major_ratio` is |My|/Mb,Rd, and N is not negative."""
        settings, diagram, L = self.member.settings, self.lateral.diagram, self.lateral.L
        ny, nz = N / self.strut.about_y, N / self.strut.about_z
        # The factors are not meant for a member that N alone overloads.
        held_z = np.minimum(nz, 1.0)
        growth_y, growth_z, plastic = self._interaction_factors(np.minimum(ny, 1.0), held_z)
        psi = 1.0 if settings.envelope else diagram.psi
        Cmy = equivalent_moment_factor(diagram.load, psi, 1.0 if settings.Ly is None else settings.Ly / L)
        Cmz = equivalent_moment_factor("moments", settings.psi_z, 1.0 if settings.Lz is None else settings.Lz / L)
        CmLT = equivalent_moment_factor(diagram.load, psi)
        with_main, against_main, sideways = self.eccentric_per_force
        minor = _Moment(np.abs(Mz) / self.minor_resistance if np.any(Mz) else 0.0, N * sideways)
        minor_term = growth_z * minor.weighted(Cmz)
        kyz_over_kzz, kzy_over_kyy = np.where(plastic, 0.6, 1.0), np.where(plastic, 0.6, 0.8)
        in_plane = out_of_plane = 0.0
        for major in (
            _Moment(major_ratio * diagram.reversed_share, N * against_main),
            _Moment(major_ratio, N * with_main),
        ):
            total, term = major.weighted(1.0), growth_y * major.weighted(Cmy)
            kzy = self._kzy(held_z, np.where(total > 0, major.weighted(CmLT) / total, 1.0), plastic)
            in_plane = np.maximum(in_plane, term)
            out_of_plane = np.maximum(out_of_plane, np.where(self.twists, kzy * total, kzy_over_kyy * term))
        about_y, about_z = (ny, in_plane, kyz_over_kzz * minor_term), (nz, out_of_plane, minor_term)
        if work.recording:
            kyy, kzz = Cmy * growth_y, Cmz * growth_z
            kzy = np.where(self.twists, kzy, kzy_over_kyy * kyy)
            factors = {"kyy": kyy, "kyz": kyz_over_kzz * kzz, "kzy": kzy, "kzz": kzz}
            self._record(work, {"Cmy": Cmy, "Cmz": Cmz, "CmLT": CmLT}, factors, {"6.61": about_y, "6.62": about_z})
        return sum(about_y), sum(about_z)

    @property
    def twists(self) -> Array:
        """Table B.2 is for open sections that are free to twist."""
        return self.lateral.susceptible & (not self.member.members.is_box)

    def _record(
        self, work: Working, Cm: dict[str, Array], factors: dict[str, Array], terms: dict[str, tuple[Array, ...]]
    ) -> None:
        for symbol, value in Cm.items():
            work.record(symbol, value, "", "EN 1993-1-1 table B.3; 1 for the moments of the centroid's shift")
        for symbol, value in factors.items():
            work.record(symbol, value, "", f"EN 1993-1-1 table B.{2 if symbol == 'kzy' and self.twists.all() else 1}")
        for equation, its_terms in terms.items():
            source = f"EN 1993-1-1 eq. {equation}, with any moment of the shift"
            for action, term in zip(("N", "My", "Mz"), its_terms, strict=True):
                work.record(f"{action} term, {equation}", term, "", source)
        section = self.member.section
        work.remark(
            self.member.members.is_stepped | (section.elastic.zc != 0) | (section.elastic.yc != 0),
            "Beyond its scope: 6.3.3 and annex B are for uniform, doubly symmetric members, and this one is not.",
        )

    def axial_resistance(self) -> Array:
        """The force on the as-new axis at which eq. 6.61 or 6.62 reaches 1."""
        work = self.member.work
        force = np.minimum(self.strut.about_y, self.strut.about_z)
        if not any(np.any(term) for term in self.eccentric_per_force):
            return force
        for _ in range(60):
            utilisation = np.maximum(*self.utilisations(work.silent(), force, 0.0, 0.0))
            unsettled = np.abs(utilisation - 1) > 1e-11
            if not unsettled.any():
                break
            # Utilisation grows a little faster than the force.
            force = np.where(unsettled, force / utilisation**0.9, force)
        if work.recording:
            self.utilisations(work, force, 0.0, 0.0)
        return force
