"""The units that a heading or a cell may name, and their size in mm, kN, kNm, MPa and years."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_INCH, _FOOT, _KIP = 25.4, 304.8, 4.4482216152605


class Unit(NamedTuple):
    name: str
    dimension: str
    scale: float


# Tonnes are left out on purpose: "t" and "ton" have several sizes, and "tf" is also a flange.
_SPELLINGS = {
    Unit("mm", "length", 1.0): "millimetre millimetres millimeter millimeters",
    Unit("cm", "length", 10.0): "",
    Unit("m", "length", 1000.0): "metre metres meter meters",
    Unit("µm", "length", 0.001): "um micron microns",
    Unit("in", "length", _INCH): 'inch inches " ′′',
    Unit("ft", "length", _FOOT): "foot feet",
    Unit("kN", "force", 1.0): "",
    Unit("N", "force", 0.001): "",
    Unit("MN", "force", 1000.0): "",
    Unit("kip", "force", _KIP): "kips",
    Unit("lbf", "force", _KIP / 1000): "lb lbs",
    Unit("kNm", "moment", 1.0): "",
    Unit("kNcm", "moment", 0.01): "",
    Unit("kNmm", "moment", 0.001): "",
    Unit("Nm", "moment", 0.001): "",
    Unit("Nmm", "moment", 1e-6): "",
    Unit("MNm", "moment", 1000.0): "",
    Unit("kip-ft", "moment", _KIP * _FOOT / 1000): "kipsft ftkip ftkips kft",
    Unit("kip-in", "moment", _KIP * _INCH / 1000): "kipsin inkip inkips",
    Unit("lbf-ft", "moment", _KIP * _FOOT / 1e6): "lbft ftlb ftlbf",
    Unit("MPa", "stress", 1.0): "n/mm2 mn/m2",
    Unit("GPa", "stress", 1000.0): "kn/mm2",
    Unit("kN/cm²", "stress", 10.0): "",
    Unit("kPa", "stress", 0.001): "kn/m2",
    Unit("Pa", "stress", 1e-6): "n/m2",
    Unit("ksi", "stress", 1000 * _KIP / _INCH**2): "",
    Unit("psi", "stress", _KIP / _INCH**2): "",
    Unit("years", "time", 1.0): "year yrs yr y a år jahre ans",
    Unit("months", "time", 1 / 12): "month",
    Unit("%", "share", 0.01): "percent pct",
    Unit("fraction", "share", 1.0): "0-1 0to1 fractionoflength fractionofthelength",
}


def _squeezed(text: str) -> str:
    return re.sub(r"[\s.·⋅*^_-]", "", unicodedata.normalize("NFKC", text).lower())


_UNITS = {_squeezed(word): unit for unit, others in _SPELLINGS.items() for word in (unit.name, *others.split())}
_NOT_CONVERTED = {"t", "te", "to", "tm", "ton", "tons", "tonn", "tonne", "tonnes", "tonnen", "kg", "kgf", "kp", "dan"}
# Only in the heading of an action, as elsewhere these mean other things.
_NOT_CONVERTED_ACTIONS = _NOT_CONVERTED | {"tf", "tfm", "tonf", "tonfm", "kgm", "kgfm", "kpm", "danm", "k"}
_NO_UNIT = {"", "–", "—", "mmorfraction", "mm/fraction", "text", "optional", "required"}


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit | None:
    return _UNITS.get(_squeezed(text))


def is_unconverted(text: str) -> bool:
    """Whether this is a unit of load that is not converted. Passed over, it would be taken for kN."""
    return _squeezed(text) in _NOT_CONVERTED


def unit_after_number(text: str) -> str | None:
    """Of the text in a cell's number format. A percent sign that is mere text does not scale the number."""
    if is_unconverted(text):
        return text.strip()
    unit = unit_named(text)
    return None if unit is None else "percent" if unit.name == "%" else unit.name


def unconverted_in(heading: str) -> str:
    """The "t" of "P (t)" or the "tonnes" of "Axial load, tonnes"; empty if there is none."""
    words = re.findall(r"[(\[]([^()\[\]]*)[)\]]", heading) + re.findall(r"[\s,_/]([^\W_]{2,})\s*$", heading)
    return next((word for word in words if _squeezed(word) in _NOT_CONVERTED_ACTIONS), "")


def says_no_unit(text: str) -> bool:
    """Whether this is what people write where a unit would go, such as the dash of "[-]"."""
    return _squeezed(text) in _NO_UNIT


def units_of(dimensions: tuple[str, ...]) -> list[str]:
    return [unit.name for unit in _SPELLINGS if unit.dimension in dimensions]
