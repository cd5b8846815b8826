"""What the doctor says about packages."""

import re

import pytest
from packaging import markers

from corrosteel.hosts import dependencies
from corrosteel.system.packages import PackageUnusable
from packages.damage import corrosteel_with


def test_every_kind_of_damage_is_found_once(tmp_path):
    faults = {"numpy": "value", "ironcalc": "dll", "python_calamine": "missing", "rustpy_xlsxwriter": "crash"}
    outcome = corrosteel_with(tmp_path, faults | {"packaging": "syntax"})("doctor")
    assert (outcome.returncode, outcome.stderr) == (1, "")
    found = dict(re.findall(r"PROBLEM The package (\S+) (.*)", outcome.stdout))
    assert found.keys() == {"numpy", "ironcalc", "python-calamine", "rustpy-xlsxwriter", "packaging"}
    assert "exit status 139" in found["rustpy-xlsxwriter"]
    assert "DLL load failed" in found["ironcalc"] and "check, recalc, report" in found["ironcalc"]
    assert found["python-calamine"].startswith("is not installed")
    assert "Not examined until numpy" in outcome.stdout


def test_a_version_outside_the_pin(tmp_path, monkeypatch):
    (tmp_path / "xlwings-0.37.9.dist-info").mkdir()
    (tmp_path / "xlwings-0.37.9.dist-info/METADATA").write_text("Name: xlwings\nVersion: 0.37.9\n")
    monkeypatch.syspath_prepend(tmp_path)
    (finding,) = dependencies.examine({})
    assert finding.verdict == "PROBLEM" and "xlwings is version 0.37.9" in finding.text
    assert finding.remedy.endswith('"xlwings==0.37.8"')


@pytest.mark.parametrize(
    ("module", "verdict", "lost"), [("ironcalc", "PROBLEM", "Report button"), ("rustpy_xlsxwriter", "note", "speed")]
)
def test_a_package_that_has_no_wheel_here(monkeypatch, module, verdict, lost):
    future = markers.default_environment() | {"python_version": "3.30"}
    monkeypatch.setattr(markers, "default_environment", lambda: future)
    (finding,) = dependencies.examine({module: PackageUnusable(module, None)})
    assert finding.verdict == verdict
    assert "no wheel" in finding.text and lost in finding.text
    assert "3.11 to 3.14" in finding.remedy
