"""The yield strength that a cross-section needs for N, My and Mz together: EN 1993-1-1 6.2.9, by class."""

from typing import Annotated, NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Real
from corrosteel.design.constants import record_elastic
from corrosteel.design.ec3.effective_widths import effective_modulus, in_compression, named_for
from corrosteel.design.ec3.stresses import record_stress
from corrosteel.design.symbols import Force, Moment, PartialFactor, PlasticModulus, Shift
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.mechanics.plastic_biaxial import collapse
from corrosteel.mechanics.section import Section

_NEEDED = ("σEd", "Yield strength needed for {actions}", "MPa")
_PLASTIC, _SLENDER = "EN 1993-1-1 6.2.1(6), 6.2.9.1: full yield", "EN 1993-1-1 eq. 6.44"
_CLASS = Quantity("class", "Class for {actions}", "", "EN 1993-1-1 table 5.2", Role.DETAIL)
_FIRST_MOMENT = Quantity(
    "Sp", "First moment of the area about that axis, both sides positive", "mm³", "corroded section", Role.SUPPORT
)
Bending = Annotated[Real, Given("Moment on the effective section", "kNm", optional=True)]


@clause(*_NEEDED, _PLASTIC, Role.SUPPORT)
def _plastic_stress(
    N: Force,
    M_i: Moment,
    M_j: Moment,
    x_p: Annotated[
        Floats, Given("Position of the plastic axis as the actions grow together", "mm", "found by trial", True)
    ],
    s: Annotated[Floats, Given("Slope of that axis", "", "found by trial", True)],
    S_p: Floats,
) -> Floats:
    return np.abs(M_i - N * x_p - s * M_j) / S_p


@clause("Ac", "Check: the area on the compressed side of that axis is", "mm²", "equilibrium with N", Role.DETAIL)
def _compressed_area(A: Floats, N: Force, sigma_Ed: Floats) -> Floats:
    return (A + N / sigma_Ed) / 2


@clause("σlin", "Check: the linear sum is an upper bound", "MPa", "EN 1993-1-1 6.2.1(7)", Role.DETAIL)
def _linear_bound(
    N: Force,
    M_y: Moment,
    M_z: Moment,
    A: Floats,
    y_c: Shift,
    z_c: Shift,
    W_pl_y: PlasticModulus,
    W_pl_z: PlasticModulus,
) -> Floats:
    return np.abs(N) / A + np.abs(M_y - N * z_c) / W_pl_y + np.abs(M_z - N * y_c) / W_pl_z


@clause(*_NEEDED, "EN 1993-1-1 6.2.9.2: first yield", Role.SUPPORT)
def _elastic_stress(sigma_max: Floats) -> Floats:
    return np.abs(sigma_max)


@clause(
    "M{i},tot", "Moment with that of the centroid's shift, neither relieving the other", "kNm", _SLENDER, Role.SUPPORT
)
def _total_moment(M_i: Moment, N: Force, x_c_eff: Shift, positive: bool) -> Floats:
    applied, shifted = (M_i, -(N * x_c_eff)) if positive else (-M_i, N * x_c_eff)
    return np.maximum(applied, 0) + np.maximum(shifted, 0)


@clause(*_NEEDED, _SLENDER, Role.SUPPORT)
def _effective_stress(
    N: Force, A_eff: Floats, M_y_tot: Bending, W_eff_y: Real, M_z_tot: Bending, W_eff_z: Real
) -> Floats:
    return np.abs(N) / A_eff + M_y_tot / W_eff_y + M_z_tot / W_eff_z


@clause("{U}", "That strength over the design strength", "", "EN 1993-1-1 6.2.9", Role.SUPPORT)
def strength_ratio(
    sigma_Ed: Annotated[Floats, Given("Yield strength needed", "MPa", optional=True)],
    fy: Floats,
    gamma_M0: PartialFactor,
) -> Floats:
    return sigma_Ed * gamma_M0 / fy


def _by_effective_section(work: Working, section: Section, fy: Floats, N: Real, My: Real, Mz: Real) -> Floats:
    area, yc, zc = section.elastic[:3]
    if np.any(N > 0):
        area, yc, zc = np.where(N > 0, in_compression(work, section, fy), np.array(section.elastic[:3]))
    bending: list[Real] = []
    for about_y, applied, shift in ((True, My, zc), (False, Mz, yc)):
        named, worst = named_for(work, about_y), (np.zeros(section.shape), np.ones(section.shape))
        for sense in (1.0, -1.0):
            moment = np.broadcast_to(_total_moment(named, applied, N, shift, sense > 0), section.shape)
            modulus = section.where(
                moment > 0,
                lambda some, fy, axis=about_y, sense=sense: effective_modulus(work, some, fy, axis, sense),
                1.0,
                fy,
            )
            if (worse := moment * worst[1] > worst[0] * modulus).any():
                worst = np.where(worse, moment, worst[0]), np.where(worse, modulus, worst[1])
        bending += worst
    return _effective_stress(work.naming(A_eff="A") if work.recording and N <= 0 else work, N, area, *bending)


