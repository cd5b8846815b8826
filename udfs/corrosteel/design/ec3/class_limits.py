"""The clauses of EN 1993-1-1 table 5.2."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Mask, Real, Truth
from corrosteel.design.ec3.parts import Part
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.steps import Role

TABLE = "EN 1993-1-1 table 5.2"
# The table changes its formula at pure bending, which rounding must not decide.
_HALF, _REVERSED = 0.5 + 1e-9, -1 + 1e-9
_LIMIT = ("limit{n}", "Greatest c/t of class {n}", "", TABLE, Role.SUPPORT)
PLASTIC_SHARE = ("α", "Share in compression", "", "compressed share, plastic")


@clause("ε", "Material factor", "", f"√(235/fy), {TABLE}")
def material_factor(fy: Floats) -> Floats:
    return np.sqrt(235 / fy)


@clause("c/t", "Width over thickness", "", f"{TABLE}, allowing for steps in thickness")
def width_ratio(c: Floats, t: Floats) -> Floats:
    return c / t


@clause(*PLASTIC_SHARE)
def share_beyond_axis(
    x_e: Annotated[Floats, Given("Position of the compressed edge", "mm")],
    x_p: Annotated[Real, Given("Position of the plastic axis, with any axial force held", "mm")],
    c: Floats,
    positive: Truth,
) -> Floats:
    return np.minimum(np.maximum(np.where(positive, x_e - x_p, x_p - x_e) / c, 0), 1)


@clause(*_LIMIT)
def outstand_plastic_limit(multiple: int, epsilon: Floats, alpha: Floats) -> Floats:
    """It takes the tip as the compressed edge, which is the safe side of the table."""
    return multiple * epsilon / alpha


@clause(*_LIMIT)
def outstand_elastic_limit(epsilon: Floats, k_sigma: Floats | None = None) -> Floats:
    """Without kσ, the stress is even."""
    return 14 * epsilon if k_sigma is None else np.maximum(21 * np.sqrt(k_sigma), 14) * epsilon


@clause(*_LIMIT)
def internal_class_1_limit(epsilon: Floats, alpha: Floats) -> Floats:
    return np.where(alpha > _HALF, 396 * epsilon / (13 * alpha - 1), 36 * epsilon / alpha)


@clause(*_LIMIT)
def internal_class_2_limit(epsilon: Floats, alpha: Floats) -> Floats:
    return np.where(alpha > _HALF, 456 * epsilon / (13 * alpha - 1), 41.5 * epsilon / alpha)


@clause(*_LIMIT)
def internal_class_3_limit(epsilon: Floats, psi: Floats) -> Floats:
    return np.where(psi > _REVERSED, 42 * epsilon / (0.67 + 0.33 * psi), 62 * epsilon * (1 - psi) * np.sqrt(-psi))


@clause("limitσ", "Greatest c/t of class 3 at its real stress", "", "EN 1993-1-1 5.5.2(9)", Role.SUPPORT)
def limit_at_stress(
    limit_3: Floats, fy: Floats, sigma_com: Annotated[Floats, Given("Greatest compression, at most fy", "MPa")]
) -> Floats:
    return limit_3 * np.sqrt(fy / sigma_com)


def is_class_1_under_any_stress(part: Part, epsilon: Floats) -> Mask:
    return part.c <= (9 if part.outstand else 33) * epsilon * part.t


def _by_limits(c_over_t: Floats, limit_1: Floats, limit_2: Floats, limit_3: Floats) -> Ints:
    return np.where(c_over_t <= limit_1, 1, np.where(c_over_t <= limit_2, 2, np.where(c_over_t <= limit_3, 3, 4)))


part_class = clause("class", "Class", "", TABLE)(_by_limits)


@clause("class", "Class", "", TABLE)
def part_class_at_stress(
    c_over_t: Floats, limit_1: Floats, limit_2: Floats, limit_3: Floats, limit_sigma: Floats, sliver: Mask
) -> Ints:
    """Failing class 3 at its real stress is final, whatever α: 5.5.2(8). A `sliver` is held to no other stress."""
    return np.where(
        c_over_t > limit_sigma, 4, _by_limits(c_over_t, limit_1, limit_2, np.where(sliver, limit_sigma, limit_3))
    )
