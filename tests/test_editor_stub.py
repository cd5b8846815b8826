"""What an editor and a type checker make of a user's script, and of a call of a clause."""

import ast
import inspect
import re
import subprocess
import sys
from pathlib import Path

import jedi
import pytest

import corrosteel
from corrosteel.cells.registry import FUNCTIONS

ROOT = Path(__file__).parents[1]
STUB = Path(corrosteel.__file__).with_suffix(".pyi")
SOUND = """
from typing import assert_type

import numpy as np
import pandas as pd

import corrosteel
from corrosteel import CHECK_COR, EXPLAIN, MBRD_COR, OUTLINE, THICKNESS, VERDICT_COR, WHY

assert_type(corrosteel.__version__, str)
assert_type(MBRD_COR("IPE 240", "S275", np.int64(3000), options={"load": "udl", "gamma_M1": 1.1}), float)
assert_type(MBRD_COR("IPE 240", 275, L=3000, method=None, options=[("load", "udl"), ("gamma_M1", 1.1)]), float)
assert_type(VERDICT_COR("IPE 240", 275, 3000, N=0, My=20), str)
assert_type(THICKNESS([7.1, 7.4, None]), float)
assert_type(WHY(MBRD_COR, "IPE 240", 275, L=3), str)
print(CHECK_COR("IPE 240", 275, 3000, 0, 20)[0], OUTLINE("IPE 240")[0], EXPLAIN("NPLEFF", "IPE 240", fy=275)[0])
print(MBRD_COR(["IPE 240", "IPE 300"], 275, [[3000], [4000]]).shape)
print(MBRD_COR("IPE 240", 275, range(3000, 5000, 1000), options={"psi": np.array([0, 1])}).max())
print(MBRD_COR("IPE 240", 275, pd.Series([3000.0], index=["B1"])).loc["B1"])
"""
IMPORTS = (
    "import corrosteel; import numpy as np; from corrosteel import MBRD_COR;"
    " from corrosteel.design.ec3.buckling_curves import phi; from corrosteel.design.working.keeping import Working"
)
FAULTS = {
    "from corrosteel import MBRD_CORR": 'has no attribute "MBRD_CORR"',
    'MBRD_COR("IPE 240", 275, 3000, option="load=udl")': "call-overload",
    'MBRD_COR(["IPE 240"], 275, length=3000)': "call-overload",
    'MBRD_COR("IPE 240", 275)': "call-overload",
    "MBRD_COR(275, 'IPE 240', 3000)": "call-overload",
    'MBRD_COR("IPE 240", 275, 3000).upper()': '"float" has no attribute "upper"',
    'corrosteel.assess("survey.csv", sheets="Beams")': 'Unexpected keyword argument "sheets"',
    'corrosteel.check("workbooks", tolerance=1e-6)': 'Unexpected keyword argument "tolerance"',
    "phi(Working(), alpha_i=0.34, lambda_y=np.ones(1))": 'Unexpected keyword argument "lambda_y"',
    "phi(Working(), 'b', np.ones(1))": 'incompatible type "str"',
    "phi(0.34, np.ones(1))": 'expected "Working"',
}


def examples_of_the_manual():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    blocks = [block for page in pages for block in re.findall(r"(?ms)^```python\n(.*?)^```", page.read_text("utf-8"))]
    return [block for block in blocks if "from corrosteel import" in block]


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    """mypy's errors, as (script, line, message)."""
    folder = tmp_path_factory.mktemp("scripts")
    faulty = "\n".join([IMPORTS, *FAULTS])
    scripts = {"sound": SOUND, "faulty": faulty} | {
        f"manual{n}": text for n, text in enumerate(examples_of_the_manual())
    }
    for name, text in scripts.items():
        (folder / f"{name}.py").write_text(text, encoding="utf-8")
    # pandas-stubs belongs to the lint extra, and may be absent.
    options = ["--disable-error-code=import-untyped", f"--cache-dir={ROOT / '.mypy_cache' / 'scripts'}"]
    done = subprocess.run([sys.executable, "-m", "mypy", *options, "."], cwd=folder, capture_output=True, text=True)
    assert f"checked {len(scripts)} source files" in done.stdout, done.stdout + done.stderr
    return re.findall(r"(?m)^(.+)\.pyi?:(\d+): error: (.*)", done.stdout)


def test_mypy_accepts_sound_calls_and_the_manual(errors):
    exec(SOUND, {})
    assert len(examples_of_the_manual()) >= 2
    assert [error for error in errors if error[0] != "faulty"] == []


@pytest.mark.parametrize(("line", "fault"), list(enumerate(FAULTS, start=2)))
def test_mypy_reports(errors, line, fault):
    assert any(error[:2] == ("faulty", str(line)) and FAULTS[fault] in error[2] for error in errors), errors


def test_every_signature_is_the_one_that_runs():
    definitions = [node for node in ast.parse(STUB.read_text("utf-8")).body if isinstance(node, ast.FunctionDef)]
    assert {node.name for node in definitions} == set(FUNCTIONS)
    for node in (node for node in definitions if not node.args.vararg):
        running = inspect.signature(getattr(corrosteel, node.name)).parameters.values()
        assert [argument.arg for argument in node.args.args] == [parameter.name for parameter in running]
        defaults = [parameter.default for parameter in running if parameter.default is not parameter.empty]
        assert list(map(ast.literal_eval, node.args.defaults)) == defaults


def test_an_editor_completes_a_function_with_its_arguments_and_help(tmp_path, monkeypatch):
    monkeypatch.setattr(jedi.settings, "cache_directory", str(tmp_path))

    def typing(text):
        return jedi.Script(text, environment=jedi.InterpreterEnvironment())

    (name,) = typing("from corrosteel import MBRD_C").complete()
    assert name.name == "MBRD_COR"
    assert re.search(r"lateral-torsional buckling.* In kNm\.", name.docstring())
    assert re.search(r":param L: Length between the supports.*\(mm\)", name.docstring())
    call = 'from corrosteel import MBRD_COR\nMBRD_COR("IPE 240", '
    single = typing(call).get_signatures()[0]
    assert [parameter.name for parameter in single.params] == ["section", "fy", "L", "method", "options"]
    assert single.to_string().endswith("-> float")
    assert "options=" in [keyword.name for keyword in typing(f"{call}opt").complete()]
