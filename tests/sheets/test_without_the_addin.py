"""A checker or a client opens the workbook in a LibreOffice that has never had the extension."""

import pytest

from corrosteel.checker import recompute


@pytest.mark.parametrize(
    ("name", "verdict"),
    [("member-corroded-column", "PASS"), ("connection-base-plate", "QUERY"), ("csm-stocky-column", "PASS")],
)
def test_the_pages_show_their_values_and_an_edit_withdraws_the_verdict(name, verdict, bare_office, root):
    path = root / "workbooks" / f"{name}.xlsx"
    pages = {page: cells for page, cells in recompute(path).values.items() if page != "Data"}
    expected = {(page, cell): value for page, cells in pages.items() for cell, value in cells.items() if value != ""}
    with bare_office.open(path) as book:
        shown = book.values()
        assert {place: shown.get(place) for place in expected} == pytest.approx(expected)
        assert book.get("verdict") == verdict
        book.set("fy", 160)
        assert book.get("verdict") != verdict
