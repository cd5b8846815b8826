"""Effective cross-sections of class 4, EN 1993-1-5 4.3 and 4.4."""

import numpy as np

from corrosteel.design.ec3.parts import (
    Part,
    compressed_share,
    internal_buckling_factor,
    outstand_buckling_factor,
    parts_of,
    stress_ratio,
)
from corrosteel.geometry.rectangles import Rectangles, joined, strips
from corrosteel.mechanics.elastic import StressPlane, elastic_constants, peak_stress
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working


def _lost_zone(work: Working, section: Section, part: Part, plane: StressPlane, fy: Array, label: str) -> Rectangles:
    """The zone of one part that has buckled, as negative rectangles: tables 4.1 and 4.2."""
    first, last = part.edge_stresses(plane)
    greater, last_governs = np.maximum(first, last), last >= first
    compressed = greater > 1e-9 * np.abs(plane.per_y) * section.plates.top.edges[-1]
    psi = stress_ratio(first, last)
    share_compressed = compressed_share(first, last) * compressed
    factor = outstand_buckling_factor(psi, last_governs) if part.outstand else internal_buckling_factor(psi)
    slenderness = part.c / part.buckling_thickness(share_compressed, last_governs) / (28.4 * np.sqrt(235 / fy * factor))
    if part.outstand:
        rho = np.where(slenderness > 0.748, (slenderness - 0.188) / slenderness**2, 1.0)
    else:
        slender = slenderness > 0.5 + np.sqrt(0.085 - 0.055 * psi)
        rho = np.where(slender, (slenderness - 0.055 * (3 + psi)) / slenderness**2, 1.0)
    rho = np.where(compressed, np.minimum(rho, 1.0), 1.0)
    if work.recording and (rho < 1).any():
        work.record(f"λp, {part.name}{label}", slenderness, "", "EN 1993-1-5 4.4(2)")
        work.record(f"ρ, {part.name}{label}", rho, "", "EN 1993-1-5 4.4(2)")
    # The share of the effective width that lies against the more compressed edge.
    near = ~last_governs * 1.0 if part.outstand else np.where(psi >= 0, 2 / (5 - psi), 0.4)
    edge = np.where(last_governs, part.last, part.first)
    inward = (part.first + part.last - 2 * edge) * share_compressed
    ends = edge + inward * rho * near, edge + inward * (rho * near + 1 - rho)
    weight = -section.web_weight if part.upright else -1.0
    return strips(part.plate, part.upright, weight, (np.minimum(*ends), np.maximum(*ends)))


def in_compression(work: Working, section: Section, fy: Array) -> Array:
    """Aeff and its centroid (yc, zc), under uniform compression: 4.3(3)."""

    def compute() -> Array:
        uniform = StressPlane(1.0, 0.0, 0.0)
        lost = [_lost_zone(work, section, part, uniform, fy, ", compression") for part in parts_of(section.plates)]
        return np.array(elastic_constants(joined([section.rectangles, *lost]), section.plates.symmetric)[:3])

    return compute() if work.recording else section.remembered("Aeff", fy, 0, compute)


def in_bending(work: Working, section: Section, fy: Array, My: Array, Mz: Array) -> Rectangles:
    """The effective section under one moment. Its webs see the stresses of the effective flanges: 4.4(3)."""
    about_y = bool(np.any(My))
    parts = parts_of(section.plates)
    rectangles, elastic = section.rectangles, section.elastic
    for upright in (False, True) if about_y else (True, False):
        if rectangles is not section.rectangles:
            elastic = elastic_constants(rectangles, section.plates.symmetric and about_y)
        plane = elastic.stresses(0.0, My, Mz)
        label = ", bending" if about_y else ", bending about z"
        lost = [_lost_zone(work, section, part, plane, fy, label) for part in parts if part.upright == upright]
        rectangles = joined([rectangles, *lost])
    return rectangles


def effective_modulus(work: Working, section: Section, fy: Array, My: Array, Mz: Array) -> Array:
    """Weff,min under a unit moment: 4.3(4). The extreme fibres are those of the gross section."""
    about_y = bool(np.any(My))

    def compute() -> Array:
        effective = elastic_constants(in_bending(work, section, fy, My, Mz), section.plates.symmetric and about_y)
        stress = peak_stress(section.outline, effective.stresses(0.0, My, Mz))
        return np.minimum(1 / stress, section.Wel_y if about_y else section.Wel_z)

    name = "Weff,y" if about_y else "Weff,z"
    return compute() if work.recording else section.remembered(name, fy, np.less(My + Mz, 0), compute)
