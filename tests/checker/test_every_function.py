"""Every worksheet function that the checker computes, against formulon, over generated arguments.

CORROSTEEL_SEED=7 pytest tests/checker/test_every_function.py tries other arguments.
"""

import os
import re
import subprocess
from itertools import product

import pytest

import libreoffice
from checker.books import stored_values, write_book
from checker.generated.cases import SIGNATURES, SINGLES, Cases, literal
from checker.generated.disputed import BY_LIBREOFFICE, DISPUTED, DISPUTES
from checker.generated.opinions import agree, by_checker, by_formulon, write_cases
from checker.generated.typical import TYPICAL
from corrosteel.checker import recompute
from corrosteel.checker.formulas.arrays import as_grid, flattened
from corrosteel.checker.formulas.kinds import Kind
from corrosteel.files.addresses import Area

SEED = os.environ.get("CORROSTEEL_SEED", "0")
TYPICAL_CALLS = 10
DATA = {"A1": 4, "A2": 1, "A3": 3, "A4": 2, "B1": 5, "B2": 7, "B3": 9, "B4": 12}


def compared(folder, cells, formulas):
    """The formulas that the checker vouches for, each with its result and formulon's."""
    path = write_cases(folder / "cases.xlsx", cells, formulas)
    results = zip(formulas, by_checker(path), by_formulon(path), strict=True)
    return [(formula, ours, theirs) for formula, ours, theirs in results if not isinstance(ours, str)]


def disagreements(results):
    return [result for result in results if not agree(*result[1:])]


def test_every_function_has_typical_arguments():
    assert TYPICAL.keys() == SIGNATURES.keys()


@pytest.mark.parametrize("function", sorted(SIGNATURES))
def test_formulon_agrees_with_every_result(tmp_path, function):
    cases = Cases(function, SEED, TYPICAL_CALLS)
    formulas = [case.formula for case in cases.all if (function, case.varied) not in DISPUTED]
    results = compared(tmp_path, cases.cells, formulas)
    assert not disagreements(results)
    # Refusing everything, or answering only with errors, would agree too.
    assert len(results) > len(formulas) / 8
    assert function == "NA" or any(isinstance(ours[0][0], float | str | bool) for _, ours, _ in results)


@pytest.mark.parametrize("symbol", ["+", "-", "*", "/", "^", "&", "=", "<>", "<", ">="])
def test_formulon_agrees_on_operators(tmp_path, symbol):
    kinds = [kind for kind in SINGLES if kind not in (Kind.OMITTED, Kind.LAMBDA)]
    operands = ["Z1" if value is None else f"({literal(value)})" for kind in kinds for value in SINGLES[kind][:2]]
    formulas = [f"{left}{symbol}{right}" for left, right in product(operands, repeat=2)]
    results = compared(tmp_path, {}, formulas)
    assert not disagreements(results)
    assert len(results) > len(formulas) * 0.9


@pytest.mark.parametrize(("formula", "expected"), [dispute[3:] for dispute in DISPUTES])
def test_where_formulon_is_wrong(book, tmp_path, formula, expected):
    assert as_grid(recompute(book(DATA)).evaluate(formula)) == [pytest.approx(row) for row in expected]
    # Once formulon is mended, its entry can go.
    cells = {Area.parse(0, cell)[1:3]: float(value) for cell, value in DATA.items()}
    cells = {(row + 20, column): value for (row, column), value in cells.items()}
    assert disagreements(compared(tmp_path, cells, [shifted(formula)]))


def shifted(formula):
    """With its references twenty rows down, where generated inputs stand."""
    return re.sub(r"\b([AB])(\d)\b", r"\g<1>2\2", formula)


def test_libreoffice_takes_our_side(tmp_path):
    libreoffice.require()
    areas = [Area(0, 10 * n, 1, 10 * n, 1).part(0, 0, len(d[4]), len(d[4][0])) for n, d in enumerate(BY_LIBREOFFICE, 1)]
    formulas = {area.address: f"{{={dispute[3]}}}" for area, dispute in zip(areas, BY_LIBREOFFICE, strict=True)}
    source = write_book(tmp_path / "disputes.xlsx", DATA | formulas)
    command = ["soffice", "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "office", source]
    subprocess.run(command, env=libreoffice.private_environment(tmp_path), check=True, capture_output=True)
    found = [value for cell, value in stored_values(tmp_path / "office" / source.name).items() if cell not in DATA]
    assert found == pytest.approx([cell for dispute in BY_LIBREOFFICE for cell in flattened(dispute[4])])
