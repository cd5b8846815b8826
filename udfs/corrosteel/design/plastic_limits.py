"""Full yield and first yield of a cross-section, without local buckling or partial factors."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.design.constants import record_elastic
from corrosteel.design.ec3.member import section_for
from corrosteel.design.grades import steel_of
from corrosteel.design.settings import Settings
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.design.yared import CorrodedFlange
from corrosteel.mechanics.elastic import cleaned
from corrosteel.mechanics.members import Members

NO_LOCAL_BUCKLING = "Ignores local buckling, so no verdict may rest on it alone."

_BLOCKS = "from the stress blocks"
_AXIS = Quantity("zp", "Level of the plastic axis", "mm", "axis that halves the area, above the as-new centroid")
_AXIS_BESIDE = Quantity("zN", "Level of the plastic axis beside N", "mm", "plastic axis above the as-new centroid")
_PLASTIC_MODULUS = Quantity("Wpl,y", "Plastic modulus", "mm³", "full yield, with no force and no moment about z")


@clause("A fy", "Squash load", "kN", "squash load, were the force on the new centroid")
def _squash_load(A: Floats, fy: Floats) -> Floats:
    return A * fy


@clause("Npl,eff", "Plastic limit in compression", "kN", "{source}")
def _plastic_force(
    A_pl: Annotated[Floats, Given("Area in compression less that in tension, with no moment", "mm²", _BLOCKS)],
    fy: Floats,
) -> Floats:
    return A_pl * fy


@clause("Wel,y", "Elastic modulus", "mm³", "at the most stressed fibre")
def _elastic_modulus(
    I_y: Floats, c: Annotated[Floats, Given("From the centroid to the farthest fibre", "mm", "geometry")]
) -> Floats:
    return I_y / c


@clause("M{kind},eff", "Moment at {extent} yield", "kNm", "modulus times strength", Role.DETAIL)
def _moment(W: Floats, fy: Floats) -> Floats:
    return W * fy


@clause("Mpl,N", "Plastic moment beside the force", "kNm", "{bending}, about the as-new axis")
def _moment_beside(W_pl_N: Annotated[Floats, Given("Plastic modulus beside N", "mm³", _BLOCKS)], fy: Floats) -> Floats:
    return W_pl_N * fy


class PlasticLimits:
    """Each limit is that of the weakest stretch."""

    def __init__(self, work: Working, members: Members, fy: str | Floats, settings: Settings) -> None:
        work.remark(True, f"{NO_LOCAL_BUCKLING} It carries no partial factor.", "UTIL_COR checks the member.")
        self.work, self.settings = work, settings
        self.fy, self.section = steel_of(work, fy, members).fy, section_for(members, settings)
        self.model = CorrodedFlange(work, members, self.section) if settings.published else None
        if not self.model:
            record_elastic(work, self.section)

    def force(self) -> Floats:
        work, section = self.work, self.section
        if self.model:
            return self.model.plastic_force(self.fy, self.settings.N_Ed).min(axis=0)
        work.begin("Full yield in compression")
        _squash_load(work, section.elastic.A, self.fy)
        named = work.naming(source="full yield in equilibrium about the as-new axes")
        return _plastic_force(named, section.plastic_area, self.fy).min(axis=0)

    def plastic_moment(self) -> Floats:
        work = self.work.naming(kind="pl", extent="full", W="Wpl,eff" if self.model else "Wpl,y")
        work.begin("Full yield in bending")
        if work.recording and not self.model:
            _AXIS(work, cleaned(self.section.profile.axis()))
        modulus = self.model.plastic_modulus() if self.model else _PLASTIC_MODULUS(work, self.section.Wpl_y)
        return _moment(work, modulus, self.fy).min(axis=0)

    def elastic_moment(self) -> Floats:
        work = self.work.naming(kind="el", extent="first", W="Wel,eff" if self.model else "Wel,y")
        work.begin("First yield in bending")
        modulus = self.model.elastic_modulus() if self.model else self.section.Wel_y
        if work.recording and not self.model:
            outline, elastic = self.section.outline, self.section.elastic
            farthest = (np.abs(outline.z - elastic.zc) + outline.dz / 2).max(axis=0)
            _elastic_modulus.explains(work, modulus, elastic.Iy, farthest)
        return _moment(work, modulus, self.fy).min(axis=0)

    def moment_beside(self, N: Floats) -> Floats:
        work, section, settings = self.work, self.section, self.settings
        work.begin("Full yield under force and moment")
        named = work.naming(source="plastic limit on the as-new axis", bending=settings.bending)
        limit = _plastic_force(named, section.plastic_area.min(axis=0), self.fy)
        work.refuse(
            np.abs(N) > limit * (1 + 1e-12),
            "N",
            "{:g} kN alone exceeds the plastic limit on the as-new axis, {:.5g} kN, so no moment is left. N is in kN.",
            N / 1e3,
            limit / 1e3,
        )
        if self.model:
            self.model.refuse_uncovered_actions(N, settings.sense)
            moment = self.model.plastic_moment_beside(self.fy, N)
            work.refuse(moment < -1e-3, "N", 'Yared 7.5 leaves no moment beside {:g} kN. Use "rigorous".', N / 1e3)
        else:
            n = settings.sense * N / self.fy
            if work.recording and section.plates.symmetric:
                _AXIS_BESIDE(work, cleaned(section.profile.axis(n)))
            moment = _moment_beside(named, section.plastic_modulus_beside(n), self.fy)
        return np.maximum(moment.min(axis=0), 0.0)
