"""Finding values in a range. Each range is indexed once, so a column of lookups does not rescan it."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable
from functools import cached_property, lru_cache
from itertools import pairwise

from corrosteel.cells.values import Cell, CellError, Grid
from corrosteel.checker.formulas.arrays import flattened
from corrosteel.checker.formulas.conversions import as_compared, number_in, order
from corrosteel.checker.formulas.errors import NotChecked
from corrosteel.checker.formulas.store import Store
from corrosteel.files.addresses import Area

_KEPT_INDEXES = 64  # a running range is a new one in every row
_WILDCARD = re.compile(r"~([*?~])|(\*+)|(\?)|(.)", re.DOTALL)


def key_of(value: Cell) -> object:
    """Letter case does not count, and TRUE is not 1."""
    if isinstance(value, str):
        return value.lower()
    return type(value), value.code if isinstance(value, CellError) else value


def has_wildcards(text: str) -> bool:
    return any(mark in text for mark in "*?~")


@lru_cache(maxsize=1024)
def wildcard_pattern(text: str) -> re.Pattern[str]:
    runs = [""]
    for escaped, star, mark, letter in _WILDCARD.findall(text):
        if star:
            runs.append("")
        else:
            runs[-1] += "." if mark else re.escape(escaped or letter)
    # Taking each inner run at its first chance loses no match, and spares the backtracking.
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    return re.compile(runs[0] + middle + (f".*{runs[-1]}" if runs[1:] else ""), re.IGNORECASE | re.DOTALL)


class Index:
    """The cells of a table that are not blank, by their place in reading order, counted from 1."""

    def __init__(self, cells: Iterable[tuple[int, Cell]]) -> None:
        self.cells = {place: value for place, value in cells if value is not None}
        self._by_key: dict[object, list[int]] = {}
        self._by_kind: dict[type, list[int]] = {}
        for place, value in self.cells.items():
            self._by_key.setdefault(key_of(value), []).append(place)
            self._by_kind.setdefault(type(value), []).append(place)

    @cached_property
    def numbers_in_text(self) -> dict[float | None, list[int]]:
        places: dict[float | None, list[int]] = {}
        for place in self._by_kind.get(str, []):
            places.setdefault(number_in(str(self.cells[place])), []).append(place)
        return places

    @cached_property
    def _numbers_in_order(self) -> tuple[list[float], list[int]]:
        pairs = sorted((as_compared(value), place) for place, value in self.cells.items() if isinstance(value, float))
        return [number for number, _ in pairs], [place for _, place in pairs]

    @cached_property
    def _numbers_rise(self) -> bool:
        return self._numbers_in_order[1] == self._by_kind.get(float, [])

    def on_side(self, sought: Cell, sides: Collection[int]) -> list[int]:
        """The places of the values of the same kind that come before (-1), equal (0) or come after (1) this one."""
        if not isinstance(sought, float):
            return [place for place in self._by_kind.get(type(sought), []) if order(self.cells[place], sought) in sides]
        numbers, places = self._numbers_in_order
        bounds = 0, bisect_left(numbers, as_compared(sought)), bisect_right(numbers, as_compared(sought)), len(places)
        return places[bounds[min(sides) + 1] : bounds[max(sides) + 2]]

    def equal(self, sought: Cell, wildcards: bool) -> list[int]:
        if not (wildcards and isinstance(sought, str) and has_wildcards(sought)):
            return self._by_key.get(key_of(sought), [])
        pattern = wildcard_pattern(sought)
        return [place for place in self._by_kind.get(str, []) if pattern.fullmatch(str(self.cells[place]))]

    def bisect(self, sought: Cell, length: int) -> int:
        """The last place not past `sought`, or 0. Halves as a spreadsheet does, stepping over other kinds of value."""
        places = self._by_kind.get(type(sought), [])
        low, high, found = 1, length, 0
        while low <= high:
            middle = (low + high) // 2
            at = bisect_left(places, middle)
            side = order(self.cells[places[at]], sought) if at < len(places) and places[at] <= high else 1
            if side == 0:
                place = places[at]
                while key_of(self.cells.get(place + 1)) == key_of(sought):
                    place += 1
                equals = self.equal(sought, wildcards=False)
                if equals[1:] and not (place == equals[-1] and self.rises_through(sought)):
                    raise NotChecked(
                        "it finds a repeated key in a list with gaps or out of order, where programs differ"
                    )
                return place
            if side < 0:
                found, low = places[at], places[at] + 1
            else:
                high = middle - 1
        return found

    def rises_through(self, sought: Cell) -> bool:
        """Whether lesser values come first, then equal ones, then greater. If so, all searches by halves agree."""
        if isinstance(sought, float) and self._numbers_rise:
            return True
        runs = [run for side in (-1, 0, 1) if (run := self.on_side(sought, (side,)))]
        return all(max(run) < min(following) for run, following in pairwise(runs))

    @cached_property
    def _directions(self) -> set[int]:
        """How each value compares with the next."""
        return {order(value, following) for value, following in pairwise(self.cells.values())}

    def is_sorted(self, length: int, rising: bool) -> bool:
        """Blanks may follow a rising list, as they do in a whole column."""
        if list(self._by_kind) not in ([float], [str]):
            return False
        has_gaps = len(self.cells) < (next(reversed(self.cells)) if rising else length)
        return not has_gaps and (1 if rising else -1) not in self._directions

    def nearest_number(self, sought: Cell, side: int) -> Cell:
        """The next smaller (-1) or larger (1) number, if there is one. A number that shows as the same counts."""
        if not isinstance(sought, float):
            return None
        numbers, places = self._numbers_in_order
        at = bisect_right(numbers, as_compared(sought)) - 1 if side < 0 else bisect_left(numbers, as_compared(sought))
        return self.cells[places[at]] if 0 <= at < len(places) else None

    def descend(self, sought: Cell) -> int:
        """In a falling list, the place of `sought` or of the last value above it, or 0. It is read from the top."""
        places = self._by_kind.get(type(sought), [])
        stop = min(self.on_side(sought, (-1, 0)), default=None)
        if stop is not None and not order(self.cells[stop], sought):
            return stop
        above = len(places) if stop is None else bisect_left(places, stop)
        return places[above - 1] if above else 0


def index_of(store: Store, table: Area | Grid) -> Index:
    """The caller has waited for the range's formulas."""
    if not isinstance(table, Area):
        return Index(enumerate(flattened(table), 1))
    width = table.width
    index = store.indexes.pop(table, None) or Index(
        ((row - table.top) * width + column - table.left + 1, value) for (row, column), value in store.contents(table)
    )
    store.indexes[table] = index
    if len(store.indexes) > _KEPT_INDEXES:
        del store.indexes[next(iter(store.indexes))]
    return index
