"""Lateral-torsional buckling, EN 1993-1-1 6.3.2."""

from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from corrosteel.design.ec3.buckling_curves import curve_names, lateral_imperfection, reduction_factor
from corrosteel.design.ec3.cross_section import minor_modulus
from corrosteel.design.ec3.distortion import distortion_factor, torsion_lost
from corrosteel.design.ec3.member import Member, weakest
from corrosteel.design.ltb_thesis import published_critical_moment
from corrosteel.design.settings import Settings
from corrosteel.mechanics.lateral_buckling import (
    Beam,
    critical_moment,
    least_critical_moment,
    prismatic_critical_moment,
)
from corrosteel.mechanics.lateral_buckling import uniform_critical_moment as closed_form
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

# No option has this value: it is the verdict's worse reading of a thinned web.
ESTIMATED = "estimated"


def tabulated_kc(diagram: MomentDiagram) -> Array:
    """EN 1993-1-1 table 6.6."""
    return 1 / (1.33 - 0.33 * diagram.psi) if diagram.load == "moments" else 0.94 if diagram.load == "udl" else 0.86


def _load_height(work: Working, members: Members, section: Section, settings: Settings) -> Array:
    level = "top" if settings.load_level is None else settings.load_level
    if not isinstance(level, str):
        work.refuse(
            np.abs(level) > 5 * members.h,
            "load_level",
            "{:g} is more than five depths from the centroid. Give it in mm above the as-new centroid.",
            level,
        )
        return level
    if level == "centre":
        return section.warping.zs
    return section.plates.top.high.max(axis=0) if level == "top" else section.plates.bottom.low.min(axis=0)


def _beam(section: Section, settings: Settings, height: Array = 0.0) -> Beam:
    E, G = settings.moduli()
    return Beam(
        E * section.elastic.free_Iz, G * section.It, E * section.warping.Iw, section.zj, section.warping.zs, height
    )


def free_length(work: Working, L: Array, settings: Settings) -> Array:
    """Ends that let the member buckle over more than L as a column let it do so as a beam."""
    length = reduce(np.maximum, (x for x in (settings.Lz, settings.LT) if x is not None), L)
    work.warn(length > L, "Lateral-torsional buckling takes the longest of L, Lz and LT.")
    return length


def uniform_moment_critical(members: Members, section: Section, L: Array, sense: Array, settings: Settings) -> Array:
    return critical_moment(_beam(section, settings), members.ends, L, MomentDiagram(sense=sense))


def _by_beam_theory(
    work: Working, members: Members, section: Section, L: Array, diagram: MomentDiagram, settings: Settings
) -> Array:
    section.record_torsional(work)
    work.record("zj", section.zj, "mm", "monosymmetry: positive when the top flange is the larger")
    if settings.envelope:
        heights = [_load_height(work, members, section, replace(settings, load_level=at)) for at in ("top", "bottom")]
        least = [least_critical_moment(_beam(section, settings, height), L)[0] for height in heights]
        return np.minimum(*least) * (1.0 if settings.C1 is None else np.minimum(settings.C1, 1.0))
    if settings.C1 is not None:
        critical = uniform_moment_critical(members, section, L, diagram.sense, settings)
        if np.any(diagram.reversed_share):
            # A tabulated C1 knows nothing of a weaker flange under the reversed moment.
            other = uniform_moment_critical(members, section, L, -diagram.sense, settings)
            critical = np.minimum(critical, other / diagram.reversed_share)
        critical = settings.C1 * critical
        work.record("Mcr", critical, "kNm", "the given C1 times Mcr under uniform moment")
        return critical
    height = 0.0
    if diagram.load != "moments":
        height = _load_height(work, members, section, settings)
        work.record("za", height, "mm", "load above the as-new centroid")
        work.warn(
            (diagram.sense < 0) & (height > section.warping.zs),
            "In hogging the load acts upwards, so above the shear centre it steadies the beam.",
        )
    critical = critical_moment(_beam(section, settings, height), members.ends, L, diagram)
    how = "stepped beam, by beam elements" if members.is_stepped else "thin-walled beam theory"
    work.record("Mcr", critical, "kNm", f"{how}; fork supports, with the monosymmetry term")
    return critical


def _by_thinning(
    members: Members, section: Section, L: Array, critical: Array, diagram: MomentDiagram, settings: Settings
) -> Array:
    """The factor by which the loss from the web may lower Mcr. The standard accepts a new web as straight."""
    if members.is_box:
        return 1.0
    shear = (MomentDiagram("udl") if settings.envelope else diagram).peak_shear(critical, L)
    thinned, new = (
        distortion_factor(section, tw, members.ends, L, critical, shear, settings)
        for tw in (section.plates.thinnest_web, members.tw)
    )
    return thinned / new


def elastic_critical_moment(
    work: Working, members: Members, section: Section, L: Array, diagram: MomentDiagram, settings: Settings
) -> Array:
    """Mcr, as the peak of the moment diagram."""
    critical = _by_beam_theory(work, members, section, L, diagram, settings)
    if work.listening and not members.is_box:
        work.warn(
            torsion_lost(section, section.plates.thinnest_web, L, settings) > 0.05,
            "The web is thin enough to distort, which beam theory and EN 1993-1-1 leave out: Mcr may be too high.",
        )
    if settings.distortion == ESTIMATED:
        return critical / _by_thinning(members, section, L, critical, diagram, settings)
    return critical


