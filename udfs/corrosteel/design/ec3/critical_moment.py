"""The elastic critical moment of a beam, with the closed form and the equivalent C1 that check it."""

from dataclasses import replace
from functools import reduce
from math import pi
from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Real, Truth
from corrosteel.design.constants import record_torsional
from corrosteel.design.ec3.distortion import distortion_factor, torsion_lost
from corrosteel.design.settings import Settings
from corrosteel.design.symbols import EndRatio, FreeLength, Modulus, Monosymmetry, ShearModulus
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.mechanics.lateral_buckling import Beam, critical_moment, least_critical_moment
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.mechanics.section import Section

# No option has this value: it is the verdict's worse reading of a thinned web.
ESTIMATED = "estimated"
LATERAL_TORSIONAL = "Lateral-torsional buckling"
# C2 and C3 of the three-factor formula, as in annex E of the Belgian annex to EN 1993-1-1. No result depends on them.
_FACTORS: dict[str, tuple[float, float]] = {"moments": (0.0, 1), "udl": (0.45, 0.525), "point": (0.59, 0.411)}
_FORMULA = "three-factor formula, fork supports"
_ZJ = Quantity("zj", "Monosymmetry", "mm", "monosymmetry: positive when the top flange is the larger")
_ZA = Quantity("za", "Level of the load", "mm", "load above the as-new centroid")
_EQUIVALENT = Quantity("C1,eq", "Equivalent C1, which gives the numerical Mcr", "", "from the eigenvalue", Role.SUPPORT)
Tabulated = Annotated[Real, Given("Tabulated factor for this load", "", _FORMULA, optional=True)]
Height = Annotated[Real, Given("Height above the as-new centroid", "mm", optional=True)]


@clause("kc{least}", "Correction factor", "", "EN 1993-1-1 table 6.6")
def tabulated_kc(psi: EndRatio, moments: bool, spread: bool) -> Real:
    return 1 / (1.33 - 0.33 * psi) if moments else 0.94 if spread else 0.86


def kc_of(work: Working, diagram: MomentDiagram) -> Real:
    return tabulated_kc(work, diagram.psi, diagram.load == "moments", diagram.load == "udl")


@clause(
    "C1,tab",
    "Check: C1 of this diagram for a uniform beam with equal flanges",
    "",
    "EN 1993-1-1 table 6.6",
    Role.DETAIL,
)
def _tabulated_C1(k_c_tab: Real) -> Real:
    return 1 / k_c_tab**2


@clause(
    "Iz,f", "Second moment about z, when free to deflect along z too", "mm⁴", "bending without symmetry", Role.SUPPORT
)
def _free_inertia(I_z: Floats, I_yz: Floats, I_y: Floats) -> Floats:
    return I_z - I_yz**2 / I_y


@clause("zk", "Lever of the load's height and of monosymmetry", "mm", _FORMULA, Role.SUPPORT)
def _lever(C_2: Tabulated, z_a: Height, z_s: Height, C_3: Tabulated, z_j: Monosymmetry, sagging: Truth) -> Floats:
    return np.where(sagging, C_2 * (z_a - z_s) - C_3 * z_j, C_3 * z_j - C_2 * (z_a - z_s))


@clause("Mcr{zero}", "Elastic critical moment{with_one}", "kNm", _FORMULA)
def _closed_form(
    E: Modulus,
    G: ShearModulus,
    I_z: Floats,
    I_t: Floats,
    I_w: Floats,
    L: FreeLength,
    z_k: Annotated[Floats, Given("Lever", "mm", optional=True)],
) -> Floats:
    return pi**2 * E * I_z / L**2 * (np.sqrt(I_w / I_z + L**2 * G * I_t / (pi**2 * E * I_z) + z_k**2) - z_k)


@clause("Mcr", "Elastic critical moment", "kNm", "the given C1 times Mcr under uniform moment")
def _by_factor(C_1: Annotated[Real, Given("Moment factor", "", "given")], M_cr_0: Floats) -> Floats:
    return C_1 * M_cr_0


@clause(
    "Mcr,0",
    "The lesser of it and that of the reversed moment",
    "kNm",
    "a tabulated C1 knows no weaker flange",
    Role.SUPPORT,
)
def _either_sense(M_cr_0: Floats, M_cr_r: Floats, psi: EndRatio) -> Floats:
    return np.minimum(M_cr_0, M_cr_r / np.maximum(-psi, 0.0))


def _by_formula(
    work: Working,
    section: Section,
    L: Floats,
    diagram: MomentDiagram,
    height: Real,
    settings: Settings,
    critical: Floats | None = None,
) -> Floats:
    """The least of the stretches. With `critical`, that is recorded, and the formula only where it gives the same."""
    elastic, lesser, (C2, C3) = section.elastic, work.aside(), _FACTORS[diagram.load]
    if elastic.Iyz.any():
        work = work.naming(I_z="Iz,f")
        _free_inertia(lesser, elastic.Iz, elastic.Iyz, elastic.Iy)
    lever = _lever(lesser, C2, height, section.warping.zs, C3, np.round(section.zj, 9), diagram.sense > 0)
    given = *settings.moduli(), elastic.free_Iz, section.It, section.warping.Iw, L, lever
    if critical is None:
        return _closed_form(work, *given).min(axis=0)
    _closed_form.explains(work, critical, *given)
    return critical


