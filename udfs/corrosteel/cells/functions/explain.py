"""The working"""

from typing import Any

from corrosteel.basics.errors import MALFORMED, BadInput
from corrosteel.cells.batch import run_batch
from corrosteel.cells.columns import too_many_arguments
from corrosteel.cells.declaration import FORMER_NAMES, FUNCTIONS, Argument, CellFunction, cell_function
from corrosteel.cells.ranges import unpacked
from corrosteel.cells.readers import Word
from corrosteel.cells.spreading import call_function
from corrosteel.cells.values import Cell, CellError, Grid, Table, is_blank, without_last_blanks
from corrosteel.working.keeping import QUESTION, REMARK, WARNING, Line, Working

HEADINGS: list[Cell] = ["symbol", "value", "unit", "source"]
REFUSED = "refused"
_FUNCTION = Argument("function", 'The name of the function, in quotes: "MBRD_COR"', str)
_PASSED = [
    Argument(f"arg{place}", f"Argument {place} of that function", str, required=False, takes="passed")
    for place in range(1, 11)
]


def _named(cell: Any, arguments: tuple[Any, ...]) -> CellFunction | CellError:
    """The function that is asked about, unless an argument is an error, which comes back out as everywhere."""
    name, *values = (unpacked(_FUNCTION, given) for given in (cell, *arguments))
    if errors := [value for value in (name, *values) if isinstance(value, CellError)]:
        return errors[0]
    current = tuple(name for name, function in FUNCTIONS.items() if not function.passes_arguments_on)
    known = Word(current, {old.lower(): new for old, new in FORMER_NAMES.items()})
    try:
        return FUNCTIONS[known("" if name is None else name)]
    except BadInput as error:
        return CellError(MALFORMED, f"function: {error}")


def _table(function: CellFunction, arguments: list[Any]) -> Table:
    work, result = Working(recording=True), 0.0
    cells = list(map(unpacked, function.arguments, arguments))
    many = [argument.name for argument, cell in zip(function.arguments, cells, strict=False) if isinstance(cell, list)]
    if not all(map(is_blank, arguments[len(cells) :])):
        error: CellError | None = too_many_arguments(function)
    elif many:
        error = CellError(MALFORMED, f"{many[0]}: EXPLAIN shows one result at a time. Give one cell, not a range.")
    else:
        values, errors = run_batch(function, cells, 1, work)
        result, error = values.tolist()[0], errors.get(0)
    if error:
        return Table([list(HEADINGS), [REFUSED, "", "", error.reason]])
    value = "see its table" if function.returns == "table" else result
    notices = [Line(QUESTION, "", "", text) for text in work.listed(QUESTION)]
    notices += [Line(WARNING, "", "", text) for text in work.listed(WARNING, REMARK)]
    lines = (HEADINGS, Line(function.name, value, function.unit, function.source), *work.lines, *notices)
    return Table([*line] for line in lines)


@cell_function(
    "The working of a call as a table: its result, steps, sources, questions and warnings; or why it is refused.",
    _FUNCTION,
    *_PASSED,
    returns="table",
    source="the calculation itself",
    example='EXPLAIN("NPLEFF","HEA 100; top 2",275,"published")',
)
def explain(function: Any = None, *arguments: Any) -> Table | CellError:
    explained = _named(function, arguments)
    return explained if isinstance(explained, CellError) else _table(explained, list(arguments))


@cell_function(
    "Why a call is refused, as text; empty if it is not.",
    _FUNCTION,
    *_PASSED,
    returns="text",
    source="the calculation itself",
    example='WHY("MCR_COR","IPE 240",3)',
)
def why(function: Any = None, *arguments: Any) -> Cell | Grid:
    asked = _named(function, arguments)
    if isinstance(asked, CellError):
        return asked
    result = call_function(asked, [without_last_blanks(arguments)])[0]
    if isinstance(result, list) and not isinstance(result, Table):
        return [[cell.reason if isinstance(cell, CellError) else "" for cell in row] for row in result]
    return result.reason if isinstance(result, CellError) else ""
