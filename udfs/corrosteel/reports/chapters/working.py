"""The recorded steps of a call, in their order, under topics, with the stretches side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import cast

from markupsafe import Markup

from corrosteel.reports.chapters.explained import Explained
from corrosteel.reports.chapters.glossary import meaning_of
from corrosteel.reports.drawings.cross_section import stretch_label
from corrosteel.reports.page import typesetting
from corrosteel.reports.page.document import Block, Bullets, Column, Heading, Row, RowGroup, Table, Wide
from corrosteel.working.keeping import Line

_MOST_SIDE_BY_SIDE = 4
_RESISTANCES = (",Rd", ",Rk", "FRd", " at the limit")


@dataclass
class _Step:
    """`line` has the symbol without its stretch. `by_stretch` is empty if one value holds for the whole member."""

    line: Line
    by_stretch: dict[int, float | str] = field(default_factory=dict)


def _gathered(lines: Sequence[Line], stretch_names: list[str]) -> list[_Step]:
    steps: list[_Step] = []
    endings = [f" ({name})" for name in stretch_names]
    for line in lines:
        stretch = next((place for place, ending in enumerate(endings) if line.symbol.endswith(ending)), None)
        if stretch is None:
            steps.append(_Step(line))
            continue
        bare = line._replace(symbol=line.symbol.removesuffix(endings[stretch]), value="")
        if not (steps and steps[-1].line == bare and stretch > max(steps[-1].by_stretch, default=stretch)):
            steps.append(_Step(bare))
        steps[-1].by_stretch[stretch] = line.value
    return steps


def _values(step: _Step, columns: int) -> list[str | Wide]:
    if not step.by_stretch:
        text = typesetting.value(step.line.value)
        return [Wide(text, columns) if columns > 1 else text]
    texts = {stretch: typesetting.value(value) for stretch, value in step.by_stretch.items()}
    if columns > 1:
        return [texts.get(stretch, typesetting.NO_VALUE) for stretch in range(columns)]
    return [Markup("<br>").join(Markup("{}: {}").format(stretch_label(s), text) for s, text in texts.items())]


def _row(step: _Step, words: str, columns: int) -> Row:
    symbol = step.line.symbol.partition(", ")[0]
    cells = [typesetting.prose(words), typesetting.symbol(symbol), *_values(step, columns), step.line.unit]
    return Row([*cells, typesetting.prose(step.line.source)], "result" if symbol.endswith(_RESISTANCES) else "")


def steps_table(explained: Explained, lines: Sequence[Line], last: Sequence[Row] = ()) -> Table:
    """`last` are closing rows of five cells: words, symbol, value, unit and source."""
    steps, count = _gathered(lines, explained.stretch_names), len(explained.stretch_names)
    columns = count if count <= _MOST_SIDE_BY_SIDE and any(step.by_stretch for step in steps) else 1
    groups: list[tuple[str, list[Row]]] = []
    for place, step in enumerate(steps):
        earlier = groups[-1][0] if groups else ""
        topic, words = meaning_of(explained.name, step.line, earlier)
        if step.line.symbol == "ε" and steps[place + 1 :]:
            # It opens whichever classification comes first.
            topic = meaning_of(explained.name, steps[place + 1].line, earlier).topic
        if not groups or topic != earlier:
            groups.append((topic, []))
        groups[-1][1].append(_row(step, words, columns))
    if last:
        spread = [
            [*cells[:2], Wide(cast(str, cells[2]), columns) if columns > 1 else cells[2], *cells[3:]]
            for cells, _ in last
        ]
        groups.append(("Result", [Row(cells, "result") for cells in spread]))
    # In mm. What the values leave is shared between the words and the source.
    values = [Column(stretch_label(stretch), 17, "stretch") for stretch in range(columns)]
    values = values if columns > 1 else [Column("Value", 26, "number")]
    spare = 150 - sum(column.width for column in values) - 6 * (columns == 1)
    heads = [
        Column("Quantity", 0.44 * spare),
        Column("Symbol", 17 + 7 * (columns == 1)),
        *values,
        Column("Unit", 13),
        Column("Source", 0.56 * spare, "source"),
    ]
    return Table(heads, [RowGroup(*group) for group in groups])


def outcome_row(explained: Explained, words: str, symbol: str = "") -> Row:
    outcome = explained.outcome
    source = typesetting.prose(outcome.source)
    return Row([words, typesetting.symbol(symbol), typesetting.value(outcome.value), outcome.unit, source])


def unchecked_item(warning: str) -> str:
    """As it reads under the heading "Not checked"."""
    text = warning.removeprefix("Not checked: ")
    return text[0].upper() + text[1:]


def cautions(explained: Explained, also_unchecked: Sequence[str] = ()) -> list[Block]:
    """The warnings of a call, and what it leaves unchecked."""
    return [
        Heading("Warnings"),
        Bullets([*map(typesetting.prose, explained.warnings)] or ["The calculation gave none."]),
        Heading("Not checked"),
        Bullets([typesetting.prose(unchecked_item(text)) for text in (*explained.not_checked, *also_unchecked)]),
    ]
