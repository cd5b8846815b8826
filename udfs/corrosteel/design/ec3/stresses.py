"""Elastic stresses as steps of the working. Compression is positive, and places are from the as-new centroid."""

from typing import Annotated

from corrosteel.basics.arrays import Floats, Real
from corrosteel.design.symbols import Force, Moment, Shift
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.mechanics.elastic import Elastic

Place = Annotated[Real, Given("Position of {at}", "mm")]
_STRESS = ("σ{n}", "Elastic stress at {at}", "MPa", "EN 1993-1-1 6.2.9.2", Role.SUPPORT)


@clause(*_STRESS)
def _stress(
    N: Force, M_y: Moment, M_z: Moment, y: Place, z: Place, A: Floats, y_c: Shift, z_c: Shift, I_y: Floats, I_z: Floats
) -> Real:
    return N / A + (M_y - N * z_c) * (z - z_c) / I_y + (M_z - N * y_c) * (y - y_c) / I_z


@clause("k{i}", "Rate at which the stress grows along {i}", "MPa/mm", "bending without symmetry", Role.SUPPORT)
def _gradient(
    N: Force, M_i: Moment, M_j: Moment, i_c: Shift, j_c: Shift, I_i: Floats, I_j: Floats, I_yz: Floats
) -> Floats:
    return ((M_j - N * i_c) * I_i - (M_i - N * j_c) * I_yz) / (I_i * I_j - I_yz**2)


@clause(*_STRESS)
def _skew_stress(N: Force, y: Place, z: Place, A: Floats, y_c: Shift, z_c: Shift, k_y: Floats, k_z: Floats) -> Real:
    return N / A + k_y * (y - y_c) + k_z * (z - z_c)


def record_stress(
    work: Working, elastic: Elastic, actions: tuple[Real, Real, Real], y: Floats, z: Floats, number: str, at: str
) -> None:
    """The symbols of the stress and of its place end in `number`, and `at` names that place."""
    (N, My, Mz), (A, yc, zc, Iy, Iz, Iyz) = actions, elastic
    work, stress = work.naming(n=number, at=at, y=f"y{number}", z=f"z{number}"), elastic.stresses(*actions).at(y, z)
    if not Iyz.any():
        _stress.explains(work, stress, N, My, Mz, y, z, A, yc, zc, Iy, Iz)
        return
    ky = _gradient(work.naming(i="y", j="z"), N, My, Mz, yc, zc, Iy, Iz, Iyz)
    kz = _gradient(work.naming(i="z", j="y"), N, Mz, My, zc, yc, Iz, Iy, Iyz)
    _skew_stress.explains(work, stress, N, y, z, A, yc, zc, ky, kz)
