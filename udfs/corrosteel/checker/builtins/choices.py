"""IF, AND and their relatives. A branch that is not taken is not evaluated."""

from collections.abc import Callable, Sequence

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.formulas.arrays import broadcast, flattened, in_rows
from corrosteel.checker.formulas.conversions import are_equal, as_truth, as_whole
from corrosteel.checker.formulas.errors import BAD_VALUE, NOT_AVAILABLE, Failure, NotChecked
from corrosteel.checker.formulas.places import filled_cells
from corrosteel.checker.formulas.scope import Scope, Steps, Value, wrong_argument_count
from corrosteel.checker.formulas.syntax import Constant, Node, Reference, TableReference, walk
from corrosteel.files.addresses import Area

_FALSE = Constant(False)


def _by_element(choose: Callable[..., Cell], values: Sequence[Cell | Grid]) -> Grid:
    def chosen(cells: tuple[Cell, ...]) -> Cell:
        try:
            cell = choose(*cells)
        except Failure as failure:
            return failure.error
        if cell is None:
            raise NotChecked("it picks a blank cell into an array, where programs differ on whether it stays blank")
        return cell

    width, elements = broadcast(values)
    return in_rows([chosen(cells) for cells in elements], width)


def _values(scope: Scope, nodes: Sequence[Node]) -> Steps[list[Cell | Grid]]:
    values = []
    for node in nodes:
        values.append((yield from scope.operand((yield from _branch(scope, node)))))
    return values


def _branch(scope: Scope, node: Node) -> Steps[Value]:
    if isinstance(node, Constant) and node.value is None:
        return 0.0
    return (yield from scope.evaluate(node))


@builtin("IF", "ee|e")
def _if(scope: Scope, test: Node, when_true: Node, when_false: Node = _FALSE) -> Steps[Value]:
    condition = yield from scope.value_of(test)
    if not isinstance(condition, list):
        return (yield from _branch(scope, when_true if as_truth(condition) else when_false))
    if scope.formula.kind == "plain" and any(isinstance(node, Reference | TableReference) for node in walk(test)):
        raise NotChecked("IF tests a range outside an array formula, which spreadsheet programs treat differently")
    branches = yield from _values(scope, (when_true, when_false))
    return _by_element(lambda cell, yes, no: yes if as_truth(cell) else no, [condition, *branches])


def _unless(scope: Scope, tried: Node, fallback: Node, is_caught: Callable[[Cell], bool]) -> Steps[Value]:
    value = yield from scope.value_of(tried)
    if not any(map(is_caught, flattened(value))):
        return value
    replacement = yield from scope.value_of(fallback)
    if isinstance(value, list):
        return _by_element(lambda cell, other: other if is_caught(cell) else cell, [value, replacement])
    return replacement


@builtin("IFERROR", "ee")
def _iferror(scope: Scope, tried: Node, fallback: Node) -> Steps[Value]:
    return _unless(scope, tried, fallback, lambda cell: isinstance(cell, CellError))


@builtin("IFNA", "ee")
def _ifna(scope: Scope, tried: Node, fallback: Node) -> Steps[Value]:
    return _unless(scope, tried, fallback, lambda cell: isinstance(cell, CellError) and cell.code == NOT_AVAILABLE.code)


def _place(index: Cell, count: int) -> int:
    if not 1 <= as_whole(index) <= count:
        raise Failure(BAD_VALUE)
    return as_whole(index) - 1


@builtin("CHOOSE", "e(e)")
def _choose(scope: Scope, which: Node, *options: Node) -> Steps[Value]:
    index = yield from scope.value_of(which)
    if not isinstance(index, list):
        return (yield from _branch(scope, options[_place(index, len(options))]))
    values = yield from _values(scope.for_arrays(), options)
    return _by_element(lambda cell, *cells: cells[_place(cell, len(cells))], [index, *values])


def _first_match(
    scope: Scope, subject: Cell | Grid, cases: Sequence[Node], matches: Callable[[Cell, Cell], bool]
) -> Steps[Value]:
    """`cases` are tests and results in turn, perhaps with a last result for when no test matches."""

    def choose(cell: Cell, *cells: Cell) -> Cell:
        otherwise = cells[-1] if len(cells) % 2 else NOT_AVAILABLE
        return next((out for test, out in zip(cells[::2], cells[1::2], strict=False) if matches(cell, test)), otherwise)

    for index in range(0, len(cases) - 1, 2):
        test = yield from scope.value_of(cases[index])
        if isinstance(subject, list) or isinstance(test, list):
            rest = [test, *(yield from _values(scope, cases[index + 1 :]))]
            if matches is are_equal and any(isinstance(value, list) for value in rest[:-1:2]):
                raise NotChecked("SWITCH has not been proven with an array as a value to match")
            return _by_element(choose, [subject, *rest])
        if matches(subject, test):
            return (yield from _branch(scope, cases[index + 1]))
    return (yield from _branch(scope, cases[-1])) if len(cases) % 2 else NOT_AVAILABLE


def _holds(_: Cell, test: Cell) -> bool:
    if test == "":
        raise NotChecked("IFS tests empty text, which spreadsheet programs treat differently")
    return as_truth(test)


@builtin("IFS", "(ee)")
def _ifs(scope: Scope, *cases: Node) -> Steps[Value]:
    if len(cases) % 2:
        raise wrong_argument_count("IFS")
    return _first_match(scope, None, cases, _holds)


@builtin("SWITCH", "ee(e)")
def _switch(scope: Scope, subject: Node, *cases: Node) -> Steps[Value]:
    return (yield from _first_match(scope, (yield from scope.value_of(subject)), cases, are_equal))


@builtin("TYPE", "p")
def _type(scope: Scope, value: Value) -> Steps[float]:
    if isinstance(value, Area) and not value.is_cell and not scope.takes_arrays:
        value = scope.intersection(value)
    found = yield from scope.contents(value)
    codes = ((list, 64.0), (CellError, 16.0), (bool, 4.0), (str, 2.0))
    return next((code for kind, code in codes if isinstance(found, kind)), 1.0)


def _truths(scope: Scope, values: Sequence[Value]) -> list[bool]:
    """Text and blanks in a range or an array are passed over. The engine would stop early, and miss an error."""
    truths = []
    for value in values:
        if isinstance(value, str):
            if value.upper() not in ("TRUE", "FALSE"):
                raise NotChecked("AND, OR or XOR is given text, which spreadsheet programs treat differently")
            value = as_truth(value)
        truths += [as_truth(cell) for cell in filled_cells(scope.store, value) if not isinstance(cell, str)]
    if not truths:
        raise Failure(BAD_VALUE)
    return truths


@builtin("AND", "(r)")
def _and(scope: Scope, *values: Value) -> bool:
    return all(_truths(scope, values))


@builtin("OR", "(r)")
def _or(scope: Scope, *values: Value) -> bool:
    return any(_truths(scope, values))


@builtin("XOR", "(r)")
def _xor(scope: Scope, *values: Value) -> bool:
    return sum(_truths(scope, values)) % 2 == 1
