"""As-new shapes: the catalogue, and sections given by their dimensions."""

import csv
import re
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from corrosteel.basics.errors import OUT_OF_RANGE, BadInput
from corrosteel.basics.words import NUMBER, decimal, listing, show, tidy

I_FABRICATIONS = ("rolled", "welded")
BOX_FABRICATIONS = ("welded", "hot", "cold")
SMALLEST_SIDE, LARGEST_SIDE, THINNEST_PLATE = 20.0, 6000.0, 0.5


class Shape(NamedTuple):
    """`r` is the radius in the inner corners; `r_outer` that on the outer corners of a box."""

    name: str
    kind: str
    fabrication: str
    h: float
    b: float
    tw: float
    tf: float
    r: float
    r_outer: float = 0.0


@cache
def catalogue() -> dict[str, Shape]:
    """The rolled sections, by name."""
    rows = csv.DictReader(files(__package__).joinpath("sections.csv").read_text(encoding="utf-8").splitlines())
    return {
        row["designation"]: Shape(
            row["designation"], "I", "rolled", *(float(row[key]) for key in ("h", "b", "tw", "tf", "r"))
        )
        for row in rows
    }


_RESPELLINGS = (
    (r"uk([bc])", r"u\1"),
    (r"^he(\d+)([abm])$", r"he\2\1"),
    (r"^(\d+)(ipe|he[abm])$", r"\2\1"),
    (r"^ipbl(?=\d)", "hea"),
    (r"^ipbv(?=\d)", "hem"),
    (r"^ipb(?=\d)", "heb"),
    (r"^(\d+x\d+)x?(u[bc])x?(\d+)$", r"\2\1x\3"),
    (r"^(\d+x\d+x\d+)(u[bc])$", r"\2\1"),
)


def _squeezed(name: str) -> str:
    return re.sub(r"[ _-]", "", tidy(name)).replace(",", ".").replace("*", "x")


@cache
def _by_squeezed_name() -> dict[str, Shape]:
    return {_squeezed(name): shape for name, shape in catalogue().items()}


def _letters_and_numbers(name: str) -> tuple[str, tuple[float, ...]]:
    key = _squeezed(name)
    return "".join(sorted(re.sub(r"[^a-z]|x", "", key))), tuple(map(float, re.findall(r"\d+(?:\.\d+)?", key)))


def _respelt(key: str) -> str:
    """A hint, only for the same letters and numbers in another order. A section that is merely near is another one."""
    same = [name for name in catalogue() if _letters_and_numbers(name) == _letters_and_numbers(key)]
    return f" Did you mean {same[0]}?" if len(same) == 1 else ""


def _from_catalogue(text: str) -> Shape:
    key = _squeezed(text)
    for pattern, replacement in _RESPELLINGS:
        key = re.sub(pattern, replacement, key)
    if shape := _by_squeezed_name().get(key):
        return shape
    raise BadInput(
        f'"{text.strip()}" is not in the catalogue (IPE, HEA, HEB, HEM, UB, UC, W).{_respelt(key)}'
        ' Give another section by its dimensions in mm: "I 200x90x7.5x11.3", "BOX 200x100x8x8", "RHS 200x100x8".'
        ' Damage follows a semicolon: "IPE 240; top 2".'
    )


def _check_dimensions(h: float, b: float, tw: float, tf: float, r: float, webs: int) -> None:
    for name, side in (("h", h), ("b", b)):
        if not SMALLEST_SIDE <= side <= LARGEST_SIDE:
            raise BadInput(
                f"{name} = {side:g} is outside {SMALLEST_SIDE:g} to {LARGEST_SIDE:g}. Give dimensions in mm.",
                OUT_OF_RANGE,
            )
    for name, thickness in (("tw", tw), ("tf", tf)):
        if thickness < THINNEST_PLATE:
            raise BadInput(f"{name} = {thickness:g} is below {THINNEST_PLATE:g}. Give dimensions in mm.", OUT_OF_RANGE)
    if r < 0:
        raise BadInput(f"r = {r:g} is negative. Give the radius in mm, or 0 for none.", OUT_OF_RANGE)
    if 3 * tf > h or (webs + 1) * tw > b or (webs == 1 and 2 * tf > b):
        raise BadInput(
            f"plates of tw = {tw:g} and tf = {tf:g} are too thick for h = {h:g} and b = {b:g}."
            " The order is h, b, tw, tf, in mm.",
            OUT_OF_RANGE,
        )
    room = min(h - 2 * tf, b - tw) if webs == 1 else min(h, b)
    if 2 * r >= room:
        raise BadInput(f"r = {r:g} does not fit: it must be below {room / 2:g} mm.", OUT_OF_RANGE)


