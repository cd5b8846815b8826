"""Many calls as one"""

from collections import defaultdict
from collections.abc import Sequence

from corrosteel.basics.errors import MALFORMED, BadInput
from corrosteel.cells.declaration import FUNCTIONS, Argument, cell_function
from corrosteel.cells.readers import Cells, Word
from corrosteel.cells.remembering import MEMORY
from corrosteel.cells.spreading import call_function
from corrosteel.cells.values import (
    LONGEST_TEXT_IN_ARRAY,
    Cell,
    CellError,
    Grid,
    Table,
    length_in_excel,
    pieces_of,
    without_last_blanks,
)
from corrosteel.design.working.keeping import Working

_TOO_LONG = CellError(MALFORMED, "its result is too long to stand in an array. Call the function by itself.")


def call_in(row: Sequence[Cell]) -> tuple[str, list[Cell]] | CellError | None:
    """A function's name and its arguments; None for a blank row."""
    if not (cells := without_last_blanks(row)):
        return None
    name, *arguments = cells
    if isinstance(name, CellError):
        return name
    if isinstance(name, str) and name in FUNCTIONS and _gives_one_value(name):
        return name, arguments
    advice = "Start each row with the name of a function that gives one value, such as MBRD_COR."
    try:
        return Word(tuple(filter(_gives_one_value, FUNCTIONS)), advice=advice)(name or ""), arguments
    except BadInput as error:
        return CellError(MALFORMED, f"calls: {error}")


def _gives_one_value(name: str) -> bool:
    return FUNCTIONS[name].returns != "table" and not FUNCTIONS[name].passes_arguments_on


def _with_reason(result: Cell | Grid) -> list[Cell]:
    assert not isinstance(result, list), "single cells give single results"
    if isinstance(result, str) and length_in_excel(result) > LONGEST_TEXT_IN_ARRAY:
        result = _TOO_LONG
    if not isinstance(result, CellError):
        return [result, ""]
    reason, *rest = pieces_of(result.reason, LONGEST_TEXT_IN_ARRAY - 2)
    return [result, f"{reason} …" if rest else reason]


def _results(rows: Sequence[tuple[Cell, ...]]) -> Table:
    # Reading a row costs more than looking it up. The types tell TRUE from 1.
    keys = [(row, tuple(map(type, row))) for row in rows]
    results = list(map(MEMORY.recall, keys))
    new_rows = [place for place, result in enumerate(results) if result is None]
    calls: dict[str, dict[int, list[Cell]]] = defaultdict(dict)
    for place in new_rows:
        if isinstance(call := call_in(rows[place]), tuple):
            calls[call[0]][place] = call[1]
        else:
            results[place] = _with_reason(call or "")
    for name, arguments in calls.items():
        for place, result in zip(arguments, call_function(FUNCTIONS[name], list(arguments.values())), strict=True):
            results[place] = _with_reason(result)
    for place in new_rows:
        MEMORY.keep(keys[place], results[place])
    return Table(results)


@cell_function(
    "Many different calls at the cost of one. Gives two columns: each row's result, and the reason if it is refused.",
    Argument("calls", "A range with one call a row: the function's name, then its arguments", Cells, takes="table"),
    returns="table",
    source="the functions that are named",
    example='BATCH_COR({"NPLEFF","IPE 240",275;"MPLEFF","IPE 240; top 2",275})',
)
def batch_cor(work: Working, tables: list[Cells]) -> list[Table]:
    return [_results(table.rows) for table in tables]
