"""`corrosteel assess`: what it prints, what it writes, and its exit code."""

import csv
import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from corrosteel.cli import progress
from corrosteel.cli.main import main
from corrosteel.inspection.writing import workbook
from inspection.tables import (
    BEAM,
    SURVEY,
    assert_is_survey,
    assessed,
    survey_rows,
    text_file,
    utilisations,
    workbook_file,
)

ROWS = survey_rows()
FAULTY = [*ROWS, ["X1", "IPE 245", *ROWS[1][2:]]]
RESULTS = ["class", "utilisation", "governing", "remaining_pct", "life_years", "status", "message"]
FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1+1", "{=1+1}", '=HYPERLINK("a")']


def run(*arguments):
    return main(["assess", *map(str, arguments)])


def values(sheet):
    return [list(row) for row in sheet.iter_rows(values_only=True)]


@pytest.mark.parametrize(
    ("rows", "code"), [([ROWS[0], *ROWS[5:7]], 0), (ROWS[:3], 1), (ROWS, 1), (FAULTY, 2), (ROWS[1:], 2)]
)
def test_exit_codes(tmp_path, rows, code):
    assert run(text_file(tmp_path, rows)) == code


def test_the_terminal_tells_the_columns_the_counts_and_the_worst(tmp_path, capsys):
    run(text_file(tmp_path, FAULTY), "-o", tmp_path / "out.xlsx")
    printed = capsys.readouterr().out
    assert "length (mm)" in printed and 'Ignored: "remark".' in printed
    assert "8 rows: 2 PASS, 4 QUERY, 1 FAIL, 1 ERROR" in printed
    assert "B1: How are the corroded ends supported?" in printed.split("Open questions:")[1]
    assert printed.split("governing\n")[1].split()[:2] == ["B3", "FAIL"]
    assert 'row 9, X1: section: "IPE 245"' in printed


def test_a_dash_prints_csv_and_nothing_else(tmp_path, capsys):
    run(text_file(tmp_path, ROWS), "-o", "-")
    out, err = capsys.readouterr()
    headings, *rows = csv.reader(io.StringIO(out))
    assert headings == ROWS[0] + RESULTS
    assert [row[:15] for row in rows] == ROWS[1:]
    assert [float(row[16]) for row in rows] == pytest.approx(utilisations())
    assert "7 rows" in err


def test_the_workbook(tmp_path):
    run(text_file(tmp_path, FAULTY), "-o", tmp_path / "out.xlsx")
    summary, members, columns = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert "1 FAIL, 1 ERROR, 4 QUERY, 2 PASS" in summary["A2"].value
    listed = values(summary)[5:]
    assert [row[0] for row in listed[:2]] == ["B3", "X1"]
    ratios = dict(zip(SURVEY, utilisations(), strict=True))
    queried, passed = ([ratios[name] for name in names] for names in (("B1", "B2", "B4", "G1"), ("C1", "C2")))
    assert [row[3] for row in listed[2:]] == pytest.approx(sorted(queried)[::-1] + sorted(passed)[::-1])
    assert (summary.freeze_panes, summary.auto_filter.ref) == ("B6", "A5:I13")
    assert (members.freeze_panes, members.auto_filter.ref) == ("B2", "A1:V9")
    for sheet in (summary, members):
        coloured = {rule.text for area in sheet.conditional_formatting for rule in area.rules}
        assert coloured == {"PASS", "QUERY", "FAIL", "ERROR"}
    assert values(members)[0] == ROWS[0] + RESULTS
    assert values(members)[1][:5] == ["B1", "UB 305x165x40", "S275", 3000, 7.15]
    assert ["O", "remark", "ignored"] in [row[:3] for row in values(columns)]


def test_a_long_summary_keeps_every_failure_and_says_where_it_stops(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "PASSES_LISTED", 2)
    run(text_file(tmp_path, FAULTY), "-o", tmp_path / "out.xlsx")
    summary = openpyxl.load_workbook(tmp_path / "out.xlsx")["Summary"]
    assert [row[2] for row in values(summary)[5:]] == ["FAIL", "ERROR", "QUERY", "QUERY", "PASS", "PASS"]
    assert "Only the worst 2 queries are" in summary["A2"].value


