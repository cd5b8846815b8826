"""What the studies of the papers share: a page with its source, inputs, and tables of live formulas."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from corrosteel.sheets.layout.book import Book, Value
from corrosteel.sheets.layout.data import Column
from corrosteel.sheets.layout.formulas import shown
from corrosteel.sheets.layout.page import Box, Page
from corrosteel.sheets.layout.styles import AMBER, BLUE, GREEN, GREY, RUST
from corrosteel.sheets.parts.frame import title

COLOURS = (GREY, RUST, BLUE, GREEN, AMBER)


class Entry(NamedTuple):
    """A column of a table: its figures, or one formula in which {0}, {1}, ... are the earlier cells of the row."""

    heading: str
    content: str | Sequence[Value]
    number_format: str = "0.0"
    span: int = 1
    may_be_refused: bool = False
    is_text: bool = False


def study_page(book: Book, name: str, heading: str, about: str) -> Page:
    page = Page(book, name, protected=False)
    title(page, heading)
    page.note(about)
    return page


def given(page: Page, *inputs: tuple[str, str]) -> None:
    """Two inputs a line, each a label and a defined name. One that comes alone takes the whole line."""
    page.gap()
    for pair in (inputs[place : place + 2] for place in range(0, len(inputs), 2)):
        span = 9 if len(inputs) == 1 else 3
        page.line(*(box for label, name in pair for box in (Box(3, label, "label_indented"), page.input(span, name))))


def table(page: Page, heading: str, name: str, *entries: Entry, heading_lines: int = 3) -> list[Column]:
    """The first entry gives the rows. `name` is defined for the figures under the headings."""
    page.heading(heading)
    page.line(
        *(Box(entry.span, entry.heading, "column_indented" if entry.is_text else "column_right") for entry in entries),
        height=heading_lines * 12 + 2,
    )
    lefts = [sum(entry.span for entry in entries[:place]) for place in range(len(entries))]
    rows = len(entries[0].content)
    for row in range(rows):
        cells = [page.address(left) for left in lefts]
        page.line(*(_box(entry, row, cells) for entry in entries))
    page.name_last_rows(name, 0, lefts[-1] + entries[-1].span, rows)
    return [page.column(left, rows) for left in lefts]


def _box(entry: Entry, row: int, cells: Iterable[str]) -> Box:
    if isinstance(entry.content, str):
        formula = entry.content.format(*cells)
        content: Value = shown(formula) if entry.may_be_refused else f"={formula}"
    else:
        content = entry.content[row]
    return Box(entry.span, content, "unit" if entry.is_text else "number", entry.number_format)