def _slender_stress(section: Section, fy: Floats, N: Real, My: Real, Mz: Real) -> Floats:
    return np.maximum(_by_effective_section(Working(), section, fy, N, My, Mz), section.peak_stress(N, My, Mz))


def required_strength(section: Section, fy: Floats, grade_class: Ints, N: Real, My: Real, Mz: Real) -> Floats:
    """The actions are all taken about the as-new centroid.

    Classes 1 and 2 use the section's own plastic surface (6.2.1(6), 6.2.9.1), class 3 first yield (6.2.9.2), and
    class 4 the effective section (6.2.9.3).
    """
    stress = section.where(grade_class <= 2, Section.plastic_stress, 0.0, N, My, Mz)
    stress = section.where(grade_class == 3, Section.peak_stress, stress, N, My, Mz)
    return np.asarray(section.where(grade_class == 4, _slender_stress, stress, fy, N, My, Mz))


def weakened(section: Section, web_left: Real) -> Section:
    """Shear weakens the web, but the class stays that of the whole section."""
    return section if np.all(web_left == 1) else Section(section.plates, section.fillets, web_left)


class Cut(NamedTuple):
    """One cross-section of the member whose working is being kept, with its actions."""

    stretch: int
    grade_class: int
    N: float
    My: float
    Mz: float
    web_left: float = 1.0


def _record_plastic(work: Working, section: Section, actions: tuple[float, float, float], needed: Floats) -> None:
    (N, My, Mz), elastic = actions, section.elastic
    at_origin, per_y, per_z = np.broadcast_arrays(*collapse(section.rectangles, elastic, actions)[1])
    if level := bool(np.abs(per_z) >= np.abs(per_y)):
        work, moments, place, slope = work.naming(i="y", j="z", x="z"), (My, Mz), -at_origin / per_z, -per_y / per_z
    else:
        work, moments, place, slope = work.naming(i="z", j="y", x="y"), (Mz, My), -at_origin / per_y, -per_z / per_y
    if level and not Mz and section.plates.symmetric:
        slope = np.zeros(slope.shape)
    place, slope = np.round(place, 6), np.round(slope, 9)
    first_moment = _FIRST_MOMENT(work, np.abs(moments[0] - N * place - slope * moments[1]) / needed)
    _plastic_stress.explains(work, needed, N, *moments, place, slope, first_moment)
    checks = work.about(role=Role.DETAIL)
    _compressed_area(checks, elastic.A, N, needed)
    _linear_bound(checks, N, My, Mz, *elastic[:3], section.Wpl_y, section.Wpl_z)


def _record_elastic(work: Working, section: Section, actions: tuple[float, float, float], needed: Floats) -> None:
    sides, plane = section.outline, section.elastic.stresses(*actions)
    y = np.ravel([sides.y + sense * sides.dy / 2 for sense in (1, 1, -1, -1)])
    z = np.ravel([sides.z + sense * sides.dz / 2 for sense in (1, -1, 1, -1)])
    stresses = np.ravel(plane.at(y, z))
    worst = np.abs(stresses).argmax()
    record_stress(work, section.elastic, actions, y[worst], z[worst], "max", "the most stressed corner")
    _elastic_stress.explains(work, needed, stresses[worst : worst + 1])


def record_strength(work: Working, whole: Section, fy: Floats, cut: Cut, words: str) -> Floats:
    """How σEd of one cross-section comes about. `words` name its actions."""
    actions, stretch = cut[2:5], work.stretch_names[cut.stretch] if whole.shape[0] > 1 else ""
    section = weakened(whole.take((np.array([[cut.stretch]]), np.array([[0]]))), cut.web_left)
    work = work.aside(stretch=stretch).naming(actions=words)
    if cut.web_left < 1:
        record_elastic(work.about("web weakened by shear"), section)
    needed = required_strength(section, fy, np.array([[cut.grade_class]]), *actions)
    if cut.My or cut.Mz:
        _CLASS(work.about(role=Role.DETAIL), cut.grade_class)
    if cut.grade_class <= 2:
        _record_plastic(work, section, actions, needed)
    elif cut.grade_class == 3 or _by_effective_section(work, section, fy, *actions) < needed * (1 - 1e-9):
        _record_elastic(work, section, actions, needed)
    return needed
