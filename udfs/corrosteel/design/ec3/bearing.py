"""Resistance of an unstiffened web to a transverse force, EN 1993-1-5 section 6."""

from typing import NamedTuple

import numpy as np

from corrosteel.design.grades import Steel
from corrosteel.design.settings import Settings
from corrosteel.mechanics.members import Members
from corrosteel.working.keeping import Array, Working


class Bearing(NamedTuple):
    """FRd, and whether the web is slender enough for m2 to count, at which point FRd jumps upwards."""

    resistance: Array
    slender: Array


def bearing_resistance(
    work: Working, members: Members, steel: Steel, bearing: Array, sense: Array, settings: Settings
) -> Bearing:
    """For each stretch: load type (c) at an end and (a) in the span, with the thinnest strip of the web.

    An end bears on the bottom flange. In the span, a load bears on the top one and a support (hogging) on the bottom.
    """
    work.refuse(
        (bearing > 0) & (bearing < 5),
        "bearing",
        "{:g} is too short to be mm. Give mm, not metres, or 0 for a line.",
        bearing,
    )
    plates, fy, (E, _) = members.plates, steel.fy, settings.moduli()
    hw, tw, webs = plates.web_height, plates.thinnest_web, len(plates.webs)
    at_end = settings.position == "end"
    on_top = (sense > 0) & (not at_end)
    tf = np.where(on_top, plates.top.thinnest(), plates.bottom.thinnest())
    # A flange helps over 15 ε tf on each side of a web; that of a box lies on one side only.
    width = np.where(on_top, plates.top.extent / webs, plates.bottom.extent / webs)
    m1 = np.minimum(width, tw + 30 * steel.epsilon * tf / webs) / tw
    ss = np.minimum(bearing, hw)
    panel = np.inf if settings.stiffeners is None else settings.stiffeners
    kF = np.minimum(2 + 6 * (ss + settings.overhang) / hw, 6.0) if at_end else 6 + 2 * (hw / panel) ** 2
    critical = 0.9 * kF * E * tw**3 / hw

    def loaded_length(m2: Array) -> Array:
        spread = tf * np.sqrt(m1 + m2)
        length = np.minimum(ss + 2 * (tf + spread), panel)
        if not at_end:
            return length
        le = np.minimum(kF * E * tw * tw / (2 * fy * hw), ss + settings.overhang)
        return np.minimum(length, le + np.minimum(tf * np.sqrt(m1 / 2 + (le / tf) ** 2 + m2), spread))

    # m2 counts only if λF exceeds 0.5. Where it would do so only thanks to m2, the safe reading leaves it out.
    m2 = np.where(loaded_length(0.0) * tw * fy > 0.25 * critical, 0.02 * (hw / tf) ** 2, 0.0)
    ly = loaded_length(m2)
    slenderness = np.sqrt(ly * tw * fy / critical)
    chi = np.minimum(0.5 / slenderness, 1.0)
    resistance = webs * fy * chi * ly * tw / settings.gamma_M1
    work.record("tw", tw, "mm", "thinnest strip of the web")
    work.record("kF", kF, "", f"EN 1993-1-5 figure 6.1, type ({'c' if at_end else 'a'})")
    work.record("Fcr", critical, "kN", "EN 1993-1-5 eq. 6.5")
    work.record("m1", m1, "", "EN 1993-1-5 eq. 6.8")
    work.record("m2", m2, "", "EN 1993-1-5 eq. 6.9")
    work.record("ly", ly, "mm", "EN 1993-1-5 6.5")
    work.record("λF", slenderness, "", "EN 1993-1-5 eq. 6.4")
    work.record("χF", chi, "", "EN 1993-1-5 eq. 6.3")
    work.record("FRd", resistance, "kN", "EN 1993-1-5 eq. 6.1")
    work.remark(True, "The loaded flange must be held sideways at the bearing: EN 1993-1-5 6.1(1).")
    work.remark(
        members.is_box and members.fabrication != "welded",
        "Beyond its scope: EN 1993-1-5 section 6 is for rolled beams and welded girders, and ignores rounded corners.",
    )
    return Bearing(resistance, m2 > 0)
