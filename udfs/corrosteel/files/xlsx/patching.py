"""Making a copy of a workbook in which only the given cells' values differ."""

import io
import shutil
from bisect import bisect
from collections import defaultdict
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from zipfile import ZIP_DEFLATED, ZipFile

from corrosteel.cells.values import Cell, CellError
from corrosteel.files.addresses import Area, Position, address_of
from corrosteel.files.limits import refusing_damage
from corrosteel.files.opening import InputFile
from corrosteel.files.workbook import CLASSIC_ERRORS, Sheet, Workbook
from corrosteel.files.xlsx.markup import ROW, attribute, cells_of_row, element, escape
from corrosteel.system.progress import Progress, silent

_SHEET_DATA, _DIMENSION, _FORMULA = map(element, (b"sheetData", b"dimension", b"f"))
_REF, _SPANS, _STYLE, _VALUE_KIND = map(attribute, (b"ref", b"spans", b"s", b"t|vm"))
_ROWS_BETWEEN_REPORTS = 5000


@dataclass
class Edits:
    """Changes to one sheet. None removes a cell's value. `spills` gives the new area of a formula, by its cell."""

    values: dict[Position, Cell] = field(default_factory=dict)
    spills: dict[Position, Area] = field(default_factory=dict)
    styles: dict[Position, int] = field(default_factory=dict)  # for cells in `values`; 0 leaves the style as it is


def as_filed(value: Cell) -> Cell:
    """A value as it reads back from a file. Like Excel, we file newer errors such as #SPILL! as #VALUE!."""
    if isinstance(value, CellError):
        return CellError(value.code if value.code in CLASSIC_ERRORS else "#VALUE!")
    return value


def patched(
    file: InputFile, book: Workbook, edits: list[Edits], parts: Mapping[str, bytes], progress: Progress = silent
) -> InputFile:
    """`edits` are by sheet. `parts` take the place of those of the same name."""
    edited = {sheet.part: (sheet, changes) for sheet, changes in zip(book.sheets, edits, strict=True) if changes.values}
    with refusing_damage(file.path), ZipFile(output := io.BytesIO(), "w") as archive:
        archive.comment = file.archive.comment
        for part in file.archive.infolist():
            if part.filename in edited:
                data = _patch_sheet(file.package.read(part.filename), *edited[part.filename], progress)
                archive.writestr(copy(part), data, ZIP_DEFLATED, compresslevel=3)
            elif part.filename in parts:
                archive.writestr(copy(part), parts[part.filename], ZIP_DEFLATED)
            else:
                with file.archive.open(part) as reading, archive.open(copy(part), "w") as writing:
                    shutil.copyfileobj(reading, writing)
    return InputFile(file.path, output.getvalue())


def _patch_sheet(data: bytes, sheet: Sheet, edits: Edits, progress: Progress) -> bytes:
    rows: dict[int, dict[int, Cell]] = defaultdict(dict)
    for (row, column), value in edits.values.items():
        rows[row][column] = value
    cells = _SHEET_DATA.search(data)
    if cells is None:
        raise ValueError(f"{sheet.name} has no cells")
    prefix, existing = cells[1], sorted(sheet.row_offsets)
    if cells[3] is None:
        opened = b"%b<%bsheetData></%bsheetData>%b" % (data[: cells.start()], prefix, prefix, data[cells.end() :])
        return _patch_sheet(opened, sheet, edits, progress)
    splices = []
    for count, (row, values) in enumerate(rows.items()):
        if count % _ROWS_BETWEEN_REPORTS == 0:
            progress(f"Writing: {count:,} of {len(rows):,} rows")
        if row in sheet.row_offsets and (found := ROW.match(data, sheet.row_offsets[row])):
            (start, end), attributes, content = found.span(), found[2], found[3] or b""
        else:
            following = bisect(existing, row)
            start = end = sheet.row_offsets[existing[following]] if following < len(existing) else cells.end(3)
            attributes, content = b' r="%d"' % row, b""
        content, has_grown = _patch_row(content, prefix, row, values, edits)
        if has_grown:
            attributes = _SPANS.sub(b"", attributes)
        splices.append((start, end, row, b"<%brow%b>%b</%brow>" % (prefix, attributes, content, prefix)))
    pieces, done = [_widen_dimension(data[: cells.start()], edits)], cells.start()
    for start, end, _, text in sorted(splices):
        pieces += data[done:start], text
        done = end
    return b"".join([*pieces, data[done:]])


