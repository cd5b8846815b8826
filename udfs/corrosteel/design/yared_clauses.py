"""The formulas of Yared (2018), chapter 7. The web is s thick, and td is lost from a flange that was tf thick."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.design.symbols import Depth, FlangeWidth, NewFlange
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.steps import Role

_AS_NEW = "as new, without fillets"
Web = Annotated[Floats, Given("Thickness of the web", "mm")]
Loss = Annotated[Floats, Given("Thickness lost from the flange", "mm")]
Force = Annotated[Real, Given("Axial compression", "kN", "given")]


@clause("hw", "Depth of the web", "mm", _AS_NEW, Role.SUPPORT)
def web_depth(h: Depth, t_f: NewFlange) -> Floats:
    return h - 2 * t_f


@clause("A0", "Area as new", "mm²", _AS_NEW)
def area_as_new(b: FlangeWidth, t_f: NewFlange, h_w: Floats, s: Web) -> Floats:
    return 2 * b * t_f + h_w * s


@clause("Ad", "Area that is lost", "mm²", "Yared eq. 7.4")
def area_lost(b: FlangeWidth, t_d: Loss) -> Floats:
    return b * t_d


@clause("δpl", "Shift of the plastic axis", "mm", "Yared eq. 7.3")
def plastic_shift(A_d: Floats, s: Web) -> Floats:
    return A_d / (2 * s)


@clause("zd", "From the as-new centroid to the lost area", "mm", "geometry", Role.SUPPORT)
def lever(h: Depth, t_d: Loss) -> Floats:
    return (h - t_d) / 2


@clause("NplD", "Squash load of what remains", "kN", "Yared eq. 7.5")
def squash_load(A_0: Floats, A_d: Floats, fy: Floats) -> Floats:
    return (A_0 - A_d) * fy


ACTING_FORCE = ("N_Ed", "Force that bends the section", "kN", "the force taken to act at δpl")


@clause(*ACTING_FORCE)
def squash_load_as_new(A_0: Floats, fy: Floats) -> Floats:
    return A_0 * fy


@clause("δM", "Moment of the shift", "kNm", "Yared eq. 7.2")
def moment_of_shift(N_Ed: Real, delta_pl: Floats) -> Floats:
    return N_Ed * delta_pl


@clause("Npl,eff", "Plastic limit in compression", "kN", "Yared eq. 7.1")
def plastic_force(N_plD: Floats, delta_M: Floats, h: Depth, delta_pl: Floats) -> Floats:
    return N_plD - delta_M * h / (2 * (h / 2 - delta_pl) * (h / 2 + delta_pl))


@clause("Wpl,0", "Plastic modulus as new", "mm³", _AS_NEW, Role.SUPPORT)
def plastic_modulus_as_new(b: FlangeWidth, t_f: NewFlange, h: Depth, s: Web, h_w: Floats) -> Floats:
    return b * t_f * (h - t_f) + s * h_w**2 / 4


@clause("Wpl,eff", "Plastic modulus of what remains", "mm³", "Yared eq. 7.23")
def plastic_modulus(W_pl_0: Floats, s: Web, delta_pl: Floats, A_d: Floats, z_d: Floats) -> Floats:
    return W_pl_0 + s * delta_pl**2 - A_d * (z_d + delta_pl)


@clause("δel", "Shift of the centroid", "mm", "Yared eq. 7.31")
def elastic_shift(A_d: Floats, z_d: Floats, A_0: Floats) -> Floats:
    return A_d * z_d / (A_0 - A_d)


@clause("I0", "Second moment as new", "mm⁴", _AS_NEW, Role.SUPPORT)
def inertia_as_new(b: FlangeWidth, h: Depth, s: Web, h_w: Floats) -> Floats:
    return (b * h**3 - (b - s) * h_w**3) / 12


@clause("Ieff,y", "Second moment of what remains", "mm⁴", "Yared eq. 7.29")
def inertia(I_0: Floats, A_0: Floats, delta_el: Floats, b: FlangeWidth, t_d: Loss, A_d: Floats, z_d: Floats) -> Floats:
    return I_0 + A_0 * delta_el**2 - b * t_d**3 / 12 - A_d * (z_d + delta_el) ** 2


@clause("Wel,eff", "Elastic modulus of what remains", "mm³", "Yared eq. 7.28, with the fibre of eq. 7.18")
def elastic_modulus(I_eff_y: Floats, h: Depth, t_d: Loss, delta_el: Floats) -> Floats:
    """A stocky web can leave the sound flange the farther from the centroid."""
    return I_eff_y / np.maximum(h / 2 - t_d + delta_el, h / 2 - delta_el)


@clause("AN", "Area that carries the force", "mm²", "Yared 7.5.1", Role.SUPPORT)
def area_for_force(N: Force, fy: Floats) -> Floats:
    return N / fy


@clause("hn", "From the plastic axis to the nearer flange", "mm", "geometry", Role.SUPPORT)
def near_depth(h_w: Floats, delta_pl: Floats) -> Floats:
    return h_w / 2 - delta_pl


@clause("Af", "Area of flange that the force takes", "mm²", "Yared appendix A-6", Role.SUPPORT)
def flange_for_force(A_N: Floats, A_d: Floats, s: Web, h_w: Floats, delta_pl: Floats, t_d: Loss) -> Floats:
    return (A_N - A_d - s * h_w) * (h_w / 2 + delta_pl) / (t_d + h_w)


@clause("WN", "Modulus that the force takes", "mm³", "Yared eq. 7.42, 7.43 and appendix A-6", Role.SUPPORT)
def modulus_for_force(
    A_N: Floats, A_d: Floats, A_f: Floats, s: Web, h_w: Floats, h_n: Floats, t_d: Loss, delta_pl: Floats
) -> Floats:
    third = 2 * A_f * (h_n + t_d) + A_d * (h_n + t_d / 2) + s * h_n**2 + s * delta_pl * h_w
    return np.where(s * h_w - A_d > A_N, A_N**2 / (4 * s), np.where(s * h_w + A_d >= A_N, h_n * (A_N - s * h_n), third))


@clause("Mpl,N", "Plastic moment beside the force", "kNm", "Yared 7.5.1", Role.DETAIL)
def moment_beside(W_pl_eff: Floats, W_N: Floats, fy: Floats) -> Floats:
    return (W_pl_eff - W_N) * fy


@clause("N δpl", "Moment of the force about the plastic axis", "kNm", "add this to the applied moment: Yared eq. 8.32")
def moment_of_force(N: Force, delta_pl: Floats) -> Floats:
    return N * delta_pl
