"""The actions on a member, and one check of it against them."""

from typing import NamedTuple

import numpy as np

from corrosteel.working.keeping import Array


class Actions(NamedTuple):
    """Peak design actions. V is None when it is to follow from the moment diagram."""

    N: Array
    My: Array
    Mz: Array
    V: Array = None


class Check(NamedTuple):
    """`applies` marks the members that have this action. An interaction has no unit, and a resistance of 1."""

    name: str
    clause: str
    applies: Array
    action: Array
    resistance: Array = 1.0
    unit: str = ""

    @property
    def utilisation(self) -> Array:
        return np.where(self.applies, self.action / self.resistance, 0.0)


def governing(name: str, clause: str, applies: Array, action: Array, resistance: Array, unit: str) -> Check:
    """The check of the stretch that is worst off."""
    action, resistance = np.broadcast_arrays(action, resistance)
    worst = (action / resistance).argmax(axis=0)[None]
    action, resistance = (np.take_along_axis(part, worst, 0)[0] for part in (action, resistance))
    return Check(name, clause, applies, action, resistance, unit)
