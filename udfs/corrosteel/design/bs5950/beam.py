"""An I-beam that is free to buckle sideways, with equal or unequal flanges: BS 5950-1 4.3.6."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.design.bs5950.buckling import (
    E_BS5950,
    PLASTIC_MODULUS,
    BucklingConstants,
    bending_strength,
    buckling_constants,
    limiting_slenderness,
    published_critical_length,
)
from corrosteel.design.bs5950.classes import Classification
from corrosteel.design.constants import record_elastic
from corrosteel.design.grades import steel_of
from corrosteel.design.settings import Settings
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.geometry.plates import Plate
from corrosteel.geometry.rectangles import strips
from corrosteel.mechanics.elastic import cleaned
from corrosteel.mechanics.members import Members

_E = Quantity("E", "Modulus of elasticity", "MPa", "BS 5950-1 3.1.3, or given")
_J = Quantity("J", "Torsion constant", "mm⁴", "plates, ends and junctions")
_HS = Quantity("hs", "Distance between the flanges", "mm", "between the shear centres of the flanges")
_SX = Quantity(*PLASTIC_MODULUS)


@clause("η", "Flange ratio", "", "the compression flange's share of the flanges' stiffness, BS 5950-1 4.3.6.7")
def _flange_ratio(
    I_yc: Annotated[Floats, Given("Second moment of the compression flange about the web", "mm⁴")],
    I_yt: Annotated[Floats, Given("Second moment of the tension flange about the web", "mm⁴")],
) -> Floats:
    return I_yc / (I_yc + I_yt)


@clause("ψ", "Monosymmetry index", "", "monosymmetry index 2 zj/hs, BS 5950-1 B.2.4.1")
def _monosymmetry(
    z_j: Annotated[Floats, Given("Monosymmetry: positive when the compression flange is the larger", "mm")], h_s: Floats
) -> Floats:
    return 2 * z_j / h_s


@clause("βW", "Ratio of the moduli", "", "W/Sx, BS 5950-1 4.3.6.9")
def _modulus_ratio(W: Floats, S_x: Floats) -> Floats:
    return W / S_x


@clause("Mb", "Buckling resistance moment", "kNm", "pb W, BS 5950-1 4.3.6.4")
def _resistance(p_b: Floats, W: Floats) -> Floats:
    return p_b * W


def refuse_box(work: Working, members: Members, instead: str) -> None:
    work.refuse(members.is_box, "section", f"this method is for I-sections, and this is a box. Use {instead}.")


def _flange_constants(work: Working, flange: Plate) -> tuple[Floats, Floats]:
    """Its second moment about the web, and the level of its shear centre."""
    parts = strips(flange, upright=False)
    work.refuse(
        np.abs((parts.area * parts.y).sum(axis=0)) > 1e-6 * parts.area.sum(axis=0) * flange.extent,
        "section",
        "BS 5950-1 annex B is for flanges that are symmetric about the web, and this patch is one-sided."
        " Use MBRD_COR, or take the patch from both sides.",
    )
    inertias = parts.area * (parts.y**2 + parts.dy**2 / 12)
    return inertias.sum(axis=0), (inertias * parts.z).sum(axis=0) / inertias.sum(axis=0)


class UnrestrainedBeam:
    """Each stretch of a batch of beams, taken as if it ran the whole length."""

    def __init__(self, work: Working, members: Members, py: str | Floats, settings: Settings) -> None:
        self.work, self.members, self.sense = work, members, settings.sense
        self.py, section = steel_of(work, py, members, "py").fy, members.section
        refuse_box(work, members, "MBRD_COR")
        (upper, top), (lower, bottom) = (_flange_constants(work, flange) for flange in members.plates.each[:2])
        record_elastic(work, section)
        self.E, elastic = _E(work, settings.moduli(E_BS5950)[0]), section.elastic
        J, hs, Sx = _J(work, section.It), _HS(work, top - bottom), _SX(work, section.Wpl_y)
        # The section's properties have been stated about the Eurocode's axes.
        named = work.naming(I_x="Iy", I_y="Iz" if members.plates.symmetric else "Iz,f")
        equal = buckling_constants(named, elastic.A, elastic.Iy, elastic.free_Iz, J, Sx, hs)
        eta = _flange_ratio(work, *((upper, lower) if self.sense > 0 else (lower, upper)))
        psi = np.round(_monosymmetry.function(self.sense * section.zj, hs), 12)
        if work.recording:
            _monosymmetry.explains(work, psi, cleaned(self.sense * section.zj), hs)
        self.gross, self.has_equal_flanges = equal._replace(eta=eta, psi=psi), np.abs(eta - 0.5) <= 1e-9
        work.remark(members.is_stepped, "The weakest section is taken throughout.", "MBRD_COR allows for the steps.")

    def _by_class(self) -> tuple[Floats, BucklingConstants]:
        modulus = Classification(self.work, self.members, self.py, self.sense).modulus()
        return modulus, self.gross._replace(beta_w=_modulus_ratio(self.work, modulus, self.gross.Sx))

    def resistance(self, LE: Floats) -> Floats:
        work, (modulus, constants), welded = self.work, self._by_class(), self.members.fabrication == "welded"
        work.begin("Lateral-torsional buckling")
        moment = _resistance(
            work, bending_strength(work, constants.slenderness(work, LE), self.py, self.E, welded), modulus
        )
        if work.recording:
            work.remark(True, "Compare Mb with mLT times the peak moment. LE must allow for a destabilizing load.")
            work.remark(
                moment.min() > 1.2 * self.py * self.members.section.Wel_y,
                "Mb is above 1.2 py Zx, to which BS 5950-1 4.2.5.1 holds the moment capacity of a simple span.",
            )
        return moment.min(axis=0)

    def critical_length(self, published: bool) -> Floats:
        work, limit = self.work, limiting_slenderness(self.work, self.py, self.E)
        if published:
            work.refuse(~self.has_equal_flanges, "method", '"published" covers equal flanges only. Use "rigorous".')
            work.begin("Critical length")
            return published_critical_length(work, self.gross.ry, self.gross.u, self.py, self.E).min(axis=0)
        constants = self._by_class()[1]
        work.begin("Critical length")
        return constants.critical_length(work, limit).min(axis=0)
