"""Spreading the ranges of many calls into the rows of one batch, and gathering the results."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from corrosteel.basics.errors import MALFORMED
from corrosteel.cells.batch import run_batch
from corrosteel.cells.columns import too_many_arguments
from corrosteel.cells.declaration import CellFunction
from corrosteel.cells.ranges import unpacked
from corrosteel.cells.values import Cell, CellError, Grid


class _Call(NamedTuple):
    """The arguments of each result of one call. `shape` is None for a single result."""

    rows: list[Sequence[Any]]
    shape: tuple[int, int] | None


def _share_no_key(grid: Grid) -> bool:
    """Such options are meant for one member together, and each alone may pass where all of them fail."""
    texts = [cell for row in grid for cell in row if isinstance(cell, str) and "=" in cell]
    keys = [key.lower() for text in texts for key in re.findall(r"(\w+)\s*=", text)]
    return len(texts) > 1 and len(set(keys)) == len(keys)


def _spread(function: CellFunction, arguments: Sequence[Cell | Grid]) -> _Call | CellError:
    missing = len(function.arguments) - len(arguments)
    if missing < 0:
        return too_many_arguments(function)
    values = [*map(unpacked, function.arguments, arguments), *[None] * missing]
    if list not in map(type, values):
        return _Call([values], None)
    grids = {function.arguments[place].name: value for place, value in enumerate(values) if isinstance(value, list)}
    if function.returns == "table":
        return CellError(MALFORMED, f"{next(iter(grids))}: {function.name} gives a table, so it takes single values.")
    if function.returns == "text" and list(grids) == ["options"] and _share_no_key(grids["options"]):
        return CellError(
            MALFORMED, "options: each cell would get a verdict of its own. Join them in one text, with semicolons."
        )
    height, width = max(map(len, grids.values())), max(len(grid[0]) for grid in grids.values())
    for name, grid in grids.items():
        if len(grid) not in (1, height) or len(grid[0]) not in (1, width):
            return CellError(
                MALFORMED,
                f"{name}: its range is {len(grid)} by {len(grid[0])} cells, but the others make {height} by {width}."
                " Give ranges of one size.",
            )
    columns = [
        [cell for row in value * (height // len(value)) for cell in row * (width // len(row))]
        if isinstance(value, list)
        else [value] * (height * width)
        for value in values
    ]
    return _Call(list(zip(*columns, strict=True)), (height, width))


def call_function(function: CellFunction, calls: Sequence[Sequence[Cell | Grid]]) -> list[Cell | Grid]:
    if function.passes_arguments_on:
        most = len(function.arguments)
        return [function.kernel(*given) if len(given) <= most else too_many_arguments(function) for given in calls]
    spread = [_spread(function, arguments) for arguments in calls]
    rows = [row for call in spread if isinstance(call, _Call) for row in call.rows]
    columns = rows[0] if len(rows) == 1 else [list(column) for column in zip(*rows, strict=True)]
    values, errors = run_batch(function, columns, len(rows))
    cells = iter([errors.get(row, value) for row, value in enumerate(values.tolist())])
    results: list[Cell | Grid] = []
    for call in spread:
        if isinstance(call, CellError):
            results.append(call)
        elif call.shape is None:
            results.append(next(cells))
        else:
            results.append([[next(cells) for _ in range(call.shape[1])] for _ in range(call.shape[0])])
    return results
