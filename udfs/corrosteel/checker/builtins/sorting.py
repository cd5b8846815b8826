"""FILTER, SORT and UNIQUE. The engine's own turn blanks into zeros, and its SORTBY leaves a row unsorted."""

from collections import Counter
from collections.abc import Sequence
from functools import cmp_to_key
from typing import Any

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.references import whole_or
from corrosteel.checker.builtins.searching import key_of
from corrosteel.checker.formulas.arrays import flattened, shape, transposed
from corrosteel.checker.formulas.conversions import as_truth, order
from corrosteel.checker.formulas.errors import BAD_VALUE, EMPTY_ARRAY, Failure, NotChecked
from corrosteel.checker.formulas.scope import OMITTED, Omitted, Scope, Value


def _runs_across(grid: Grid, line: Grid) -> bool:
    """Whether `line` has a value for each column of `grid`, rather than for each row."""
    if shape(line) not in ((len(grid), 1), (1, len(grid[0]))):
        raise Failure(BAD_VALUE)
    return shape(line) != (len(grid), 1)


def _turned(grid: Grid, is_across: bool) -> Grid:
    return transposed(grid) if is_across else grid


@builtin("FILTER", "gg|a")
def _filter(scope: Scope, grid: Grid, wanted: Grid, otherwise: Value = OMITTED) -> Value:
    is_across = _runs_across(grid, wanted)
    kept = [row for row, cell in zip(_turned(grid, is_across), flattened(wanted), strict=True) if as_truth(cell)]
    return _turned(kept, is_across) if kept else EMPTY_ARRAY if otherwise is OMITTED else otherwise


def _sorted(rows: Grid, keys: Sequence[tuple[list[Cell], float | Omitted]]) -> Grid:
    """`keys` holds a value for each row, and a direction. Blanks come last either way."""
    places = list(range(len(rows)))
    for cells, direction in reversed(keys):
        if whole_or(direction, 1) not in (1, -1):
            raise Failure(BAD_VALUE)
        if any(isinstance(cell, CellError) for cell in cells):
            raise NotChecked("it sorts by values among which are errors, which is not supported")
        is_mixed = any(isinstance(cell, str | bool) for cell in cells)
        ranks: Sequence[Any] = list(map(cmp_to_key(order), cells)) if is_mixed else cells
        filled = [place for place in places if cells[place] is not None]
        filled.sort(key=ranks.__getitem__, reverse=direction == -1)
        places = filled + [place for place in places if cells[place] is None]
    return [rows[place] for place in places]


@builtin("SORT", "g|iib")
def _sort(
    scope: Scope, grid: Grid, by: float | Omitted = OMITTED, direction: float | Omitted = OMITTED, across: bool = False
) -> Grid:
    rows, place = _turned(grid, across), whole_or(by, 1)
    if not 1 <= place <= len(rows[0]):
        raise Failure(BAD_VALUE)
    return _turned(_sorted(rows, [([row[place - 1] for row in rows], direction)]), across)


@builtin("SORTBY", "gg|igigi")
def _sortby(scope: Scope, grid: Grid, *keys: Any) -> Grid:
    lines, directions = keys[::2], (*keys[1::2], OMITTED)
    is_across, *others = {_runs_across(grid, line) for line in lines}
    if others:
        raise Failure(BAD_VALUE)
    rows = _sorted(_turned(grid, is_across), list(zip(map(flattened, lines), directions, strict=False)))
    return _turned(rows, is_across)


@builtin("UNIQUE", "g|bb")
def _unique(scope: Scope, grid: Grid, across: bool = False, only_once: bool = False) -> Grid | CellError:
    rows = _turned(grid, across)
    keys = [tuple(map(key_of, row)) for row in rows]
    counts, firsts = Counter(keys), dict(zip(reversed(keys), reversed(rows), strict=True))
    kept = [firsts[key] for key, count in counts.items() if count == 1 or not only_once]
    return _turned(kept, across) if kept else EMPTY_ARRAY
