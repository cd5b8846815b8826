"""Settings as they are typed on the command line. As in Excel, what a percentage means depends on its cell's format."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from corrosteel.checker.formulas.conversions import as_text, number_in
from corrosteel.checker.settings import Setting, input_cell, naming, parse_setting
from corrosteel.files.addresses import Area
from corrosteel.files.number_formats import TEXT, shows_percentage
from corrosteel.files.workbook import Workbook
from corrosteel.files.xlsx.formats import Formats


class Typed(str):
    """A setting that has yet to be read as a number, a truth value or text."""


@dataclass
class Entries:
    """`styles` holds the new style of each cell that needs one. `notes` say what may surprise the user."""

    settings: dict[str, Setting] = field(default_factory=dict)
    styles: dict[Area, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def entered(book: Workbook, formats: Formats, settings: Mapping[str, Setting]) -> Entries:
    entries = Entries(dict(settings))
    for name, text in settings.items():
        if not isinstance(text, Typed):
            continue
        with naming(name):
            cell = input_cell(book, name)
        code, place = formats.code_of(cell), f"{name}: {text.strip()} is stored in {book.label(cell)} as"
        if code == TEXT and "%" in text and number_in(text) is not None:
            entries.settings[name] = str(text)
            entries.notes.append(f"{place} text, since the cell is formatted as Text.")
            continue
        value = entries.settings[name] = parse_setting(name, str(text))
        if not isinstance(value, float):
            continue
        if "%" in text and not shows_percentage(code):
            with naming(name):
                entries.styles[cell] = formats.add_percentage(cell, has_decimals="." in text)
            entries.notes.append(f"{place} {as_text(value)}, and the cell is now formatted as a percentage.")
        elif "%" not in text and shows_percentage(code) and value:
            entries.notes.append(f"{place} {as_text(value)}, which the cell's format shows as {as_text(100 * value)}%.")
    return entries
