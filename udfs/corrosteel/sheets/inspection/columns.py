"""The columns of the inspection template."""

from typing import NamedTuple

from corrosteel.cells.arguments import LENGTH, YEARS
from corrosteel.geometry.damage import PATTERNS, READINGS
from corrosteel.sheets.layout.data import Data
from corrosteel.sheets.layout.styles import AS_TYPED
from corrosteel.sheets.layout.validation import ANY_NUMBER, DEPTH, FRACTION, NOT_NEGATIVE, Rule, one_of, within
from corrosteel.sheets.parts import inputs


class TableColumn(NamedTuple):
    name: str
    pixels: int
    unit: str = ""
    style: str = "input"
    number_format: str = "General"
    words: str = ""

    @property
    def heading(self) -> str:
        """In words that `assess` reads as its name."""
        return "\n".join(filter(None, (self.words or self.name, self.unit and f"({self.unit})")))

    @property
    def headings(self) -> set[str]:
        """Format 1 has the name in place of the words."""
        return {self.heading, self._replace(words="").heading}


_PLATES = ("top flange", "bottom flange", "upper web", "lower web")
INPUTS = (
    TableColumn("id", 66, style="input_left"),
    TableColumn("section", 130, style="input_left"),
    TableColumn("grade", 50),
    TableColumn("length", 52, "mm"),
    *(TableColumn(name, 58, "mm", words=words) for name, words in zip(READINGS, _PLATES, strict=True)),
    TableColumn("pattern", 76),
    TableColumn("amount", 56, number_format=AS_TYPED),
    TableColumn("start", 44),
    TableColumn("finish", 44),
    TableColumn("N", 48, "kN"),
    TableColumn("My", 48, "kNm"),
    TableColumn("Mz", 48, "kNm"),
    TableColumn("V", 48, "kN"),
    TableColumn("load", 60),
    TableColumn("options", 110, style="input_small"),
    TableColumn("environment", 88),
    TableColumn("age", 52, "years"),
    TableColumn("support", 58),
    TableColumn("annex", 70, words="national annex"),
)
# Together as wide as the inputs after the id, so that a print of two pages across breaks between them.
RESULTS = (
    TableColumn("class", 66, style="centre"),
    TableColumn("utilisation", 76, style="result", number_format="0.000"),
    TableColumn("governing", 220, style="label_indented"),
    TableColumn("remaining_pct", 74, "pct", "number", "0.0", "remaining"),
    TableColumn("life_years", 56, "years", "number", "0.0", "life"),
    TableColumn("status", 60, style="centre"),
    TableColumn("message", sum(column.pixels for column in INPUTS[1:]) - 552, style="message"),
)


def input_rules(data: Data) -> dict[str, Rule]:
    return {
        "section": inputs.catalogue_rule(data),
        "grade": inputs.FY.rule,
        "length": within(LENGTH),
        **dict.fromkeys(READINGS, NOT_NEGATIVE),
        "amount": DEPTH,
        "pattern": one_of(PATTERNS),
        **dict.fromkeys(("start", "finish"), FRACTION),
        **dict.fromkeys(("N", "My", "Mz", "V"), ANY_NUMBER),
        **{key: inputs.option_rule(key) for key in ("load", "support", "annex")},
        "options": {"validate": "any", "input_message": "Any other option, as in bearing=100; Lz=2000."},
        "environment": inputs.ENVIRONMENT.rule,
        "age": within(YEARS),
    }
