"""Yared 2018: capacity against the loss of area from one flange."""

from corrosteel.sheets.examples.study import Entry, given, study_page, table
from corrosteel.sheets.layout.book import Book, Inputs
from corrosteel.sheets.layout.charts import Series, plot
from corrosteel.sheets.layout.data import Data
from corrosteel.sheets.layout.page import Page
from corrosteel.sheets.layout.styles import BLUE, GREEN, RUST

INPUTS: Inputs = {
    "column_section": "I 96x100x5x8",
    "column_width": 100,
    "column_fy": 275,
    "column_length": 4000,
    "beam_section": "I 240x120x6.2x9.8",
    "beam_width": 120,
    "beam_fy": 275,
    "beam_loss": 10,
}
_TITLE = "Capacity against loss of area"
_ABOUT = "After Yared (2018), chapter 7. The top flange thins from its outer face. As there, fillets are left out."
_LOSSES = (0, 1, 2, 4, 6, 8, 10, 12, 14)
_AREA_LOST, _LEFT = "Area lost, %", "Capacity left, % of as new"


def _corroded(member: str, loss: str) -> str:
    return f'CORRODE({member}_section,"top",ROUND({loss}/100*SECPROP({member}_section,"A")/{member}_width,4))'


def _losses(member: str) -> tuple[Entry, Entry]:
    return Entry(_AREA_LOST, _LOSSES, "0"), Entry("Section", _corroded(member, "{0}"), span=3, is_text=True)


def draw(book: Book) -> None:
    column, beam = [study_page(book, name, _TITLE, _ABOUT) for name in ("HEA 100", "IPE 240")]
    data = Data(book)
    _column(column, data)
    _beam(beam, data)


def _column(page: Page, data: Data) -> None:
    given(
        page,
        ("Section", "column_section"),
        ("Its flange width, mm", "column_width"),
        ("fy, MPa", "column_fy"),
        ("Length, mm", "column_length"),
    )
    squash = "NPLEFF(column_section,column_fy)"
    loss, _, _, published, _, rigorous, secant, critical, design = table(
        page,
        "Compression",
        "column_table",
        *_losses("column"),
        Entry("Npl,eff eq. 7.1, kN", 'NPLEFF({1},column_fy,"published")', "0.00", may_be_refused=True),
        Entry("left, %", f"100*{{2}}/{squash}", may_be_refused=True),
        Entry("Npl,eff rigorous, kN", "NPLEFF({1},column_fy)", "0.00"),
        Entry("left, %", f"100*{{4}}/{squash}"),
        Entry("Secant formula, kN", "NSECANT({1},column_fy,column_length)"),
        Entry("Ncr,z, kN", 'NCREFF({1},column_length,"z")'),
        Entry("Nb,Rd rigorous, kN", "NBRD_COR({1},column_fy,column_length)", span=2),
    )
    page.note(
        "At 10% the thesis finds 217.69 kN (appendix B-1), a drop of about 60%. Its eq. 7.1 takes the eccentricity to"
        " the plastic axis, which is very conservative, and holds only up to 12% (eq. 7.7). The rigorous value is the"
        " largest force on the as-new axis that stresses within ±fy can carry. Neither allows for local buckling."
    )
    page.charts(
        plot(
            data.book,
            "Plastic compression",
            _AREA_LOST,
            _LEFT,
            Series("Eq. 7.1", data.curve("published", loss, published), BLUE, "dash"),
            Series("Rigorous", (loss, rigorous), RUST),
        ),
        plot(
            data.book,
            "Buckling",
            _AREA_LOST,
            "Force, kN",
            Series("Secant, y", (loss, secant), BLUE),
            Series("Ncr,z", (loss, critical), GREEN),
            Series("Nb,Rd", (loss, design), RUST),
        ),
        rows=20,
    )


def _beam(page: Page, data: Data) -> None:
    given(
        page,
        ("Section", "beam_section"),
        ("Its flange width, mm", "beam_width"),
        ("fy, MPa", "beam_fy"),
        ("Area lost in the second table, %", "beam_loss"),
    )
    loss, _, _, _, plastic, _, _, elastic = table(
        page,
        "Bending",
        "beam_table",
        *_losses("beam"),
        Entry("Mpl,eff published, kNm", 'MPLEFF({1},beam_fy,"published")', "0.00", 2, may_be_refused=True),
        Entry("rigorous, kNm", "MPLEFF({1},beam_fy)", "0.00"),
        Entry("left, %", "100*{3}/MPLEFF(beam_section,beam_fy)"),
        Entry("Mel,eff published, kNm", 'MELEFF({1},beam_fy,"published")', "0.00", 2, may_be_refused=True),
        Entry("rigorous, kNm", "MELEFF({1},beam_fy)", "0.00"),
        Entry("left, %", "100*{6}/MELEFF(beam_section,beam_fy)"),
        heading_lines=2,
    )
    page.note(
        "At 10% the thesis reports drops of about 22% (elastic) and 18% (plastic). Its formulas give 22% and 14%."
    )
    section = data.value("beam_corroded", _corroded("beam", "beam_loss"))
    force, published, sagging, hogging = table(
        page,
        "Bending beside an axial force",
        "interaction_table",
        Entry("N, kN", (0, 100, 200, 300, 350, 400, 500, 600, 700, 800), "0", 3),
        *(
            Entry(heading, f"MPLEFFN({section},beam_fy,{{0}},{arguments})", "0.00", 3, may_be_refused=True)
            for heading, arguments in (
                ("Published, sagging, kNm", '"published"'),
                ("Rigorous, sagging, kNm", '"rigorous"'),
                ("Rigorous, hogging, kNm", '"rigorous","bending=hogging"'),
            )
        ),
        heading_lines=1,
    )
    page.note(
        "The published moment (eq. 7.42, 7.43 and appendix A-6) is about the shifted plastic axis, and is to be set"
        " against M + N δpl. The rigorous one is about the as-new axis, and is set against M alone."
    )
    page.charts(
        plot(
            data.book,
            "Bending",
            _AREA_LOST,
            _LEFT,
            Series("Plastic", (loss, plastic), RUST),
            Series("Elastic", (loss, elastic), BLUE),
        ),
        plot(
            data.book,
            "Moment beside N",
            "N, kN",
            "Moment, kNm",
            Series("Published", data.curve("published", force, published), BLUE, "dash"),
            Series("Sagging", data.curve("sagging", force, sagging), RUST),
            Series("Hogging", data.curve("hogging", force, hogging), GREEN),
        ),
        rows=19,
    )
