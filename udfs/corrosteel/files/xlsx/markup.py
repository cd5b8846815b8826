"""The XML of a workbook's parts, whichever program wrote it."""

import codecs
import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape as with_surrogates

_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def element(tag: bytes) -> re.Pattern[bytes]:
    """Matches an element, giving its namespace prefix, its attributes, and its content if it has any."""
    return re.compile(rb"<(\w+:|)%b((?:\s[^>]*?)?)(?:/>|>(.*?)</\1%b\s*>)" % (tag, tag), re.DOTALL)


def attribute(names: bytes) -> re.Pattern[bytes]:
    """Matches an attribute, giving its value."""
    return re.compile(rb"""\s(?:%b)\s*=\s*["']((?<=")[^"]*|(?<=')[^']*)["']""" % names)


ROW, _CELL, _ADDRESS = element(b"row"), element(b"c"), attribute(b"r")


def cells_of_row(content: bytes) -> Iterator[tuple[int, re.Match[bytes]]]:
    """Each cell's column, and its element."""
    column = 0
    for cell in _CELL.finditer(content):
        address = _ADDRESS.search(cell[2])
        column = column_index_from_string(address[1].decode().strip("$0123456789")) if address else column + 1
        yield column, cell


def read_part(archive: ZipFile, name: str) -> bytes:
    """A part's XML, never in UTF-16, so that it can be searched and patched as bytes."""
    data = archive.read(name)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = re.sub(r"^<\?xml.*?\?>", "", data.decode("utf-16")).encode()
    # Entities could expand far past the limit on unpacked size, and no spreadsheet program writes them.
    if b"<!DOCTYPE" in data:
        raise ValueError(f"{name} declares a document type")
    return data


def read_tree(archive: ZipFile, name: str) -> ElementTree.Element:
    return ElementTree.fromstring(read_part(archive, name))


def elements(parent: ElementTree.Element, path: str) -> Iterator[ElementTree.Element]:
    """The elements at a path such as "sheets/sheet", in any namespace."""
    return parent.iterfind("/".join("{*}" + step for step in path.split("/")))


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def unescape(text: str) -> str:
    """Undo the `_x000D_` notation for characters that XML cannot hold."""
    if "_x" not in text:
        return text
    return with_surrogates(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def escape(text: str) -> bytes:
    """Text as the content of an element. Pure ASCII, so that it suits any encoding that the part declares."""
    text = _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").encode("ascii", "xmlcharrefreplace")
