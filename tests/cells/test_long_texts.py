"""In Excel, a text of over 255 characters spoils the whole of a returned array."""

from corrosteel import EXPLAIN
from corrosteel.cells.calling import call
from corrosteel.cells.values import CellError


def test_a_long_reason_goes_on_in_the_next_row_and_loses_nothing():
    arguments = ["NPLEFF", "IPE 240", 275.0, None, "colour=red"]
    _, (_, _, _, whole, *_) = EXPLAIN(*arguments)
    _, *rows = call("EXPLAIN", arguments)
    assert len(whole) > 255 >= max(len(row[3]) for row in rows)
    assert {row[0] for row in rows} == {"refused"}
    assert " ".join(row[3].removesuffix(" …") for row in rows) == whole


def test_part_of_a_long_section_cannot_pass_for_a_section():
    section = "IPE 600" + "; top 0.01" * 40
    for spare in range(10):
        first_part = call("EXPLAIN", ["CORRODE", section.replace("0.01", "0.01" + "1" * spare, 1), "top", 5.0])[1][1]
        assert len(first_part) <= 255
        assert isinstance(call("NPLEFF", [first_part, 275.0]), CellError)
