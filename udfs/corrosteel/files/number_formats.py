"""What a number format, such as `0.0%` or `0.00 "m"`, says of the number that it shows."""

import re
from collections.abc import Callable

# The unit that some text after a number names, if it does.
UnitReader = Callable[[str], str | None]

WHOLE_PERCENT, PERCENT_WITH_DECIMALS, TEXT = 9, 10, "@"
# The other built-in formats change nothing in what a cell means.
BUILT_IN = {WHOLE_PERCENT: "0%", PERCENT_WITH_DECIMALS: "0.00%", 49: TEXT}
# Text that is shown, in two spellings; then padding, colours and conditions.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')


def shows_percentage(code: str) -> bool:
    """A percent sign in quotation marks does not scale the number."""
    return "%" in _LITERAL.sub("", code).split(";")[0]


def unit_in_format(code: str, unit_in: UnitReader) -> str | None:
    return "%" if shows_percentage(code) else unit_in("".join(map("".join, _LITERAL.findall(code.split(";")[0]))))
