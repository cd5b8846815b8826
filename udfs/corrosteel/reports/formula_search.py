"""Whether a workbook that the checker cannot read holds any formula, and so a value that cannot be vouched for."""

import re
import struct
import zipfile
from pathlib import Path

from corrosteel.files.limits import examine
from corrosteel.system.packages import loading

_IN_XML = re.compile(rb"<(?:\w+:)?f[\s/>]|:formula\s*=")
_XLS_FORMULA_RECORD = 0x0006


def _in_xls(path: Path) -> bool:
    with loading("pyopenvba"):
        from pyopenvba.cfb import CFB  # slow to load, and only .xls needs it

    stream, offset = bytes(CFB.from_bytes(path.read_bytes()).get_stream_at((), "Workbook")), 0
    while offset + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, offset)
        if kind == _XLS_FORMULA_RECORD:
            return True
        offset += 4 + size
    return False


def holds_formulas(path: Path) -> bool:
    """For a file that has been read as a table, and so is known to be sound."""
    container = examine(path)
    if container != "zip":
        return container == "compound" and _in_xls(path)
    with zipfile.ZipFile(path) as archive:
        sheets = (name for name in archive.namelist() if name == "content.xml" or name.startswith("xl/worksheets/"))
        return any(_IN_XML.search(archive.read(name)) for name in sheets)
