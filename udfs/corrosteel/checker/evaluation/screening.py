"""Refusing a formula by what it names, before it runs: IFERROR would hide a function that we do not know."""

from collections.abc import Iterator
from functools import cached_property

from corrosteel.cells.registry import CALLABLE
from corrosteel.checker.builtins import BUILTINS
from corrosteel.checker.builtins.lambdas import variable_key
from corrosteel.checker.formulas.errors import BAD_NAME, NotChecked
from corrosteel.checker.formulas.parser import parse, parse_unplaced
from corrosteel.checker.formulas.signatures import CALENDAR_FUNCTIONS, ENGINE_SIGNATURES, VOLATILE
from corrosteel.checker.formulas.syntax import Call, ExternalReference, Name, Node, walk
from corrosteel.files.workbook import DefinedName, Formula, Workbook


def walk_with_names(book: Workbook, tree: Node, sheet: int) -> Iterator[Node]:
    """Every part of a formula, and of the defined names that it uses."""
    trees: list[tuple[Node, int | None]] = [(tree, sheet)]
    seen = set[DefinedName]()
    while trees:
        tree, home = trees.pop()
        for node in walk(tree):
            yield node
            if isinstance(node, Name | Call):
                scope = book.sheet_number(node.sheet) if isinstance(node, Name) and node.sheet else home
                defined = book.defined_name(node.name, scope)
                if defined and defined not in seen:
                    seen.add(defined)
                    trees.append((parse_unplaced(defined.formula), defined.sheet))


def _is_worksheet_function(call: Call) -> bool:
    """An add-in may have its own function under a built-in one's name."""
    is_foreign = "!" in call.prefix or call.prefix.lower().startswith(("_xll.", "_xludf.", "org."))
    return not is_foreign and (call.name in BUILTINS or call.name in ENGINE_SIGNATURES)


class Screen:
    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._verdicts: dict[tuple[str, int, bool], Node | str] = {}

    def tree_of(self, formula: Formula) -> Node:
        """The parsed formula, if it is one that we can recompute."""
        if formula.kind == "data table":
            raise NotChecked("it is a what-if data table, which is not supported")
        key = formula.pattern, formula.area.sheet, formula.always_calculated
        if key not in self._verdicts:
            try:
                self._verdicts[key] = self._screened(formula)
            except NotChecked as refusal:
                self._verdicts[key] = str(refusal)
        verdict = self._verdicts[key]
        if isinstance(verdict, str):
            raise NotChecked(verdict)
        return verdict

    def _screened(self, formula: Formula) -> Node:
        if self._book.precision_as_displayed:
            raise NotChecked('the workbook has "Set precision as displayed" turned on, which is not supported')
        tree = parse(formula.pattern)
        nodes = list(walk_with_names(self._book, tree, formula.area.sheet))
        variables = {
            variable_key(operand.name)
            for node in nodes
            if isinstance(node, Call) and node.name in ("LET", "LAMBDA")
            for operand in node.operands[: -1 : 2 if node.name == "LET" else 1]
            if isinstance(operand, Name)
        }
        for node in nodes:
            if isinstance(node, ExternalReference):
                raise NotChecked(f"it links to another file ({node.text}), and links are never followed")
            if isinstance(node, Call) and variable_key(node.name) not in variables:
                self._screen_call(node, formula)
        return tree

    def _screen_call(self, call: Call, formula: Formula) -> None:
        if call.name in VOLATILE:
            raise NotChecked(f"{call.name} is volatile: its result changes with each calculation or computer")
        if call.name in CALENDAR_FUNCTIONS and self._book.dates_from_1904:
            raise NotChecked(f"{call.name} is not supported in a workbook that counts dates from 1904")
        if call.name in CALLABLE or _is_worksheet_function(call):
            return
        if not call.prefix and self._book.defined_name(call.name, formula.area.sheet):
            return
        if call.prefix or not formula.always_calculated or call.name not in self._misspelt:
            raise NotChecked(f"{call.name} is neither a corrosteel function nor a worksheet function that is supported")

    @cached_property
    def _misspelt(self) -> set[str]:
        """The functions that did not exist when the workbook was saved either.

        Excel marks a cell that calls one to be always calculated, and stores #NAME? unless the error is caught.
        """
        names: set[str] = set()
        for sheet in self._book.sheets if not self._book.has_macros else ():
            for formula in sheet.formulas:
                if formula.always_calculated and sheet.stored.get((formula.area.top, formula.area.left)) == BAD_NAME:
                    try:
                        calls = [node for node in walk(parse(formula.pattern)) if isinstance(node, Call)]
                    except NotChecked:
                        continue
                    unknown = {call.name for call in calls if not _is_worksheet_function(call)}
                    names |= unknown if len(unknown) == 1 else set()
        return names
