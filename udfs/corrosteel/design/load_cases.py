"""`load=worse`: when the moment diagram is not known, uniform moment and a distributed load are both tried."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from corrosteel.basics.arrays import Floats, Ints
from corrosteel.basics.errors import MALFORMED
from corrosteel.design.grades import STEEL_AND_ACTIONS
from corrosteel.design.settings import Settings
from corrosteel.design.working.clauses import Quantity
from corrosteel.design.working.keeping import Working

_LOAD = Quantity(
    "load", "Load case that governs", "", "the worse of uniform moment (moments) and a distributed load (udl)"
)


def load_cases(work: Working, settings: Settings) -> list[Settings]:
    if settings.load != "worse":
        return [settings]
    work.refuse(
        (settings.psi != 1) | (settings.C1 is not None),
        "options",
        "psi and C1 describe a known moment diagram. Name its load too: load=moments for end moments.",
        code=MALFORMED,
    )
    # Neither case is known to be the real diagram.
    guess = replace(settings, stated=settings.stated - {"load", "psi"})
    return [replace(guess, load="moments", load_level=None), replace(guess, load="udl")]


def record_worse(work: Working, cases: list[Settings], worse: Ints) -> Settings:
    """The case that governs the one member whose working is being kept."""
    case = cases[int(worse[0])]
    work.begin(STEEL_AND_ACTIONS)
    _LOAD(work, case.load)
    return case


def least_resistance(work: Working, settings: Settings, resistance: Callable[[Working, Settings], Floats]) -> Floats:
    cases = load_cases(work, settings)
    if len(cases) == 1:
        return resistance(work, settings)
    each = np.array([resistance(work.silent(), case) for case in cases])
    return resistance(work, record_worse(work, cases, each.argmin(axis=0))) if work.recording else each.min(axis=0)
