"""Reading the sheets of an .xlsx, .xlsm, .xls or .ods file. Only stored values are read: nothing is ever run."""

import struct
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from xml.etree.ElementTree import ParseError

from corrosteel.files.limits import Container, UnreadableFile, damaged
from corrosteel.inspection.reading.sheet import Merge, Quantity, Sheet
from corrosteel.inspection.reading.unseen import Unseen
from corrosteel.inspection.reading.unseen_ods import unseen_in_ods
from corrosteel.inspection.reading.unseen_xls import unseen_in_xls
from corrosteel.inspection.reading.unseen_xlsx import unseen_in_xlsx
from corrosteel.system.packages import loading

with loading("python_calamine"):
    from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_BROKEN = (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, struct.error, EOFError, LookupError, ValueError)


def _scanner(path: Path, container: Container) -> Callable[[Path], dict[str, Unseen]]:
    if container == "compound":
        return unseen_in_xls
    with zipfile.ZipFile(path) as archive:
        names = set(archive.namelist())
    if "content.xml" in names:
        return unseen_in_ods
    if "xl/workbook.xml" in names:
        return unseen_in_xlsx
    raise UnreadableFile(path, "is not an .xlsx, .xlsm, .xls or .ods workbook. Save it as one of those, or as CSV.")


def _restore(sheet: Sheet, unseen: Unseen) -> None:
    rows = sheet.rows
    if unseen.errors:
        # A last row or column of nothing but errors is outside what calamine returned.
        height, width = (max(places) + 1 for places in zip(*unseen.errors, strict=True))
        width = max(width, len(rows[0]) if rows else 0)
        rows.extend([] for _ in range(height - len(rows)))
        for cells in rows:
            cells.extend([""] * (width - len(cells)))
    for (row, column), error in unseen.errors.items():
        rows[row][column] = error
    for (row, column), unit in unseen.units.items():
        if row < len(rows) and column < len(rows[row]) and type(number := rows[row][column]) is float:
            rows[row][column] = Quantity(round(100 * number, 10) if unit == "%" else number, unit)
    sheet.merges += unseen.merges
    sheet.comments += unseen.comments


def read_workbook(path: Path, container: Container) -> list[Sheet]:
    try:
        scan = _scanner(path, container)
        unseen = scan(path)
        # From an open file calamine goes by the content, so a wrong suffix does no harm.
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            sheets = []
            for about in book.sheets_metadata:
                if about.typ != SheetTypeEnum.WorkSheet:
                    continue
                found = book.get_sheet_by_name(about.name)
                rows: list[list[object]] = found.to_python(skip_empty_area=False)  # type: ignore[assignment]
                if scan is not unseen_in_xlsx:
                    rows = [[float(cell) if type(cell) is int else cell for cell in row] for row in rows]
                merges = [Merge(*first, *last) for first, last in found.merged_cell_ranges or ()]
                sheets.append(Sheet(about.name, rows, about.visible != SheetVisibleEnum.Visible, merges))
                _restore(sheets[-1], unseen.get(about.name, Unseen()))
            return sheets
    except UnreadableFile:
        raise
    except PasswordError as error:
        raise UnreadableFile(path, "is password-protected. Open it, remove the password, and save a copy.") from error
    except _BROKEN as error:
        raise damaged(path, error) from error
