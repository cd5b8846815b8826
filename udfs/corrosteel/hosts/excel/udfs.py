"""The xlwings UDFs: one for each function of the registry, and those that serve the ribbon."""

from collections.abc import Callable
from typing import Any

import xlwings as xw

from corrosteel.cells.calling import call
from corrosteel.cells.declaration import CellFunction
from corrosteel.cells.registry import CALLABLE
from corrosteel.cells.values import CellError
from corrosteel.hosts.excel import buttons
from corrosteel.hosts.excel.texts import for_dialog, within_array_limit
from corrosteel.hosts.excel.values import from_excel, to_excel
from corrosteel.hosts.resources import argument_help, function_help

MOST_REASONS_SHOWN = 5
# A function that hands on an error keeps its reason, so this tells such errors from new ones.
HANDED_ON = "from another cell"


def _udf(function: CellFunction) -> Callable[..., Any]:
    def udf(*arguments: Any) -> Any:
        result = call(function.name, [from_excel(argument) for argument in arguments])
        return to_excel(result if function.returns == "number" else within_array_limit(function.name, result))

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function_help(function)
    udf.__annotations__ = {}  # xlwings would take type hints for converters.
    udf.__signature__ = function.python_signature  # type: ignore[attr-defined]
    for argument in function.arguments:
        # Every converter but "raw" turns an error into None, which would pass for a blank, or into text.
        xw.arg(argument.name, "raw", doc=argument_help(argument))(udf)
    xw.ret("raw")(udf)  # The usual converter would go through every cell again.
    return xw.func(category="corrosteel")(udf)


def _for_ribbon(service: Callable[..., str | tuple[str, ...]]) -> Callable[..., Any]:
    """pywin32 gives None for a String that VBA never assigned. Several texts go back as one array."""

    def udf(*arguments: Any) -> Any:
        answer = service(*("" if argument is None else argument for argument in arguments))
        return [[answer] if isinstance(answer, str) else list(answer)]

    udf.__name__ = udf.__qualname__ = service.__name__
    udf.__annotations__ = {}
    return xw.func(xw.ret("raw")(xw.arg("*arguments", "raw")(udf)))


globals().update({name: _udf(function) for name, function in CALLABLE.items()})
globals().update({service.__name__: _for_ribbon(service) for service in buttons.SERVICES})


@xw.func
@xw.arg("arguments", "raw")
def reasons(name: str, arguments: Any) -> str:
    """Why a call is refused. Empty if it is not, or if it only hands on an error that it was given."""
    result = within_array_limit(name, call(name, [from_excel(argument, HANDED_ON) for argument in arguments]))
    if isinstance(result, CellError) and result.reason != HANDED_ON:
        return for_dialog([f"{name}: {result.reason}"])
    if not isinstance(result, list):
        return ""
    found = [
        f"{name}, row {row} of the result: {cell.reason}"
        for row, cells in enumerate(result, start=1)
        for cell in cells
        if isinstance(cell, CellError) and cell.reason != HANDED_ON
    ]
    return for_dialog(found, most_lines=MOST_REASONS_SHOWN)
