"""Steel that hardens linearly after yield, and the stress that it reaches: Jyoti eq. 9."""

from typing import NamedTuple

from corrosteel.basics.arrays import Floats, Real
from corrosteel.design.settings import Settings
from corrosteel.design.symbols import Modulus
from corrosteel.design.working.clauses import Quantity, clause
from corrosteel.design.working.keeping import Working

_HARDENING = ("Esh", "Modulus of strain hardening", "MPa")
_GIVEN_HARDENING = Quantity(*_HARDENING, "given")
_PARTIAL_FACTOR = Quantity("γM0", "Partial factor", "", "Jyoti eq. 9 and 14")


class HardeningSteel(NamedTuple):
    fy: Floats
    E: Real
    Esh: Real
    yield_strain: Floats
    gamma_M0: Real


@clause("εy", "Yield strain", "", "fy/E")
def _yield_strain(fy: Floats, E: Modulus) -> Floats:
    return fy / E


@clause(*_HARDENING, "E/100, Jyoti section X")
def _usual_hardening(E: Modulus) -> Real:
    return E / 100


@clause("fcsm", "Stress at the limiting strain", "MPa", "Jyoti eq. 9")
def limiting_stress(fy: Floats, E_sh: Real, E: Modulus, epsilon_csm_over_epsilon_y: Floats) -> Floats:
    return (1 + E_sh / E * (epsilon_csm_over_epsilon_y - 1)) * fy


def hardening_steel(work: Working, fy: Floats, settings: Settings) -> HardeningSteel:
    work.begin("Strain hardening")
    E = settings.moduli()[0]
    strain = _yield_strain(work, fy, E)
    Esh = _usual_hardening(work, E) if settings.Esh is None else _GIVEN_HARDENING(work, settings.Esh)
    work.refuse((Esh > 0) & (Esh < 10), "Esh", "{:g} is too small. Give it in MPa, not GPa or a share of E.", Esh)
    return HardeningSteel(fy, E, Esh, strain, _PARTIAL_FACTOR(work, settings.gamma_M0))
