"""Calls of a worksheet function: typical ones, and ones in which an argument is of each kind in turn."""

from random import Random
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from checker.generated.typical import TYPICAL
from checker.generated.values import ERRORS, Values, Verbatim
from corrosteel.cells.values import CellError
from corrosteel.checker.builtins import BUILTINS
from corrosteel.checker.formulas.arrays import flattened, transposed
from corrosteel.checker.formulas.kinds import Kind
from corrosteel.checker.formulas.proven import proven_kinds
from corrosteel.checker.formulas.signatures import ENGINE_SIGNATURES, SINGLE_VALUES, argument_letters, slot_of
from corrosteel.files.addresses import Area

SIGNATURES = ENGINE_SIGNATURES | {name: builtin.signature for name, builtin in BUILTINS.items()}
FIRST_FREE_ROW = 20
SINGLES = {
    Kind.ZERO: [0.0],
    Kind.WHOLE: [1.0, 2.0, 3.0, 7.0, 40.0, 171.0, 400.0],
    Kind.FRACTION: [0.001, 0.3, 0.5, 1.5, 2.7, 12.25, 400.75],
    Kind.NEGATIVE: [-1.0, -2.0, -7.0, -300.0],
    Kind.NEGATIVE_FRACTION: [-0.5, -1.5, -2.7],
    Kind.LARGE: [1e6, 2345678.9, -4e7, 2.1e11, 3e18, 1e200],
    Kind.TINY: [1e-7, -2.5e-9, 1e-20],
    Kind.BLANK: [None],
    Kind.TRUTH: [True, False],
    Kind.TEXT: ["web", "2", "0.5", " 3 ", "TRUE", "false", "-1", " "],
    Kind.EMPTY_TEXT: [""],
    Kind.FOREIGN_TEXT: ["Träger", "σ 12 mm²", "ÉPAISSEUR µ", "Maß"],
    Kind.ERROR: ERRORS,
    Kind.OMITTED: [Verbatim("")],
    Kind.LAMBDA: [Verbatim("LAMBDA(x,x)")],
}
INTRUDERS = {
    Kind.WITH_BLANKS: [None],
    Kind.WITH_TEXT: ["web", "2", ""],
    Kind.WITH_TRUTHS: [True, False],
    Kind.WITH_ERRORS: ERRORS,
}
# These are no results until they are put to use.
SURROUNDINGS = {"LAMBDA": "{}(3)", "ISOMITTED": "LAMBDA(x,y,{})(,1)"}
# Which of an array's elements are blank shows only in what is made of them.
USES = ["COUNT(VSTACK({},1))", '{}&""']
_KEEPERS = """
    CHOOSE CHOOSECOLS CHOOSEROWS DROP EXPAND FILTER HLOOKUP HSTACK IF IFERROR IFNA IFS INDEX LOOKUP OFFSET SORT SORTBY
    SWITCH TAKE TOCOL TOROW TRANSPOSE UNIQUE VLOOKUP VSTACK WRAPCOLS WRAPROWS XLOOKUP"""
KEEPERS = _KEEPERS.split()
TAKE_WHOLE_COLUMNS = {name for name, letters in SIGNATURES.items() if set(letters) & set("rsc")} | {"XLOOKUP", "XMATCH"}


class Case(NamedTuple):
    formula: str
    varied: tuple[int, Kind] | None = None  # an argument's position, and its kind


