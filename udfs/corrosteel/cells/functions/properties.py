"""Properties and class"""

from collections.abc import Callable

import numpy as np

from corrosteel.basics.words import listing
from corrosteel.cells.arguments import FY, METHOD, MY, MZ, SECTION, N, optional
from corrosteel.cells.declaration import Argument, cell_function
from corrosteel.cells.readers import Number, Word
from corrosteel.cells.values import Table
from corrosteel.design.constants import record_elastic
from corrosteel.design.ec3.classification import class_under
from corrosteel.design.ec3.member import section_for
from corrosteel.design.grades import steel_of
from corrosteel.design.ltb_thesis import refuse_uncovered_section, thin_walled_It
from corrosteel.design.settings import Settings
from corrosteel.design.yared import NO_MINOR_AXIS
from corrosteel.geometry.outline import outline_loops
from corrosteel.mechanics.elastic import cleaned
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

QUANTITIES: dict[str, tuple[str, Callable[[Section], Array]]] = {
    "A": ("mm²", lambda section: section.elastic.A),
    "Iy": ("mm⁴", lambda section: section.elastic.Iy),
    "Iz": ("mm⁴", lambda section: section.elastic.Iz),
    "Iyz": ("mm⁴", lambda section: section.elastic.Iyz),
    "radius_y": ("mm", lambda section: np.sqrt(section.elastic.Iy / section.elastic.A)),
    "radius_z": ("mm", lambda section: np.sqrt(section.elastic.Iz / section.elastic.A)),
    "Wel_y": ("mm³", lambda section: section.Wel_y),
    "Wel_z": ("mm³", lambda section: section.Wel_z),
    "Wpl_y": ("mm³", lambda section: section.Wpl_y),
    "Wpl_z": ("mm³", lambda section: section.Wpl_z),
    "It": ("mm⁴", lambda section: section.It),
    "Iw": ("mm⁶", lambda section: section.warping.Iw),
    "zj": ("mm", lambda section: cleaned(section.zj)),
    "yc": ("mm", lambda section: section.elastic.yc),
    "zc": ("mm", lambda section: section.elastic.zc),
    "zp": ("mm", lambda section: cleaned(section.profile.axis())),
    "ys": ("mm", lambda section: section.warping.ys),
    "zs": ("mm", lambda section: section.warping.zs),
}
_NOMINAL = ("h", "b", "tw", "tf")
_NAMES = (*QUANTITIES, "area_loss", "face_loss", *(f"nominal_{size}" for size in _NOMINAL))


@cell_function(
    "A property of the corroded section, in powers of mm; of the stretch of least area if they differ.",
    SECTION,
    Argument("quantity", listing(_NAMES), Word(_NAMES)),
    METHOD,
    source="mechanics; published: Yared chapter 6 and the buckling thesis eq. 20 to 28, without fillets",
    example='SECPROP("HEA 100; top 2","Iy")',
)
def secprop(work: Working, members: Members, quantity: str, settings: Settings) -> Array:
    if quantity.startswith("nominal"):
        return getattr(members, quantity.removeprefix("nominal_"))
    if quantity == "face_loss":
        return np.maximum(members.face_loss, 0.0)
    section = section_for(members, settings)
    record_elastic(work, section)
    area = section.elastic.A
    if quantity == "area_loss":
        as_new = section_for(members.as_new, settings).elastic.A
        work.record("A0", as_new, "mm²", "as new")
        unit, values = "", np.maximum(1 - area / as_new, 0.0)
    else:
        unit, values = QUANTITIES[quantity][0], QUANTITIES[quantity][1](section)
    # Yared's chapter 6 has the elastic constants of a patched section, but nothing else of it.
    if settings.published and (members.is_box or quantity.startswith(("It", "Iw", "Wpl", "zj", "zp", "ys", "zs"))):
        refuse_uncovered_section(work, members)
        values = thin_walled_It(section) if quantity == "It" else values
    work.record(quantity, values, unit, "corroded section")
    work.remark(
        not members.plates.symmetric and quantity.startswith("W"),
        "With a patch, this modulus is for a moment about that axis alone, in equilibrium about the other.",
    )
    return np.take_along_axis(values, area.argmin(axis=0)[None], 0)[0]


@cell_function(
    "The cross-section class, 1 to 4, under these actions; with none, in sagging.",
    SECTION,
    FY,
    optional(N, 0.0),
    optional(MY, 0.0),
    MZ,
    METHOD,
    source="EN 1993-1-1 table 5.2; published: Yared eq. 7.8 to 7.11, 7.36 and 7.46 to 7.49",
    example='SECCLASS("HEA 200; top 3",355)',
)
def secclass(
    work: Working, members: Members, fy: str | Array, N: Array, My: Array, Mz: Array, settings: Settings
) -> Array:
    strength, section = steel_of(work, fy, members).fy, section_for(members, settings)
    if settings.published:
        refuse_uncovered_section(work, members)
        work.refuse(Mz != 0, "Mz", NO_MINOR_AXIS)
    My = np.where((N == 0) & (My == 0) & (Mz == 0), 1.0, My)
    return class_under(work, section, strength, N, My, Mz).max(axis=0)


@cell_function(
    "A table of y and z round the section, for a chart; of the stretch of least area if they differ.",
    SECTION,
    optional(Argument("points", "Rows to fill, by repeating the last point; default 120", Number(4.0, 5000.0)), 120.0),
    returns="table",
    source="section text",
    example='SECOUTLINE("HEA 100; top 2",40)',
)
def secoutline(work: Working, members: Members, points: Array) -> list[Table]:
    least = section_for(members, Settings()).elastic.A.argmin(axis=0)
    paths = [
        [point for loop in outline_loops(members.plates.take((stretch, row))) for point in loop]
        for row, stretch in enumerate(least)
    ]
    needed = np.array([len(path) for path in paths])
    work.refuse(needed > points, "points", "this outline needs {:d}, not {:g}.", needed, points)
    padded = (path + path[-1:] * (int(rows) - len(path)) for path, rows in zip(paths, points, strict=True))
    return [Table([["y", "z"], *Table([y, z] for y, z in path)]) for path in padded]
