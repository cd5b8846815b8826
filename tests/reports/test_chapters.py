"""The working, the drawings and the typesetting."""

import re

import pytest

from checker.books import write_book
from corrosteel.cells.registry import FUNCTIONS
from corrosteel.reports.chapters.explained import Explained, is_utilisation
from corrosteel.reports.chapters.glossary import meaning_of
from corrosteel.reports.chapters.life import ABOUT_LATER_STEPS
from corrosteel.reports.chapters.member import member_part
from corrosteel.reports.page import typesetting
from corrosteel.reports.page.document import Report
from corrosteel.reports.page.rendering import html_of
from corrosteel.working.keeping import Line
from reports.pages import SECTION, Page, report_on


def member(section, N=0.0, My=10.0, Mz=None, options=None):
    verification = Explained("UTIL_COR", [section, 250.0, 2000.0, N, My, Mz, None, options])
    part = member_part(verification)
    return verification, Page(html_of(Report("", {}, "", "", part.verdict, part.blocks)))


def corners(page, style):
    """Those of the first shape that is drawn in this style."""
    steps = re.search(f'class="{style}" d="([^"]*)"', page.html)[1]
    return [(float(x), float(y)) for x, y in re.findall(r"[ML]([-\d.]+) ([-\d.]+)", steps)]


def area(points):
    return abs(sum(x * b - a * y for (x, y), (a, b) in zip(points, points[1:] + points[:1], strict=True))) / 2


def test_the_working_is_every_recorded_value_in_order():
    verification, page = member("IPE 400; lower 1.5 from 0.3 to 0.7", 100.0, 60.0, 3.0, "load=worse; bearing=100")
    recorded = [typesetting.value(line.value) for line in verification.steps if not is_utilisation(line)]
    shown = [cell for row in page.chapters["Working"][1:] if row[1:] for cell in row[2:-2] if cell != "–"]
    assert shown == [re.sub("<[^>]*>", "", value) for value in recorded]


def test_stretches_stand_side_by_side_or_are_listed():
    _, page = member(f"{SECTION}; top 2 from 0.25 to 0.5")
    assert page.row("Area")[2:5] == ["2800", "2600", "2800"]
    assert {"S1", "S2", "S3", "500", "1000", "L = 2000"} <= set(page.drawings[-1])
    _, page = member(f"{SECTION}; top 2 from 0.2 to 0.4; top 1 from 0.6 to 0.61")
    assert page.row("Area")[2] == "S1: 2800 S2: 2600 S3: 2800 S4: 2700 S5: 2800"
    assert "S4 runs from 1200 to 1220." in page.text


def test_the_section_is_drawn_to_scale_and_the_right_way_up():
    _, page = member(f"{SECTION}; top 4")
    new, left = corners(page, "lost"), corners(page, "steel")
    assert area(left) / area(new) == pytest.approx(2400 / 2800, rel=1e-3)
    assert min(y for _, y in left) > min(y for _, y in new)
    assert page.drawings[0] == ["b = 100", "h = 100", "top flange", "10 → 6", "web", "10", "bottom flange", "10"]


@pytest.mark.parametrize(
    ("My", "options", "ordinates"),
    [
        (10.0, "load=udl", [0, 0.75, 1, 0]),
        (-10.0, "load=point", [0, -0.5, -1, 0]),
        (10.0, "psi=-1", [0.5, 0.25, 0, -0.5]),
    ],
)
def test_the_moment_diagram_hangs_on_the_tension_side(My, options, ordinates):
    (_, axis), *curve, _ = corners(member(SECTION, My=My, options=options)[1], "moment")
    assert [(curve[place][1] - axis) / 40 for place in (0, 10, 20, 40)] == pytest.approx(ordinates, abs=1e-3)


def test_the_load_that_governs_is_the_one_drawn():
    assert "under a distributed load" in member("IPE 400", My=50.0, options="load=worse")[1].text


def test_the_life_still_gives_the_warning_that_the_report_leaves_out():
    life = Explained("LIFE_COR", [SECTION, 250.0, 2000.0, "marine", 20.0, 0.0, 20.0])
    assert ABOUT_LATER_STEPS in life.warnings


def test_every_function_can_be_reported(tmp_path):
    numeric = [function for function in FUNCTIONS.values() if function.returns == "number"]
    cells = {f"A{row}": f"={function.example}" for row, function in enumerate(numeric, 1)}
    for first in range(0, len(cells), 8):
        page = report_on(
            write_book(tmp_path / "book.xlsx", dict(list(cells.items())[first : first + 8])), "--as", "study"
        )
        worked = [heading.split()[2] for heading in page.chapters if heading.startswith("Working of")]
        assert worked == [function.name for function in numeric[first : first + 8] if function.name != "SECPROP"]


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (235.0, "235"),
        (0.99996, "1.000"),
        (-21.1717, "−21.17"),
        (1e-16, "0"),
        (9999.7, "10.00×103"),
        (2.3128e8, "231.3×106"),
    ],
)
def test_numbers_have_four_figures(value, shown):
    assert re.sub("<[^>]*>", "", typesetting.number(value)) == shown


def test_rounding_never_flatters():
    assert (typesetting.ratio(1.00004), typesetting.ratio(1.0), typesetting.years(9.99)) == ("1.00004", "1.000", "9.9")


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("Nb,y,Rd", "<i>N</i><sub>b,y,Rd</sub>"),
        ("hw/tw", "<i>h</i><sub>w</sub>/<i>t</i><sub>w</sub>"),
        ("My at the limit", "<i>M</i><sub>y</sub> at the limit"),
        ("class", "class"),
        ("<b>", "&lt;b&gt;"),
    ],
)
def test_symbols_get_their_subscripts(text, html):
    assert typesetting.symbol(text) == html


def test_a_symbol_is_worded_for_its_own_method():
    alpha = Line("α", 2.0, "", "")
    assert meaning_of("UTIL_COR", alpha, "").words == "Compressed share"
    assert meaning_of("UTIL_CSM", alpha, "").words == "Exponent"