class LateralTorsional:
    """The buckling resistance of a batch of beams, for whichever modulus their class gives."""

    def __init__(self, member: Member, L: Array, diagram: MomentDiagram, by_thesis: bool = False) -> None:
        self.member, self.L, self.diagram, self.by_thesis = member, L, diagram, by_thesis
        members, settings = member.members, member.settings
        self.free_length = free_length(member.work, L, settings)
        # 6.3.2.1(2): neither a restrained beam nor a square box buckles this way.
        self.susceptible = np.where(members.is_box, members.h > members.b, True) & (not settings.restrained)

    @cached_property
    def critical(self) -> Array:
        member = self.member
        if self.by_thesis:
            return published_critical_moment(
                member.work, member.members, member.section, self.free_length, member.settings
            )
        return elastic_critical_moment(
            member.work, member.members, member.section, self.free_length, self.diagram, member.settings
        )

    @property
    def distortion(self) -> Array:
        member = self.member
        if not self.susceptible.any():
            return 1.0
        return _by_thinning(
            member.members, member.section, self.free_length, self.critical, self.diagram, member.settings
        )

    @cached_property
    def kc(self) -> Array:
        """Table 6.6, but no lower than 1/√C1 of the diagram alone: equal flanges, and the load at the shear centre."""
        member, settings = self.member, self.member.settings
        C1 = settings.C1
        if C1 is None:
            beam = Beam(*_beam(member.section, settings)[:3])
            C1 = (
                prismatic_critical_moment(beam, self.free_length, self.diagram)
                / closed_form(beam, self.free_length, 1.0)
            ).min(axis=0)
        # A C1 that is given alone stands for a diagram that has no row in the table, whose least value is 0.6.
        by_c1_alone = settings.C1 is not None and settings.load == "moments" and "psi" not in settings.stated
        kc = np.clip(1 / np.sqrt(C1), 0.6 if by_c1_alone else tabulated_kc(self.diagram), 1.0)
        member.work.record("C1", C1, "", "of the moment diagram")
        member.work.record("kc", kc, "", "EN 1993-1-1 table 6.6, and no lower than 1/√C1")
        return kc

    def _reduction(self, work: Working, moment: Array, critical: Array, uniform: bool, label: str) -> Array:
        members, settings = self.member.members, self.member.settings
        slenderness, alpha = np.sqrt(moment / critical), lateral_imperfection(members, settings)
        rolled = settings.ltb == "rolled" and not members.is_box
        if work.recording:
            work.record("curve, LT", curve_names(alpha), "", f"EN 1993-1-1 table {6.5 if rolled else 6.4}, or given")
            work.record(f"λLT{label}", slenderness, "", "√(Wy fy/Mcr), EN 1993-1-1 6.3.2.2(1)")
            work.remark(settings.ltb == "rolled" and not rolled, "6.3.2.3 is for I-sections, so a box takes 6.3.2.2.")
        if not rolled:
            chi = reduction_factor(slenderness, alpha)
            work.record(f"χLT{label}", chi, "", "EN 1993-1-1 eq. 6.56")
            return chi
        f = (
            1.0
            if uniform or settings.envelope
            else np.minimum(1 - 0.5 * (1 - self.kc) * (1 - 2 * (slenderness - 0.8) ** 2), 1.0)
        )
        chi = np.minimum(reduction_factor(slenderness, alpha, 0.4, 0.75) / f, 1 / np.maximum(slenderness**2, 1.0))
        work.record(f"f{label}", f, "", "EN 1993-1-1 6.3.2.3(2)")
        work.record(f"χLT{label}", chi, "", "EN 1993-1-1 eq. 6.57 and 6.58")
        work.remark(
            members.is_stepped | (self.member.section.warping.zs != 0),
            "Beyond its scope: 6.3.2.3 is for uniform rolled or equivalent welded sections with equal flanges.",
        )
        return chi

    @cached_property
    def _sideways_flexibility(self) -> Array:
        """A one-sided patch makes My bend the beam sideways, and makes a central load twist it.

        Both count as a moment about z, in the linear interaction of eq. 6.62. This is that moment over My Wz.
        """
        member, section = self.member, self.member.section
        if section.plates.symmetric or member.members.is_box:
            return 0.0
        share = np.abs(section.elastic.Iyz) / section.elastic.Iy
        if self.diagram.load != "moments":
            share = share + 2 * np.abs(section.warping.ys) / section.plates.web_height
        member.work.record("Mz/My", share, "", "|Iyz|/Iy, and 2|ys|/hw under a transverse load: added as in eq. 6.62")
        return (share / minor_modulus(member.work.silent(), section, member.steel.fy)).max(axis=0)

    def resistance(self, modulus: Array, label: str = "", uniform_sense: Array = None) -> Array:
        """Mb,Rd of eq. 6.55: under the member's diagram, or under a uniform moment of `uniform_sense`."""
        member, settings, work = self.member, self.member.settings, self.member.work
        fy, uniform = member.steel.fy, uniform_sense is not None
        if self.susceptible.any() or self.by_thesis:
            if uniform:
                critical = uniform_moment_critical(
                    member.members, member.section, self.free_length, uniform_sense, settings
                )
            else:
                critical = self.critical
            chi = self._reduction(work, modulus * fy, critical, uniform, label)
            modulus = np.where(self.susceptible, 1 / (1 / (chi * modulus) + self._sideways_flexibility), modulus)
            work.remark(
                member.members.is_stepped, "The slenderness is from the stepped beam's Mcr and its weakest section."
            )
        else:
            work.record("χLT", 1.0, "", "not susceptible: EN 1993-1-1 6.3.2.1(2)")
        resistance = modulus * fy / settings.gamma_M1
        work.record(f"Mb,Rd{label}", resistance, "kNm", "EN 1993-1-1 eq. 6.55")
        return resistance

    def in_bending(self) -> Array:
        _, modulus, reversed_modulus = self.member.bending_moduli(self.diagram)
        return self.resistance(weakest(self.diagram, modulus, reversed_modulus))
