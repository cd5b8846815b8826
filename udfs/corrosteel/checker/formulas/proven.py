"""The kinds of argument for which each worksheet function has been proven. Any other is reported as not checked.

The tests generate cases for everything that is allowed here, and compare the results with another engine's.
"""

from functools import cache

from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.kinds import CONTENTS, SHAPES, Kind, contents_of, kind_of, shape_of
from corrosteel.checker.formulas.scope import Value
from corrosteel.checker.formulas.signatures import DISTRIBUTIONS, FINANCIAL_FUNCTIONS, SINGLE_VALUES, slot_of
from corrosteel.checker.formulas.store import Store
from corrosteel.files.addresses import Area


def _kinds(names: str) -> frozenset[Kind]:
    return frozenset(Kind[name] for name in names.split())


_NUMBERS = _kinds("ZERO WHOLE FRACTION NEGATIVE NEGATIVE_FRACTION LARGE TINY")
_TYPED = _NUMBERS | _kinds("TRUTH TEXT EMPTY_TEXT FOREIGN_TEXT ERROR")
_SINGLE = _TYPED | _kinds("BLANK OMITTED RANGE ARRAY")
_CELLS = _kinds("CELL RANGE ERROR") | SHAPES | CONTENTS
_TABLES = _CELLS | _kinds("ARRAY")

_BY_LETTER = {
    **dict.fromkeys("vnbt", _SINGLE),
    **dict.fromkeys("iw", _SINGLE - _kinds("NEGATIVE_FRACTION TINY LARGE")),
    "d": _kinds("WHOLE FRACTION TEXT EMPTY_TEXT ERROR RANGE ARRAY"),
    **dict.fromkeys("raxp", _TABLES),
    "s": _TABLES | _TYPED | _kinds("OMITTED AREAS"),
    **dict.fromkeys("gj", _TABLES | _TYPED),
    "m": (_TABLES | _NUMBERS) - _kinds("WITH_TRUTHS"),
    "c": _CELLS - _kinds("ERROR"),
    "f": _kinds("LAMBDA"),
    "e": _TABLES | _SINGLE,
}

# What single functions are allowed besides, and what is withheld from them.
# NAME stands for every argument, NAME:2 for the second, and NAME:23 for the second and third.
_GRANTED = {
    _TYPED | _kinds("OMITTED AREAS"): "AND COUNT COUNTA OR XOR",
    _TYPED: """
        COLUMNS FILTER:3 HSTACK INDEX:1 ISOMITTED ISREF MAP MATCH:2 REDUCE:12 ROWS SCAN:12 SINGLE SUMPRODUCT TYPE
        VSTACK XLOOKUP:4""",
    _NUMBERS: "AGGREGATE:3 LARGE:1 SMALL:1 NETWORKDAYS:3 WORKDAY:3",
    _kinds("OMITTED"): "GROWTH:23 ISOMITTED LINEST:2 LOGEST:2 REDUCE:1 SCAN:1 TEXTSPLIT:23 TREND:23 XLOOKUP:4",
    _kinds("AREAS"): "AGGREGATE:3 AREAS INDEX:1 SUBTOTAL:2",
    _kinds("LAMBDA"): "MAP:2",
    _kinds("NEGATIVE_FRACTION"): "ROUND ROUNDDOWN ROUNDUP TRUNC",
    _kinds("WHOLE TRUTH TEXT"): "HLOOKUP:2 VLOOKUP:2 XLOOKUP:3",
    _kinds("WHOLE TEXT"): "SHEET",
}
# These came from the Analysis ToolPak, and are stricter than the rest about what stands for a number.
_TOOLPAK = """
    CONVERT CUMIPMT CUMPRINC DELTA EDATE EFFECT EOMONTH ERF ERF.PRECISE ERFC ERFC.PRECISE FACTDOUBLE GCD GESTEP ISEVEN
    ISODD LCM MROUND MULTINOMIAL NETWORKDAYS NETWORKDAYS.INTL NOMINAL QUOTIENT SERIESSUM SQRTPI WEEKNUM WORKDAY
    WORKDAY.INTL YEARFRAC"""
