"""The papers' own formulas beside the calculation, on a sheet that has no title block and is not signed."""

from collections.abc import Sequence

from corrosteel.sheets.layout.batches import Batch
from corrosteel.sheets.layout.formulas import Call, shown
from corrosteel.sheets.layout.page import Box, Page
from corrosteel.sheets.parts import results
from corrosteel.sheets.parts.frame import title
from corrosteel.sheets.parts.results import Result, number_or_dash

_HEADINGS = ("Signed", "Published", "Ratio")


def _line(page: Page, result: Result, published: str) -> None:
    name, digits = result.name, result.number_format
    ratio = Box(1, shown(f"{name}_published/{name}") if result.as_share else None, "number", "0.00")
    paper = results.value_of(number_or_dash(published), digits, f"{name}_published")
    result.line(page, (Box(1, number_or_dash(name), "number", digits), paper, ratio), result.sources[1])


def comparison_page(page: Page, properties: Batch, batch: Batch, call: Call, resistances: Sequence[Result]) -> None:
    """Defines each result's name with _published. `call` gives the published utilisation."""
    title(page, "Not part of the calculation to be signed")
    page.note(
        "The corroded member by the formulas of the papers, beside the values of the calculation. No verdict rests on"
        " this sheet. A dash stands where a paper has no method for this member, or an input is missing."
        " The papers leave out fillets."
    )
    published, reason = batch.result_and_reason(call)
    results.result_headings(page, "Utilisation", *_HEADINGS)
    _line(page, Result("utilisation", "Corroded", "Ed/Rd", call.function, "", number_format="0.000"), published)
    page.note(f'=IF(AND(ISNUMBER(utilisation),NOT(ISNUMBER(utilisation_published))),{reason},"")', lines=2)
    for heading, calls, table in (
        (results.RESISTANCES_HEADING, batch, resistances),
        (results.PROPERTIES_HEADING, properties, results.PROPERTIES),
    ):
        results.result_headings(page, heading, *_HEADINGS)
        for result in (result for result in table if "{method}" in result.arguments):
            _line(page, result, calls.result(result.call("corroded_section", "published")))
