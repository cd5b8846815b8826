"""National choices: the recommended values of EN 1993, and what the British and German annexes put in their place."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Real, Truth
from corrosteel.design.settings import Settings
from corrosteel.design.working.clauses import Quantity
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role

NATIONAL_CHOICES = "National choices"


class Annex(NamedTuple):
    """`values` are the options that it sets. The curves of the British one are in ec3/buckling_curves.py."""

    title: str
    values: Mapping[str, float]
    kc_by_C1: bool = False


ANNEXES = {
    "recommended": Annex("recommended values", {}),
    "UK": Annex("UK National Annex", {"gamma_M0": 1.0, "gamma_M1": 1.0, "eta": 1.0}, kc_by_C1=True),
    "DE": Annex("German National Annex", {"gamma_M0": 1.0, "gamma_M1": 1.1}, kc_by_C1=True),
}

_ANNEX = Quantity("annex", "National annex", "", "EN 1993-1-1 and EN 1993-1-5", Role.DETAIL)
_NUMBERS = {
    "gamma_M0": Quantity("γM0", "Partial factor for cross-sections", role=Role.DETAIL),
    "gamma_M1": Quantity("γM1", "Partial factor for buckling", role=Role.DETAIL),
    "eta": Quantity("η", "Shear area factor", role=Role.DETAIL),
}
_LATERAL = Quantity("method", "Lateral-torsional buckling", "", "EN 1993-1-1 6.3.2", Role.DETAIL)
_INTERACTION = Quantity("method", "Interaction factors", "", "EN 1993-1-1 6.3.3(5)", Role.DETAIL)


def under_annex(settings: Settings) -> Settings:
    """A value that is given stands, whatever the annex."""
    unstated = {key: value for key, value in ANNEXES[settings.annex].values.items() if key not in settings.stated}
    return replace(settings, **unstated) if unstated else settings  # type: ignore[arg-type]


def no_bolder_than_annex(settings: Settings) -> dict[str, Real]:
    """For each value that is given in place of the annex's, the safer of the two."""
    given = ((key, value) for key, value in ANNEXES[settings.annex].values.items() if key in settings.stated)
    return {key: (np.minimum if key == "eta" else np.maximum)(getattr(settings, key), value) for key, value in given}


def bolder_than_annex(settings: Settings) -> Truth:
    differences = [safer != getattr(settings, key) for key, safer in no_bolder_than_annex(settings).items()]
    return np.any(differences, axis=0) if differences else False


def replaces_annex_curve(settings: Settings) -> bool:
    return settings.annex == "UK" and settings.ltb == "rolled" and bool(settings.curve or settings.curve_LT)


def record_choices(work: Working, settings: Settings, options: Collection[str]) -> None:
    """Those that a function with these `options` can depend on."""
    annex = ANNEXES[settings.annex]
    work.warn(bolder_than_annex(settings), f"A factor is given that is less safe than that of the {annex.title}.")
    work.warn(replaces_annex_curve(settings), f"A buckling curve is given in place of that of the {annex.title}.")
    if not work.recording:
        return
    work.begin(NATIONAL_CHOICES)
    _ANNEX(work, annex.title)
    for key, step in _NUMBERS.items():
        if key in options:
            value, source = getattr(settings, key), annex.title if key in annex.values else "recommended value"
            step(
                work.about(source="given" if key in settings.stated else source),
                "1.2, and 1 above S460" if value is None else value,
            )
    if "ltb" in options and not settings.restrained:
        _LATERAL(work, "rolled sections, 6.3.2.3" if settings.ltb == "rolled" else "general case, 6.3.2.2")
    if "Ly" in options:
        _INTERACTION(work, "annex B (method 2)")