_DATABASES = "DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP"
_RARER = {name for name in DISTRIBUTIONS if not name.startswith(("NORM", "STANDARDIZE"))} | FINANCIAL_FUNCTIONS
_WITHHELD = {
    _kinds("TRUTH OMITTED"): _TOOLPAK,
    _kinds("ROW CELL ARRAY TRUTH OMITTED WITH_TRUTHS WITH_ERRORS"): _DATABASES,
    # An array in place of a single value.
    _kinds("RANGE ARRAY"): """
        AGGREGATE:12 DROP:23 EXPAND:234 GROWTH:4 HLOOKUP:4 HYPERLINK INDEX:4 INDIRECT IRR:2 LINEST:34 LOGEST:34
        MAKEARRAY MATCH:3 MIRR:23 MUNIT N NETWORKDAYS:12 NETWORKDAYS.INTL:123 NPV:1 OFFSET:2345 RANK:3 RANK.AVG:3
        RANK.EQ:3 SEQUENCE SERIESSUM:123 SORT:234 SORTBY:357 SUBTOTAL:1 T T.TEST:34 TAKE:23 TEXTAFTER:6 TEXTBEFORE:6
        TEXTJOIN:12 TEXTSPLIT:1456 TOCOL:23 TOROW:23 TREND:4 TTEST:34 UNIQUE:23 VLOOKUP:4 WEEKNUM WORKDAY:12
        WORKDAY.INTL:123 WRAPCOLS:23 WRAPROWS:23 XLOOKUP:56 XMATCH:34 Z.TEST:23 ZTEST:23 """
    + " ".join(f"{name}:2" for name in _DATABASES.split()),
    # Anything but a number, or a truth value, where one is wanted.
    _kinds("BLANK TEXT"): """
        FORECAST:1 FORECAST.LINEAR:1 GROWTH:4 LINEST:34 LOGEST:34 NPV RANK:3 RANK.AVG:3 RANK.EQ:3 SERIESSUM TREND:4
        T.TEST TTEST Z.TEST ZTEST""",
    _kinds("TRUTH"): "FORECAST:1 FORECAST.LINEAR:1 NPV ROMAN:2 T.TEST TTEST Z.TEST ZTEST",
    _kinds("TEXT EMPTY_TEXT FOREIGN_TEXT"): "COUNT NPV",
    _kinds("BLANK"): "LOOKUP:1 NETWORKDAYS.INTL:3 TEXTAFTER:6 TEXTBEFORE:6 WORKDAY.INTL:3",
    _kinds("OMITTED"): """
        BETA.INV BETAINV EXPAND:4 FORECAST FORECAST.LINEAR LOOKUP NPV PRODUCT TEXTAFTER:36 TEXTBEFORE:36 WRAPCOLS:3
        WRAPROWS:3 Z.TEST ZTEST """
    # Here the engine and formulon agree on 0, and LibreOffice takes the argument's default.
    + "ADDRESS:345 CEILING.MATH:2 CEILING.PRECISE F.DIST:4 FIXED:2 FLOOR.MATH:2 FLOOR.PRECISE ISO.CEILING",
    _kinds("ERROR"): """
        AGGREGATE:3 ANCHORARRAY AREAS BYCOL BYROW EXPAND:4 FREQUENCY ISFORMULA MODE.MULT OFFSET:1 SCAN:1 SORT:234
        SUMPRODUCT TAKE:23 TEXTSPLIT:236 WRAPCOLS:3 WRAPROWS:3""",
    # Numbers that are out of the ordinary.
    _kinds("ZERO"): "DB:3 F.DIST:1 TEXTAFTER:6 TEXTBEFORE:6",
    _kinds("NEGATIVE NEGATIVE_FRACTION TINY"): "RRI Z.TEST:3 ZTEST:3",
    _kinds("FRACTION"): """
        BITAND BITLSHIFT BITOR BITRSHIFT BITXOR CUMIPMT:2456 CUMPRINC:2456 DB:34 FV:5 IPMT:36 LARGE:2 MATCH:3 NPER:5
        OFFSET:45 PMT:5 PPMT:36 PV:5 SMALL:2 SORT:23 SORTBY:357 TEXTAFTER:45 TEXTBEFORE:45 TEXTSPLIT:5""",
    _kinds("LARGE"): """
        ACOSH ASINH COS COT CSC DB:3 DDB:3 FIXED HOUR HYPERLINK IPMT:35 IRR:2 MINUTE PMT:2 PPMT:35 SEC SECOND SIN TAN
        Z.TEST:3 ZTEST:3 """
    + " ".join(_RARER - FINANCIAL_FUNCTIONS),
    _kinds("TINY"): " ".join(_RARER | {"HYPERLINK", "MINVERSE"}),
    # Ranges and arrays.
    _kinds("ARRAY"): "ANCHORARRAY AREAS AVERAGEIF:3 COLUMN ISFORMULA OFFSET:1 ROW SHEET SHEETS SUMIF:3",
    _kinds("RANGE"): "ANCHORARRAY",
    _kinds("TABLE"): "CHOOSECOLS:2 CHOOSEROWS:2 GROWTH:1 LINEST:1 LOGEST:1 TEXTSPLIT TREND:1",
    _kinds("WITH_BLANKS WITH_TEXT"): "SERIESSUM",
    _kinds("WITH_TEXT WITH_TRUTHS"): "IRR MIRR MULTINOMIAL",
    _kinds("FOREIGN_TEXT"): "CODE",
    _kinds("WITH_BLANKS"): "LCM",
    _kinds("WITH_ERRORS"): "FREQUENCY TEXTSPLIT",
}

# The engine also gives an error where it merely fails, and IFERROR would turn that into a wrong number.
_ALSO_FAILING = """
    ARABIC AVEDEV DECIMAL DEVSQ GAMMA HARMEAN NETWORKDAYS NETWORKDAYS.INTL NUMBERVALUE SERIESSUM T.TEST TTEST WORKDAY
    WORKDAY.INTL Z.TEST ZTEST"""
ERRORS_NOT_PROVEN = frozenset(_RARER | set(_ALSO_FAILING.split()))


def _listed(table: dict[frozenset[Kind], str], function: str, slot: int) -> frozenset[Kind]:
    entries = ((kinds, *entry.partition(":")[::2]) for kinds, names in table.items() for entry in names.split())
    found = (kinds for kinds, name, slots in entries if name == function and (not slots or str(slot + 1) in slots))
    return frozenset[Kind]().union(*found)


@cache
def proven_kinds(function: str, signature: str, position: int) -> frozenset[Kind]:
    """`position` counts from 0."""
    slot, letter = slot_of(signature, position)
    return (_BY_LETTER[letter] | _listed(_GRANTED, function, slot)) - _listed(_WITHHELD, function, slot)


def refuse_unproven(store: Store, function: str, signature: str, position: int, value: Value) -> None:
    proven = proven_kinds(function, signature, position)
    kinds = {kind_of(value)}
    if isinstance(value, Area | list) and slot_of(signature, position)[1] not in SINGLE_VALUES:
        kinds.add(shape_of(value))
        # Most functions take any contents, and are spared the search.
        kinds |= set() if proven >= CONTENTS else contents_of(store, value)
    if not kinds <= proven:
        raise NotChecked(f"{function} has not been proven with {min(kinds - proven)} as argument {position + 1}")
