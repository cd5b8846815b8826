"""What a calculation tells besides its result: its steps, its warnings and questions, and the rows it refuses."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from corrosteel.basics.errors import OUT_OF_RANGE

# Values are floats or arrays whose last axis runs over the members of a batch. Before it may come an axis over
# the stretches of each member, and before that one over the strips or rectangles of each cross-section.
Array = Any

# Kernels work in N and mm. These units are shown scaled.
UNIT_SCALES = {"kN": 1e3, "kNm": 1e6, "kNm/m": 1e3}
REMARK, WARNING, QUESTION = "remark", "warning", "question"


class Refusal(Exception):
    """Some members of a batch are outside a method's range. The caller goes on with the others."""

    def __init__(self, reasons: dict[int, str], code: str) -> None:
        super().__init__(next(iter(reasons.values())))
        self.reasons = reasons
        self.code = code


class Line(NamedTuple):
    symbol: str
    value: float | str
    unit: str
    source: str


class Notice(NamedTuple):
    """Words for the members in `rows`: one text for them all, or an array with a text for each."""

    kind: str
    rows: Array
    text: str | Array


@dataclass
class Working:
    """Passed through a calculation on `size` members.

    With `listening`, it keeps each member's warnings and questions. With `recording` (one member), the steps too.
    """

    size: int = 1
    recording: bool = False
    listening: bool = False
    lines: list[Line] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    stretch_names: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.listening = self.listening or self.recording

    def silent(self) -> "Working":
        """For a side calculation, whose steps and warnings would only clutter the working."""
        return Working(self.size) if self.listening else self

    def record(self, symbol: str, value: Array, unit: str = "", source: str = "") -> None:
        if not self.recording:
            return
        values = np.ravel(value).tolist()
        differ = len(set(values)) > 1
        for stretch, item in enumerate(values if differ else values[:1]):
            if not isinstance(item, str):
                if not np.isfinite(item):
                    continue
                item = item / UNIT_SCALES.get(unit, 1.0) + 0.0
            line = Line(f"{symbol} ({self.stretch_names[stretch]})" if differ else symbol, item, unit, source)
            if line not in self.lines:
                self.lines.append(line)

    def drop_repeats(self, label: str) -> None:
        """Forget each step with this label that only repeats an earlier one. A class always stays."""

        def repeats(line: Line, earlier: Line) -> bool:
            stem, _, stretch = line.symbol.partition(label)
            return earlier[1:] == line[1:] and earlier.symbol.startswith(stem) and earlier.symbol.endswith(stretch)

        self.lines = [
            line
            for place, line in enumerate(self.lines)
            if label not in line.symbol
            or line.symbol.startswith(f"class{label}")
            or not any(repeats(line, earlier) for earlier in self.lines[:place])
        ]

    def _told(self, where: Array, text: str | Callable[..., str], values: tuple[Array, ...]) -> tuple[Array, list[str]]:
        """The members for which `where` holds anywhere, and the text with the `values` at the first such place."""
        where, *spread = np.broadcast_arrays(where, *values, np.empty(self.size))
        where, *spread = (array.reshape(-1, self.size) for array in (where, *spread[:-1]))
        rows = np.flatnonzero(where.any(axis=0))
        describe = text.format if isinstance(text, str) else text
        places = where.argmax(axis=0)[rows]
        return rows, [describe(*each) for each in zip(*(a[places, rows].tolist() for a in spread), strict=True)]

    def _notice(self, kind: str, where: Array, text: str, values: tuple[Array, ...]) -> None:
        if self.listening and np.any(where):
            rows, texts = self._told(where, text, values)
            self.notices.append(Notice(kind, rows, np.array(texts, dtype=object) if values else text))

    def remark(self, where: Array, text: str) -> None:
        """A limit of the method, which the working shows and a list of many members would only repeat."""
        self._notice(REMARK, where, text, ())

    def warn(self, where: Array, text: str, *values: Array) -> None:
        """Something about these members that the engineer should know. `values` fill the text, as in `refuse`."""
        self._notice(WARNING, where, text, values)

    def ask(self, where: Array, text: str, *values: Array) -> None:
        """An open question, whose answer could make these members fail."""
        self._notice(QUESTION, where, text, values)

    def said(self, *kinds: str) -> Array:
        """For each member, its notices of these kinds as one text, each once; empty if it has none."""
        texts = np.full(self.size, "", dtype=object)
        given: dict[str, Array] = {}
        for _, rows, text in (notice for notice in self.notices if notice.kind in kinds):
            if isinstance(text, str):
                seen = given.setdefault(text, np.zeros(self.size, dtype=bool))
                rows = rows[~seen[rows]]
                seen[rows] = True
            texts[rows] += np.where(texts[rows] == "", "", " ").astype(object) + text
        return texts

    def listed(self, *kinds: str) -> list[str]:
        """The notices of these kinds for the one member whose working is being kept."""
        texts = (notice.text for notice in self.notices if notice.kind in kinds)
        return list(dict.fromkeys(text if isinstance(text, str) else text[0] for text in texts))

    def refuse(
        self, where: Array, argument: str, reason: str | Callable[..., str], *values: Array, code: str = OUT_OF_RANGE
    ) -> None:
        """Refuse each member for which `where` holds anywhere.

        `reason` is a format string, or a function, that takes the `values` at the first such place.
        """
        if not (where.any() if isinstance(where, np.ndarray) else where):
            return
        rows, reasons = self._told(where, reason, values)
        reasons = reasons if values else [reason.format() if isinstance(reason, str) else reason()] * len(rows)
        raise Refusal({row: f"{argument}: {why}" for row, why in zip(rows.tolist(), reasons, strict=True)}, code)
