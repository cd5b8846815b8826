"""Results that an earlier assessment left in a table as plain values, set against today's."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from corrosteel.basics.words import counted
from corrosteel.inspection.reading.columns.identifying import earlier_results
from corrosteel.inspection.reading.heading_rows import find_header
from corrosteel.inspection.reading.sheet import Choices, Sheet, text_of
from corrosteel.inspection.reading.table_files import read_sheets
from corrosteel.inspection.reading.vocabulary.headings import squeezed
from corrosteel.inspection.understanding.survey import Survey

# A utilisation may have been saved as it was shown, to three decimals.
_AS_SHOWN = 1e-3
_MOST_NAMED = 8


def _agrees(status: Any, utilisation: Any, survey: Survey, member: int) -> bool:
    if text_of(status).strip().upper() not in ("", survey.results["status"][member]):
        return False
    try:
        stored = float(text_of(utilisation).replace(",", "."))
    except ValueError:
        return True
    return abs(stored - (survey.results["utilisation"][member] or 0.0)) <= _AS_SHOWN


def _differing(sheet: Sheet, reading: Choices, survey: Survey) -> Iterator[int]:
    header, table = find_header(sheet, reading), survey.table
    texts = header.texts if header else ()
    places = {squeezed(texts[place]): place for place in earlier_results(texts)}
    ids = table.used["id"]
    if not places or ids.place >= len(texts) or table.places[-1] >= len(sheet.rows):
        return
    rows = [sheet.rows[place] for place in table.places]
    # Another sheet may hold another table.
    if all(row[ids.place] in ("", name) for row, name in zip(rows, ids.cells, strict=True)):
        for member, row in enumerate(rows):
            if not _agrees(row[places["status"]], row[places["utilisation"]], survey, member):
                yield member


def outdated_results(path: Path, reading: Choices, survey: Survey) -> list[str]:
    """A notice, if there is cause for one."""
    members = sorted({member for sheet in read_sheets(path, reading) for member in _differing(sheet, reading, survey)})
    rows = ", ".join(str(survey.table.places[member] + 1) for member in members[:_MOST_NAMED])
    notice = (
        f"The results stored in the table differ from the recomputed ones in {counted(len(members), 'row')}"
        f" ({rows}{', …' if members[_MOST_NAMED:] else ''}). This report uses the recomputed values."
    )
    return [notice] if members else []
