"""The member's inputs, its checks and its verdict."""

from corrosteel.sheets.layout.batches import Batch
from corrosteel.sheets.layout.data import Data
from corrosteel.sheets.layout.formulas import Call, option_text, reworded
from corrosteel.sheets.layout.page import Box, Field, Page
from corrosteel.sheets.layout.styles import FAILED, MARKED
from corrosteel.sheets.layout.validation import ANY_NUMBER
from corrosteel.sheets.parts import inputs
from corrosteel.sheets.parts.frame import LOSS_SUMMARY, judge, question_in
from corrosteel.sheets.parts.inputs import option
from corrosteel.sheets.parts.results import PROPERTIES, PROPERTIES_HEADING, result_table, utilisation_table
from corrosteel.sheets.parts.working import Working

ACTIONS = f"{inputs.ACTIONS_USED},V_Ed"
_MOST_CHECKS, _ROOM_FOR_WARNINGS = 15, 13

_NOT_CHECKED = {
    "give the option bearing": "no bearing length is given",
    "give V, psi or a span load": "the loading gives no shear",
    "give V": "the loading gives no shear",
}

_CHOICES = (
    inputs.ANNEX,
    inputs.GAMMA_M0,
    option("gamma_M1", "Partial factor, γM1", "For buckling. Default: that of the annex."),
    option("eta", "Shear area factor, η", "Default: that of the annex."),
)
_LATERAL_HINT = "general (6.3.2.2, the default), rolled (6.3.2.3), restrained (top flange all along), restrained both."
_BUCKLING = (
    option("Ly", "Buckling length about y", "Default L."),
    option("Lz", "Buckling length about z", "Default L. It never shortens that for lateral-torsional buckling."),
    option("LT", "Torsional buckling length", "Of a column. Default: the longer of L and Lz."),
    option("ltb", "Lateral-torsional buckling", _LATERAL_HINT),
    option("distortion", "Web distortion", "ignored: a thinned web is known to stay straight as the beam buckles."),
    option("curve_y", "Buckling curve about y", "Default: from table 6.2, for the as-new section."),
    option("curve_z", "Buckling curve about z", "Default: from table 6.2, for the as-new section."),
    option("curve_LT", "Lateral-torsional curve", "Default: from table 6.4, 6.5 or the annex, as new."),
)
_WEB = (
    option("support", "Support at the ends", "fork: a stiffener, end plate or encasement holds the whole section."),
    option("bearing", "Stiff bearing length", "Of an unstiffened seat. If it is blank, the web there is not checked."),
    option("position", "Position of the bearing", "end (the default) or span."),
    option("overhang", "Overhang", "From the edge of an end bearing to the end of the beam. Default 0."),
    option("stiffeners", "Spacing of web stiffeners", "Default: at the supports only."),
    option("end_post", "End post", "nonrigid (the default) or rigid."),
)
_LOAD_HINT = (
    "moments (at the ends), udl, or point (at mid-span)."
    " Blank: the worse of uniform moment and a udl; others may raise a query."
)
_LOAD = Field("load", "Load", "", _LOAD_HINT, inputs.option_rule("load"), ("load", "options"))
_DIAGRAM = (
    option("psi", "End moment ratio about y, ψ", "With moments: the far end's over My, at fraction 0. Default 1."),
    option("psi_z", "End moment ratio about z, ψz", "The same for Mz. Default 1."),
    option("load_level", "Level of a span load", "top (the default), centre, bottom, or mm above the as-new centroid."),
    option("diagram", "Moment diagram", "as entered: it is right, though V or C1 is more than it explains."),
    option("uplift", "Uplift", "yes: a negative My with udl or point is a load that acts upwards."),
    option("C1", "Moment factor, C1", "Leave it blank to have Mcr computed for the real diagram.", "factor_C1"),
)
_SHEAR = Field("V_Ed", "Shear force, V", "kN", "Its peak. Blank: derived from the moment diagram.", ANY_NUMBER, ("V",))


def utilisation(section: str = "corroded_section", options: str = "options") -> Call:
    return Call("UTIL_COR", f"{section},fy,L_,{ACTIONS},{options}")


