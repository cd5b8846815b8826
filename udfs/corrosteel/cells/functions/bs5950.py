"""BS 5950 and the minimum curves"""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from corrosteel.basics.errors import BadInput
from corrosteel.basics.words import number_in, tidy
from corrosteel.cells.arguments import FY, LENGTH, METHOD, SECTION, L, optional
from corrosteel.cells.declaration import Argument, cell_function
from corrosteel.cells.functions.plastic import NO_LOCAL_BUCKLING
from corrosteel.cells.options import OPTIONS
from corrosteel.cells.readers import Number, Word, named_number, quoted
from corrosteel.design.bs5950 import E_BS5950, UnrestrainedBeam, limiting_slenderness, refuse_box
from corrosteel.design.ec3.member import refuse_short
from corrosteel.design.grades import grade_strength, steel_of
from corrosteel.design.minimum_curves import (
    LARGEST_STUDIED_LOSS,
    Span,
    ThreePlates,
    buckling_share,
    minimum_curve,
    moment_share,
    published_moment_share,
    refuse_perforation,
    universal_beams,
)
from corrosteel.design.settings import Settings
from corrosteel.geometry.damage import FRACTION_PATTERNS
from corrosteel.geometry.text import History
from corrosteel.mechanics.members import Members, build_members
from corrosteel.mechanics.section import Section
from corrosteel.working.keeping import Array, Working

PY = replace(FY, name="py", help='Design strength, or a grade such as "S275"')
LOSS = Argument(
    "loss",
    "Mean share of the flanges' thickness that is lost, µ: 0.3 for 30%",
    Number(0.0, 1.0, "Give a fraction, not a percentage or mm: for 30% write 0.3."),
)
_RATIO = re.compile(r"l_?e ?/ ?(r_?y|d) ?= ?(.+)")
_RATIOS = {"ry": Number(5.0, 1000.0, "The paper uses 200."), "D": Number(1.0, 200.0, "The paper uses 30.")}


def read_span(cell: Any) -> Span:
    if not isinstance(cell, str) or number_in(cell) is not None:
        return Span("mm", float(LENGTH(cell)))
    if tidy(cell) == "short":
        return Span("short")
    if match := _RATIO.fullmatch(tidy(cell)):
        basis = "D" if match[1] == "d" else "ry"
        return Span(basis, named_number(f"LE/{basis}", _RATIOS[basis], match[2]))
    raise BadInput(f'{quoted(cell)} is not known. Use "short", "LE/ry=200", "LE/D=30", or an effective length in mm.')


def _beam(work: Working, members: Members, py: str | Array, settings: Settings) -> UnrestrainedBeam:
    strength = steel_of(work, py, members, "py").fy
    return UnrestrainedBeam(work, members, strength, settings.sense, settings.moduli(E_BS5950)[0])


def _is_corroded(members: Members) -> Array:
    return (Section(members.plates).elastic.A < Section(members.as_new.plates).elastic.A * (1 - 1e-12)).any(axis=0)


def _three_plates(work: Working, members: Members, instead: str) -> ThreePlates:
    work.refuse(
        _is_corroded(members),
        "section",
        f"the paper's loss counts from the new section, and this one is corroded. Give it as new, or use {instead}.",
    )
    return ThreePlates.new(members.h, members.b, members.tw, members.tf)


@cell_function(
    "Buckling resistance moment Mb of an I-section to BS 5950-1: rolled or welded, with equal or unequal flanges,"
    " and with the modulus of the corroded section's class.",
    SECTION,
    PY,
    replace(L, name="LE", help="Effective length for lateral-torsional buckling"),
    OPTIONS,
    unit="kNm",
    options=("bending", "E"),
    source="BS 5950-1 4.3.6 and annex B; Sharifi and Rahgozar eq. 6 to 14",
    held_to_new="resistance",
    example='MB_BS5950("UB 305x165x40; varying 0.2",275,4000)',
)
def mb_bs5950(work: Working, members: Members, py: str | Array, LE: Array, settings: Settings) -> Array:
    refuse_short(work, members, LE, "LE")
    return _beam(work, members, py, settings).resistance(LE)


