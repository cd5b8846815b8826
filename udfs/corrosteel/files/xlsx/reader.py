"""Reading an .xlsx or .xlsm file. Macros and links to other files are never opened."""

import posixpath
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from corrosteel.files import limits
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import DefinedName, ListTable, Sheet, Workbook
from corrosteel.files.xlsx.counting import SMALLEST_CELL, filled_cells
from corrosteel.files.xlsx.markup import elements, is_on, read_part, read_tree, unescape
from corrosteel.files.xlsx.sheet_reader import SheetReader, TooLarge
from corrosteel.system.progress import Progress, silent

_OTHER_FORMAT = (
    "is not an .xlsx, .xlsm, .ods or .xls workbook. Open it in your spreadsheet program and save it as .xlsx."
)


class _Link(NamedTuple):
    kind: str
    part: str


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    """Put into words whatever a file that does not parse makes the block raise."""
    try:
        yield
    except limits.UnreadableFile:
        raise
    except TooLarge as error:
        limit, what = error.args
        limits.refuse_past_limit(path, limit + 1, limit, what)
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, ParseError, ExpatError, ValueError) as error:
        raise limits.damaged(path, error) from error
    except LookupError as error:
        raise limits.damaged(path, f"something is missing from it: {error}") from error


def read_workbook(path: Path, progress: Progress = silent) -> Workbook:
    if limits.examine(path) != "zip":
        raise limits.UnreadableFile(path, _OTHER_FORMAT)
    with refusing_damage(path), ZipFile(path) as archive:
        if len(set(archive.namelist())) != len(archive.namelist()):
            raise ValueError("two of its parts have the same name")
        for part in _parts(_links(archive, ""), "officeDocument"):
            if not part.endswith(".bin") and (root := read_tree(archive, part)).tag.endswith("workbook"):
                return _read(archive, part, root, progress)
    raise limits.UnreadableFile(path, _OTHER_FORMAT)


def _refuse_too_many_cells(archive: ZipFile, parts: list[str], progress: Progress) -> None:
    if sum(archive.getinfo(part).file_size for part in parts) > limits.MAX_CELLS * SMALLEST_CELL:
        for count in accumulate(cells for part in parts for cells in filled_cells(archive, part)):
            progress(f"Counting cells: {count:,}")
            if count > limits.MAX_CELLS:
                raise TooLarge(limits.MAX_CELLS, "filled cells")


def _links(archive: ZipFile, part: str) -> dict[str, _Link]:
    """The parts inside the file that this part refers to, by their id."""
    folder, name = posixpath.split(part)
    spelling = {stored.lower().replace("\\", "/"): stored for stored in archive.namelist()}
    listing = spelling.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())
    links = {}
    for link in elements(read_tree(archive, listing), "Relationship") if listing else ():
        if link.get("TargetMode") != "External":
            target = posixpath.normpath(posixpath.join("/", folder, unquote(link.attrib["Target"]))).lstrip("/")
            links[link.attrib["Id"]] = _Link(link.attrib["Type"].split("/")[-1], spelling.get(target.lower(), target))
    return links


def _parts(links: dict[str, _Link], kind: str) -> list[str]:
    return [link.part for link in links.values() if link.kind == kind]


def _read(archive: ZipFile, part: str, root: Element, progress: Progress) -> Workbook:
    links = _links(archive, part)
    sheets = []
    for entry in elements(root, "sheets/sheet"):
        link = links[{key.rpartition("}")[2]: value for key, value in entry.items()}["id"]]
        sheets.append(Sheet(unescape(entry.attrib["name"]), link.part if link.kind == "worksheet" else ""))
    if not sheets:
        raise ValueError("it has no sheets")
    _refuse_too_many_cells(archive, [sheet.part for sheet in sheets if sheet.part], progress)
    book = Workbook(
        sheets,
        has_macros=any(link.kind in ("vbaProject", "xlMacrosheet") for link in links.values()),
        dates_from_1904=any(is_on(entry.get("date1904")) for entry in elements(root, "workbookPr")),
        precision_as_displayed=any(not is_on(entry.get("fullPrecision", "1")) for entry in elements(root, "calcPr")),
        styles_part=next(iter(_parts(links, "styles")), ""),
    )
    for entry in elements(root, "definedNames/definedName"):
        scope = int(entry.attrib["localSheetId"]) if "localSheetId" in entry.attrib else None
        if scope is None or 0 <= scope < len(sheets):
            name = DefinedName(entry.attrib["name"], scope, (entry.text or "").removeprefix("="))
            book.names[scope, name.name.lower()] = name
    strings = [text for part in _parts(links, "sharedStrings") for text in _strings(read_tree(archive, part))]
    epoch = MAC_EPOCH if book.dates_from_1904 else WINDOWS_EPOCH
    room = limits.MAX_CELLS
    for number, sheet in enumerate(sheets):
        if sheet.part:
            reader = SheetReader(sheet, number, strings, epoch, room, limits.MAX_CELLS)
            for rows in reader.read(read_part(archive, sheet.part)):
                progress(f"Reading sheet {number + 1} of {len(sheets)}: {rows:,} rows")
            room = reader.room
            for table in _parts(_links(archive, sheet.part), "table"):
                _add_table(book, number, read_tree(archive, table))
    return book


def _strings(root: Element) -> list[str]:
    strings = []
    for item in root:
        # Phonetic guides hold text too, which is no part of the value.
        pieces = [piece for piece in item if piece.tag.endswith("}t")] + list(elements(item, "r/t"))
        strings.append(unescape("".join(piece.text or "" for piece in pieces)))
    return strings


def _add_table(book: Workbook, sheet: int, root: Element) -> None:
    area = Area.parse(sheet, root.attrib["ref"])
    columns = tuple(unescape(column.attrib["name"]).lower() for column in elements(root, "tableColumns/tableColumn"))
    table = ListTable(area, columns, int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0)))
    book.tables[root.attrib["displayName"].lower()] = table
    if any(True for _ in elements(root, "autoFilter/filterColumn")):
        book.sheets[sheet].filtered.append(area)
