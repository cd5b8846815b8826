"""LINEST and its relatives. The engine's own take no rows, and lose their digits on data far from zero."""

import math
from functools import partial

import numpy as np
from numpy.typing import NDArray

from corrosteel.cells.values import Grid
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.formulas.errors import BAD_NUMBER, NOT_AVAILABLE, Failure, NotChecked
from corrosteel.checker.formulas.scope import OMITTED, Omitted, Scope

Matrix = NDArray[np.float64]

# Past this condition number a spreadsheet may drop a variable, and rounding shows in the ninth digit.
_WORST_CONDITION = 1e6
_EXACT_FIT = 1e-12  # the share of the scatter that is left
_LARGEST_EXPONENT = 700


class _Fit:
    """Least squares. `x` has a row for each point and a column for each variable."""

    def __init__(self, known_y: Grid, known_x: Grid | Omitted, constant: bool | Omitted, is_exponential: bool) -> None:
        y = np.array(known_y, dtype=float)
        self.given_x = np.arange(1.0, y.size + 1).reshape(y.shape) if known_x is OMITTED else np.array(known_x, float)
        self.in_columns, self.has_constant = y.shape[1] == 1, constant is OMITTED or bool(constant)
        x, y = self.points(self.given_x), y.ravel()
        self.freedom = len(y) - x.shape[1] - self.has_constant
        if len(x) != len(y) or self.freedom < 0:
            raise NotChecked("it fits a line to too few points, or to x and y values that do not pair")
        if is_exponential and y.min() <= 0:
            raise Failure(BAD_NUMBER)
        y = np.log(y) if is_exponential else y
        self.mean_x, self.mean_y = x.mean(axis=0) * self.has_constant, y.mean() * self.has_constant
        self.x, self.y = x - self.mean_x, y - self.mean_y
        sizes = np.linalg.norm(self.x, axis=0)
        if (sizes * _WORST_CONDITION**2 <= abs(x).max(axis=0)).any() or np.linalg.cond(
            self.x / sizes
        ) > _WORST_CONDITION:
            raise NotChecked("it fits a line to x values that hardly vary, or that depend on one another")
        self.inverse = np.linalg.pinv(self.x / sizes) / sizes[:, None]
        self.slopes = self.inverse @ self.y

    def points(self, x: Matrix) -> Matrix:
        return x if self.in_columns else x.T

    def at(self, x: Matrix) -> Matrix:
        points = self.points(x)
        if points.shape[1] != len(self.slopes):
            raise NotChecked("its new x values are not laid out as the known ones are")
        return ((points - self.mean_x) @ self.slopes + self.mean_y).reshape((-1, 1) if self.in_columns else (1, -1))

    def statistics(self) -> Grid:
        """The four rows under the coefficients."""
        total, left = float(self.y @ self.y), float(np.sum((self.y - self.x @ self.slopes) ** 2))
        if not self.freedom or left <= _EXACT_FIT * total:
            raise NotChecked("it gives the statistics of an exact fit, which are only rounding errors")
        variance, count = left / self.freedom, len(self.slopes)
        errors = np.sqrt(variance * np.sum(self.inverse**2, axis=1))[::-1].tolist()
        of_constant = math.sqrt(variance * (1 / len(self.y) + np.sum((self.mean_x @ self.inverse) ** 2)))
        explained, gap = float(np.sum((self.x @ self.slopes) ** 2)), [NOT_AVAILABLE] * (count - 1)
        return [
            [*errors, of_constant if self.has_constant else NOT_AVAILABLE],
            [explained / total, math.sqrt(variance), *gap],
            [explained / count / variance, float(self.freedom), *gap],
            [explained, left, *gap],
        ]


def _finished(numbers: Matrix, is_exponential: bool) -> Grid:
    if not np.isfinite(numbers).all() or (is_exponential and numbers.max() > _LARGEST_EXPONENT):
        raise NotChecked("its fitted values are too large for a cell")
    return (np.exp(numbers) if is_exponential else numbers).tolist()


def _coefficients(
    is_exponential: bool,
    scope: Scope,
    known_y: Grid,
    known_x: Grid | Omitted = OMITTED,
    constant: bool | Omitted = OMITTED,
    with_statistics: bool = False,
) -> Grid:
    fit = _Fit(known_y, known_x, constant, is_exponential)
    first = np.array([[*fit.slopes[::-1], fit.mean_y - fit.mean_x @ fit.slopes]])
    return _finished(first, is_exponential) + (fit.statistics() if with_statistics else [])


def _predictions(
    is_exponential: bool,
    scope: Scope,
    known_y: Grid,
    known_x: Grid | Omitted = OMITTED,
    new_x: Grid | Omitted = OMITTED,
    constant: bool | Omitted = OMITTED,
) -> Grid:
    fit = _Fit(known_y, known_x, constant, is_exponential)
    return _finished(fit.at(fit.given_x if new_x is OMITTED else np.array(new_x, dtype=float)), is_exponential)


builtin("LINEST", "m|mbb")(partial(_coefficients, False))
builtin("LOGEST", "m|mbb")(partial(_coefficients, True))
builtin("TREND", "m|mmb")(partial(_predictions, False))
builtin("GROWTH", "m|mmb")(partial(_predictions, True))
