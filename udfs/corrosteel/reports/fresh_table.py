"""Assessing an inspection table on recomputed inputs. `assess` alone reads what the formulas last stored."""

import tempfile
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.cells.values import CellError
from corrosteel.files.addresses import Area
from corrosteel.files.xlsx.patching import Edits, write_copy
from corrosteel.inspection.api import assess_file
from corrosteel.inspection.reading.sheet import Choices
from corrosteel.inspection.understanding.survey import Progress, Survey
from corrosteel.reports.source import Source

# The table's reader refuses a row with an error among its inputs, and names the column.
_UNKNOWN = CellError("#N/A")


def fresh_survey(path: Path, source: Source | None, reading: Choices, progress: Progress | None) -> Survey:
    if source is None or not (source.out_of_date or source.not_recomputed):
        return assess_file(path, reading, progress)
    edits = {sheet.name: (sheet, Edits()) for sheet in source.fresh.book.sheets}
    changes = {(finding.sheet, finding.cell): finding.recomputed for finding in source.out_of_date}
    for (sheet, cell), value in (changes | dict.fromkeys(source.not_recomputed, _UNKNOWN)).items():
        place = Area.parse(0, cell)
        edits[sheet][1].values[place.top, place.left] = value
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, path.name)
        write_copy(path, copy, list(edits.values()))
        try:
            return assess_file(copy, reading, progress)
        except UserError as error:
            error_type = UserError if len(error.args) > 1 else type(error)
            raise error_type(str(error).replace(str(copy), str(path))) from None
