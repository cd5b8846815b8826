"""The elastic critical moment of a beam on fork supports.

With the lateral curvature eliminated, the energy of a twist φ at load factor λ, about the fixed as-new axis, is

    ∫ E Iw φ''² + G It φ'² + λ [2 M (zj - zs) φ'² - 2 M zs φ φ'' - q a φ²] - λ² M² φ² / (E Iz) dx

where a is the height of the load. About that axis it needs no extra terms where the section steps.
"""

from functools import cache
from math import pi
from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Real
from corrosteel.mechanics.beam_elements import lowest_factor, mesh_for
from corrosteel.mechanics.moment_diagram import MomentDiagram


class Beam(NamedTuple):
    """Stiffnesses and heights of each stretch. `load_height` and `zs` are above the as-new centroid."""

    EIz: Floats
    GIt: Floats
    EIw: Floats
    zj: Real = 0.0
    zs: Real = 0.0
    load_height: Real = 0.0


def uniform_critical_moment(beam: Beam, L: Floats, sense: Real) -> Floats:
    """The closed form for a prismatic beam under uniform moment."""
    wave = (pi / L) ** 2
    lateral, torsional = beam.EIz * wave, beam.GIt + beam.EIw * wave
    wagner = sense * beam.zj
    return torsional / (np.sqrt(torsional / lateral + wagner * wagner) - wagner)


def least_critical_moment(beam: Beam, L: Floats) -> Floats:
    """A bound below Mcr of a prismatic beam under any diagram, with its load up or down at `load_height`.

    In the energy, |M| is at most its peak, and the load's term is at most M a ∫ φ'², since φ² ≤ L/4 ∫ φ'².
    """
    return uniform_critical_moment(beam._replace(zj=np.abs(beam.zj) + np.abs(beam.load_height - beam.zs) / 2), L, -1.0)


@cache
def _series_integrals(load: str, terms: int) -> tuple[Ints, Floats, Floats, Floats]:
    """Half-wave counts, and the integrals of the diagram with sines and cosines (at psi 0, and per unit psi)."""
    waves = np.arange(1, terms + 1) if load == "moments" else np.arange(1, 2 * terms, 2)
    points, weights = np.polynomial.legendre.leggauss(4 * terms + 8)
    x, weights = np.concatenate([1 + points, 3 + points]) / 4, np.tile(weights, 2) / 2
    sines, slopes = np.sin(pi * np.outer(waves, x)), waves[:, None] * np.cos(pi * np.outer(waves, x))
    fixed = MomentDiagram(load, 0.0).at(x)
    shares = np.array([fixed, MomentDiagram(load, 1.0).at(x) - fixed])[:, None] * weights
    middle = np.sin(pi * waves / 2)
    under_load = {"moments": np.zeros((terms, terms)), "udl": np.eye(terms), "point": np.outer(middle, middle)}[load]
    return waves, (shares * sines) @ sines.T, (shares * slopes) @ slopes.T, under_load * 8 / pi**2


def _by_sine_series(beam: Beam, L: Floats, diagram: MomentDiagram, terms: int) -> Floats:
    """Every argument is a flat array. The problem is quadratic in λ, and is solved in its doubled linear form."""
    waves, coupling, wagner, under_load = _series_integrals(diagram.load, terms)
    EIz, GIt, EIw, zj, zs, height, wave, psi, sense = (
        np.reshape(values, (-1, 1, 1)) for values in (*beam, (pi / L) ** 2, diagram.psi, diagram.sense)
    )
    flexibility = 1 / np.sqrt(EIw * wave * waves**4 + GIt * waves**2)
    linear = sense * ((height - zs) * under_load - 2 * zj * (wagner[0] + psi * wagner[1]))
    matrix = np.zeros((len(L), 2 * terms, 2 * terms))
    matrix[:, :terms, :terms] = linear * flexibility * flexibility.swapaxes(1, 2)
    matrix[:, terms:, :terms] = (coupling[0] + psi * coupling[1]) * flexibility / np.sqrt(EIz * wave)
    return 1 / np.linalg.eigvalsh(matrix, UPLO="L")[:, -1]


