"""Remaining capacity and life of corroded steel members and connections.

Every cell function is here under its own name: `from corrosteel import NPLEFF`. So are `assess`, for a
table of members, and `check`, for workbooks.
"""

from importlib import import_module
from typing import Any

from corrosteel.basics.version import __version__ as __version__

_TABLE_FUNCTIONS = {"assess": "corrosteel.inspection.api", "check": "corrosteel.checker"}


def __getattr__(name: str) -> Any:
    # Made on first use, so that commands which compute nothing start quickly.
    if name == "__all__" or name.isupper():
        from corrosteel.cells.python_api import python_function
        from corrosteel.cells.registry import CALLABLE

        if name == "__all__":
            return list(CALLABLE)
        if name in CALLABLE:
            return globals().setdefault(name, python_function(CALLABLE[name]))
    if name in _TABLE_FUNCTIONS:
        return getattr(import_module(_TABLE_FUNCTIONS[name]), name)
    raise AttributeError(f"module 'corrosteel' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_TABLE_FUNCTIONS, *__getattr__("__all__")})
