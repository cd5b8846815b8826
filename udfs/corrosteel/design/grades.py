"""Yield strengths of structural steel grades by nominal thickness."""

import re
from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.design.working.clauses import Quantity
from corrosteel.design.working.keeping import Working
from corrosteel.mechanics.members import Members

STEEL_AND_ACTIONS = "Steel and actions"
_STRENGTH = Quantity("{fy}", "Yield strength", "MPa", "{source}")
THICKNESS_STEPS = (16, 40, 63, 80, 100, 150, 200, 250)
# EN 10025-2. S420 is from EN 10025-3, and S460 is the lower of parts 2 and 3.
GRADES = {
    "S235": (235, 225, 215, 215, 215, 195, 185, 175),
    "S275": (275, 265, 255, 245, 235, 225, 215, 205),
    "S355": (355, 345, 335, 325, 315, 295, 285, 275),
    "S420": (420, 400, 390, 370, 360, 340, 330, 320),
    "S450": (450, 430, 410, 390, 380, 380),
    "S460": (460, 440, 420, 400, 390, 380),
}
_GRADE = re.compile(r"s[ -]?(\d{3}) ?(?:j[r02](?:g[1-4])?|k2|[nm]l?)?[hw]?(?: ?\+ ?(?:n|m|ar))?")


class Steel(NamedTuple):
    """`nominal` is the strength that names the grade, before any step for thickness."""

    fy: Floats
    nominal: Floats


def grade_named(text: str) -> str | None:
    """The grade in a tidied designation such as "s355j2+n"."""
    match = _GRADE.fullmatch(text)
    return f"S{match[1]}" if match and f"S{match[1]}" in GRADES else None


def grade_strength(work: Working, grade: str, thickness: Floats, argument: str = "fy") -> Floats:
    strengths = GRADES[grade]
    step = np.searchsorted(THICKNESS_STEPS, thickness)
    work.refuse(
        step >= len(strengths),
        argument,
        f"{grade} has no yield strength for a plate of {{:g}} mm. Give it as a number of MPa.",
        thickness,
    )
    return np.array(strengths, dtype=float)[step]


def steel_at(work: Working, fy: str | Floats, thickness: Floats, argument: str = "fy") -> Steel:
    """From a strength, or from a grade and the as-new thickness."""
    work.begin(STEEL_AND_ACTIONS)
    if not isinstance(fy, str):
        return Steel(_STRENGTH(work.naming(fy=argument, source="given"), fy), fy)
    named = work.naming(fy=argument, source=f"{fy} at the as-new thickness, EN 10025")
    strength = _STRENGTH(named, grade_strength(work, fy, thickness, argument))
    return Steel(strength, np.full(strength.shape, float(GRADES[fy][0])))


def steel_of(work: Working, fy: str | Floats, members: Members, argument: str = "fy") -> Steel:
    """A grade is looked up with the thickest as-new plate: corrosion does not make steel stronger."""
    return steel_at(work, fy, np.maximum(members.tf, members.tw), argument)
