"""DSUM and its relatives, by the same tests as COUNTIF."""

from functools import partial

from corrosteel.cells.values import Cell, Grid
from corrosteel.checker.builtins.criteria import meeting
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.searching import index_of, key_of
from corrosteel.checker.formulas.arrays import as_grid, in_rows
from corrosteel.checker.formulas.conversions import number_in
from corrosteel.checker.formulas.errors import BAD_NUMBER, BAD_VALUE, NotChecked
from corrosteel.checker.formulas.scope import Scope, Steps, Value, call_once
from corrosteel.files.addresses import Area

_SUMMARIES = "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP"


def _column(scope: Scope, table: Area, field: Cell) -> Area:
    """The records' cells under a heading, or in the column of this number."""
    headings = [key_of(cell) for cell in as_grid(scope.store.read(table.part(0, 0, 1, table.width)))[0]]
    place = headings.index(key_of(field)) + 1 if isinstance(field, str) and key_of(field) in headings else field
    if not (isinstance(place, int | float) and 1 <= place <= table.width):
        raise NotChecked("a database function is proven only for fields and criteria that name a column of its table")
    return table.part(1, int(place) - 1, table.height - 1, 1)


def _passing(scope: Scope, column: Area, criterion: Cell) -> set[int]:
    index = index_of(scope.store, column)
    if index.numbers_in_text.keys() - {None} or criterion == "":
        raise NotChecked("a database function is not proven for empty text as a criterion, or numbers stored as text")
    if isinstance(criterion, str) and criterion[0] not in "<=>" and number_in(criterion) is None:
        criterion += "*"  # plain text asks for whatever starts with it
    places, is_exception = meeting(index, criterion)
    return set(range(1, column.height + 1)) - places if is_exception else places


def _chosen(scope: Scope, table: Area, field: Cell, criteria: Area) -> Grid:
    """The field of each record that meets all the criteria in any one row of them."""
    headings, *rows = as_grid(scope.store.read(criteria))
    if not all(isinstance(heading, str) for heading in headings):
        raise NotChecked("a database function is proven only for criteria that name a column of its table")
    columns = [_column(scope, table, heading) for heading in headings]
    records: set[int] = set()
    for row in rows:
        tests = (_passing(scope, column, cell) for column, cell in zip(columns, row, strict=True) if cell is not None)
        records |= set(range(1, table.height)).intersection(*tests)
    cells = index_of(scope.store, _column(scope, table, field)).cells
    return in_rows([cells.get(record) for record in sorted(records)], 1)


def _summary(function: str, scope: Scope, table: Area, field: Cell, criteria: Area) -> Steps[Value]:
    return call_once(function, _chosen(scope, table, field, criteria) or [[None]])


@builtin("DGET", "cvc")
def _dget(scope: Scope, table: Area, field: Cell, criteria: Area) -> Cell:
    chosen = _chosen(scope, table, field, criteria)
    if [None] in chosen:
        raise NotChecked("DGET finds a blank, which spreadsheet programs treat differently")
    return BAD_NUMBER if len(chosen) > 1 else chosen[0][0] if chosen else BAD_VALUE


for _name in _SUMMARIES.split():
    builtin(f"D{_name}", "cvc")(partial(_summary, _name))
