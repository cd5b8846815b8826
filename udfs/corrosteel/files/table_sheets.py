"""Writing sheets that each hold one table: by the fast writer in Rust, or by XlsxWriter where that does not load."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from math import isfinite
from pathlib import Path
from typing import Any

from corrosteel.files.saving import rust_failures_as_os_errors
from corrosteel.system.packages import is_usable, require

Columns = dict[str, Sequence[Any]]
Style = dict[str, Any]  # in XlsxWriter's words

_TITLE: Style = {"bold": True, "font_size": 14}
_HEADING: Style = {"bold": True, "bg_color": "#1F3A52", "font_color": "#FFFFFF"}
_RUST_WORDS = {"bg_color": "background_color", "valign": "align"}
_A4 = 9


@dataclass(frozen=True)
class TableSheet:
    """Rows count from 0. A table with `status_styles` gets a filter, and its headings and first column stay in view."""

    columns: Columns
    widths: dict[str, float]
    banner: Sequence[str] = ()
    banner_width: int = 0
    heights: dict[int, float] = field(default_factory=dict)
    styles: dict[str, Style] = field(default_factory=dict)
    status_styles: dict[str, Style] = field(default_factory=dict)

    @property
    def heading_row(self) -> int:
        return len(self.banner) + 1 if self.banner else 0

    def rows(self) -> Iterator[tuple[Any, ...]]:
        return zip(*self.columns.values(), strict=True)


def write_sheets(sheets: dict[str, TableSheet], path: Path, date_format: str) -> None:
    if is_usable("rustpy_xlsxwriter"):
        with rust_failures_as_os_errors():
            _write_in_rust(sheets, path, date_format)
    else:
        with require("xlsxwriter").Workbook(path, {"in_memory": True}) as book:
            for name, sheet in sheets.items():
                _add_in_python(book, name, sheet, date_format)


def _banner(sheet: TableSheet, format_of: Any) -> list[tuple[Any, ...]]:
    last = sheet.banner_width - 1
    return [(row, 0, row, last, line, format_of({} if row else _TITLE)) for row, line in enumerate(sheet.banner)]


def _status_rules(sheet: TableSheet, format_of: Any, criteria: str) -> list[dict[str, Any]]:
    return [
        {"type": "text", "criteria": criteria, "value": status, "format": format_of(style)}
        for status, style in sheet.status_styles.items()
    ]


def _write_in_rust(sheets: dict[str, TableSheet], path: Path, date_format: str) -> None:
    writer = require("rustpy_xlsxwriter")

    def format_of(style: Style) -> Any:
        made = writer.Format()
        for word, value in style.items():
            setter = getattr(made, f"set_{_RUST_WORDS.get(word, word)}")
            made = setter() if value is True else setter(value)
        return made

    results = {name: sheet for name, sheet in sheets.items() if sheet.status_styles}
    writer.write_worksheets(
        [(name, map(dict, map(zip, repeat(list(sheet.columns)), sheet.rows()))) for name, sheet in sheets.items()],
        path,
        datetime_format=date_format,
        header_row={name: sheet.heading_row for name, sheet in sheets.items()},
        header_format={"general": format_of(_HEADING)},
        merge_ranges={name: _banner(sheet, format_of) for name, sheet in sheets.items() if sheet.banner},
        # Without shared strings the writer streams a sheet, and then writes its last row twice if that has a height.
        dedupe_strings={name: True for name, sheet in results.items() if sheet.heights},
        row_heights={name: sheet.heights for name, sheet in sheets.items() if sheet.heights},
        freeze_panes={name: {"row": sheet.heading_row + 1, "col": 1} for name, sheet in results.items()},
        autofilter=dict.fromkeys(results, True),
        column_widths={name: sheet.widths for name, sheet in sheets.items()},
        column_formats={
            name: {heading: format_of(style) for heading, style in sheet.styles.items()}
            for name, sheet in results.items()
        },
        conditional_formats={
            name: {"status": _status_rules(sheet, format_of, "begins_with")} for name, sheet in results.items()
        },
        page_setup={
            name: {"landscape": True, "paper_size": _A4, "fit_to_pages": (1, 0), "repeat_rows": sheet.heading_row}
            for name, sheet in sheets.items()
        },
    )


def _add_in_python(book: Any, name: str, sheet: TableSheet, date_format: str) -> None:
    page, top, plain = book.add_worksheet(name), sheet.heading_row, book.add_format()

    def put(row: int, column: int, cell: Any, style: Any) -> None:
        """Never by write(), which takes some text for a formula or a link."""
        if isinstance(cell, bool):
            page.write_boolean(row, column, cell, style)
        elif isinstance(cell, int | float):
            if isfinite(cell):
                page.write_number(row, column, cell, style)
        elif isinstance(cell, datetime.date):
            page.write_datetime(row, column, cell, dates)
        elif cell is not None and (text := str(cell)):
            if text.startswith("<r>") and text.endswith("</r>"):  # which write_string() would copy as markup
                page.write_rich_string(row, column, text[:1], plain, text[1:], *([style] if style else []))
            else:
                page.write_string(row, column, text, style)

    dates, headings = book.add_format({"num_format": date_format}), book.add_format(_HEADING)
    for *area, line, style in _banner(sheet, book.add_format):
        page.merge_range(*area, "", style)
        put(area[0], 0, line, style)
    for row, height in sheet.heights.items():
        page.set_row(row, height)
    for column, (heading, cells) in enumerate(sheet.columns.items()):
        style = book.add_format(sheet.styles[heading]) if heading in sheet.styles else None
        page.set_column(column, column, sheet.widths[heading], style)
        put(top, column, heading, headings)
        for row, cell in enumerate(cells, top + 1):
            put(row, column, cell, style)
    if sheet.status_styles:
        bottom, status = top + len(sheet.columns["status"]), list(sheet.columns).index("status")
        page.freeze_panes(top + 1, 1)
        page.autofilter(top, 0, bottom, len(sheet.columns) - 1)
        for rule in _status_rules(sheet, book.add_format, "begins with"):
            page.conditional_format(top + 1, status, bottom, status, rule)
    page.set_landscape()
    page.set_paper(_A4)
    page.fit_to_pages(1, 0)
    page.repeat_rows(top)
