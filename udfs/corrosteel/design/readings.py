"""Statistics of what inspections have measured."""

from typing import Annotated

import numpy as np

from corrosteel.basics.arrays import Floats
from corrosteel.design.corrosion_rates import Environment
from corrosteel.design.sums import total
from corrosteel.design.working.clauses import Given, Quantity, clause
from corrosteel.design.working.keeping import Working
from corrosteel.design.working.steps import Role
from corrosteel.geometry.damage import ABOVE_NOMINAL, READING_TOLERANCE
from corrosteel.system.packages import loading

FEWEST = {"mean": 1, "min": 1, "cov": 2, "characteristic": 3}

_FIT = "least squares on log d against log t"
_COUNT = Quantity("n", "Number of readings", "", "readings")
_READING = Quantity("t{n}", "Reading, at most the thickness as new", "mm", "given", Role.SUPPORT)
_LEAST = Quantity("tmin", "Least of the readings", "mm", "readings", Role.DETAIL)
_MISFIT = Quantity("worst misfit", "Greatest error of the law at any inspection", "", "fitted over measured, less 1")
_sum_of_readings = total("Σt", "Sum of the readings", "mm", "readings", Role.SUPPORT)
_XM = Quantity("xm", "Mean of x = ln(t), with t the years of exposure", "", _FIT, Role.DETAIL)
_YM = Quantity("ym", "Mean of y = ln(d), with d the depth in µm", "", _FIT, Role.DETAIL)
_SXY = Quantity("Sxy", "Sum of (x − xm) (y − ym) over the inspections", "", _FIT, Role.DETAIL)
_SXX = Quantity("Sxx", "Sum of (x − xm)² over the inspections", "", _FIT, Role.DETAIL)


@clause("mean", "Mean thickness", "mm", "of the readings")
def _mean(added: float, n: float) -> float:
    return added / n


@clause("s", "Standard deviation of the sample", "mm", "EN 1990 eq. D.2", Role.SUPPORT)
def _deviation(
    S: Annotated[float, Given("Sum of the squares of each reading less the mean", "mm²", "readings")], n: float
) -> float:
    return np.sqrt(S / (n - 1))


@clause("Vx", "Coefficient of variation", "", "sample standard deviation over the mean, EN 1990 eq. D.3")
def _variation(s: float, mean: float) -> float:
    return s / mean


@clause("kn", "Factor for the 5% fractile", "", "t(0.95, n - 1) √(1 + 1/n), the basis of EN 1990 table D1")
def _fractile_factor(
    t_95: Annotated[float, Given("95% quantile of Student's t with n − 1 degrees of freedom", "", "tabulated")],
    n: float,
) -> float:
    return t_95 * np.sqrt(1 + 1 / n)


@clause("tk", "Characteristic thickness", "mm", "EN 1990 D7.2", Role.DETAIL)
def _characteristic(mean: float, k_n: float, V_x: float) -> float:
    return mean * (1 - k_n * V_x)


@clause("B", "Exponent of time", "", _FIT)
def _exponent(S_xy: float, S_xx: float) -> float:
    return S_xy / S_xx


@clause("A", "Loss in the first year", "µm", _FIT)
def _first_year(x_m: float, y_m: float, S_xy: float, S_xx: float) -> float:
    return np.exp(y_m - x_m * S_xy / S_xx)


def capped_readings(work: Working, readings: Floats, nominal: float) -> Floats:
    """Each is capped before any statistic is taken, or a thick one would hide a thin one."""
    work.refuse(
        readings.max() > READING_TOLERANCE * nominal + 1e-9,
        "readings",
        f"{readings.max():g} is more than {READING_TOLERANCE - 1:.0%} above the {nominal:g} mm as new."
        " Check the reading and the section.",
    )
    work.remark(readings.max() > nominal, ABOVE_NOMINAL)
    return np.minimum(readings, nominal)


def thickness_statistic(work: Working, readings: Floats, statistic: str) -> float:
    """The characteristic value is the 5% fractile of EN 1990 D7.2: normal, with the variation not known beforehand."""
    count = len(readings)
    work.refuse(count < FEWEST[statistic], "readings", f"{statistic} needs {FEWEST[statistic]} or more, not {count}.")
    work.begin("Readings")
    n, added = _COUNT(work, float(count)), float(readings.sum())
    if work.recording:
        _sum_of_readings(work, "t", [_READING(work.naming(n=str(i)), t) for i, t in enumerate(readings.tolist(), 1)])
    mean = _mean(work.naming(added="Σt"), added, n)
    if statistic in ("mean", "min"):
        return mean if statistic == "mean" else _LEAST(work, float(readings.min()))
    variation = _variation(work, _deviation(work, float(((readings - mean) ** 2).sum()), n), mean)
    if statistic == "cov":
        return variation
    # Only this statistic needs scipy, whose import would slow every start.
    with loading("scipy"):
        from scipy.special import stdtrit

    kn = _fractile_factor(work, float(stdtrit(count - 1, 0.95)), n)
    work.refuse(
        kn * variation >= 1,
        "readings",
        f"they scatter so much (cov {variation:.2f}) that the 5% fractile is not above zero. Take more, or use min.",
    )
    work.remark(variation < 0.1, "Vx is the sample's own. For test results EN 1990 D7.1 advises taking 0.10 at least.")
    return _characteristic(work, mean, kn, variation)


def fitted_environment(work: Working, exposures: Floats, depths: Floats) -> Environment:
    """A t^B by least squares on the logarithms."""
    work.refuse(len(set(exposures.tolist())) < 2, "ages", "a fit needs losses at two different ages or more.")
    work.begin("Fit of A t^B")
    x, y = np.log(exposures), np.log(1000 * depths)
    xm, ym = _XM(work, float(x.mean())), _YM(work, float(y.mean()))
    Sxy, Sxx = _SXY(work, ((x - xm) * (y - ym)).sum()), _SXX(work, ((x - xm) ** 2).sum())
    A, B = _first_year(work, xm, ym, Sxy, Sxx), _exponent(work, Sxy, Sxx)
    work.refuse(not B >= 0.01, "depths", "they do not grow with age. Give the depth lost, not the thickness left.")
    work.refuse(B > 2, "depths", f"they grow as t^{B:.2f}, too fast for this law. Give coating_life if there was one.")
    work.refuse(not 0.5 <= A <= 5000, "depths", f"they imply {A:.3g} µm in the first year. Give them in mm.")
    if work.recording:
        _MISFIT(work, np.abs(np.exp(ym + B * (x - xm) - y) - 1).max())
    work.remark(len(x) == 2, "Two points always fit exactly, which says nothing of the law's worth.")
    return Environment(float(A), float(B))
