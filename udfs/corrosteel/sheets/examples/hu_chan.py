"""Hu and Chan: the yield moment of two connections over time, in three environments."""

from typing import NamedTuple

from corrosteel.sheets.examples.study import Entry, given, study_page, table
from corrosteel.sheets.layout.book import Book, Inputs
from corrosteel.sheets.layout.charts import Series, plot
from corrosteel.sheets.layout.page import Page
from corrosteel.sheets.layout.styles import AMBER, BLUE, GREEN


class Joint(NamedTuple):
    title: str
    sizes: dict[str, float]
    tp: float
    remark: str


JOINTS = {
    "base": Joint(
        "Column base",
        {"a": 37.3, "b": 112.5, "c": 256, "d": 53.4, "f": 128.4, "g": 172, "j": 75.4, "k": 91.43},
        32,
        "As new, the paper finds 149.36 kNm, and 142.59 kNm by finite elements (table III). Its eq. 7 to 9 have lost"
        " the divisor k j from their fifth term, which is restored here.",
    ),
    "endplate": Joint(
        "End-plate joint",
        {"a": 63, "b": 65, "c": 23, "d": 23, "e": 37, "f": 72, "h": 275},
        17.3,
        "As new, the paper prints both 119.38 and 120.56 kNm, and finds 131.32 kNm by finite elements. Its eq. 11"
        " gives neither. Table IV's fy of 91.43 is a misprint, so the 300 MPa of its text is used.",
    ),
}
INPUTS: Inputs = {
    f"{kind}_{name}": value
    for kind, joint in JOINTS.items()
    for name, value in (
        ("geometry", "; ".join(f"{letter}={size:g}" for letter, size in joint.sizes.items())),
        ("tp", joint.tp),
        ("fy", 300),
    )
}
_ENVIRONMENTS = {"rural": GREEN, "urban": AMBER, "marine": BLUE}
_ABOUT = (
    "After Hu and Chan, eq. 6 to 12 and table I. One face of the plate corrodes, with no coating. Yield lines are an"
    " upper bound for the plate alone, and leave out bolts, welds and concrete."
)


def draw(book: Book) -> None:
    for kind, joint in JOINTS.items():
        page = study_page(book, joint.title, "Yield moment of a connection over time", _ABOUT)
        given(page, ("Plate thickness, mm", f"{kind}_tp"), ("fy, MPa", f"{kind}_fy"))
        given(page, ("Dimensions, mm", f"{kind}_geometry"))
        _over_time(page, kind, joint)


def _over_time(page: Page, kind: str, joint: Joint) -> None:
    def moment(age: str, environment: str) -> str:
        return f'YIELDMOMENT_T("{kind}",{kind}_geometry,{kind}_tp,{kind}_fy,{age},"{environment}")'

    entries = [Entry("Age, years", (0, 1, 2, *range(5, 51, 5)), "0", 3)]
    for environment in _ENVIRONMENTS:
        entries.append(Entry(f"{environment}, kNm", moment("{0}", environment), "0.00", 2))
        entries.append(Entry("left, %", f"100*{{{len(entries) - 1}}}/{moment('0', environment)}"))
    ages, *columns = table(page, "Yield moment", f"{kind}_table", *entries, heading_lines=1)
    page.note(joint.remark)
    shares = zip(_ENVIRONMENTS.items(), columns[1::2], strict=True)
    series = (Series(name, (ages, share), colour) for (name, colour), share in shares)
    page.charts(plot(page.book, joint.title, "Age, years", "Yield moment left, %", *series, y_from=None), rows=24)
