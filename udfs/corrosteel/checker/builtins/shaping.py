"""Functions that cut and join arrays. The engine's own turn blanks into zeros, which AVERAGE and MIN then count."""

from collections.abc import Callable, Sequence

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.references import whole_or
from corrosteel.checker.formulas.arrays import as_grid, flattened, in_rows, refuse_oversize, transposed
from corrosteel.checker.formulas.conversions import as_whole
from corrosteel.checker.formulas.errors import BAD_NUMBER, BAD_VALUE, EMPTY_ARRAY, NOT_AVAILABLE, Failure, NotChecked
from corrosteel.checker.formulas.scope import OMITTED, Omitted, Scope, Steps, Value

Count = float | Omitted


def _padded(rows: Grid, width: int, padding: Cell | Omitted = OMITTED) -> Grid:
    refuse_oversize(len(rows) * width)
    return [row + [NOT_AVAILABLE if isinstance(padding, Omitted) else padding] * (width - len(row)) for row in rows]


@builtin("TRANSPOSE", "g")
def _transpose(scope: Scope, grid: Grid) -> Grid:
    return transposed(grid)


def _stacked(scope: Scope, parts: Sequence[Value], turn: Callable[[Grid], Grid]) -> Steps[Grid]:
    """A part that is an error takes its place like any other value."""
    grids = []
    for part in parts:
        grids.append(turn(as_grid((yield from scope.contents(part)))))
    return turn(_padded([row for grid in grids for row in grid], max(len(grid[0]) for grid in grids)))


@builtin("VSTACK", "(a)")
def _vstack(scope: Scope, *parts: Value) -> Steps[Grid]:
    return _stacked(scope, parts, list)


@builtin("HSTACK", "(a)")
def _hstack(scope: Scope, *parts: Value) -> Steps[Grid]:
    return _stacked(scope, parts, transposed)


@builtin("CHOOSEROWS", "g(g)")
def _chooserows(scope: Scope, grid: Grid, *choices: Grid) -> Grid:
    places = [as_whole(cell) for choice in choices for cell in flattened(choice)]
    if not all(1 <= abs(place) <= len(grid) for place in places):
        raise Failure(BAD_VALUE)
    refuse_oversize(len(places) * len(grid[0]))
    return [grid[place - 1 if place > 0 else place] for place in places]


@builtin("CHOOSECOLS", "g(g)")
def _choosecols(scope: Scope, grid: Grid, *choices: Grid) -> Grid:
    return transposed(_chooserows(scope, transposed(grid), *choices))


def _part(grid: Grid, rows: slice, columns: slice) -> Grid:
    part = [row[columns] for row in grid[rows]]
    if not (part and part[0]):
        raise Failure(EMPTY_ARRAY)
    return part


@builtin("TAKE", "gw|w")
def _take(scope: Scope, grid: Grid, rows: Count, columns: Count = OMITTED) -> Grid:
    counts = whole_or(rows, len(grid)), whole_or(columns, len(grid[0]))
    return _part(grid, *(slice(count, None) if count < 0 else slice(count) for count in counts))


@builtin("DROP", "gw|w")
def _drop(scope: Scope, grid: Grid, rows: Count, columns: Count = OMITTED) -> Grid:
    counts = whole_or(rows, 0), whole_or(columns, 0)
    return _part(grid, *(slice(count) if count < 0 else slice(count, None) for count in counts))


@builtin("EXPAND", "gw|wv")
def _expand(scope: Scope, grid: Grid, rows: Count, columns: Count = OMITTED, padding: Cell | Omitted = OMITTED) -> Grid:
    height, width = whole_or(rows, len(grid)), whole_or(columns, len(grid[0]))
    if height < len(grid) or width < len(grid[0]):
        raise Failure(BAD_VALUE)
    return _padded(grid + [[]] * (height - len(grid)), width, padding)


@builtin("TOROW", "g|ib")
def _torow(scope: Scope, grid: Grid, ignore: Count = OMITTED, by_column: bool = False) -> Grid:
    skipped: Sequence[tuple[type, ...]] = (), (type(None),), (CellError,), (type(None), CellError)
    if (option := whole_or(ignore, 0)) not in range(len(skipped)):
        raise Failure(BAD_VALUE)
    cells = flattened(transposed(grid) if by_column else grid)
    return _part([[cell for cell in cells if not isinstance(cell, skipped[option])]], slice(None), slice(None))


@builtin("TOCOL", "g|ib")
def _tocol(scope: Scope, grid: Grid, ignore: Count = OMITTED, by_column: bool = False) -> Grid:
    return transposed(_torow(scope, grid, ignore, by_column))


@builtin("WRAPROWS", "gi|v")
def _wraprows(scope: Scope, line: Grid, count: float, padding: Cell | Omitted = OMITTED) -> Grid:
    cells = flattened(line)
    if min(len(line), len(line[0])) > 1:
        raise Failure(BAD_VALUE)
    if count < 1:
        raise Failure(BAD_NUMBER)
    if count > len(cells):
        raise NotChecked("it wraps fewer values than fill one row or column, where programs differ")
    return _padded(in_rows(cells, int(count)), int(count), padding)


@builtin("WRAPCOLS", "gi|v")
def _wrapcols(scope: Scope, line: Grid, count: float, padding: Cell | Omitted = OMITTED) -> Grid:
    return transposed(_wraprows(scope, line, count, padding))
