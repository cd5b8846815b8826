"""A cross-section, verified by UTIL_CSM."""

from collections.abc import Sequence
from typing import Any, cast

from corrosteel.geometry.outline import Point
from corrosteel.reports.chapters.checks import Check, checks_table, headline
from corrosteel.reports.chapters.explained import Explained
from corrosteel.reports.chapters.inputs import DRAWING_KEY, area_lost, inputs_table, section_properties
from corrosteel.reports.chapters.member import NO_ACTION, refused
from corrosteel.reports.chapters.working import cautions, working_blocks
from corrosteel.reports.drawings.charts import Series, line_chart
from corrosteel.reports.drawings.cross_section import cross_sections
from corrosteel.reports.page import typesetting
from corrosteel.reports.page.document import Block, Figure, Figures, Heading, Paragraph, Part, Verdict
from corrosteel.reports.questions import questions_about

_ACTIONS = (("N", "kN", "NEd/NRd"), ("My", "kNm", "My,Ed/My,Rd"), ("Mz", "kNm", "Mz,Ed/Mz,Rd"))
_IN_PROPORTION = (
    "The actions grow together, in their given proportions, until they reach the surface of the method."
    " Each resistance is that action at the limit, so every ratio is the same."
)


def _checks(verification: Explained) -> list[Check]:
    """The whole, then each action over its value at the limit where the working records a single one."""
    utilisation, clause = verification.result, "Continuous Strength Method"
    checks = [Check("Cross-section", clause, utilisation, 1.0, utilisation)]
    for name, unit, symbols in _ACTIONS:
        action, limit = verification.read(name), verification.step(f"{name} at the limit")
        if action and isinstance(limit, float) and limit:
            checks.append(Check(f"{name} at the limit", clause, abs(action), abs(limit), utilisation, unit, symbols))
    return checks


def _curve(verification: Explained, section: str) -> list[Point]:
    given = {key: typesetting.as_given(value) for key, value in verification.options.items()}
    given["bending"] = "hogging" if verification.read("My") < 0 else "sagging"
    options = "; ".join(f"{key}={value}" for key, value in given.items())
    rows = verification.changed("CSMCURVE", section=section, options=options).value()
    return [(abs(My), abs(Mz)) for My, Mz in cast(list[Any], rows)[1:]] if isinstance(rows, list) else []


def _interaction(verification: Explained) -> list[Figure]:
    history, N, My, Mz = verification.history, *map(verification.read, ("N", "My", "Mz"))
    corroded = _curve(verification, str(history))
    # The curve is for one sense of Mz, and a section that has lost more on one side has another for the other.
    if not corroded or not verification.members.plates.symmetric:
        return []
    chart = line_chart(
        "|My|, kNm",
        "|Mz|, kNm",
        Series("As new", _curve(verification, history.shape.name) if history.steps else [], "before"),
        Series("Resistance", corroded, "curve"),
        Series("Actions", [(abs(My), abs(Mz))], "point"),
        width=350,
        height=250,
    )
    return [Figure(chart, f"The moments that can be carried beside N = {N:g} kN")]


def csm_part(verification: Explained, entered: Sequence[Block] = ()) -> Part:
    if verification.refusal or not verification.result:
        return refused(verification.refusal or NO_ACTION, verification, entered=entered)
    checks = _checks(verification)
    details = [
        f"Section {verification.history.shape.name}.",
        area_lost(verification),
        "Only the cross-section is checked: member buckling and shear are not.",
    ]
    if "published" in (verification.read("method"), verification.option("method")):
        details.append("The published method is used, not the rigorous one.")
    blocks = [
        Heading("Drawing"),
        Figures([*cross_sections(verification.members), *_interaction(verification)]),
        DRAWING_KEY,
        Heading("Checks"),
        checks_table(checks),
        Paragraph(_IN_PROPORTION, "small"),
        *cautions(verification),
        Heading("Inputs"),
        inputs_table(verification),
        *entered,
        *section_properties(verification),
        Heading("Working"),
        *working_blocks(verification),
    ]
    questions = [*filter(None, questions_about([verification]))]
    return Part(Verdict(headline(checks[0]), [verification.result], details, questions=questions), blocks)
