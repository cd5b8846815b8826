"""Time what Excel would ask of the add-in, through xlwings' real DLL and COM under Wine: a release against today.

    python -m benchmarks.excel [--before REVISION] [--turns 3] [--keep FOLDER]

Each version is installed from its own wheel, with its own templates. An edit replays the calls of every formula that
depends on the edited cell, as Excel would. No turn repeats a value, so a remembered result helps only as it would in
use. Excel's own time, and that of the VBA, are not included.
"""

import argparse
import json
import random
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from openpyxl.utils import get_column_letter
from tools.windows.environment import build_wheel, install
from tools.windows.machine import CHECKOUT, running

from corrosteel.cells.values import CellError
from corrosteel.checker import recompute
from corrosteel.checker.settings import Setting, input_cell
from corrosteel.checker.staleness import stale_formulas
from corrosteel.files.limits import MAX_ROWS
from corrosteel.geometry.shapes import catalogue
from corrosteel.hosts.excel.values import ERROR_NUMBERS
from corrosteel.sheets.inspection.columns import INPUTS

FIRST_RELEASE = "413a776"
ROWS, FIRST_ROW = 200, 9
Calls = list[tuple[str, list[Any]]]
# What is timed, and the calls that it makes. A step with no name only prepares the next.
Step = tuple[str, Calls]


def calls_after(path: Path, inputs: dict[str, Setting], edited: str | None = None) -> Calls:
    fresh = recompute(path, inputs)
    book = fresh.book
    dirty = stale_formulas(book, book.formulas(), [input_cell(book, edited)]) if edited else book.formulas()
    cells = {(book.sheets[formula.area.sheet].name, formula.cell) for formula in dirty}
    return [(call.function, call.arguments) for call in fresh.calls if (call.sheet, call.cell) in cells]


def member_edits(source: Path, turn: int) -> Iterator[Step]:
    path = source / "workbooks" / "member-measured-beam.xlsx"
    edits: dict[str, tuple[str, Setting]] = {
        "the section": ("section", ("UB 305x165x46", "UB 305x165x54", "UB 356x171x45", "UB 356x171x51")[turn % 4]),
        "a reading": ("tf_top", 7.0 - 0.1 * turn),
        "the length": ("L", 2900.0 - 50 * turn),
        "the moment": ("My_Ed", 41.0 - turn),
        "an option": ("gamma_M1", 1.05 + 0.01 * turn),
    }
    inputs: dict[str, Setting] = {"tw_lower": 3.1 + 0.01 * turn}
    yield "", calls_after(path, inputs)
    for what, (name, value) in edits.items():
        inputs[name] = value
        yield f"member: {what}", calls_after(path, inputs, name)


def survey_row(draw: random.Random, number: int) -> dict[str, Setting]:
    """Gauged beams and, one in four, columns with a pattern. Each has its remaining life."""
    is_beam = number % 4 > 0
    shape = draw.choice(
        [s for s in catalogue().values() if s.name.startswith("IPE" if is_beam else "HEA") and s.h > 230]
    )
    row: dict[str, Setting] = {
        "id": f"M{number}",
        "section": shape.name,
        "grade": draw.choice(("S235", "S275", "S355")),
        "length": round(draw.uniform(8, 14) * shape.h, -1),
        "environment": draw.choice(("urban", "marine", "C4")),
        "age": float(draw.randint(20, 60)),
    }
    squash = 235 * (2 * shape.b * shape.tf + shape.h * shape.tw) / 1e3
    if not is_beam:
        return row | {"pattern": "uniform", "amount": round(draw.uniform(0.3, 1), 2), "N": round(0.3 * squash, 1)}
    plates = {"tf_top": shape.tf, "tf_bottom": shape.tf, "tw_upper": shape.tw, "tw_lower": shape.tw}
    row |= {plate: round(size * draw.uniform(0.7, 0.98), 2) for plate, size in plates.items()}
    return row | {"My": round(squash * shape.h / 1e3 * draw.uniform(0.08, 0.16), 1), "load": "udl"}


def survey_steps(source: Path, turn: int) -> Iterator[Step]:
    path, draw = source / "templates" / "inspection.xlsx", random.Random(turn)
    letters = {column.name: get_column_letter(place) for place, column in enumerate(INPUTS, start=1)}
    inputs = {
        f"Members!{letters[name]}{FIRST_ROW + number}": value
        for number in range(ROWS)
        for name, value in survey_row(draw, number).items()
    }
    yield f"inspection: {ROWS} rows", calls_after(path, inputs)
    edited = f"Members!{letters['age']}{FIRST_ROW + 1}"
    yield "inspection: one cell of those", calls_after(path, inputs | {edited: 61.0}, edited)


def steps_of(source: Path, turn: int) -> list[Step]:
    steps = [*member_edits(source, turn), *survey_steps(source, turn)]
    # A release that rebuilds a template does so at the first press of each button.
    steps.append(("a template's button", [("template_file", [("member", "inspection", "csm")[turn % 3]])]))
    if turn == 0:
        is_cut = (source / "addin" / "excel" / "Arguments.bas").exists()
        column = [[200.0 + row] for row in range(ROWS)] + [[None]] * (0 if is_cut else MAX_ROWS - ROWS)
        steps.append((f"a whole column with {ROWS} values", [("NPLEFF", ["IPE 240", column])]))
    return steps


def as_json(error: CellError) -> dict[str, int]:
    return {"error": ERROR_NUMBERS[error.code]}


def show(timings: dict[str, list[list[list[float]]]]) -> None:
    """Each step has, for each turn, the calls and seconds of each version."""
    print("| | calls before | calls now | before | now | times faster |\n|---|---|---|---|---|---|")
    for name, turns in timings.items():
        calls, seconds = ([statistics.median(turn[side][part] for turn in turns) for side in (0, 1)] for part in (0, 1))
        ratio = statistics.median(before[1] / now[1] for before, now in turns)
        times = " | ".join(f"{1000 * each:,.0f} ms" for each in seconds)
        print(f"| {name} | {calls[0]:,.0f} | {calls[1]:,.0f} | {times} | {ratio:,.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--before", default=FIRST_RELEASE, metavar="REVISION")
    parser.add_argument("--turns", type=int, default=3, choices=(1, 2, 3))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep Wine's prefix here, for the next run")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name, running(arguments.keep) as machine:
        folder = Path(name)
        (released := folder / "released").mkdir()
        archive = subprocess.check_output(["git", "archive", arguments.before], cwd=CHECKOUT)
        subprocess.run(["tar", "-x", "-C", released], input=archive, check=True)
        plans = []
        for label, source in (("before", released), ("now", CHECKOUT)):
            environment = install(machine, build_wheel(source, folder / label), label)
            steps = [step for turn in range(arguments.turns) for step in steps_of(source, turn)]
            plans.append({"addin": machine.spelled(environment.build_addin()), "steps": steps})
        (folder / "plans.json").write_text(json.dumps(plans, default=as_json))
        environment.script(Path(__file__).with_name("excel_replay.py"), folder / "plans.json", folder / "times.json")
        show(json.loads((folder / "times.json").read_text()))


if __name__ == "__main__":
    main()
