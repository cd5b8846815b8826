"""The cell functions as Python functions, which take scalars, arrays or pandas Series."""

import sys
import warnings
from collections.abc import Callable, Mapping
from decimal import Decimal
from math import prod
from numbers import Real
from typing import Any

import numpy as np

from corrosteel.basics.errors import BadInput
from corrosteel.cells.batch import run_batch
from corrosteel.cells.columns import Column
from corrosteel.cells.declaration import Argument, CellFunction
from corrosteel.cells.options import OPTIONS
from corrosteel.cells.ranges import unpacked
from corrosteel.cells.registry import CALLABLE
from corrosteel.cells.values import CellError
from corrosteel.geometry.text import History


class RefusedRowsWarning(UserWarning):
    """Some rows of an array call were refused, and are NaN or None in the result."""


def _cell(value: object) -> object:
    """NaN is blank, as in pandas."""
    if value is None or type(value) is str:
        return value
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, float | Real | Decimal):
        return None if value != value else float(value)
    pandas = sys.modules.get("pandas")
    return str(value) if isinstance(value, str) else None if pandas and value is pandas.NA else value


def _is_many(value: object) -> bool:
    return (isinstance(value, list | tuple | range) and not isinstance(value, History)) or getattr(value, "ndim", 0) > 0


def _array(value: object) -> np.ndarray:
    if isinstance(value, list | tuple) and all(isinstance(item, History | Mapping) for item in value):
        return np.fromiter(value, dtype=object, count=len(value))
    array = np.asarray(value, dtype=object if isinstance(value, list | tuple) else None)
    return array.astype(float) if array.dtype.kind in "fiu" else array


def _grid(value: object) -> list[list[object]]:
    return [list(map(_cell, row)) for row in np.atleast_2d(_array(value)).tolist()]


def _prepared(argument: Argument, value: object) -> object:
    """A cell, a range that is one value, or an array of many."""
    if isinstance(value, Mapping):
        spreads = argument is OPTIONS
        return {key: _array(item) if spreads and _is_many(item) else _cell(item) for key, item in value.items()}
    if not _is_many(value):
        return unpacked(argument, _cell(value[()] if isinstance(value, np.ndarray) else value))
    array = _array(value)
    if argument.is_whole_range or (argument.takes == "pairs" and array.ndim == 2):
        whole = unpacked(argument, _grid(array))
        return array if isinstance(whole, list) else whole
    return array


def _column(value: object, shape: tuple[int, ...]) -> Column:
    if isinstance(value, dict):
        return {key: _column(item, shape) for key, item in value.items()}
    if not isinstance(value, np.ndarray):
        return value
    flat = np.broadcast_to(value, shape).ravel()
    return flat if flat.dtype == float else list(map(_cell, flat.tolist()))


def _with_options(values: list[Any]) -> list[Any]:
    return [item for value in values for item in (value.values() if isinstance(value, Mapping) else [value])]


def _common_index(function: CellFunction, given: list[Any]) -> Any:
    """The index of the Series among the arguments, which are matched by position and so must share it."""
    pandas = sys.modules.get("pandas")
    one_each = [value for argument, value in zip(function.arguments, given, strict=True) if not argument.is_whole_range]
    indexes = [value.index for value in _with_options(one_each) if pandas and isinstance(value, pandas.Series)]
    if not all(index.equals(indexes[0]) for index in indexes[1:]):
        raise BadInput(f"{function.name}: the Series have different indexes. Align them first.")
    return indexes[0] if indexes else None


def _call(function: CellFunction, given: list[Any]) -> Any:
    values = list(map(_prepared, function.arguments, given))
    shapes = [value.shape for value in _with_options(values) if isinstance(value, np.ndarray)]
    if not shapes:
        results, errors = run_batch(function, values, 1)
        if errors:
            raise BadInput(f"{function.name}: {errors[0].reason}", errors[0].code)
        return results.tolist()[0]
    try:
        shape = np.broadcast_shapes(*shapes)
    except ValueError:
        raise BadInput(f"{function.name}: the arrays have shapes {shapes}, which do not fit together.") from None
    index = _common_index(function, given)
    results, errors = run_batch(function, [_column(value, shape) for value in values], prod(shape))
    if errors:
        row = min(errors)
        message = f"{function.name} refused {len(errors)} of {results.size} rows. Row {row}: {errors[row].reason}"
        warnings.warn(message, RefusedRowsWarning, stacklevel=3)
    if index is not None and shape == (len(index),):
        return sys.modules["pandas"].Series(results, index=index, name=function.name)
    return results.reshape(shape)


def _call_passing_on(outer: CellFunction, function: Any = None, *args: Any, **kwargs: Any) -> Any:
    """EXPLAIN and WHY take the function or its name, and then its arguments by place or by name."""
    name = getattr(function, "__name__", function)
    if kwargs and (inner := CALLABLE.get(str(name).strip().upper())):
        args = tuple(_in_order(inner, args, kwargs))
    result = outer.kernel(name, *(_grid(value) if _is_many(value) else _prepared(OPTIONS, value) for value in args))
    if isinstance(result, CellError):
        raise BadInput(f"{outer.name}: {result.reason}", result.code)
    return result


def _in_order(function: CellFunction, args: tuple[Any, ...], kwargs: dict[str, Any]) -> list[Any]:
    if not kwargs and len(args) <= len(function.arguments):
        return [*args, *[None] * (len(function.arguments) - len(args))]
    bound = function.python_signature.bind_partial(*args, **kwargs).arguments
    return [bound.get(argument.name) for argument in function.arguments]


def python_function(function: CellFunction) -> Callable[..., Any]:
    """A bad scalar call raises ValueError. In an array, a bad row is NaN (None for text), with one warning for all."""

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        if function.passes_arguments_on:
            return _call_passing_on(function, *args, **kwargs)
        return _call(function, _in_order(function, args, kwargs))

    arguments = (f"{a.name}: {a.help}{f' ({a.unit})' if a.unit else ''}" for a in function.arguments)
    wrapper.__name__ = wrapper.__qualname__ = function.name
    wrapper.__module__ = "corrosteel"
    wrapper.__doc__ = "\n".join([function.summary, "", *arguments, "", f"Source: {function.source}"])
    wrapper.__signature__ = function.python_signature  # type: ignore[attr-defined]
    return wrapper
