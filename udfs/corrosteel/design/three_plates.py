"""The beam of Sharifi and Rahgozar 2010: three plates without fillets, which thin evenly."""

from typing import Annotated, NamedTuple

from corrosteel.basics.arrays import Floats
from corrosteel.design.bs5950.buckling import PLASTIC_MODULUS, BucklingConstants, buckling_constants
from corrosteel.design.symbols import Depth, FlangeWidth, NewFlange, NewWeb
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role

_PLATES = ("three plates, without fillets", Role.SUPPORT)
WebDepth = Annotated[Floats, Given("Depth of the web as new", "mm", "D − 2 T")]
Loss = Annotated[Floats, Given("Share of the flanges' thickness that is lost", "", "given")]


@clause("Tc", "Thickness left in a flange", "mm", "mean flange thickness, Sharifi eq. 1a")
def _flange_left(T: NewFlange, mu: Loss) -> Floats:
    return T * (1 - mu)


@clause("tc", "Thickness left in the web", "mm", "mean web thickness, Sharifi eq. 1b")
def _web_left(t: NewWeb, mu: Loss) -> Floats:
    return t * (1 - 0.5 * mu)


def plastic_modulus(D: Depth, B: FlangeWidth, t: NewWeb, T: NewFlange, h_w: WebDepth) -> Floats:
    """Eq. 1c and 1d."""
    return B * T * (D - T) + t * h_w**2 / 4


_plastic_modulus = clause(*PLASTIC_MODULUS)(plastic_modulus)


@clause("A", "Area", "mm²", *_PLATES)
def _area(B: FlangeWidth, t: NewWeb, T: NewFlange, h_w: WebDepth) -> Floats:
    return 2 * B * T + h_w * t


@clause("Ix", "Second moment about the major axis", "mm⁴", *_PLATES)
def _major_inertia(D: Depth, B: FlangeWidth, t: NewWeb, T: NewFlange, h_w: WebDepth) -> Floats:
    return B * T * ((D - T) ** 2 / 2 + T**2 / 6) + t * h_w**3 / 12


@clause("Iy", "Second moment about the minor axis", "mm⁴", *_PLATES)
def _minor_inertia(B: FlangeWidth, t: NewWeb, T: NewFlange, h_w: WebDepth) -> Floats:
    return (2 * T * B**3 + h_w * t**3) / 12


@clause("J", "Torsion constant", "mm⁴", *_PLATES)
def _torsion_constant(B: FlangeWidth, t: NewWeb, T: NewFlange, h_w: WebDepth) -> Floats:
    return (2 * B * T**3 + h_w * t**3) / 3


@clause("hs", "Distance between the flanges", "mm", *_PLATES)
def _flange_distance(D: Depth, T: NewFlange) -> Floats:
    return D - T


class ThreePlates(NamedTuple):
    """B, D and hw stay as new while the plates thin."""

    D: Floats
    B: Floats
    t: Floats
    T: Floats
    hw: Floats

    @classmethod
    def new(cls, D: Floats, B: Floats, t: Floats, T: Floats) -> "ThreePlates":
        return cls(D, B, t, T, D - 2 * T)

    def decayed(self, work: Working, loss: Floats) -> "ThreePlates":
        """The two flanges and the two parts of the web are averaged."""
        work = work.naming(mu="µ")
        return self._replace(T=_flange_left(work, self.T, loss), t=_web_left(work, self.t, loss))

    def constants(self, work: Working) -> BucklingConstants:
        D, B, t, T, hw = self
        A, Ix, Iy = _area(work, B, t, T, hw), _major_inertia(work, *self), _minor_inertia(work, B, t, T, hw)
        J, hs = _torsion_constant(work, B, t, T, hw), _flange_distance(work, D, T)
        return buckling_constants(work, A, Ix, Iy, J, _plastic_modulus(work, *self), hs)
