"""The properties of a cross-section that can be asked for by name."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.design.constants import record_elastic
from corrosteel.design.ec3.member import section_for
from corrosteel.design.ltb_thesis import refuse_uncovered_section, thin_walled_It
from corrosteel.design.settings import Settings
from corrosteel.design.working.clauses import Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.mechanics.elastic import cleaned
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section

_SOURCE = "corroded section"
_AS_NEW = Quantity("A0", "Area as new", "mm²", "as new")


class _Property(NamedTuple):
    meaning: str
    unit: str
    of: Callable[[Section], Floats]


@clause("radius_{i}", "Radius of gyration about {i}", "mm", _SOURCE)
def _radius(I_i: Floats, A: Floats) -> Floats:
    return np.sqrt(I_i / A)


@clause("area_loss", "Share of the area that is lost", "", _SOURCE)
def _area_loss(A: Floats, A_0: Floats) -> Floats:
    return np.maximum(1 - A / A_0, 0.0)


_FROM_GEOMETRY = {
    "A": _Property("Area", "mm²", lambda section: section.elastic.A),
    "Iy": _Property("Second moment about y", "mm⁴", lambda section: section.elastic.Iy),
    "Iz": _Property("Second moment about z", "mm⁴", lambda section: section.elastic.Iz),
    "Iyz": _Property("Product of area", "mm⁴", lambda section: section.elastic.Iyz),
    "Wel_y": _Property("Elastic modulus about y", "mm³", lambda section: section.Wel_y),
    "Wel_z": _Property("Elastic modulus about z", "mm³", lambda section: section.Wel_z),
    "Wpl_y": _Property("Plastic modulus about y", "mm³", lambda section: section.Wpl_y),
    "Wpl_z": _Property("Plastic modulus about z", "mm³", lambda section: section.Wpl_z),
    "It": _Property("Torsion constant", "mm⁴", lambda section: section.It),
    "Iw": _Property("Warping constant", "mm⁶", lambda section: section.warping.Iw),
    "zj": _Property("Monosymmetry", "mm", lambda section: cleaned(section.zj)),
    "yc": _Property("Sideways shift of the centroid", "mm", lambda section: section.elastic.yc),
    "zc": _Property("Rise of the centroid", "mm", lambda section: section.elastic.zc),
    "zp": _Property("Level of the plastic axis", "mm", lambda section: cleaned(section.profile.axis())),
    "ys": _Property("Sideways shift of the shear centre", "mm", lambda section: section.warping.ys),
    "zs": _Property("Rise of the shear centre", "mm", lambda section: section.warping.zs),
}
NAMES = (
    *list(_FROM_GEOMETRY)[:4],
    *("radius_y", "radius_z"),
    *list(_FROM_GEOMETRY)[4:],
    *("area_loss", "face_loss", "nominal_h", "nominal_b", "nominal_tw", "nominal_tf"),
)


def section_property(work: Working, members: Members, name: str, settings: Settings) -> Floats:
    """Of the stretch of least area."""
    if name.startswith("nominal"):
        return getattr(members, name.removeprefix("nominal_"))
    if name == "face_loss":
        return np.maximum(members.face_loss, 0.0)
    section = section_for(members, settings)
    record_elastic(work, section)
    elastic = section.elastic
    # Yared's chapter 6 has the elastic constants of a patched section, but nothing else of it.
    if settings.published and (members.is_box or name.startswith(("It", "Iw", "Wpl", "zj", "zp", "ys", "zs"))):
        refuse_uncovered_section(work, members)
    if name == "area_loss":
        values = _area_loss(work, elastic.A, _AS_NEW(work, section_for(members.as_new, settings).elastic.A))
    elif name.startswith("radius"):
        values = _radius(work.naming(i=name[-1]), elastic.Iy if name == "radius_y" else elastic.Iz, elastic.A)
    else:
        meaning, unit, of = _FROM_GEOMETRY[name]
        values = thin_walled_It(section) if settings.published and name == "It" else of(section)
        Quantity(name, meaning, unit, _SOURCE)(work, values)
    work.remark(
        not members.plates.symmetric and name.startswith("W"),
        "With a patch, this modulus is for a moment about that axis alone, in equilibrium about the other.",
    )
    return np.take_along_axis(values, elastic.A.argmin(axis=0)[None], 0)[0]
