"""The British and German national choices."""

from math import sqrt

import pytest

from corrosteel import (
    EXPLAIN,
    HANDCALC,
    MBRD_COR,
    MCR_COR,
    MCRD_COR,
    NBRD_COR,
    UTIL_COR,
    VERDICT_COR,
    VRD_COR,
    WHY,
    assess,
)
from reports.pages import report_on

BEAM = ("IPE 600", 355, 5500, None)


def rolled_method(section, L, alpha, plateau, beta):
    """EN 1993-1-1 eq. 6.57 under uniform moment, where f is 1."""
    moment = MCRD_COR(section, 275)
    slenderness = sqrt(moment / MCR_COR(section, L))
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + beta * slenderness**2)
    return moment * min(1 / (phi + sqrt(phi**2 - beta * slenderness**2)), 1, slenderness**-2)


def test_kc_is_tabulated_unless_the_annex_takes_it_from_c1():
    options = "psi=-0.5; ltb=rolled"
    assert MBRD_COR(*BEAM, options) == pytest.approx(1192, abs=0.6)
    assert MBRD_COR(*BEAM, f"{options}; annex=UK") == pytest.approx(1226, abs=0.6)
    assert MBRD_COR(*BEAM, f"{options}; annex=DE") == pytest.approx(1226 / 1.1, abs=0.6)


@pytest.mark.parametrize(
    ("section", "alpha", "plateau", "beta"),
    [
        ("HEA 300", 0.34, 0.4, 0.75),
        ("IPE 600", 0.49, 0.4, 0.75),
        ("I 700x200x12x20 r20", 0.76, 0.4, 0.75),
        ("I 400x200x10x16 welded", 0.49, 0.2, 1.0),
        ("I 600x200x10x16 welded", 0.76, 0.2, 1.0),
        ("RHS 300x100x8", 0.49, 0.4, 0.75),
        ("RHS 300x100x8 cold", 0.76, 0.4, 0.75),
    ],
)
def test_the_british_curves(section, alpha, plateau, beta):
    found = MBRD_COR(section, 275, 14000, options="ltb=rolled; annex=uk")
    assert found == pytest.approx(rolled_method(section, 14000, alpha, plateau, beta))


def test_the_british_annex_leaves_the_general_case_and_welded_boxes_alone():
    assert MBRD_COR(*BEAM, "annex=UK") == MBRD_COR(*BEAM)
    box = ("BOX 400x100x8x10", 275, 14000, None)
    assert MBRD_COR(*box, "ltb=rolled; annex=UK") == MBRD_COR(*box)


def test_the_factors_of_each_annex_hold_unless_one_is_given():
    assert NBRD_COR(*BEAM, "annex=DE") == pytest.approx(NBRD_COR(*BEAM) / 1.1)
    assert NBRD_COR(*BEAM, "annex=DE; gamma_M1=1.25") == pytest.approx(NBRD_COR(*BEAM) / 1.25)
    assert MCRD_COR("IPE 600", 355, options="annex=DE") == MCRD_COR("IPE 600", 355)
    assert VRD_COR("I 400x200x10x16 welded", 275, "annex=UK") == pytest.approx(368 * 10 * 275 / sqrt(3) / 1e3)


def test_members_of_one_batch_keep_their_own_annex():
    options = ["annex=DE", "", "annex=UK; ltb=rolled", "annex=DE; gamma_M1=1"]
    assert list(MBRD_COR(*BEAM, options)) == pytest.approx([MBRD_COR(*BEAM, each) for each in options])


def test_a_factor_that_undercuts_the_annex_cannot_give_a_pass_by_itself():
    options = "load=udl; support=fork; annex=DE; gamma_M1=1"
    moment = 0.95 * MBRD_COR(*BEAM, "load=udl")
    member = ("IPE 600", 355, 5500, 0, moment, 0, None)
    assert UTIL_COR(*member, options) == pytest.approx(0.95)
    assert VERDICT_COR(*member, options).startswith("QUERY: Does the annex apply?")
    assert VERDICT_COR("IPE 600", 355, 5500, 0, moment / 2, 0, None, options) == "PASS"
    assert any("less safe than that of the German" in row[3] for row in EXPLAIN("UTIL_COR", *member, options))


