"""Counting a sheet's filled cells without parsing it, so that a workbook that is too large is refused in seconds."""

import re
from collections.abc import Iterator
from itertools import accumulate
from zipfile import ZipFile

from corrosteel.files import limits
from corrosteel.files.xlsx.package import Package
from corrosteel.system.progress import Progress

_SMALLEST_CELL = len("<c><v>1</v></c>")

_PIECE = 1 << 22
_PREFIX = re.compile(rb"<(\w+:|)worksheet")
_IGNORED = b" \t\r\n\0"  # without its zero bytes, the markup of UTF-16 reads as ASCII
_EMPTY_ENDINGS = (b'"></c>', b"<c></c>", b'"><v/></c>', b'"><v></v></c>')
_LONGEST_ENDING = 64  # with room for a prefix
_QUOTES = bytes.maketrans(b"'", b'"')


def pieces(archive: ZipFile, part: str) -> Iterator[bytes]:
    with archive.open(part) as stream:
        while piece := stream.read(_PIECE):
            yield piece


def _filled_cells(archive: ZipFile, part: str) -> Iterator[int]:
    """How many each piece of the sheet holds."""
    prefix, unfinished = None, b""
    for raw in pieces(archive, part):
        piece = unfinished + raw.translate(_QUOTES, _IGNORED)
        if prefix is None:
            prefix = found[1] if (found := _PREFIX.search(piece)) else b""
        if prefix:
            piece = piece.replace(prefix, b"")
        unfinished = piece[-_LONGEST_ENDING:].rpartition(b"</c>")[2]
        yield piece.count(b"</c>") - sum(map(piece.count, _EMPTY_ENDINGS))


def refuse_too_many_cells(package: Package, parts: list[str], progress: Progress) -> None:
    if sum(package.archive.getinfo(part).file_size for part in parts) > limits.MAX_CELLS * _SMALLEST_CELL:
        for count in accumulate(cells for part in parts for cells in _filled_cells(package.archive, part)):
            progress(f"Counting cells: {count:,}")
            limits.refuse_past_limit(package.path, count, limits.MAX_CELLS, "filled cells")
