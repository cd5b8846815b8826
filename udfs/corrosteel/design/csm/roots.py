"""Where a rising function crosses zero, for a whole batch at once."""

from collections.abc import Callable

import numpy as np

from corrosteel.basics.arrays import Floats

MOST_STEPS = 200


def last_safe(excess: Callable[[Floats], Floats], high: Floats, tolerance: float) -> Floats:
    """The point between 0 and `high` at which `excess` turns positive, by the Illinois method.

    The result is on the safe side of the crossing, also where `excess` jumps. It is NaN where `excess` was.
    """
    low = np.zeros(np.shape(high))
    at_low, at_high = excess(low), excess(high)
    narrow, last_side = tolerance * high, np.zeros(low.shape)
    low = np.where(at_high <= 0, high, low)
    searching, failed = (at_low < 0) & (at_high > 0), np.isnan(at_low + at_high)
    for _ in range(MOST_STEPS):
        if not searching.any():
            break
        trial = np.where(searching, low + (high - low) * at_low / np.where(searching, at_low - at_high, 1.0), low)
        value = excess(trial)
        safe, unsafe = searching & (value <= 0), searching & (value > 0)
        # An end that stays put twice running has its value halved, which draws the next trial towards it.
        at_low = np.where(safe, value, np.where(unsafe & (last_side > 0), at_low / 2, at_low))
        at_high = np.where(unsafe, value, np.where(safe & (last_side < 0), at_high / 2, at_high))
        low, high, last_side = np.where(safe, trial, low), np.where(unsafe, trial, high), np.where(safe, -1.0, 1.0)
        failed |= np.isnan(value)
        searching &= ~failed & (high - low > narrow) & ~(safe & (value > -tolerance))
    return np.where(failed, np.nan, low)