def test_the_calculation_names_its_national_choices():
    def named(options):
        rows = HANDCALC("UTIL_COR", "IPE 400", 275, 4000, 10, 50, 0, None, options)
        return {row[0]: (row[1], row[3]) for row in reversed(rows)}

    assert named("")["γM1"] == (1.0, "recommended value")
    assert named("annex=DE")["γM1"] == (1.1, "German National Annex")
    assert named("annex=DE; gamma_M1=1.2")["γM1"] == (1.2, "given")
    assert named("annex=UK")["η"] == (1.0, "UK National Annex")


def test_an_annex_that_is_not_known_is_refused():
    assert all(word in WHY("MBRD_COR", *BEAM, "annex=FR") for word in ("annex", "UK", "DE"))


@pytest.mark.parametrize(
    ("heading", "cell", "status"),
    [
        ("annex", "DE", "FAIL"),
        ("National Annex", "de", "FAIL"),
        ("National Annex", "recommended", "PASS"),
        ("Remarks", "to the German national annex", "QUERY"),
        ("Design code", "DIN EN 1993-1-1/NA", "QUERY"),
        ("Code", "DE", "QUERY"),
        ("Standard", "German NA", "QUERY"),
        ("Standard", "BS EN 1993-1-1", "PASS"),
        ("Remarks", "painted by DE in 2019", "PASS"),
    ],
)
def test_an_annex_that_a_table_names_is_used_or_asked_about(heading, cell, status, tmp_path):
    table = tmp_path / "survey.csv"
    table.write_text(f"member,section,fy,L,My,load,support,{heading}\nB1,IPE 400,275,5000,165,udl,fork,{cell}\n")
    assert list(assess(table)["status"]) == [status]


@pytest.mark.parametrize(("heading", "cell"), [("Design annex", "German NA"), ("NA", "DIN"), ("Rules", "DE")])
def test_a_column_that_may_name_an_annex_is_not_passed_over(heading, cell, tmp_path):
    table = tmp_path / "survey.csv"
    table.write_text(f"member,section,fy,L,My,load,support,{heading}\nB1,IPE 400,275,5000,165,udl,fork,{cell}\n")
    with pytest.raises(ValueError, match="may be meant as annex"):
        assess(table)


@pytest.mark.parametrize("title", ["Design to DIN EN 1993-1-1/NA", "γM1 = 1.1", "Annex,DE", "Partial factor γM1,1.1"])
def test_a_title_that_names_a_national_choice_is_asked_about_only_where_it_decides(title, tmp_path):
    table = tmp_path / "survey.csv"
    table.write_text(f"{title}\nid,section,grade,L,N\nC1,HEA 200,S355,4200,880\nC2,HEA 200,S355,4200,500\n", "utf-8")
    assert list(assess(table)["status"]) == ["QUERY", "PASS"]


def test_a_row_without_an_annex_is_tried_with_that_of_the_others(tmp_path):
    table, rows = tmp_path / "survey.csv", ("830,DE", "880,", "500,", "880,recommended")
    table.write_text(
        "id,section,grade,L,N,annex\n" + "".join(f"C{n},HEA 200,S355,4200,{row}\n" for n, row in enumerate(rows))
    )
    assert list(assess(table)["status"]) == ["PASS", "QUERY", "PASS", "PASS"]
    assert "National choices: German National Annex (1 row); recommended values (3 rows)." in report_on(table).text


def test_a_curve_that_undercuts_the_annex_cannot_give_a_pass_by_itself():
    member, options = ("I 400x250x10x20 welded", "S355", 8000, 0, 330, None, None), "annex=UK; ltb=rolled; load=udl"
    assert VERDICT_COR(*member, options).startswith("FAIL")
    assert VERDICT_COR(*member, f"{options}; curve_LT=b").startswith("QUERY: Does the annex apply?")
    assert "Buckling curve, as given: LT" in [row[4] for row in HANDCALC("UTIL_COR", *member, f"{options}; curve_LT=b")]
