"""References that run to the edge of the sheet, as the add-in hands them to our functions: see Arguments.bas."""

from corrosteel.checker.formulas.scope import Scope, Steps, Value
from corrosteel.files.addresses import Area
from corrosteel.files.limits import MAX_COLUMNS, MAX_ROWS


def _runs_down(area: Area) -> bool:
    return area.bottom == MAX_ROWS and area.height > 1


def _runs_across(area: Area) -> bool:
    return area.right == MAX_COLUMNS and area.width > 1


def cut_to_used(scope: Scope, arguments: list[Value]) -> Steps[list[Value]]:
    """They all end at the last row or column that is filled in any of them. Two are kept: one would be repeated."""
    bottom = right = 0
    for area in arguments:
        if isinstance(area, Area) and (_runs_down(area) or _runs_across(area)):
            yield from scope.wait_for(area)
            filled = [(area.top + 1, area.left + 1), *(position for position, _ in scope.store.contents(area))]
            bottom = max(bottom, *(row for row, _ in filled)) if _runs_down(area) else bottom
            right = max(right, *(column for _, column in filled)) if _runs_across(area) else right

    def cut(area: Area) -> Area:
        area = area._replace(bottom=bottom) if _runs_down(area) else area
        return area._replace(right=right) if _runs_across(area) else area

    return [cut(value) if isinstance(value, Area) else value for value in arguments] if bottom or right else arguments
