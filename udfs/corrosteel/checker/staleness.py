"""Which stored values, of cells that could not be recomputed, no longer follow from their inputs."""

from collections.abc import Iterable

from corrosteel.checker.evaluation.screening import walk_with_names
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.parser import parse
from corrosteel.checker.formulas.places import areas_of, locate, locate_in_table
from corrosteel.checker.formulas.store import CellSet
from corrosteel.checker.formulas.syntax import Call, Name, Node, Operation, Reference, TableReference
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import Formula, Workbook


def stale_formulas(book: Workbook, unchecked: Iterable[Formula], changed: Iterable[Area]) -> set[Formula]:
    """Those of `unchecked` that refer to a changed cell, directly or through one another."""
    sources = {formula: _sources(book, formula) for formula in unchecked}
    cells = [CellSet() for _ in book.sheets]

    def mark(area: Area) -> None:
        for position in area.positions():
            cells[area.sheet].add(*position)

    for area in changed if sources else ():
        mark(area)
    stale: set[Formula] = set()
    waiting, count = list(sources), -1
    while count != len(stale):
        count = len(stale)
        for formula in waiting:
            if any(cells[area.sheet].last_in(area) for area in sources[formula]):
                stale.add(formula)
                mark(formula.area)
        # Turning round lets a chain settle in one sweep, whichever way it runs.
        waiting = [formula for formula in reversed(waiting) if formula not in stale]
    return stale


def _sources(book: Workbook, formula: Formula) -> list[Area]:
    """The cells that a formula may read: all of them, if its text does not tell."""
    areas: list[Area] = []
    try:
        for node in walk_with_names(book, parse(formula.pattern), formula.area.sheet):
            if isinstance(node, Reference):
                areas += areas_of(locate(book, node, formula.area))
            elif isinstance(node, TableReference):
                areas += areas_of(locate_in_table(book, node, formula.area))
            elif isinstance(node, Name) and node.name.lower() in book.tables:
                areas.append(book.tables[node.name.lower()].area)
            elif isinstance(node, Call) and node.name in ("SUMIF", "AVERAGEIF") and len(node.operands) == 3:
                areas += _stretched(book, formula, node.operands[0], node.operands[2])
            elif (isinstance(node, Call) and node.name in ("OFFSET", "INDIRECT", "ANCHORARRAY")) or (
                isinstance(node, Operation) and ":" in node.operators
            ):
                return _everything(book)
    except NotChecked:
        return _everything(book)
    return areas


def _stretched(book: Workbook, formula: Formula, tested: Node, summed: Node) -> list[Area]:
    """SUMIF reads as many cells as it tests, however few its last argument names."""
    if isinstance(tested, TableReference) and isinstance(summed, TableReference):
        return []
    if not (isinstance(tested, Reference) and isinstance(summed, Reference)):
        return _everything(book)
    sizes, starts = (areas_of(locate(book, node, formula.area)) for node in (tested, summed))
    return [start.part(0, 0, size.height, size.width) for size in sizes for start in starts]


def _everything(book: Workbook) -> list[Area]:
    return [Area.parse(sheet, "A1:XFD1048576") for sheet in range(len(book.sheets))]
