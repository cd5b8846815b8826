"""`recalc` and `eval`. What is written is read back by openpyxl and calamine."""

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from checker.books import SECTION, SHEET, parts_of, rewrite, statuses, stored_values, write_book
from corrosteel.basics.errors import UserError
from corrosteel.checker import check, recalc

CELLS = {"A1": SECTION, "A2": 200, "B1": "=NPLEFF(A1,fy)"}
NAMES = {"fy": "=Sheet1!$A$2", "both": "=Sheet1!$A$1:$A$2", "gamma": "=1.1"}


@pytest.fixture
def output(tmp_path):
    return tmp_path / "out.xlsx"


def test_every_kind_of_value_is_stored(book, output):
    cells = CELLS | {
        "B2": '=" <a> & µ"&CHAR(10)',
        "B3": "=B1>0",
        "B4": "=1/0",
        "B5": "=1/3",
        "B6": '="=1+1"',
        "B7": '=""',
    }
    done = recalc(book(cells, names=NAMES), output)
    expected = {"B1": pytest.approx(560), "B2": " <a> & µ\n", "B3": True, "B4": "#DIV/0!", "B5": 1 / 3, "B6": "=1+1"}
    assert stored_values(output) == {"A1": SECTION, "A2": 200} | expected
    assert (done.recomputed, done.changed, list(done.errors)) == (7, 7, [("Sheet1", "B4")])
    assert check(output).empty


def test_everything_else_is_kept_byte_for_byte(book, output):
    def decorate(workbook, sheet):
        chart = workbook.add_chart({"type": "line"})
        chart.add_series({"values": "=Sheet1!$B$1:$B$2"})
        sheet.insert_chart("D2", chart)
        sheet.add_sparkline("C1", {"range": "A2:B2"})
        sheet.write_comment("A2", "from the mill certificate")
        sheet.write_formula("B2", "=A2*2", workbook.add_format({"bold": True}), 1)

    source = book({"A2": 200, "Other!A1": ("=1+1", 2)}, prepare=decorate)
    before = parts_of(rewrite(source, lambda _: bytes(range(256)), "xl/vbaProject.bin"))
    recalc(source, output)
    assert list(parts_of(output)) == list(before)
    assert parts_of(output) == before | {SHEET: before[SHEET].replace(b"<v>1</v>", b"<v>400</v>")}
    assert parts_of(source) == before


def test_set_by_name_and_by_cell(book, command, output):
    source = book(CELLS | {"A5": 1, "Load case!A1": 1}, names=NAMES)
    settings = ["FY=300", "Load case!C9==1+1", "'Load case'!$A$1=TRUE", "Sheet1!A5=", "Sheet1!C3='007", "Sheet1!D1=5%"]
    assert command("recalc", source, "-o", output, *(f"--set={setting}" for setting in settings))[0] == 0
    assert stored_values(output) == {"A1": SECTION, "A2": 300, "B1": pytest.approx(840), "C3": "007", "D1": 0.05}
    assert stored_values(output, "Load case") == {"A1": True, "C9": "=1+1"}
    assert openpyxl.load_workbook(output)["Load case"]["C9"].data_type == "s"
    assert check(output).empty


def test_set_on_an_empty_sheet(tmp_path, output):
    recalc(write_book(tmp_path / "empty.xlsx", {}), output, {"Sheet1!B3": "_x0041_ \x07", "Sheet1!A1": 2})
    rows = CalamineWorkbook.from_path(output).get_sheet_by_index(0).to_python()
    assert rows == [[2, ""], ["", ""], ["", "_x0041_ \x07"]]


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("fyy=1", "Did you mean fy"),
        ("A2=1", "Sheet!A1"),
        ("Nowhere!A1=1", "not a sheet"),
        ("Sheet1!B1=1", "holds the formula =NPLEFF(A1,fy)"),
        ("both=1", "Name one cell"),
        ("gamma=1", "one fixed cell"),
        ("fy=1,500", "more than one way"),
        ("fy", "NAME=VALUE"),
    ],
)
def test_a_bad_setting_writes_nothing(book, command, output, setting, message):
    code, printed = command("recalc", book(CELLS, names=NAMES), "-o", output, "--set", setting)
    assert (code, output.exists()) == (2, False)
    assert message in printed


@pytest.mark.parametrize("settings", [{"fy": float("nan")}, {"fy": [1]}, {"fy": 200, "Sheet1!A2": 300}])
def test_bad_settings_from_python(book, output, settings):
    with pytest.raises(UserError, match="Cannot set"):
        recalc(book(CELLS, names=NAMES), output, settings)


def test_the_input_is_never_overwritten_nor_given_another_format(book, tmp_path):
    source = book(CELLS, names=NAMES)
    with pytest.raises(UserError, match="input file"):
        recalc(source, source)
    with pytest.raises(UserError, match=r"must end in \.xlsx"):
        recalc(source, tmp_path / "out.xlsm")


def test_a_spill_grows_and_shrinks(book, output, tmp_path):
    recalc(book({"A1": 3, "B1": '~=_xlfn.SEQUENCE(A1,2)&"x"', "D5": 9}), output)
    grown = {"B1": "1x", "C1": "2x", "B2": "3x", "C2": "4x", "B3": "5x", "C3": "6x"}
    assert stored_values(output) == {"A1": 3, "D5": 9} | grown
    assert b'cm="1"' in parts_of(output)[SHEET]
    recalc(output, shrunk := tmp_path / "shrunk.xlsx", {"Sheet1!A1": 1})
    assert stored_values(shrunk) == {"A1": 1, "D5": 9, "B1": "1x", "C1": "2x"}
    assert [openpyxl.load_workbook(path).active["B1"].value.ref for path in (output, shrunk)] == ["B1:C3", "B1:C1"]
    assert check([output, shrunk]).empty


def test_a_value_that_cannot_be_refreshed_is_kept_only_while_its_inputs_stand(book, command, output):
    cells = {"A1": 1, "A2": 2, "B1": ("=A1*2", 2), "C1": ("=MACRO(B1)", 10), "C2": ("=MACRO(A2)", 20)}
    source = book(cells | {"D1": ("=C1+1", 11), "D2": ("=TODAY()", 45000)})
    code, printed = command("recalc", source, "-o", output, "--set", "Sheet1!A1=5")
    assert stored_values(output) == {"A1": 5, "A2": 2, "B1": 10, "C2": 20, "D2": 45000}
    assert code == 1
    assert "2 cells not recomputed, stored value removed" in printed
    assert statuses(check(output)) == dict.fromkeys(["C1", "D1", "C2", "D2"], "not checked")


def test_eval_prints_numbers_tables_and_reasons(command):
    assert command("eval", f'NPLEFF("{SECTION}", 200)/3') == (0, "186.666666666667\n")
    assert command("eval", '={"a",1;"long",TRUE}') == (0, "a     1\nlong  TRUE\n")
    code, printed = command("eval", f'NPLEFF("{SECTION}", 35)')
    assert (code, printed.splitlines()[0]) == (1, "#NUM!")
    assert "fy" in printed
    assert command("eval", "NPLEF(1)")[0] == 2
