"""The options that are typed into the dialog of Report and Assess, and the reading of what those commands print."""

import subprocess
from pathlib import Path

import pytest

from corrosteel.basics.errors import UserError
from corrosteel.cli.main import build_parser
from corrosteel.hosts.excel import commands
from corrosteel.hosts.excel.answers import FLAGS, as_text, combined, parsed

SURVEY = Path(__file__).parents[2] / "workbooks" / "inspection-survey.xlsx"


@pytest.mark.parametrize("command", FLAGS)
def test_every_option_of_the_command_can_be_typed_except_where_it_writes(command):
    (choices,) = (action.choices for action in build_parser()._actions if action.choices)
    options = {flag for action in choices[command]._actions for flag in action.option_strings}
    assert options - set(FLAGS[command]) == {"-h", "--help", "-o", "--output"}
    assert options >= set(FLAGS[command])


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ('--ignore "row 7"', "row 7"),
        ("--ignore “row 7”", "row 7"),
        ("--ignore=it's", "it's"),
        ('--ignore "a\\b\\ & %PATH%"', "a\\b\\ & %PATH%"),
        ('--ignore "6"" pipe"', '6" pipe'),
        ('--ignore="--note"', "--note"),
    ],
)
def test_quotes_work_as_in_windows_and_survive_being_remembered(typed, value):
    answers = combined("", typed, "assess")
    assert answers == parsed(as_text(answers), "assess") == [("--ignore", value)]


@pytest.mark.parametrize(
    "typed",
    ["--output x.csv", "--out=x", "--as table", "--ignore row 7", "--sheet", '--sheet "A', "--sheet " + "x" * 250],
)
def test_anything_else_is_refused(typed):
    with pytest.raises(UserError):
        combined("", typed, "assess")


def test_answers_add_up_until_they_are_cleared():
    earlier = "--ignore A --decimal , --by Ann"
    assert as_text(combined(earlier, "--ignore B --decimal .", "assess")) == '--ignore "A" --decimal "." --ignore "B"'
    assert combined(earlier, "Clear --ignore B", "report") == [("--ignore", "B")]


def test_the_worst_status_leads_and_open_questions_follow(tmp_path):
    outcome = commands.run("assess", SURVEY, tmp_path, [])
    assert (outcome.status, outcome.details[0]) == ("FAIL", "Open questions:")


def test_a_value_that_the_command_rejects_is_told_without_its_usage(tmp_path):
    outcome = commands.run("report", SURVEY, tmp_path, [("--worst", "many")])
    assert (outcome.result, outcome.details) == (None, ["argument --worst: invalid int value: 'many'"])


def test_a_command_that_dies_gives_no_verdict_though_an_earlier_run_left_a_file(tmp_path, monkeypatch):
    (tmp_path / "result.html").touch()
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: subprocess.CompletedProcess([], 0, "PASS.\nWrote x\n", ""))
    outcome = commands.run("report", SURVEY, tmp_path, [])
    assert (outcome.status, outcome.result) == ("ERROR", None)
