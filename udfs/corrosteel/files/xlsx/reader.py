"""Reading the cells, formulas and names of an .xlsx or .xlsm file. Macros and links to other files are never opened."""

from xml.etree.ElementTree import Element

from corrosteel.files.addresses import Area
from corrosteel.files.limits import refusing_damage
from corrosteel.files.opening import InputFile
from corrosteel.files.workbook import DefinedName, ListTable, Sheet, Workbook
from corrosteel.files.xlsx.counting import refuse_too_many_cells
from corrosteel.files.xlsx.markup import elements, unescape
from corrosteel.files.xlsx.package import Package
from corrosteel.files.xlsx.sheet_reader import SheetReader
from corrosteel.system.progress import Progress, silent


def read_xlsx(file: InputFile, progress: Progress = silent) -> Workbook:
    with refusing_damage(file.path):
        book = _without_cells(package := file.package)
        refuse_too_many_cells(package, [sheet.part for sheet in book.sheets if sheet.part], progress)
        strings, filled = package.strings(), 0
        for number, sheet in enumerate(book.sheets):
            if sheet.part:
                reader = SheetReader(file.path, book, number, strings, filled)
                for rows in reader.read(package.read(sheet.part)):
                    progress(f"Reading sheet {number + 1} of {len(book.sheets)}: {rows:,} rows")
                filled = reader.filled
                for table in package.linked(sheet.part, "table"):
                    _add_table(book, number, package.tree(table))
    return book


def _without_cells(package: Package) -> Workbook:
    if not package.sheets:
        raise ValueError("it has no sheets")
    book = Workbook(
        [Sheet(unescape(name), link.part if link.kind == "worksheet" else "") for name, link in package.sheets],
        has_macros=bool(package.linked(package.part, "vbaProject", "xlMacrosheet")),
        dates_from_1904=package.setting("workbookPr", "date1904"),
        precision_as_displayed=not package.setting("calcPr", "fullPrecision", "1"),
    )
    for entry in elements(package.root, "definedNames/definedName"):
        scope = int(entry.attrib["localSheetId"]) if "localSheetId" in entry.attrib else None
        if scope is None or 0 <= scope < len(book.sheets):
            name = DefinedName(entry.attrib["name"], scope, (entry.text or "").removeprefix("="))
            book.names[scope, name.name.lower()] = name
    return book


def _add_table(book: Workbook, sheet: int, root: Element) -> None:
    area = Area.parse(sheet, root.attrib["ref"])
    columns = tuple(unescape(column.attrib["name"]).lower() for column in elements(root, "tableColumns/tableColumn"))
    table = ListTable(area, columns, int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0)))
    book.tables[root.attrib["displayName"].lower()] = table
    if any(True for _ in elements(root, "autoFilter/filterColumn")):
        book.sheets[sheet].filtered.append(area)
