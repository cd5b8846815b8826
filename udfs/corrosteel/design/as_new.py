"""A corroded member is never credited with more than it had as new.

The standards' rules have steps, so a loss can seem to help: when the plastic axis moves and the class improves, when
m2 starts to count in bearing, or when a thinner flange eases flange-induced buckling.
"""

from collections.abc import Callable
from typing import Literal

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.basics.notices import Refusal
from corrosteel.design.working.clauses import Quantity
from corrosteel.design.working.keeping import Working
from corrosteel.mechanics.members import Members

Result = Literal["resistance", "utilisation"]
_AS_NEW = Quantity("as new", "The same without the corrosion", "{unit}", "the same calculation without the corrosion")
HELD_TO_NEW = "The rules give the corroded member more than it had as new, so the as-new value is used."


def no_better_than_new(
    work: Working, members: Members, compute: Callable[[Working, Members], Floats], quantity: Result, unit: str
) -> Floats:
    corroded = compute(work, members)
    if not members.damaged:
        return corroded
    try:
        new = compute(Working(work.size), members.as_new)
    except Refusal as refusal:
        why = " This is so of the member as new, and corrosion earns no credit."
        raise Refusal({row: reason + why for row, reason in refusal.reasons.items()}, refusal.code) from None
    held = new < corroded * (1 - 1e-9) if quantity == "resistance" else new > corroded * (1 + 1e-9)
    if held.all():
        work.begin("As new")
        _AS_NEW(work.naming(unit=unit), new)
    work.remark(held, HELD_TO_NEW)
    return np.where(held, new, corroded)