def _load_height(work: Working, members: Members, section: Section, settings: Settings) -> Real:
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


def beam_of(section: Section, settings: Settings, height: Real = 0.0) -> Beam:
    E, G = settings.moduli()
    return Beam(
        E * section.elastic.free_Iz, G * section.It, E * section.warping.Iw, section.zj, section.warping.zs, height
    )


def free_length(work: Working, L: Floats, settings: Settings) -> Floats:
    """Ends that let the member buckle over more than L as a column let it do so as a beam."""
    length = reduce(np.maximum, (x for x in (settings.Lz, settings.LT) if x is not None), L)
    work.warn(length > L, "Lateral-torsional buckling takes the longest of L, Lz and LT.")
    return length


def uniform_moment_critical(
    work: Working, members: Members, section: Section, L: Floats, sense: Real, settings: Settings
) -> Floats:
    diagram = MomentDiagram(sense=sense)
    critical = critical_moment(beam_of(section, settings), members.ends, L, diagram)
    if work.recording:
        source = "stepped beam, by beam elements" if members.is_stepped else ""
        _by_formula(work.aside(source=source), section, L, diagram, 0.0, settings, critical)
    return critical


def _record_numerical(
    work: Working,
    section: Section,
    L: Floats,
    diagram: MomentDiagram,
    height: Real,
    settings: Settings,
    critical: Floats,
) -> None:
    is_stepped = section.shape[0] > 1
    how = "stepped beam, by beam elements" if is_stepped else "thin-walled beam theory"
    sourced = work.about(source=f"{how}; fork supports, with the monosymmetry term")
    if not is_stepped and diagram.load == "moments" and diagram.psi == 1:
        _by_formula(sourced, section, L, diagram, height, settings, critical)
        return
    with_one = _by_formula(
        work.aside().naming(zero=",0", with_one=" with C1 = 1"), section, L, diagram, height, settings
    )
    _by_factor(sourced.naming(C_1="C1,eq"), _EQUIVALENT(work, critical / with_one), with_one)
    _tabulated_C1(work, kc_of(work.aside().naming(least=",tab"), diagram))


def _by_beam_theory(
    work: Working, members: Members, section: Section, L: Floats, diagram: MomentDiagram, settings: Settings
) -> Floats:
    record_torsional(work, section)
    work.begin(LATERAL_TORSIONAL)
    _ZJ(work, section.zj)
    if settings.envelope:
        heights = [_load_height(work, members, section, replace(settings, load_level=at)) for at in ("top", "bottom")]
        top, bottom = (least_critical_moment(beam_of(section, settings, height), L)[0] for height in heights)
        return np.minimum(top, bottom) * (1.0 if settings.C1 is None else np.minimum(settings.C1, 1.0))
    if settings.C1 is not None:
        named = work.naming(zero=",0", with_one=" under uniform moment")
        critical = uniform_moment_critical(named, members, section, L, diagram.sense, settings)
        if np.any(diagram.reversed_share):
            named = work.naming(zero=",r", with_one=" under the reversed moment")
            other = uniform_moment_critical(named, members, section, L, -diagram.sense, settings)
            critical = _either_sense(work, critical, other, diagram.psi)
        return _by_factor(work, settings.C1, critical)
    height: Real = 0.0
    if diagram.load != "moments":
        height = _ZA(work, _load_height(work, members, section, settings))
        work.warn(
            (diagram.sense < 0) & (height > section.warping.zs),
            "In hogging the load acts upwards, so above the shear centre it steadies the beam.",
        )
    critical = critical_moment(beam_of(section, settings, height), members.ends, L, diagram)
    if work.recording:
        _record_numerical(work, section, L, diagram, height, settings, critical)
    return critical


def thinning_factor(
    members: Members, section: Section, L: Floats, critical: Floats, diagram: MomentDiagram, settings: Settings
) -> Real:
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
    work: Working, members: Members, section: Section, L: Floats, diagram: MomentDiagram, settings: Settings
) -> Floats:
    """Mcr, as the peak of the moment diagram."""
    critical = _by_beam_theory(work, members, section, L, diagram, settings)
    if work.listening and not members.is_box:
        work.warn(
            torsion_lost(section, section.plates.thinnest_web, L, settings) > 0.05,
            "The web is thin enough to distort, which beam theory and EN 1993-1-1 leave out: Mcr may be too high.",
        )
    if settings.distortion == ESTIMATED:
        return critical / thinning_factor(members, section, L, critical, diagram, settings)
    return critical
