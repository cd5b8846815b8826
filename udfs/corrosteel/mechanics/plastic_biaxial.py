"""Plastic limits in equilibrium about both axes, with the plastic axis at any slope.

The load factor is the least ratio of plastic work to the work of the loads, over all plane strain fields. That
is a convex problem in two unknowns, solved here by damped Newton steps. Its gradient is the force out of balance.
Forces are in units of fy, and moments are about the origin.
"""

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Real
from corrosteel.geometry.rectangles import Rectangles
from corrosteel.mechanics.elastic import Elastic, StressPlane

BALANCED = 1e-7
MOST_STEPS = 200
# So many sections at a time keep the arrays in the processor's cache.
_BLOCK = 256
_PROBE = 1e-6
_PROBES = np.array([[0.0, _PROBE, 0.0], [0.0, 0.0, _PROBE]])[:, :, None]


def _resultants(sides: Floats, strain: Floats) -> Floats:
    """(N, My, Mz) of full yield under `strain` = (at origin, per z, per y), for several strains at once."""
    y, z, dy, dz, area = sides
    centre = strain[0] + strain[1] * z + strain[2] * y
    along_z, along_y = strain[1] * dz / 2, strain[2] * dy / 2
    size, size_z, size_y = np.abs(centre), np.abs(along_z), np.abs(along_y)
    major, minor = np.maximum(np.maximum(size_z, size_y), 1e-100), np.maximum(np.minimum(size_z, size_y), 1e-100)
    # The axis crosses two opposite sides of a rectangle, or cuts off a corner, or misses it.
    crosses = size < major - minor
    corner = np.maximum(major + minor - size, 0.0)
    share = corner * corner / (4 * major * minor)
    ratio, slope = size / major, minor / major
    mean = np.where(crosses, ratio, 1 - share) * np.sign(centre)
    by_major = np.where(crosses, (1 - ratio * ratio - slope * slope / 3) / 2, share * (1 - corner / (3 * major)))
    by_minor = np.where(crosses, slope / 3, share * (1 - corner / (3 * minor)))
    upright = size_z >= size_y
    lever_z = np.where(upright, by_major, by_minor) * np.sign(along_z) * dz / 2
    lever_y = np.where(upright, by_minor, by_major) * np.sign(along_y) * dy / 2
    return np.array([(area * part).sum(axis=0) for part in (mean, mean * z + lever_z, mean * y + lever_y)])


def _normal_pair(unit: Floats) -> Floats:
    helper = np.eye(3)[:, np.abs(unit).argmin(axis=0)]
    first = np.cross(unit, helper, axis=0)
    first /= np.sqrt((first * first).sum(axis=0))
    return np.array([first, np.cross(unit, first, axis=0)])


def _newton_step(gradients: Floats, damping: Floats) -> Floats:
    """From the gradient at a point and at its two probes."""
    gradient = gradients[:, 0]
    (a, b), (_, c) = (gradients[:, 1:] - gradient[:, None]) / _PROBE
    extra = damping * np.hypot(*gradient) + np.maximum(np.hypot((a - c) / 2, b) - (a + c) / 2, 0.0)
    a, c = a + extra, c + extra
    return np.array([b * gradient[1] - c * gradient[0], b * gradient[0] - a * gradient[1]]) / (a * c - b * b)


def collapse(
    rectangles: Rectangles, elastic: Elastic, growing: tuple[Real, ...], held_n: Real = 0.0
) -> tuple[Floats, StressPlane]:
    """The largest multiple of `growing` = (n, my, mz) that the section carries beside `held_n`, and its strains."""
    A, yc, zc = elastic.A, elastic.yc, elastic.zc
    radius_y, radius_z = np.sqrt(elastic.Iy / A), np.sqrt(elastic.Iz / A)

    def scaled(n: Real, my: Real, mz: Real) -> Floats:
        return (np.array([n + 0 * A, (my - n * zc) / radius_y, (mz - n * yc) / radius_z]) / A).reshape(3, -1)

    y, z, dy, dz, _ = rectangles
    parts = (y - yc) / radius_z, (z - zc) / radius_y, dy / radius_z, dz / radius_y, rectangles.area / A
    sides = np.array(parts).reshape(5, len(y), 1, -1)
    direction, held = scaled(*growing), scaled(held_n, 0.0, 0.0)
    length = np.sqrt((direction * direction).sum(axis=0))
    direction = np.where(length > 0, direction / length, 3**-0.5)
    normals = _normal_pair(direction)

    def work_and_gradients(rows: Ints, place: Floats) -> tuple[Floats, Floats]:
        normal = normals.take(rows, axis=-1)[:, :, None]
        strain = direction.take(rows, axis=-1)[:, None] + (normal * (place[:, None] + _PROBES)[:, None]).sum(axis=0)
        blocks = (slice(first, first + _BLOCK) for first in range(0, len(rows), _BLOCK))
        forces = [_resultants(sides.take(rows[block], axis=-1), strain[..., block]) for block in blocks]
        net = np.concatenate(forces, axis=-1) - held.take(rows, axis=-1)[:, None]
        return (strain[:, 0] * net[:, 0]).sum(axis=0), (normal * net).sum(axis=1)

    place, damping = np.zeros((2, A.size)), np.ones(A.size)
    work, gradients = work_and_gradients(np.arange(A.size), place)
    for _ in range(MOST_STEPS):
        rows = np.flatnonzero(np.hypot(*gradients[:, 0]) > BALANCED)
        if not rows.size:
            break
        trial = place[:, rows] + _newton_step(gradients[..., rows], damping[rows])
        trial_work, trial_gradients = work_and_gradients(rows, trial)
        better = trial_work <= work[rows] + 1e-14
        damping[rows] = np.maximum(damping[rows] * np.where(better, 0.3, 8.0), 1e-4)
        kept = rows[better]
        place[:, kept], work[kept] = trial[:, better], trial_work[better]
        gradients[..., kept] = trial_gradients[..., better]
    # Work alone bounds the factor from above; what is still out of balance is charged against it.
    unbalanced = np.hypot(*gradients[:, 0])
    safe = work - 4 * unbalanced * (1 + np.hypot(*place)) * (unbalanced > BALANCED)
    level, per_z, per_y = (direction + (normals * place[:, None]).sum(axis=0)).reshape(3, *A.shape)
    per_z, per_y = per_z / radius_y, per_y / radius_z
    strains = StressPlane(at_origin=level - per_z * zc - per_y * yc, per_y=per_y, per_z=per_z)
    return (np.maximum(safe, 0.0) / length).reshape(A.shape), strains


def load_factor(rectangles: Rectangles, elastic: Elastic, growing: tuple[Real, ...], held_n: Real = 0.0) -> Floats:
    return collapse(rectangles, elastic, growing, held_n)[0]
