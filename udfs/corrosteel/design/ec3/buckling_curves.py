"""Buckling curves, EN 1993-1-1 tables 6.1 to 6.5. They follow the as-new section, whose residual stresses remain."""

import numpy as np

from corrosteel.design.grades import Steel
from corrosteel.design.settings import Settings
from corrosteel.mechanics.members import Members
from corrosteel.working.keeping import Array

IMPERFECTIONS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
A0, A, B, C, D = IMPERFECTIONS.values()
HIGH_GRADES = (460, 500, 550, 620, 690)


def curve_names(alpha: Array) -> Array:
    return np.array(list(IMPERFECTIONS))[np.searchsorted(list(IMPERFECTIONS.values()), alpha)]


def _tabulated_flexural(members: Members, steel: Steel) -> tuple[Array, Array]:
    # A measured strength of 470 does not make a steel S460.
    high = np.isin(steel.nominal, HIGH_GRADES)
    if members.is_box:
        alpha = np.where(high, A0, A) if members.fabrication == "hot" else C if members.fabrication == "cold" else B
        return alpha, alpha
    if members.fabrication == "welded":
        thin = members.tf <= 40
        return np.where(thin, B, C), np.where(thin, C, D)
    row = np.where(members.tf > 100, 2, (members.h <= 1.2 * members.b) | (members.tf > 40))
    about_y, about_z = np.array([[[A, B, D], [A0, A, C]], [[B, C, D], [A0, A, C]]])[:, high.astype(int), row]
    return about_y, about_z


def flexural_imperfections(members: Members, steel: Steel, settings: Settings) -> tuple[Array, Array]:
    """α about y and about z: table 6.2."""
    about_y, about_z = _tabulated_flexural(members, steel)
    given_y, given_z = settings.curve_y or settings.curve, settings.curve_z or settings.curve
    return IMPERFECTIONS[given_y] if given_y else about_y, IMPERFECTIONS[given_z] if given_z else about_z


def lateral_imperfection(members: Members, settings: Settings) -> Array:
    """αLT: table 6.4, or 6.5 for the method of 6.3.2.3."""
    if given := settings.curve_LT or settings.curve:
        return IMPERFECTIONS[given]
    if members.is_box:
        return D
    stocky, deep = (C, D) if members.fabrication == "welded" else (B, C) if settings.ltb == "rolled" else (A, B)
    return np.where(members.h <= 2 * members.b, stocky, deep)


def reduction_factor(slenderness: Array, alpha: Array, plateau: float = 0.2, beta: float = 1.0) -> Array:
    """χ of eq. 6.49, 6.56 and 6.57."""
    squared = slenderness * slenderness
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + beta * squared)
    return np.minimum(1 / (phi + np.sqrt(phi * phi - beta * squared)), 1 / np.maximum(squared, 1.0))
