"""Lateral-torsional buckling of I-sections to BS 5950-1:2000 4.3.6 and annex B (Sharifi and Rahgozar eq. 2 to 18).

The standard's x is the major axis and its y the minor one. Its symbols are kept in this module.
"""

from typing import NamedTuple

import numpy as np

from corrosteel.design.constants import record_elastic
from corrosteel.design.ec3.parts import Part, parts_of
from corrosteel.geometry.plates import Plate
from corrosteel.geometry.rectangles import Rectangles, joined, strips
from corrosteel.mechanics.elastic import elastic_constants, peak_stress
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

E_BS5950 = 205000.0
ROBERTSON = 0.007
# b/T over ε of a compressed outstand at the end of classes 1, 2 and 3: table 11.
OUTSTAND_LIMITS = {"rolled": (9.0, 10.0, 15.0), "welded": (8.0, 9.0, 13.0)}


def limiting_slenderness(py: Array, E: Array) -> Array:
    """λL0, eq. 12."""
    return 0.4 * np.pi * np.sqrt(E / py)


def bending_strength(work: Working, slenderness: Array, py: Array, E: Array, welded: bool) -> Array:
    """pb, the smaller root of eq. 9: B.2.1, with the Perry factor of B.2.2."""
    limit = limiting_slenderness(py, E)
    beyond = np.maximum(slenderness - limit, 0.0)
    perry = ROBERTSON * (np.maximum(2 * np.minimum(beyond, limit), beyond) if welded else beyond)
    euler = np.pi**2 * E / slenderness**2
    phi = (py + (perry + 1) * euler) / 2
    strength = euler * py / (phi + np.sqrt(phi * phi - euler * py))
    work.record("λL0", limit, "", "Sharifi eq. 12")
    work.record("ηLT", perry, "", "BS 5950-1 B.2.2, welded" if welded else "Sharifi eq. 13; BS 5950-1 B.2.2, rolled")
    work.record("pE", euler, "MPa", "π² E/λLT², Sharifi eq. 7")
    work.record("pb", strength, "MPa", "Sharifi eq. 9 to 11, the smaller root; BS 5950-1 B.2.1")
    return strength


class BucklingConstants(NamedTuple):
    """What the slenderness needs of a cross-section. The defaults are for equal flanges in class 1 or 2."""

    Sx: Array
    ry: Array
    u: Array
    x: Array
    eta: Array = 0.5
    psi: Array = 0.0
    beta_w: Array = 1.0

    def slenderness(self, work: Working, LE: Array) -> Array:
        """λLT: eq. 6b, 6c and 8, in the form of 4.3.6.7 that allows for unequal flanges."""
        ratio, eta, psi = LE / self.ry, self.eta, self.psi
        v = (np.sqrt(4 * eta * (1 - eta) + 0.05 * (ratio / self.x) ** 2 + psi * psi) + psi) ** -0.5
        slenderness = self.u * v * ratio * np.sqrt(self.beta_w)
        work.record("λ", ratio, "", "LE/ry, Sharifi eq. 6c")
        work.record("v", v, "", "Sharifi eq. 6b; BS 5950-1 4.3.6.7")
        work.record("λLT", slenderness, "", "u v λ √βW, Sharifi eq. 8; BS 5950-1 4.3.6.7")
        return slenderness

    def critical_length(self, py: Array, E: Array) -> Array:
        """The LE at which λLT = λL0. That is a quadratic in λ²."""
        k = self.u**2 * self.beta_w / limiting_slenderness(py, E) ** 2
        half = k * self.psi + 0.025 / self.x**2
        return self.ry * np.sqrt(half + np.sqrt(half * half + 4 * self.eta * (1 - self.eta) * k * k)) / k

    def published_critical_length(self, py: Array, E: Array) -> Array:
        """Eq. 18, which takes v as 0.98."""
        return 0.408 * np.pi * np.sqrt(E / py) * self.ry / self.u

    def record(self, work: Working) -> None:
        work.record("Sx", self.Sx, "mm³", "plastic modulus about the major axis")
        work.record("ry", self.ry, "mm", "radius of gyration about the minor axis, Sharifi eq. 6f")
        work.record("u", self.u, "", "buckling parameter, Sharifi eq. 4 and 6a")
        work.record("x", self.x, "", "torsional index, Sharifi eq. 6e")


def buckling_constants(
    work: Working, A: Array, Ix: Array, Iy: Array, J: Array, Sx: Array, hs: Array
) -> BucklingConstants:
    """Eq. 4, 6a, 6e and 6f. `hs` is the distance between the flanges' shear centres."""
    work.refuse(
        Iy >= Ix,
        "section",
        "it is stiffer sideways than in the plane of its web, which BS 5950-1 annex B does not cover. Use MBRD_COR.",
    )
    u = (4 * Sx**2 * (1 - Iy / Ix) / (A * hs) ** 2) ** 0.25
    return BucklingConstants(Sx, np.sqrt(Iy / A), u, 0.566 * hs * np.sqrt(A / J))


def refuse_box(work: Working, members: Members, instead: str) -> None:
    work.refuse(members.is_box, "section", f"this method is for I-sections, and this is a box. Use {instead}.")


