"""Where an .xlsx file keeps its workbook, its sheets, its strings and its number formats."""

import codecs
import posixpath
import re
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from corrosteel.files.limits import no_workbook, refusing_damage
from corrosteel.files.number_formats import BUILT_IN
from corrosteel.files.xlsx.markup import elements, is_on, unescape


class Link(NamedTuple):
    kind: str  # such as "worksheet"
    part: str


class Package:
    """`part` is the workbook's own, and `root` its XML. `sheets` has the name and the link of each sheet."""

    def __init__(self, path: Path, archive: ZipFile) -> None:
        self.path, self.archive, names = path, archive, archive.namelist()
        if len(set(names)) != len(names):
            raise ValueError("two of its parts have the same name")
        self._spelling = {unquote(name).lower().replace("\\", "/"): name for name in names}
        for part in self.linked("", "officeDocument") or {"xl/workbook.xml"}.intersection(names):
            if not part.endswith(".bin") and (root := self.tree(part)).tag.endswith("workbook"):
                break
        else:
            raise no_workbook(path)
        self.part, self.root, links = part, root, self._links_of(part)
        self.sheets = [
            (entry.attrib["name"], links[{key.rpartition("}")[2]: value for key, value in entry.items()}["id"]])
            for entry in elements(root, "sheets/sheet")
        ]

    def has(self, part: str) -> bool:
        return part in self.archive.NameToInfo

    def read(self, part: str) -> bytes:
        """A part's XML, never in UTF-16, so that it can be searched and patched as bytes."""
        data = self.archive.read(part)
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            data = re.sub(r"^<\?xml.*?\?>", "", data.decode("utf-16")).encode()
        # Entities could expand far past the limit on unpacked size, and no spreadsheet program writes them.
        if b"!" in data and b"<!DOCTYPE" in data:  # a search for one byte is far quicker
            raise ValueError(f"{part} declares a document type")
        return data

    def tree(self, part: str) -> Element:
        return fromstring(self.read(part))

    def _links_of(self, part: str) -> dict[str, Link]:
        """The parts inside the file that this part refers to, by their id."""
        folder, name = posixpath.split(part)
        listing = self._spelling.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())
        links = {}
        for link in elements(self.tree(listing), "Relationship") if listing else ():
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, unquote(link.attrib["Target"]))).lstrip("/")
                kind = link.attrib["Type"].split("/")[-1]
                links[link.attrib["Id"]] = Link(kind, self._spelling.get(target.lower(), target))
        return links

    def linked(self, part: str, *kinds: str) -> list[str]:
        return [link.part for link in self._links_of(part).values() if link.kind in kinds]

    def setting(self, element: str, name: str, default: str = "0") -> bool:
        """A switch of the whole workbook, such as "date1904" of "workbookPr"."""
        return is_on(next((entry.get(name, default) for entry in elements(self.root, element)), default))

    def strings(self) -> list[str]:
        strings = []
        for item in (item for part in self.linked(self.part, "sharedStrings") for item in self.tree(part)):
            # Phonetic guides hold text too, which is no part of the value.
            pieces = [piece for piece in item if piece.tag.endswith("}t")] + list(elements(item, "r/t"))
            strings.append(unescape("".join(piece.text or "" for piece in pieces)))
        return strings

    @cached_property
    def styles_part(self) -> str | None:
        return next(filter(self.has, (*self.linked(self.part, "styles"), "xl/styles.xml")), None)

    @cached_property
    def number_formats(self) -> dict[int, str]:
        """The code of each style's format, by the style's number."""
        with refusing_damage(self.path):
            root = self.tree(self.styles_part) if self.styles_part else Element("styleSheet")
            custom = elements(root, "numFmts/numFmt")
            codes = BUILT_IN | {int(code.attrib["numFmtId"]): code.get("formatCode", "") for code in custom}
            return dict(enumerate(codes.get(int(xf.get("numFmtId", 0)), "") for xf in elements(root, "cellXfs/xf")))
