"""Jyoti et al. 2015: the interaction curves of the Continuous Strength Method."""

from corrosteel.design.csm.resistance import CURVE_POINTS
from corrosteel.sheets.examples.study import COLOURS, Entry, given, study_page, table
from corrosteel.sheets.layout.book import Book, Inputs
from corrosteel.sheets.layout.charts import Series, plot
from corrosteel.sheets.layout.data import Data
from corrosteel.sheets.layout.page import Page

_SECTIONS = {"open": ("I-section", "I 254x254x8.6x14.2"), "box": ("Box section", "BOX 200x100x8x8")}
# The base curve reaches its greatest strain ratio, 15, at this slenderness.
_STOCKY = 0.32
INPUTS: Inputs = {
    f"{kind}_{name}": value
    for kind, (_, section) in _SECTIONS.items()
    for name, value in (("section", section), ("fy", 355), ("slenderness", _STOCKY))
}
_LEVELS = (0.0, 0.2, 0.4, 0.6, 0.8)
_ABOUT = (
    "After Jyoti et al. (2015), figures 7 to 12. The fibre model is eq. 15 to 19, and the design surface eq. 20 and 21."
    " The powers of that surface are a reconstruction of the paper's table 1, not the printed table. The paper does"
    f" not give its sections. A slenderness of {_STOCKY} gives the strain ratio 15."
)


def draw(book: Book) -> None:
    pages = [
        study_page(book, name, "Continuous Strength Method: interaction", _ABOUT) for name, _ in _SECTIONS.values()
    ]
    data = Data(book)
    # Its utilisations are points on a curve, which a report must list and not judge.
    data.constant("template_name", "study")
    for page, kind in zip(pages, _SECTIONS, strict=True):
        given(page, ("Section", f"{kind}_section"), ("fy, MPa", f"{kind}_fy"), ("Slenderness", f"{kind}_slenderness"))
        _interaction(page, data, kind)


def _interaction(page: Page, data: Data, kind: str) -> None:
    steel = f"{kind}_section,{kind}_fy"
    options = data.value(f"{kind}_options", f'"slenderness="&{kind}_slenderness')
    series, ends, residuals = [], [], []
    for row, (level, colour) in enumerate(zip(_LEVELS, COLOURS, strict=True), start=1):
        force = f"INDEX({kind}_forces,{row},1)"
        fibres, design = (
            data.table(f"{method}, {level}", f'CSMCURVE({steel},{force},"{method}",{options})', CURVE_POINTS + 1, 2)
            for method in ("rigorous", "published")
        )
        # The fibre model's points have a utilisation of 1, so the design surface's own is their distance from it.
        ratios = f'UTIL_CSM({steel},{force},{fibres[0]},{fibres[1]},"published",{options})'
        residuals.append(data.array("residual", f"100*(1-1/{ratios})", CURVE_POINTS))
        ends.append([f"={curve[axis][-axis]}" for axis in (0, 1) for curve in (fibres, design)])
        series += [
            Series(f"n = {level:g}", data.curve("fibres", *fibres), colour),
            Series("", data.curve("design", *design), colour, "dash"),
        ]
    headings = ("My alone, fibres, kNm", "design surface", "Mz alone, fibres, kNm", "design surface")
    _, forces, *_ = table(
        page,
        "Moments that can act beside N",
        f"{kind}_table",
        Entry("n = N/(A fy)", _LEVELS),
        Entry("N, kN", f"{{0}}*NPLEFF({steel})"),
        *(
            Entry(heading, column, span=2 - place % 2)
            for place, (heading, column) in enumerate(zip(headings, zip(*ends, strict=True), strict=True))
        ),
        Entry("Least residual, %", [f"=MIN({column})" for column in residuals], span=2),
        Entry("Greatest residual, %", [f"=MAX({column})" for column in residuals], span=2),
        heading_lines=2,
    )
    page.book.name(f"{kind}_forces", str(forces))
    page.note(
        "A residual is the distance between the two surfaces along a line from the origin; a positive one means that"
        " the design surface is safe. The paper reports under 3.5% for an I-section and about 2.5% for a box."
    )
    page.charts(
        plot(page.book, "Fibre model (full lines) and design surface (dashed)", "My, kNm", "Mz, kNm", *series), rows=32
    )
