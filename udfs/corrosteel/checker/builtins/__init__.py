"""The worksheet functions that the engine cannot serve: those that need the workbook, and those that it gets wrong."""

from corrosteel.checker.builtins import (  # noqa: F401  (importing a module declares its functions)
    choices,
    criteria,
    databases,
    dates,
    inverses,
    lambdas,
    lookups,
    numbers,
    references,
    regression,
    shaping,
    sorting,
    subtotals,
    texts,
    units,
)
from corrosteel.checker.builtins.declaration import BUILTINS

__all__ = ["BUILTINS"]
