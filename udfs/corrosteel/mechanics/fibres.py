"""The resistance of a cross-section whose strains are limited, in steel that hardens linearly after yield.

Plane sections stay plane, and the stresses are integrated exactly over each rectangle. Strains are in units of the
yield strain and forces in units of fy, both positive in compression.

The actions grow in proportion. For a given stroke (the strain that does work on them), the plane in equilibrium is
the one of least strain energy, which damped Newton steps find. The stroke is then set so that a limit is just met.
"""

from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Real
from corrosteel.geometry.rectangles import Rectangles
from corrosteel.mechanics.elastic import StressPlane
from corrosteel.mechanics.section import Section

BALANCED = 1e-12
AT_LIMIT = 1e-11
MOST_STEPS = 200
# With no hardening at all, a section that has yielded throughout would have no one plane of strain.
LEAST_HARDENING = 1e-8
_GAUSS_POINTS = (1 + np.array([-1.0, 1.0]) / np.sqrt(3))[:, None, None, None] / 2
_SIGNS = np.array([1.0, -1.0])[:, None, None]


class Material(NamedTuple):
    """`hardening` is Esh/E. The limits are strains, both given as positive numbers."""

    hardening: Floats
    compression_limit: Floats
    tension_limit: Real


class Failure(NamedTuple):
    """`needed` is the least fy that carries the actions, and NaN if no equilibrium was found."""

    needed: Floats
    strain: StressPlane


class _Response(NamedTuple):
    """One row for each cross-section. Strains and forces run in the order (at the origin, per y, per z)."""

    energy: Floats
    force: Floats
    stiffness: Floats


def _moment_matrix(shape: Rectangles, moments: tuple[Real, ...], step_y: Floats, step_z: Floats) -> Floats:
    """∫ (1, y, z)ᵀ(1, y, z) dA, from the moments (1, u, v, uu, uv, vv) of part of a unit square about its centre."""
    one, u, v, uu, uv, vv = moments
    u, v, y, z = u * step_y, v * step_z, shape.y, shape.z
    of_y, of_z = y * one + u, z * one + v
    yy, zz = y * (of_y + u) + uu * step_y**2, z * (of_z + v) + vv * step_z**2
    yz = y * of_z + z * u + uv * step_y * step_z
    sums = np.stack([(shape.area * part).sum(axis=-2) for part in (one, of_y, of_z, yy, yz, zz)], axis=-1)
    return sums[..., [[0, 1, 2], [1, 3, 4], [2, 4, 5]]]


def _yielded_moments(shape: Rectangles, strain: Floats) -> Floats:
    """The moment matrices of the steel that has yielded in compression, and of that in tension."""
    at_origin, per_y, per_z = strain.T
    # Each rectangle is turned into a unit square in which the strain rises with u and v; a u + b v > t has yielded.
    a, b = np.maximum(np.abs(per_y) * shape.dy, 1e-100), np.maximum(np.abs(per_z) * shape.dz, 1e-100)
    t = 1 - _SIGNS * (at_origin + per_y * shape.y + per_z * shape.z)
    begins, whole = np.clip((t - a / 2) / b, -0.5, 0.5), np.clip((t + a / 2) / b, -0.5, 0.5)
    # Between those two levels of v the integrands are cubic, so two Gauss points are exact.
    v = begins + (whole - begins) * _GAUSS_POINTS
    cut = np.clip((t - b * v) / a, -0.5, 0.5)
    one, u, uu = (
        (whole - begins) / 2 * part for part in (0.5 - cut, (0.25 - cut * cut) / 2, (0.125 - cut**2 * cut) / 3)
    )
    moments = (
        one.sum(axis=0) + 0.5 - whole,
        u.sum(axis=0),
        (one * v).sum(axis=0) + (0.25 - whole * whole) / 2,
        uu.sum(axis=0) + (0.5 - whole) / 12,
        (u * v).sum(axis=0),
        (one * v * v).sum(axis=0) + (0.125 - whole**2 * whole) / 3,
    )
    return _moment_matrix(shape, moments, _SIGNS * np.copysign(shape.dy, per_y), _SIGNS * np.copysign(shape.dz, per_z))


def _dot(first: Floats, second: Floats) -> Floats:
    return (first * second).sum(axis=-1)


class _Problem(NamedTuple):
    """A flat batch, scaled to unit area and unit radii of gyration. `direction` is that of the actions."""

    shape: Rectangles
    outline: Rectangles
    material: Material
    elastic_stiffness: Floats
    direction: Floats

    def take(self, rows: Ints) -> "_Problem":
        material = Material(*(np.take(values, rows) for values in self.material))
        shape, outline = self.shape.take(rows), self.outline.take(rows)
        return _Problem(shape, outline, material, self.elastic_stiffness[rows], self.direction[rows])

    def response(self, strain: Floats) -> _Response:
        """That of elastic steel, less what the strain beyond yield fails to add."""
        lost = _yielded_moments(self.shape, strain) * (1 - self.material.hardening)[:, None, None]
        beyond = strain - _SIGNS * np.array([1.0, 0.0, 0.0])
        elastic, relief = _dot(self.elastic_stiffness, strain[:, None]), _dot(lost, beyond[:, :, None])
        energy = (_dot(elastic, strain) - _dot(relief, beyond).sum(axis=0)) / 2
        return _Response(energy, elastic - relief.sum(axis=0), self.elastic_stiffness - lost.sum(axis=0))

    def share_of_limit(self, strain: Floats) -> Floats:
        plane, outline = StressPlane(*strain.T), self.outline
        centre = plane.at(outline.y, outline.z)
        spread = (np.abs(plane.per_y) * outline.dy + np.abs(plane.per_z) * outline.dz) / 2
        compressed, stretched = (centre + spread).max(axis=0), (spread - centre).max(axis=0)
        return np.maximum(compressed / self.material.compression_limit, stretched / self.material.tension_limit)

    def tangent(self, stiffness: Floats) -> Floats:
        """The change of strain, per unit stroke, that keeps the forces in proportion."""
        change = np.linalg.solve(stiffness, self.direction[..., None])[..., 0]
        return change / _dot(change, self.direction)[:, None]

    def unbalanced(self, force: Floats) -> Floats:
        return force - self.direction * _dot(force, self.direction)[:, None]


