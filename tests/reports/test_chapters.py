"""The working, the drawings and the typesetting."""

import re

import pytest

from calculator import calculate
from checker.books import write_book
from corrosteel.cells.options import OPTION_KEYS
from corrosteel.cells.registry import FUNCTIONS
from corrosteel.design.working.steps import UNIT_SCALES
from corrosteel.reports.chapters.explained import Explained
from corrosteel.reports.chapters.input_words import INPUTS
from corrosteel.reports.chapters.life import ABOUT_LATER_STEPS
from corrosteel.reports.chapters.member import member_part
from corrosteel.reports.page import typesetting
from corrosteel.reports.page.document import Report
from corrosteel.reports.page.rendering import html_of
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


def on_one_line(html):
    """Typeset numbers as a calculator takes them. The innermost spans go first."""
    forms = {"fraction": "({})", "root": "√({})", "brackets": "({})", "unbroken": "{}", None: "[{}]"}
    html = re.sub("<sup>(.*?)</sup>", r"^(\1)", re.sub("</?i>", "", html))
    while "<span" in html:
        html = re.sub(r'<span(?: class="(\w+)")?>([^<]*)</span>', lambda span: forms[span[1]].format(span[2]), html)
    return html.replace("][", ")/(").replace("[", "(").replace("]", ")")


@pytest.mark.parametrize("section", ["I 900x300x7x13; top 2", "IPE 400; patch web_left 1", "RHS 300x100x4; lower 0.5"])
def test_the_typeset_numbers_of_each_step_give_its_typeset_result(section):
    verification, page = member(section, 100.0, 60.0, 3.0, "load=udl; bearing=100; position=span")
    worked = [step for step in verification.steps if step.term and step.term.parts]
    parts = re.findall(r'= ((?:(?!class="part").)*?)</span> <span class="part">= <b class="unbroken">', page.html)
    numbers = [html for html in parts if "<i>" not in html.replace("<i>π", "") and "limit" not in html]
    assert len(worked) > 60
    expected = [step.value * UNIT_SCALES.get(step.unit, 1) for step in worked]
    assert [calculate(on_one_line(html)) for html in numbers] == pytest.approx(expected, rel=1e-3, abs=1e-6)


def test_stretches_are_named_and_those_that_are_alike_share_a_value():
    _, page = member(f"{SECTION}; top 2 from 0.25 to 0.5")
    assert " ".join(page.row("Area")[1].split()) == "A S1, S3 = 2800 mm² S2 = 2600 mm²"
    assert {"S1", "S2", "S3", "500", "1000", "L = 2000"} <= set(page.drawings[-1])
    _, page = member(f"{SECTION}; top 2 from 0.2 to 0.4; top 1 from 0.6 to 0.61")
    assert "S4 runs from 1200 to 1220." in page.text


def test_every_option_has_words_for_a_page_that_is_signed():
    assert set(OPTION_KEYS) <= set(INPUTS)


def test_a_page_that_is_signed_has_nothing_that_is_typed():
    section = "IPE 400; measured tf_top=12 tw_upper=8 from 0 to 0.2; patch top_inner 1 offset 5 width 30; varying 0.1"
    options = "load=udl; load_level=centre; gamma_M0=1.05; annex=DE; ltb=rolled; curve_LT=c; distortion=ignored"
    _, page = member(section, 10.0, 5.0, 1.0, f"{options}; support=fork")
    assert page.status == "PASS"
    assert not re.findall(r"\w_\w|[a-z]=\w|option|\d[Ee][+-]\d|Yared|thesis|udl", page.text)
    assert all(words in page.text for words in ("top flange: 12 mm", "German National Annex", "γM1 = 1.1"))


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
    # Beside a verification, a life is worked as a part of it.
    names = [name for name, function in FUNCTIONS.items() if function.returns == "number" and name != "LIFE_COR"]
    for some in (["LIFE_COR"], *(names[first : first + 8] for first in range(0, len(names), 8))):
        cells = {f"A{row}": f"={FUNCTIONS[name].example}" for row, name in enumerate(some, 1)}
        page = report_on(write_book(tmp_path / "book.xlsx", cells), "--as", "study", "--worst", "8")
        worked = {heading.split()[2] for heading in page.chapters if heading.startswith("Working of")}
        assert worked == set(some) - {"SECPROP"}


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
