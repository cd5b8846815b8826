"""A batch of members with histories of one group, as arrays."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from corrosteel.basics.arrays import Floats, Ints
from corrosteel.basics.notices import Notices, Refusal
from corrosteel.geometry.corrosion import corroded, measured, patched
from corrosteel.geometry.damage import ABOVE_NOMINAL, FACES
from corrosteel.geometry.plates import Plates, new_plates
from corrosteel.geometry.text import History
from corrosteel.mechanics.section import Section

# A plate this thin (mm) counts as gone.
PERFORATED = 1e-3
_MOST_REMEMBERED = 32
PLATE_NAMES = ("top flange", "bottom flange", "web", "web")


@dataclass(frozen=True, eq=False)
class Members:
    """The as-new dimensions, one for each member, and the plates that remain in each of its stretches."""

    kind: str
    fabrication: str
    h: Floats
    b: Floats
    tw: Floats
    tf: Floats
    r: Floats
    r_outer: Floats
    ends: Floats
    plates: Plates
    damaged: bool
    # The batch and rows that these were taken from, whose constants they share. A changed copy starts without it.
    origin: "tuple[Members, Ints] | None" = field(default=None, init=False, repr=False)

    @property
    def is_box(self) -> bool:
        return self.kind == "box"

    @property
    def is_stepped(self) -> bool:
        return len(self.ends) > 2

    @property
    def dimensions(self) -> tuple[Floats, ...]:
        return (self.h, self.b, self.tw, self.tf, self.r, self.r_outer)

    @property
    def face_loss(self) -> Floats:
        """What the worst plate has lost from each exposed face, if they have lost alike. A box is sealed inside."""
        plates = self.plates
        flange = self.tf - np.minimum(plates.top.thinnest(), plates.bottom.thinnest())
        return np.maximum(flange, self.tw - plates.thinnest_web).max(axis=0) / (1 if self.is_box else 2)

    @cached_property
    def section(self) -> Section:
        if self.origin is None:
            return Section(self.plates)
        whole, rows = self.origin
        return whole.section.take((slice(None), rows), plates=self.plates)

    @cached_property
    def as_new(self) -> "Members":
        if self.origin is None:
            plates = new_plates(self.is_box, *(size[None] for size in self.dimensions))
            return replace(self, ends=self.ends[[0, -1]], plates=plates, damaged=False)
        whole, rows = self.origin
        return whole.as_new.take(rows)

    def corroded(self, pattern: str, amount: Floats) -> "Members":
        """With a further loss over the whole length. The caller sees to it that no plate is eaten through."""
        return replace(self, plates=corroded(self.plates, pattern, amount), damaged=True)

    def take(self, rows: Ints) -> "Members":
        h, b, tw, tf, r, r_outer = (size[rows] for size in self.dimensions)
        plates, ends = self.plates.take((slice(None), rows)), self.ends[:, rows]
        some = Members(self.kind, self.fabrication, h, b, tw, tf, r, r_outer, ends, plates, self.damaged)
        object.__setattr__(some, "origin", (self, rows))
        return some


@lru_cache(maxsize=256)
def _remembered(histories: tuple[History, ...], argument: str) -> Members:
    """A sheet asks many things of one section, or of the few sections of a chart."""
    return _built(Notices(len(histories)), histories, argument)


def build_members(work: Notices, histories: Sequence[History], argument: str = "section") -> Members:
    """Apply the histories, which share a group, and refuse those that eat through a plate."""
    if len(histories) <= _MOST_REMEMBERED and not work.recording:
        if len(histories) > 1 and len(set(histories)) == 1:
            with suppress(Refusal):  # It must name every row, as it does below.
                return _remembered((histories[0],), argument).take(np.zeros(len(histories), dtype=int))
        return _remembered(tuple(histories), argument)
    return _built(work, histories, argument)


def _built(work: Notices, histories: Sequence[History], argument: str) -> Members:
    first = histories[0]
    is_box = first.shape.kind == "box"
    sizes = np.array([history.shape[3:] for history in histories]).T.copy()
    h, b, tw, tf, r, r_outer = sizes
    ends = np.array([history.ends for history in histories]).T
    plates = new_plates(is_box, *sizes[:, None].repeat(len(ends) - 1, axis=1))
    if work.recording:
        work.stretch_names = [f"{start:.4g} to {finish:.4g}" for start, finish in pairwise(first.ends)]
    for place, (pattern, *_) in enumerate(first.steps):
        steps = [history.steps[place] for history in histories]
        *values, start, finish = np.array([(*step.values, step.start, step.finish) for step in steps]).T
        # A stretch that joins equal neighbours takes the damage of its first part.
        acting = (start <= ends[:-1]) & (ends[:-1] < finish)
        before = plates
        if pattern == "measured":
            work.remark(work.listening and np.array(values) > np.array([tf, tf, tw, tw]), ABOVE_NOMINAL)
            plates = measured(plates, [np.where(acting, reading, np.nan) for reading in values])
        elif pattern in FACES:
            extent = h - 2 * tf if pattern.startswith("web") else b
            plates = patched(plates, pattern, values[0] * acting, values[1], values[2], extent)
        else:
            plates = corroded(plates, pattern, values[0] * acting)
        for name, plate, earlier in zip(PLATE_NAMES, plates.each, before.each, strict=False):
            gone = ~(plate.thinnest() > PERFORATED)
            if gone.any():
                work.refuse(
                    gone,
                    argument,
                    lambda row, left, name=name, steps=steps: (
                        f'"{steps[row]}" eats through the whole {name}, which had {left:.4g} mm left.'
                        " Give a smaller loss, in mm from one face; a plate with holes cannot be assessed."
                    ),
                    np.arange(len(steps)),
                    earlier.thinnest(),
                )
    return Members(first.shape.kind, first.shape.fabrication, h, b, tw, tf, r, r_outer, ends, plates, bool(first.steps))
