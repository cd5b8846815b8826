"""The kinds of argument that a worksheet function can be given. One argument may be of several kinds."""

from enum import StrEnum

from corrosteel.cells.values import CellError
from corrosteel.checker.formulas.arrays import flattened, shape
from corrosteel.checker.formulas.scope import Areas, Lambda, Omitted, Value
from corrosteel.checker.formulas.store import Store
from corrosteel.files.addresses import Area


class Kind(StrEnum):
    ZERO = "zero"
    WHOLE = "a whole number"
    FRACTION = "a fraction"
    NEGATIVE = "a negative whole number"
    NEGATIVE_FRACTION = "a negative fraction"
    LARGE = "a number of a million or more"
    TINY = "a number very close to zero"
    BLANK = "a blank"
    TRUTH = "a truth value"
    TEXT = "text"
    EMPTY_TEXT = "empty text"
    FOREIGN_TEXT = "text beyond ASCII"
    ERROR = "an error"
    OMITTED = "nothing"
    LAMBDA = "a LAMBDA"
    AREAS = "several areas or sheets"
    CELL = "a single cell"
    RANGE = "a range"
    ARRAY = "an array"
    ROW = "a row"
    COLUMN = "a column"
    TABLE = "several rows and columns"
    WITH_BLANKS = "blanks among the values"
    WITH_TEXT = "text among the values"
    WITH_TRUTHS = "truth values among the values"
    WITH_ERRORS = "errors among the values"


_LARGE, _TINY = 1e6, 1e-6
_BY_TYPE = {bool: Kind.TRUTH, type(None): Kind.BLANK, CellError: Kind.ERROR, Omitted: Kind.OMITTED}
_BY_TYPE |= {Lambda: Kind.LAMBDA, Areas: Kind.AREAS, list: Kind.ARRAY}
_CONTENTS = {type(None): Kind.WITH_BLANKS, str: Kind.WITH_TEXT, bool: Kind.WITH_TRUTHS, CellError: Kind.WITH_ERRORS}
CONTENTS = frozenset(_CONTENTS.values())
SHAPES = frozenset({Kind.ROW, Kind.COLUMN, Kind.TABLE})


def kind_of(value: Value) -> Kind:
    if isinstance(value, float):
        if not _TINY <= abs(value) < _LARGE:
            return Kind.LARGE if abs(value) >= _LARGE else Kind.TINY if value else Kind.ZERO
        if value.is_integer():
            return Kind.WHOLE if value > 0 else Kind.NEGATIVE
        return Kind.FRACTION if value > 0 else Kind.NEGATIVE_FRACTION
    if isinstance(value, str):
        return Kind.EMPTY_TEXT if not value else Kind.TEXT if value.isascii() else Kind.FOREIGN_TEXT
    if isinstance(value, Area):
        return Kind.CELL if value.is_cell else Kind.RANGE
    return Kind.ARRAY if isinstance(value, list) else _BY_TYPE[type(value)]


def shape_of(table: Area | list) -> Kind:
    height, width = shape(table)
    return Kind.COLUMN if width == 1 else Kind.ROW if height == 1 else Kind.TABLE


def contents_of(store: Store, table: Area | list) -> set[Kind]:
    """What it holds besides numbers. The caller has waited for the range's formulas."""
    cells = [cell for _, cell in store.contents(table)] if isinstance(table, Area) else flattened(table)
    if isinstance(table, Area) and len(cells) < table.size:
        cells.append(None)
    return {_CONTENTS[held] for held in set(map(type, cells)) if held in _CONTENTS}
