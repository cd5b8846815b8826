"""pip is asked for a package in Rust exactly where that has a wheel."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from corrosteel.system.packages import PACKAGES

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DECLARED = {wanted.name: wanted for wanted in map(Requirement, PROJECT["dependencies"])}
IN_RUST = ("ironcalc", "python-calamine", "rustpy-xlsxwriter")
# The first and last Python 3 with a wheel, from the published files of versions 0.9.1, 0.11.0 and 0.8.0.
WHEELS = {
    ("win32", "AMD64"): ((11, 14), (11, 15), (11, 14)),
    ("win32", "ARM64"): (None, (11, 14), (12, 14)),
    ("win32", "x86"): (None, (11, 15), (13, 13)),
    ("darwin", "arm64"): ((11, 15), (11, 15), (11, 15)),
    ("darwin", "x86_64"): ((11, 15), (11, 15), (11, 14)),
    ("linux", "x86_64"): ((11, 15), (11, 15), (11, 15)),
    ("linux", "i686"): ((11, 15), (11, 15), (11, 15)),
    ("linux", "aarch64"): ((11, 14), (11, 15), (11, 14)),
    ("linux", "armv7l"): ((11, 14), (11, 15), (11, 14)),
    ("linux", "ppc64le"): ((11, 14), (11, 15), (11, 14)),
    ("linux", "s390x"): ((11, 14), (11, 15), (11, 14)),
    ("linux", "riscv64"): (None, (11, 15), None),
    ("linux", "loongarch64"): (None, None, None),
    ("freebsd14", "amd64"): (None, None, None),
}


@pytest.mark.parametrize(("system", "machine"), WHEELS)
def test_markers(system, machine):
    platform = {"sys_platform": system, "platform_machine": machine}
    for name, span in zip(IN_RUST, WHEELS[system, machine], strict=True):
        marker = DECLARED[name].marker
        asked = [minor for minor in range(11, 21) if marker.evaluate(platform | {"python_version": f"3.{minor}"})]
        assert asked == (list(range(span[0], span[1] + 1)) if span else []), name


def test_the_extra_asks_for_the_same_versions_everywhere():
    extra = map(Requirement, PROJECT["optional-dependencies"]["full"])
    assert [(wanted.name, wanted.specifier, wanted.marker) for wanted in extra] == [
        (name, DECLARED[name].specifier, None) for name in IN_RUST
    ]


def test_the_doctor_knows_every_dependency():
    known = {package.name: package.lacks_wheels for package in PACKAGES.values()}
    assert known == {name: wanted.marker is not None for name, wanted in DECLARED.items()}
