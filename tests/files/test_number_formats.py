"""Tables, --set and reports all take the same formats for percentages. The comments show 0.3 in each."""

import pytest

from corrosteel.files.addresses import column_letters, column_number
from corrosteel.files.number_formats import unit_in_format
from corrosteel.inspection.reading.vocabulary.units import unit_after_number


@pytest.mark.parametrize(
    ("code", "unit"),
    [
        ("0.0%", "%"),  # 30.0%
        ("[Red]0%;-0%", "%"),  # 30%
        ('0.0"%"', "percent"),  # 0.3%
        (r"0.0\%", "percent"),  # 0.3%
        ("0.0_%", None),  # 0.3, and a space as wide as the sign
        ('0.00 "m"', "m"),
        (r"0.0\ \k\N_)", "kN"),
        ('0.0 "t"', "t"),
        ("General", None),
    ],
)
def test_the_unit_that_a_format_shows(code, unit):
    assert unit_in_format(code, unit_after_number) == unit


@pytest.mark.parametrize(("letters", "number"), [("A", 1), ("Z", 26), ("AA", 27), ("ZZ", 702), ("XFD", 16_384)])
def test_column_letters(letters, number):
    assert (column_letters(number), column_number(letters.lower())) == (letters, number)
