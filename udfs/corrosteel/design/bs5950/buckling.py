"""Slenderness and bending strength: BS 5950-1 4.3.6 and annex B."""

from math import pi
from typing import Annotated, NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.design.symbols import Modulus
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role

E_BS5950 = 205000.0
ROBERTSON = 0.007
PLASTIC_MODULUS = ("Sx", "Plastic modulus", "mm³", "plastic modulus about the major axis")

_CRITICAL = ("LE(crit)", "Critical effective length", "mm")
_QUADRATIC = ("", "λLT = λL0 as a quadratic in λ²", Role.SUPPORT)
MinorInertia = Annotated[Floats, Given("Second moment about the minor axis", "mm⁴")]
EffectiveLength = Annotated[Floats, Given("Effective length", "mm", "given")]
Monosymmetry = Annotated[Real, Given("Monosymmetry index", optional=True)]


@clause("ry", "Radius of gyration", "mm", "radius of gyration about the minor axis, Sharifi eq. 6f")
def _radius(I_y: MinorInertia, A: Floats) -> Floats:
    return np.sqrt(I_y / A)


@clause("u", "Buckling parameter", "", "buckling parameter, Sharifi eq. 4 and 6a")
def _buckling_parameter(S_x: Floats, I_x: Floats, I_y: MinorInertia, A: Floats, h_s: Floats) -> Floats:
    return (4 * S_x**2 * (1 - I_y / I_x) / (A * h_s) ** 2) ** 0.25


@clause("x", "Torsional index", "", "torsional index, Sharifi eq. 6e")
def _torsional_index(h_s: Floats, A: Floats, J: Floats) -> Floats:
    return 0.566 * h_s * np.sqrt(A / J)


@clause("λ", "Slenderness", "", "LE/ry, Sharifi eq. 6c")
def _ratio(L_E: EffectiveLength, r_y: Floats) -> Floats:
    return L_E / r_y


@clause("v", "Slenderness factor", "", "Sharifi eq. 6b; BS 5950-1 4.3.6.7")
def _slenderness_factor(lambda_: Floats, x: Floats, eta: Floats | None, psi: Monosymmetry) -> Floats:
    """Without η, the flanges are equal."""
    flanges = 1 if eta is None else 4 * eta * (1 - eta)
    return (np.sqrt(flanges + 0.05 * (lambda_ / x) ** 2 + psi**2) + psi) ** -0.5


@clause("λLT", "Equivalent slenderness", "", "u v λ √βW, Sharifi eq. 8; BS 5950-1 4.3.6.7")
def _equivalent_slenderness(u: Floats, v: Floats, lambda_: Floats, beta_W: Floats | int) -> Floats:
    return u * v * lambda_ * np.sqrt(beta_W)


@clause("λL0", "Limiting equivalent slenderness", "", "Sharifi eq. 12")
def limiting_slenderness(p_y: Real, E: Modulus) -> Real:
    return 0.4 * (pi * np.sqrt(E / p_y))


@clause("ηLT", "Perry factor", "", "Sharifi eq. 13; BS 5950-1 B.2.2, rolled")
def _perry_if_rolled(lambda_LT: Floats, lambda_L0: Real) -> Floats:
    return ROBERTSON * np.maximum(lambda_LT - lambda_L0, 0.0)


@clause("ηLT", "Perry factor", "", "BS 5950-1 B.2.2, welded")
def _perry_if_welded(lambda_LT: Floats, lambda_L0: Real) -> Floats:
    beyond = lambda_LT - lambda_L0
    return ROBERTSON * np.maximum(np.maximum(2 * np.minimum(beyond, lambda_L0), beyond), 0.0)


@clause("pE", "Elastic critical stress", "MPa", "π² E/λLT², Sharifi eq. 7")
def _euler_stress(E: Modulus, lambda_LT: Floats) -> Floats:
    return pi**2 * E / lambda_LT**2


@clause("ΦLT", "Auxiliary stress", "MPa", "BS 5950-1 B.2.1", Role.SUPPORT)
def _phi(p_y: Real, eta_LT: Floats, p_E: Floats) -> Floats:
    return (p_y + (eta_LT + 1) * p_E) / 2


@clause("pb", "Bending strength", "MPa", "Sharifi eq. 9 to 11, the smaller root; BS 5950-1 B.2.1")
def _strength(p_E: Floats, p_y: Real, Phi_LT: Floats) -> Floats:
    return p_E * p_y / (Phi_LT + np.sqrt(Phi_LT**2 - p_E * p_y))


@clause("k1", "First coefficient", *_QUADRATIC)
def _k_1(u: Floats, beta_W: Floats | int, lambda_L0: Real) -> Floats:
    return u**2 * beta_W / lambda_L0**2


@clause("k2", "Second coefficient", *_QUADRATIC)
def _k_2(k_1: Floats, psi: Monosymmetry, x: Floats) -> Floats:
    return k_1 * psi + 0.025 / x**2


@clause(*_CRITICAL, "where u v λ √βW = λL0")
def _critical_length(r_y: Floats, k_1: Floats, k_2: Floats, eta: Real) -> Floats:
    return r_y * np.sqrt(k_2 + np.sqrt(k_2**2 + 4 * eta * (1 - eta) * k_1**2)) / k_1


def short_span(r_y: Floats, u: Floats, p_y: Real, E: Modulus) -> Floats:
    """Eq. 18, which takes v as 0.98."""
    return 0.408 * (pi * r_y) * np.sqrt(E / p_y) / u


published_critical_length = clause(*_CRITICAL, "Sharifi eq. 18")(short_span)


def bending_strength(work: Working, slenderness: Floats, py: Real, E: Real, welded: bool) -> Floats:
    limit = limiting_slenderness(work, py, E)
    perry = (_perry_if_welded if welded else _perry_if_rolled)(work, slenderness, limit)
    euler = _euler_stress(work, E, slenderness)
    return _strength(work, euler, py, _phi(work, py, perry, euler))


class BucklingConstants(NamedTuple):
    """What the slenderness needs of a cross-section. The defaults are for equal flanges in class 1 or 2."""

    Sx: Floats
    ry: Floats
    u: Floats
    x: Floats
    eta: Floats | None = None
    psi: Real = 0.0
    beta_w: Floats | int = 1

    def slenderness(self, work: Working, LE: Floats) -> Floats:
        ratio = _ratio(work, LE, self.ry)
        v = _slenderness_factor(work, ratio, self.x, self.eta, self.psi)
        return _equivalent_slenderness(work, self.u, v, ratio, self.beta_w)

    def critical_length(self, work: Working, limit: Real) -> Floats:
        """The LE at which λLT reaches its `limit`."""
        k = _k_1(work, self.u, self.beta_w, limit)
        return _critical_length(
            work, self.ry, k, _k_2(work, k, self.psi, self.x), 0.5 if self.eta is None else self.eta
        )


def buckling_constants(
    work: Working, A: Floats, Ix: Floats, Iy: Floats, J: Floats, Sx: Floats, hs: Floats
) -> BucklingConstants:
    """`hs` is the distance between the flanges' shear centres."""
    work.refuse(
        Iy >= Ix,
        "section",
        "it is stiffer sideways than in the plane of its web, which BS 5950-1 annex B does not cover. Use MBRD_COR.",
    )
    ry = _radius(work, Iy, A)
    return BucklingConstants(Sx, ry, _buckling_parameter(work, Sx, Ix, Iy, A, hs), _torsional_index(work, hs, A, J))
