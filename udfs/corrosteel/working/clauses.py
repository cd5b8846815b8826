"""Declaring the steps of a calculation. A clause is a function of the standard's symbols, and is its own formula."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from math import isclose, isfinite
from typing import Any, Generic, NamedTuple, ParamSpec, TypeVar

import numpy as np

from corrosteel.basics.arrays import Real
from corrosteel.working.keeping import Working
from corrosteel.working.steps import UNIT_SCALES, Role, Step, in_unit
from corrosteel.working.terms import Term, nothing, term_of

Symbols = ParamSpec("Symbols")
Value = TypeVar("Value")

_LETTERS = "alpha α beta β gamma γ delta δ epsilon ε eta η theta θ lambda λ xi ξ rho ρ sigma σ tau τ chi χ psi ψ Phi Φ"
_GREEK = dict(zip(_LETTERS.split()[::2], _LETTERS.split()[1::2], strict=True))


class Given(NamedTuple):
    """Annotates an argument that no earlier step need have stated. An `optional` one drops out where it is 0."""

    meaning: str
    unit: str = ""
    source: str = ""
    optional: bool = False


def symbol_of(argument: str, names: Mapping[str, str]) -> str:
    """M_b_Rd is Mb,Rd, Delta_M_y is ΔMy, and c_over_t is c/t. `names` replace a whole argument, or one letter."""
    if argument in names:
        return names[argument]
    if "_over_" in argument:
        return "/".join(symbol_of(part, names) for part in argument.split("_over_"))
    words = argument.removeprefix("Delta_").strip("_").split("_")
    letter, *indices = (names.get(word, word) if word in "ijx" else _GREEK.get(word, word) for word in words)
    return "Δ" * argument.startswith("Delta_") + letter + ",".join(indices)


class _Blank(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return ""


class Quantity:
    """A step with no formula: a value that is given, read from a table, or found numerically.

    Braces in its words are filled from `Working.naming`.
    """

    def __init__(self, symbol: str, meaning: str, unit: str = "", source: str = "", role: Role = Role.MAIN) -> None:
        self.symbol, self.meaning, self.unit, self.source, self.role = symbol, meaning, unit, source, role

    def __call__(self, work: Working, value: Value) -> Value:
        if work.recording:
            self.record(work, value)
        return value

    def record(
        self, work: Working, value: Any, arguments: Any = (), trace: Callable[[int, Step], Step] | None = None
    ) -> None:
        """A step for each stretch, unless the value and the `arguments` are the same in all."""
        scope = work.scope
        words = (text.format_map(_Blank(scope.names)) for text in (self.symbol, self.meaning, self.unit, self.source))
        symbol, meaning, unit, source = words
        role = max(self.role, scope.role, key=lambda role: role.value)
        values, *others = (_flat(each) for each in (value, scope.only, *arguments))
        differs = len(set(values)) > 1
        varies = differs or any(len(set(each)) > 1 for each in others)
        for place, stretch in enumerate(work.stretch_names if varies else [scope.stretch]):
            item = _at(value, place)
            if _at(scope.only, place) and (isinstance(item, str) or isfinite(item)):
                where = work.heading, scope.cases, stretch, differs
                step = Step(symbol, meaning, unit, scope.source or source, in_unit(item, unit), role, *where)
                step = trace(place, step) if trace else _with_earlier_formula(work, step, item)
                # A correction that changes nothing is no step.
                if role is Role.MAIN or not any(
                    need.symbol == symbol and need.is_at(step.value) for need in step.needs
                ):
                    work.add(step)


def _flat(values: Any) -> list[Any]:
    return values.ravel().tolist() if isinstance(values, np.ndarray | np.generic) else [values]


def _at(values: Any, place: int) -> Any:
    flat = _flat(values)
    return flat[place if len(flat) > 1 else 0]


def _with_earlier_formula(work: Working, step: Step, value: float | str) -> Step:
    earlier = work.found(step.symbol, value, step.stretch)
    is_same = earlier and earlier.cases == step.cases and earlier.role is not Role.MAIN and step.role is Role.MAIN
    return replace(step, term=earlier.term, needs=earlier.needs) if earlier and is_same else step


class Clause(Generic[Symbols, Value]):
    """Called with a `Working` and then its own arguments. A list of values is numbered: A1, A2."""

    def __init__(self, function: Callable[Symbols, Value], step: Quantity) -> None:
        self.function, self.step = function, step

    def __call__(self, work: Working, /, *args: Symbols.args, **kwargs: Symbols.kwargs) -> Value:
        value = self.function(*args, **kwargs)
        if work.recording:
            self._record(work, value, self._signature.bind(*args, **kwargs))
        return value

    def explains(self, work: Working, value: Real, /, *args: Symbols.args, **kwargs: Symbols.kwargs) -> None:
        """Record a value that was found by more general means, with this formula wherever it gives the same."""
        if work.recording:
            self._record(work, value, self._signature.bind(*args, **kwargs))

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.function)

    def _record(self, work: Working, value: Any, bound: inspect.BoundArguments) -> None:
        bound.apply_defaults()
        spread = [each for given in bound.arguments.values() for each in (given if type(given) is list else [given])]
        with np.errstate(all="ignore"):
            self.step.record(work, value, spread, lambda place, step: self._traced(work, bound.arguments, place, step))

    def _traced(self, work: Working, arguments: Mapping[str, Any], place: int, step: Step) -> Step:
        givens: dict[str, tuple[Given, bool]] = {}

        def leaf(name: str, values: Any, number: str = "") -> Any:
            if type(values) is list:
                return [leaf(name, each, str(count)) for count, each in enumerate(values, 1)]
            value = _at(values, place)
            # A Python int is a count, such as that of the webs, and a truth only picks a branch.
            if type(values) is int or value is None or isinstance(value, bool):
                return value
            symbol = symbol_of(name, work.scope.names) + number
            for given in getattr(self._signature.parameters[name].annotation, "__metadata__", ()):
                if given.optional and abs(value) < 1e-12:
                    return nothing()
                givens[symbol] = given, len(set(_flat(values))) > 1
            return Term("symbol", value, name=symbol)

        def need(symbol: Term) -> Step | None:
            if not (found := work.found(symbol.name, symbol.value, step.stretch)) and symbol.name in givens:
                (meaning, unit, source, _), varies = givens[symbol.name]
                meaning, unit = (text.format_map(_Blank(work.scope.names)) for text in (meaning, unit))
                stretch = step.stretch if varies else work.scope.stretch
                found = Step(
                    symbol.name,
                    meaning,
                    unit,
                    source,
                    in_unit(symbol.value, unit),
                    Role.SUPPORT,
                    work.heading,
                    (),
                    stretch,
                )
                work.add(found)
            return found

        function: Callable[..., Any] = self.function
        term = term_of(
            np.asarray(function(**{name: leaf(name, each) for name, each in arguments.items()}), object).item()
        )
        symbols = [symbol for part in (term, *term.because) for symbol in part.symbols()]
        if not (
            symbols
            and term.is_finite
            and isclose(term.value / UNIT_SCALES.get(step.unit, 1), float(step.value), rel_tol=1e-6, abs_tol=1e-12)
        ):
            return step
        return replace(step, term=term, needs=tuple(dict.fromkeys(filter(None, map(need, symbols)))))


def clause(
    symbol: str, meaning: str, unit: str = "", source: str = "", role: Role = Role.MAIN
) -> Callable[[Callable[Symbols, Value]], Clause[Symbols, Value]]:
    """Declare the decorated function as a step. It may use arithmetic, np.where and the operations of terms.py."""
    return lambda function: Clause(function, Quantity(symbol, meaning, unit, source, role))
