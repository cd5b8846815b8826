"""Which cells show a percent sign. A workbook stores 30% as 0.3, like 0.3 mm."""

from collections.abc import Mapping
from pathlib import Path

from openpyxl.utils import range_to_tuple

from corrosteel.inspection.reading.unseen_xlsx import unseen_in_xlsx


def percentages_in(path: Path, references: Mapping[str, str]) -> dict[str, list[int]]:
    """For each name that has any, their places within it. `references` are of the form Sheet!$A$1:$G$1."""
    unseen, found = unseen_in_xlsx(path), {}
    for name, reference in references.items():
        try:
            sheet, bounds = range_to_tuple(reference)
        except ValueError:
            continue
        left, top, right, bottom = (bound or 1 for bound in bounds)
        sheet = sheet.replace("''", "'")
        units = unseen[sheet].units if sheet in unseen else {}
        cells = ((row, column) for row in range(top - 1, bottom) for column in range(left - 1, right))
        if places := [place for place, cell in enumerate(cells) if units.get(cell) == "%"]:
            found[name] = places
    return found
