"""Signs, axes and losses that may be meant the other way. That way is computed, and asked about if it fails."""

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from corrosteel.basics.arrays import Floats, Mask
from corrosteel.basics.errors import BadInput
from corrosteel.geometry.damage import READINGS, measured_damage
from corrosteel.geometry.text import history_of
from corrosteel.inspection.reading.columns.suggested_flags import loss_flag
from corrosteel.inspection.understanding.calls import Calls
from corrosteel.inspection.understanding.doubts.clues import Clues
from corrosteel.inspection.understanding.doubts.questions import ELSEWHERE, Questions, quoted


class Outcome(NamedTuple):
    """Of a row that is read in another way. The utilisation is NaN if it is then refused."""

    utilisation: float
    question: str


Outcomes = Callable[[Calls, list[int]], list[Outcome]]


class Trial(NamedTuple):
    """`cause` is empty if the table's own cells raise the doubt. `advice` is what to add if the answer is yes."""

    rows: Mask
    change: Callable[[Calls, list[int]], Calls]
    cause: str
    question: str
    advice: str


def _with_actions(calls: Calls, **actions: Floats) -> Calls:
    return replace(calls, arguments=calls.arguments | actions)


def _sign_trial(questions: Questions, clues: Clues, name: str) -> Trial | None:
    if (cause := clues.against_sign(name)) is None:
        return None
    column = questions.table.used[name]
    return Trial(
        questions.calls.arguments[name] != 0,
        lambda calls, rows: _with_actions(calls, **{name: 0.0 - calls.arguments[name]}),
        cause,
        f"is {'compression' if name == 'N' else 'sagging'} negative in {quoted(column.label)}?",
        f"{column.flag_with(sign='-')}; if not, write +{name} there",
    )


def _axis_trial(questions: Questions, clues: Clues) -> Trial | None:
    if (cause := clues.against_axes()) is None:
        return None
    used, arguments = questions.table.used, questions.calls.arguments
    flags = [used[own].flag_with(fields=(other,)) for own, other in (("My", "Mz"), ("Mz", "My")) if own in used]
    return Trial(
        abs(arguments["My"]) > abs(arguments["Mz"]),
        lambda calls, rows: _with_actions(calls, My=calls.arguments["Mz"], Mz=calls.arguments["My"]),
        cause,
        f"is {quoted(used['My'].label)} about the minor axis, as in some programs?",
        f"{' '.join(flags)}; if not, name it as +My, or as -My if sagging is negative",
    )


def _as_losses(calls: Calls, rows: list[int], plates: list[int]) -> Calls:
    """A figure that is more than its plate is no loss, and its row stays as it is."""
    sections, nominal, left = list(calls.sections), calls.plates.nominal, calls.plates.readings.copy()
    left[plates] = nominal[plates] - left[plates]
    left = np.where(np.isnan(left), nominal, left)
    for row in rows:
        if history := sections[row]:
            try:
                step = measured_damage(history.shape, *left[:, row].tolist())
            except BadInput:
                continue
            sections[row] = history_of(history.shape, (step, *(s for s in history.steps if s.pattern != "measured")))
    return replace(calls, sections=sections)


def _loss_trial(questions: Questions, clues: Clues) -> Trial | None:
    used, (columns, cause) = questions.table.used, clues.against_thicknesses()
    if not columns:
        return None
    plates = [place for place, name in enumerate(READINGS) if used.get(name) in columns]
    flags = (loss_flag(column, column.meaning.fields, list(used.values())) for column in columns)
    return Trial(
        np.any(~np.isnan(questions.calls.plates.readings[plates]), axis=0),
        lambda calls, rows: _as_losses(calls, rows, plates),
        cause,
        f"is {quoted(columns[0].label)} a loss, and not the thickness that remains?",
        f'{" ".join(flags)}; if not, write "remaining" in place of "loss" there',
    )


def _in_words(utilisation: float) -> str:
    if np.isnan(utilisation):
        return "it cannot be assessed"
    return f"the utilisation is {max(utilisation, 1.01):.2f}" if utilisation > 1 else "it may fail"


def ask_of_conventions(questions: Questions, passing: Mask, queried: Collection[int], outcomes: Outcomes) -> None:
    """Doubts are tried singly and then together, as two may fail a member that each alone leaves standing."""
    clues = Clues(questions)
    found = [_loss_trial(questions, clues), _axis_trial(questions, clues)]
    trials = [trial for trial in (*found, *(_sign_trial(questions, clues, name) for name in ("N", "My"))) if trial]
    unasked = passing.copy()
    for chosen in (some for size in range(1, len(trials) + 1) for some in combinations(trials, size)):
        calls = questions.calls
        if not (rows := np.flatnonzero(unasked & np.all([trial.rows for trial in chosen], axis=0)).tolist()):
            continue
        for trial in chosen:
            calls = trial.change(calls, rows)
        together = " with the other doubt" if chosen[1:] else ""
        for row, (utilisation, question) in zip(rows, outcomes(calls, rows), strict=True):
            if utilisation <= 1 and (not question or row in queried):
                continue
            unasked[row] = False
            for trial in chosen:
                asked = f"{ELSEWHERE}{trial.cause}: {trial.question}" if trial.cause else f"I{trial.question[1:]}"
                questions.ask([row], f"{asked} If so,{together} {_in_words(utilisation)}: add {trial.advice}.")
