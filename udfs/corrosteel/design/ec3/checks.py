"""The actions on a member, and one check of it against them."""

from typing import Annotated, NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Mask, Real
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role

UTILISATION = "Utilisation"
_ACTION = Quantity("{E_d}", "Design action where it governs", "{unit}", "", Role.SUPPORT)


@clause("{check}", UTILISATION, "", "{clause}", Role.DETAIL)
def utilisation(E_d: Real, R_d: Annotated[Real, Given("Resistance", "{unit}")]) -> Real:
    return E_d / R_d


class Actions(NamedTuple):
    """Peak design actions. V is None when it is to follow from the moment diagram."""

    N: Floats
    My: Floats
    Mz: Floats
    V: Floats | None = None


class Check(NamedTuple):
    """`applies` marks the members that have this action. An interaction has no unit, and a resistance of 1."""

    name: str
    clause: str
    applies: Mask
    action: Real
    resistance: Real = 1.0
    unit: str = ""
    # The stretch that governs, where each has its own action.
    stretch: Ints | None = None

    @property
    def utilisation(self) -> Floats:
        return np.where(self.applies, self.action / self.resistance, 0.0)

    def named(self, work: Working) -> Working:
        """For the clause that gives its utilisation."""
        return work.naming(check=self.name, clause=self.clause, unit=self.unit)

    def recorded(self, work: Working, action: str, resistance: str = "") -> "Check":
        """Under these symbols. Without one, the resistance is a plain number."""
        if work.recording and self.applies.all():
            work = self.named(work).naming(E_d=action, R_d=resistance or "limit")
            if self.stretch is not None and work.stretch_names[1:]:
                work = work.about(stretch=work.stretch_names[self.stretch.item() % len(work.stretch_names)])
            if work.scope.stretch or not work.found(action, float(np.ravel(self.action)[0])):
                _ACTION(work, self.action)
            utilisation(work, self.action, self.resistance if resistance or self.resistance != 1 else 1)
        return self


def governing(name: str, clause: str, applies: Mask, action: Real, resistance: Real, unit: str) -> Check:
    """The check of the stretch that is worst off."""
    actions, resistances = np.broadcast_arrays(action, resistance)
    worst = (actions / resistances).argmax(axis=0)[None]
    action, resistance = (np.take_along_axis(part, worst, 0)[0] for part in (actions, resistances))
    return Check(name, clause, applies, action, resistance, unit, worst[0])
