"""Plastic and first-yield limits"""

import numpy as np

from corrosteel.cells.arguments import FY, METHOD, SECTION, N
from corrosteel.cells.declaration import cell_function
from corrosteel.cells.options import OPTIONS
from corrosteel.design.constants import record_elastic
from corrosteel.design.ec3.member import section_for
from corrosteel.design.grades import steel_of
from corrosteel.design.settings import Settings
from corrosteel.design.yared import CorrodedFlange
from corrosteel.mechanics.elastic import cleaned
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

NO_LOCAL_BUCKLING = "Ignores local buckling, so no verdict may rest on it alone."


def _start(work: Working, members: Members, fy: str | Array, settings: Settings) -> tuple[Array, Section]:
    work.remark(True, f"{NO_LOCAL_BUCKLING} It carries no partial factor. UTIL_COR checks the member.")
    strength, section = steel_of(work, fy, members).fy, section_for(members, settings)
    if not settings.published:
        record_elastic(work, section)
    return strength, section


@cell_function(
    f"Plastic resistance to a compression on the as-new axis. {NO_LOCAL_BUCKLING}",
    SECTION,
    FY,
    METHOD,
    OPTIONS,
    unit="kN",
    options=("N_Ed",),
    source="plastic theory; published: Yared eq. 7.1",
    example='NPLEFF("HEA 100; top 2",275)',
)
def npleff(work: Working, members: Members, fy: str | Array, settings: Settings) -> Array:
    strength, section = _start(work, members, fy, settings)
    if settings.published:
        return CorrodedFlange(work, members, section).plastic_force(strength, settings.N_Ed).min(axis=0)
    work.record("A fy", section.elastic.A * strength, "kN", "squash load, were the force on the new centroid")
    work.record("Npl,eff", section.plastic_area * strength, "kN", "full yield in equilibrium about the as-new axes")
    return section.plastic_area.min(axis=0) * strength


@cell_function(
    f"Plastic moment about the major axis. {NO_LOCAL_BUCKLING}",
    SECTION,
    FY,
    METHOD,
    OPTIONS,
    unit="kNm",
    source="plastic theory; published: Yared eq. 7.22 to 7.26",
    example='MPLEFF("IPE 240; top 3",275)',
)
def mpleff(work: Working, members: Members, fy: str | Array, settings: Settings) -> Array:
    strength, section = _start(work, members, fy, settings)
    if settings.published:
        return CorrodedFlange(work, members, section).plastic_modulus().min(axis=0) * strength
    if work.recording:
        work.record("zp", cleaned(section.profile.axis()), "mm", "axis that halves the area, above the as-new centroid")
    work.record("Wpl,y", section.Wpl_y, "mm³", "full yield, with no force and no moment about z")
    return section.Wpl_y.min(axis=0) * strength


@cell_function(
    f"Moment about the major axis at first yield. {NO_LOCAL_BUCKLING}",
    SECTION,
    FY,
    METHOD,
    OPTIONS,
    unit="kNm",
    source="elastic theory; published: Yared eq. 7.27 to 7.33",
    example='MELEFF("IPE 240; top 3",275)',
)
def meleff(work: Working, members: Members, fy: str | Array, settings: Settings) -> Array:
    strength, section = _start(work, members, fy, settings)
    if settings.published:
        return CorrodedFlange(work, members, section).elastic_modulus().min(axis=0) * strength
    work.record("Wel,y", section.Wel_y, "mm³", "at the most stressed fibre")
    return section.Wel_y.min(axis=0) * strength


@cell_function(
    f"Plastic moment left beside an axial force. Set the published value against M + N δpl. {NO_LOCAL_BUCKLING}",
    SECTION,
    FY,
    N,
    METHOD,
    OPTIONS,
    unit="kNm",
    options=("bending",),
    source="plastic theory; published: Yared eq. 7.42, 7.43 and appendix A-6",
    example='MPLEFFN("IPE 240; top 3",275,350)',
)
def mpleffn(work: Working, members: Members, fy: str | Array, N: Array, settings: Settings) -> Array:
    strength, section = _start(work, members, fy, settings)
    model = CorrodedFlange(work, members, section) if settings.published else None
    limit = section.plastic_area.min(axis=0) * strength
    work.record("Npl,eff", limit, "kN", "plastic limit on the as-new axis")
    work.refuse(
        np.abs(N) > limit * (1 + 1e-12),
        "N",
        "{:g} kN alone exceeds the plastic limit on the as-new axis, {:.5g} kN, so no moment is left. N is in kN.",
        N / 1e3,
        limit / 1e3,
    )
    if model:
        model.refuse_uncovered_actions(N, settings.sense)
        moment = model.plastic_moment_beside(strength, N)
        work.refuse(moment < -1e-3, "N", 'Yared 7.5 leaves no moment beside {:g} kN. Use "rigorous".', N / 1e3)
    else:
        n = settings.sense * N / strength
        if work.recording and members.plates.symmetric:
            work.record("zN", cleaned(section.profile.axis(n)), "mm", "plastic axis above the as-new centroid")
        moment = section.plastic_modulus_beside(n) * strength
        work.record("Mpl,N", moment, "kNm", f"{settings.bending}, about the as-new axis")
    return np.maximum(moment.min(axis=0), 0.0)
