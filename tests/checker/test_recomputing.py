"""What formulas give in a workbook. The expected values are worked by hand."""

import pytest

from checker.books import SECTION, rewrite, with_rows
from corrosteel.basics.errors import UserError
from corrosteel.cells.values import CellError
from corrosteel.checker import evaluate, recompute
from corrosteel.checker.evaluation import scheduler

INPUTS = {"A1": SECTION, "A2": 200, "A3": 300}  # 560 kN and 840 kN


def values(path):
    fresh = recompute(path)
    assert fresh.not_checked == {}
    return {cell: getattr(value, "code", value) for cell, value in fresh.values["Sheet1"].items()}


@pytest.mark.parametrize(
    "spelling",
    [
        "NPLEFF(A1,A2)",
        "npleff( a1 , $A$2 )",
        "[1]!NPLEFF(A1,A2)",
        r"'C:\Users\O''Neil\My add-ins\corrosteel.xlam'!NPLEFF(A1,A2)",
        "corrosteel.xlam!NPLEFF(A1,A2)",
        "_xll.NPLEFF(A1,A2)",
        "_xludf.NPLEFF(A1,A2)",
        "_xlfn.SINGLE([1]!NPLEFF(A1,A2))",
        "ORG.CORROSTEEL.FUNCTIONS.NPLEFF(A1,A2)",
        "org.corrosteel.Functions.npleff(A1,A2,,)",
    ],
)
def test_every_stored_spelling(book, spelling):
    found = values(book(INPUTS | {"B1": f"={spelling}", "B2": f"{{={spelling}}}"}))
    assert (found["B1"], found["B2"]) == pytest.approx((560, 560))


def test_our_calls_nest_and_cross_sheets_in_any_order(book):
    cells = {
        "A1": "=ROUND(MIN('Beam''s data'!B1,NPLEFF(CORRODE(Z9,\"top\",'Beam''s data'!A1),200))/2,1)",
        "Z9": "=ISECTION(100,100,10,10)",
        "Beam's data!A1": "=1-1",
        "Beam's data!B1": "=NPLEFF(Sheet1!Z9,300)",
    }
    assert values(book(cells))["A1"] == 280


@pytest.mark.parametrize("blank", ["C9", "empty", "INDEX(C1:C9,9)", "IF(TRUE,C9)", "VLOOKUP(200,A2:C2,3,FALSE)"])
def test_a_blank_reaches_our_functions_as_a_blank(book, blank):
    fresh = recompute(book(INPUTS | {"D1": f"=MPLEFFN(A1,A2,{blank})"}, names={"empty": "=Sheet1!$C$9"}))
    assert fresh.calls[0].arguments == [SECTION, 200, None]
    assert fresh.values["Sheet1"]["D1"].code == "#VALUE!"


def test_a_formula_that_points_at_a_blank_holds_zero(book):
    assert values(book(INPUTS | {"C1": "=C9", "D1": "=MPLEFFN(A1,A2,C1)"}))["D1"] == pytest.approx(21.2)


def test_a_refusal_keeps_its_reason_through_other_formulas(book):
    found = recompute(book({"A1": f'=NPLEFF("{SECTION}",35)', "A2": "=ROUND(MAX(A1:B1)*2,1)"})).values["Sheet1"]
    assert found["A2"].code == "#NUM!"
    assert "fy" in found["A2"].reason


def test_a_column_of_calls_is_one_batch(book, monkeypatch):
    batches, call_many = [], scheduler.call_many
    monkeypatch.setattr(
        scheduler, "call_many", lambda name, calls: batches.append(len(calls)) or call_many(name, calls)
    )
    rows = range(1, 41)
    found = values(book({"C1": SECTION} | {f"A{row}": f"=NPLEFF($C$1,ROUND(200.2+{row},0))" for row in rows}))
    assert [found[f"A{row}"] for row in rows] == pytest.approx([2.8 * (200 + row) for row in rows])
    assert batches == [40]


def test_shared_formulas_move_only_their_relative_references(tmp_path):
    rows = (
        '<row r="1"><c r="A1"><v>2</v></c>'
        '<c r="B1"><f t="shared" ref="B1:C2" si="0">A1*$A$1+LEN("A1")+LOG10(10)</f></c>'
        '<c r="C1"><f t="shared" si="0"/></c></row>'
        '<row r="2"><c r="A2"><v>5</v></c><c r="B2"><f t="shared" si="0"/></c></row>'
    )
    fresh = recompute(with_rows(tmp_path / "shared.xlsx", rows))
    assert fresh.values["Sheet1"] == {"A1": 2, "B1": 7, "C1": 17, "A2": 5, "B2": 13}
    assert fresh.formulas["Sheet1"]["B2"] == '=A2*$A$1+LEN("A1")+LOG10(10)'


def test_a_plain_formula_takes_the_cell_in_its_own_row(book):
    cells = {"A1": 1.4, "A2": 2.6, "B2": "=ROUND(spans,0)", "C2": "=SUM(A1:A2*10)", "B5": "=spans*2", "D2": "=spans"}
    found = values(book(cells | {"E2": "=SUMPRODUCT(ROUND(spans,0))"}, names={"spans": "=Sheet1!$A$1:$A$2"}))
    assert [found[cell] for cell in ("B2", "C2", "B5", "D2", "E2")] == [3, 26, "#VALUE!", 2.6, 4]


