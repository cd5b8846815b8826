"""The yield moment of a corroding plate by yield lines: Hu and Chan."""

from collections.abc import Mapping
from math import pi

from corrosteel.working.keeping import Array, Working

DIMENSIONS = {"base": ("a", "b", "c", "d", "f", "g", "j", "k"), "endplate": ("a", "b", "c", "d", "e", "f", "h")}
# A yield moment alone passes no joint.
OPEN_QUESTION = (
    "Have the bolts, welds, concrete and other yield-line patterns been checked? This pattern is an upper bound for"
    " the plate alone. Set others_checked to yes once they have."
)
FACES_QUESTION = "Do both faces of the plate corrode? Then it fails. Set faces to 1 or 2."


def base_plate_lines(work: Working, size: Mapping[str, Array]) -> Array:
    """ΣθL of a column base bent about its weak axis: eq. 8, with the divisor k j restored to its fifth term."""
    a, b, c, d, f, g, j, k = (size[name] for name in DIMENSIONS["base"])
    work.refuse(
        j + d > g, "geometry", "j + d = {:g} exceeds g = {:g} mm, so this yield-line pattern cannot form.", j + d, g
    )
    bracket = a / c + a / g + (a + b) / c + 2 * pi * (g - j - d) / g + (g - j) * (k * k + j * j) / (g * k * j)
    bracket = bracket + d * d / (g * f)
    work.record("[…]", bracket, "", "bracket of Hu and Chan eq. 8, its fifth term over g k j")
    return 2 * c * bracket


def end_plate_lines(work: Working, size: Mapping[str, Array]) -> Array:
    """ΣθL of the column flange behind a flush end plate: eq. 11."""
    a, b, c, d, e, f, h = (size[name] for name in DIMENSIONS["endplate"])
    work.refuse(e >= h, "geometry", "e = {:g} must be less than h = {:g} mm for this yield-line pattern.", e, h)
    bracket = a / (c + d) + a / f + e / b + b / e + h / (a + b) + (a + b) / (h - e) + 4 * pi * (c + d) / h
    work.record("[…]", bracket, "", "bracket of Hu and Chan eq. 11")
    work.remark(True, "For the paper's own joint eq. 11 gives 115.5 kNm; it prints 119.38 and 120.56.")
    return 2 * h * bracket


def yield_moment(work: Working, lines: Array, tp: Array, fy: Array, loss: Array) -> Array:
    """Eq. 6. `lines` is the sum of length times rotation, per unit rotation of the joint."""
    left = tp - loss
    work.refuse(left <= 0, "age", "by then {:.4g} mm is lost, which eats through the whole {:g} mm plate.", loss, tp)
    per_length = fy * left * left / 4
    work.record("ΣθL", lines, "mm", "yield lines, per unit rotation of the joint")
    work.record("tp(t)", left, "mm", "thickness that remains")
    work.record("mp", per_length, "kNm/m", "fy tp(t)²/4, Hu and Chan eq. 3")
    work.remark(
        True, "Yield lines give an upper bound for the plate alone. Check bolts, welds and concrete separately."
    )
    return per_length * lines
