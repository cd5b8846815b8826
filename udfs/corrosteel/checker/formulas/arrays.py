"""Applying a calculation on single values to arrays, element by element."""

from collections.abc import Iterator, Sequence
from typing import Any

from corrosteel.cells.values import Cell, Grid
from corrosteel.checker.formulas.errors import NOT_AVAILABLE, NotChecked
from corrosteel.files.addresses import Area
from corrosteel.files.limits import MAX_ARRAY_CELLS


def refuse_oversize(cells: float) -> None:
    if cells > MAX_ARRAY_CELLS:
        raise NotChecked(f"it needs an array larger than the limit of {MAX_ARRAY_CELLS:,} cells")


def as_grid(value: Cell | Grid) -> Grid:
    return value if isinstance(value, list) else [[value]]


def shape(table: Area | Grid) -> tuple[int, int]:
    return (table.height, table.width) if isinstance(table, Area) else (len(table), len(table[0]))


def simplest(grid: Grid) -> Cell | Grid:
    return grid[0][0] if len(grid) == 1 and len(grid[0]) == 1 else grid


def first_cell(value: Cell | Grid) -> Cell:
    return value[0][0] if isinstance(value, list) else value


def flattened(value: Cell | Grid) -> list[Cell]:
    return [cell for row in as_grid(value) for cell in row]


def in_rows(cells: list[Cell], width: int) -> Grid:
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def transposed(grid: Grid) -> Grid:
    return [list(cells) for cells in zip(*grid, strict=True)]


def stretched(value: Cell | Grid, height: int, width: int) -> Iterator[Cell]:
    """The cells of a value at this size. A single row or column repeats; anything else runs out into #N/A."""
    grid = as_grid(value)
    for down in range(height):
        row = grid[0] if len(grid) == 1 else grid[down] if down < len(grid) else [NOT_AVAILABLE]
        yield from row * width if len(row) == 1 else row[:width] + [NOT_AVAILABLE] * (width - len(row))


def broadcast(values: Sequence[Cell | Grid]) -> tuple[int, Iterator[tuple[Any, ...]]]:
    """The width of the values' common shape, and their elements side by side, row by row."""
    height = max(len(as_grid(value)) for value in values)
    width = max(len(as_grid(value)[0]) for value in values)
    refuse_oversize(height * width)
    return width, zip(*(stretched(value, height, width) for value in values), strict=True)
