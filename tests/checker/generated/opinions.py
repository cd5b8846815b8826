"""The results of formulas by the checker and by formulon, which are given the same file."""

from collections import defaultdict
from xml.sax.saxutils import escape

import formulon

from checker.books import SHEET, parts_of, rewrite, write_book
from corrosteel.cells.values import CellError
from corrosteel.checker.comparing import Tolerance
from corrosteel.checker.evaluation.scheduler import Scheduler
from corrosteel.checker.recomputing import room_to_work
from corrosteel.files.addresses import address_of
from corrosteel.files.converting import read_workbook

# The formulas stand down one column, clear of the inputs, with room to spill.
FIRST_ROW, COLUMN, SPACING = 3, 200, 500
SPILLING = "{1;2;3}"  # in A1


def write_cases(path, cells, formulas):
    """Through a file, formulon is several times quicker than cell by cell."""
    rows = defaultdict(dict)
    for (row, column), cell in cells.items():
        rows[row][column] = _input(address_of(row, column), cell)
    places = [(1, 1), *((FIRST_ROW + SPACING * number, COLUMN) for number in range(len(formulas)))]
    for (row, column), text in zip(places, [SPILLING, *formulas], strict=True):
        address = address_of(row, column)
        rows[row][column] = f'<c r="{address}" cm="1"><f t="array" ref="{address}">{escape(text)}</f></c>'
    xml = "".join(
        f'<row r="{row}">{"".join(cell for _, cell in sorted(rows[row].items()))}</row>' for row in sorted(rows)
    )
    head, _, rest = parts_of(write_book(path, {"A1": f"~={SPILLING}"}))[SHEET].partition(b"<sheetData>")
    return rewrite(path, lambda _: head + f"<sheetData>{xml}".encode() + rest[rest.index(b"</sheetData>") :])


def _input(address, cell):
    if isinstance(cell, str):
        return f'<c r="{address}" t="inlineStr"><is><t xml:space="preserve">{escape(cell)}</t></is></c>'
    kind, text = (
        ("e", cell.code) if isinstance(cell, CellError) else ("b", int(cell)) if type(cell) is bool else ("n", cell)
    )
    return f'<c r="{address}" t="{kind}"><v>{text}</v></c>'


def by_checker(path):
    """Rows of cells for each formula, or the reason why it is not checked."""
    book = read_workbook(path)
    run, (_, *formulas) = Scheduler(book, {}, keep_calls=False), book.formulas()
    with room_to_work():
        run.run(list(book.formulas()))
    filled, values = run.store.filled, run.store.sheets[0].values
    return [_rows(values, filled[each]) if each in filled else run.refusals[each].reason for each in formulas]


def by_formulon(path):
    with formulon.Workbook.load(path.read_bytes()) as book:
        book.recalc()
        (calculated := path.with_stem("formulon")).write_bytes(book.save())
    (sheet,) = read_workbook(calculated).sheets
    return [_rows(sheet.stored, formula.area) for formula in sheet.formulas[1:]]


def _rows(values, area):
    """A blank in a result shows as 0."""
    columns = range(area.left, area.right + 1)
    return [[values.get((row, column), 0.0) for column in columns] for row in range(area.top, area.bottom + 1)]


def agree(ours, theirs):
    """As closely as `check` asks by default."""
    return list(map(len, ours)) == list(map(len, theirs)) and all(
        all(map(Tolerance().same, other, row)) for row, other in zip(ours, theirs, strict=True)
    )
