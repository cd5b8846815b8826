"""Effective cross-sections of class 4, EN 1993-1-5 4.3 and 4.4."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Mask, Real
from corrosteel.design.ec3.class_limits import width_ratio
from corrosteel.design.ec3.parts import (
    THICKNESS,
    WIDTH,
    Part,
    compressed_share,
    internal_buckling_factor,
    outstand_buckling_factor,
    parts_of,
    record_ratio_in_bending,
    stress_ratio,
)
from corrosteel.design.symbols import Shift
from corrosteel.geometry.rectangles import Rectangles, joined, strips
from corrosteel.mechanics.elastic import Elastic, StressPlane, elastic_constants, peak_stress
from corrosteel.mechanics.section import Section
from corrosteel.working.clauses import Given, clause
from corrosteel.working.keeping import Working
from corrosteel.working.steps import Role

_PLATE_RULE, _TABLES, _SECTION_RULE = "EN 1993-1-5 4.4(2)", "EN 1993-1-5 4.4", "EN 1993-1-5 4.3(4)"
Epsilon = Annotated[Floats, Given("Material factor")]
Fibre = Annotated[Floats, Given("Distance to the extreme fibre, allowing for any Iyz", "mm")]


@clause("λp", "Plate slenderness", "", _PLATE_RULE)
def _plate_slenderness(c_over_t: Floats, epsilon: Epsilon, k_sigma: Floats) -> Floats:
    return c_over_t / (28.4 * epsilon * np.sqrt(k_sigma))


@clause("ρ", "Effective share of the width", "", _PLATE_RULE)
def _outstand_rho(lambda_p: Floats, compressed: Mask) -> Floats:
    return np.where(compressed, np.where(lambda_p > 0.748, np.minimum((lambda_p - 0.188) / lambda_p**2, 1), 1.0), 1.0)


@clause("ρ", "Effective share of the width", "", _PLATE_RULE)
def _internal_rho(lambda_p: Floats, psi: Floats, compressed: Mask) -> Floats:
    reduced = np.minimum((lambda_p - 0.055 * (3 + psi)) / lambda_p**2, 1)
    return np.where(compressed, np.where(lambda_p > 0.5 + np.sqrt(0.085 - 0.055 * psi), reduced, 1.0), 1.0)


@clause("bc", "Width in compression", "mm", _TABLES, Role.SUPPORT)
def _compressed_width(c: Floats, psi: Floats) -> Floats:
    return np.where(psi < 0, c / (1 - psi), c)


@clause("b0", "Width that has buckled", "mm", _TABLES, Role.SUPPORT)
def _lost_width(rho: Floats, b_c: Floats) -> Floats:
    return (1 - rho) * b_c


@clause("be1", "Effective width at the more compressed edge", "mm", _TABLES, Role.SUPPORT)
def _near_width(rho: Floats, b_c: Floats, psi: Floats) -> Floats:
    return np.where(psi >= 0, 2 * rho * b_c / (5 - psi), 0.4 * rho * b_c)


@clause("ΔA{n}", "Area that has buckled", "mm²", _TABLES, Role.SUPPORT)
def _lost_area(b_0: Floats, t_0: Annotated[Floats, Given("Mean thickness there", "mm")]) -> Floats:
    return b_0 * t_0


@clause("e{x}{n}", "Position of its centre", "mm", _TABLES, Role.SUPPORT)
def _lost_centre(
    x_1: Annotated[Floats, Given("Position of the more compressed edge", "mm")],
    b_e1: Floats,
    b_0: Floats,
    falling: Mask,
) -> Floats:
    return np.where(falling, x_1 - b_e1 - b_0 / 2, x_1 + b_e1 + b_0 / 2)


@clause("ΔI{i}{n}", "Its own second moment", "mm⁴", _TABLES, Role.SUPPORT)
def _lost_inertia(Delta_A: Floats, side: Floats) -> Floats:
    return Delta_A * side**2 / 12


@clause("Aeff", "Effective area", "mm²", "EN 1993-1-5 4.3(3)", Role.SUPPORT)
def _effective_area(A: Floats, Delta_A: list[Floats]) -> Floats:
    return A - sum(Delta_A)


@clause("{centre}", "Position of the effective centroid", "mm", "EN 1993-1-5 4.3", Role.SUPPORT)
def _effective_centroid(A: Floats, x_c: Shift, Delta_A: list[Floats], e_x: list[Floats], A_eff: Floats) -> Floats:
    return (A * x_c - sum(area * place for area, place in zip(Delta_A, e_x, strict=True))) / A_eff


@clause("Ieff,{i}", "Effective second moment", "mm⁴", _SECTION_RULE, Role.SUPPORT)
def _effective_inertia(
    I_i: Floats, A: Floats, x_c: Shift, x_n: Shift, Delta_A: list[Floats], e_x: list[Floats], Delta_I_i: list[Floats]
) -> Floats:
    lost = sum(own + area * (e - x_n) ** 2 for own, area, e in zip(Delta_I_i, Delta_A, e_x, strict=True))
    return I_i + A * (x_c - x_n) ** 2 - lost


@clause("Wel,{i}", "Elastic modulus", "mm³", "EN 1993-1-1 6.2.5(2)", Role.SUPPORT)
def _elastic_modulus(I_i: Floats, x_max: Fibre) -> Floats:
    return I_i / x_max


@clause("Weff,{i}", "Effective modulus", "mm³", _SECTION_RULE, Role.SUPPORT)
def _effective_modulus(I_eff_i: Floats, x_max: Fibre, W_el_i: Floats) -> Floats:
    return np.minimum(I_eff_i / x_max, W_el_i)


def named_for(work: Working, about_y: bool) -> Working:
    """i is the axis of bending, and x runs across it."""
    return work.naming(i="y", x="z") if about_y else work.naming(i="z", x="y")


def elastic_modulus(work: Working, section: Section, about_y: bool) -> Floats:
    modulus, inertia = (section.Wel_y, section.elastic.Iy) if about_y else (section.Wel_z, section.elastic.Iz)
    if work.recording:
        _elastic_modulus.explains(named_for(work, about_y), modulus, inertia, inertia / modulus)
    return modulus


class _Buckled:
    """A section, less the zones that have buckled so far. The working numbers those that are not empty."""

    def __init__(self, work: Working, section: Section, fy: Floats, case: str) -> None:
        self.work, self.section, self.epsilon = work.about(case), section, np.sqrt(235 / fy)
        self.pieces = [section.rectangles]
        self.zones: list[Elastic] = []

    def _rho(self, work: Working, part: Part, t: Floats, psi: Floats, last_governs: Mask, compressed: Mask) -> Floats:
        if part.outstand:
            k_sigma = outstand_buckling_factor(work, psi, last_governs)
        else:
            k_sigma = internal_buckling_factor(work, psi)
        ratio = width_ratio(work.aside(), WIDTH(work, part.c), THICKNESS(work, t))
        slenderness = _plate_slenderness(work, ratio, self.epsilon, k_sigma)
        if part.outstand:
            return _outstand_rho(work, slenderness, compressed)
        return _internal_rho(work, slenderness, psi, compressed)

    def lose(self, part: Part, plane: StressPlane, axis: Floats) -> None:
        """Tables 4.1 and 4.2. `axis` is where the stress along the part is nil."""
        first, last = part.edge_stresses(plane)
        last_governs, psi = last >= first, stress_ratio(first, last)
        compressed = np.maximum(first, last) > 1e-9 * np.abs(plane.per_y) * self.section.plates.top.edges[-1]
        share = compressed_share(first, last) * compressed
        plate = part, part.buckling_thickness(share, last_governs), psi, last_governs, compressed
        rho, work = self._rho(self.work.silent(), *plate), self.work.about(part.name)
        if shown := work.recording and bool((rho < 1).any()):
            record_ratio_in_bending(work.aside(), part, plane, psi, axis)
            self._rho(work, *plate)
        width = share * part.c
        near = ~last_governs * rho * width if part.outstand else _near_width.function(rho, width, psi)
        edge = np.where(last_governs, part.last, part.first)
        inward = np.sign(part.first + part.last - 2 * edge)
        ends = edge + inward * near, edge + inward * (near + _lost_width.function(rho, width))
        weight = -self.section.web_weight if part.upright else -1.0
        self.pieces.append(strips(part.plate, part.upright, weight, (np.minimum(*ends), np.maximum(*ends))))
        if shown:
            self._record_zone(work, part, psi, rho, width, near, edge, inward < 0)

    def _record_zone(
        self,
        work: Working,
        part: Part,
        psi: Floats,
        rho: Floats,
        width: Floats,
        near: Floats,
        edge: Floats,
        falling: Mask,
    ) -> None:
        zone = Elastic(*np.nan_to_num(elastic_constants(self.pieces[-1]._replace(weight=-self.pieces[-1].weight))))
        self.zones.append(zone)
        number = str(len(self.zones))
        work = work.naming(n=number, Delta_A=f"ΔA{number}")
        _compressed_width.explains(work, width, part.c, psi)
        lost = _lost_width(work, rho, width)
        thickness = np.nan_to_num(zone.A / lost)
        _lost_area.explains(work, zone.A, lost, thickness)
        _near_width.explains(work, near, rho, width, psi)
        for about_y, centre, inertia in ((True, zone.zc, zone.Iy), (False, zone.yc, zone.Iz)):
            named, lies_across = named_for(work, about_y), part.upright == about_y
            _lost_centre.explains(named, centre, edge, near, lost, falling)
            side = lost if lies_across else thickness
            _lost_inertia.explains(named.naming(side="b0" if lies_across else "t0"), inertia, zone.A, side)

    def record_centroid(self, effective: Elastic, about_y: bool, symbol: str) -> None:
        gross, work = self.section.elastic, named_for(self.work, about_y).naming(centre=symbol)
        areas, places = [zone.A for zone in self.zones], [zone.zc if about_y else zone.yc for zone in self.zones]
        _effective_area.explains(work, effective.A, gross.A, areas)
        before, after = (gross.zc, effective.zc) if about_y else (gross.yc, effective.yc)
        _effective_centroid.explains(work, after, gross.A, before, areas, places, effective.A)

    def record_inertia(self, effective: Elastic, about_y: bool) -> None:
        def across(constants: Elastic) -> tuple[Floats, Floats]:
            return (constants.zc, constants.Iy) if about_y else (constants.yc, constants.Iz)

        self.record_centroid(effective, about_y, "zn" if about_y else "yn")
        gross, zones = self.section.elastic, list(map(across, self.zones))
        (x_c, inertia), (x_n, left) = across(gross), across(effective)
        lost = [zone.A for zone in self.zones], [zone[0] for zone in zones], [zone[1] for zone in zones]
        _effective_inertia.explains(named_for(self.work, about_y), left, inertia, gross.A, x_c, x_n, *lost)


def in_compression(work: Working, section: Section, fy: Floats) -> Floats:
    """Aeff and its centroid (yc, zc), under uniform compression: 4.3(3)."""

    def compute() -> Floats:
        buckled = _Buckled(work, section, fy, "compression")
        for part in parts_of(section.plates):
            buckled.lose(part, StressPlane(1.0, 0.0, 0.0), part.first)
        effective = elastic_constants(joined(buckled.pieces), section.plates.symmetric)
        if work.recording:
            buckled.work = work
            buckled.record_centroid(effective, False, "yc,eff")
            buckled.record_centroid(effective, True, "zc,eff")
        return np.array(effective[:3])

    return compute() if work.recording else section.remembered("Aeff", fy, 0, compute)


def _in_bending(work: Working, section: Section, fy: Floats, about_y: bool, sense: Real) -> _Buckled:
    """Its webs see the stresses of the section with effective flanges: 4.4(3)."""
    buckled = _Buckled(work, section, fy, "bending" if about_y else "bending about z")
    parts, elastic = parts_of(section.plates), section.elastic
    for upright in (False, True) if about_y else (True, False):
        if buckled.pieces[1:]:
            elastic = elastic_constants(joined(buckled.pieces), section.plates.symmetric and about_y)
        if buckled.zones:
            buckled.record_centroid(elastic, about_y, "zn" if about_y else "yn")
        plane = elastic.stresses(0.0, sense, 0.0) if about_y else elastic.stresses(0.0, 0.0, sense)
        for part in parts:
            if part.upright == upright:
                buckled.lose(part, plane, elastic.zc if upright else elastic.yc)
    return buckled


def in_bending(section: Section, fy: Floats, sense: Real) -> Rectangles:
    """The effective section under a moment about y."""
    return joined(_in_bending(Working(), section, fy, True, sense).pieces)


def effective_modulus(work: Working, section: Section, fy: Floats, about_y: bool, sense: Real) -> Floats:
    """Weff,min: 4.3(4). The extreme fibres are those of the gross section."""

    def compute() -> Floats:
        buckled = _in_bending(work, section, fy, about_y, sense)
        effective = elastic_constants(joined(buckled.pieces), section.plates.symmetric and about_y)
        stress = peak_stress(section.outline, effective.stresses(0.0, *((sense, 0.0) if about_y else (0.0, sense))))
        inertia = effective.Iy if about_y else effective.Iz
        if work.recording:
            buckled.record_inertia(effective, about_y)
        elastic = elastic_modulus(work, section, about_y)
        return _effective_modulus(named_for(work, about_y), inertia, inertia * stress, elastic)

    name = "Weff,y" if about_y else "Weff,z"
    return compute() if work.recording else section.remembered(name, fy, np.less(sense, 0), compute)
