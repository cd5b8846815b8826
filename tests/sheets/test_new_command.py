import openpyxl
import pytest

from corrosteel.basics.errors import UserError
from corrosteel.cli.main import main
from corrosteel.sheets.self_test import WAITING
from corrosteel.sheets.templates import write_template


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def stored(path, name):
    book = openpyxl.load_workbook(path, data_only=True)
    ((page, address),) = book.defined_names[name].destinations
    return book[page][address]


def test_writes_values_that_pass_the_check(capsys):
    assert main(["new", " Member"]) == 0
    assert "member.xlsx" in capsys.readouterr().out
    assert stored("member.xlsx", "verdict").value == "ERROR"
    assert main(["check", "member.xlsx"]) == 0


def test_replaces_a_file_only_when_forced(tmp_path, capsys):
    (mine := tmp_path / "joint.xlsx").write_text("a day's work")
    for name in ("joint.xlsx", "joint"):
        assert main(["new", "connection", name]) == 2
        assert "--force" in capsys.readouterr().err
    assert mine.read_text() == "a day's work"
    assert main(["new", "connection", "joint.xlsx", "--force"]) == 0
    assert stored(mine, "template_name").value == "connection"


def test_a_folder_gets_the_default_name(tmp_path):
    (tmp_path / "jobs").mkdir()
    assert main(["new", "connection", "jobs"]) == 0
    assert [path.name for path in (tmp_path / "jobs").iterdir()] == ["connection.xlsx"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [(["membr"], "Did you mean member"), (["connection", "a.ods"], ".xlsx"), (["connection", "no/a.xlsx"], "folder")],
)
def test_a_bad_request_leaves_nothing(arguments, said, tmp_path, capsys):
    assert main(["new", *arguments]) == 2
    assert said in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_recalc_sets_an_input_by_name(root):
    example = str(root / "workbooks" / "connection-base-plate.xlsx")
    assert main(["recalc", example, "-o", "new.xlsx", "--set", "age=0"]) == 0
    # Hu and Chan, table III.
    assert stored("new.xlsx", "yield_moment").value == pytest.approx(149.36, rel=1e-3)


def test_text_stays_text():
    write_template("connection", "a.xlsx", {"project": "=1+1"})
    assert stored("a.xlsx", "project").value == "=1+1"


@pytest.mark.parametrize(("inputs", "said"), [({"span": 1}, "no input called span"), ({"tp": [1, 2]}, "room for 1")])
def test_an_input_is_never_dropped(inputs, said, tmp_path):
    with pytest.raises(UserError, match=said):
        write_template("connection", "a.xlsx", inputs)
    assert not list(tmp_path.iterdir())


def test_the_self_test_waits_for_a_number(tmp_path):
    assert main(["new", "self-test", str(tmp_path)]) == 0
    verdict = openpyxl.load_workbook(tmp_path / "self-test.xlsx", data_only=True).active["B5"].value
    assert verdict == WAITING