def test_names_may_be_local_relative_constant_or_a_function(book):
    names = {
        "factor": "=2",
        "Other!factor": "=3",
        "above": "=Sheet1!A1048576",
        "squash": f'=_xlfn.LAMBDA(_xlpm.f,NPLEFF("{SECTION}",_xlpm.f))',
    }
    cells = {
        "A1": "=factor",
        "A2": "=above+Other!A1",
        "A3": "=squash(200)",
        "A4": "=Other!factor",
        "Other!A1": "=factor",
    }
    assert values(book(cells, names=names)) == pytest.approx({"A1": 2, "A2": 5, "A3": 560, "A4": 3})


def test_a_sum_across_sheets(book):
    assert values(book({"A1": "=SUM(North:South!B2)", "North!B2": 1, "Mid!B2": "=2", "South!B2": 4}))["A1"] == 7


def test_table_references(book):
    def add_table(_, sheet):
        columns = [{"header": "fy"}, {"header": "N [kN]"}]
        sheet.add_table("A1:B3", {"name": "Beams", "columns": columns})

    cells = {"A2": 200, "A3": 300, "B2": f'=NPLEFF("{SECTION}",Beams[[#This Row],[fy]])', "B3": "=[fy]*2"}
    cells |= {"D1": "=SUM(Beams[N '[kN']])", "D2": "=ROWS(Beams[])", "D3": "=SUM(Beams)", "D4": "=ROWS(Beams[#All])"}
    found = values(book(cells, prepare=add_table))
    assert [found[cell] for cell in ("B2", "B3", "D1", "D2", "D3", "D4")] == pytest.approx([560, 600, 1160, 2, 1660, 3])


def test_subtotal_leaves_out_hidden_rows_only_when_asked(book):
    cells = {"A1": 1, "A2": 2, "A3": "=SUBTOTAL(9,A1:A2)", "B1": "=SUBTOTAL(9,A1:A3)", "C1": "=SUBTOTAL(109,A1:A3)"}
    found = values(book(cells, prepare=lambda _, sheet: sheet.set_row(1, options={"hidden": True})))
    assert (found["B1"], found["C1"]) == (3, 1)


def test_a_fixed_array_repeats_a_column_and_runs_out_into_errors(book):
    found = values(book(INPUTS | {"C1:D3": "{=NPLEFF(A1,A2:A3)}"}))
    assert [found[cell] for cell in ("C1", "D1", "C2", "D2")] == pytest.approx([560, 560, 840, 840])
    assert found["C3"] == found["D3"] == "#N/A"


def test_formulas_see_a_spill_that_has_outgrown_its_stored_area(book):
    cells = INPUTS | {"B1": "=C3*2", "B2": "=SUM(_xlfn.ANCHORARRAY(C2))", "C2": "~=NPLEFF(A1,A2:A3)", "D1": "~=C2:C3+1"}
    found = values(book(cells))
    assert [found[cell] for cell in ("B1", "B2", "D2")] == pytest.approx([1680, 1400, 841])


def test_a_spill_never_covers_an_input(book):
    found = values(book({"A1": "~={1;2;3}", "A3": 9}))
    assert found == {"A1": "#SPILL!", "A3": 9}


def test_a_stored_value_is_never_an_input(book):
    path = book({"A1:A2": ("{={1;2}}", 50), "B1": ("=A1+A2", 0)})
    assert values(rewrite(path, lambda xml: xml.replace(b'"A2"><v>0', b'"A2"><v>70')))["B1"] == 3


def test_long_chains_long_sums_and_deep_nesting(book):
    cells = {f"A{row}": f"=A{row + 1}+1" for row in range(1, 3001)}
    cells |= {"B1": "=" + "+".join(["1"] * 3000), "B2": "=" + "IF(TRUE,1+1*" * 99 + "1" + ")" * 99}
    found = values(book(cells))
    assert (found["A1"], found["B1"], found["B2"]) == (3000, 3000, 100)


def test_the_report_gets_names_and_calls(book):
    cells = INPUTS | {"B1": '=IF(fy>0,NPLEFF(CORRODE(A1,"top",0),fy),MPLEFF(A1,fy))'}
    fresh = recompute(book(cells, names={"fy": "=Sheet1!$A$2"}), settings={"fy": 300})
    assert fresh.names == {"fy": "Sheet1!$A$2"}
    assert (fresh.evaluate("fy"), fresh.evaluate("MPLEFF(A1,200)")) == pytest.approx((300, 21.2))
    inner, outer = fresh.calls
    assert (inner.sheet, inner.cell, inner.function, inner.arguments) == (
        "Sheet1",
        "B1",
        "CORRODE",
        [SECTION, "top", 0],
    )
    assert (outer.arguments, outer.result) == ([inner.result, 300], pytest.approx(840))


def test_evaluate_returns_values_and_errors():
    assert evaluate(f'=NPLEFF("{SECTION}",{{200,300}})') == [pytest.approx([560, 840])]
    assert evaluate("1/0") == CellError("#DIV/0!")


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("", "missing"),
        ("SUM(1", "closing bracket"),
        ('"abc', "quotation mark"),
        ("SUM(1;2)", "commas"),
        ("1 2", "out of place"),
        ("ROUND(1,2,3)", "ROUND"),
        ('NPLEFF("IPE 240",S275)', "S275 is a cell reference"),
        ("(" * 101 + "1" + ")" * 101, "limit of 100 levels"),
        ("SEQUENCE(100000,100000)", "limit of 2,000,000 cells"),
        ("LET(f,LAMBDA(g,g(g)),f(f))", "nested too deeply"),
    ],
)
def test_evaluate_says_why_it_cannot(formula, message):
    with pytest.raises(UserError, match=message):
        evaluate(formula)
