"""Functions of a number that the engine gets wrong: it shows -0.5 as "1" and 0.285 as "0.28"."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal

from corrosteel.cells.values import Cell
from corrosteel.checker.builtins.declaration import builtin
from corrosteel.checker.formulas.conversions import (
    as_compared,
    as_number,
    as_text,
    as_truth,
    number_in,
    refuse_regional,
    to_the_second,
)
from corrosteel.checker.formulas.errors import BAD_VALUE, DIVISION_BY_ZERO, NotChecked
from corrosteel.checker.formulas.operators import operate_on_cells
from corrosteel.checker.formulas.scope import Scope, Steps, Value, call_once
from corrosteel.checker.formulas.signatures import DAYS_TO_YEAR_10000, FIRST_TRUE_DAY

_LARGEST_QUOTIENT = 1e12
_EXACT = Context(prec=1000, rounding=ROUND_HALF_UP)
_LITERALS = r'(?:"[^"]*"|\\.|[-+ ()$€£%=<>:!&~^°²³])*'
_SECTION = re.compile(
    rf"(?P<before>{_LITERALS})"
    r"(?:(?P<whole>[#0](?:[#0,]*[#0])?|)(?P<point>\.(?P<decimals>0*#*))?(?P<thousands>,*)(?:(?P<e>[Ee][+-])(?P<power>0+))?)"
    rf"(?P<after>{_LITERALS})"
)
_SECTIONS = re.compile(r'(?:^|;)((?:"[^"]*"|\\.|[^;"\\])*)')
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|(.)', re.DOTALL)
_DATE_FORMAT = re.compile(r"(?=.*[dyhs])(?:[dmyhs]|[-/:., ]|AM/PM)+")
# "mm" is the minute or the month by its neighbours, and the engine reads only the usual ones rightly.
_UNSURE_MINUTES = re.compile("(?<!h:)(?<!m)m+[-/:., ]*s|[^hms]:m|h.*(?<!h:)(?<!m)m|s.*m")


def _rounded(number: Decimal, places: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-places), context=_EXACT)


def _digits(number: Decimal, section: re.Match[str]) -> str:
    whole, decimals, suffix = section["whole"], section["decimals"] or "", ""
    if section["e"]:
        power = number.adjusted() if number else 0
        power += _rounded(number.scaleb(-power), len(decimals)) >= 10
        number = number.scaleb(-power)
        sign = "-" if power < 0 else section["e"][1].strip("-")
        suffix = f"{section['e'][0]}{sign}{abs(power):0{len(section['power'])}d}"
    before, _, after = f"{_rounded(number, len(decimals)):f}".partition(".")
    before = before.lstrip("0").zfill(len(whole.replace(",", "").lstrip("#")))
    if "," in whole:
        before = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", before)
    return before + "." * bool(section["point"]) + after.rstrip("0").ljust(decimals.count("0"), "0") + suffix


def _formatted(number: float, codes: str) -> str:
    sections = _SECTIONS.findall(codes)
    chosen = 1 if number < 0 and sections[1:] else 2 if number == 0 and sections[2:] else 0
    section = _SECTION.fullmatch(sections[chosen])
    # "0,00" means two decimals where the decimal mark is a comma.
    is_regional = section and not re.fullmatch(r"[#0]*(,[#0]{3})*", section["whole"])
    if not section or is_regional or ";".join(sections) != codes or (section["e"] and section["whole"] != "0"):
        raise NotChecked(f'TEXT with the format "{codes}" is not supported')
    before, after = (_LITERAL.findall(section[part]) for part in ("before", "after"))
    percents = sum(bare == "%" for _, _, bare in before + after)
    size = Decimal(f"{abs(number):.15g}").scaleb(2 * percents - 3 * len(section["thousands"]))
    digits = _digits(size, section) if section["whole"] or section["point"] else ""
    shows_zero = not digits.strip("0.,")
    if shows_zero and number and sections[1:]:
        raise NotChecked("TEXT rounds a number to zero in a format of several parts, where programs differ")
    if number < 0 and not (chosen or digits or section["whole"]):
        raise NotChecked("TEXT shows a negative number in a format without digits, where programs differ")
    sign = "-" if number < 0 and not chosen and not shows_zero else ""
    return sign + "".join(map("".join, before)) + digits + "".join(map("".join, after))


@builtin("TEXT", "vt")
def _text(scope: Scope, value: Cell, number_format: Cell) -> Value | Steps[Value]:
    shown, codes = as_text(value), as_text(number_format)
    if isinstance(value, str):
        refuse_regional(value)
    if isinstance(value, bool) or (isinstance(value, str) and number_in(value) is None):
        if codes != "@" and ("@" in codes or len(_SECTIONS.findall(codes)) > 3):
            raise NotChecked(f'TEXT with the format "{codes}" is not supported')
        return shown
    number = as_number(value)
    if codes.lower() in ("general", "@") and len(as_text(number)) <= 11:
        return as_text(number)
    if not _DATE_FORMAT.fullmatch(codes):
        return _formatted(number, codes)
    if _UNSURE_MINUTES.search(codes):
        raise NotChecked(f'TEXT with the format "{codes}" is not supported')
    if not 0 <= number < DAYS_TO_YEAR_10000:
        return BAD_VALUE
    if re.search("[dy]|(?<!h:)(?<!m)m", codes) and (number < FIRST_TRUE_DAY or scope.store.book.dates_from_1904):
        raise NotChecked("TEXT of a date is supported from March 1900, in workbooks that count dates from 1900")
    return call_once("TEXT", to_the_second(number), codes)


@builtin("FIXED", "n|ib")
def _fixed(scope: Scope, value: Cell, decimals: float = 2.0, plain: Cell = False) -> Cell:
    places = int(decimals)
    if abs(places) > 127:
        return BAD_VALUE
    number = _rounded(Decimal(f"{as_number(value):.15g}"), places)
    return format(number or abs(number), "f" if as_truth(plain) else ",f")


@builtin("MOD", "nn")
def _mod(scope: Scope, top: float, bottom: float) -> Cell:
    if abs(top) > _LARGEST_QUOTIENT * abs(bottom) > 0:
        raise NotChecked("MOD has a quotient so large that spreadsheet programs treat it differently")
    return top % bottom + 0.0 if bottom else DIVISION_BY_ZERO


@builtin("POWER", "nn")
def _power(scope: Scope, base: float, exponent: float) -> Cell:
    return operate_on_cells("^", base, exponent)


@builtin("INT", "n")
def _int(scope: Scope, number: float) -> float:
    """A spreadsheet sees fifteen digits, so that INT(0.3/0.1) is 3."""
    return number if number.is_integer() else float(math.floor(as_compared(number)))


@builtin("INTERCEPT", "xx")
def _intercept(scope: Scope, known_y: Value, known_x: Value) -> Steps[Value]:
    """The engine's own loses its digits when the x values lie far from zero, as dates do."""
    return call_once("FORECAST", 0.0, known_y, known_x)


@builtin("VALUE", "v")
def _value(scope: Scope, value: Cell) -> Cell:
    return BAD_VALUE if isinstance(value, bool) else as_number(value)
