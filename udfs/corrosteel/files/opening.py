"""Reading a file from disk, once, and telling what it really is. Every reader works on the bytes that are held here."""

import io
import os
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal
from zipfile import ZipFile

from corrosteel.files import limits
from corrosteel.files.limits import UnreadableFile
from corrosteel.files.xlsx.package import Package

PathLike = str | os.PathLike[str]

ODS_CONTENT, _ODS_MANIFEST = "content.xml", "META-INF/manifest.xml"
_ZIP_SIGNATURE = b"PK\x03\x04"
_COMPOUND_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
_ZIPPED_SUFFIXES = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xlsb", ".ods"}


@dataclass(eq=False)
class InputFile:
    """`path` names it in messages. A copy that is patched or converted in memory keeps the path of its original."""

    path: Path
    data: bytes = field(repr=False)

    @cached_property
    def kind(self) -> Literal[".xlsx", ".ods", ".xls", "text"]:
        """By its content, whatever its name. Any zip file but an .ods is taken for .xlsx, and the rest for text."""
        if self.data.startswith(_ZIP_SIGNATURE):
            return ".ods" if ODS_CONTENT in self.archive.namelist() else ".xlsx"
        return ".xls" if self.data.startswith(_COMPOUND_SIGNATURE) else "text"

    @cached_property
    def archive(self) -> ZipFile:
        return ZipFile(io.BytesIO(self.data))

    @cached_property
    def package(self) -> Package:
        if self.kind != ".xlsx":
            raise limits.no_workbook(self.path)
        with limits.refusing_damage(self.path):
            return Package(self.path, self.archive)


def is_lock_file(path: Path) -> bool:
    """Whether this is the marker that Excel or LibreOffice keeps beside a workbook while it is open."""
    return path.name.startswith(("~$", ".~lock."))


def read_file(source: PathLike | InputFile) -> InputFile:
    """Or raise UnreadableFile. Nothing is unpacked but a manifest. A file that has been read is not read again."""
    if isinstance(source, InputFile):
        return source
    path = Path(source)
    file = InputFile(path, _bytes_of(path))
    start = file.data[: len(_COMPOUND_SIGNATURE)]
    if start.startswith(_ZIP_SIGNATURE):
        with limits.refusing_damage(path):
            _examine_zip(path, file.archive)
    # An encrypted .xlsx is a compound file that holds a stream of this name.
    elif file.kind == ".xls" and "EncryptedPackage".encode("utf-16-le") in file.data:
        raise limits.password_protected(path)
    elif path.suffix.lower() in _ZIPPED_SUFFIXES and (_ZIP_SIGNATURE.startswith(start) or not start.strip(b"\0")):
        raise limits.damaged(path)
    return file


def _bytes_of(path: Path) -> bytes:
    if is_lock_file(path):
        raise UnreadableFile(
            path, "is the lock file of a workbook that is open in Excel or LibreOffice. Give the workbook itself."
        )
    if not path.exists():
        raise UnreadableFile(path, "does not exist.")
    if not path.is_file():
        raise UnreadableFile(path, "is a folder. Give a file." if path.is_dir() else "is not an ordinary file.")
    if not (size := path.stat().st_size):
        raise UnreadableFile(path, "is empty (0 bytes). Copy or download it again.")
    limits.refuse_size(path, size, limits.MAX_FILE_BYTES, "it is")
    try:
        with path.open("rb") as stream:
            return stream.read()
    except PermissionError as error:
        # Excel drops up to two letters of a long name from its lock file's.
        locks = [f"~${path.name[skipped:]}" for skipped in range(3)] + [f".~lock.{path.name}#"]
        if any(path.with_name(lock).exists() for lock in locks):
            raise UnreadableFile(path, "is open in Excel or LibreOffice. Close it and try again.") from error
        raise UnreadableFile(path, "cannot be read: it is open in Excel, or you lack permission.") from error


def _examine_zip(path: Path, archive: ZipFile) -> None:
    parts = archive.infolist()
    # zipfile never unpacks more than the size that a part declares.
    limits.refuse_size(path, sum(part.file_size for part in parts), limits.MAX_UNPACKED_BYTES, "it unpacks to")
    if any(part.flag_bits & 1 for part in parts):
        raise limits.password_protected(path)
    if _ODS_MANIFEST in archive.namelist() and b"encryption-data" in archive.read(_ODS_MANIFEST):
        raise limits.password_protected(path)
