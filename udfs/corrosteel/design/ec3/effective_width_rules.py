"""The clauses of EN 1993-1-5 4.3 and 4.4: a plate's effective width, and the section that is left."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Mask
from corrosteel.design.symbols import Shift
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.steps import Role

_PLATE_RULE, _TABLES, _SECTION_RULE = "EN 1993-1-5 4.4(2)", "EN 1993-1-5 4.4", "EN 1993-1-5 4.3(4)"
Epsilon = Annotated[Floats, Given("Material factor")]
Fibre = Annotated[Floats, Given("Distance to the extreme fibre, allowing for any Iyz", "mm")]


@clause("λp", "Plate slenderness", "", _PLATE_RULE)
def plate_slenderness(c_over_t: Floats, epsilon: Epsilon, k_sigma: Floats) -> Floats:
    return c_over_t / (28.4 * epsilon * np.sqrt(k_sigma))


@clause("ρ", "Effective share of the width", "", _PLATE_RULE)
def outstand_rho(lambda_p: Floats, compressed: Mask) -> Floats:
    return np.where(compressed, np.where(lambda_p > 0.748, np.minimum((lambda_p - 0.188) / lambda_p**2, 1), 1.0), 1.0)


@clause("ρ", "Effective share of the width", "", _PLATE_RULE)
def internal_rho(lambda_p: Floats, psi: Floats, compressed: Mask) -> Floats:
    reduced = np.minimum((lambda_p - 0.055 * (3 + psi)) / lambda_p**2, 1)
    return np.where(compressed, np.where(lambda_p > 0.5 + np.sqrt(0.085 - 0.055 * psi), reduced, 1.0), 1.0)


@clause("bc", "Width in compression", "mm", _TABLES, Role.SUPPORT)
def compressed_width(c: Floats, psi: Floats) -> Floats:
    return np.where(psi < 0, c / (1 - psi), c)


@clause("b0", "Width that has buckled", "mm", _TABLES, Role.SUPPORT)
def lost_width(rho: Floats, b_c: Floats) -> Floats:
    return (1 - rho) * b_c


@clause("be1", "Effective width at the more compressed edge", "mm", _TABLES, Role.SUPPORT)
def near_width(rho: Floats, b_c: Floats, psi: Floats) -> Floats:
    return np.where(psi >= 0, 2 * rho * b_c / (5 - psi), 0.4 * rho * b_c)


@clause("ΔA{n}", "Area that has buckled", "mm²", _TABLES, Role.SUPPORT)
def lost_area(b_0: Floats, t_0: Annotated[Floats, Given("Mean thickness there", "mm")]) -> Floats:
    return b_0 * t_0


@clause("e{x}{n}", "Position of its centre", "mm", _TABLES, Role.SUPPORT)
def lost_centre(
    x_1: Annotated[Floats, Given("Position of the more compressed edge", "mm")],
    b_e1: Floats,
    b_0: Floats,
    falling: Mask,
) -> Floats:
    return np.where(falling, x_1 - b_e1 - b_0 / 2, x_1 + b_e1 + b_0 / 2)


@clause("ΔI{i}{n}", "Its own second moment", "mm⁴", _TABLES, Role.SUPPORT)
def lost_inertia(Delta_A: Floats, side: Floats) -> Floats:
    return Delta_A * side**2 / 12


@clause("Aeff", "Effective area", "mm²", "EN 1993-1-5 4.3(3)", Role.SUPPORT)
def effective_area(A: Floats, Delta_A: list[Floats]) -> Floats:
    return A - sum(Delta_A)


@clause("{centre}", "Position of the effective centroid", "mm", "EN 1993-1-5 4.3", Role.SUPPORT)
def effective_centroid(A: Floats, x_c: Shift, Delta_A: list[Floats], e_x: list[Floats], A_eff: Floats) -> Floats:
    return (A * x_c - sum(area * place for area, place in zip(Delta_A, e_x, strict=True))) / A_eff


@clause("Ieff,{i}", "Effective second moment", "mm⁴", _SECTION_RULE, Role.SUPPORT)
def effective_inertia(
    I_i: Floats, A: Floats, x_c: Shift, x_n: Shift, Delta_A: list[Floats], e_x: list[Floats], Delta_I_i: list[Floats]
) -> Floats:
    lost = sum(own + area * (e - x_n) ** 2 for own, area, e in zip(Delta_I_i, Delta_A, e_x, strict=True))
    return I_i + A * (x_c - x_n) ** 2 - lost


@clause("Wel,{i}", "Elastic modulus", "mm³", "EN 1993-1-1 6.2.5(2)", Role.SUPPORT)
def elastic_modulus(I_i: Floats, x_max: Fibre) -> Floats:
    return I_i / x_max


@clause("Weff,{i}", "Effective modulus", "mm³", _SECTION_RULE, Role.SUPPORT)
def effective_modulus(I_eff_i: Floats, x_max: Fibre, W_el_i: Floats) -> Floats:
    return np.minimum(I_eff_i / x_max, W_el_i)