def test_users_text_never_becomes_a_formula(tmp_path):
    rows = [[*BEAM, "=2+2"], *([text, *list(BEAM.values())[1:4], "-50", "udl", text] for text in FORMULAS)]
    source = text_file(tmp_path, rows)
    run(source, "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)
    assert [row[6] for row in values(book["Members"])] == ["=2+2", *(text.strip() for text in FORMULAS)]
    run(source, "-o", tmp_path / "out.csv")
    written = list(csv.reader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8-sig"))))
    assert {cell for row in written for cell in row if cell.strip().startswith(tuple("=+-@"))} == {"-50"}


def test_own_columns_are_kept_whatever_they_hold(tmp_path):
    day = datetime.datetime(2024, 5, 7)
    rows = [
        [*BEAM, "status", "note", "note", "seen"],
        [*BEAM.values(), "painted", day, "a", day],
        [*BEAM.values(), "", 2.5],
    ]
    run(workbook_file(tmp_path, rows), "-o", tmp_path / "out.xlsx")
    headings, first, second = values(openpyxl.load_workbook(tmp_path / "out.xlsx")["Members"])
    assert [heading.strip() for heading in headings[6:]] == ["status (input)", "note", "note", "seen", *RESULTS]
    assert first[6:10] == ["painted", "2024-05-07", "a", day] and second[7] == 2.5


@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
def test_its_own_output_can_be_assessed_again(tmp_path, suffix):
    first, second = tmp_path / f"first{suffix}", tmp_path / f"second{suffix}"
    run(text_file(tmp_path, ROWS), "-o", first)
    run(first, "-o", second)
    again = assessed(second)
    assert_is_survey(again)
    assert [column.heading for column in again.table.columns] == ROWS[0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "table.csv"], "never overwritten"),
        (["-o", "out.ods"], ".xlsx or .csv"),
        (["-o", "missing/out.xlsx"], "does not exist"),
        (["--column", "remark"], "HEADING=NAME"),
    ],
)
def test_bad_arguments_change_nothing(tmp_path, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(tmp_path)
    source = text_file(tmp_path, ROWS)
    before = source.read_bytes()
    assert run(source, *arguments) == 2
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [source] and source.read_bytes() == before


def test_reading_options_reach_the_reader(tmp_path):
    cells = BEAM | {"tf_tpo": "8,125", "tw": "7"}
    source = text_file(tmp_path, [cells, cells.values()])
    assert run(source) == 2
    assert run(source, "--column", "tf_tpo=tf_top", "--ignore", "tw", "--decimal", ",") == 0


def test_progress_is_shown_once_a_run_is_long(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_LOG_EVERY", 0.0)
    run(text_file(tmp_path, ROWS))
    assert "Assessing: 7 of 7 rows" in capsys.readouterr().err


def test_the_workbook_is_well_formed_when_its_last_message_is_long(tmp_path):
    table, output = text_file(tmp_path, [ROWS[0], FAULTY[-1]]), tmp_path / "out.xlsx"
    assert main(["assess", str(table), "-o", str(output)]) == 2
    assert main(["check", str(output)]) == 0


@pytest.mark.parametrize("count", [1, 3])
def test_the_last_row_of_the_summary_fits_its_message_and_is_written_once(tmp_path, count):
    run(text_file(tmp_path, [list(BEAM)[:5], *[list(BEAM.values())[:5]] * count]), "-o", tmp_path / "out.xlsx")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Summary"].row_dimensions[5 + count].height >= 30
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        for sheet in (1, 2, 3):
            xml = archive.read(f"xl/worksheets/sheet{sheet}.xml")
            numbers = list(map(int, re.findall(rb'<row r="(\d+)"', xml)))
            assert numbers == sorted(set(numbers)) != []