def _widen_dimension(head: bytes, edits: Edits) -> bytes:
    """Some readers stop at the stated dimension, and would miss cells that we have added."""
    dimension = _DIMENSION.search(head)
    stated = dimension and _REF.search(head, *dimension.span())
    if not stated:
        return head
    try:
        before = Area.parse(0, stated[1].decode())
    except ValueError:
        return head
    rows, columns = zip(*edits.values, strict=True)
    after = before.span(Area(0, min(rows), min(columns), max(rows), max(columns)))
    return head if after == before else head[: stated.start(1)] + after.address.encode() + head[stated.end(1) :]


def _patch_row(content: bytes, prefix: bytes, row: int, values: dict[int, Cell], edits: Edits) -> tuple[bytes, bool]:
    """The row's content with new values, and whether cells had to be added."""
    cells: list[tuple[int, bytes]] = []
    missing = dict(values)
    done = 0
    for column, cell in cells_of_row(content):
        text = content[done : cell.end()]
        if column in values:
            formula = found[0] if (found := _FORMULA.search(cell[3] or b"")) else b""
            if (row, column) in edits.spills:
                formula = _with_area(formula, edits.spills[row, column])
            missing.pop(column, None)
            attributes = _styled(_VALUE_KIND.sub(b"", cell[2]), edits.styles.get((row, column)))
            text = content[done : cell.start()] + _cell(prefix, attributes, formula, values[column])
        cells.append((column, text))
        done = cell.end()
    for column, value in missing.items():
        attributes = _styled(b' r="%b"' % address_of(row, column).encode(), edits.styles.get((row, column)))
        cells.append((column, _cell(prefix, attributes, b"", value)))
    if missing:
        cells.sort()
    return b"".join(text for _, text in cells) + content[done:], bool(missing)


def _styled(attributes: bytes, style: int | None) -> bytes:
    return b'%b s="%d"' % (_STYLE.sub(b"", attributes), style) if style else attributes


def _with_area(formula: bytes, area: Area) -> bytes:
    tag, _, rest = formula.partition(b">")
    return b'%b ref="%b">%b' % (_REF.sub(b"", tag), area.address.encode(), rest)


def _cell(prefix: bytes, attributes: bytes, formula: bytes, value: Cell) -> bytes:
    value = as_filed(value)
    if isinstance(value, str) and not formula:
        kind = b' t="inlineStr"'
        content = b'<%bis><%bt xml:space="preserve">%b</%bt></%bis>' % (prefix, prefix, escape(value), prefix, prefix)
    elif value is None:
        kind = content = b""
    else:
        kind, text = _kind_and_text(value)
        space = b' xml:space="preserve"' if text != text.strip() else b""
        content = b"<%bv%b>%b</%bv>" % (prefix, space, text, prefix)
    return b"<%bc%b%b>%b%b</%bc>" % (prefix, attributes, kind, formula, content, prefix)


def _kind_and_text(value: float | str | bool | CellError) -> tuple[bytes, bytes]:
    if isinstance(value, bool):
        return b' t="b"', b"%d" % value
    if isinstance(value, str):
        return b' t="str"', escape(value)
    if isinstance(value, CellError):
        return b' t="e"', value.code.encode()
    return b"", repr(float(value) + 0.0).removesuffix(".0").encode()
