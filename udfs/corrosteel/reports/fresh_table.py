"""Assessing an inspection table on recomputed inputs, and setting the results that it stores against today's."""

from collections.abc import Sequence

from corrosteel.basics.words import counted
from corrosteel.cells.values import CellError
from corrosteel.files.addresses import position_of
from corrosteel.files.opening import InputFile
from corrosteel.files.xlsx.patching import Edits, patched
from corrosteel.inspection.reading.cell_text import text_of
from corrosteel.inspection.understanding.survey import Survey
from corrosteel.reports.source import Source

# The table's reader refuses a row with an error among its inputs, and names the column.
_UNKNOWN = CellError("#N/A")
# A utilisation may have been saved as it was shown, to three decimals.
_AS_SHOWN = 1e-3
_MOST_NAMED = 8


def with_fresh_values(source: Source) -> InputFile:
    """The table's reader takes what the formulas last stored."""
    if not (source.out_of_date or source.not_recomputed):
        return source.file
    book = source.fresh.book
    edits = {sheet.name: Edits() for sheet in book.sheets}
    changes = {(finding.sheet, finding.cell): finding.recomputed for finding in source.out_of_date}
    for (sheet, cell), value in (changes | dict.fromkeys(source.not_recomputed, _UNKNOWN)).items():
        edits[sheet].values[position_of(cell)] = value
    return patched(source.file, book, [edits[sheet.name] for sheet in book.sheets], {})


def _as_stored(survey: Survey, name: str, source: Source | None) -> Sequence[object]:
    """A column of earlier results, without the fresh values of its formulas."""
    around = survey.table.surroundings
    column, sheets = around.results[name], source.fresh.book.sheets if source else ()
    stored = next((sheet.stored for sheet in sheets if sheet.name == around.name), {})
    cells = zip(survey.table.places, column.cells, strict=True)
    return [stored.get((place + 1, column.place + 1), cell) for place, cell in cells]


def _agrees(status: object, utilisation: object, survey: Survey, member: int) -> bool:
    if text_of(status).strip().upper() not in ("", survey.results["status"][member]):
        return False
    try:
        stored = float(text_of(utilisation).replace(",", "."))
    except ValueError:
        return True
    return abs(stored - (survey.results["utilisation"][member] or 0.0)) <= _AS_SHOWN


def outdated_results(survey: Survey, source: Source | None) -> list[str]:
    """A notice, if there is cause for one."""
    if not survey.table.surroundings.results:
        return []
    stored = zip(_as_stored(survey, "status", source), _as_stored(survey, "utilisation", source), strict=True)
    members = [member for member, results in enumerate(stored) if not _agrees(*results, survey, member)]
    rows = ", ".join(str(survey.table.places[member] + 1) for member in members[:_MOST_NAMED])
    notice = (
        f"The results stored in the table differ from the recomputed ones in {counted(len(members), 'row')}"
        f" ({rows}{', …' if members[_MOST_NAMED:] else ''}). This report uses the recomputed values."
    )
    return [notice] if members else []
