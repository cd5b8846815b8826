"""Finding the cells that a reference means."""

from typing import Any

from corrosteel.cells.values import Cell, CellError
from corrosteel.checker.formulas.arrays import flattened
from corrosteel.checker.formulas.errors import BAD_REFERENCE, BAD_VALUE, NotChecked
from corrosteel.checker.formulas.scope import Areas, Value
from corrosteel.checker.formulas.store import Store
from corrosteel.checker.formulas.syntax import Reference, TableReference
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import Workbook


def locate(book: Workbook, reference: Reference, here: Area) -> Area | Areas:
    if reference.sheet is None:
        return reference.area(here.sheet, here.top, here.left)
    sheets = [sheet_number(book, name) for name in reference.sheet.split(":")]
    if len(sheets) == 1:
        return reference.area(sheets[0], here.top, here.left)
    return Areas(tuple(reference.area(sheet, here.top, here.left) for sheet in range(min(sheets), max(sheets) + 1)))


def sheet_number(book: Workbook, name: str) -> int:
    number = book.sheet_number(name)
    if number is None:
        raise MissingSheet(f"it refers to {name}, which is not a sheet of this workbook")
    return number


class MissingSheet(NotChecked):
    """A formula names a sheet that is not there, so it may mean another file."""


def locate_in_table(book: Workbook, reference: TableReference, here: Area) -> Area | CellError:
    if reference.table:
        table = book.tables.get(reference.table)
    else:
        table = next((table for table in book.tables.values() if table.area.overlap(here)), None)
    if table is None or not set(reference.columns) <= set(table.columns):
        raise NotChecked(f"the table or column {reference.table}[{':'.join(reference.columns)}] does not exist")
    area = table.area
    first, last = area.top + table.header_rows, area.bottom - table.totals_rows
    rows = {
        "#all": (area.top, area.bottom),
        "#data": (first, last),
        "#headers": (area.top, first - 1),
        "#totals": (last + 1, area.bottom),
        "#this row": (here.top, here.top),
    }
    if not reference.items <= rows.keys():
        raise NotChecked(f"a table has no part called {min(reference.items - rows.keys())}")
    if "#this row" in reference.items and not first <= here.top <= last:
        return BAD_VALUE
    tops, bottoms = zip(*(rows[item] for item in reference.items or ["#data"]), strict=True)
    columns = [area.left + table.columns.index(name) for name in reference.columns] or [area.left, area.right]
    found = Area(area.sheet, min(tops), min(columns), max(bottoms), max(columns))
    return found if found.on_sheet else BAD_REFERENCE


def combine(operator: str, left: Value, right: Value) -> Value:
    """The range between two references (":"), the cells that they share (" "), or both of them (",")."""
    for side in (left, right):
        if not isinstance(side, Area | Areas):
            return side if isinstance(side, CellError) else BAD_VALUE
    if operator == ",":
        return Areas(areas_of(left) + areas_of(right))
    if not isinstance(left, Area) or not isinstance(right, Area):
        raise NotChecked("a range or an intersection of several areas is not supported")
    if left.sheet != right.sheet:
        return BAD_VALUE
    return left.span(right) if operator == ":" else left.overlap(right) or CellError("#NULL!")


def filled_cells(store: Store, value: Any) -> list[Cell]:
    """What references, an array or a single value hold, without the blanks. The caller has waited for them."""
    if areas := areas_of(value):
        return [cell for area in areas for _, cell in store.contents(area)]
    return [cell for cell in flattened(value) if cell is not None]


def areas_of(value: Value) -> tuple[Area, ...]:
    return value.areas if isinstance(value, Areas) else (value,) if isinstance(value, Area) else ()
