"""The fibre model, which integrates the stresses of a plane of strain: Jyoti eq. 15 to 19."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Real
from corrosteel.design.csm.base_curve import LARGEST_STRAIN_RATIO, Actions, Limit
from corrosteel.design.csm.material import HardeningSteel
from corrosteel.design.symbols import Depth
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.mechanics.elastic import StressPlane
from corrosteel.mechanics.fibres import Material, strain_limited_failure
from corrosteel.mechanics.members import Members

_STRAIN = Quantity("{symbol}/εy", "Strain over εy, {short}, by iteration", "", "strain {where}, Jyoti eq. 15")
_RESULTANT = ("{resultant}", "{name} of these strains: the stresses integrated over the section", "{unit}")
_KINDS = (
    {"action": "N", "resultant": "Nint", "name": "Force", "unit": "kN", "equation": "17"},
    {"action": "My", "resultant": "My,int", "name": "Moment about y", "unit": "kNm", "equation": "18"},
    {"action": "Mz", "resultant": "Mz,int", "name": "Moment about z", "unit": "kNm", "equation": "19"},
)
Strain = Annotated[Floats, Given("Strain over εy", optional=True)]
Corner = Annotated[Floats, Given("Position of the most compressed corner", "mm")]


@clause("εmax/εy", "Check: the greatest compressive strain, at most εcsm/εy", "", "Jyoti eq. 15", Role.DETAIL)
def _greatest_strain(
    epsilon_A_over_epsilon_y: Strain,
    epsilon_B_over_epsilon_y: Strain,
    epsilon_C_over_epsilon_y: Strain,
    z: Corner,
    y: Corner,
    h: Depth,
    b: Annotated[Floats, Given("Width as new", "mm")],
) -> Floats:
    return epsilon_A_over_epsilon_y + epsilon_B_over_epsilon_y * 2 * z / h + epsilon_C_over_epsilon_y * 2 * y / b


@clause(*_RESULTANT, "Jyoti eq. {equation}", Role.SUPPORT)
def _resultant(A: Floats, f_csm: Floats) -> Floats:
    """Only an even strain has a formula."""
    return A * f_csm


@clause("{action} at the limit", "{name} that the section can carry", "{unit}", "Jyoti eq. {equation}, over γM0")
def _at_the_limit(resultant: Floats, gamma_M0: Real) -> Floats:
    return resultant / gamma_M0


@clause("U", "Utilisation: any action over its value at the limit", "", "actions grown in proportion", Role.DETAIL)
def _utilisation(
    action: Annotated[Real, Given("{name} that acts", "{unit}", "given")], resultant: Floats, gamma_M0: Real
) -> Floats:
    return action * gamma_M0 / resultant


def _record_strains(work: Working, members: Members, strain: StressPlane) -> None:
    parts = (
        ("εA", strain.at_origin, "at the as-new centroid"),
        ("εB", strain.per_z * members.h / 2, "from bending about y, at h/2"),
        ("εC", strain.per_y * members.b / 2, "from bending about z, at b/2"),
    )
    even, about_y, about_z = (
        _STRAIN(work.naming(symbol=symbol, where=where, short=where.partition(",")[0]), np.round(value, 6))
        for symbol, value, where in parts
    )
    outline = members.section.outline
    y, z = outline.y + np.sign(about_z) * outline.dy / 2, outline.z + np.sign(about_y) * outline.dz / 2
    corner = strain.at(y, z).argmax(axis=0)[None]
    z, y = (np.take_along_axis(each, corner, 0)[0] for each in (z, y))
    _greatest_strain(work, even, about_y, about_z, z, y, members.h, members.b)


def utilisation_by_fibres(
    work: Working, members: Members, steel: HardeningSteel, limit: Limit, actions: Actions, are_real: bool = True
) -> Floats:
    """For each stretch. Actions that only point the way to a resistance have no utilisation worth a step."""
    material = Material(np.asarray(steel.Esh / steel.E), limit.strain_ratio, LARGEST_STRAIN_RATIO)
    needed, strain = strain_limited_failure(members.section, material, *actions)
    work.refuse(np.isnan(needed), "section", "the fibre model found no equilibrium. Use UTIL_COR.")
    utilisation = needed / (steel.fy / steel.gamma_M0)
    if work.recording:
        work.begin("Strains and actions at the limit")
        _record_strains(work, members, strain)
        acting = [(work.naming(**kind), each) for kind, each in zip(_KINDS, actions, strict=True) if np.any(each)]
        for named, action in acting:
            resultant = action * steel.fy / needed
            _resultant.explains(named, resultant, members.section.elastic.A, limit.stress)
            _at_the_limit(named, resultant, steel.gamma_M0)
        for named, action in acting[:are_real]:
            _utilisation.explains(named, utilisation, action, action * steel.fy / needed, steel.gamma_M0)
    return utilisation