class Cases:
    """`cells` holds the inputs that the formulas refer to."""

    def __init__(self, function, seed, typical_calls):
        self.function, self.signature = function, SIGNATURES[function]
        self.cells = {(row, column): float(row * column) for row in (9, 10) for column in (2, 3)}
        self.all, self._last_column = [], 50
        self._random, self._places, self._next_row = Random(f"{function} {seed}"), {}, FIRST_FREE_ROW
        for template in TYPICAL[function]:
            for _ in range(typical_calls):
                self._add_typical(template)
            for position in range(len(template)):
                self._add_variations(template, position)
        self.all = list(dict.fromkeys(self.all))

    def _arguments(self, template, fewest=0):
        values = Values(self._random)
        counts = [n for n in range(fewest, len(template) + 1) if argument_letters(self.signature, n) is not None]
        is_cut = "f" not in self.signature and self.function not in ("LAMBDA", "LET", "MAP")
        return [values.draw(choices) for choices in template[: self._random.choice(counts) if is_cut else None]]

    def _add_typical(self, template):
        arguments = self._arguments(template)
        self._add(arguments)
        if self._random.random() < 0.3 and "e" not in self.signature:
            if len(arguments) > 1 and type(arguments[0]) is type(arguments[1]):
                self._add(arguments[1::-1] + arguments[2:])
            self._add([self._reversed(value) for value in arguments])

    def _reversed(self, value):
        return [row[::-1] for row in value[::-1]] if isinstance(value, list) else value

    def _add_variations(self, template, position):
        if template[position].startswith("`") and "e" in self.signature:
            return
        proven = proven_kinds(self.function, self.signature, position)
        is_single = slot_of(self.signature, position)[1] in SINGLE_VALUES
        for kind in sorted(proven):
            arguments = self._arguments(template, position + 1)
            if kind == Kind.OMITTED and len(arguments) == 1:
                continue
            if kind == Kind.LAMBDA and isinstance(arguments[position], Verbatim):
                pass
            elif kind in SINGLES:
                value = self._random.choice(SINGLES[kind])
                arguments[position] = value if is_single or value is None else Verbatim(literal(value))
            else:
                others = [Values(self._random).draw(template[position]) for _ in range(3)]
                arguments[position] = self._table_of_kind(kind, arguments[position], others)
            self._add(arguments, (position, kind))
            if kind == Kind.WITH_BLANKS and self.function in KEEPERS:
                self.all += [Case(use.format(self.all[-1].formula), (position, kind)) for use in USES]
        if Kind.COLUMN in proven and not is_single:
            self._add_odd_numbers(template, position)
        if position == 0 and self.function in TAKE_WHOLE_COLUMNS:
            arguments = self._arguments(template, len(template))
            self._add(list(map(self._in_whole_column, arguments)), (0, Kind.BLANK) if arguments[0] is None else None)

    def _in_whole_column(self, value):
        if not isinstance(value, list) or min(len(value), len(value[0])) > 1:
            return value
        self._last_column += 1
        self.cells |= {(row, self._last_column): c for row, c in enumerate(flattened(value), 1) if c is not None}
        return Verbatim("{0}:{0}".format(get_column_letter(self._last_column)))

    def _add_odd_numbers(self, template, position):
        """A list with a number in it that is out of the ordinary, one of equal numbers, and one of blanks."""
        for odd in (self._random.choice([0.0, -3.0, 2.5]), self._random.choice([1e7, 1e-7]), 2.0, None):
            arguments = self._arguments(template, position + 1)
            if isinstance(grid := arguments[position], list):
                for row in grid if odd in (2.0, None) else grid[-1:]:
                    row[:] = [odd] * len(row) if odd in (2.0, None) else [*row[:-1], odd]
                self._add(arguments, (position, Kind.WITH_BLANKS) if odd is None else None)

    def _table_of_kind(self, kind, value, others):
        grid = value if isinstance(value, list) else [[cell] for cell in [value, *others] if not isinstance(cell, list)]
        grid = [[2.0 if isinstance(cell, Verbatim) else cell for cell in row] for row in grid]
        cells = [cell for row in grid for cell in row]
        if kind in INTRUDERS:
            for _ in range(self._random.choice([1, 1, 2, 3 * len(cells)])):
                row = self._random.choice(grid)
                row[self._random.randrange(len(row))] = self._random.choice(INTRUDERS[kind])
            return grid
        if kind == Kind.CELL:
            return Verbatim(self._place([[self._random.choice([cells[0], cells[0], None, "web", True])]]))
        if kind == Kind.AREAS:
            return Verbatim(f"({self._place(grid)},{self._place([cells[:2]])})")
        if kind == Kind.RANGE:
            return Verbatim(self._place(grid * 2 if len(cells) == 1 else grid))
        if kind == Kind.ARRAY:
            filled = [[1.0 if cell is None else cell for cell in row] for row in grid]
            return Verbatim(literal(filled * 2 if len(cells) == 1 else filled))
        cells = self._random.choice([cells, cells, cells[:-1]]) if len(cells) > 2 else cells * 2
        if kind == Kind.TABLE:
            return transposed([cells[: len(cells) // 2 + 1], cells[-(len(cells) // 2) - 1 :]])
        return [cells] if kind == Kind.ROW else transposed([cells])

    def _add(self, arguments, varied=None):
        texts = [self._spelt(value, position) for position, value in enumerate(arguments)]
        formula = SURROUNDINGS.get(self.function, "{}").format(f"{self.function}({','.join(texts)})")
        formula = {"SINGLE": "_xlfn.", "ANCHORARRAY": "_xlfn."}.get(self.function, "") + formula
        self.all.append(Case(formula, varied))

    def _spelt(self, value, position):
        if isinstance(value, Verbatim):
            return value
        grid = value if isinstance(value, list) else [[value]]
        needs_cells = self._takes_only_cells(position) or any(None in row for row in grid)
        chance = 0.8 if isinstance(value, list) else 0.2
        return self._place(grid) if needs_cells or self._random.random() < chance else literal(value)

    def _takes_only_cells(self, position):
        is_whole = slot_of(self.signature, position)[1] not in SINGLE_VALUES
        return is_whole and Kind.ARRAY not in proven_kinds(self.function, self.signature, position)

    def _place(self, grid):
        key = repr(grid)
        if key not in self._places:
            area = Area(0, self._next_row, 2, self._next_row + len(grid) - 1, 1 + len(grid[0]))
            cells = zip(area.positions(), (cell for row in grid for cell in row), strict=True)
            self.cells |= {position: cell for position, cell in cells if cell is not None}
            self._places[key], self._next_row = area.address, area.bottom + 2
        return self._places[key]


def literal(value):
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(literal, row)) for row in value) + "}"
    if isinstance(value, Verbatim):
        return value
    if isinstance(value, str):
        return '"{}"'.format(value.replace('"', '""'))
    return value.code if isinstance(value, CellError) else repr(value).upper().removesuffix(".0")
