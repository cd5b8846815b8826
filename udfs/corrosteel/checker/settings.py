"""Changing a workbook's inputs before it is recomputed."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from numbers import Real

import numpy as np

from corrosteel.basics.errors import UserError
from corrosteel.cells.values import Cell
from corrosteel.checker.formulas.conversions import as_text, number_in, refuse_regional
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.parser import parse_unplaced
from corrosteel.checker.formulas.places import locate, sheet_number
from corrosteel.checker.formulas.syntax import Name, Reference
from corrosteel.files.addresses import Area, sheet_and_cells
from corrosteel.files.limits import MAX_TEXT_LENGTH
from corrosteel.files.number_formats import TEXT, shows_percentage
from corrosteel.files.workbook import DefinedName, Workbook
from corrosteel.files.xlsx.formats import Formats

Setting = float | str | bool | None


def _parsed(name: str, text: str) -> Setting:
    """A value as it is typed on the command line. An apostrophe in front keeps it text, as it does in a cell."""
    if text.startswith("'"):
        return text[1:]
    if not text.strip():
        return None
    if text.strip().upper() in ("TRUE", "FALSE"):
        return text.strip().upper() == "TRUE"
    try:
        refuse_regional(text)
    except NotChecked as error:
        raise UserError(
            f"Cannot set {name}: {text} can be read in more than one way. Write a number with a decimal point and no "
            "separators, or put an apostrophe in front to keep it as text."
        ) from error
    number = number_in(text)
    return text if number is None else number


@contextmanager
def _naming(name: str) -> Iterator[None]:
    """Say which setting is at fault."""
    try:
        yield
    except (UserError, NotChecked) as error:
        raise UserError(f"Cannot set {name}: {error}.") from error


def apply_settings(book: Workbook, settings: Mapping[str, Setting]) -> dict[Area, Cell]:
    """Put the values in their cells, and return them by cell."""
    changes: dict[Area, Cell] = {}
    for name, setting in settings.items():
        with _naming(name):
            cell, value = input_cell(book, name), _as_cell(setting)
            if cell in changes:
                raise UserError(f"{book.label(cell)} is set twice")
        changes[cell] = value
        inputs = book.sheets[cell.sheet].inputs
        if value is None:
            inputs.pop((cell.top, cell.left), None)
        else:
            inputs[cell.top, cell.left] = value
    return changes


def _as_cell(setting: object) -> Cell:
    if isinstance(setting, bool | np.bool_):
        return bool(setting)
    if setting is None or (isinstance(setting, str) and len(setting) <= MAX_TEXT_LENGTH):
        return setting
    if isinstance(setting, Real) and math.isfinite(setting):
        return float(setting)
    raise UserError("the value must be a finite number, text that fits a cell, True, False or None")


def input_cell(book: Workbook, name: str) -> Area:
    cell = _named_area(book, name.strip())
    sheet = book.sheets[cell.sheet]
    if not cell.is_cell and cell not in sheet.merged:
        raise UserError(f"it is the range {cell.address}. Name one cell")
    cell = cell.part(0, 0, 1, 1)
    if not sheet.part:
        raise UserError(f"{sheet.name} has no cells")
    for formula in sheet.formulas:
        if formula.area.holds(cell.top, cell.left):
            raise UserError(f"{book.label(cell)} is not an input: it holds the formula {formula.text}")
    for merged in sheet.merged:
        if merged.overlap(cell) and merged.part(0, 0, 1, 1) != cell:
            raise UserError(f"{book.label(cell)} is merged into {book.label(merged)}. Set that cell")
    if any(
        table.header_rows and table.area.overlap(cell) and table.area.top == cell.top for table in book.tables.values()
    ):
        raise UserError(f"{book.label(cell)} is the heading of a table")
    return cell


def _named_area(book: Workbook, name: str) -> Area:
    place, rest = sheet_and_cells(name)
    sheet = sheet_number(book, place) if place else None
    defined = _defined_name(book, book.spelling_of(rest), sheet)
    if defined:
        node, home = parse_unplaced(defined.formula), defined.sheet
        for _ in book.names:  # one name may stand for another
            if not isinstance(node, Name):
                break
            if alias := book.defined_name(node.name, sheet_number(book, node.sheet) if node.sheet else home):
                node, home = parse_unplaced(alias.formula), alias.sheet
        if not isinstance(node, Reference) or node.sheet is None or node.top.moves or node.left.moves:
            raise UserError(f"the name does not refer to one fixed cell, but to {defined.formula}")
        area = locate(book, node, Area(0, 1, 1, 1, 1))
        if isinstance(area, Area):
            return area
    elif sheet is not None:
        try:
            return Area.parse(sheet, rest)
        except ValueError:
            pass
    known = {other.name.lower(): book.full_name(other) for other in book.names.values()}
    close = [known[match] for match in get_close_matches(rest.lower(), known, 3)]
    hint = f"Did you mean {' or '.join(close)}? If not, give" if close else "Give"
    raise UserError(f"the workbook has no such name. {hint} a defined name, or a cell as Sheet!A1")


def _defined_name(book: Workbook, name: str, sheet: int | None) -> DefinedName | None:
    if (defined := book.defined_name(name, sheet)) or sheet is not None:
        return defined
    local = [other for other in book.names.values() if other.name.lower() == name.lower()]
    if len(local) > 1:
        raise UserError(f"several sheets have that name. Give {' or '.join(map(book.full_name, local))}")
    return local[0] if local else None


class Typed(str):
    """A setting that has yet to be read as a number, a truth value or text."""


@dataclass
class Entries:
    """`styles` holds the new style of each cell that needs one. `notes` say what may surprise the user."""

    settings: dict[str, Setting] = field(default_factory=dict)
    styles: dict[Area, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def entered(book: Workbook, formats: Formats, settings: Mapping[str, Setting]) -> Entries:
    """Read the settings that were typed. As in Excel, what a percentage means depends on its cell's format."""
    entries = Entries(dict(settings))
    for name, text in settings.items():
        if not isinstance(text, Typed):
            continue
        with _naming(name):
            cell = input_cell(book, name)
        code, place = formats.code_of(cell), f"{name}: {text.strip()} is stored in {book.label(cell)} as"
        if code == TEXT and "%" in text and number_in(text) is not None:
            entries.settings[name] = str(text)
            entries.notes.append(f"{place} text, since the cell is formatted as Text.")
            continue
        value = entries.settings[name] = _parsed(name, str(text))
        if not isinstance(value, float):
            continue
        if "%" in text and not shows_percentage(code):
            with _naming(name):
                entries.styles[cell] = formats.add_percentage(cell, has_decimals="." in text)
            entries.notes.append(f"{place} {as_text(value)}, and the cell is now formatted as a percentage.")
        elif "%" not in text and shows_percentage(code) and value:
            entries.notes.append(f"{place} {as_text(value)}, which the cell's format shows as {as_text(100 * value)}%.")
    return entries
