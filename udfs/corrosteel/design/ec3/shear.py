"""Shear resistance: EN 1993-1-1 6.2.6 and EN 1993-1-5 section 5.

The same shear flow crosses every level of a web, so its thinnest strip governs yield as well as buckling.
"""

from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from corrosteel.design.grades import Steel
from corrosteel.design.settings import Settings
from corrosteel.geometry.rectangles import fitted_radii
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working


def _shear_area(members: Members, eta: Array) -> Array:
    """6.2.6(3), with each flange giving its own share."""
    plates = members.plates
    hw, tw = plates.web_height, plates.thinnest_web
    webs = len(plates.webs) * hw * tw
    if members.fabrication == "welded":
        return eta * webs
    if members.is_box:
        h, b, t = members.h, members.b, members.tw
        corners = (4 - pi) * (members.r_outer**2 - members.r**2)
        as_new = (h * b - (h - 2 * members.tf) * (b - 2 * t) - corners) * h / (b + h)
        # A h/(b + h) is for walls of one thickness. The share of the walls that remains scales it.
        depth = hw + plates.top.thinnest() + plates.bottom.thinnest()
        return np.minimum(as_new, 2 * t * h) * tw / t * depth / h
    roots = sum(
        (tw + 2 * r) * flange.thinnest(-tw / 2 - r, tw / 2 + r) / 2 + (2 - pi / 2) * r * r
        for flange, r in zip((plates.top, plates.bottom), fitted_radii(plates), strict=True)
    )
    # The roots cannot carry more than the web passes on to them, so its shear stress is held to the as-new one.
    t, tf, r = members.tw, members.tf, members.r
    as_new = (members.h - 2 * tf) * t + (t + 2 * r) * tf + (4 - pi) * r * r
    return np.maximum(np.minimum(webs + roots, as_new * tw / t), eta * webs)


def _buckling_resistance(work: Working, members: Members, steel: Steel, settings: Settings, eta: Array) -> Array:
    """Vbw,Rd of the webs alone; infinite where 5.1(2) waives the check."""
    plates = members.plates
    hw, tw = plates.web_height, plates.thinnest_web
    ratio = hw / (tw * steel.epsilon)
    work.record("hw/tw", hw / tw, "", "thinnest strip of the web")
    if settings.stiffeners is None:
        slenderness, buckles = ratio / 86.4, ratio > 72 / eta
    else:
        squared = (hw / settings.stiffeners) ** 2
        k_tau = np.where(squared <= 1, 5.34 + 4 * squared, 4 + 5.34 * squared)
        work.record("kτ", k_tau, "", "EN 1993-1-5 A.3")
        # Stiffeners never weaken a web, although the rounded constants of 5.1(2) can make it seem so.
        slenderness = ratio / np.maximum(37.4 * np.sqrt(k_tau), 86.4)
        buckles = ratio > np.maximum(31 * np.sqrt(k_tau), 72) / eta
    if not buckles.any():
        return np.inf
    chi = 0.83 / slenderness
    if settings.end_post == "rigid":
        chi = np.where(slenderness >= 1.08, 1.37 / (0.7 + slenderness), chi)
    chi = np.where(buckles, np.minimum(chi, eta), np.inf)
    resistance = chi * steel.fy * len(plates.webs) * hw * tw / (sqrt(3) * settings.gamma_M1)
    work.record("λw", slenderness, "", "EN 1993-1-5 5.3(3)")
    work.record("χw", chi, "", "EN 1993-1-5 table 5.1")
    work.record("Vb,Rd", resistance, "kN", "EN 1993-1-5 eq. 5.2, without the flanges' share")
    work.warn(buckles, "This web buckles in shear, so it needs stiffeners at the supports: EN 1993-1-5 5.1(2).")
    return resistance


class Shear(NamedTuple):
    resistance: Array
    area: Array


def shear_resistance(work: Working, members: Members, steel: Steel, settings: Settings) -> Shear:
    """For each stretch."""
    eta = np.where(steel.nominal > 460, 1.0, 1.2) if settings.eta is None else settings.eta
    area = _shear_area(members, eta)
    plastic = area * steel.fy / (sqrt(3) * settings.gamma_M0)
    work.record("η", eta, "", "EN 1993-1-5 5.1(2)")
    work.record("Av", area, "mm²", "EN 1993-1-1 6.2.6(3), with the thinnest strip of the web")
    work.record("Vpl,Rd", plastic, "kN", "EN 1993-1-1 eq. 6.18")
    return Shear(np.minimum(plastic, _buckling_resistance(work, members, steel, settings, eta)), area)


def web_left_by_shear(shear_ratio: Array) -> Array:
    """1 - ρ of EN 1993-1-1 6.2.8(3). Against Vb,Rd it is also the reduction of EN 1993-1-5 eq. 7.1."""
    return np.maximum(1 - np.maximum(2 * shear_ratio - 1, 0.0) ** 2, 1e-6)


def axial_amplification(section: Section, shear_area: Array, web_left: Array) -> Array:
    """Bending loses only the webs to shear (eq. 6.30), but N loses all of Av (6.2.10(3)). N grows by the difference."""
    A, rho = section.elastic.A, 1 - web_left
    webs = sum((web.widths * web.thickness).sum(axis=0) for web in section.plates.webs)
    return np.maximum((A - rho * webs) / (A - rho * np.minimum(shear_area, 0.99 * A)), 1.0)
