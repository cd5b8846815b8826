"""Evaluating a syntax tree. References and operators are dealt with here; functions are requested."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial, reduce
from types import GeneratorType
from typing import Any

from corrosteel.cells.registry import CALLABLE
from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.builtins import BUILTINS
from corrosteel.checker.builtins.lambdas import invoke, variable_key
from corrosteel.checker.evaluation.arguments import admitted
from corrosteel.checker.evaluation.whole_columns import cut_to_used
from corrosteel.checker.formulas.arrays import as_grid, broadcast, first_cell, in_rows, simplest
from corrosteel.checker.formulas.errors import BAD_NAME, BAD_NUMBER, Failure, NotChecked
from corrosteel.checker.formulas.operators import operate, without_residue
from corrosteel.checker.formulas.parser import parse_unplaced
from corrosteel.checker.formulas.places import areas_of, combine, locate, locate_in_table, sheet_number
from corrosteel.checker.formulas.proven import refuse_unproven
from corrosteel.checker.formulas.scope import OMITTED, Areas, Calls, Lambda, Scope, Steps, Value, wrong_argument_count
from corrosteel.checker.formulas.signatures import AS_ARRAYS, ENGINE_SIGNATURES, SINGLE_VALUES, argument_letters
from corrosteel.checker.formulas.store import Store
from corrosteel.checker.formulas.syntax import (
    Call,
    Constant,
    Group,
    Invocation,
    Name,
    Node,
    Operation,
    Reference,
    TableReference,
)
from corrosteel.files.addresses import Area
from corrosteel.files.workbook import Formula


def evaluate_formula(store: Store, formula: Formula, tree: Node) -> Steps[Cell | Grid]:
    scope = Scope(store, formula, formula.kind != "plain", _evaluate)
    if isinstance(tree, Operation) and tree.operators[-1] in "+-":
        return _calculate(scope, tree, is_last_step=True)
    return scope.value_of(tree)


def _evaluate(scope: Scope, node: Node) -> Steps[Value]:
    if isinstance(node, Reference):
        return locate(scope.store.book, node, scope.formula.area)
    if isinstance(node, Constant):
        return node.value
    if isinstance(node, Call):
        try:
            result = yield from _call(scope, node)
        except Failure as failure:
            return failure.error
        return simplest(result) if isinstance(result, list) else result
    if isinstance(node, Operation):
        if node.operators[0] not in ": ":
            return (yield from _calculate(scope, node))
        return reduce(partial(combine, node.operators[0]), (yield from _evaluate_all(scope, node.operands)))
    if isinstance(node, Group):
        return reduce(partial(combine, ","), (yield from _evaluate_all(scope, node.operands)))
    if isinstance(node, Name):
        return (yield from _look_up(scope, node))
    if isinstance(node, TableReference):
        return locate_in_table(scope.store.book, node, scope.formula.area)
    if isinstance(node, Invocation):
        function, *arguments = yield from _evaluate_all(scope.for_arrays(), node.operands)
        return (yield from invoke(scope, function, arguments))
    raise NotChecked(f"it links to another file ({node.text}), and links are never followed")


def _evaluate_all(scope: Scope, nodes: Sequence[Node]) -> Steps[list[Value]]:
    values: list[Value] = []
    for node in nodes:
        values.append(OMITTED if _is_omitted(node) else (yield from _evaluate(scope, node)))
    return values


def _is_omitted(node: Node) -> bool:
    return isinstance(node, Constant) and node.value is None


def _calculate(scope: Scope, node: Operation, is_last_step: bool = False) -> Steps[Cell | Grid]:
    result = term = yield from scope.value_of(node.operands[0])
    for symbol, operand in zip(node.operators, node.operands[1:], strict=True):
        term = yield from scope.value_of(operand)
        result = operate(symbol, result, term)
    return without_residue(result, term) if is_last_step else result


def _look_up(scope: Scope, node: Name) -> Steps[Value]:
    book, here = scope.store.book, scope.formula.area
    if node.sheet is None and variable_key(node.name) in scope.variables:
        return scope.variables[variable_key(node.name)]
    sheet = scope.sheet_for_names if node.sheet is None else sheet_number(book, node.sheet)
    defined = book.defined_name(node.name, sheet)
    if defined is None:
        if scope.within and node.sheet is None and book.defined_name(node.name, here.sheet):
            raise NotChecked(f"the name {scope.within.name} uses {node.name}, which is defined for this sheet only")
        if node.name.lower() in book.tables:
            return locate_in_table(book, TableReference(node.name.lower(), frozenset(), ()), here)
        if node.name.startswith("_xl"):
            raise NotChecked(f"{node.name} is not supported")
        return CellError(BAD_NAME.code, f"{node.name} is not a defined name. If it is text, put it in double quotes.")
    if defined not in scope.shared:
        scope.shared[defined] = _evaluate  # any mark that is not a value will do
        # A name's formula is always calculated as an array.
        inner = replace(scope, takes_arrays=True, variables={}, within=defined)
        scope.shared[defined] = yield from _evaluate(inner, parse_unplaced(defined.formula))
    if scope.shared[defined] is _evaluate:
        raise NotChecked(f"circular reference: the name {defined.name} is defined by itself")
    return scope.shared[defined]


def _call(scope: Scope, node: Call) -> Steps[Value]:
    name, book = node.name, scope.store.book
    if name in BUILTINS:
        return (yield from _call_builtin(scope, node))
    if name in ENGINE_SIGNATURES:
        arguments, letters = yield from _arguments(scope, node, ENGINE_SIGNATURES[name])
        return (yield from _lifted(arguments, letters, partial(_request, name)))
    if variable_key(name) in scope.variables or (not node.prefix and book.defined_name(name, scope.sheet_for_names)):
        function = yield from _look_up(scope, Name(None, name))
        if not isinstance(function, Lambda):
            raise NotChecked(f"the defined name {name} hides the function of the same name. Rename it")
        return (yield from invoke(scope, function, (yield from _evaluate_all(scope.for_arrays(), node.operands))))
    if name not in CALLABLE:
        if not scope.formula.always_calculated:
            raise NotChecked(f"{name} is called outside the LET or LAMBDA that defines it")
        return BAD_NAME  # screening has found that no such function exists
    # An add-in is handed a range whole, even by a plain formula.
    values = []
    for value in (yield from cut_to_used(scope, (yield from _evaluate_all(scope, node.operands)))):
        values.append((yield from scope.contents(value)))
    (result,) = yield Calls(name, [values])
    return result


def _request(function: str, calls: list[list[Any]]) -> Steps[list[Any]]:
    return (yield Calls(function, calls))


def _call_builtin(scope: Scope, node: Call) -> Steps[Value]:
    body, signature = BUILTINS[node.name]
    is_lazy = "e" in signature

    def apply(calls: Sequence[Sequence[Any]]) -> Steps[list[Any]]:
        if node.name == "INDEX" and len(calls) > 1 and not all(place for call in calls for place in call[1:]):
            raise NotChecked("INDEX has not been proven with an array of places and a place that is 0")
        results = []
        for arguments in calls:
            try:
                result = body(
                    scope, *(arguments if is_lazy else admitted(scope.store, node.name, signature, arguments))
                )
                result = (yield from result) if isinstance(result, GeneratorType) else result
            except Failure as failure:
                result = failure.error
            if isinstance(result, float) and not math.isfinite(result):
                result = BAD_NUMBER
            if len(calls) > 1 and isinstance(result, Area):
                result = yield from scope.contents(result.part(0, 0, 1, 1))
            results.append(result)
        return results

    arguments, letters = yield from _arguments(scope, node, signature)
    return (yield from _lifted(arguments, letters, apply))


def _arguments(scope: Scope, node: Call, signature: str) -> Steps[tuple[list[Any], str]]:
    letters = argument_letters(signature, len(node.operands))
    if letters is None:
        raise wrong_argument_count(node.name)
    if "e" in letters:
        return list(node.operands), letters
    arguments: list[Value] = []
    for position, (letter, operand) in enumerate(zip(letters, node.operands, strict=True)):
        inner = scope.for_arrays() if letter in AS_ARRAYS else scope
        value = given = OMITTED if _is_omitted(operand) else (yield from _evaluate(inner, operand))
        if letter in SINGLE_VALUES and value is not OMITTED:
            if not isinstance(value, Areas | Lambda):
                value = yield from scope.operand(value)
                value = simplest(value) if isinstance(value, list) else value
            if isinstance(value, list):
                refuse_unproven(scope.store, node.name, signature, position, given)
        elif letter != "p":
            for area in areas_of(value):
                yield from scope.wait_for(area)
        arguments.append(value)
    return arguments, letters


def _lifted(arguments: list[Any], letters: str, apply: Callable[[list[list[Any]]], Steps[list[Any]]]) -> Steps[Value]:
    """Call a function once, or once for each element where an array stands in place of a single value."""
    arrays = [
        index for index, letter in enumerate(letters) if letter in SINGLE_VALUES and isinstance(arguments[index], list)
    ]
    if not arrays:
        return (yield from apply([arguments]))[0]
    width, elements = broadcast([as_grid(arguments[index]) for index in arrays])
    calls = []
    for cells in elements:
        replaced = dict(zip(arrays, cells, strict=True))
        calls.append([replaced.get(index, argument) for index, argument in enumerate(arguments)])
    return in_rows([first_cell(result) for result in (yield from apply(calls))], width)
