"""Members that pass by so much that their readings need not be tried one by one."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from corrosteel.basics.arrays import Mask, Truth
from corrosteel.design.annexes import bolder_than_annex, replaces_annex_curve
from corrosteel.design.doubts.loading import contradicts_sign, hides_force, unexplained_shear
from corrosteel.design.doubts.member import point_load_readings, seat_readings, shortest_bearing
from corrosteel.design.doubts.reading import Reading
from corrosteel.design.ec3.critical_moment import ESTIMATED
from corrosteel.design.ec3.strut import may_have_thick_welds
from corrosteel.design.loaded import Loaded
from corrosteel.design.verification import Verification, assess, bearing_utilisation
from corrosteel.design.working.keeping import Working
from corrosteel.mechanics.moment_diagram import MomentDiagram


def _envelope(loaded: Loaded) -> Loaded:
    """Both senses at their peak, beside the greatest shear, with Mcr at its least and the bottom flange free."""
    My, V, settings = loaded.actions.My, loaded.actions.V, loaded.settings
    shear = np.maximum(MomentDiagram("udl").peak_shear(My, loaded.L), 0.0 if V is None else np.abs(V))
    ltb = "general" if settings.ltb == "restrained" else settings.ltb
    distortion = settings.distortion or ESTIMATED
    worst = replace(settings, load="moments", psi=-1.0, load_level=None, ltb=ltb, distortion=distortion, envelope=True)
    return replace(loaded.under(V=shear), settings=worst)


def _bear(readings: Iterator[Reading]) -> Truth:
    worst = shortest_bearing(readings)
    return np.logical_not(worst.where) | (bearing_utilisation(worst.loaded) <= 1) if worst else True


def _clear_of_any_diagram(loaded: Loaded, among: Mask) -> Mask:
    clear = among & _bear(seat_readings(envelope := _envelope(loaded)))
    if (rows := np.flatnonzero(clear)).size:
        envelope = envelope.take(rows)
        clear[rows] = assess(Working(len(rows)), envelope, threshold=1.0).utilisation <= 1
        pointed = envelope.given(load="point", psi=1.0, C1=None)
        # A negative moment is also tried as a positive one, which bears on the other flange.
        for each in (pointed, pointed.under(My=np.abs(pointed.actions.My)))[: 1 + (pointed.actions.My < 0).any()]:
            clear[rows] &= _bear(point_load_readings(each))
    return clear


def cleared(loaded: Loaded, verification: Verification, among: Mask) -> Mask:
    """Of the members `among` which it looks. False is always safe: it only leaves the readings to be tried."""
    settings, My = loaded.settings, loaded.actions.My
    among = among & ~(
        may_have_thick_welds(loaded.members)
        | contradicts_sign(loaded)
        | hides_force(loaded)
        | bolder_than_annex(settings)
    )
    if settings.published or replaces_annex_curve(settings) or not (among & (My != 0)).any():
        return np.zeros_like(among)
    if settings.diagram_known:
        # In plain sagging only distortion and the bearings are open, and no resistance falls faster than Mcr.
        stiff = verification.utilisation * verification.assessments[0].lateral.distortion <= 1
        clear = among & (My > 0) & (settings.psi >= 0) & stiff & (settings.C1 is None)
        if loaded.members.is_stepped or settings.load == "moments":
            clear &= (unexplained_shear(loaded) == 0) | ((settings.load == "moments") & (settings.psi == 1))
        return clear & _bear(seat_readings(loaded)) & _bear(point_load_readings(loaded))
    is_plain = (
        not loaded.members.is_stepped and settings.position == "end" and not isinstance(settings.load_level, np.ndarray)
    )
    return _clear_of_any_diagram(loaded, among) if is_plain else np.zeros_like(among)
