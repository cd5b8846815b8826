"""Building corrosteel.xlam from the installed xlwings' add-in template. No Excel is needed."""

import re
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

from pyopenvba import ExcelFile

from corrosteel.basics.errors import UserError
from corrosteel.basics.version import __version__
from corrosteel.cells.declaration import CellFunction
from corrosteel.files.saving import atomic_path, writing
from corrosteel.hosts.excel import vba
from corrosteel.hosts.excel.binding import Binding
from corrosteel.hosts.resources import addin_folder, argument_help, fingerprint, function_help

FILE_NAME = "corrosteel.xlam"
TEMPLATE = "quickstart_addin_ribbon.xlam"
DOCUMENT_MODULES = ("ThisWorkbook", "Sheet2")
XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
MAIN_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PROPERTIES_PART = "docProps/core.xml"


def build_addin(target: Path, functions: Mapping[str, CellFunction], binding: Binding) -> None:
    if target.is_file() and stored_fingerprint(target) is None:
        raise UserError(f"{target} exists and was not built by corrosteel. Move it away, then try again.")
    with writing(target), tempfile.TemporaryDirectory() as folder:
        with_code = Path(folder, FILE_NAME)
        _write_code(with_code, vba.modules(functions, binding))
        with zipfile.ZipFile(with_code) as package:
            parts = {name: package.read(name) for name in package.namelist()}
    parts |= _own_parts(functions) | {
        "xl/workbook.xml": _workbook(parts["xl/workbook.xml"], functions).encode(),
        PROPERTIES_PART: _properties(addin_fingerprint(functions, binding)).encode(),
    }
    with atomic_path(target) as scratch, zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)


def addin_fingerprint(functions: Mapping[str, CellFunction], binding: Binding) -> str:
    sources = {name: source.encode() for name, source in vba.modules(functions, binding).items()}
    return fingerprint(sources | _own_parts(functions))


def stored_fingerprint(addin: Path) -> str | None:
    """None if the file is not an add-in that corrosteel built."""
    try:
        with zipfile.ZipFile(addin) as package:
            found = re.search(rb"<dc:identifier>corrosteel-(\w+)<", package.read(PROPERTIES_PART))
    except (zipfile.BadZipFile, KeyError):
        return None
    return found[1].decode() if found else None


def stored_dll_names(addin: Path) -> set[str]:
    with ExcelFile(addin) as book:
        return set(re.findall(r"xlwings\d\d-[\w.]+\.dll", book.get_module("xlwings")))


def _write_code(target: Path, sources: Mapping[str, str]) -> None:
    with ExcelFile(vba.xlwings_file(TEMPLATE)) as book:
        project = book.vba_project()
        for name in book.module_names():
            if name not in DOCUMENT_MODULES and name not in sources:
                project.delete_module(name)
        for name, source in sources.items():
            if name in book.module_names():
                book.set_module(name, source)
            else:
                project.add_module(name, source)
        # We have no forms, and this reference points into its author's temporary folder.
        book.remove_reference("MSForms")
        book.save(target)


def _own_parts(functions: Mapping[str, CellFunction]) -> dict[str, bytes]:
    """The template's sheet of settings gives way to the table that Excel-DNA IntelliSense reads."""
    rows = [["FunctionInfo", "1.0"]]
    for function in functions.values():
        rows.append([function.name, function_help(function), ""])
        for argument in function.arguments:
            rows[-1] += [vba.vba_name(argument.name), argument_help(argument)]
    texts = {text: index for index, text in enumerate(dict.fromkeys(text for row in rows for text in row if text))}
    cells = "".join(
        f'<row r="{number}">'
        + "".join(
            f'<c r="{chr(ord("A") + column)}{number}" t="s"><v>{texts[text]}</v></c>'
            for column, text in enumerate(row[:26])
            if text
        )
        + "</row>"
        for number, row in enumerate(rows, start=1)
    )
    sheet = (
        f'<worksheet xmlns="{MAIN_NAMESPACE}"><sheetPr codeName="Sheet2"/><sheetData>{cells}</sheetData></worksheet>'
    )
    strings = f'<sst xmlns="{MAIN_NAMESPACE}">{"".join(f"<si><t>{escape(text)}</t></si>" for text in texts)}</sst>'
    return {
        "xl/worksheets/sheet1.xml": (XML_DECLARATION + sheet).encode(),
        "xl/sharedStrings.xml": (XML_DECLARATION + strings).encode(),
        "customUI/customUI.xml": (addin_folder("excel") / "customUI.xml").read_bytes(),
    }


def _workbook(template: bytes, functions: Mapping[str, CellFunction]) -> str:
    """With the function wizard's group and argument help, in the form in which Excel itself saves them.

    The template gives only what ties this part to the others: the ids of the VBA project and of the sheet.
    """
    root = ElementTree.fromstring(template)
    version = "".join(
        f" {key}={quoteattr(value)}" for found in root.iterfind("{*}fileVersion") for key, value in found.items()
    )
    (sheet,) = root.iterfind("{*}sheets/{*}sheet")
    relation = sheet.attrib[f"{{{RELATIONS_NAMESPACE}}}id"]
    names = "".join(
        f'<x14:definedName name="{function.name}"><x14:argumentDescriptions count="{len(function.arguments)}">'
        + "".join(
            f'<x14:argumentDescription index="{index}">{escape(vba.wizard_text(argument_help(argument)))}'
            "</x14:argumentDescription>"
            for index, argument in enumerate(function.arguments)
        )
        + "</x14:argumentDescriptions></x14:definedName>"
        for function in sorted(functions.values(), key=lambda function: function.name)
    )
    return (
        f'{XML_DECLARATION}<workbook xmlns="{MAIN_NAMESPACE}" xmlns:r="{RELATIONS_NAMESPACE}">'
        f'<fileVersion{version}/><workbookPr codeName="ThisWorkbook"/>'
        '<bookViews><workbookView visibility="hidden" xWindow="0" yWindow="0" windowWidth="18000" '
        'windowHeight="12000"/></bookViews>'
        f'<sheets><sheet name="_IntelliSense_" sheetId="2" r:id="{relation}"/></sheets>'
        f'<functionGroups builtInGroupCount="{vba.FUNCTION_GROUP - 1}"><functionGroup name="corrosteel"/>'
        '</functionGroups><calcPr fullCalcOnLoad="1"/><extLst><ext uri="{8193D73E-4604-4355-AFF4-8A2333D13BE4}" '
        'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main">'
        f"<x14:definedNames>{names}</x14:definedNames></ext></extLst></workbook>"
    )


def _properties(build: str) -> str:
    return (
        f"{XML_DECLARATION}<cp:coreProperties "
        'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
        'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>corrosteel</dc:title>'
        f"<dc:description>Remaining capacity of corroded steel members, version {__version__}</dc:description>"
        f"<dc:identifier>corrosteel-{build}</dc:identifier></cp:coreProperties>"
    )
