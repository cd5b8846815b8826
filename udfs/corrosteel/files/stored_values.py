"""Reading the sheets of an .xlsx, .xlsm, .xls or .ods file. Only stored values are read: nothing is ever run."""

import io

from corrosteel.files import limits, ods, xls
from corrosteel.files.number_formats import UnitReader
from corrosteel.files.opening import InputFile
from corrosteel.files.value_sheet import Marks, Merge, Quantity, ValueSheet
from corrosteel.files.xlsx import marks as xlsx
from corrosteel.system.packages import loading

_SEARCHES = {".xlsx": xlsx.marks_in, ".ods": ods.marks_in, ".xls": xls.marks_in}


def _restore(sheet: ValueSheet, marks: Marks) -> None:
    rows = sheet.rows
    if marks.errors:
        # A last row or column of nothing but errors is outside what calamine returned.
        height, width = (max(places) + 1 for places in zip(*marks.errors, strict=True))
        width = max(width, len(rows[0]) if rows else 0)
        rows.extend([] for _ in range(height - len(rows)))
        for cells in rows:
            cells.extend([""] * (width - len(cells)))
    for (row, column), error in marks.errors.items():
        rows[row][column] = error
    for (row, column), unit in marks.units.items():
        if row < len(rows) and column < len(rows[row]) and type(number := rows[row][column]) is float:
            rows[row][column] = Quantity(round(100 * number, 10) if unit == "%" else number, unit)
    sheet.merges += marks.merges
    sheet.comments, sheet.has_formulas = marks.comments, marks.has_formulas


def read_value_sheets(file: InputFile, unit_in: UnitReader) -> list[ValueSheet]:
    with loading("python_calamine"):  # text files and DataFrames do without it
        from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    sheets = []
    try:
        with limits.refusing_damage(file.path):
            marks = _SEARCHES[file.kind](file, unit_in)
            with CalamineWorkbook.from_filelike(io.BytesIO(file.data)) as book:
                for about in (about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet):
                    found = book.get_sheet_by_name(about.name)
                    rows: list[list[object]] = found.to_python(skip_empty_area=False)  # type: ignore[assignment]
                    if file.kind != ".xlsx":
                        rows = [[float(cell) if type(cell) is int else cell for cell in row] for row in rows]
                    merges = [Merge(*first, *last) for first, last in found.merged_cell_ranges or ()]
                    sheets.append(ValueSheet(about.name, rows, about.visible != SheetVisibleEnum.Visible, merges))
                    _restore(sheets[-1], marks.get(about.name, Marks()))
    except PasswordError as error:
        raise limits.password_protected(file.path) from error
    except CalamineError as error:
        raise limits.damaged(file.path, error) from error
    return sheets
