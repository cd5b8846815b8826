"""Each command opens its input once, so that every part of its answer is about the same bytes."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from checker.books import SECTION, write_book
from inspection.tables import BEAM, text_file, workbook_file

ROOT = Path(__file__).parents[2]
SAMPLES = (
    "tests/data/format-1/csm-stocky-column.xlsx",
    "tests/data/format-1/inspection-survey.xlsx",
    "tests/reports/samples/formula.ods",
    "tests/reports/samples/formula.xls",
)
COMMANDS = [
    *(f"assess {name}" for name in ("table.csv", "table.xlsx", "formula.ods", "formula.xls")),
    *(f"report {name} -o out.html" for name in ("table.csv", "table.xlsx", "formula.ods", "formula.xls")),
    "report uncalculated.xlsx -o out.html",
    "report csm-stocky-column.xlsx -o out.html",
    "check beam.xlsx",
    "recalc beam.xlsx -o out.xlsx --set Sheet1!A1=30%",
    "new inspection new.xlsx --from inspection-survey.xlsx",
]
# An audit hook sees every way in which Python opens a file. It cannot be removed, so it gets a process of its own.
COUNTING = """
import collections, json, pathlib, sys
from corrosteel.cli.main import main

opened, outcomes = collections.Counter(), {}
sys.addaudithook(lambda event, details: event == "open" and opened.update([pathlib.Path(str(details[0])).name]))
for command in sys.argv[1:]:
    opened.clear()
    words = command.split()
    outcomes[command] = main(words), opened[words[-1] if "--from" in words else words[1]]
print(json.dumps(outcomes))
"""


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("once")
    for sample in SAMPLES:
        shutil.copy(ROOT / sample, folder)
    text_file(folder, [BEAM, BEAM.values()])
    workbook_file(folder, [BEAM, (BEAM | {"length": "=2*1500"}).values()]).rename(folder / "uncalculated.xlsx")
    workbook_file(folder, [BEAM, BEAM.values()])
    write_book(folder / "beam.xlsx", {"A1": 200, "B1": (f'=NPLEFF("{SECTION}",200)', 560)})
    run = subprocess.run([sys.executable, "-c", COUNTING, *COMMANDS], cwd=folder, capture_output=True, check=True)
    return json.loads(run.stdout.splitlines()[-1])


def test_each_command_opens_its_input_once(outcomes):
    assert {command: count for command, (_, count) in outcomes.items()} == dict.fromkeys(COMMANDS, 1)


def test_each_command_got_as_far_as_a_result(outcomes):
    # A table whose formulas cannot be recomputed gets a report, but no verdict.
    refused = {command for command, (code, _) in outcomes.items() if code == 2}
    assert refused == {"report formula.ods -o out.html", "report formula.xls -o out.html"}
