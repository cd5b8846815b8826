"""The slenderness of a cross-section and the strain that it can reach: Jyoti eq. 2 and 8."""

import numpy as np

from corrosteel.design.ec3.parts import (
    Part,
    internal_buckling_factor,
    outstand_buckling_factor,
    parts_of,
    stress_ratio,
)
from corrosteel.design.settings import POISSON
from corrosteel.geometry.plates import Plates
from corrosteel.mechanics.elastic import StressPlane
from corrosteel.mechanics.section import Section
from corrosteel.mechanics.torsion import centre_line
from corrosteel.working.keeping import Array, Working

# Above this slenderness a plate buckles before it yields.
SLENDER = 0.68
LARGEST_STRAIN_RATIO = 15.0


def strain_ratio(slenderness: Array) -> Array:
    """εcsm/εy, eq. 8. It stays at 1 for a slender section, so that a search can pass through one."""
    return np.clip(0.25 / np.maximum(slenderness, 0.01) ** 3.6, 1.0, LARGEST_STRAIN_RATIO)


def _drawn_out(part: Part, walls: Plates) -> Part:
    """Reaching to the mid-planes of the plates that support it."""
    if part.outstand:
        return part._replace(first=0 * part.first)
    wall = walls.webs[0] if part.upright else walls.top
    return part._replace(first=wall.edges[0], last=wall.edges[-1])


def _own_slenderness(part: Part, plane: StressPlane, yield_strain: Array) -> Array:
    """Eq. 2, with kσ of EN 1993-1-5 tables 4.1 and 4.2. Zero for a plate that is nowhere compressed."""
    first, last = part.edge_stresses(plane)
    psi = stress_ratio(first, last)
    factor = (
        outstand_buckling_factor.function(psi, last >= first)
        if part.outstand
        else internal_buckling_factor.function(psi)
    )
    critical_strain = factor * np.pi**2 / (12 * (1 - POISSON**2)) * (part.t / part.c) ** 2
    return np.where(np.maximum(first, last) > 0, np.sqrt(yield_strain / critical_strain), 0.0)


def section_slenderness(
    work: Working, section: Section, yield_strain: Array, N: Array, My: Array, Mz: Array, label: str = ""
) -> Array:
    """λp of the plate that buckles first under the elastic stresses of these actions.

    The base curve limits the strain of the most compressed fibre, so σcr is that fibre's stress when the plate
    buckles. Otherwise the least force would make the web of an I-section bent about z count as fully compressed.
    """
    plane, walls = section.elastic.stresses(N, My, Mz), centre_line(section.plates)
    parts = parts_of(section.plates, both_sides=bool(np.any(Mz)) or not section.plates.symmetric)
    peaks = np.array([np.maximum(*_drawn_out(part, walls).edge_stresses(plane)) for part in parts])
    shares = np.where(peaks > 0, peaks / np.maximum(peaks.max(axis=0), 1e-300), 0.0)
    worst: Array = 0.0
    for part, share in zip(parts, shares, strict=True):
        slenderness = _own_slenderness(part, plane, yield_strain) * np.sqrt(share)
        worst = np.maximum(worst, slenderness)
        if work.recording and np.any(slenderness > 1e-4):
            work.record(f"c/t, {part.name}", part.c / part.t, "", "flat width over the thinnest strip")
            if np.any(share < 1 - 1e-9):
                work.record(f"σ/σmax, {part.name}{label}", share, "", "its share of the peak elastic compression")
            work.record(f"λp, {part.name}{label}", slenderness, "", "Jyoti eq. 2; kσ from EN 1993-1-5 4.4")
    return worst
