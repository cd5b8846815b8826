"""A section as a line of text: its as-new shape, then each loss, separated by semicolons."""

import re
from itertools import pairwise
from typing import NamedTuple

from corrosteel.basics.errors import BadInput
from corrosteel.basics.words import NUMBER, decimal, listing, suggestion, tidy
from corrosteel.geometry.damage import (
    DEPTH_PATTERNS,
    FACES,
    PATTERNS,
    READINGS,
    Damage,
    measured_damage,
    patch_damage,
    pattern_damage,
)
from corrosteel.geometry.shapes import Shape, parse_shape

WHOLE_LENGTH = (0.0, 1.0)
MOST_STEPS = 200


class History(NamedTuple):
    """A section text, read. `ends` bound its stretches. Histories of one `group` can be computed as one array."""

    shape: Shape
    steps: tuple[Damage, ...]
    ends: tuple[float, ...]
    group: tuple[object, ...]

    def __str__(self) -> str:
        return "; ".join([self.shape.name, *map(str, self.steps)])

    def then(self, step: Damage) -> "History":
        return history_of(self.shape, (*self.steps, step))


def history_of(shape: Shape, steps: tuple[Damage, ...] = ()) -> History:
    if len(steps) > MOST_STEPS:
        raise BadInput(f"{len(steps)} losses are more than the {MOST_STEPS} that one section can hold.")
    ends: tuple[float, ...] = WHOLE_LENGTH
    patterns = []
    for step in steps:
        patterns.append(step.pattern)
        if ends is WHOLE_LENGTH and (step.start or step.finish != 1):
            ends = _stretch_ends(steps)
    return History(shape, steps, ends, (shape.kind, shape.fabrication, shape.r > 0, len(ends), *patterns))


def _stretch_ends(steps: tuple[Damage, ...]) -> tuple[float, ...]:
    """Where the cross-section changes. Neighbours with the same damage are one stretch."""
    marks = sorted({0.0, 1.0, *(step.start for step in steps), *(step.finish for step in steps)})
    ends, previous = [], None
    for start, finish in pairwise(marks):
        acting = [(step.pattern, step.values) for step in steps if step.start <= start and finish <= step.finish]
        if acting != previous:
            ends.append(start)
        previous = acting
    return (*ends, 1.0)


_EXTENT = re.compile(rf"(.*?) from ({NUMBER}) ?(%?) to ({NUMBER}) ?(%?)")
_PATTERN = re.compile(rf"([a-z]+) ?=? ?({NUMBER}) ?(mm|%)?")
_LENGTH = rf" ?=? ?({NUMBER})(?: ?mm)?"
_PATCH = re.compile(rf"(?:patch )?([a-z]+[_ ][a-z]+?)(?: depth)?{_LENGTH}(?: offset{_LENGTH})?(?: width{_LENGTH})?")
_READING = re.compile(rf" ({'|'.join(READINGS)}){_LENGTH},?(?= |$)")
_FOUR_READINGS = re.compile(rf"measured ({NUMBER})(?: ?[/ ] ?({NUMBER}))(?: ?[/ ] ?({NUMBER}))(?: ?[/ ] ?({NUMBER}))?")


def _fraction(number: str, percent: str | None) -> float:
    return decimal(number) / 100 if percent else decimal(number)


def _readings(text: str) -> dict[str, float]:
    if match := _FOUR_READINGS.fullmatch(text):
        return {key: decimal(value) for key, value in zip(READINGS, match.groups(), strict=True) if value}
    found = _READING.findall(text)
    readings = {key: decimal(value) for key, value in found}
    if not found or len(readings) < len(found) or _READING.sub("", text) != "measured":
        raise BadInput(
            f'cannot read "{text}". Write each thickness once, in mm:'
            ' "measured tf_top=7.2 tf_bottom=5.1 tw_upper=5.3 tw_lower=3".'
        )
    return readings


def _parse_step(shape: Shape, text: str) -> Damage:
    start, finish = WHOLE_LENGTH
    if " from " in text and (match := _EXTENT.fullmatch(text)):
        text, start, finish = match[1], _fraction(match[2], match[3]), _fraction(match[4], match[5])
    if text.startswith("measured"):
        return measured_damage(shape, **_readings(text), start=start, finish=finish)
    if (match := _PATTERN.fullmatch(text)) and match[1] in PATTERNS:
        pattern, amount, unit = match.groups()
        if unit and (unit == "mm") != (pattern in DEPTH_PATTERNS):
            raise BadInput(f'"{pattern}" takes {"mm" if unit == "%" else "a fraction"}, not {unit}.')
        return pattern_damage(pattern, _fraction(amount, unit if unit == "%" else None), start, finish)
    if (match := _PATCH.fullmatch(text)) and (face := match[1].replace(" ", "_")) in FACES:
        width = decimal(match[4]) if match[4] else None
        return patch_damage(shape, face, decimal(match[2]), decimal(match[3] or "0"), width, start, finish)
    word = text.split()[0]
    if word == "patch":
        raise BadInput(
            f'cannot read "{text}". Write "patch bottom_inner 8 offset 0 width 100", with the face {listing(FACES)}.'
        )
    hint = "" if word in PATTERNS else suggestion(word, (*PATTERNS, "measured", "patch"))
    raise BadInput(
        f'cannot read the loss "{text}".{hint} Write a pattern ({listing(PATTERNS)}) and its amount,'
        ' as in "top 2" or "lower 1.5 from 0.25 to 0.5".'
    )


def parse_section(text: str) -> History:
    head, *parts = text.split(";")
    shape = parse_shape(head)
    return history_of(shape, tuple([_parse_step(shape, step) for part in parts if (step := tidy(part))]))
