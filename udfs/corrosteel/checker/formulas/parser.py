"""From a formula's pattern to its syntax tree."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.syntax import (
    Call,
    Constant,
    Edge,
    ExternalReference,
    Group,
    Invocation,
    Name,
    Node,
    Operation,
    Reference,
    TableReference,
)
from corrosteel.files.formula_patterns import BRACKETS, END, QUOTED, START, TEXT, to_pattern
from corrosteel.files.limits import MAX_COLUMNS, MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING, MAX_ROWS

_WORD = r"(?:[^\W\d]|\\)[\w.?\\]*+"
_TOKEN = re.compile(
    rf"""(?P<space>\s*+)(?:
      (?P<text>{TEXT})
    | (?P<place>{QUOTED}|\[[^\[\]]*+\][\w.]*+|[\w.]++(?::[\w.]++)?)!
    | (?P<reference>{START}[^{END}]*{END})
    | (?P<error>\#(?i:NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!))
    | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    | (?P<function>{_WORD})\(
    | (?P<table>(?:{_WORD})?{BRACKETS})
    | (?P<word>{_WORD})
    | (?P<symbol><=|>=|<>|[-+*/^&=<>%:,;(){{}}@\#])
    | (?P<end>\Z))""",
    re.VERBOSE,
)
_FUNCTION_PREFIX = re.compile(r"(?:_XLFN\.|_XLWS\.|_XLL\.|_XLUDF\.|ORG\.CORROSTEEL\.FUNCTIONS\.)*")
# XlsxWriter stores [@fy] as [[#This Row],fy], with no brackets round the column.
_TABLE_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]|([^\[\],:\s](?:'.|[^\[\],:'])*)")
_RANKS = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_REFERENCE_STARTS = ("place", "reference", "table", "word", "function")


class _Token(NamedTuple):
    kind: str
    text: str
    after_space: bool


@lru_cache(maxsize=4096)
def parse(pattern: str) -> Node:
    if len(pattern) > MAX_FORMULA_LENGTH:
        raise NotChecked(f"the formula is longer than the limit of {MAX_FORMULA_LENGTH:,} characters")
    return _Parser(pattern).formula()


@lru_cache(maxsize=4096)
def parse_unplaced(text: str) -> Node:
    """Parse a formula that stands in no cell, such as a defined name's. Those are written as seen from A1."""
    return parse(to_pattern(text, 1, 1))


def _tokens(pattern: str) -> list[_Token]:
    tokens: list[_Token] = []
    position = 0
    while not tokens or tokens[-1].kind != "end":
        match = _TOKEN.match(pattern, position)
        if not match or not match.lastgroup:
            character = pattern[position:].lstrip()[0]
            raise _malformed("a quotation mark is not closed" if character in "\"'" else f"{character} is out of place")
        tokens.append(_Token(match.lastgroup, match[match.lastgroup], bool(match["space"])))
        position = match.end()
    return tokens


def _malformed(detail: str) -> NotChecked:
    return NotChecked(f"the formula cannot be read: {detail}")


class _Parser:
    def __init__(self, pattern: str) -> None:
        self._tokens = _tokens(pattern)[::-1]
        self._depth = 0

    def formula(self) -> Node:
        operands = self._list()
        if self._tokens[-1].kind != "end" or any(operand == Constant(None) for operand in operands):
            raise self._unexpected()
        return operands[0] if len(operands) == 1 else Group(operands)

    def _unexpected(self) -> NotChecked:
        token = self._tokens[-1]
        if token.kind == "end":
            return _malformed("it ends too soon; a value or a closing bracket is missing")
        if token.text == ";":
            return _malformed("separate arguments with commas, not semicolons")
        return _malformed(f"{'a cell reference' if token.kind == 'reference' else token.text} is out of place")

    def _symbol(self) -> str:
        token = self._tokens[-1]
        return token.text if token.kind == "symbol" else ""

    def _take(self, symbol: str) -> bool:
        return self._symbol() == symbol and bool(self._tokens.pop())

    def _expect(self, symbol: str) -> None:
        if not self._take(symbol):
            raise self._unexpected()

    def _nest(self, levels: int) -> None:
        self._depth += levels
        if self._depth > MAX_FORMULA_NESTING:
            raise NotChecked(f"the formula is nested deeper than the limit of {MAX_FORMULA_NESTING} levels")

    def _list(self) -> tuple[Node, ...]:
        operands: list[Node] = []
        while not operands or self._take(","):
            operands.append(Constant(None) if self._symbol() in (",", ")") else self._expression(1))
        return tuple(operands)

    def _bracketed(self) -> tuple[Node, ...]:
        self._nest(1)
        operands = () if self._symbol() == ")" else self._list()
        self._expect(")")
        self._nest(-1)
        return operands

    def _expression(self, lowest: int) -> Node:
        node = self._signed()
        while (rank := _RANKS.get(self._symbol(), 0)) >= lowest:
            operators, operands = [], [node]
            while _RANKS.get(self._symbol()) == rank:
                operators.append(self._tokens.pop().text)
                operands.append(self._expression(rank + 1))
            node = Operation(tuple(operators), tuple(operands))
        return node

    def _signed(self) -> Node:
        """A sign binds tighter than a power: -2^2 is 4."""
        factors: list[tuple[str, float]] = []
        while self._symbol() in ("+", "-"):
            if self._tokens.pop().text == "-":
                factors.append(("*", -1.0))
        node = Call("SINGLE", (self._joined(" "),)) if self._take("@") else self._joined(" ")
        while self._take("%"):
            factors.append(("/", 100.0))
        if not factors:
            return node
        return Operation(tuple(symbol for symbol, _ in factors), (node, *(Constant(by) for _, by in factors)))

    def _joined(self, operator: str) -> Node:
        """References joined by a colon (the range between them), or by a space (the cells they share)."""
        operands: list[Node] = []
        while not operands or (self._take(":") if operator == ":" else self._at_intersection()):
            operands.append(self._joined(":") if operator == " " else self._primary())
        return operands[0] if len(operands) == 1 else Operation((operator,) * (len(operands) - 1), tuple(operands))

    def _at_intersection(self) -> bool:
        token = self._tokens[-1]
        return token.after_space and token.kind in _REFERENCE_STARTS

    def _primary(self) -> Node:
        place = None
        if self._tokens[-1].kind == "place":
            place = self._tokens.pop().text
            place = place[1:-1].replace("''", "'") if place[0] == "'" else place
        node = self._atom(place)
        if place and "[" in place and not isinstance(node, Call):
            return ExternalReference(place)
        while isinstance(node, Call | Group) and self._take("("):
            node = Invocation((node, *self._bracketed()))
        return Call("ANCHORARRAY", (node,)) if self._take("#") else node

    def _atom(self, place: str | None) -> Node:
        kind, text, _ = self._tokens[-1]
        if kind == "function":
            self._tokens.pop()
            name = _FUNCTION_PREFIX.sub("", text.upper(), count=1)
            prefix = (f"{place}!" if place else "") + text[: len(text) - len(name)]
            return Call(name, self._bracketed(), prefix)
        if kind == "reference":
            return _reference(place, self._tokens.pop().text)
        if kind == "table":
            return _table_reference(self._tokens.pop().text)
        if kind == "word" and text.upper() not in ("TRUE", "FALSE"):
            return Name(place, self._tokens.pop().text)
        if self._take("("):
            operands = self._bracketed()
            if not operands or Constant(None) in operands:
                raise _malformed("a value is missing between brackets")
            return Group(operands)
        if self._take("{"):
            return Constant(self._array())
        value = self._literal()
        if value == CellError("#REF!") and self._tokens[-1].kind == "reference":
            self._tokens.pop()  # the cell of a sheet that has been deleted
        return Constant(value)

    def _literal(self) -> Cell:
        kind, text, _ = self._tokens[-1]
        value: Cell
        if kind == "number" and math.isfinite(float(text)):
            value = float(text)
        elif kind == "text":
            value = text[1:-1].replace('""', '"')
        elif kind == "error":
            value = CellError(text.upper())
        elif kind == "word" and text.upper() in ("TRUE", "FALSE"):
            value = text.upper() == "TRUE"
        else:
            raise self._unexpected()
        self._tokens.pop()
        return value

    def _array(self) -> Grid:
        rows: Grid = []
        while not rows or self._take(";"):
            row: list[Cell] = []
            while not row or self._take(","):
                negative = self._take("-")
                value = self._literal()
                if negative and not isinstance(value, float):
                    raise _malformed("only a number can have a sign in an array")
                row.append(-value if negative and isinstance(value, float) else value)
            rows.append(row)
        self._expect("}")
        if len({len(row) for row in rows}) > 1:
            raise _malformed("the rows of an array differ in length")
        return rows


def _reference(sheet: str | None, token: str) -> Reference:
    edges = [
        Edge(whole, 0) if part == "*" else Edge(int(part.lstrip("$")), int(part[0] != "$"))
        for part, whole in zip(token[1:-1].split(","), (1, 1, MAX_ROWS, MAX_COLUMNS), strict=False)
    ]
    return Reference(sheet, *(edges if len(edges) == 4 else edges * 2))


def _table_reference(token: str) -> TableReference:
    table, _, inside = token[:-1].lower().partition("[")
    items, columns = set(), []
    if inside.startswith("@"):
        items.add("#this row")
        inside = inside[1:]
    parts = [bracketed or bare.rstrip() for bracketed, bare in _TABLE_ITEM.findall(inside)]
    for part in parts if inside.lstrip().startswith("[") else [inside]:
        if part.startswith("#"):
            items.add(part.strip())
        elif part:
            columns.append(re.sub("'(.)", r"\1", part))
    return TableReference(table, frozenset(items), tuple(columns))
