"""The XML of a workbook's parts, whichever program wrote it."""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree import ElementTree

from corrosteel.files.addresses import column_number

_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def element(tag: bytes) -> re.Pattern[bytes]:
    """Matches an element, giving its namespace prefix, its attributes, and its content if it has any."""
    return re.compile(rb"<(\w+:|)%b((?:\s[^>]*?)?)(?:/>|>(.*?)</\1%b\s*>)" % (tag, tag), re.DOTALL)


@cache
def attribute(names: bytes) -> re.Pattern[bytes]:
    """Matches an attribute, giving its value."""
    return re.compile(rb"""\s(?:%b)\s*=\s*["']((?<=")[^"]*|(?<=')[^']*)["']""" % names)


ROW, _CELL, _ADDRESS = element(b"row"), element(b"c"), attribute(b"r")


def cells_of_row(content: bytes) -> Iterator[tuple[int, re.Match[bytes]]]:
    """Each cell's column, and its element."""
    column = 0
    for cell in _CELL.finditer(content):
        address = _ADDRESS.search(cell[2])
        column = column_number(address[1].decode().strip("$0123456789")) if address else column + 1
        yield column, cell


def elements(parent: ElementTree.Element, path: str) -> Iterator[ElementTree.Element]:
    """The elements at a path such as "sheets/sheet", in any namespace."""
    return parent.iterfind("/".join("{*}" + step for step in path.split("/")))


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def unescape(text: str) -> str:
    """Undo the `_x000D_` notation for characters that XML cannot hold."""
    if "_x" not in text:
        return text
    halves = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)  # a character may be a pair of them
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def escape(text: str) -> bytes:
    """Text as the content of an element. Pure ASCII, so that it suits any encoding that the part declares."""
    text = _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").encode("ascii", "xmlcharrefreplace")
