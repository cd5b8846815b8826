"""The arguments of a call as a table of inputs, and the section that they describe."""

from collections.abc import Sequence

from corrosteel.cells.calling import call
from corrosteel.cells.declaration import Argument
from corrosteel.cells.options import OPTION_KEYS
from corrosteel.cells.values import Cell, Grid, is_blank
from corrosteel.design.settings import Settings
from corrosteel.reports.chapters.explained import Explained
from corrosteel.reports.chapters.input_words import INPUTS, Wording, damage_in_words
from corrosteel.reports.page import typesetting
from corrosteel.reports.page.document import Block, Column, Paragraph, Row, Table, table

COLUMNS = (Column("Input", 78), Column("Symbol", 16), Column("Value", 86))
DRAWING_KEY = Paragraph(
    "Cross-sections are to scale, in mm. Grey steel remains, and orange is lost. Thicknesses read: as new → remaining.",
    "small",
)

# Defaults that a checking engineer must see, though nobody typed them.
_STATED_DEFAULTS = ("annex", "load", "ltb", "growth", "faces")
_PROPERTIES = (
    ("A", "mm²"),
    ("Iy", "mm⁴"),
    ("Iz", "mm⁴"),
    ("Wel_y", "mm³"),
    ("Wpl_y", "mm³"),
    ("It", "mm⁴"),
    ("Iw", "mm⁶"),
)


def input_row(meaning: str, symbol: str, text: str, unit: str = "") -> Row:
    return Row([typesetting.prose(meaning), typesetting.symbol(symbol) if symbol else "", f"{text} {unit}".strip()])


def _worded(argument: Argument, given: Cell | Grid, read: object) -> Row:
    """`read` is the value as the function takes it. One that it refuses is shown as it was typed."""
    wording = INPUTS.get(argument.name) or Wording(argument.help, argument.name if argument.name[:1].isupper() else "")
    if isinstance(read, str) and read in wording.choices:
        return input_row(wording.meaning, wording.symbol, wording.choices[read])
    text = "not given" if is_blank(given) else typesetting.as_given(given)
    if argument.name == "geometry":
        text = text.replace("=", " = ")
    # A grade has no unit.
    return input_row(wording.meaning, wording.symbol, text, argument.unit if isinstance(read, float) else "")


def _argument_rows(explained: Explained) -> dict[str, Row]:
    rows = {}
    for argument in explained.function.arguments:
        name, given = argument.name, explained.given[argument.name]
        if explained.refusal:
            rows[name] = _worded(argument, given, given)
        elif name == "section" and not is_blank(given):
            rows[name] = _worded(argument, explained.history.shape.name, None)
            for place, (kind, words) in enumerate(map(damage_in_words, explained.history.steps)):
                rows[f"loss {place}"] = input_row(kind, "", words)
        elif name == "method":
            method = explained.read(name) or explained.option(name) or "rigorous"
            rows[name] = _worded(argument, method, method)
        elif name != "options":
            read = explained.read(name)
            rows[name] = _worded(argument, read if is_blank(given) else given, read)
    return rows


def _option_rows(explained: Explained) -> dict[str, Row]:
    if explained.refusal:
        return {}
    defaults = {key: getattr(Settings, key) for key in _STATED_DEFAULTS if key in explained.function.options}
    rows = {}
    for key, given in (defaults | explained.options).items():
        *cells, text = _worded(OPTION_KEYS[key], given, explained.option(key)).cells
        rows[key] = Row([*cells, text if key in explained.options else f"{text} (by default)"])
    return rows


def inputs_table(*calls: Explained, more: Sequence[Row] = ()) -> Table:
    """The inputs of calls on one member. Those that they share are listed once."""
    rows: dict[str, Row] = {}
    for part in (_argument_rows, _option_rows):
        for explained in calls:
            rows |= {name: row for name, row in part(explained).items() if name not in rows}
    return table(COLUMNS, [*rows.values(), *more])


def area_lost(explained: Explained) -> str:
    loss = call("SECPROP", [str(explained.history), "area_loss"])
    if not explained.history.steps:
        return "No corrosion is entered: the section is taken as new."
    return f"Greatest loss of area {loss:.1%}." if isinstance(loss, float) else ""


def section_properties(explained: Explained) -> list[Block]:
    history = explained.history
    new, corroded = (
        [call("SECPROP", [section, quantity]) for quantity, _ in _PROPERTIES]
        for section in (history.shape.name, str(history))
    )
    pairs = [
        (a, b) if isinstance(a, float) and isinstance(b, float) else None for a, b in zip(new, corroded, strict=True)
    ]
    none = typesetting.NO_VALUE
    heads = (typesetting.symbol(name.replace("_", ",")) + f", {unit}" for name, unit in _PROPERTIES)
    rows = [
        Row(["As new", *(typesetting.number(pair[0]) if pair else none for pair in pairs)]),
        Row(["Corroded", *(typesetting.number(pair[1]) if pair else none for pair in pairs)], "result"),
        Row(["Left", *(f"{pair[1] / pair[0]:.1%}" if pair and pair[0] else none for pair in pairs)]),
    ]
    first = Column("At the least area" if explained.members.is_stepped else "Property", 1.25)
    return [table([first, *(Column(head, 1, "number") for head in heads)], rows)]
