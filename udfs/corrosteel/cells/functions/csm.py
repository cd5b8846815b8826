"""The Continuous Strength Method"""

from dataclasses import replace

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.cells.arguments import AXIS, FY, METHOD, MY, MZ, SECTION, N
from corrosteel.cells.declaration import cell_function
from corrosteel.cells.options import OPTIONS
from corrosteel.cells.values import Cell, Table
from corrosteel.design.csm.resistance import CURVE_POINTS, ContinuousStrength
from corrosteel.design.settings import Settings
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import UNIT_SCALES
from corrosteel.mechanics.members import Members

_OPTIONS = ("slenderness", "Esh", "E", "annex", "gamma_M0")
_FIBRES = "fibre model, Jyoti eq. 8 and 15 to 19"
HEADINGS: list[Cell] = ["My (kNm)", "Mz (kNm)"]


@cell_function(
    "Cross-section resistance to a compression on the as-new axis, with strain hardening, by the Continuous"
    " Strength Method. Refused for a slender section.",
    SECTION,
    FY,
    OPTIONS,
    unit="kN",
    options=(*_OPTIONS, "method"),
    source="Jyoti eq. 8 and 9; the fibre model where the centroid has shifted",
    example='NCSM("HEB 200; uniform 1","S355")',
)
def ncsm(work: Working, members: Members, fy: str | Floats, settings: Settings) -> Floats:
    return ContinuousStrength(work, members, fy, settings).resistance(N=1.0)


@cell_function(
    "Cross-section resistance in bending, with strain hardening, by the Continuous Strength Method."
    " Refused for a slender section.",
    SECTION,
    FY,
    AXIS,
    METHOD,
    OPTIONS,
    unit="kNm",
    options=("bending", *_OPTIONS),
    source=f"{_FIBRES}; published: eq. 14",
    held_to_new="resistance",
    example='MCSM("HEB 200; top 2","S355")',
)
def mcsm(work: Working, members: Members, fy: str | Floats, axis: str, settings: Settings) -> Floats:
    moments = (settings.sense, 0.0) if axis == "y" else (0.0, 1.0)
    return ContinuousStrength(work, members, fy, settings).resistance(0.0, *moments)


@cell_function(
    "The actions over those that, in the same proportions, reach the surface of the Continuous Strength Method."
    " Above 1 the cross-section fails. Member buckling and shear are not checked.",
    SECTION,
    FY,
    N,
    replace(MY, help="Moment about the major axis, positive in sagging"),
    replace(MZ, help="Moment about the minor axis; blank is none"),
    METHOD,
    OPTIONS,
    options=_OPTIONS,
    source=f"{_FIBRES}; published: eq. 20 and 21",
    held_to_new="utilisation",
    example='UTIL_CSM("HEB 200; top 2","S355",600,90,20)',
)
def util_csm(
    work: Working, members: Members, fy: str | Floats, N: Floats, My: Floats, Mz: Floats, settings: Settings
) -> Floats:
    return ContinuousStrength(work, members, fy, settings).utilisation(N, My, Mz)


@cell_function(
    f"A table of {CURVE_POINTS} pairs of My and Mz that, beside N, lie on the Continuous Strength Method surface.",
    SECTION,
    FY,
    N,
    METHOD,
    OPTIONS,
    returns="table",
    options=("bending", *_OPTIONS),
    source=f"{_FIBRES}; published: eq. 20 and 21",
    example='CSMCURVE("HEB 200; top 2","S355",600)',
)
def csmcurve(work: Working, members: Members, fy: str | Floats, N: Floats, settings: Settings) -> list[Table]:
    points = np.array(ContinuousStrength(work, members, fy, settings).curve(N)).T / UNIT_SCALES["kNm"]
    return [Table([list(HEADINGS), *rows]) for rows in points.tolist()]
