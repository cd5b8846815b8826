"""Verifying a member"""

from typing import Any

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.cells.arguments import FY, MY, MZ, SECTION, L, N, V
from corrosteel.cells.declaration import cell_function
from corrosteel.cells.options import ASSESSMENT, OPTIONS
from corrosteel.cells.values import Cell, Table
from corrosteel.design.ec3.checks import Check
from corrosteel.design.loaded import loaded_from
from corrosteel.design.verdict import judge
from corrosteel.design.verification import assess
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import UNIT_SCALES

_ARGUMENTS = (SECTION, FY, L, N, MY, MZ, V, OPTIONS)
_SOURCE = "EN 1993-1-1 6.2 and 6.3 with annex B; EN 1993-1-5; published: Yared chapter 8"
HEADINGS: list[Cell] = ["check", "clause", "action", "resistance", "utilisation"]


@cell_function(
    "The governing utilisation of the member over every Eurocode 3 check. Above 1 it fails.",
    *_ARGUMENTS,
    options=ASSESSMENT,
    source=_SOURCE,
    example='UTIL_COR("IPE 400; lower 1.5","S235",5500,0,88,,,"load=udl")',
)
def util_cor(work: Working, *arguments: Any) -> Floats:
    return assess(work, loaded_from(*arguments), None if work.recording else 0.0).utilisation


@cell_function(
    "PASS, or else QUERY, FAIL or ERROR with the reason. QUERY: it passes as entered, but something left unsaid could"
    " make it fail; the text asks what, and names the option that answers.",
    *_ARGUMENTS,
    returns="text",
    options=ASSESSMENT,
    source=f"UTIL_COR, and the same under each worse reading of what is not stated; {_SOURCE}",
    example='VERDICT_COR("IPE 400; lower 1.5","S235",5500,0,80,,,"load=udl; support=fork")',
)
def verdict_cor(work: Working, *arguments: Any) -> list[str]:
    return judge(work, loaded_from(*arguments)).texts()


def _rows(check: Check, size: int) -> list[list[Cell] | None]:
    scale, name = UNIT_SCALES.get(check.unit, 1.0), f"{check.name} ({check.unit})" if check.unit else check.name
    values = (check.applies, check.action / scale, check.resistance / scale, check.utilisation)
    columns = (np.broadcast_to(column, size).tolist() for column in values)
    return [[name, check.clause, *numbers] if applies else None for applies, *numbers in zip(*columns, strict=True)]


@cell_function(
    "A table of every check of the member: check, clause, action, resistance, utilisation.",
    *_ARGUMENTS,
    returns="table",
    options=ASSESSMENT,
    source=_SOURCE,
    example='CHECK_COR("IPE 400; lower 1.5","S235",5500,0,88,,,"load=udl")',
)
def check_cor(work: Working, *arguments: Any) -> list[Table]:
    loaded = loaded_from(*arguments)
    verification = assess(work, loaded)
    verification.refuse_non_finite(work)
    rows = [_rows(check, work.size) for check in verification.checks]
    tables = [Table(list(row) for row in (HEADINGS, *(check[i] for check in rows)) if row) for i in range(work.size)]
    missing = "the option bearing" if loaded.settings.bearing is None else "V"
    for table, My in zip(tables, loaded.actions.My.tolist(), strict=True):
        names = {row[0] for row in table}
        if "Bearing (kN)" not in names:
            table.append(["Bearing: not checked", f"EN 1993-1-5 6; give {missing}", "", "", ""])
        if My and "Shear (kN)" not in names and "psi" not in loaded.settings.stated:
            table.append(["Shear: not checked", "EN 1993-1-1 6.2.6; give V, psi or a span load", "", "", ""])
    return tables
