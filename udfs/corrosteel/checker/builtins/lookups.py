"""The lookup functions. The engine's XMATCH and XLOOKUP take a blank for FALSE, and a tiny number for zero."""

from functools import cmp_to_key

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.references import as_table, cut, whole_or
from corrosteel.checker.builtins.searching import Index, index_of
from corrosteel.checker.formulas.arrays import shape
from corrosteel.checker.formulas.conversions import as_truth, order
from corrosteel.checker.formulas.errors import BAD_VALUE, NOT_AVAILABLE, Failure, NotChecked
from corrosteel.checker.formulas.scope import OMITTED, Omitted, Scope, Steps, Value
from corrosteel.files.addresses import Area

Sought = Cell | Omitted

_WILDCARDS = 2
_MAY_FIND_A_BLANK = "it may find a blank, which spreadsheet programs treat differently"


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
        return _x_search(index, length, sought, *modes)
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


def _x_search(index: Index, length: int, sought: Cell, mode: int, search: int) -> int:
    """The place found, or 0. `mode` is -1 or 1 for the next smaller or larger value; `search` is ±2 if binary."""
    is_binary = abs(search) == 2
    if mode == 3:
        raise NotChecked("a search by regular expression is not supported")
    if mode not in (-1, 0, 1, _WILDCARDS) or abs(search) not in (1, 2) or (is_binary and mode == _WILDCARDS):
        raise Failure(BAD_VALUE)
    if is_binary and not index.is_sorted(length, rising=search > 0):
        raise NotChecked("it makes a binary search of values that are not in order, or not all of one kind")
    if sought is None:
        return _blank_place(index, length, mode, search)
    places = index.equal(sought, wildcards=mode == _WILDCARDS)
    takes_first, has_blanks = search > 0, len(index.cells) < length
    if not places and mode in (-1, 1):
        places = _nearest(index, sought, mode)
        if has_blanks and not (places and _is_clear_of_blanks(index, sought, places[-1], is_binary and mode == -1)):
            raise NotChecked(_MAY_FIND_A_BLANK)
        # A binary search stops at the edge of a run of equal values that lies towards the value sought.
        takes_first ^= is_binary and mode == -1
    if has_blanks and sought == "":
        raise NotChecked(_MAY_FIND_A_BLANK)
    return (min(places) if takes_first else max(places)) if places else 0


def _is_clear_of_blanks(index: Index, sought: Cell, place: int, may_run_on: bool) -> bool:
    """Some programs take a blank for zero, and some put it after all other values."""
    found = index.cells[place]
    is_same_side = type(found) is type(sought) and order(found, None) == order(sought, None) != 0
    return is_same_side and not (may_run_on and place + 1 not in index.cells)


def _nearest(index: Index, sought: Cell, side: int) -> list[int]:
    """The places of the next smaller (-1) or larger (1) value. Numbers come before text, and text before truths."""
    if (number := index.nearest_number(sought, side)) is not None:
        return index.equal(number, wildcards=False)
    if any(isinstance(cell, CellError) for cell in index.cells.values()):
        raise NotChecked("it looks for the nearest value among errors, which is not supported")
    beyond = [cell for cell in index.cells.values() if order(cell, sought) == side]
    return index.equal((max if side < 0 else min)(beyond, key=cmp_to_key(order)), wildcards=False) if beyond else []


def _blank_place(index: Index, length: int, mode: int, search: int) -> int:
    places = range(1, length + 1) if search > 0 else range(length, 0, -1)
    place = next((place for place in places if place not in index.cells), 0)
    if mode == 0:
        is_proven = abs(search) == 1
    else:
        is_proven = (mode, search) == (1, 2) and place > 0 and isinstance(index.cells[1], str)
    if not is_proven or index.equal(0.0, wildcards=False) or index.equal("", wildcards=False):
        raise NotChecked(_MAY_FIND_A_BLANK)
    return place
