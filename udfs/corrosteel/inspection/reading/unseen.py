"""What a workbook shows its user but calamine does not return.

Calamine gives an error cell, and a formula that was never calculated, as an empty cell: for a thickness that would
mean as new. It gives 20% as 0.2, which for a loss would mean 0.2 mm. Each file format is searched for these,
and for comments and text boxes.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

from corrosteel.cells.values import CellError
from corrosteel.files.limits import UnreadableFile
from corrosteel.inspection.reading.sheet import Comment, Merge
from corrosteel.inspection.reading.text_files import MAX_TABLE_CELLS
from corrosteel.inspection.reading.vocabulary.units import is_unconverted, unit_named

_LITERAL = re.compile(r'"([^"]*)"|\\(.)')

# The only built-in number formats that show a unit.
PERCENT_FORMATS = {9: "0%", 10: "0.00%"}


@dataclass
class Unseen:
    """For one sheet, by row and column from 0."""

    errors: dict[tuple[int, int], CellError] = field(default_factory=dict)
    units: dict[tuple[int, int], str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)


def unit_in_format(code: str) -> str | None:
    """The unit that a number format such as `0.0%` or `0.00 "m"` shows."""
    positive = code.split(";")[0]
    if "%" in _LITERAL.sub("", positive):
        return "%"
    text = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(positive))
    if is_unconverted(text):
        return text.strip()
    unit = unit_named(text)
    # A percent sign in quotation marks does not scale the number.
    return None if unit is None else "percent" if unit.name == "%" else unit.name


def refuse_sprawl(path: Path, sheet: str, rows: int, columns: int) -> None:
    """Calamine holds every cell up to the last one, so a stray far cell could exhaust the memory."""
    if rows * columns > MAX_TABLE_CELLS:
        raise UnreadableFile(
            path,
            f'is too large: sheet "{sheet}" spans {rows:,} rows and {columns:,} columns, and the limit is'
            f" {MAX_TABLE_CELLS:,} cells. Delete any stray cells far from the table, or split it.",
        )
