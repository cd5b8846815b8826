"""An .xls file: its stored values, by xlrd, and its marks, from its records ([MS-XLS] 2.4)."""

import io
import struct
from collections.abc import Iterator

from corrosteel.cells.values import Cell, CellError
from corrosteel.files import limits
from corrosteel.files.addresses import Position
from corrosteel.files.number_formats import BUILT_IN, UnitReader, unit_in_format
from corrosteel.files.opening import InputFile
from corrosteel.files.value_sheet import Comment, Marks
from corrosteel.system.packages import loading, require

_BOF, _EOF, _FILE_PASS, _BOUND_SHEET, _FORMAT, _XF = 0x0809, 0x000A, 0x002F, 0x0085, 0x041E, 0x00E0
_FORMULA, _BOOL_ERR, _NUMBER, _RK, _MUL_RK = 0x0006, 0x0205, 0x0203, 0x027E, 0x00BD
_NOTE, _OBJECT, _TEXT_OBJECT, _CONTINUE = 0x001C, 0x005D, 0x01B6, 0x003C
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_TOO_OLD = "is not a workbook of Excel 97 or later. Save it as .xlsx or CSV."


def values_in(file: InputFile) -> dict[str, dict[Position, Cell]]:
    xlrd, path = require("xlrd"), file.path  # few workbooks need xlrd

    def value(kind: int, held: str | float) -> Cell:
        if kind == xlrd.XL_CELL_ERROR:
            return CellError(xlrd.error_text_from_code[held])
        return held if kind == xlrd.XL_CELL_TEXT else bool(held) if kind == xlrd.XL_CELL_BOOLEAN else float(held)

    try:
        book = xlrd.open_workbook(file_contents=file.data, logfile=io.StringIO(), ragged_rows=True)
    except Exception as error:  # xlrd has no one error for a damaged file
        raise limits.password_protected(path) if "encrypted" in str(error) else limits.damaged(path) from error
    count = sum(sum(map(bool, sheet.row_types(row))) for sheet in book for row in range(sheet.nrows))
    limits.refuse_past_limit(path, count, limits.MAX_CELLS, "filled cells")
    return {
        sheet.name: {
            (row + 1, column): value(kind, held)
            for row in range(sheet.nrows)
            for column, (kind, held) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True), 1)
            if kind != xlrd.XL_CELL_EMPTY
        }
        for sheet in book
    }


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that starts at `offset`. A chart inside a sheet has a beginning and an end of its own."""
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, offset)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _text(data: bytes) -> str:
    return data[1:].decode("utf-16-le" if data[0] & 1 else "latin-1", "replace")


def _comments(stream: bytes, offset: int) -> list[Comment]:
    """The text of an object follows it. A note ties an object to a cell; any other object with text is a text box."""
    texts: dict[int, str] = {}
    cells, number, awaited = {}, 0, 0
    for kind, data in _records(stream, offset):
        if kind == _OBJECT:
            number = int.from_bytes(data[6:8], "little")
        elif kind == _TEXT_OBJECT:
            texts[number], awaited = "", int.from_bytes(data[10:12], "little")
        elif kind == _CONTINUE and awaited > 0:
            texts[number] += (text := _text(data))
            awaited -= len(text)
        elif kind == _NOTE:
            row, column, _, owner = struct.unpack_from("<HHHH", data)
            cells[owner] = row, column
    return [Comment(text, *cells.get(number, ())) for number, text in texts.items()]


def _scan_sheet(stream: bytes, offset: int, units: list[str | None]) -> Marks:
    marks = Marks(comments=_comments(stream, offset))
    for kind, data in _records(stream, offset):
        if kind not in (_FORMULA, _BOOL_ERR, _NUMBER, _RK, _MUL_RK):
            continue
        marks.has_formulas |= kind == _FORMULA
        row, first = struct.unpack_from("<HH", data)
        if kind == _BOOL_ERR and data[7]:
            marks.errors[row, first] = CellError(_ERRORS.get(data[6], "#N/A"))
        elif kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff":
            marks.errors[row, first] = CellError(_ERRORS.get(data[8], "#N/A"))
        for step in range((len(data) - 6) // 6 if kind == _MUL_RK else 1):
            (style,) = struct.unpack_from("<H", data, 4 + 6 * step)
            if style < len(units) and (unit := units[style]):
                marks.units[row, first + step] = unit
    return marks


def _workbook_stream(file: InputFile) -> bytes:
    # Imported here because it is slow to load, and only .xls needs it.
    with loading("pyopenvba"):
        from pyopenvba.cfb import CFB
        from pyopenvba.exceptions import CFBError

    try:
        return bytes(CFB.from_bytes(file.data).get_stream_at((), "Workbook"))
    except CFBError as error:
        raise limits.damaged(file.path, error) from error
    except KeyError:
        raise limits.UnreadableFile(file.path, _TOO_OLD) from None


def marks_in(file: InputFile, unit_in: UnitReader) -> dict[str, Marks]:
    stream = _workbook_stream(file)
    codes, styles, offsets = dict(BUILT_IN), [], {}
    for kind, data in _records(stream, 0):
        if kind == _FILE_PASS:
            return {}  # calamine reports the password
        if kind == _FORMAT:
            codes[int.from_bytes(data[:2], "little")] = _text(data[4:])
        elif kind == _XF:
            styles.append(int.from_bytes(data[2:4], "little"))
        elif kind == _BOUND_SHEET:
            offsets[_text(data[7:])] = int.from_bytes(data[:4], "little")
    units = [unit_in_format(codes.get(style, ""), unit_in) for style in styles]
    return {name: _scan_sheet(stream, offset, units) for name, offset in offsets.items()}
