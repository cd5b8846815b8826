"""LET, LAMBDA, and the functions that take a LAMBDA."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.references import as_table, cut
from corrosteel.checker.formulas.arrays import as_grid, broadcast, flattened, in_rows, refuse_oversize, shape, simplest
from corrosteel.checker.formulas.conversions import as_whole
from corrosteel.checker.formulas.errors import BAD_VALUE, EMPTY_ARRAY, Failure, NotChecked
from corrosteel.checker.formulas.scope import OMITTED, Lambda, Scope, Steps, Value, wrong_argument_count
from corrosteel.checker.formulas.syntax import Constant, Name, Node, TableReference

MAX_LAMBDA_CALLS = 200_000  # in one cell, so that a runaway recursion ends


def variable_key(name: str) -> str:
    return name.lower().removeprefix("_xlpm.").removeprefix("_xlop.")


def _variable(node: Node) -> str:
    if isinstance(node, TableReference) and not node.table and len(node.columns) == 1:
        return variable_key(node.columns[0])  # an optional parameter, [x]
    if not isinstance(node, Name):
        raise NotChecked("LET or LAMBDA has something other than a name where it needs one")
    return variable_key(node.name)


@builtin("LET", "ee(e)")
def _let(scope: Scope, *nodes: Node) -> Steps[Value]:
    if len(nodes) % 2 == 0:
        raise wrong_argument_count("LET")
    for name, node in zip(nodes[::2], nodes[1::2], strict=False):
        if node == Constant(None):
            raise NotChecked("LET gives a name no value")
        value = yield from scope.for_arrays().evaluate(node)
        scope = replace(scope, variables={**scope.variables, _variable(name): value})
    return (yield from scope.evaluate(nodes[-1]))


@builtin("LAMBDA", "(e)")
def _lambda(scope: Scope, *nodes: Node) -> Lambda:
    return Lambda(tuple(map(_variable, nodes[:-1])), nodes[-1], scope.variables, scope.within)


@builtin("ISOMITTED", "p")
def _isomitted(scope: Scope, value: Value) -> bool:
    return value is OMITTED


def invoke(scope: Scope, function: Value, arguments: Sequence[Value]) -> Steps[Value]:
    if not isinstance(function, Lambda) or len(arguments) > len(function.parameters):
        return function if isinstance(function, CellError) else BAD_VALUE
    scope.shared[Lambda] = scope.shared.get(Lambda, 0) + 1
    if scope.shared[Lambda] > MAX_LAMBDA_CALLS:
        raise NotChecked(f"it calls a LAMBDA more often than the limit of {MAX_LAMBDA_CALLS:,} times")
    given = {name: arguments[at] if at < len(arguments) else OMITTED for at, name in enumerate(function.parameters)}
    variables = {**function.variables, **given}
    inner = replace(scope, takes_arrays=True, variables=variables, within=function.within)
    return (yield from inner.evaluate(function.body))


def _one_cell(value: Cell | Grid) -> Cell:
    cell = simplest(as_grid(value))
    if isinstance(cell, list):
        raise Failure(EMPTY_ARRAY)
    return cell


def _each(scope: Scope, function: Value, calls: Iterable[Sequence[Value]], width: int) -> Steps[Grid]:
    cells = []
    for arguments in calls:
        cells.append(_one_cell((yield from scope.contents((yield from invoke(scope, function, arguments))))))
    return in_rows(cells, width)


@builtin("MAP", "a(a)")
def _map(scope: Scope, *arguments: Value) -> Steps[Grid]:
    if not isinstance(arguments[-1], Lambda):
        raise NotChecked("the last argument of MAP is not a LAMBDA")
    arrays = []
    for argument in arguments[:-1]:
        arrays.append((yield from scope.contents(argument)))
    width, elements = broadcast(arrays)
    return (yield from _each(scope, arguments[-1], elements, width))


@builtin("BYROW", "af")
def _byrow(scope: Scope, array: Value, function: Value) -> Steps[Grid]:
    height, _ = shape(table := as_table(array))
    return _each(scope, function, ([cut(table, row + 1, 0)] for row in range(height)), 1)


@builtin("BYCOL", "af")
def _bycol(scope: Scope, array: Value, function: Value) -> Steps[Grid]:
    _, width = shape(table := as_table(array))
    return _each(scope, function, ([cut(table, 0, column + 1)] for column in range(width)), width)


@builtin("MAKEARRAY", "iif")
def _makearray(scope: Scope, rows: Cell, columns: Cell, function: Value) -> Steps[Grid]:
    height, width = as_whole(rows), as_whole(columns)
    if height < 1 or width < 1:
        raise Failure(BAD_VALUE)
    refuse_oversize(height * width)
    places = product(map(float, range(1, height + 1)), map(float, range(1, width + 1)))
    return _each(scope, function, places, width)


def _running(scope: Scope, start: Value, array: Grid, function: Value) -> Steps[list[Cell | Grid]]:
    totals: list[Cell | Grid] = []
    for cell in flattened(array):
        start = cell if start is OMITTED else (yield from invoke(scope, function, (start, cell)))
        totals.append((yield from scope.contents(start)))
    return totals


@builtin("REDUCE", "aaf")
def _reduce(scope: Scope, start: Value, array: Value, function: Value) -> Steps[Value]:
    return (yield from _running(scope, start, as_grid((yield from scope.contents(array))), function))[-1]


@builtin("SCAN", "aaf")
def _scan(scope: Scope, start: Value, array: Value, function: Value) -> Steps[Grid]:
    grid = as_grid((yield from scope.contents(array)))
    return in_rows([_one_cell(total) for total in (yield from _running(scope, start, grid, function))], len(grid[0]))
