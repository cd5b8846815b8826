"""What a calculation tells besides its result: its steps, its warnings and questions, and the rows it refuses."""

from collections.abc import Callable, Mapping
from copy import copy
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from corrosteel.basics.arrays import Ints, Mask, Texts, Truth
from corrosteel.basics.errors import OUT_OF_RANGE
from corrosteel.working.steps import Role, Step, in_unit

REMARK, WARNING, QUESTION = "remark", "warning", "question"


class Refusal(Exception):
    """Some members of a batch are outside a method's range. The caller goes on with the others."""

    def __init__(self, reasons: dict[int, str], code: str) -> None:
        super().__init__(next(iter(reasons.values())))
        self.reasons = reasons
        self.code = code


class Notice(NamedTuple):
    """Words for the members in `rows`: one text for them all, or an array with a text for each.

    `advice` says what to type, which has no place on a page that is signed.
    """

    kind: str
    rows: Ints
    text: str | Texts
    advice: str = ""


class Scope(NamedTuple):
    """What the steps that are being recorded are about. See Step. `only` marks the stretches that they apply to."""

    cases: tuple[str, ...] = ()
    names: Mapping[str, str] = {}
    role: Role = Role.MAIN
    source: str = ""
    only: Truth = True
    stretch: str = ""


class Working:
    """Passed through a calculation on `size` members.

    With `listening`, it keeps each member's warnings and questions. With `recording` (one member), the steps too.
    """

    scope = Scope()

    def __init__(self, size: int = 1, recording: bool = False, listening: bool = False) -> None:
        self.size, self.recording, self.listening = size, recording, listening or recording
        self.steps: list[Step] = []
        self.notices: list[Notice] = []
        self.stretch_names: list[str] = []
        self._headings = [""]
        self._by_symbol: dict[str, list[Step]] = {}

    def silent(self) -> "Working":
        """For a side calculation, whose steps and warnings would only clutter the working."""
        return Working(self.size) if self.listening or self.recording else self

    def about(self, case: str = "", **scope: Any) -> "Working":
        """The same working, for steps about one plate or case, or with other fields of their Scope."""
        if not self.recording:
            return self
        view = copy(self)
        view.scope = self.scope._replace(cases=(case, *self.scope.cases) if case else self.scope.cases, **scope)
        return view

    def naming(self, **names: str) -> "Working":
        """For a clause that serves several symbols: the axis for its i, or the symbol for a whole argument."""
        return self.about(names={**self.scope.names, **names}) if self.recording else self

    def aside(self, role: Role = Role.SUPPORT, **scope: Any) -> "Working":
        """For a side calculation that the hand calculation shows. It has no warnings or headings of its own."""
        view = self.about(role=role, **scope) if self.recording else self.silent()
        view.listening = False
        return view

    @property
    def heading(self) -> str:
        return self._headings[-1]

    def begin(self, heading: str) -> None:
        if self.recording and self.scope.role is Role.MAIN:
            self._headings.append(heading)

    def found(self, symbol: str, value: float | str, stretch: str = "") -> Step | None:
        """The last step that gave the symbol this value, in that stretch if any did."""
        elsewhere = None
        for step in reversed(self._by_symbol.get(symbol, ())):
            if step.is_at(in_unit(value, step.unit)):
                if step.stretch in ("", stretch):
                    return step
                elsewhere = elsewhere or step
        return elsewhere

    def add(self, step: Step) -> None:
        self.steps.append(step)
        self._by_symbol.setdefault(step.symbol, []).append(step)

    def _told(
        self, where: Truth, text: str | Callable[..., str], values: tuple[ArrayLike, ...]
    ) -> tuple[Ints, list[str]]:
        """The members for which `where` holds anywhere, and the text with the `values` at the first such place."""
        *arrays, _ = np.broadcast_arrays(where, *values, np.empty(self.size))
        holds, *spread = (array.reshape(-1, self.size) for array in arrays)
        rows = np.flatnonzero(holds.any(axis=0))
        describe = text.format if isinstance(text, str) else text
        places = holds.argmax(axis=0)[rows]
        return rows, [describe(*each) for each in zip(*(a[places, rows].tolist() for a in spread), strict=True)]

    def _notice(self, kind: str, where: Truth, text: str, values: tuple[ArrayLike, ...], advice: str = "") -> None:
        if self.listening and np.any(where):
            rows, texts = self._told(where, text, values)
            self.notices.append(Notice(kind, rows, np.array(texts, dtype=object) if values else text, advice))

    def remark(self, where: Truth, text: str, advice: str = "") -> None:
        """A limit of the method, which the working shows and a list of many members would only repeat."""
        self._notice(REMARK, where, text, (), advice)

    def warn(self, where: Truth, text: str, *values: ArrayLike) -> None:
        """Something about these members that the engineer should know. `values` fill the text, as in `refuse`."""
        self._notice(WARNING, where, text, values)

    def ask(self, where: Truth, text: str, *values: ArrayLike) -> None:
        """An open question, whose answer could make these members fail."""
        self._notice(QUESTION, where, text, values)

    def said(self, *kinds: str) -> Texts:
        """For each member, its notices of these kinds as one text, each once; empty if it has none."""
        texts = np.full(self.size, "", dtype=object)
        given: dict[str, Mask] = {}
        for _, rows, text, _ in (notice for notice in self.notices if notice.kind in kinds):
            if isinstance(text, str):
                seen = given.setdefault(text, np.zeros(self.size, dtype=bool))
                rows = rows[~seen[rows]]
                seen[rows] = True
            texts[rows] += np.where(texts[rows] == "", "", " ").astype(object) + text
        return texts

    def listed(self, *kinds: str, advice: bool = True) -> list[str]:
        """The notices of these kinds for the one member whose working is being kept."""
        told = (
            (n.text if isinstance(n.text, str) else n.text[0], n.advice * advice)
            for n in self.notices
            if n.kind in kinds
        )
        return list(dict.fromkeys(" ".join(parts).strip() for parts in told))

    def refuse(
        self,
        where: Truth,
        argument: str,
        reason: str | Callable[..., str],
        *values: ArrayLike,
        code: str = OUT_OF_RANGE,
    ) -> None:
        """Refuse each member for which `where` holds anywhere.

        `reason` is a format string, or a function, that takes the `values` at the first such place.
        """
        if not (where.any() if isinstance(where, np.ndarray) else where):
            return
        rows, reasons = self._told(where, reason, values)
        reasons = reasons if values else [reason.format() if isinstance(reason, str) else reason()] * len(rows)
        raise Refusal({row: f"{argument}: {why}" for row, why in zip(rows.tolist(), reasons, strict=True)}, code)