def _named(prefix: str, sizes: tuple[float, ...], r: float, fabrication: str, usual: str) -> str:
    name = f"{prefix} {'x'.join(map(show, sizes))}"
    return name + (f" r{show(r)}" if r else "") + (f" {fabrication}" if fabrication != usual else "")


def _check_fabrication(fabrication: str, choices: tuple[str, ...]) -> None:
    if fabrication not in choices:
        raise BadInput(f'this section cannot be "{fabrication}". Use {listing(choices)}.')


def i_shape(h: float, b: float, tw: float, tf: float, r: float = 0.0, fabrication: str = "rolled") -> Shape:
    _check_fabrication(fabrication, I_FABRICATIONS)
    _check_dimensions(h, b, tw, tf, r, webs=1)
    return Shape(_named("I", (h, b, tw, tf), r, fabrication, "rolled"), "I", fabrication, h, b, tw, tf, r)


def box_shape(h: float, b: float, tw: float, tf: float, r: float = 0.0, fabrication: str = "welded") -> Shape:
    """`r` is the outer corner radius; the inner one is smaller by the thicker wall."""
    _check_fabrication(fabrication, BOX_FABRICATIONS)
    _check_dimensions(h, b, tw, tf, r, webs=2)
    name = _named("BOX", (h, b, tw, tf), r, fabrication, "welded")
    return Shape(name, "box", fabrication, h, b, tw, tf, max(r - max(tw, tf), 0.0), r)


def hollow_shape(h: float, b: float, t: float, fabrication: str = "hot") -> Shape:
    """A standard hollow section, with the corner radii for calculation of EN 10210-2 (hot) or EN 10219-2 (cold)."""
    _check_fabrication(fabrication, ("hot", "cold"))
    if fabrication == "hot":
        inner, outer = t, 1.5 * t
    else:
        outer = t * (2.0 if t <= 6 else 2.5 if t <= 10 else 3.0)
        inner = outer - t
    _check_dimensions(h, b, t, t, max(outer, inner + t), webs=2)
    name = _named("SHS" if h == b else "RHS", (h, b, t), 0.0, fabrication, "hot")
    return Shape(name, "box", fabrication, h, b, t, t, inner, outer)


_BY_DIMENSIONS = re.compile(
    rf"(i|box|shs|rhs) ?({NUMBER}(?: ?[x*] ?{NUMBER})*)(?: ?mm)?"
    rf"(?: ?(?P<first>[a-z]{{3,}})(?:[ -](?:finished|formed))?)?(?: ?r ?=? ?(?P<r>{NUMBER}))?"
    rf"(?: ?(?P<last>[a-z]{{3,}})(?:[ -](?:finished|formed))?)?"
)
_NAME_LAST = re.compile(r"^([\d.,x* ]+?) ?(shs|rhs)\b")


@lru_cache(maxsize=4096)
def parse_shape(text: str) -> Shape:
    """The shape that the first part of a section text names."""
    match = _BY_DIMENSIONS.fullmatch(_NAME_LAST.sub(r"\2 \1", tidy(text)))
    if not match or (match["first"] and match["last"]):
        return _from_catalogue(text)
    family = match[1]
    sizes = [decimal(size) for size in re.split(r" ?[x*] ?", match[2])]
    r = decimal(match["r"] or "0")
    fabrication = match["first"] or match["last"]
    if family in ("i", "box"):
        if len(sizes) != 4:
            raise BadInput(f'"{text.strip()}" needs four dimensions in mm: {family.upper()} h x b x tw x tf.')
        h, b, tw, tf = sizes
        if family == "i":
            return i_shape(h, b, tw, tf, r, fabrication or "rolled")
        return box_shape(h, b, tw, tf, r, fabrication or "welded")
    if family == "shs" and len(sizes) == 2:
        sizes.insert(0, sizes[0])
    if len(sizes) != 3 or match["r"]:
        raise BadInput(
            f'"{text.strip()}" needs three dimensions in mm: {family.upper()} h x b x t. For other radii use BOX.'
        )
    if family == "shs" and sizes[0] != sizes[1]:
        raise BadInput(f'"{text.strip()}" is not square. Write RHS.')
    return hollow_shape(sizes[0], sizes[1], sizes[2], fabrication or "hot")
