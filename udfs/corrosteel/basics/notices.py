"""What a calculation on a batch of members has to say besides its result: warnings, questions and refusals."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from corrosteel.basics.arrays import Ints, Mask, Texts, Truth
from corrosteel.basics.errors import OUT_OF_RANGE

REMARK, WARNING, QUESTION = "remark", "warning", "question"


class Refusal(Exception):
    """Some members of a batch are outside a method's range. The caller goes on with the others."""

    def __init__(self, reasons: dict[int, str], code: str) -> None:
        super().__init__(next(iter(reasons.values())))
        self.reasons = reasons
        self.code = code


class Notice(NamedTuple):
    """Words for the members in `rows`: one text for them all, or an array with a text for each."""

    kind: str
    rows: Ints
    text: str | Texts
    # For the first of them, without the advice on what to type or read, which has no place on a page that is signed.
    bare: str


class Notices:
    """For `size` members. Warnings and questions are kept only while `listening`, or `recording` one member's steps."""

    def __init__(self, size: int = 1, recording: bool = False, listening: bool = False) -> None:
        self.size, self.recording, self.listening = size, recording, listening or recording
        self.notices: list[Notice] = []
        self.stretch_names: list[str] = []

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
            whole = f"{text} {advice}".lstrip() if advice else text
            rows, texts = self._told(where, whole, values)
            bare = (self._told(where, text, values)[1] if advice else texts)[0] if values else text
            self.notices.append(Notice(kind, rows, np.array(texts, dtype=object) if values else whole, bare))

    def remark(self, where: Truth, text: str, advice: str = "") -> None:
        """A limit of the method, which the working shows and a list of many members would only repeat."""
        self._notice(REMARK, where, text, (), advice)

    def warn(self, where: Truth, text: str, *values: ArrayLike, advice: str = "") -> None:
        """Something about these members that the engineer should know. `values` fill the text, as in `refuse`."""
        self._notice(WARNING, where, text, values, advice)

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
            n.bare if not advice else n.text if isinstance(n.text, str) else n.text[0]
            for n in self.notices
            if n.kind in kinds
        )
        return list(dict.fromkeys(filter(None, told)))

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