def _flange_constants(work: Working, flange: Plate) -> tuple[Array, Array]:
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
    """Each stretch of a batch of beams, taken as if it ran the whole length. `sense` is 1 in sagging."""

    def __init__(self, work: Working, members: Members, py: Array, sense: float, E: Array) -> None:
        refuse_box(work, members, "MBRD_COR")
        self.work, self.py, self.sense, self.E = work, py, sense, E
        self.fabrication, self.epsilon = members.fabrication, np.sqrt(275 / py)
        self.section = section = Section(members.plates)
        (upper, top), (lower, bottom) = (_flange_constants(work, flange) for flange in members.plates.each[:2])
        elastic, hs = section.elastic, top - bottom
        equal = buckling_constants(work, elastic.A, elastic.Iy, elastic.free_Iz, section.It, section.Wpl_y, hs)
        eta, psi = (upper if sense > 0 else lower) / (upper + lower), np.round(2 * sense * section.zj / hs, 12)
        self.gross = equal._replace(eta=eta, psi=psi)
        *outstands, self.web = parts_of(members.plates)
        self.outstands = [self._from_table_11(part) for part in (outstands[:2] if sense > 0 else outstands[2:])]
        record_elastic(work, section)
        work.record("E", E, "MPa", "BS 5950-1 3.1.3, or given")
        work.record("J", section.It, "mm⁴", "plates, ends and junctions")
        work.record("hs", hs, "mm", "between the shear centres of the flanges")
        self.gross.record(work)
        work.record("η", eta, "", "the compression flange's share of the flanges' stiffness, BS 5950-1 4.3.6.7")
        work.record("ψ", psi, "", "monosymmetry index 2 zj/hs, BS 5950-1 B.2.4.1")
        work.remark(members.is_stepped, "The weakest section is taken throughout. MBRD_COR allows for the steps.")

    def _from_table_11(self, outstand: Part) -> Part:
        """The outstand of a rolled flange counts from the middle of the web, and a welded one from its face."""
        web, end = self.web.plate, -1 if self.sense > 0 else 0
        face = np.where(outstand.last > 0, web.high[end], web.low[end])
        return outstand._replace(first=face if self.fabrication == "welded" else 0.0 * face)

    def _web_stresses(self, rectangles: Rectangles) -> tuple[Array, Array]:
        """At the compressed and at the other end of the web, over py, at first yield. Compression is positive."""
        plane = elastic_constants(rectangles, self.section.plates.symmetric).stresses(0.0, self.sense, 0.0)
        ends = np.array(self.web.edge_stresses(plane)) / peak_stress(self.section.outline, plane)
        return ends.max(axis=0), ends.min(axis=0)

    def _web_limits(self) -> tuple[Array, Array, Array]:
        """d/t over ε at the end of classes 1, 2 and 3: table 11, with the stress ratios of 3.5.5."""
        web = self.web
        r1 = np.clip(self.sense * (web.first + web.last - 2 * self.section.profile.axis()) / web.c, -1 + 1e-9, 1.0)
        r2 = np.maximum(sum(self._web_stresses(self.section.rectangles)) / 2, -0.5 + 1e-9)
        self.work.record("r1", np.round(r1, 9), "", "plastic stress ratio of the web, BS 5950-1 3.5.5")
        self.work.record("r2", np.round(r2, 9), "", "elastic stress ratio of the web, BS 5950-1 3.5.5")
        return 80 / (1 + r1), 100 / (1 + np.maximum(r1, 1.5 * r1)), np.maximum(120 / (1 + 2 * r2), 40.0)

    def _classes(self) -> tuple[Array, Array]:
        """Of the compression flange and of the web."""
        work, scale = self.work, self.epsilon * (1 + 1e-12)
        flange, web = np.maximum(*(part.c / part.t for part in self.outstands)), self.web.c / self.web.t
        work.record("ε", self.epsilon, "", "√(275/py), BS 5950-1 table 11")
        work.record("b/T", flange, "", "compression flange, thinnest strip")
        work.record("d/t", web, "", "web, thinnest strip")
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
            web > (62 if self.fabrication == "welded" else 70) * scale,
            "The web is thin enough to buckle in shear (BS 5950-1 4.4.5), which can also lower the moment capacity.",
        )
        first, second, third = (web > end * scale for end in self._web_limits())
        of_flange = 1 + sum(flange > end * scale for end in OUTSTAND_LIMITS[self.fabrication])
        return of_flange, np.select([third, second, first], [4, 3, 2], 1)

    def _effective_modulus(self, slender_web: Array) -> Array:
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

    def by_class(self) -> BucklingConstants:
        """With βW of 4.3.6.9. Class 3 takes Zx, the lower of the two moduli that the standard allows."""
        of_flange, of_web = self._classes()
        grade_class = np.maximum(of_flange, of_web)
        modulus: Array = np.where(grade_class <= 2, self.gross.Sx, self.section.Wel_y)
        if (grade_class == 4).any():
            modulus = np.where(grade_class == 4, self._effective_modulus(of_web == 4), modulus)
        constants = self.gross._replace(beta_w=modulus / self.gross.Sx)
        self.work.record("class", grade_class, "", "BS 5950-1 table 11")
        self.work.record("W", modulus, "mm³", "Sx in class 1 and 2, Zx in 3, Zx,eff in 4: BS 5950-1 4.3.6.4 and 3.6.2")
        self.work.record("βW", constants.beta_w, "", "W/Sx, BS 5950-1 4.3.6.9")
        return constants

    def resistance(self, LE: Array) -> Array:
        """Mb of 4.3.6.4."""
        work, constants = self.work, self.by_class()
        strength = bending_strength(
            work, constants.slenderness(work, LE), self.py, self.E, self.fabrication == "welded"
        )
        moment = strength * constants.beta_w * constants.Sx
        if work.recording:
            work.record("Mb", moment, "kNm", "pb W, BS 5950-1 4.3.6.4")
            work.remark(True, "Compare Mb with mLT times the peak moment. LE must allow for a destabilizing load.")
            work.remark(
                moment.min() > 1.2 * self.py * self.section.Wel_y,
                "Mb is above 1.2 py Zx, to which BS 5950-1 4.2.5.1 holds the moment capacity of a simple span.",
            )
        return moment.min(axis=0)
