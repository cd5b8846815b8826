"""YEARFRAC. The engine's own refuses reversed dates, and miscounts 30-day months at the end of February."""

from datetime import date, timedelta

from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.scope import Scope, Steps, Value, call_once
from corrosteel.files.workbook import DAY_ZERO


def _ends_february(day: date) -> bool:
    return day.month == 2 and (day + timedelta(1)).month == 3


def _days_in_30_day_months(start: date, end: date) -> int:
    """The US (NASD) rule."""
    if _ends_february(start) and end.day == 31:
        raise NotChecked("YEARFRAC counts from the end of February to a 31st, where programs differ by a day")
    first = 30 if _ends_february(start) else min(start.day, 30)
    last = 30 if (end.day == 31 and start.day >= 30) or (_ends_february(start) and _ends_february(end)) else end.day
    return 360 * (end.year - start.year) + 30 * (end.month - start.month) + last - first


@builtin("YEARFRAC", "dd|i")
def _yearfrac(scope: Scope, one: float, other: float, basis: float = 0.0) -> float | Steps[Value]:
    start, end = sorted((one, other))
    if basis:
        return call_once("YEARFRAC", start, end, basis)
    return _days_in_30_day_months(DAY_ZERO + timedelta(start), DAY_ZERO + timedelta(end)) / 360
