"""Elastic constants and stresses. Compression is positive, and actions are taken about the as-new centroid."""

from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.geometry.rectangles import Rectangles


class StressPlane(NamedTuple):
    at_origin: Real
    per_y: Real
    per_z: Real

    def at(self, y: Floats, z: Floats) -> Floats:
        return self.at_origin + self.per_y * y + self.per_z * z


class Elastic(NamedTuple):
    """Area, centroid, and second moments about the centroid."""

    A: Floats
    yc: Floats
    zc: Floats
    Iy: Floats
    Iz: Floats
    Iyz: Floats

    @property
    def free_Iz(self) -> Floats:
        """The stiffness against Mz when nothing stops the section from deflecting along z as well."""
        return self.Iz - self.Iyz**2 / self.Iy

    def stresses(self, N: Real, My: Real, Mz: Real) -> StressPlane:
        """My compresses the top and Mz the right."""
        My, Mz = My - N * self.zc, Mz - N * self.yc
        determinant = self.Iy * self.Iz - self.Iyz**2
        per_y = (Mz * self.Iy - My * self.Iyz) / determinant
        per_z = (My * self.Iz - Mz * self.Iyz) / determinant
        return StressPlane(N / self.A - per_y * self.yc - per_z * self.zc, per_y, per_z)


def cleaned(length: Floats) -> Floats:
    """With rounding noise set to zero, so that a symmetric section is seen to be one."""
    return length * (np.abs(length) > 1e-9) + 0.0


def elastic_constants(rectangles: Rectangles, symmetric: bool = False) -> Elastic:
    area = rectangles.area
    A = area.sum(axis=0)
    zc = cleaned((area * rectangles.z).sum(axis=0) / A)
    z = rectangles.z - zc
    Iy = (area * (z * z + rectangles.dz**2 / 12)).sum(axis=0)
    if symmetric:
        y = rectangles.y
        yc = Iyz = np.zeros(A.shape)
    else:
        yc = cleaned((area * rectangles.y).sum(axis=0) / A)
        y = rectangles.y - yc
        Iyz = cleaned((area * y * z).sum(axis=0) / A) * A
    return Elastic(A, yc, zc, Iy, (area * (y * y + rectangles.dy**2 / 12)).sum(axis=0), Iyz)


def peak_stress(outline: Rectangles, plane: StressPlane) -> Floats:
    """The largest stress of either sign at any corner of the rectangles."""
    spread = np.abs(plane.per_y) * outline.dy + np.abs(plane.per_z) * outline.dz
    return (np.abs(plane.at(outline.y, outline.z)) + spread / 2).max(axis=0)


def wagner_integral(rectangles: Rectangles, plane: StressPlane) -> Floats:
    """The integral of stress times y² + z²: the torque per unit twist that these stresses drive."""
    y, z = rectangles.y, rectangles.z
    own_y, own_z = rectangles.dy**2 / 12, rectangles.dz**2 / 12
    mean = plane.at(y, z) * (y * y + z * z + own_y + own_z) + 2 * (plane.per_y * y * own_y + plane.per_z * z * own_z)
    return (rectangles.area * mean).sum(axis=0)
