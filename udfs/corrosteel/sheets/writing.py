"""Writing a workbook with the value of every formula stored in it."""

import io
from collections.abc import Callable
from pathlib import Path

from corrosteel.checker.recalculating import recalculated
from corrosteel.files.opening import InputFile
from corrosteel.files.saving import save
from corrosteel.sheets.layout.book import Book, Inputs
from corrosteel.sheets.templates import require_xlsx


def calculated(draw: Callable[[Book], None], path: Path, inputs: Inputs) -> InputFile:
    """In memory. The stored values show in any program, before the add-in is installed."""
    require_xlsx(path)
    book = Book(formulas_only := io.BytesIO(), inputs)
    draw(book)
    book.close()
    return recalculated(InputFile(path, formulas_only.getvalue()), {})[0]


def write_workbook(draw: Callable[[Book], None], path: Path, inputs: Inputs | None = None) -> None:
    save(path, calculated(draw, path, inputs or {}).data)