def _balance(problem: _Problem, strain: Floats) -> tuple[Floats, _Response]:
    """The strains of the same stroke whose forces lie along the actions."""
    state, damping = problem.response(strain), np.full(len(strain), 0.1)
    for _ in range(MOST_STEPS):
        residual = problem.unbalanced(state.force)
        size = np.sqrt(_dot(residual, residual))
        rows = np.flatnonzero(size > BALANCED)
        if not rows.size:
            break
        part = problem.take(rows)
        stiffness = state.stiffness[rows] + (damping * size)[rows, None, None] * np.eye(3)
        step = np.linalg.solve(stiffness, -residual[rows, :, None])[..., 0]
        trial = strain[rows] + step - part.tangent(stiffness) * _dot(step, part.direction)[:, None]
        response = part.response(trial)
        better = response.energy <= state.energy[rows] + 1e-12
        damping[rows] = np.maximum(damping[rows] * np.where(better, 0.3, 8.0), 1e-2)
        for kept, tried in zip((strain, *state), (trial, *response), strict=True):
            kept[rows[better]] = tried[better]
    return strain, state


def _solve(problem: _Problem) -> tuple[Floats, Floats]:
    """The size of the forces, and the strains, when a limit is met: Newton steps in the stroke, kept in a bracket."""
    strain = problem.tangent(problem.elastic_stiffness)
    strain /= problem.share_of_limit(strain)[:, None]
    size, rows = np.full(len(strain), np.nan), np.arange(len(strain))
    low, high = np.zeros(len(strain)), np.full(len(strain), np.inf)
    for _ in range(MOST_STEPS):
        balanced, state = _balance(problem, strain[rows])
        stroke, share = _dot(balanced, problem.direction), problem.share_of_limit(balanced)
        low, high = np.where(share < 1, stroke, low), np.where(share < 1, high, stroke)
        done = (np.abs(share - 1) < AT_LIMIT) | (high - low < AT_LIMIT * stroke)
        found = done & (np.abs(problem.unbalanced(state.force)).max(axis=1) < 1e-6)
        size[rows[found]] = _dot(state.force, problem.direction)[found]
        tangent = problem.tangent(state.stiffness)
        target = stroke + (1 - share) * 1e-6 / (problem.share_of_limit(balanced + 1e-6 * tangent) - share)
        inside = (target > low) & (target < np.minimum(high, 4 * stroke))
        target = np.where(inside, target, np.where(high < np.inf, (low + high) / 2, stroke / share))
        ahead = np.where(
            inside[:, None], balanced + (target - stroke)[:, None] * tangent, balanced * (target / stroke)[:, None]
        )
        strain[rows] = np.where(done[:, None], balanced, ahead)
        left = np.flatnonzero(~done)
        if not left.size:
            break
        problem, rows, low, high = problem.take(left), rows[left], low[left], high[left]
    return size, strain


def strain_limited_failure(section: Section, material: Material, N: Real, My: Real, Mz: Real) -> Failure:
    """Actions are about the as-new centroid. They and the material may have an axis ahead of the stretches."""
    A, yc, zc, Iy, Iz, _ = section.elastic
    batch = np.broadcast_shapes(*map(np.shape, (A, N, My, Mz, *material)))
    radius_y, radius_z = np.sqrt(Iy / A), np.sqrt(Iz / A)

    def flat(values: Real) -> Floats:
        return np.broadcast_to(values, batch).ravel()

    def scaled(rectangles: Rectangles) -> Rectangles:
        y, z, dy, dz, weight = rectangles
        parts = (y - yc) / radius_z, (z - zc) / radius_y, dy / radius_z, dz / radius_y, weight * radius_y * radius_z / A
        places = np.broadcast_to(np.arange(A.size).reshape(A.shape), batch).ravel()
        return Rectangles(*(part.reshape(len(part), -1)[:, places] for part in parts))

    actions = np.stack([flat(part / A) for part in (N, (Mz - N * yc) / radius_z, (My - N * zc) / radius_y)], axis=-1)
    length = np.sqrt(_dot(actions, actions))
    shape = scaled(section.rectangles)
    hardening, *limits = map(flat, material)
    with np.errstate(all="ignore"):
        problem = _Problem(
            shape,
            scaled(section.outline),
            Material(np.maximum(hardening, LEAST_HARDENING), *limits),
            _moment_matrix(shape, (1.0, 0.0, 0.0, 1 / 12, 0.0, 1 / 12), shape.dy, shape.dz),
            np.where(length[:, None] > 0, actions / length[:, None], [1.0, 0.0, 0.0]),
        )
        size, strain = _solve(problem)
    at_centroid, per_y, per_z = strain.T.reshape(3, *batch) * (length > 0).reshape(batch)
    per_y, per_z = per_y / radius_z, per_z / radius_y
    return Failure((length / size).reshape(batch), StressPlane(at_centroid - per_y * yc - per_z * zc, per_y, per_z))
