"""Finding the error cells, formats with a unit and comments in an .xls file, from its records ([MS-XLS] 2.4)."""

import struct
from collections.abc import Iterator
from pathlib import Path

from corrosteel.cells.values import CellError
from corrosteel.files.limits import UnreadableFile, damaged
from corrosteel.inspection.reading.sheet import Comment
from corrosteel.inspection.reading.unseen import PERCENT_FORMATS, Unseen, unit_in_format
from corrosteel.system.packages import loading

_BOF, _EOF, _FILE_PASS, _BOUND_SHEET, _FORMAT, _XF = 0x0809, 0x000A, 0x002F, 0x0085, 0x041E, 0x00E0
_FORMULA, _BOOL_ERR, _NUMBER, _RK, _MUL_RK = 0x0006, 0x0205, 0x0203, 0x027E, 0x00BD
_NOTE, _OBJECT, _TEXT_OBJECT, _CONTINUE = 0x001C, 0x005D, 0x01B6, 0x003C
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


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


def _scan_sheet(stream: bytes, offset: int, units: list[str | None]) -> Unseen:
    unseen = Unseen(comments=_comments(stream, offset))
    for kind, data in _records(stream, offset):
        if kind not in (_FORMULA, _BOOL_ERR, _NUMBER, _RK, _MUL_RK):
            continue
        row, first = struct.unpack_from("<HH", data)
        if kind == _BOOL_ERR and data[7]:
            unseen.errors[row, first] = CellError(_ERRORS.get(data[6], "#N/A"))
        elif kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff":
            unseen.errors[row, first] = CellError(_ERRORS.get(data[8], "#N/A"))
        for step in range((len(data) - 6) // 6 if kind == _MUL_RK else 1):
            (style,) = struct.unpack_from("<H", data, 4 + 6 * step)
            if style < len(units) and (unit := units[style]):
                unseen.units[row, first + step] = unit
    return unseen


def _workbook_stream(path: Path) -> bytes:
    # Imported here because it is slow to load, and only .xls needs it.
    with loading("pyopenvba"):
        from pyopenvba.cfb import CFB
        from pyopenvba.exceptions import CFBError

    try:
        return bytes(CFB.from_bytes(path.read_bytes()).get_stream_at((), "Workbook"))
    except CFBError as error:
        raise damaged(path, error) from error
    except KeyError:
        raise UnreadableFile(path, "is not a workbook of Excel 97 or later. Save it as .xlsx or CSV.") from None


def unseen_in_xls(path: Path) -> dict[str, Unseen]:
    stream = _workbook_stream(path)
    codes, styles, offsets = dict(PERCENT_FORMATS), [], {}
    for kind, data in _records(stream, 0):
        if kind == _FILE_PASS:
            return {}  # calamine reports the password
        if kind == _FORMAT:
            codes[int.from_bytes(data[:2], "little")] = _text(data[4:])
        elif kind == _XF:
            styles.append(int.from_bytes(data[2:4], "little"))
        elif kind == _BOUND_SHEET:
            offsets[_text(data[7:])] = int.from_bytes(data[:4], "little")
    units = [unit_in_format(codes.get(style, "")) for style in styles]
    return {name: _scan_sheet(stream, offset, units) for name, offset in offsets.items()}
