"""The recorded steps of one member, and the two ways of listing them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from functools import cached_property
from itertools import groupby
from math import isclose

from corrosteel.design.working.notation import PLAIN
from corrosteel.design.working.terms import Term

# Kernels work in N and mm. These units are shown scaled.
UNIT_SCALES = {"kN": 1e3, "kNm": 1e6, "kNm/m": 1e3}
# Less than this is what is left of a sum that cancels, and is put into a formula as 0.
NEGLIGIBLE = 1e-10


def in_unit(value: float | str, unit: str) -> float | str:
    return value if isinstance(value, str) else float(value) / UNIT_SCALES.get(unit, 1.0) + 0.0


class Role(IntEnum):
    # A row of EXPLAIN. Workbooks store those rows and count them, so a step that is added takes another role.
    MAIN = auto()
    # Always in the hand calculation.
    DETAIL = auto()
    # In the hand calculation if a formula there uses it.
    SUPPORT = auto()


class Again(str):
    """A case that goes over known ground in another class. Only a step with a new result is a main one."""


@dataclass(eq=False)
class Step:
    """Its `value` is in its `unit`. Its formula is in N and mm, and `needs` are the steps that give its symbols.

    `cases` run from the plate out to the actions. `differs` says that the stretches have different values.
    """

    symbol: str
    meaning: str
    unit: str
    source: str
    value: float | str
    role: Role
    heading: str = ""
    cases: tuple[str, ...] = ()
    stretch: str = ""
    differs: bool = False
    term: Term | None = None
    needs: tuple["Step", ...] = ()

    @cached_property
    def result(self) -> str:
        return f"{PLAIN.result(self.value)} {self.unit}".strip()

    @property
    def label(self) -> str:
        return ", ".join((self.symbol, *self.cases)) + (f" ({self.stretch})" if self.differs else "")

    @property
    def words(self) -> str:
        """Its meaning for this plate or case."""
        return ": ".join(filter(None, (self.meaning, self.case_in_words)))

    @property
    def case_in_words(self) -> str:
        """What the heading does not say already."""
        return ", ".join(case for case in self.cases if f" {case} " not in f" {self.heading.lower()} ")

    @property
    def is_stated(self) -> bool:
        """A mere value, which is written down where a formula needs it."""
        return self.role is Role.SUPPORT and not self.term

    def is_at(self, value: float | str) -> bool:
        if isinstance(value, str) or isinstance(self.value, str):
            return self.value == value
        return isclose(self.value, value, rel_tol=1e-9, abs_tol=NEGLIGIBLE)

    def repeats(self, earlier: "Step") -> bool:
        if (self.symbol, self.value, self.source) != (earlier.symbol, earlier.value, earlier.source):
            return False
        if self.label == earlier.label or type((self.cases or [""])[-1]) is not Again:
            return self.label == earlier.label
        plate, _, rest = self.label.partition(f", {self.cases[-1].partition(',')[0]}")
        return earlier.label.startswith(plate) and earlier.label.endswith(rest)


def main_steps(steps: Iterable[Step]) -> list[Step]:
    rows: list[Step] = []
    by_symbol: dict[str, list[Step]] = {}
    for step in steps:
        if step.role is Role.MAIN and not any(map(step.repeats, by_symbol.setdefault(step.symbol, []))):
            rows.append(step)
            by_symbol[step.symbol].append(step)
    return rows


def leading_to(step: Step) -> list[Step]:
    """The steps behind its formula, back as far as the main ones."""
    lesser = (need for need in step.needs if need.role is not Role.MAIN)
    return list(dict.fromkeys(each for need in lesser for each in (*leading_to(need), need)))


class _Sheet:
    """The steps that have been written down, and the last value that each symbol has in each stretch."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._latest: dict[str, dict[str, Step]] = {}

    def write(self, step: Step) -> None:
        others = self._latest.get(step.symbol, {}) if step.stretch else {}
        self._latest[step.symbol] = {place: each for place, each in others.items() if place} | {step.stretch: step}
        self.steps.append(step)

    def shows(self, step: Step, stretch: str) -> bool:
        stated = self._latest.get(step.symbol, {})
        agree = [each.is_at(step.value) for each in ([stated[stretch]] if stretch in stated else stated.values())]
        return any(agree) and (bool(step.stretch) or all(agree))

    def state_for(self, steps: list[Step]) -> None:
        """What their formulas need and the page does not show: a value that is new, or one from further up."""
        needs: dict[str, dict[str, Step]] = {}
        for step in steps:
            for need in step.needs:
                needs.setdefault(need.symbol, {})[step.stretch] = need
        for by_stretch in needs.values():
            if all(self.shows(need, stretch) for stretch, need in by_stretch.items()):
                continue
            first, *others = by_stretch.values()
            is_even = all(first.is_at(need.value) for need in others) and bool(others or not first.stretch)
            source = first.source if all(need.is_stated for need in by_stretch.values()) else "as above"
            for stretch, need in ({"": first} if is_even else by_stretch).items():
                stated = replace(first, value=need.value, source=source, role=Role.SUPPORT, term=None)
                self.write(replace(stated, heading=steps[0].heading, stretch=stretch))


def hand_calculation(steps: list[Step]) -> list[Step]:
    """Each step once, and every symbol standing for its last value above."""
    used: set[Step] = set()
    for step in reversed(steps):
        if step.role is not Role.SUPPORT or step in used:
            used.update(step.needs)
    wanted = (step for step in steps if (step.role is not Role.SUPPORT or step in used) and not step.is_stated)
    sheet, seen = _Sheet(), set[tuple[object, ...]]()
    for _, group in groupby(
        wanted, lambda step: (step.symbol, step.cases, step.source, step.stretch == "" and id(step))
    ):
        stretches = list(group)
        keys = [(step.symbol, step.result, *(need.result for need in step.needs)) for step in stretches]
        cases = [(*key, step.cases) for key, step in zip(keys, stretches, strict=True)]
        # Of two plates that are alike, the second needs only its conclusion.
        is_alike = all(step in used and sheet.shows(step, step.stretch) for step in stretches) and seen.issuperset(keys)
        if not (is_alike or seen.issuperset(cases)):
            sheet.state_for(stretches)
            for step in stretches:
                sheet.write(step)
        seen.update(keys, cases)
    return sheet.steps