@cell_function(
    "Critical effective length: the longest at which lateral-torsional buckling takes nothing from MB_BS5950.",
    SECTION,
    PY,
    METHOD,
    OPTIONS,
    unit="mm",
    options=("bending", "E"),
    source="λLT = λL0, BS 5950-1 annex B; published: Sharifi and Rahgozar eq. 18",
    example='LECRIT("UB 305x165x40",275)',
)
def lecrit(work: Working, members: Members, py: str | Array, settings: Settings) -> Array:
    beam = _beam(work, members, py, settings)
    work.record("λL0", limiting_slenderness(beam.py, beam.E), "", "Sharifi eq. 12")
    if settings.published:
        work.refuse(
            np.abs(beam.gross.eta - 0.5) > 1e-9, "method", '"published" covers equal flanges only. Use "rigorous".'
        )
        length = beam.gross.published_critical_length(beam.py, beam.E)
    else:
        length = beam.by_class().critical_length(beam.py, beam.E)
    work.record("LE(crit)", length, "mm", "Sharifi eq. 18" if settings.published else "where u v λ √βW = λL0")
    return length.min(axis=0)


@cell_function(
    "Share of the lateral-torsional buckling capacity left at a flange loss; with no section, the least of any UB."
    f" The flanges are averaged. {NO_LOCAL_BUCKLING}",
    LOSS,
    Argument("span", '"short", "LE/ry=200", "LE/D=30" (or another ratio), or an effective length in mm', read_span),
    optional(replace(SECTION, help="An I-section as new; blank gives the minimum curve of all UB")),
    optional(replace(PY, help="Design strength, or a grade; blank is 275"), 275.0),
    source="Sharifi and Rahgozar eq. 1 and sections 4 and 5",
    example='RLTBC(0.3,"LE/D=30")',
)
def rltbc(work: Working, loss: Array, spans: list[Span], sections: list[History] | None, py: str | Array) -> Array:
    basis, value = spans[0].group, np.array([span.value for span in spans])
    refuse_perforation(work, loss, "varying", 1.0)
    work.remark(True, f"{NO_LOCAL_BUCKLING} It averages the flanges. MB_BS5950 allows for the class and each flange.")
    work.remark(loss > LARGEST_STUDIED_LOSS, f"The paper reports on losses up to {LARGEST_STUDIED_LOSS:.0%} only.")
    if sections is None:
        beams = universal_beams()[1]
        work.refuse(
            (basis == "mm") & (value < beams.D.min()),
            "span",
            "{:g} is less than the depth of any UB. Give the length in mm, not metres.",
            value,
        )
        return minimum_curve(
            work, loss, basis, value, grade_strength(work, py, beams.T, "py") if isinstance(py, str) else py
        )
    members = build_members(work, sections)
    refuse_box(work, members, "MBRD_COR")
    if basis == "mm":
        refuse_short(work, members, value, "span")
    beam, strength = _three_plates(work, members, "MB_BS5950"), steel_of(work, py, members, "py").fy
    return buckling_share(work, beam, loss, basis, value, strength, members.fabrication == "welded")


@cell_function(
    f"Share of the as-new plastic moment that is left after a loss of thickness. {NO_LOCAL_BUCKLING}",
    SECTION,
    LOSS,
    optional(Argument("pattern", '"varying" (the default) or "proportional"', Word(FRACTION_PATTERNS)), "varying"),
    METHOD,
    source="plastic theory; published: Yared eq. 5.5, 5.6 and 5.10",
    example='RMC("UB 305x165x40",0.3)',
)
def rmc(work: Working, members: Members, loss: Array, pattern: str, settings: Settings) -> Array:
    refuse_perforation(work, loss, pattern, np.min([plate.thinnest() for plate in members.plates.each], axis=0))
    work.remark(True, f"{NO_LOCAL_BUCKLING} MCRD_COR allows for the class.")
    if settings.published:
        refuse_box(work, members, '"rigorous"')
        return published_moment_share(work, _three_plates(work, members, '"rigorous"'), loss, pattern)
    work.remark(work.recording and _is_corroded(members), "The loss comes on top of what the section has already lost.")
    return moment_share(work, members, loss, pattern)
