"""Other readings of the member: how it is held and borne, and the theory that it is checked by."""

from collections.abc import Iterator

import numpy as np

from corrosteel.basics.arrays import Mask, Truth
from corrosteel.design.annexes import bolder_than_annex, no_bolder_than_annex, replaces_annex_curve
from corrosteel.design.doubts.reading import Reading
from corrosteel.design.ec3.critical_moment import ESTIMATED
from corrosteel.design.ec3.strut import may_have_thick_welds
from corrosteel.design.loaded import Loaded

# A plate counts as thinned when it has lost more than this, in mm.
NOTICEABLE = 1e-3
USUAL_SEAT = 100.0


def restraint_readings(loaded: Loaded) -> Iterator[Reading]:
    My, settings = loaded.actions.My, loaded.settings
    if settings.ltb == "restrained":
        hogs = (My < 0) | ((My > 0) & (settings.psi < 0))
        yield Reading(hogs, "with the bottom flange free", loaded.given(ltb="general"))


def method_readings(loaded: Loaded) -> Iterator[Reading]:
    if loaded.settings.published:
        yield Reading(True, "by the Eurocode in full", loaded.given(method="rigorous"))


def annex_readings(loaded: Loaded) -> Iterator[Reading]:
    settings = loaded.settings
    if np.any(bolder := bolder_than_annex(settings)):
        yield Reading(bolder, "with the annex's values", loaded.given(**no_bolder_than_annex(settings)))
    if replaces_annex_curve(settings):
        flexural = {"curve_y": settings.curve_y or settings.curve, "curve_z": settings.curve_z or settings.curve}
        by_annex = loaded.given(curve=None, curve_LT=None, **flexural, **no_bolder_than_annex(settings))
        yield Reading(True, "with the annex's curve", by_annex)


def weld_readings(loaded: Loaded) -> Iterator[Reading]:
    settings = loaded.settings
    if not settings.curve and not (settings.curve_y and settings.curve_z):
        thick = loaded.given(curve_y=settings.curve_y or "c", curve_z=settings.curve_z or "c")
        yield Reading(may_have_thick_welds(loaded.members) & (loaded.actions.N > 0), "with thick welds", thick)


def _web_thinned(loaded: Loaded) -> Mask:
    return loaded.members.plates.thinnest_web < loaded.members.tw - NOTICEABLE


def distortion_readings(loaded: Loaded) -> Iterator[Reading]:
    settings = loaded.settings
    if not (settings.distortion or settings.restrained or loaded.members.is_box):
        where = _web_thinned(loaded).any(axis=0) & (loaded.actions.My != 0)
        # The distributed load of load=worse is a reading of its own.
        alone = loaded.given(load="moments", load_level=None) if settings.load == "worse" else loaded
        words = "by an estimate of the web's distortion"
        yield Reading(where, words, alone.given(distortion=ESTIMATED), same_as_new=True)


def _within_a_depth(loaded: Loaded, place: float) -> Mask:
    """The stretches that come within the member's depth of that fraction of its length."""
    ends, reach = loaded.members.ends, loaded.members.h / loaded.L
    return (ends[:-1] < place + reach) & (ends[1:] > place - reach)


def _bearings(loaded: Loaded, where: Truth, position: str, words: str) -> Iterator[Reading]:
    """A bearing length that is given for the one position is taken for the other too."""
    if loaded.settings.bearing is not None:
        yield Reading(where, f"{words} of that bearing length", loaded.given(position=position), True)
        return
    for length, size in ((USUAL_SEAT, f"{USUAL_SEAT:g} mm long"), (0.0, "of next to no length")):
        yield Reading(where, f"{words} {size}", loaded.given(position=position, bearing=length), True)


def shortest_bearing(readings: Iterator[Reading]) -> Reading | None:
    """Of the readings of one bearing, that which is the worst; None if there is nothing to doubt."""
    *_, last = None, *readings
    return last if last and np.any(last.where) else None


def seat_readings(loaded: Loaded) -> Iterator[Reading]:
    settings, members = loaded.settings, loaded.members
    if settings.support or (settings.bearing is not None and settings.position == "end"):
        return
    # The flange spreads the reaction, but adds little until half of it has gone.
    weakened = _web_thinned(loaded) | (members.plates.bottom.thinnest() < members.tf / 2)
    at_an_end = _within_a_depth(loaded, 0.0) | _within_a_depth(loaded, 1.0)
    yield from _bearings(loaded, (weakened & at_an_end).any(axis=0), "end", "on an unstiffened seat")


def point_load_readings(loaded: Loaded) -> Iterator[Reading]:
    settings = loaded.settings
    if settings.load != "point" or (settings.bearing is not None and settings.position == "span"):
        return
    where = (_web_thinned(loaded) & _within_a_depth(loaded, 0.5)).any(axis=0) & (loaded.actions.My != 0)
    if settings.stiffeners is not None:
        panels = loaded.L / 2 / settings.stiffeners
        where &= (np.abs(panels - np.round(panels)) > 0.02) | (panels < 0.5)
    yield from _bearings(loaded, where, "span", "with no stiffener under a load")
