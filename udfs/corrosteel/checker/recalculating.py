"""Writing a copy of a workbook with fresh values."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.cells.values import Cell, CellError
from corrosteel.checker.comparing import Tolerance
from corrosteel.checker.recomputing import Recomputed, room_to_work
from corrosteel.checker.settings import Setting, apply_settings, entered
from corrosteel.checker.staleness import stale_formulas
from corrosteel.files.addresses import Area, Position, address_of
from corrosteel.files.converting import as_xlsx
from corrosteel.files.opening import InputFile, PathLike, read_file
from corrosteel.files.saving import refuse_overwriting, save
from corrosteel.files.workbook import Formula, Workbook
from corrosteel.files.xlsx.formats import Formats
from corrosteel.files.xlsx.patching import Edits, patched
from corrosteel.system.progress import Progress, silent

Place = tuple[str, str]  # sheet, cell

# Programs differ in a number's last digit, which is no reason to rewrite a cell.
_UNCHANGED = Tolerance(relative=1e-14, absolute=0)
# Nor is a difference that `check` would pass a reason to doubt the cells that depend on it.
_HARMLESS = Tolerance(absolute=0)


@dataclass(frozen=True)
class Recalculation:
    """What `recalc` did. Cells are (sheet, cell) pairs.

    `corrected` holds the old and the new value of each cell whose stored value was changed, and did not follow from
    the inputs as they were. A cell in `not_recomputed` that stores a value is in `kept`, or in `cleared` if something
    that it refers to has changed. Then the copy stores no value for it. `notes` say how settings were read.
    """

    recomputed: int
    changed: int
    errors: dict[Place, CellError]
    not_recomputed: dict[Place, str]
    cleared: set[Place]
    kept: set[Place] = field(default_factory=set)
    corrected: dict[Place, tuple[Cell, Cell]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def recalc(
    source: PathLike, output: PathLike, settings: Mapping[str, Setting] | None = None, *, progress: Progress = silent
) -> Recalculation:
    """Write a copy with fresh values, after putting `settings` in the cells that their keys name."""
    refuse_overwriting(Path(source), output := Path(output))
    file = read_file(source)
    suffix = ".xlsx" if file.kind in (".ods", ".xls") else file.path.suffix
    if output.suffix.lower() != suffix.lower():
        raise UserError(f"The copy of {file.path.name} is an {suffix} workbook, so its name must end in {suffix}.")
    copy, done = recalculated(file, settings or {}, progress)
    save(output, copy.data)
    return done


@room_to_work()
def recalculated(
    file: InputFile, settings: Mapping[str, Setting], progress: Progress = silent
) -> tuple[InputFile, Recalculation]:
    """The copy, in memory."""
    xlsx, book = as_xlsx(file, progress)
    entries = entered(book, formats := Formats(xlsx, book), settings)
    original = replace(book, sheets=[replace(s, inputs=dict(s.inputs)) for s in book.sheets]) if settings else book
    edits = [Edits(dict(sheet.unfiled)) for sheet in book.sheets]
    for cell, value in apply_settings(book, entries.settings).items():
        edits[cell.sheet].values[cell.top, cell.left] = value
        edits[cell.sheet].styles[cell.top, cell.left] = entries.styles.get(cell) or formats.style_of(cell)
    done = _refresh(Recomputed(book, progress=progress), original, edits, progress)
    return patched(xlsx, book, edits, formats.changed, progress), replace(done, notes=entries.notes)


def _refresh(fresh: Recomputed, original: Workbook, edits: list[Edits], progress: Progress) -> Recalculation:
    """Add to `edits` the cells of formulas that must be rewritten. `original` has the inputs as they were."""
    book = fresh.book
    errors: dict[Place, CellError] = {}
    changes: dict[Formula, dict[Position, Cell]] = {}
    unchecked, recomputed = [], 0
    for formula in book.formulas():
        if area := fresh.area_of(formula):
            recomputed += area.size
            if changed := _rewritten(fresh, formula, area, edits[area.sheet], errors):
                changes[formula] = changed
        else:
            unchecked.append(formula)
    stale = stale_formulas(book, unchecked, _moved(original, edits))
    cleared, kept = set[Place](), set[Place]()
    for formula in unchecked:
        sheet = book.sheets[formula.area.sheet]
        for position in filter(sheet.stored.__contains__, formula.area.positions()):
            (cleared if formula in stale else kept).add((sheet.name, address_of(*position)))
            if formula in stale:
                edits[formula.area.sheet].values[position] = None
    count, corrected = sum(map(len, changes.values())), _corrected(fresh, original, changes, progress)
    return Recalculation(recomputed, count, errors, fresh.not_checked, cleared, kept, corrected)


def _rewritten(
    fresh: Recomputed, formula: Formula, area: Area, edits: Edits, errors: dict[Place, CellError]
) -> dict[Position, Cell]:
    """Note the cells of one formula that must be rewritten, and return those whose value changes."""
    sheet, values = fresh.book.sheets[area.sheet], fresh.sheet_values(area.sheet)
    cells: dict[Position, Cell] = {position: values[position] for position in area.positions()}
    for position, value in cells.items():
        if isinstance(value, CellError):
            errors[sheet.name, address_of(*position)] = value
    if area != formula.area:
        cells = dict.fromkeys(formula.area.positions()) | cells
        edits.spills[area.top, area.left] = area
        edits.values[area.top, area.left] = cells[area.top, area.left]
    changed = {
        position: value for position, value in cells.items() if not _UNCHANGED.same(sheet.stored.get(position), value)
    }
    edits.values.update(changed)
    return changed


def _moved(original: Workbook, edits: list[Edits]) -> Iterator[Area]:
    """The cells whose value really changes: not one that is set to what it held."""
    for number, (sheet, edit) in enumerate(zip(original.sheets, edits, strict=True)):
        for position, value in sorted(edit.values.items()):
            is_input = position in sheet.inputs
            before = sheet.inputs[position] if is_input else sheet.stored.get(position)
            if not (_UNCHANGED if is_input else _HARMLESS).same(before, value):
                yield Area(number, *position, *position)


def _corrected(
    fresh: Recomputed, original: Workbook, changes: dict[Formula, dict[Position, Cell]], progress: Progress
) -> dict[Place, tuple[Cell, Cell]]:
    """The changes to stored values that the settings do not explain."""
    sheets = original.sheets
    if not any(position in sheets[f.area.sheet].stored for f, cells in changes.items() for position in cells):
        return {}
    before = fresh
    if original is not fresh.book:
        standing = [f for f in original.formulas() if f not in changes and fresh.area_of(f) == f.area]
        before = Recomputed(original, progress=progress, trusted=standing)
    corrected = {}
    for formula, cells in changes.items():
        sheet, values = sheets[formula.area.sheet], before.sheet_values(formula.area.sheet)
        for position, value in cells.items() if before.area_of(formula) else ():
            if position in sheet.stored and not _UNCHANGED.same(sheet.stored[position], values.get(position)):
                corrected[sheet.name, address_of(*position)] = sheet.stored[position], value
    return corrected
