"""Buckling under a force through the centroid, EN 1993-1-1 6.3.1."""

from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Mask, Real
from corrosteel.design.ec3 import buckling_curves as curves
from corrosteel.design.ec3.member import Member
from corrosteel.design.symbols import PartialFactor
from corrosteel.design.working.clauses import clause
from corrosteel.mechanics.column_buckling import CriticalForces
from corrosteel.mechanics.members import Members


class Strut(NamedTuple):
    """Slenderness and resistance about each axis. The z values cover torsional modes too."""

    slenderness_y: Real
    slenderness_z: Real
    about_y: Real
    about_z: Real


@clause("λ{i}", "Relative slenderness", "", "√(A fy/Ncr), EN 1993-1-1 6.3.1.2 and 6.3.1.4")
def _slenderness(A: Floats, fy: Floats, N_cr_i: Floats, N_cr_T: Real) -> Floats:
    return np.sqrt(A * fy / np.minimum(N_cr_i, N_cr_T))


@clause("Nb,{i},Rd", "Buckling resistance", "kN", "EN 1993-1-1 eq. 6.47 or 6.48")
def _resistance(chi_i: Floats, A: Floats, fy: Floats, gamma_M1: PartialFactor) -> Floats:
    return chi_i * A * fy / gamma_M1


def may_have_thick_welds(members: Members) -> Mask:
    """The boxes to which table 6.2 gives curve c if their welds are thick."""
    stocky = (members.b < 30 * members.tf) & (members.h < 30 * members.tw)
    return stocky & (members.is_box and members.fabrication == "welded")


def strut(member: Member, area: Floats, forces: CriticalForces, case: str = "") -> Strut:
    """Eq. 6.47 to 6.53, with the area of the weakest stretch. Torsional modes take the curve about z: 6.3.1.4(3)."""
    work, settings, fy, least = member.work, member.settings, member.steel.fy, area.min(axis=0)
    alphas = curves.flexural_imperfections(member.members, member.steel, settings)
    work.remark(
        may_have_thick_welds(member.members),
        "If this box has thick welds (a > tf/2), table 6.2 gives it curve c.",
        "Say so with the option curve.",
    )
    if work.recording and (area < member.section.elastic.A).any():
        work = work.naming(A="Aeff")
    slendernesses, resistances = [], []
    twisting: tuple[Real, Real] = np.inf, forces.torsional
    for axis, critical, torsional, alpha in zip("yz", forces, twisting, alphas, strict=False):
        curves.record_curve(
            work, axis, alpha, "EN 1993-1-1 table 6.2", bool(settings.curve or getattr(settings, f"curve_{axis}"))
        )
        about = work.about(case).naming(i=axis, rule="eq. 6.49")
        slenderness = _slenderness(about, least, fy, critical, torsional)
        chi = curves.chi(about, curves.phi(about, alpha, slenderness), slenderness)
        slendernesses.append(slenderness)
        resistances.append(_resistance(about, chi, least, fy, settings.gamma_M1))
    return Strut(*slendernesses, *resistances)
