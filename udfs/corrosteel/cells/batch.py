"""Running a cell function over a batch of rows. One cell is a batch of one."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Ints, Texts
from corrosteel.basics.errors import MALFORMED, OUT_OF_RANGE
from corrosteel.basics.notices import Refusal
from corrosteel.cells.arguments import METHOD, SECTION
from corrosteel.cells.columns import Column, Rows, taken
from corrosteel.cells.declaration import CellFunction
from corrosteel.cells.options import OPTIONS
from corrosteel.cells.remembering import MEMORY
from corrosteel.cells.values import CellError
from corrosteel.design.annexes import record_choices, under_annex
from corrosteel.design.as_new import no_better_than_new
from corrosteel.design.settings import Settings
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import UNIT_SCALES
from corrosteel.mechanics.members import build_members
from corrosteel.system.memory import without_cycle_collection

_DEFAULTS = Settings()
_NO_NUMBER = CellError(OUT_OF_RANGE, "these values are too extreme for the method to give a number. Check their units.")


class Results(NamedTuple):
    """`values` is a float array for numbers and an object array otherwise, with NaN or None where `errors` has one."""

    values: Floats | Texts
    errors: dict[int, CellError]


def _settings(work: Working, function: CellFunction, options: dict[str, Any], method: str | None) -> Settings:
    given = {key: value for key, value in options.items() if value is not None}
    work.refuse(
        method is not None and given.get("method", method) != method,
        "options",
        "its method contradicts the method argument. Give one of them.",
        code=MALFORMED,
    )
    takes_method = METHOD in function.arguments if given else False
    unused = [key for key in given if key not in function.options and not (key == "method" and takes_method)]
    work.remark(bool(unused), f"{function.name} does not use these options: {', '.join(unused)}.")
    if method:
        given["method"] = method
    used = {key: given[key] for key in given if key not in unused}
    settings = under_annex(replace(_DEFAULTS, **used, stated=frozenset(used))) if used else _DEFAULTS
    if work.listening and "annex" in function.options:
        record_choices(work, settings, function.options)
    return settings


def _run_group(work: Working, function: CellFunction, batch: Rows, rows: Ints) -> Any:
    """A kernel gets `section` as Members, and `method` and `options` together as Settings in last place."""
    values: list[Any] = []
    method, has_settings = None, False
    for argument in function.arguments:
        if argument is OPTIONS or argument is METHOD:
            has_settings = True
            method = taken(batch.arguments["method"], rows) if argument is METHOD else method
        else:
            value = taken(batch.arguments[argument.name], rows)
            values.append(build_members(work, value) if argument is SECTION else value)
    if has_settings:
        options = {key: taken(column, rows) for key, column in batch.options.items()}
        values.append(_settings(work, function, options, method))
    if function.held_to_new and not values[-1].published:
        members, *rest = values
        return no_better_than_new(
            work, members, lambda *first: function.kernel(*first, *rest), function.held_to_new, function.unit
        )
    return function.kernel(work, *values)


def _recalled(key: Hashable, row: int, values: Floats | Texts, errors: dict[int, CellError]) -> bool:
    known = MEMORY.recall(key)
    if known is not None:
        (errors if isinstance(known, CellError) else values)[row] = known
    return known is not None


@without_cycle_collection()
def run_batch(function: CellFunction, columns: Sequence[Column], size: int, work: Working | None = None) -> Results:
    """A refused row spoils only itself. `work` receives the steps of a batch of one."""
    batch = Rows(function, columns, size)
    numeric = function.returns == "number"
    values, errors = np.full(size, np.nan) if numeric else np.full(size, None), batch.errors
    keys = [] if work else MEMORY.keys(function, batch)
    for rows in list(batch.groups()):
        if keys:
            rows = rows[[not _recalled(keys[row], row, values, errors) for row in rows.tolist()]]
        new_rows = rows.tolist() if keys else []
        while rows.size:
            try:
                # Kernels compute both sides of a choice, and only the side that is kept need be finite.
                with np.errstate(all="ignore"):
                    computed = _run_group(work or Working(rows.size), function, batch, rows)
            except Refusal as refusal:
                errors.update({int(rows[i]): CellError(refusal.code, why) for i, why in refusal.reasons.items()})
                rows = np.delete(rows, list(refusal.reasons))
                continue
            if numeric:
                computed = computed / UNIT_SCALES.get(function.unit, 1.0) + np.zeros(rows.size)
                finite = np.isfinite(computed)
                values[rows] = np.where(finite, computed, np.nan)
                errors.update(dict.fromkeys(rows[~finite].tolist(), _NO_NUMBER))
            else:
                for row, value in zip(rows.tolist(), computed, strict=True):
                    values[row] = value
            break
        for row in new_rows:
            MEMORY.keep(keys[row], errors.get(row, values[row]))
    return Results(values, errors)