def options(without: tuple[str, ...] = ()) -> str:
    """The text of the options that are filled in, each after a semicolon."""
    fields = (*_CHOICES, *_BUCKLING, *_WEB, *_DIAGRAM)
    return option_text({field.blamed[0]: field.name for field in fields if field.blamed[0] not in without})


def section_page(page: Page, properties: Batch, working: Working) -> None:
    page.heading("Member")
    inputs.section_fields(page, properties.data, inputs.L)
    inputs.national_choices(page, properties.data, working.choices("γM0", "γM1", "η"), *_CHOICES)
    page.heading("Buckling")
    page.fields("why_member", *_BUCKLING)
    page.heading("Web")
    page.fields("why_member", *_WEB)
    result_table(page, properties, PROPERTIES_HEADING, PROPERTIES)


def verification_page(page: Page, batch: Batch, working: Working) -> None:
    data = batch.data
    inputs.define_actions(data)
    data.value("load_used", '"load="&IF(TRIM(load)="","worse",load)')
    data.value("options", f"load_used&{options()}")
    inputs.define_utilisation(data, working.result, utilisation, "N, My, Mz or V")

    page.heading("Design actions")
    page.fields("why_member", *inputs.ACTIONS, _SHEAR, _LOAD, *_DIAGRAM)
    data.value("governing_load", working.found("load"))
    _checks(page, data)
    utilisation_table(page, batch, utilisation("new_section"), "EN 1993-1-1 6.2 and 6.3 with annex B; EN 1993-1-5")
    page.line(Box(3, "National choices"), Box(9, "=national_choices"))
    working.warnings(page, _ROOM_FOR_WARNINGS)
    summary = (
        '"Governed by: "&governing&", "&governing_clause&"."&CHAR(10)'
        f"&{LOSS_SUMMARY}"
        '&IF(ISNUMBER(life_years)," Remaining life: "&life_text&life_caution&".","")'
        '&IF(TRIM(bearing)&TRIM(support)=""," The web at the bearing is not checked.","")'
    )
    verdict = data.value("verdict_text", f'IFERROR({Call("VERDICT_COR", utilisation().arguments)},"")')
    judge(data, ["why_corrosion", "why_member", "why_life"], "1*util_rigorous", summary, question_in(verdict))


def _checks(page: Page, data: Data) -> None:
    table = Call("CHECK_COR", utilisation().arguments)
    names, clauses, actions, resistances, ratios = data.table("checks", table, _MOST_CHECKS + 1, 5, "checks")
    # Of two checks that say the same, the earlier is simpler.
    first = f"MATCH(1,1*(IFERROR(1*{ratios},0)>=util_rigorous*(1-1E-9)),0)"
    data.value("governing_row", data.array("governing row", first, 1)[0])
    data.value("governing", f'IFERROR({reworded(f"INDEX({names},governing_row)", {" (kNm)": "", " (kN)": ""})},"")')
    data.value("governing_clause", f'IFERROR(INDEX({clauses},governing_row),"")')

    page.heading("Checks")
    numbers = (Box(span, text, "column_right") for span, text in ((1, "Action"), (2, "Resistance"), (2, "Utilisation")))
    page.line(Box(3, "Check", "column"), Box(4, "Clause", "column_indented"), *numbers)
    for row in range(_MOST_CHECKS):
        *_, ratio = page.line(
            Box(3, f"={names[row]}"),
            Box(4, f"={reworded(clauses[row], _NOT_CHECKED)}", "clause"),
            Box(1, f"={actions[row]}", "number", "[>=10]#,##0.0;0.000"),
            Box(2, f"={resistances[row]}", "number", "[>=10]#,##0.0;0.000"),
            Box(2, f"={ratios[row]}", "result", "0.000"),
        )
        page.highlight(f"N({ratio})>1", FAILED)
        page.highlight(f"governing_row={row + 1}", MARKED)
    case = '"Each check takes the load that is worse for it. The one that governs is: "&governing_load&"."'
    page.note(f'=IF(governing_load="","",{case})', lines=1)
