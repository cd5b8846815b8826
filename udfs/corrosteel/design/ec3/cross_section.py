"""Resistances of cross-sections to one action, EN 1993-1-1 6.2.3 to 6.2.5, by class."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Mask, Real
from corrosteel.design.ec3.classification import classify, sideways_senses
from corrosteel.design.ec3.effective_widths import effective_modulus, elastic_modulus, in_compression, named_for
from corrosteel.design.ec3.strength import Cut, record_strength, required_strength
from corrosteel.design.symbols import Force, Modulus, PartialFactor, PlasticModulus, WebDepth, WebThickness
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.mechanics.section import Section

# Any force would do: the stress that it needs is in proportion to it.
_TRIAL_FORCE = 1e5
_TRIAL = Quantity("N", "Trial force, compression positive", "kN", "any force gives the same resistance", Role.SUPPORT)
_AEFF = Quantity("Aeff", "Effective area", "mm²", "EN 1993-1-5 4.3(3)")
_ZC_EFF = Quantity("zc,eff", "Rise of the effective centroid", "mm", "effective centroid above the as-new centroid")
_MODULUS = ("W{i}", "Section modulus", "mm³", "Wpl in class 1 and 2, Wel in 3, Weff in 4: EN 1993-1-1 6.2.5(2)")
_AXIAL = (
    "N{i},Rk",
    "Characteristic resistance to axial force",
    "kN",
    "EN 1993-1-1 6.2.4, and 6.2.9 for the shift of the centroid",
)
_INDUCED = "EN 1993-1-5 8(1)"


@clause(*_MODULUS)
def _modulus(
    elastic: Mask,
    slender: Mask,
    W_pl_i: PlasticModulus,
    W_el_i: Real,
    W_eff_i: Real,
    W_max: Real = np.inf,
) -> Floats:
    return np.minimum(np.where(slender, W_eff_i, np.where(elastic, W_el_i, W_pl_i)), W_max)


@clause("k", "Factor that the web needs against flange-induced buckling", "", _INDUCED, Role.SUPPORT)
def _induced_factor(
    h_w: WebDepth,
    t_w: WebThickness,
    fy: Floats,
    E: Modulus,
    A_fc: Annotated[Floats, Given("Compressed flange of one web", "mm²")],
) -> Floats:
    return h_w * fy / (t_w * E) * np.sqrt(A_fc / (h_w * t_w))


@clause("Wmax", "Modulus at which the flange pushes into the web", "mm³", _INDUCED, Role.SUPPORT)
def _induced_limit(k: Floats, W_el_y: Floats) -> Floats:
    """A web too slender for the plastic moment (k = 0.4) is held to the elastic one.

    One too slender for that (k = 0.55) is held to the flange stress at which it would meet the limit.
    """
    return np.where(k > 0.4, W_el_y * np.minimum(0.55 / k, 1), np.inf)


@clause("Mc,{i},Rd", "Resistance to bending about {i}", "kNm", "EN 1993-1-1 6.2.5(2)", Role.DETAIL)
def moment_resistance(W_i: Floats, fy: Floats, gamma_M0: PartialFactor) -> Floats:
    return W_i * fy / gamma_M0


@clause(*_AXIAL)
def _centred_resistance(A: Floats, A_eff: Floats, fy: Floats, slender: Mask) -> Floats:
    return np.where(slender, A_eff, A) * fy


@clause(*_AXIAL)
def _eccentric_resistance(N: Force, fy: Floats, sigma_Ed: Floats) -> Floats:
    return np.abs(N) * fy / sigma_Ed


@clause("N{i},Rd", "Design resistance to axial force", "kN", "EN 1993-1-1 6.2.3 and 6.2.4", Role.DETAIL)
def design_force(N_i_Rk: Floats, gamma_M0: PartialFactor) -> Floats:
    return N_i_Rk / gamma_M0


class Compressed(NamedTuple):
    """The area that carries uniform compression, gross or effective, and its centroid."""

    A: Floats
    yc: Floats
    zc: Floats


def _where_slender(
    work: Working, section: Section, slender: Mask, compute: Callable[..., Floats], otherwise: Real, *values: Real
) -> Real:
    """`compute(work, section, *values)`. Its steps are main ones only if every stretch is slender."""
    if work.recording and slender.any():
        return np.where(
            slender, compute(work if slender.all() else work.aside(only=slender), section, *values), otherwise
        )
    return section.where(slender, lambda *taken: compute(work, *taken), otherwise, *values)


def compressed_area(work: Working, section: Section, fy: Floats, grade_class: Ints) -> Compressed:
    slender = grade_class == 4
    if not slender.any():
        return Compressed(*section.elastic[:3])
    work.begin("Effective section in compression")
    area = Compressed(
        *np.asarray(_where_slender(work, section, slender, in_compression, np.array(section.elastic[:3]), fy))
    )
    _AEFF(work, area.A)
    _ZC_EFF(work, area.zc)
    return area


def _moduli(
    work: Working, section: Section, fy: Floats, grade_class: Ints, about_y: bool, sense: Real
) -> tuple[Real, Real, Real]:
    """Wpl, Wel and Weff, each found only if some class calls for it."""

    def effective(work: Working, some: Section, fy: Floats, sense: Real) -> Floats:
        return effective_modulus(work, some, fy, about_y, sense)

    return (
        (section.Wpl_y if about_y else section.Wpl_z) if (grade_class <= 2).any() else 0.0,
        elastic_modulus(work, section, about_y) if (grade_class == 3).any() else 0.0,
        _where_slender(work, section, grade_class == 4, effective, 0.0, fy, sense),
    )


def _flange_induced_limit(work: Working, section: Section, fy: Floats, E: Real, sense: Real) -> Real:
    plates = section.plates
    top, bottom = ((flange.widths * flange.thickness).sum(axis=0) for flange in (plates.top, plates.bottom))
    flange = np.where(sense > 0, top, bottom) / len(plates.webs)
    k = _induced_factor(work, plates.web_height, plates.thinnest_web, fy, E, flange)
    return _induced_limit(work, k, elastic_modulus(work, section, True)) if (k > 0.4).any() else np.inf


def major_modulus(
    work: Working, section: Section, fy: Floats, E: Real, grade_class: Ints, sense: Real, case: str = ""
) -> Floats:
    """Wy of 6.2.5(2)."""
    moduli = _moduli(work, section, fy, grade_class, True, sense)
    limit = _flange_induced_limit(work, section, fy, E, sense)
    if work.listening and np.ndim(limit):
        limited = limit < _modulus.function(grade_class == 3, grade_class == 4, *moduli)
        work.warn(limited, "The web is so thin that flange-induced buckling (EN 1993-1-5 8) limits the moment.")
    return _modulus(named_for(work.about(case), True), grade_class == 3, grade_class == 4, *moduli, limit)


def minor_modulus(work: Working, section: Section, fy: Floats, grade_class: Ints | None = None) -> Floats:
    """Wz of 6.2.5(2), for the given class or else for the class in bending about z."""
    found = []
    for sense in sideways_senses(section):
        used = grade_class
        if used is None:
            work.begin("Bending about z" if sense > 0 else "Bending about z, the other way")
            used = classify(work, section, fy, 0.0, 0.0, sense, "about z" if sense > 0 else "about z reversed")
        found.append(
            _modulus(
                named_for(work.aside(), False), used == 3, used == 4, *_moduli(work, section, fy, used, False, sense)
            )
        )
    return _modulus.step(named_for(work, False), np.minimum(found[0], found[-1]))


def axial_resistance(work: Working, section: Section, fy: Floats, grade_class: Ints, sense: float = 1.0) -> Floats:
    """The force on the as-new axis that each cross-section carries: 6.2.3 and 6.2.4, with the centroid's shift."""
    area = 1 / required_strength(section, fy, grade_class, 1.0, 0.0, 0.0) if sense > 0 else section.plastic_area
    if work.recording:
        named = work.naming(i="c") if sense > 0 else work.naming(i="t")
        _record_axial(named, section, fy, grade_class, area, sense)
    return area * fy


def _record_axial(work: Working, section: Section, fy: Floats, grade_class: Ints, area: Floats, sense: float) -> None:
    result = work if sense > 0 else work.aside(source="EN 1993-1-1 6.2.3, and 6.2.9 for the shift of the centroid")
    carried = compressed_area(work.silent(), section, fy, grade_class)
    if not (carried.zc.any() or carried.yc.any()):
        _centred_resistance.explains(result, area * fy, section.elastic.A, carried.A, fy, grade_class == 4)
        return
    result.begin("Compression, with the moment of the centroid's shift")
    _TRIAL(work, sense * _TRIAL_FORCE)
    for stretch, its_class in enumerate(grade_class.ravel().tolist()):
        record_strength(work, section, fy, Cut(stretch, its_class, sense * _TRIAL_FORCE, 0.0, 0.0), "a trial force")
    _eccentric_resistance.explains(result, area * fy, sense * _TRIAL_FORCE, fy, _TRIAL_FORCE / area)
