"""SUBTOTAL and AGGREGATE, which leave out hidden rows and one another."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from corrosteel.cells.values import Cell, CellError
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.builtins.references import as_areas, whole_or
from corrosteel.checker.formulas.arrays import flattened, in_rows
from corrosteel.checker.formulas.conversions import as_whole
from corrosteel.checker.formulas.errors import BAD_VALUE, NotChecked
from corrosteel.checker.formulas.parser import parse
from corrosteel.checker.formulas.scope import Areas, Omitted, Scope, Steps, Value, call_once, wrong_argument_count
from corrosteel.checker.formulas.syntax import Call, walk
from corrosteel.files.addresses import Area

_SUMMARIES = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV.S", "STDEV.P", "SUM", "VAR.S", "VAR.P")
_WITH_RANK = ("LARGE", "SMALL", "PERCENTILE.INC", "QUARTILE.INC", "PERCENTILE.EXC", "QUARTILE.EXC")
_AGGREGATES = (*_SUMMARIES, "MEDIAN", "MODE.SNGL", *_WITH_RANK)


@lru_cache(maxsize=4096)
def _is_subtotal(pattern: str) -> bool:
    return any(isinstance(node, Call) and node.name in ("SUBTOTAL", "AGGREGATE") for node in walk(parse(pattern)))


def _counted(scope: Scope, sources: Sequence[Value], skip_hidden: bool, skip_subtotals: bool) -> Iterator[Cell]:
    """A row that a filter hides never counts."""
    for area in [area for source in sources for area in as_areas(source)]:
        sheet, owners = scope.store.book.sheets[area.sheet], scope.store.sheets[area.sheet].owners
        for (row, column), value in scope.store.contents(area):
            if row in sheet.hidden_rows and (skip_hidden or any(f.top <= row <= f.bottom for f in sheet.filtered)):
                continue
            if not (skip_subtotals and (row, column) in owners and _is_subtotal(owners[row, column].pattern)):
                yield value


@builtin("SUBTOTAL", "i(c)")
def _subtotal(scope: Scope, which: Cell, *sources: Value) -> Steps[Value]:
    hundreds, code = divmod(as_whole(which), 100)
    if hundreds not in (0, 1) or not 1 <= code <= len(_SUMMARIES):
        return BAD_VALUE
    cells = list(_counted(scope, sources, hundreds == 1, skip_subtotals=True))
    return (yield from call_once(_SUMMARIES[code - 1], in_rows(cells or [None], 1)))


@builtin("AGGREGATE", "ii(a)")
def _aggregate(scope: Scope, which: Cell, options: Cell | Omitted, *sources: Value) -> Steps[Value]:
    code, option = as_whole(which), whole_or(options, 0)
    if not (1 <= code <= len(_AGGREGATES) and 0 <= option <= 7):
        return BAD_VALUE
    function, rank = _AGGREGATES[code - 1], []
    if function in _WITH_RANK:
        if len(sources) != 2:
            raise wrong_argument_count("AGGREGATE")
        rank.append((yield from scope.operand(sources[1])))
        if not isinstance(rank[0], float):
            raise NotChecked("AGGREGATE is proven for a rank that is one number")
    data = sources[:1] if rank else sources
    if not all(isinstance(source, Area | Areas | list if rank else Area | Areas) for source in data):
        raise NotChecked("AGGREGATE is proven for ranges, and for an array where it takes a rank")
    counted = _counted(scope, data, bool(option & 1), option < 4)
    cells = flattened(data[0]) if isinstance(data[0], list) else list(counted)
    if option & 2:
        cells = [cell for cell in cells if not isinstance(cell, CellError)]
    return (yield from call_once(function, in_rows(cells or [None], 1), *rank))
