"""Resistances of cross-sections to direct stress, EN 1993-1-1 6.2, by class. No partial factors here."""

from typing import NamedTuple

import numpy as np

from corrosteel.design.ec3.classification import classify, sideways_senses
from corrosteel.design.ec3.effective_widths import effective_modulus, in_compression
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working


class Compressed(NamedTuple):
    """The area that carries uniform compression, gross or effective, and its centroid."""

    A: Array
    yc: Array
    zc: Array


def _for_slender(work: Working, slender: Array) -> Working:
    """The steps of a few stretches, taken apart from the rest, could not be labelled."""
    return work if slender.all() else work.silent()


def compressed_area(work: Working, section: Section, fy: Array, grade_class: Array) -> Compressed:
    slender = grade_class == 4
    if not slender.any():
        return Compressed(*section.elastic[:3])
    steps = _for_slender(work, slender)
    area = Compressed(
        *section.where(slender, lambda part, fy: in_compression(steps, part, fy), np.array(section.elastic[:3]), fy)
    )
    work.record("Aeff", area.A, "mm²", "EN 1993-1-5 4.3(3)")
    work.record("zc,eff", area.zc, "mm", "effective centroid above the as-new centroid")
    return area


def _by_class(work: Working, section: Section, fy: Array, grade_class: Array, about_y: bool, sense: Array) -> Array:
    plastic = grade_class <= 2
    modulus = (section.Wpl_y if about_y else section.Wpl_z) if plastic.any() else 0.0
    if plastic.all():
        return modulus
    slender = grade_class == 4
    steps = _for_slender(work, slender)
    return section.where(
        slender,
        lambda part, fy, sense: effective_modulus(steps, part, fy, *((sense, 0.0) if about_y else (0.0, sense))),
        np.where(plastic, modulus, section.Wel_y if about_y else section.Wel_z),
        fy,
        sense,
    )


def flange_induced_limit(section: Section, fy: Array, E: Array, sense: Array) -> Array:
    """The modulus at which the compressed flange would push into the web, EN 1993-1-5 8(1); infinite if it cannot.

    A web too slender for the plastic moment (k = 0.4) is held to the elastic one. One too slender for that
    (k = 0.55) is held to the flange stress at which it would meet the limit.
    """
    plates = section.plates
    hw, tw = plates.web_height, plates.thinnest_web
    top, bottom = ((flange.widths * flange.thickness).sum(axis=0) for flange in (plates.top, plates.bottom))
    flange = np.where(sense > 0, top, bottom) / len(plates.webs)
    k_needed = hw / tw * fy / E * np.sqrt(flange / (hw * tw))
    at_risk = k_needed > 0.4
    if not at_risk.any():
        return np.inf
    return np.where(at_risk, section.Wel_y * np.minimum(0.55 / k_needed, 1.0), np.inf)


def major_modulus(
    work: Working, section: Section, fy: Array, E: Array, grade_class: Array, sense: Array, label: str = ""
) -> Array:
    """Wy of 6.2.5(2)."""
    modulus = _by_class(work, section, fy, grade_class, True, sense)
    limit = flange_induced_limit(section, fy, E, sense)
    work.warn(limit < modulus, "The web is so thin that flange-induced buckling (EN 1993-1-5 8) limits the moment.")
    modulus = np.minimum(modulus, limit)
    work.record(f"Wy{label}", modulus, "mm³", "Wpl in class 1 and 2, Wel in 3, Weff in 4: EN 1993-1-1 6.2.5(2)")
    return modulus


def minor_modulus(work: Working, section: Section, fy: Array, grade_class: Array = None) -> Array:
    """Wz of 6.2.5(2), for the given class or else for the class in bending about z."""
    moduli = []
    for sense in sideways_senses(section):
        label = ", about z" if sense > 0 else ", about z reversed"
        own_class = classify(work, section, fy, 0.0, 0.0, sense, label) if grade_class is None else grade_class
        moduli.append(_by_class(work, section, fy, own_class, False, sense))
    modulus = np.min(moduli, axis=0)
    work.record("Wz", modulus, "mm³", "Wpl in class 1 and 2, Wel in 3, Weff in 4: EN 1993-1-1 6.2.5(2)")
    return modulus


def _slender_stress(section: Section, fy: Array, N: Array, My: Array, Mz: Array) -> Array:
    """Eq. 6.44. Where the moment of the centroid's shift opposes the applied one, neither relieves the other."""
    quiet = Working()
    area = Compressed(*section.elastic[:3])
    if np.any(N > 0):
        area = Compressed(*np.where(N > 0, in_compression(quiet, section, fy), np.array(area)))
    stress = np.abs(N) / area.A
    for about_y, applied, shifted in ((True, My, -N * area.zc), (False, Mz, -N * area.yc)):
        worst: Array = 0.0
        for sense in (1.0, -1.0):
            moment = np.maximum(sense * applied, 0.0) + np.maximum(sense * shifted, 0.0)
            unit = (sense, 0.0) if about_y else (0.0, sense)
            needed = np.broadcast_to(moment > 0, section.shape)
            modulus = section.where(
                needed, lambda part, fy, unit=unit: effective_modulus(quiet, part, fy, *unit), 1.0, fy
            )
            worst = np.maximum(worst, moment / modulus)
        stress = stress + worst
    return np.maximum(stress, section.peak_stress(N, My, Mz))


def required_strength(section: Section, fy: Array, grade_class: Array, N: Array, My: Array, Mz: Array) -> Array:
    """The yield strength that these actions need, all taken about the as-new centroid.

    Classes 1 and 2 use the section's own plastic surface (6.2.1(6), 6.2.9.1), class 3 first yield (6.2.9.2), and
    class 4 the effective section (6.2.9.3).
    """
    stress = section.where(grade_class <= 2, Section.plastic_stress, 0.0, N, My, Mz)
    stress = section.where(grade_class == 3, Section.peak_stress, stress, N, My, Mz)
    return section.where(grade_class == 4, _slender_stress, stress, fy, N, My, Mz)


def axial_area(work: Working, section: Section, fy: Array, grade_class: Array) -> Array:
    """The force on the as-new axis that each cross-section carries, over fy: 6.2.4 with the centroid's shift."""
    area = 1 / required_strength(section, fy, grade_class, 1.0, 0.0, 0.0)
    work.record("Nc,Rk", area * fy, "kN", "EN 1993-1-1 6.2.4, and 6.2.9 for the shift of the centroid")
    return area
