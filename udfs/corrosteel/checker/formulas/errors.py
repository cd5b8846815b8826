"""How a formula ends without a value: in a cell error, or by being refused."""

from collections.abc import Iterable

from corrosteel.cells.values import CellError

DIVISION_BY_ZERO = CellError("#DIV/0!")
NOT_AVAILABLE = CellError("#N/A")
BAD_NAME = CellError("#NAME?")
BAD_NUMBER = CellError("#NUM!")
BAD_REFERENCE = CellError("#REF!")
BAD_VALUE = CellError("#VALUE!")
EMPTY_ARRAY = CellError("#CALC!")


class NotChecked(Exception):
    """A formula cannot be recomputed with confidence. The message says why."""


class Failure(Exception):
    """Ends an operator or a function early, with a cell error as its result."""

    def __init__(self, error: CellError) -> None:
        self.error = error


def raise_first_error(cells: Iterable[object]) -> None:
    for cell in cells:
        if isinstance(cell, CellError):
            raise Failure(cell)
