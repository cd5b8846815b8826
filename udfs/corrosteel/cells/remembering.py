"""Results that an add-in has computed before.

A spreadsheet program calls again every formula that an edit could have changed, with all the rows of its ranges.
Most of those rows are as they were.
"""

from collections import OrderedDict
from collections.abc import Hashable, Iterable
from itertools import repeat
from typing import Any

import numpy as np

from corrosteel.cells.columns import Column, Rows
from corrosteel.cells.declaration import CellFunction
from corrosteel.cells.options import OPTIONS

_MOST_ROWS_KEPT, _LARGEST_BATCH = 20_000, 5_000


class Memory:
    """By function and by the arguments of one row, as they were read. It keeps nothing until it `is_on`."""

    def __init__(self) -> None:
        self.is_on = False
        self._results: OrderedDict[Hashable, Any] = OrderedDict()

    def keys(self, function: CellFunction, batch: Rows) -> list[Hashable]:
        """One for each row, or none if this batch is not to be remembered."""
        if not self.is_on or batch.size > _LARGEST_BATCH:
            return []
        if any(argument.takes != "value" and argument is not OPTIONS for argument in function.arguments):
            return []

        def cells(column: Column) -> Iterable[object]:
            column = column.tolist() if isinstance(column, np.ndarray) else column
            return column if isinstance(column, list) else repeat(column, batch.size)

        arguments = zip(*map(cells, batch.arguments.values()), strict=True)
        options = zip(*map(cells, batch.options.values()), strict=True) if batch.options else repeat(())
        keys: list[Hashable] = []
        for row, given in zip(arguments, options, strict=False):
            stated = frozenset(pair for pair in zip(batch.options, given, strict=True) if pair[1] is not None)
            # `returns` tells a function from the fuller form that a table calls, and the type tells "30%" from 0.3.
            keys.append((function.name, function.returns, row, tuple(map(type, row)), stated))
        return keys

    def recall(self, key: Hashable) -> Any:
        """None if it is not known."""
        if (result := self._results.get(key)) is not None:
            self._results.move_to_end(key)
        return result

    def keep(self, key: Hashable, result: Any) -> None:
        if self.is_on:
            self._results[key] = result
        if len(self._results) > _MOST_ROWS_KEPT:
            self._results.popitem(last=False)


MEMORY = Memory()
