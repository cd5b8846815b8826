"""Direct stress beside a shear force of more than half the resistance: EN 1993-1-1 6.2.8 and 6.2.10."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats, Mask, Real
from corrosteel.design.ec3.along_span import between_extremes
from corrosteel.design.ec3.checks import Check
from corrosteel.design.ec3.combined import Stations, by_member
from corrosteel.design.ec3.member import Member
from corrosteel.design.ec3.shear import Shear
from corrosteel.design.ec3.strength import record_strength, strength_ratio
from corrosteel.design.working.clauses import Given, clause
from corrosteel.design.working.steps import Role


@clause("ρ", "Share of the web that shear uses up", "", "EN 1993-1-1 6.2.8(3); EN 1993-1-5 eq. 7.1", Role.DETAIL)
def _used_by_shear(V_Ed: Annotated[Floats, Given("Shear force at the critical section", "kN")], V_Rd: Floats) -> Floats:
    return np.minimum(np.maximum(2 * V_Ed / V_Rd - 1, 0) ** 2, 1)


@clause(
    "N",
    "Axial force, raised as it loses all of Av and bending only the webs",
    "kN",
    "EN 1993-1-1 6.2.10(3)",
    Role.SUPPORT,
)
def _force_beside_shear(
    N_Ed: Annotated[Floats, Given("Axial force, compression positive", "kN")],
    A: Floats,
    A_w: Annotated[Floats, Given("Area of the webs", "mm²")],
    A_v: Floats,
    rho: Floats,
) -> Floats:
    return N_Ed * np.maximum((A - rho * A_w) / (A - rho * np.minimum(A_v, 0.99 * A)), 1)


def _harmless(slices: Stations, rho: Floats, to_beat: Real) -> Mask:
    """Beams in which even the worst shear with the worst moment of all the slices would not govern."""
    high, span = slices.wanted, slices.span
    beams = high.any(axis=0) & (span.N == 0) & (span.Mz == 0)
    first, last = np.where(high, slices.start, 1.0).min(axis=0), np.where(high, slices.finish, 0.0).max(axis=0)
    bound = slices._replace(wanted=beams, start=first, finish=last, web_left=1 - (rho * high).max(axis=0)).needed()
    return beams & (by_member(bound) < to_beat)


def with_high_shear(
    member: Member, stretches: Stations, shear: Shear, to_beat: Real, cut_short: bool
) -> Iterator[Check]:
    work, section, span = member.work, member.section, stretches.span
    start, finish = span.slices(stretches.start, stretches.finish)
    V = span.shear(start, finish)
    high = (V / shear.resistance > 0.5) & stretches.wanted & (start < finish)
    # Some of the web is always left, so that the section stays in one piece.
    rho = np.minimum(_used_by_shear.function(V, shear.resistance), 1 - 1e-6)
    slices = stretches._replace(wanted=high, start=start, finish=finish)
    if cut_short and high.ndim == 3:
        high = high & ~_harmless(slices, rho, to_beat)
    if not high.any():
        return
    webs = np.sum([(web.widths * web.thickness).sum(axis=0) for web in section.plates.webs], axis=0)
    N = _force_beside_shear.function(span.N, section.elastic.A, webs, shear.area, rho)
    slices = slices._replace(span=span._replace(N=N), wanted=high, web_left=1 - rho)
    needed = by_member(slices.needed())
    worst = between_extremes(member, slices, np.maximum(to_beat, needed))
    further = worst.strength > needed * (1 + 1e-6)
    if work.recording:
        work.begin("Direct stress with high shear")
        cut, index = worst.critical if further.all() and worst.critical else slices.critical()
        force, resistance, *areas = (
            np.broadcast_to(each, high.shape)[index]
            for each in (V, shear.resistance, section.elastic.A, webs, shear.area)
        )
        used = _used_by_shear(work, force, resistance)
        _force_beside_shear(work, span.N, areas[0], areas[1], areas[2], used)
        record_strength(work, section, stretches.fy, cut, "the actions beside that shear")
    ratio = strength_ratio(
        work.naming(U="U"), np.where(further, worst.strength, needed), stretches.fy, member.settings.gamma_M0
    )
    clause = "EN 1993-1-1 6.2.8, 6.2.10; EN 1993-1-5 7.1"
    yield Check("Combined with high shear", clause, by_member(high), ratio).recorded(work, "U")
