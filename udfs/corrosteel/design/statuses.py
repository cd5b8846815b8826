"""The four statuses of a verdict, which cell functions, templates, tables, reports and exit codes share."""

from collections.abc import Iterable

import numpy as np

from corrosteel.basics.arrays import Floats, Texts, Truth

PASS, QUERY, FAIL, ERROR = "PASS", "QUERY", "FAIL", "ERROR"
WORST_FIRST = (FAIL, ERROR, QUERY, PASS)
_EXIT_CODES = {PASS: 0, QUERY: 1, FAIL: 1, ERROR: 2}


def status_of(utilisation: Floats, questioned: Truth) -> Texts:
    """A utilisation that is not above zero (no action, or no number) verifies nothing."""
    conditions = [~(np.asarray(utilisation) > 0), np.asarray(utilisation) > 1, np.asarray(questioned, dtype=bool)]
    return np.select(conditions, [ERROR, FAIL, QUERY], PASS).astype(object)


def exit_code(statuses: Iterable[str]) -> int:
    return max((_EXIT_CODES[status] for status in set(statuses)), default=_EXIT_CODES[ERROR])
