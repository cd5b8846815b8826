"""Elastic critical forces of a pinned column that is loaded on its as-new axis."""

from math import pi
from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.mechanics.beam_elements import Mesh, lowest_factor, mesh_for
from corrosteel.mechanics.elastic import wagner_integral
from corrosteel.mechanics.section import Section


class CriticalForces(NamedTuple):
    """Flexural about y and z, and the lowest mode with twist in it: torsional-flexural wherever the two couple."""

    y: Floats
    z: Floats
    torsional: Floats


class _Column(NamedTuple):
    EIy: Floats
    EIz: Floats
    EIyz: Floats
    GIt: Floats
    EIw: Floats
    ys: Floats
    zs: Floats
    polar: Floats

    @property
    def couples(self) -> Floats:
        return (self.ys != 0) | (self.zs != 0) | (self.EIyz != 0)


def _column(section: Section, E: Real, G: Real) -> _Column:
    elastic, (Iw, ys, zs) = section.elastic, section.warping
    polar = np.maximum(wagner_integral(section.rectangles, elastic.stresses(1.0, 0.0, 0.0)), 1e-6)
    return _Column(E * elastic.Iy, E * elastic.Iz, E * elastic.Iyz, G * section.It, E * Iw, ys, zs, polar)


def _bending_stiffness(about_y: Floats, about_z: Floats, product: Floats, ys: Floats, zs: Floats) -> Floats:
    """Against the curvatures of (v, w, φ) at the as-new axis. The shear centre moves by v - zs φ and w + ys φ."""
    sideways, upwards = ys * product - zs * about_z, ys * about_y - zs * product
    return np.array(
        [[about_z, product, sideways], [product, about_y, upwards], [sideways, upwards, ys * upwards - zs * sideways]]
    )


def _prismatic(column: _Column, symmetric: bool, Ly: Floats, Lz: Floats, LT: Floats) -> CriticalForces:
    about_y, about_z = column.EIy * (pi / Ly) ** 2, column.EIz * (pi / Lz) ** 2
    torsion, polar = column.GIt + column.EIw * (pi / LT) ** 2, column.polar
    if symmetric:
        total = about_z * (polar + column.zs**2) + torsion
        root = np.sqrt(np.maximum(total * total - 4 * polar * about_z * torsion, 0.0))
        coupled: Floats = 2 * about_z * torsion / (total + root)
    else:
        matrix = _bending_stiffness(about_y, about_z, column.EIyz * pi**2 / (Ly * Lz), column.ys, column.zs)
        matrix[2, 2] += torsion
        matrix[2] /= np.sqrt(polar)
        matrix[:, 2] /= np.sqrt(polar)
        coupled = np.linalg.eigvalsh(np.moveaxis(matrix, (0, 1), (-2, -1)))[..., 0]
    return CriticalForces(about_y, about_z, np.where(column.couples, coupled, torsion / polar))


def _stepped(column: _Column, mesh: Mesh, L: float) -> tuple[float, float, float]:
    """One member, whose `column` holds a value for each integration point."""

    def bending(stiffness: Floats) -> Floats:
        return mesh.integral(stiffness / L**2, mesh.curvature, mesh.curvature)

    def shortening(factor: Real) -> Floats:
        return mesh.integral(factor, mesh.slope, mesh.slope)

    sway, twist = shortening(1.0), shortening(column.polar)
    stiffness, geometric = bending(column.EIw) + shortening(column.GIt), twist
    if column.couples.any():
        fields = (0, 1, 2) if column.ys.any() or column.EIyz.any() else (0, 2)
        terms = _bending_stiffness(column.EIy, column.EIz, column.EIyz, column.ys, column.zs)
        blocks = [[bending(terms[i, j]) for j in fields] for i in fields]
        blocks[-1][-1] += stiffness
        stiffness, geometric = np.block(blocks), np.kron(np.eye(len(fields)), sway)
        geometric[-len(twist) :, -len(twist) :] = twist
    about_y, about_z = (lowest_factor(bending(EI), sway) for EI in (column.EIy, column.EIz))
    return about_y, about_z, lowest_factor(stiffness, geometric)


def critical_forces(
    section: Section, ends: Floats, L: Floats, lengths: tuple[Floats, Floats, Floats], E: Real, G: Real
) -> CriticalForces:
    """`lengths` are those of the three modes. Unless all equal L, the weakest section is taken throughout."""
    column = _column(section, E, G)
    forces = np.array(_prismatic(column, section.plates.symmetric, *lengths)).min(axis=1)
    if len(ends) > 2:
        for row in np.flatnonzero((lengths[0] == L) & (lengths[1] == L) & (lengths[2] == L)):
            mesh = mesh_for(tuple(ends[:, row]))
            forces[:, row] = _stepped(_Column(*(values[mesh.stretch, row] for values in column)), mesh, L[row])
    return CriticalForces(*forces)


def secant_force(section: Section, fy: Floats, critical: Floats) -> Floats:
    """The force on the as-new axis that first yields a prismatic column, bending about y.

    Solves fy = P [1/A + e c/Iy sec(π/2 √(P/Pcr))] at both extreme fibres, by bisection.
    """
    elastic, outline = section.elastic, section.outline
    fibres = np.array([(outline.z + outline.dz / 2).max(axis=0), (outline.z - outline.dz / 2).min(axis=0)])
    bending = -elastic.zc * (fibres - elastic.zc) / elastic.Iy
    low, high = np.zeros(section.shape), np.minimum(elastic.A * fy, critical)
    for _ in range(52):
        force = (low + high) / 2
        stress = force * np.abs(1 / elastic.A + bending / np.cos(pi / 2 * np.sqrt(force / critical))).max(axis=0)
        low, high = np.where(stress < fy, force, low), np.where(stress < fy, high, force)
    return high
