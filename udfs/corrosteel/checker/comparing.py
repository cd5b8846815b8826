"""Comparing a workbook's recomputed values with stored ones."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from corrosteel.basics.errors import UserError
from corrosteel.cells.values import Cell, CellError
from corrosteel.checker.recomputing import Recomputed
from corrosteel.files.addresses import Position, address_of
from corrosteel.files.workbook import Formula, Sheet, Workbook
from corrosteel.files.xlsx.patching import as_filed

Status = Literal["different", "not checked", "unreadable"]


@dataclass(frozen=True)
class Tolerance:
    """Two numbers are the same if they meet either tolerance."""

    relative: float = 1e-9
    absolute: float = 1e-12

    def __post_init__(self) -> None:
        if not 0 <= self.relative < 1:
            raise UserError(
                f"The relative tolerance is a fraction below 1, such as 0.001; it cannot be {self.relative}."
            )
        if not 0 <= self.absolute < math.inf:
            raise UserError(f"The absolute tolerance must be 0 or a positive number; it cannot be {self.absolute}.")

    def same(self, stored: Cell, recomputed: Cell) -> bool:
        if isinstance(stored, float) and isinstance(recomputed, float):
            return math.isclose(stored, recomputed, rel_tol=self.relative, abs_tol=self.absolute)
        if isinstance(stored, CellError) and isinstance(recomputed, CellError):
            return stored.code == recomputed.code or stored == as_filed(recomputed)
        return type(stored) is type(recomputed) and stored == recomputed


@dataclass(frozen=True)
class Finding:
    """A cell that did not pass, or a file that could not be read."""

    sheet: str
    cell: str
    formula: str
    stored: Cell
    recomputed: Cell
    status: Status
    reason: str


@dataclass
class FileResult:
    path: Path
    same: int = 0
    findings: list[Finding] = field(default_factory=list)

    @classmethod
    def unreadable(cls, path: Path, reason: str) -> "FileResult":
        return cls(path, findings=[Finding("", "", "", None, None, "unreadable", reason)])

    def count(self, status: Status) -> int:
        return sum(finding.status == status for finding in self.findings)

    @property
    def exit_code(self) -> int:
        return 2 if self.count("unreadable") else int(bool(self.findings))


def compare(path: Path, fresh: Recomputed, tolerance: Tolerance, baseline: Workbook | None = None) -> FileResult:
    """Compare with the workbook's own stored values, or with the baseline's."""
    result = FileResult(path)
    earlier = {sheet.name.lower(): sheet for sheet in (baseline or fresh.book).sheets}
    for number, sheet in enumerate(fresh.book.sheets):
        against = earlier.pop(sheet.name.lower(), Sheet(sheet.name))
        values = fresh.sheet_values(number)
        expected = against.stored if baseline is None else against.inputs | against.stored
        for position, formula in _calculated_cells(fresh, sheet, None if baseline is None else against):
            stored, value = expected.get(position), values.get(position)
            status: Status = "not checked"
            if formula and fresh.area_of(formula) is None:
                reason = fresh.reason_for(formula)
            elif formula is None and value is not None:
                status, reason = "different", _difference(stored, value, formula)
            elif tolerance.same(stored, value):
                result.same += value is not None
                continue
            elif stored is None:
                where = "the workbook; recalculate and save it" if baseline is None else "the baseline"
                reason = f"no value is stored in {where}"
            else:
                status, reason = "different", _difference(stored, value, formula)
            text = formula.text if formula else ""
            result.findings.append(Finding(sheet.name, address_of(*position), text, stored, value, status, reason))
    for lost in earlier.values():
        if lost.formulas:
            reason = "the baseline has this sheet, and the workbook does not"
            result.findings.append(Finding(lost.name, "", "", None, None, "different", reason))
    return result


def _calculated_cells(
    fresh: Recomputed, sheet: Sheet, baseline: Sheet | None
) -> Iterator[tuple[Position, Formula | None]]:
    """Every cell that a formula fills now or did fill, in reading order."""
    cells: dict[Position, Formula | None] = {}
    for formula in baseline.formulas if baseline else ():
        cells.update(dict.fromkeys(formula.area.positions()))
    for formula in sheet.formulas:
        cells.update(dict.fromkeys(formula.area.positions(), formula))
        if formula.kind == "spill" and (area := fresh.area_of(formula)):
            cells.update(dict.fromkeys(area.positions(), formula))
    return ((position, cells[position]) for position in sorted(cells))


def _difference(stored: Cell, value: Cell, formula: Formula | None) -> str:
    if formula is None:
        return "the baseline has a formula here, and the workbook does not"
    if value is None:
        return "the result no longer spills this far"
    if isinstance(value, CellError):
        return value.reason
    if isinstance(stored, float) and isinstance(value, float) and stored:
        return f"{100 * (value - stored) / abs(stored):+.3g}%"
    return ""
