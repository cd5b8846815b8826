"""Functions that return a reference, or tell something about one."""

from dataclasses import replace

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.formulas.arrays import as_grid, first_cell, in_rows, shape, simplest
from corrosteel.checker.formulas.conversions import as_text, as_truth, as_whole
from corrosteel.checker.formulas.errors import BAD_REFERENCE, BAD_VALUE, NOT_AVAILABLE, Failure, NotChecked
from corrosteel.checker.formulas.parser import parse_unplaced
from corrosteel.checker.formulas.places import MissingSheet, areas_of
from corrosteel.checker.formulas.scope import OMITTED, Areas, Lambda, Omitted, Scope, Steps, Value
from corrosteel.checker.formulas.syntax import Edge, ExternalReference, Name, Reference, TableReference
from corrosteel.files.addresses import Area


def as_area(value: Value) -> Area:
    if not isinstance(value, Area):
        raise Failure(value if isinstance(value, CellError) else BAD_VALUE)
    return value


def as_areas(value: Value) -> tuple[Area, ...]:
    return areas_of(value) or (as_area(value),)


def as_table(value: Value) -> Area | Grid:
    """A range or an array. A single value is an array of one."""
    if isinstance(value, CellError | Areas | Lambda | Omitted | Area):
        return as_area(value)
    return as_grid(value)


def cut(table: Area | Grid, row: int, column: int) -> Area | Grid:
    """One cell of a table, counting from 1. A 0 stands for every row, or every column."""
    height, width = shape(table)
    if row < 0 or column < 0:
        raise Failure(BAD_VALUE)
    if row > height or column > width:
        raise Failure(BAD_REFERENCE)
    down, height = (row - 1, 1) if row else (0, height)
    across, width = (column - 1, 1) if column else (0, width)
    if isinstance(table, Area):
        return table.part(down, across, height, width)
    return [cells[across : across + width] for cells in table[down : down + height]]


def whole_or(value: Cell | Omitted, default: int) -> int:
    return default if isinstance(value, Omitted) else as_whole(value)


@builtin("INDEX", "pi|ii")
def _index(scope: Scope, source: Value, *places: Cell | Omitted) -> Area | Grid:
    tables = source.areas if isinstance(source, Areas) else (as_table(source),)
    row, column, which = map(whole_or, (*places, OMITTED, OMITTED), (0, 0, 1))
    if not 1 <= which <= len(tables):
        raise Failure(BAD_REFERENCE if which > 0 else BAD_VALUE)
    table = tables[which - 1]
    height, width = shape(table)
    if len(places) == 1 and height == 1:
        row, column = 0, row
    elif len(places) == 1 and width > 1 and isinstance(table, Area):
        raise NotChecked("INDEX is given a row but no column, which spreadsheet programs treat differently")
    return cut(table, row, column)


@builtin("OFFSET", "pii|ii")
def _offset(scope: Scope, start: Value, *moves: Cell | Omitted) -> Area | CellError:
    area = as_area(start)
    down, across, height, width = map(whole_or, (*moves, OMITTED, OMITTED), (0, 0, area.height, area.width))
    # A negative size reaches up or to the left.
    moved = area.part(down + min(height + 1, 0), across + min(width + 1, 0), abs(height), abs(width))
    return moved if moved.on_sheet else BAD_REFERENCE


@builtin("INDIRECT", "t|b")
def _indirect(scope: Scope, address: Cell, in_a1_style: Cell | Omitted = True) -> Steps[Value]:
    if isinstance(in_a1_style, Omitted) or not as_truth(in_a1_style):
        raise NotChecked("INDIRECT with an address in R1C1 style is not supported")
    text = as_text(address)
    try:
        node = parse_unplaced(text)
    except NotChecked as error:
        if "!" in text or "[" in text:
            raise NotChecked(f"INDIRECT is given an address that cannot be read: {text}") from error
        return BAD_REFERENCE
    if isinstance(node, Reference):
        edges = (Edge(edge.number + edge.moves, 0) for edge in (node.top, node.left, node.bottom, node.right))
        node = Reference(node.sheet, *edges)
    elif not isinstance(node, Name | TableReference | ExternalReference):
        if ":" in text:
            raise NotChecked(f"INDIRECT is given an address that cannot be read: {text}")
        return BAD_REFERENCE
    try:
        target = yield from replace(scope, within=None).evaluate(node)
    except MissingSheet:
        return BAD_REFERENCE
    return target if isinstance(target, Area) else BAD_REFERENCE


@builtin("SINGLE", "p")
def _single(scope: Scope, value: Value) -> Value:
    if isinstance(value, Area):
        return scope.intersection(value)
    return first_cell(value) if isinstance(value, list) else value


@builtin("ANCHORARRAY", "p")
def _spilled_range(scope: Scope, anchor: Value) -> Steps[Value]:
    area = as_area(anchor)
    formula = scope.store.formula_at(area)
    if formula is None or formula.kind == "plain" or not area.is_cell:
        return BAD_REFERENCE
    value = yield from scope.contents(area)
    is_blocked = isinstance(value, CellError) and value.code == "#SPILL!"
    return BAD_REFERENCE if is_blocked else scope.store.filled[formula]


def _own_or(scope: Scope, place: Value) -> Area:
    if place is not OMITTED:
        return as_area(place)
    here = scope.formula.area
    return here if scope.formula.kind == "array" else here.part(0, 0, 1, 1)


@builtin("ROW", "|p")
def _row(scope: Scope, place: Value = OMITTED) -> Cell | Grid:
    area = _own_or(scope, place)
    last = area.bottom if scope.takes_arrays else area.top
    return simplest(in_rows([float(row) for row in range(area.top, last + 1)], 1))


@builtin("COLUMN", "|p")
def _column(scope: Scope, place: Value = OMITTED) -> Cell | Grid:
    area = _own_or(scope, place)
    last = area.right if scope.takes_arrays else area.left
    return simplest([[float(column) for column in range(area.left, last + 1)]])


@builtin("ROWS", "p")
def _rows(scope: Scope, table: Value) -> float:
    return float(shape(as_table(table))[0])


@builtin("COLUMNS", "p")
def _columns(scope: Scope, table: Value) -> float:
    return float(shape(as_table(table))[1])


@builtin("AREAS", "p")
def _areas(scope: Scope, place: Value) -> float:
    return float(len(as_areas(place)))


@builtin("ISREF", "p")
def _isref(scope: Scope, value: Value) -> bool:
    return isinstance(value, Area | Areas)


@builtin("ISFORMULA", "p")
def _isformula(scope: Scope, place: Value) -> bool:
    area = as_area(place)
    owner = scope.store.sheets[area.sheet].owners.get((area.top, area.left))
    if not area.is_cell or (owner and owner.kind == "spill" and not scope.store.formula_at(area)):
        raise NotChecked("ISFORMULA is supported for one cell only, outside a spilled range")
    return owner is not None


@builtin("SHEET", "|p")
def _sheet(scope: Scope, place: Value = OMITTED) -> Cell:
    if isinstance(place, str | float):
        number = scope.store.book.sheet_number(as_text(place))
        return NOT_AVAILABLE if number is None else number + 1.0
    return _own_or(scope, place.areas[0] if isinstance(place, Areas) else place).sheet + 1.0


@builtin("SHEETS", "|p")
def _sheets(scope: Scope, place: Value = OMITTED) -> float:
    return float(len(scope.store.sheets if place is OMITTED else {area.sheet for area in as_areas(place)}))
