"""The lateral-torsional buckling thesis, eq. 23 and 29: uniform moment, no fillets and no monosymmetry term."""

import numpy as np

from corrosteel.design.settings import Settings
from corrosteel.mechanics.lateral_buckling import Beam, uniform_critical_moment
from corrosteel.mechanics.members import Members
from corrosteel.mechanics.section import Section
from corrosteel.mechanics.torsion import thin_plate_sum
from corrosteel.working.keeping import Array, Working


def refuse_uncovered_section(work: Working, members: Members) -> None:
    work.refuse(
        members.is_box or not members.plates.symmetric,
        "method",
        '"published" covers I-sections without patches only. Use "rigorous".',
    )


def thin_walled_It(section: Section) -> Array:
    """Eq. 23, with the thickness cubed."""
    return sum(thin_plate_sum(plate) for plate in section.plates.each)


def published_critical_moment(work: Working, members: Members, section: Section, L: Array, settings: Settings) -> Array:
    refuse_uncovered_section(work, members)
    work.refuse(
        members.is_stepped, "method", '"published" has no method for damage over part of the length. Use "rigorous".'
    )
    work.refuse(
        (settings.psi != 1) | (settings.load != "moments" or settings.C1 is not None or settings.ltb != "general"),
        "method",
        '"published" (thesis eq. 29 to 34) covers uniform moment with ltb=general only, so no load, psi or C1.'
        ' Use "rigorous".',
    )
    E, G = settings.moduli()
    It = thin_walled_It(section)
    critical = uniform_critical_moment(Beam(E * section.elastic.Iz, G * It, E * section.warping.Iw), L, 1.0)[0]
    if work.recording:
        work.record("Iz", section.elastic.Iz, "mm⁴", "thesis eq. 22")
        work.record("It", It, "mm⁴", "Σ b t³/3, thesis eq. 23")
        work.record("Iw", section.warping.Iw, "mm⁶", "hs² I1 I2/(I1 + I2)")
        work.record("Mcr", critical, "kNm", "thesis eq. 29")
        work.remark(
            np.round(settings.sense * section.zj, 6) < 0,
            "Eq. 29 is unsafe here: the weaker flange is in compression and it has no monosymmetry term.",
        )
    return critical