# Sine terms by load, for shapes of rising sharpness. They keep the result within 0.2% of the converged one.
_SHARPNESS = (2.0, 5.0, 15.0)
_TERMS = {"moments": (6, 8, 14, 32), "udl": (3, 4, 8, 20), "point": (5, 8, 16, 48)}


def prismatic_critical_moment(beam: Beam, L: Floats, diagram: MomentDiagram) -> Floats:
    uniform = uniform_critical_moment(beam, L, diagram.sense)
    varying = np.broadcast_to((diagram.psi != 1) | (diagram.load != "moments"), uniform.shape)
    if not varying.any():
        return uniform
    # Monosymmetry and a point load off the shear centre sharpen the buckled shape, and warping stiffness smooths it.
    lever = np.abs(beam.zj) + np.abs(beam.load_height - beam.zs) * (diagram.load == "point")
    sharpening = 4 * lever * uniform
    sharpness = np.fmin(np.sqrt((beam.GIt + sharpening) / beam.EIw) * L / pi, 10 * sharpening / beam.GIt)
    tier = np.where(varying, np.digitize(sharpness, _SHARPNESS), -1)
    critical = uniform.copy()
    for level, terms in enumerate(_TERMS[diagram.load]):
        if (rows := tier == level).any():
            *taken, span, psi, sense = (
                np.broadcast_to(values, rows.shape)[rows] for values in (*beam, L, diagram.psi, diagram.sense)
            )
            critical[rows] = _by_sine_series(Beam(*taken), span, MomentDiagram(diagram.load, psi, sense), terms)
    return critical


def _by_elements(beam: Beam, ends: tuple[float, ...], L: float, diagram: MomentDiagram) -> float:
    """One member, whose `beam` holds a value for each stretch."""
    mesh = mesh_for(ends)
    EIz, GIt, EIw, zj, zs, height = (np.take(values, mesh.stretch) for values in beam)
    moment = diagram.sense * diagram.at(mesh.x)
    value, slope, curvature = mesh.value, mesh.slope, mesh.curvature
    stiffness = mesh.integral(EIw / L**2, curvature, curvature) + mesh.integral(GIt, slope, slope)
    offset = mesh.integral(moment * zs, value, curvature)
    linear = offset + offset.T - mesh.integral(2 * moment * (zj - zs), slope, slope)
    if diagram.load == "udl":
        linear += mesh.integral(8 * diagram.sense * height, value, value)
    elif diagram.load == "point":
        beside = np.searchsorted(mesh.x, 0.5) + np.array([-1, 0])
        linear += 4 * (diagram.sense * height[beside]).max() * np.outer(mesh.at_midspan, mesh.at_midspan)
    squared = mesh.integral((moment * L) ** 2 / EIz, value, value)
    size = np.abs(squared).max()
    squared += 1e-12 * np.diag(np.diag(squared) + 1e-9 * size)
    nothing = np.zeros_like(squared)
    return lowest_factor(
        np.block([[stiffness, nothing], [nothing, squared]]), np.block([[linear, squared], [squared, nothing]])
    )


def critical_moment(beam: Beam, ends: Floats, L: Floats, diagram: MomentDiagram) -> Floats:
    """The peak of the moment diagram at buckling, for each member."""
    if len(ends) == 2:
        return prismatic_critical_moment(beam, L, diagram)[0]
    *stretches, span, psi, sense = np.broadcast_arrays(*beam, L, diagram.psi, diagram.sense)
    return np.array(
        [
            _by_elements(
                Beam(*(values[:, row] for values in stretches)),
                tuple(ends[:, row]),
                span[0, row],
                MomentDiagram(diagram.load, psi[0, row], sense[0, row]),
            )
            for row in range(ends.shape[1])
        ]
    )
