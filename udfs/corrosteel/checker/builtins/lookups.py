"""The lookup functions."""

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.matching import x_search
from corrosteel.checker.builtins.references import as_table, cut, shape, whole_or
from corrosteel.checker.builtins.searching import index_of
from corrosteel.checker.formulas.conversions import BAD_VALUE, NOT_AVAILABLE, Failure, as_truth
from corrosteel.checker.formulas.scope import OMITTED, Omitted, Scope, Steps, Value
from corrosteel.checker.formulas.syntax import NotChecked
from corrosteel.files.addresses import Area

Sought = Cell | Omitted


def _find(scope: Scope, function: str, sought: Sought, line: Area | Grid, *modes: int) -> Steps[int]:
    """The place of a value in a row or column, from 1, as MATCH or XMATCH finds it; 0 if it is not there."""
    if isinstance(sought, CellError):
        raise Failure(sought)
    if min(shape(line)) > 1:
        raise Failure(NOT_AVAILABLE if function == "MATCH" else BAD_VALUE)
    if isinstance(line, Area):
        yield from scope.wait_for(line)
    index, length = index_of(scope.store, line), max(shape(line))
    sought = None if isinstance(sought, Omitted) else sought
    if function == "XMATCH":
        return x_search(index, length, sought, *modes)
    if modes[0]:
        sought = 0.0 if sought is None else sought
        return index.bisect(sought, length) if modes[0] > 0 else index.descend(sought)
    if sought is None and index.equal(0.0, wildcards=False):
        raise NotChecked("it looks for a blank among zeros, which spreadsheet programs treat differently")
    return next(iter(index.equal(sought, wildcards=True)), 0)


def _found(place: int) -> int:
    if not place:
        raise Failure(NOT_AVAILABLE)
    return place


@builtin("MATCH", "vr|i")
def _match(scope: Scope, sought: Sought, line: Value, mode: Sought = 1.0) -> Steps[float]:
    if (direction := whole_or(mode, 0)) not in (-1, 0, 1):
        raise NotChecked("MATCH has not been proven with a match type other than -1, 0 or 1")
    return float(_found((yield from _find(scope, "MATCH", sought, as_table(line), direction))))


@builtin("XMATCH", "va|ii")
def _xmatch(
    scope: Scope, sought: Sought, line: Value, mode: Sought = OMITTED, search: Sought = OMITTED
) -> Steps[float]:
    modes = whole_or(mode, 0), whole_or(search, 1)
    return float(_found((yield from _find(scope, "XMATCH", sought, as_table(line), *modes))))


def _table_lookup(
    scope: Scope, sought: Sought, source: Value, which: Sought, is_sorted: Sought, vertical: bool
) -> Steps[Cell | Grid]:
    if isinstance(source, str):
        return BAD_VALUE
    table, index = as_table(source), whole_or(which, 0)
    mode = int(not isinstance(is_sorted, Omitted) and as_truth(is_sorted))
    keys = cut(table, 0, 1) if vertical else cut(table, 1, 0)
    place = yield from _find(scope, "MATCH", sought, keys, mode)
    if not place and not 1 <= index <= shape(table)[vertical]:
        raise NotChecked("it finds nothing, and its index is outside the table. Programs differ in the error for that")
    if _found(place) and index < 1:
        return BAD_VALUE
    return (yield from scope.contents(cut(table, place, index) if vertical else cut(table, index, place)))


@builtin("VLOOKUP", "vpi|b")
def _vlookup(scope: Scope, sought: Sought, table: Value, column: Sought, is_sorted: Sought = True) -> Steps[Value]:
    return _table_lookup(scope, sought, table, column, is_sorted, vertical=True)


@builtin("HLOOKUP", "vpi|b")
def _hlookup(scope: Scope, sought: Sought, table: Value, row: Sought, is_sorted: Sought = True) -> Steps[Value]:
    return _table_lookup(scope, sought, table, row, is_sorted, vertical=False)


@builtin("LOOKUP", "vp|p")
def _lookup(scope: Scope, sought: Cell, keys: Value, results: Value = OMITTED) -> Steps[Value]:
    table = as_table(keys)
    height, width = shape(table)
    line = cut(table, 1, 0) if width > height else cut(table, 0, 1)
    place = yield from _find(scope, "MATCH", sought, line, 1)
    if not index_of(scope.store, line).rises_through(sought):
        raise NotChecked("LOOKUP searches values that are not in rising order, which programs treat differently")
    place = _found(place)
    if results is OMITTED:
        return (yield from scope.contents(cut(table, height, place) if width > height else cut(table, place, width)))
    line = as_table(results)
    if min(shape(line)) > 1 or max(shape(line)) < place:
        raise NotChecked("LOOKUP is given results that are not one row or column as long as its keys")
    return (yield from scope.contents(cut(line, place, 1) if shape(line)[1] == 1 else cut(line, 1, place)))


@builtin("XLOOKUP", "vap|pii")
def _xlookup(
    scope: Scope,
    sought: Sought,
    keys: Value,
    results: Value,
    otherwise: Value = OMITTED,
    mode: Sought = OMITTED,
    search: Sought = OMITTED,
) -> Steps[Value]:
    line, table = as_table(keys), as_table(results)
    vertical = shape(line) == (shape(table)[0], 1)
    if not vertical and shape(line) == (1, 1):
        raise NotChecked("XLOOKUP has not been proven with one key and several rows of results")
    if not vertical and shape(line) != (1, shape(table)[1]):
        return BAD_VALUE
    place = yield from _find(scope, "XMATCH", sought, line, whole_or(mode, 0), whole_or(search, 1))
    if not place:
        return NOT_AVAILABLE if otherwise is OMITTED else otherwise
    return cut(table, place, 0) if vertical else cut(table, 0, place)
