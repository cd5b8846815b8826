"""Statistics of what inspections have measured."""

from math import exp, sqrt

import numpy as np

from corrosteel.design.corrosion_rates import Environment
from corrosteel.geometry.damage import ABOVE_NOMINAL, READING_TOLERANCE
from corrosteel.system.packages import loading
from corrosteel.working.keeping import Array, Working

FEWEST = {"mean": 1, "min": 1, "cov": 2, "characteristic": 3}


def capped_readings(work: Working, readings: Array, nominal: float) -> Array:
    """Each is capped before any statistic is taken, or a thick one would hide a thin one."""
    work.refuse(
        readings.max() > READING_TOLERANCE * nominal + 1e-9,
        "readings",
        f"{readings.max():g} is more than {READING_TOLERANCE - 1:.0%} above the {nominal:g} mm as new."
        " Check the reading and the section.",
    )
    work.remark(readings.max() > nominal, ABOVE_NOMINAL)
    return np.minimum(readings, nominal)


def thickness_statistic(work: Working, readings: Array, statistic: str) -> float:
    """The characteristic value is the 5% fractile of EN 1990 D7.2: normal, with the variation not known beforehand."""
    count, mean = len(readings), float(readings.mean())
    work.refuse(count < FEWEST[statistic], "readings", f"{statistic} needs {FEWEST[statistic]} or more, not {count}.")
    work.record("n", count, "", "readings")
    work.record("mean", mean, "mm", "of the readings")
    if statistic in ("mean", "min"):
        return mean if statistic == "mean" else float(readings.min())
    variation = float(readings.std(ddof=1)) / mean
    work.record("Vx", variation, "", "sample standard deviation over the mean, EN 1990 eq. D.3")
    if statistic == "cov":
        return variation
    # Only this statistic needs scipy, whose import would slow every start.
    with loading("scipy"):
        from scipy.special import stdtrit

    kn = float(stdtrit(count - 1, 0.95)) * sqrt(1 + 1 / count)
    work.record("kn", kn, "", "t(0.95, n - 1) √(1 + 1/n), the basis of EN 1990 table D1")
    work.refuse(
        kn * variation >= 1,
        "readings",
        f"they scatter so much (cov {variation:.2f}) that the 5% fractile is not above zero. Take more, or use min.",
    )
    work.remark(variation < 0.1, "Vx is the sample's own. For test results EN 1990 D7.1 advises taking 0.10 at least.")
    return mean * (1 - kn * variation)


def fitted_environment(work: Working, exposures: Array, depths: Array) -> Environment:
    """A t^B by least squares on the logarithms."""
    work.refuse(len(set(exposures.tolist())) < 2, "ages", "a fit needs losses at two different ages or more.")
    x, y = np.log(exposures), np.log(1000 * depths)
    B, intercept = np.polyfit(x, y, 1)
    work.refuse(B < 0.01, "depths", "they do not grow with age. Give the depth lost, not the thickness left.")
    work.refuse(B > 2, "depths", f"they grow as t^{B:.2f}, too fast for this law. Give coating_life if there was one.")
    A = exp(intercept)
    work.refuse(not 0.5 <= A <= 5000, "depths", f"they imply {A:.3g} µm in the first year. Give them in mm.")
    work.record("A", A, "µm", "least squares on log d against log t")
    work.record("B", B, "", "least squares on log d against log t")
    work.record("worst misfit", np.abs(np.exp(intercept + B * x - y) - 1).max(), "", "fitted over measured, less 1")
    work.remark(len(x) == 2, "Two points always fit exactly, which says nothing of the law's worth.")
    return Environment(A, float(B))
