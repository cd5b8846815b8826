"""The equivalent compression flange, EN 1993-1-1 6.3.2.4 (Yared 7.4.2)."""

from math import pi

import numpy as np

from corrosteel.design.ec3.effective_widths import in_bending
from corrosteel.design.ec3.lateral_torsional import tabulated_kc
from corrosteel.design.ec3.member import Member
from corrosteel.geometry.rectangles import Rectangles
from corrosteel.mechanics.elastic import elastic_constants
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.working.keeping import Array

LAMBDA_C0 = 0.5


def _above(rectangles: Rectangles, level: Array) -> Rectangles:
    top = rectangles.z + rectangles.dz / 2
    depth = np.clip(top - level, 0.0, rectangles.dz)
    return rectangles._replace(z=top - depth / 2, dz=depth)


def _flange_radius(member: Member, grade_class: Array, sense: Array) -> Array:
    """if,z of the compressed flange with a third of the compressed web, from their geometry."""
    section, plates = member.section, member.section.plates
    rectangles, axis = section.rectangles, section.elastic.zc
    if (slender := grade_class == 4).any():
        rectangles = in_bending(member.work.silent(), section, member.steel.fy, sense, 0.0)
        gross = np.arange(len(rectangles.z))[:, None, None] < len(section.rectangles.z)
        rectangles = rectangles._replace(weight=rectangles.weight * (gross | slender))
        axis = elastic_constants(rectangles).zc
    axis = sense * np.where(grade_class <= 2, section.profile.axis(), axis)
    face = np.where(sense > 0, plates.webs[0].edges[-1], -plates.webs[0].edges[0])
    upright = rectangles._replace(z=sense * rectangles.z)
    flange = elastic_constants(_above(upright, face - np.maximum(face - axis, 0.0) / 3))
    return np.sqrt(flange.Iz / flange.A)


def slenderness_ratio(member: Member, Lc: Array, My: Array, diagram: MomentDiagram) -> Array:
    """λf over its limit, eq. 6.59. The worst stretch is taken throughout, and a reversed moment is checked too."""
    work, settings, fy = member.work, member.settings, member.steel.fy
    kc = tabulated_kc(diagram)
    lambda_1 = pi * np.sqrt(settings.moduli()[0] / fy)
    work.record("kc", kc, "", "EN 1993-1-1 table 6.6")
    work.record("λ1", lambda_1, "", "π √(E/fy)")
    ratio = 0.0
    for sense, share, label in ((diagram.sense, 1.0, ""), (-diagram.sense, diagram.reversed_share, ", reversed")):
        if not np.any(share):
            continue
        grade_class = member.bending_class(sense, label)
        resistance = member.modulus(grade_class, sense, label) * fy / settings.gamma_M1
        radius = _flange_radius(member, grade_class, sense)
        slenderness = kc * Lc / (radius * lambda_1)
        work.record(f"Mc,Rd{label}", resistance, "kNm", "Wy fy/γM1")
        work.record(f"if,z{label}", radius, "mm", "compressed flange and a third of the compressed web")
        work.record(f"λf{label}", slenderness, "", "EN 1993-1-1 eq. 6.59")
        ratio = np.maximum(ratio, slenderness * share * np.abs(My) / (LAMBDA_C0 * resistance))
    work.record("λc0", LAMBDA_C0, "", "EN 1993-1-1 6.3.2.4(1), note 2")
    work.remark(diagram.load != "moments", "This check ignores the height of the load. MBRD_COR allows for it.")
    work.remark(True, "A ratio below 1 rules out lateral-torsional buckling only. Check the cross-section as well.")
    return np.max(ratio, axis=0)
