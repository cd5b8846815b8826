"""A doubt, and one reading of it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from corrosteel.design.loaded import Loaded
from corrosteel.working.keeping import Array


class Reading(NamedTuple):
    """`words` complete "... it is at 1.2". The rest say how little differs from the reading that it came from."""

    where: Array
    words: str
    loaded: Loaded
    bearing_only: bool = False
    same_as_new: bool = False
    unchanged: Array = False


class Doubt(NamedTuple):
    """Of several that fail a member, the lowest `rank` is asked."""

    rank: int
    question: str
    answer: str
    readings: Callable[[Loaded], Iterator[Reading]]
    # Whether its readings can change what a later doubt finds.
    leads_on: bool = True
