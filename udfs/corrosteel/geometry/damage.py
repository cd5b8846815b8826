"""One step of a section's history: what was removed, and over which part of the length."""

from math import isnan, nan
from typing import NamedTuple

from corrosteel.basics.errors import OUT_OF_RANGE, BadInput
from corrosteel.basics.words import show
from corrosteel.geometry.shapes import Shape

DEPTH_PATTERNS = ("top", "bottom", "uniform", "lower")
FRACTION_PATTERNS = ("proportional", "varying")
PATTERNS = DEPTH_PATTERNS + FRACTION_PATTERNS
FACES = ("top_outer", "top_inner", "bottom_outer", "bottom_inner", "web_left", "web_right")
READINGS = ("tf_top", "tf_bottom", "tw_upper", "tw_lower")

# The share of µ that each plate loses in the `varying` pattern, in the order of READINGS.
VARYING_SHARES = (0.7, 1.3, 0.25, 1.25)
# A reading this far above nominal is rolling tolerance or paint.
READING_TOLERANCE = 1.2
ABOVE_NOMINAL = "A reading above the nominal thickness counts as nominal: it is rolling tolerance or paint."


class Damage(NamedTuple):
    """`pattern` is one of PATTERNS (values: amount), "measured" (READINGS) or one of FACES (depth, offset, width)."""

    pattern: str
    values: tuple[float, ...]
    start: float = 0.0
    finish: float = 1.0

    def __str__(self) -> str:
        if self.pattern == "measured":
            given = (f"{key}={show(t)}" for key, t in zip(READINGS, self.values, strict=True) if not isnan(t))
            text = f"measured {' '.join(given)}"
        elif self.pattern in FACES:
            depth, offset, width = map(show, self.values)
            text = f"patch {self.pattern} {depth} offset {offset} width {width}"
        else:
            text = f"{self.pattern} {show(self.values[0])}"
        whole_length = self.start == 0 and self.finish == 1
        return text if whole_length else f"{text} from {show(self.start)} to {show(self.finish)}"


def _check_extent(start: float, finish: float) -> None:
    if 0 <= start < finish <= 1:
        return
    for name, fraction in (("start", start), ("finish", finish)):
        if not 0 <= fraction <= 1:
            raise BadInput(
                f"{name} = {fraction:g} must be a fraction of the length, from 0 to 1, not mm or a percentage.",
                OUT_OF_RANGE,
            )
    raise BadInput(f"start = {start:g} must be less than finish = {finish:g}.", OUT_OF_RANGE)


def pattern_damage(pattern: str, amount: float, start: float = 0.0, finish: float = 1.0) -> Damage:
    _check_extent(start, finish)
    if amount < 0:
        raise BadInput(f"amount = {amount:g} is negative. Give the loss as a positive number.", OUT_OF_RANGE)
    if amount >= 1 and pattern in FRACTION_PATTERNS:
        raise BadInput(
            f'amount = {amount:g}, but "{pattern}" takes a fraction below 1, not a percentage or mm:'
            f" for {amount:g}% write {amount / 100:g}.",
            OUT_OF_RANGE,
        )
    return Damage(pattern, (amount,), start, finish)


def measured_damage(
    shape: Shape,
    tf_top: float = nan,
    tf_bottom: float = nan,
    tw_upper: float = nan,
    tw_lower: float = nan,
    start: float = 0.0,
    finish: float = 1.0,
) -> Damage:
    """Thicknesses that remain. NaN leaves a plate as it stands, but the lower web then follows the upper."""
    _check_extent(start, finish)
    readings = (tf_top, tf_bottom, tw_upper, tw_upper if isnan(tw_lower) else tw_lower)
    tf, tw = READING_TOLERANCE * shape.tf, READING_TOLERANCE * shape.tw
    # A table makes this call for every row, and nearly all pass at once.
    if 0 < tf_top <= tf and 0 < tf_bottom <= tf and 0 < tw_upper <= tw and 0 < readings[3] <= tw:
        return Damage("measured", readings, start, finish)
    for name, reading, nominal in zip(READINGS, readings, (shape.tf, shape.tf, shape.tw, shape.tw), strict=True):
        if reading <= 0:
            raise BadInput(
                f"{name} = {reading:g} leaves nothing of the plate. Give the thickness that remains, in mm;"
                " a plate with holes cannot be assessed.",
                OUT_OF_RANGE,
            )
        if reading > READING_TOLERANCE * nominal + 1e-9:
            raise BadInput(
                f"{name} = {reading:g} is more than {READING_TOLERANCE - 1:.0%} above the {nominal:g} mm of"
                f" {shape.name} as new. Check the reading and the section.",
                OUT_OF_RANGE,
            )
    return Damage("measured", readings, start, finish)


def patch_damage(
    shape: Shape,
    face: str,
    depth: float,
    offset: float = 0.0,
    width: float | None = None,
    start: float = 0.0,
    finish: float = 1.0,
) -> Damage:
    """One rectangle off one face. Offsets run from the as-new edge; no width means the rest of the face."""
    _check_extent(start, finish)
    if depth < 0:
        raise BadInput(f"depth = {depth:g} is negative. Give the loss as a positive number of mm.", OUT_OF_RANGE)
    extent = shape.h - 2 * shape.tf if face.startswith("web") else shape.b
    if not 0 <= offset < extent:
        raise BadInput(f"offset = {offset:g} must lie on the face, from 0 to {extent:g} mm.", OUT_OF_RANGE)
    if width is None:
        width = extent - offset
    if not 0 < width <= extent - offset + 1e-6:
        raise BadInput(
            f"width = {width:g} must be above 0 and at most {extent - offset:g} mm, the rest of the face.", OUT_OF_RANGE
        )
    return Damage(face, (depth, offset, width), start, finish)
