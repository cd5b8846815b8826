"""Sharifi and Rahgozar 2010: four measured beams, and the minimum curves."""

from corrosteel.sheets.examples.study import Entry, given, study_page, table
from corrosteel.sheets.layout.book import Book, Inputs
from corrosteel.sheets.layout.charts import Series, plot
from corrosteel.sheets.layout.data import Column
from corrosteel.sheets.layout.page import Page
from corrosteel.sheets.layout.styles import BLUE, GREEN, INK, RUST

SECTION = "UB 305x165x40"
# The means of table 1, in mm: top flange, bottom flange, upper web, lower web.
BEAMS = ((7.15, 5.13, 5.33, 3.02), (7.39, 5.21, 5.43, 4.11), (7.01, 4.2, 5.14, 3.01), (7.29, 7.09, 5.41, 4.34))
INPUTS: Inputs = {"section": SECTION, "py": 275, "tf_new": 10.2, "effective_length": 9100}
_TITLE = "Minimum curves for corroded beams, BS 5950"
_ABOUT = (
    "After Sharifi and Rahgozar (2010). The loss µ is the mean share of the flanges' thickness that has gone. The"
    " paper's curves are figures, so they are computed here from the catalogue of UB sections."
)
_SPANS = {"short": RUST, "LE/ry=200": BLUE, "LE/D=30": GREEN}
_LOSS = "Loss of flange thickness, %"


def draw(book: Book) -> None:
    beams, curves = [study_page(book, name, _TITLE, _ABOUT) for name in ("Measured beams", "Minimum curves")]
    loss, sagging, hogging = _beams(beams)
    along, minimum = _curves(curves)
    beams.charts(
        plot(
            book,
            "The four beams against the minimum curve for LE/D = 30",
            _LOSS,
            "Buckling resistance left, %",
            Series("Minimum curve", (along, minimum), GREEN),
            Series("Sagging", (loss, sagging), RUST, "circle"),
            Series("Hogging", (loss, hogging), INK, "diamond"),
        ),
        rows=22,
    )


def _beams(page: Page) -> tuple[Column, Column, Column]:
    given(
        page,
        ("Section", "section"),
        ("py, MPa", "py"),
        ("Its flange as new, mm", "tf_new"),
        ("Effective length, mm", "effective_length"),
    )
    numbers = Entry("Beam", range(1, len(BEAMS) + 1), "0")
    plates = ("Top flange, mm", "Bottom flange, mm", "Upper web, mm", "Lower web, mm")
    table(
        page,
        "Mean thicknesses of four beams from a petrochemical plant (table 1)",
        "beams",
        numbers,
        *(Entry(plate, readings, "0.00") for plate, readings in zip(plates, zip(*BEAMS, strict=True), strict=True)),
        Entry("Section", "MEASURED(section,{1},{2},{3},{4})", span=7, is_text=True),
    )
    page.note(
        f"The paper does not name the section. Its as-new plates, 10.2 and 6.1 mm, are close to those of a {SECTION}."
    )
    beam, new = "INDEX(beams,{0},6)", "MB_BS5950(section,py,effective_length)"
    _, loss, *_, sagging, _, hogging, _ = table(
        page,
        "What they can still carry",
        "beam_results",
        numbers,
        Entry("Loss µ, %", "100*(1-(INDEX(beams,{0},2)+INDEX(beams,{0},3))/2/tf_new)"),
        Entry("Minimum curve for LE/D = 30, % left", 'RLTBC({1}/100,"LE/D=30",,py)*100', span=2),
        Entry("The paper's model of this beam, % left", "RLTBC({1}/100,effective_length,section,py)*100", span=2),
        Entry("Mb, sagging, kNm", f"MB_BS5950({beam},py,effective_length)"),
        Entry("left, %", f"100*{{4}}/{new}"),
        Entry("Mb, hogging, kNm", f'MB_BS5950({beam},py,effective_length,"bending=hogging")'),
        Entry("left, %", f"100*{{6}}/{new}"),
        Entry("Plastic moment left, %", f"100*MPLEFF({beam},py)/MPLEFF(section,py)", span=2),
    )
    page.note(
        "The paper averages the two flanges and leaves out local buckling. Mb is to BS 5950-1 annex B, with each flange"
        " as measured and the modulus of the corroded section's class, so it can fall below the minimum curve."
    )
    return loss, sagging, hogging


def _curves(page: Page) -> tuple[Column, Column]:
    loss, *shares = table(
        page,
        "Capacity left, % of as new",
        "curves",
        Entry("Loss µ, %", range(0, 51, 5), "0", 2),
        *(Entry(f"Buckling, any UB, {span}", f'100*RLTBC({{0}}/100,"{span}",,py)', span=2) for span in _SPANS),
        *(
            Entry(f"Moment, {label}, {method}", f'100*RMC(section,{{0}}/100,"{pattern}","{method}")')
            for pattern, label in (("varying", "varying"), ("proportional", "even"))
            for method in ("published", "rigorous")
        ),
    )
    page.note(
        "The buckling curves stand for the paper's figure 11. The moment is the plastic moment of the section on the"
        " first sheet, by Yared 5.2 and by plastic theory, under the varying and the proportional (even) pattern."
    )
    buckling = (
        Series(span, (loss, share), colour) for (span, colour), share in zip(_SPANS.items(), shares, strict=False)
    )
    moments = Series("Varying", (loss, shares[4]), RUST), Series("Proportional", (loss, shares[6]), BLUE)
    page.charts(
        plot(page.book, "Minimum curves", _LOSS, "Buckling resistance left, %", *buckling),
        plot(page.book, "Plastic moment", _LOSS, "Moment left, %", *moments),
        rows=22,
    )
    return loss, shares[2]
