"""Files as other programs write them, and files that must be refused."""

import re
import zipfile
from pathlib import Path

import pytest

from checker.books import parts_of, rewrite, with_rows
from corrosteel.checker import check, recalc, recompute
from corrosteel.files import limits
from corrosteel.files.opening import read_file
from corrosteel.files.xlsx import counting
from corrosteel.files.xlsx.sheet_reader import SheetReader

CELLS = {"A1": 2, "B1": "Träger", "C1": ("=B1&A1*2", "Träger4")}
COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1")
DIALECTS = {
    "prefixed": lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
    "indented": lambda xml: xml.replace(b"><", b">\r\n  <"),
    "single quotes": lambda xml: xml.replace(b'"', b"'"),
    "no addresses": lambda xml: re.sub(rb' r="\w+"', b"", xml),
    "utf-16": lambda xml: xml.decode().replace("UTF-8", "UTF-16").encode("utf-16"),
    "byte-order mark": lambda xml: b"\xef\xbb\xbf" + xml,
    "strict": lambda xml: xml.replace(b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/sheet"),
}


def refusal(path):
    (row,) = check(path).itertuples()
    assert row.status == "unreadable"
    return row.reason


@pytest.mark.parametrize("dialect", DIALECTS)
def test_dialects_of_xml_are_read_and_patched(book, tmp_path, dialect):
    source, output = rewrite(book(CELLS), DIALECTS[dialect]), tmp_path / "out.xlsx"
    assert check(source).empty
    recalc(source, output, {"Sheet1!A1": 3, "Sheet1!B4": 7})
    assert check(output).empty
    assert recompute(output).values["Sheet1"] == {"A1": 3, "B1": "Träger", "C1": "Träger6", "B4": 7}


def test_rich_text_escapes_and_iso_dates(tmp_path):
    row = (
        '<row><c t="inlineStr"><is><r><t>IPE </t></r><r><t>240</t></r><rPh><t>guide</t></rPh></is></c>'
        '<c t="inlineStr"><is><t>a_x000D_b</t></is></c><c t="d"><v>2023-03-15T18:00:00Z</v></c></row>'
    )
    values = recompute(with_rows(tmp_path / "rich.xlsx", row)).values["Sheet1"]
    assert values == {"A1": "IPE 240", "B1": "a\rb", "C1": 45000.75}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data[: len(data) // 2], "truncated"),
        (lambda data: b"", "empty"),
        (lambda data: b"section,fy\n", "not an .xlsx"),
        (lambda data: COMPOUND + bytes(500), "damaged|LibreOffice"),
        (lambda data: COMPOUND + "EncryptedPackage".encode("utf-16-le"), "password-protected"),
    ],
)
def test_files_that_are_not_whole_workbooks(book, change, message):
    path = book(CELLS)
    path.write_bytes(change(path.read_bytes()))
    assert re.search(message, refusal(path))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml[:-60], "damaged"),
        (lambda xml: xml.replace(b"<v>2</v>", b"<v>2,5</v>"), "cell A1 of Sheet1 holds '2,5'"),
        (lambda xml: xml.replace(b"<v>2</v>", b"<v>NaN</v>"), "cell A1 of Sheet1"),
        (lambda xml: xml.replace(b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "a">]><worksheet'), "document type"),
        (lambda xml: xml.replace(b'<row r="1"', b'<row r="1048577"'), "more than 1,048,576 rows"),
        (lambda xml: xml.replace(b"<f>", b'<f t="array" ref="C1:Z999999">'), "cells in one array formula"),
    ],
)
def test_sheets_that_cannot_be_trusted(book, change, message):
    assert message in refusal(rewrite(book(CELLS), change))


def test_a_missing_sheet_is_not_an_empty_one(book):
    path = book(CELLS)
    parts = parts_of(path)
    with zipfile.ZipFile(path, "w") as archive:
        for name in parts.keys() - {"xl/worksheets/sheet1.xml"}:
            archive.writestr(name, parts[name])
    assert "missing" in refusal(path)


@pytest.mark.parametrize(
    ("limit", "message"),
    [("MAX_FILE_BYTES", "it is"), ("MAX_UNPACKED_BYTES", "unpacks"), ("MAX_CELLS", "filled cells")],
)
def test_limits(book, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 2)
    assert re.search(f"too large.*{message}", refusal(book(CELLS)))


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("piece", [307, 1 << 20])
def test_too_many_cells_are_counted_before_any_is_parsed(tmp_path, monkeypatch, dialect, piece):
    filled = '<c><v>1</v></c><c t="inlineStr"><is><t>a</t></is></c><c><f>1</f></c><c><f>1</f><v></v></c>'
    empty = '<c s="0"/><c s="0"></c><c></c><c s="0"><v></v></c>'
    path = rewrite(with_rows(tmp_path / "big.xlsx", f'<row r="1">{(filled + empty) * 50}</row>'), DIALECTS[dialect])
    monkeypatch.setattr(counting, "_PIECE", piece)
    monkeypatch.setattr(limits, "MAX_CELLS", 200)
    assert len(recompute(path).values["Sheet1"]) == 200
    monkeypatch.setattr(limits, "MAX_CELLS", 199)
    monkeypatch.delattr(SheetReader, "read")
    assert "more than 199 filled cells" in refusal(path)


def test_a_file_that_is_open_in_excel(book, monkeypatch):
    def locked(*_):
        raise PermissionError

    path, lock = book(CELLS), book({}, "~$book.xlsx")
    assert "lock file" in refusal(lock)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", locked)
        with pytest.raises(limits.UnreadableFile, match=r"open in Excel.*Close it"):
            read_file(path)


def test_a_missing_file(tmp_path):
    assert "does not exist" in refusal(tmp_path / "typo.xlsx")
