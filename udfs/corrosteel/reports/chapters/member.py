"""A member, verified by UTIL_COR."""

from collections.abc import Sequence

from corrosteel.basics.words import counted
from corrosteel.mechanics.moment_diagram import MomentDiagram
from corrosteel.reports.chapters.checks import checks_table, governing, headline, member_checks
from corrosteel.reports.chapters.explained import Explained
from corrosteel.reports.chapters.inputs import DRAWING_KEY, area_lost, inputs_table, section_properties
from corrosteel.reports.chapters.life import ABOUT_LATER_STEPS, life_blocks, life_sentence
from corrosteel.reports.chapters.working import cautions, working_blocks
from corrosteel.reports.drawings.canvas import PAGE_WIDTH
from corrosteel.reports.drawings.cross_section import cross_sections
from corrosteel.reports.drawings.elevation import Loading, elevation
from corrosteel.reports.page import typesetting
from corrosteel.reports.page.document import Block, Bullets, Figures, Heading, Paragraph, Part, Verdict
from corrosteel.reports.questions import questions_about

NO_ACTION = "No action is given, so nothing was checked."
ALSO_UNCHECKED = (
    "The connections, supports and restraints, which are taken to hold the ends sideways and against twist.",
)
_NO_LIFE = "Not computed: it needs the age of the member and its environment."


def refused(reason: str, *calls: Explained, entered: Sequence[Block] = ()) -> Part:
    """With a bad input, only the inputs are shown: a number beside them could be taken for a result."""
    return Part(Verdict(doubts=[reason]), [Heading("Inputs"), inputs_table(*calls), *entered])


def _drawings(verification: Explained) -> list[Block]:
    members = verification.members
    # With load=worse, the working says which load governs.
    load = verification.step("load") or verification.option("load")
    diagrams = MomentDiagram(str(load), verification.option("psi")), MomentDiagram(psi=verification.option("psi_z"))
    L, N, My, Mz = map(verification.read, ("L", "N", "My", "Mz"))
    sections = cross_sections(members)
    side = elevation(members, Loading(L, N, My, Mz, *diagrams), PAGE_WIDTH / (1 if sections[1:] else 2))
    rows = [Figures(sections), Figures([side])] if sections[1:] else [Figures([*sections, side])]
    return [Heading("Drawing"), *rows, DRAWING_KEY]


def _details(verification: Explained, life: Explained | None) -> list[str]:
    details = [f"Section {verification.history.shape.name}.", area_lost(verification)]
    as_new = verification.changed(section=verification.history.shape.name).value()
    if verification.history.steps and isinstance(as_new, float):
        details.append(f"As new, the utilisation would be {typesetting.ratio(as_new)}.")
    if life and not life.refusal:
        details.append(life_sentence(life))
    if verification.option("support"):
        details.append("The ends are stated to be held by stiffeners, end plates or encasement.")
    elif verification.option("bearing") is None:
        details.append("The web at the bearing is not checked.")
    if verification.option("method") == "published":
        details.append("The published method is used, not the rigorous one.")
    if verification.warnings:
        details.append(f"The result comes with {counted(len(verification.warnings), 'warning')}.")
    return details


def member_part(verification: Explained, life: Explained | None = None, entered: Sequence[Block] = ()) -> Part:
    """`life` is the call of LIFE_COR on the same member. `entered` says more of where the inputs came from."""
    calls = [verification, life] if life else [verification]
    if verification.refusal or not verification.result:
        return refused(verification.refusal or NO_ACTION, *calls, entered=entered)
    checks = member_checks(verification)
    worst = governing(checks)
    verdict = Verdict(headline(worst), [verification.result], [f"{worst.clause}.", *_details(verification, life)])
    verdict.questions += filter(None, questions_about([verification]))
    if life and life.refusal:
        verdict.doubts.append(f"The remaining life cannot be computed. {life.refusal}")
    # What LIFE_COR warns of the member at the end of its life is not yet so.
    later = [text for text in life.warnings if text not in (*verification.warnings, ABOUT_LATER_STEPS)] if life else []
    blocks = [
        *_drawings(verification),
        Heading("Checks"),
        checks_table(checks),
        *cautions(verification, also_unchecked=ALSO_UNCHECKED),
        Heading("Inputs"),
        inputs_table(*calls),
        *entered,
        *section_properties(verification),
        Heading("Working"),
        *working_blocks(verification),
        Heading("Remaining life"),
        *(life_blocks(life) if life else [Paragraph(_NO_LIFE)]),
    ]
    if later:
        about = Paragraph("Warnings about the forecast, and about the member as it will be at its end:", "small lead")
        blocks += [about, Bullets([*map(typesetting.prose, later)], "small")]
    return Part(verdict, blocks)
