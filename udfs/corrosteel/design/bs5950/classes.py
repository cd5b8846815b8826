"""The class of an I-section in bending, and the modulus that goes with it: BS 5950-1 3.5, 3.6 and 4.3.6.4."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Mask, Real
from corrosteel.design.ec3.parts import Part, parts_of
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.geometry.rectangles import Rectangles, joined, strips
from corrosteel.mechanics.elastic import cleaned, elastic_constants, peak_stress
from corrosteel.mechanics.members import Members

# b/T over ε of a compressed outstand at the end of classes 1, 2 and 3.
OUTSTAND_LIMITS = {"rolled": (9, 10, 15), "welded": (8, 9, 13)}
# Rounding must not put a plate that is on a limit beyond it.
_EASED = 1 + 1e-12
_TABLE = "BS 5950-1 table 11"
_LIMIT = ("limit{n}", "Greatest {ratio} of class {n}", "", _TABLE, Role.DETAIL)
Thickness = Annotated[Floats, Given("Thickness", "mm", "thinnest strip")]
Stress = Annotated[Floats, Given("Stress at an end of the web over py, at first yield", "", "compression positive")]


@clause("ε", "Material factor", "", f"√(275/py), {_TABLE}")
def _material_factor(p_y: Floats) -> Floats:
    return np.sqrt(275 / p_y)


@clause("b/T", "Outstand over thickness", "", "compression flange, thinnest strip")
def _flange_ratio(b: Annotated[Floats, Given("Outstand of the compression flange", "mm")], T: Thickness) -> Floats:
    return b / T


@clause("d/t", "Depth of the web over its thickness", "", "web, thinnest strip")
def _web_ratio(d: Annotated[Floats, Given("Depth of the web between the fillets", "mm")], t: Thickness) -> Floats:
    return d / t


@clause("r1", "Stress ratio for classes 1 and 2", "", "plastic stress ratio of the web, BS 5950-1 3.5.5")
def _plastic_ratio(
    e: Annotated[Floats, Given("From the plastic axis to the middle of the web, towards compression", "mm")], d: Floats
) -> Floats:
    return np.minimum(np.maximum(2 * e / d, -1 + 1e-9), 1.0)


@clause("r2", "Stress ratio for class 3", "", "elastic stress ratio of the web, BS 5950-1 3.5.5")
def _elastic_ratio(f_1: Stress, f_2: Stress) -> Floats:
    return np.maximum((f_1 + f_2) / 2, -0.5 + 1e-9)


@clause(*_LIMIT)
def _flange_limit(multiple: int, epsilon: Floats) -> Floats:
    return multiple * epsilon


@clause(*_LIMIT)
def _web_limit(grade_class: int, epsilon: Floats, r_1: Floats, r_2: Floats) -> Floats:
    if grade_class == 1:
        return 80 * epsilon / (1 + r_1)
    if grade_class == 2:
        return 100 * epsilon / (1 + np.maximum(r_1, 1.5 * r_1))
    return np.maximum(120 / (1 + 2 * r_2), 40.0) * epsilon


@clause("C{i}", "Class of the {plate}", "", _TABLE, Role.DETAIL)
def _plate_class(ratio: Floats, limit: list[Floats]) -> Ints:
    return np.where(ratio > limit[2], 4, np.where(ratio > limit[1], 3, np.where(ratio > limit[0], 2, 1)))


@clause("class", "Class of the cross-section", "", _TABLE)
def _section_class(C_f: Ints, C_w: Ints) -> Ints:
    return np.maximum(C_f, C_w)


@clause("W", "Modulus for this class", "mm³", "Sx in class 1 and 2, Zx in 3, Zx,eff in 4: BS 5950-1 4.3.6.4 and 3.6.2")
def _modulus(
    class_: Ints,
    S_x: Floats,
    Z_x: Annotated[Floats, Given("Elastic modulus", "mm³", "corroded section")],
    Z_x_eff: Annotated[Real, Given("Elastic modulus of the effective section", "mm³", "geometry, BS 5950-1 3.6.2")],
) -> Floats:
    """Class 3 takes Zx, the lower of the two moduli that the standard allows."""
    return np.where(class_ <= 2, S_x, np.where(class_ <= 3, Z_x, Z_x_eff))


class Classification:
    """Of each stretch. `sense` is 1 in sagging."""

    def __init__(self, work: Working, members: Members, py: Floats, sense: float) -> None:
        work.begin("Classification")
        self.work, self.section, self.py, self.sense = work, members.section, py, sense
        self.fabrication, self.epsilon = members.fabrication, _material_factor(work, py)
        *outstands, self.web = parts_of(members.plates)
        self.outstands = [self._from_table_11(part) for part in (outstands[:2] if sense > 0 else outstands[2:])]

    def _from_table_11(self, outstand: Part) -> Part:
        """The outstand of a rolled flange counts from the middle of the web, and a welded one from its face."""
        web, end = self.web.plate, -1 if self.sense > 0 else 0
        face = np.where(outstand.last > 0, web.high[end], web.low[end])
        return outstand._replace(first=face if self.fabrication == "welded" else 0.0 * face)

    def _web_stresses(self, rectangles: Rectangles) -> tuple[Floats, Floats]:
        """At the compressed and at the other end of the web, over py, at first yield. Compression is positive."""
        plane = elastic_constants(rectangles, self.section.plates.symmetric).stresses(0.0, self.sense, 0.0)
        ends = np.array(self.web.edge_stresses(plane)) / peak_stress(self.section.outline, plane)
        return ends.max(axis=0), ends.min(axis=0)

    def _ratios(self) -> tuple[Floats, Floats]:
        """b/T and d/t."""
        work, (right, left) = self.work, self.outstands
        governs = right.c / right.t >= left.c / left.t
        flange = _flange_ratio(work, np.where(governs, right.c, left.c), np.where(governs, right.t, left.t))
        return flange, _web_ratio(work, self.web.c, self.web.t)

    def _refuse_thin_web(self, web: Floats) -> None:
        work = self.work
        limit = 250 * np.minimum(345 / self.py, 1.0)
        work.refuse(
            web > limit,
            "section",
            "its web has d/t = {:.4g}, beyond the {:.4g} that BS 5950-1 4.4.3 allows without stiffeners, so the flange"
            " can buckle into it. Use MBRD_COR.",
            web,
            limit,
        )
        work.remark(
            web > (62 if self.fabrication == "welded" else 70) * self.epsilon * _EASED,
            "The web is thin enough to buckle in shear (BS 5950-1 4.4.5), which can also lower the moment capacity.",
        )

    def _flange_class(self, ratio: Floats) -> Ints:
        work = self.work.naming(ratio="b/T", i="f", plate="compression flange")
        multiples = zip("123", OUTSTAND_LIMITS[self.fabrication], strict=True)
        return _plate_class(
            work, ratio, [_flange_limit(work.naming(n=n), k, self.epsilon) * _EASED for n, k in multiples]
        )

    def _web_class(self, ratio: Floats) -> Ints:
        work, web = self.work.naming(ratio="d/t", i="w", plate="web"), self.web
        offset = cleaned(self.sense * ((web.first + web.last) / 2 - self.section.profile.axis()))
        stresses = self._web_stresses(self.section.rectangles)
        r1, r2 = np.round(_plastic_ratio.function(offset, web.c), 9), np.round(_elastic_ratio.function(*stresses), 9)
        _plastic_ratio.explains(work, r1, offset, web.c)
        _elastic_ratio.explains(work, r2, *stresses)
        limits = [_web_limit(work.naming(n=str(n)), n, self.epsilon, r1, r2) * _EASED for n in (1, 2, 3)]
        return _plate_class(work, ratio, limits)

    def _effective_modulus(self, slender_web: Mask) -> Floats:
        """Zx,eff of 3.6.2: outstands end at their class 3 limit, and a slender web loses some compressed steel."""
        rectangles, web = self.section.rectangles, self.web
        for part in self.outstands:
            kept = np.minimum(OUTSTAND_LIMITS[self.fabrication][2] * self.epsilon * part.t, part.c)
            ends = np.array([part.first + np.sign(part.last) * kept, part.last])
            rectangles = joined([rectangles, strips(part.plate, False, -1.0, (ends.min(axis=0), ends.max(axis=0)))])
        fcw, other = self._web_stresses(rectangles)
        ftw = np.maximum(-other, 0.0)
        compressed = web.c * np.maximum(fcw, 0.0) / (fcw + ftw)
        width = 120 * self.epsilon * web.t / ((1 + fcw - ftw) * (1 + ftw / fcw))
        width = np.where(slender_web & (fcw > 0), np.minimum(width, compressed), compressed)
        edge = web.last if self.sense > 0 else web.first
        ends = edge - self.sense * np.array([0.4 * width, compressed - 0.6 * width])
        rectangles = joined([rectangles, strips(web.plate, True, -1.0, (ends.min(axis=0), ends.max(axis=0)))])
        plane = elastic_constants(rectangles, self.section.plates.symmetric).stresses(0.0, self.sense, 0.0)
        return np.minimum(1 / peak_stress(self.section.outline, plane), self.section.Wel_y)

    def modulus(self) -> Floats:
        work, section, (flange, web) = self.work, self.section, self._ratios()
        self._refuse_thin_web(web)
        of_flange, of_web = self._flange_class(flange), self._web_class(web)
        grade_class = _section_class(work, of_flange, of_web)
        effective = self._effective_modulus(of_web == 4) if (grade_class == 4).any() else 0.0
        return _modulus(work, grade_class, section.Wpl_y, section.Wel_y, effective)
