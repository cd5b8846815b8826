"""The shear centre and the warping constant, by thin-walled theory. Fillets lie too near the joints to count."""

from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.geometry.plates import Plate, Plates
from corrosteel.mechanics.elastic import cleaned
from corrosteel.mechanics.torsion import centre_line, enclosed_area_and_circuit


class Warping(NamedTuple):
    Iw: Floats
    ys: Floats
    zs: Floats


def _two_flanges(plates: Plates) -> Warping:
    top, bottom = plates.top, plates.bottom
    upper, lower = (flange.thickness[0] * flange.extent**3 / 12 for flange in (top, bottom))
    z_top, z_bottom = ((flange.low[0] + flange.high[0]) / 2 for flange in (top, bottom))
    both = upper + lower
    zs = cleaned((upper * z_top + lower * z_bottom) / both)
    return Warping((z_top - z_bottom) ** 2 * upper * lower / both, np.zeros(zs.shape), zs)


def _sectorial(plate: Plate, turning: float, flow: Real = 0.0) -> Floats:
    """The sectorial coordinate about the origin at both ends of each strip, from zero at the plate's start."""
    offset = (plate.low + plate.high) / 2
    along = (turning * offset - flow / plate.thickness) * plate.widths
    across = -turning * plate.edges[:-1] * np.diff(offset, axis=0, prepend=offset[:1])
    end = (along + across).cumsum(axis=0)
    return np.array([end - along, end])


def _open_coordinates(walls: Plates) -> list[Floats]:
    web = walls.webs[0]
    of_web = _sectorial(web, -1.0)
    coordinates = []
    for flange, end in ((walls.top, -1), (walls.bottom, 0)):
        of_flange = _sectorial(flange, 1.0)
        joint = (web.low[end] + web.high[end])[None] / 2
        strip = flange.strip_at(joint)
        start, edge = (np.take_along_axis(values, strip, 0) for values in (of_flange[0], flange.edges))
        at_joint = start + (joint - edge) * web.edges[end]
        coordinates.append(of_flange - at_joint + of_web[end, end])
    return [*coordinates, of_web]


def _closed_coordinates(walls: Plates) -> list[Floats]:
    area, circuit = enclosed_area_and_circuit(walls)
    flow = 2 * area / circuit
    # The shear flow runs up the left web and along the top; the other two walls run against it.
    left, bottom = _sectorial(walls.webs[0], -1.0, flow), _sectorial(walls.bottom, 1.0, -flow)
    top = _sectorial(walls.top, 1.0, flow) + left[-1, -1]
    return [top, bottom, left, _sectorial(walls.webs[1], -1.0, -flow) + bottom[-1, -1]]


def _by_sectorial_coordinates(plates: Plates) -> Warping:
    """The part of the sectorial coordinate that is a plane places the shear centre, and the rest gives Iw."""
    walls = centre_line(plates)
    coordinates = _closed_coordinates(walls) if plates.is_box else _open_coordinates(walls)
    fields = []
    for place, (wall, omega) in enumerate(zip(walls.each, coordinates, strict=True)):
        along, across = np.array([wall.edges[:-1], wall.edges[1:]]), np.array([(wall.low + wall.high) / 2] * 2)
        fields.append(np.array([along, across, omega] if place < 2 else [across, along, omega]))
    start, end = np.concatenate(fields, axis=2).swapaxes(0, 1)
    area = np.concatenate([wall.widths * wall.thickness for wall in walls.each])
    mean, change = (start + end) / 2, end - start
    mean = mean - (area * mean).sum(axis=1, keepdims=True) / area.sum(axis=0)
    (yy, yz, yw), (_, zz, zw), (_, _, ww) = (area * (mean * mean[:, None] + change * change[:, None] / 12)).sum(axis=2)
    determinant = yy * zz - yz * yz
    per_y, per_z = (yw * zz - zw * yz) / determinant, (zw * yy - yw * yz) / determinant
    return Warping(np.maximum(ww - per_y * yw - per_z * zw, 0.0), cleaned(-per_z), cleaned(per_y))


def warping_constants(plates: Plates) -> Warping:
    return _two_flanges(plates) if plates.symmetric and not plates.is_box else _by_sectorial_coordinates(plates)
