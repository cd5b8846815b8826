"""The yield moment of a corroding plate by yield lines: Hu and Chan."""

from collections.abc import Sequence
from math import pi
from typing import Annotated, NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.basics.errors import MALFORMED
from corrosteel.design.sums import total
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role

DIMENSIONS = {"base": ("a", "b", "c", "d", "f", "g", "j", "k"), "endplate": ("a", "b", "c", "d", "e", "f", "h")}
# A yield moment alone passes no joint.
OPEN_QUESTION = (
    "Have the bolts, welds, concrete and other yield-line patterns been checked? This pattern is an upper bound for"
    " the plate alone. Set others_checked to yes once they have."
)
FACES_QUESTION = "Do both faces of the plate corrode? Then it fails. Set faces to 1 or 2."

_BRACKET = ("[…]", "Sum of the pattern's terms", "")
_LINES = ("ΣθL", "Sum of rotation times length", "mm", "yield lines, per unit rotation of the joint")
Size = Annotated[Floats, Given("Dimension of the pattern", "mm", "given")]


class Geometry(NamedTuple):
    """Named dimensions, or else the length and rotation of each yield line."""

    sizes: dict[str, float]
    lines: Sequence[tuple[float, float]] = ()

    @property
    def group(self) -> frozenset[str]:
        return frozenset(["lines"] if self.lines else self.sizes)


@clause(*_BRACKET, "bracket of Hu and Chan eq. 8, its fifth term over g k j")
def _base_bracket(a: Size, b: Size, c: Size, d: Size, f: Size, g: Size, j: Size, k: Size) -> Floats:
    """A column base bent about its weak axis. The paper's fifth term lacks the divisor k j."""
    fans = 2 * (pi * (g - j - d)) / g
    return a / c + a / g + (a + b) / c + fans + (g - j) * (k**2 + j**2) / (g * k * j) + d**2 / (g * f)


@clause(*_BRACKET, "bracket of Hu and Chan eq. 11")
def _end_plate_bracket(a: Size, b: Size, c: Size, d: Size, e: Size, f: Size, h: Size) -> Floats:
    """The column flange behind a flush end plate."""
    return a / (c + d) + a / f + e / b + b / e + h / (a + b) + (a + b) / (h - e) + 4 * (pi * (c + d)) / h


@clause(*_LINES)
def _of_pattern(lever: Size, bracket: Floats) -> Floats:
    return 2 * lever * bracket


@clause("θL{n}", "Rotation times length of line {n}", "mm", "Hu and Chan eq. 6", Role.DETAIL)
def _of_line(
    theta_i: Annotated[float, Given("Rotation of line {n}, per unit rotation of the joint", "", "given")],
    L_i: Annotated[float, Given("Length of line {n}", "mm", "given")],
) -> float:
    return theta_i * L_i


_sum_of_lines = total(*_LINES)


@clause("tp(t)", "Thickness of the plate at this age", "mm", "thickness that remains")
def _thickness_left(
    t_p: Annotated[Floats, Given("Thickness of the plate as new", "mm", "given")],
    n: Annotated[Real, Given("Number of faces that corrode")],
    d: Floats,
) -> Floats:
    return t_p - n * d


@clause("mp", "Plastic moment of a unit length of yield line", "kNm/m", "fy tp(t)²/4, Hu and Chan eq. 3")
def _per_length(fy: Floats, left: Floats) -> Floats:
    return fy * left**2 / 4


@clause("My(t)", "Yield moment at this age", "kNm", "Hu and Chan eq. 6", Role.DETAIL)
def _moment(m_p: Floats, lines: Floats) -> Floats:
    return m_p * lines


def _refuse_other_dimensions(work: Working, connection: str, given: frozenset[str]) -> None:
    needed = DIMENSIONS.get(connection, ("lines",))
    # The paper's table for the base lists an e that its equation does not use.
    allowed = {*needed, "e"} if connection == "base" else set(needed)
    wanted = "a two-column range of yield-line lengths and rotations" if connection == "lines" else ", ".join(needed)
    missing, extra = (", ".join(sorted(names - {"lines"})) for names in (set(needed) - given, given - allowed))
    detail = (f" Missing: {missing}." if missing else "") + (f" Not used: {extra}." if extra else "")
    work.refuse(
        not set(needed) <= given <= allowed, "geometry", f'"{connection}" takes {wanted}.{detail}', code=MALFORMED
    )


class YieldLines:
    """The mechanisms of a batch of joints, whose `geometries` share a group."""

    def __init__(self, work: Working, connection: str, geometries: Sequence[Geometry]) -> None:
        _refuse_other_dimensions(work, connection, geometries[0].group)
        work.begin("Yield lines")
        self.connection, self.geometries = connection, geometries
        if connection == "lines":
            self.products = [self._products(work, geometry) for geometry in geometries]
            return
        sizes = [np.array([geometry.sizes[name] for geometry in geometries]) for name in DIMENSIONS[connection]]
        if connection == "base":
            _, _, self.lever, d, _, g, j, _ = sizes
            reason = "j + d = {:g} exceeds g = {:g} mm, so this yield-line pattern cannot form."
            work.refuse(j + d > g, "geometry", reason, j + d, g)
            self.bracket = _base_bracket(work, *sizes)
        else:
            *_, e, _, self.lever = sizes
            reason = "e = {:g} must be less than h = {:g} mm for this yield-line pattern."
            work.refuse(e >= self.lever, "geometry", reason, e, self.lever)
            self.bracket = _end_plate_bracket(work, *sizes)
            work.remark(True, "", "For the paper's own joint eq. 11 gives 115.5 kNm; it prints 119.38 and 120.56.")

    @staticmethod
    def _products(work: Working, geometry: Geometry) -> list[float]:
        if not work.recording:
            return [_of_line.function(turn, length) for length, turn in geometry.lines]
        return [
            _of_line(work.naming(n=str(n), theta_i=f"θ{n}", L_i=f"L{n}"), turn, length)
            for n, (length, turn) in enumerate(geometry.lines, 1)
        ]

    def total(self, work: Working) -> Floats:
        """ΣθL, per unit rotation of the joint."""
        if self.connection == "lines":
            return np.array([_sum_of_lines(work, "θL", products) for products in self.products])
        named = work.naming(lever="c" if self.connection == "base" else "h", bracket="[…]")
        return _of_pattern(named, self.lever, self.bracket)


def yield_moment(work: Working, lines: YieldLines, tp: Floats, fy: Floats, faces: Real, depth: Floats) -> Floats:
    work.begin("Yield moment")
    work = work.naming(left="tp(t)", lines="ΣθL")
    length, left = lines.total(work), _thickness_left(work, tp, faces, depth)
    reason = "by then {:.4g} mm is lost, which eats through the whole {:g} mm plate."
    work.refuse(left <= 0, "age", reason, faces * depth, tp)
    work.remark(
        True, "Yield lines give an upper bound for the plate alone. Check bolts, welds and concrete separately."
    )
    return _moment(work, _per_length(work, fy, left), length)
