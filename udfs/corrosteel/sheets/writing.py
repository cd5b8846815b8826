"""Writing a workbook with the value of every formula stored in it."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from corrosteel.checker import recalc
from corrosteel.files.saving import writing
from corrosteel.sheets.layout.book import Book, Inputs
from corrosteel.sheets.templates import require_xlsx


def write_workbook(draw: Callable[[Book], None], path: Path, inputs: Inputs | None = None) -> None:
    """The stored values show in any program, before the add-in is installed."""
    require_xlsx(path)
    with writing(path), tempfile.TemporaryDirectory() as folder:
        formulas_only = Path(folder, "formulas.xlsx")
        book = Book(formulas_only, inputs or {})
        draw(book)
        book.close()
        recalc(formulas_only, path)
