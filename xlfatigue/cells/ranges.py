"""A range of cells as arrays, so that a long one is read with no Python loop over its numbers."""

import math
import operator
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlfatigue.cells.values import Cell, CellError, Grid, is_blank, readings
from xlfatigue.spec.errors import VALUE, FatigueError
from xlfatigue.spec.kinds import Array

Indices: TypeAlias = NDArray[np.intp]
Marks: TypeAlias = NDArray[np.bool_]

#: The sorts of cell. Text that can mean only one number is a NUMBER, and empty text is BLANK.
NUMBER, BLANK, ERROR, TRUTH, TEXT = range(5)
#: The cells that are read at a time, so that they stay in the processor's cache.
_BLOCK = 8192
#: How the ``others`` of every range start. Blocks of nothing else are common below a table.
_EMPTY: tuple[Cell, ...] = (None, None, "")


class _SortOfType(dict[type, int]):
    def __missing__(self, kind: type) -> int:
        return NUMBER if issubclass(kind, int | float) else TEXT


_SORTS = _SortOfType(
    {float: NUMBER, int: NUMBER, type(None): BLANK, CellError: ERROR, bool: TRUTH, str: TEXT}
)


@dataclass(slots=True, eq=False)
class Range:
    """Three arrays of one shape, which can be indexed together as one of them is.

    ``numbers`` means something only where ``sorts`` is NUMBER. A cell that is not stored as a
    number is ``others[code]``; equal cells share a code. The code of a stored number is NUMBER,
    and that of None is BLANK.
    """

    sorts: NDArray[np.uint8]
    numbers: Array
    codes: NDArray[np.int32]
    others: list[Cell]

    def __len__(self) -> int:
        return len(self.sorts)

    def __getitem__(self, key: Any) -> "Range":
        return Range(self.sorts[key], self.numbers[key], self.codes[key], self.others)

    @property
    def width(self) -> int:
        """The number of columns."""
        return int(self.sorts.shape[1])

    def filled(self) -> Marks:
        """Which cells are not blank."""
        return np.not_equal(self.sorts, BLANK)

    def is_empty(self) -> bool:
        """Whether every cell is blank."""
        return not np.count_nonzero(self.filled())

    def cell(self, *position: int) -> Cell:
        """One cell, as it was given."""
        code = self.codes[position]
        return self.others[code] if code else float(self.numbers[position])

    def listed(self) -> list[Cell]:
        """The cells of one row or column, as they were given."""
        cells: list[Cell] = self.numbers.tolist()
        for at in self.codes.nonzero()[0].tolist():
            cells[at] = self.others[self.codes[at]]
        return cells

    def distinct(self) -> tuple[list[Cell], Indices]:
        """The different cells of one row or column, and which of them each cell is."""
        stored = self.codes == 0
        codes, of_others = np.unique(self.codes[~stored], return_inverse=True)
        numbers, of_numbers = np.unique(self.numbers[stored], return_inverse=True)
        which = np.empty(len(self), np.intp)
        which[~stored], which[stored] = of_others, len(codes) + of_numbers
        return [self.others[code] for code in codes.tolist()] + numbers.tolist(), which

    def put_error(self, where: Marks, error: CellError) -> None:
        """Put ``error`` in the cells that ``where`` marks."""
        self.sorts[where], self.codes[where] = ERROR, len(self.others)
        self.others.append(error)

    def padded(self, *shape: int) -> "Range":
        """The same, with blanks below it and at its right up to ``shape``."""
        if self.sorts.shape == shape:
            return self
        sorts, codes = np.full(shape, BLANK, np.uint8), np.full(shape, BLANK, np.int32)
        numbers, part = np.full(shape, np.nan), tuple(map(slice, self.sorts.shape))
        sorts[part], numbers[part], codes[part] = self.sorts, self.numbers, self.codes
        return Range(sorts, numbers, codes, self.others)

    def stretched(self, height: int, width: int, missing: CellError) -> "Range":
        """The cells over a larger area, row by row. One row or column repeats, as in Excel."""
        own = self.sorts.shape
        shape = (1 if own[0] == 1 else height, 1 if own[1] == 1 else width)
        cells = self
        if shape != own:
            outside = np.ones(shape, bool)
            outside[: own[0], : own[1]] = False
            cells = self.padded(*shape)
            cells.put_error(outside, missing)
        parts: Any = cells.sorts, cells.numbers, cells.codes
        if shape != (height, width):
            parts = [np.broadcast_to(part, (height, width)) for part in parts]
        sorts, numbers, codes = (part.ravel() for part in parts)
        return Range(sorts, numbers, codes, cells.others)


def read_range(name: str, grid: Grid) -> Range:
    """The cells of the argument ``name``."""
    shape = len(grid), len(grid[0]) if grid else 0
    # The columns are contiguous, since each is usually one argument or component.
    sorts, codes = np.zeros(shape, np.uint8, "F"), np.zeros(shape, np.int32, "F")
    read = Range(sorts, np.empty(shape, order="F"), codes, list(_EMPTY))
    odd_cells: list[Cell] = []
    step = _BLOCK // max(shape[1], 1) + 1
    for start in range(0, len(grid), step):
        rows = slice(start, start + step)
        block = grid[rows]
        if operator.countOf(map(len, block), shape[1]) != len(block):
            raise FatigueError(f"{name} has rows of different lengths", VALUE, name)
        odd_cells += _read_block(reduce(operator.iadd, block, []), read, rows)
    if odd_cells:
        odd = np.divmod(np.flatnonzero(sorts > BLANK), shape[1])
        different, which = _different(odd_cells)
        their_sorts, their_numbers = np.array([*map(_sort_and_number, different)]).T
        sorts[odd], read.numbers[odd] = their_sorts[which], their_numbers[which]
        codes[odd] = len(read.others) + which
        read.others += different
    return read


def _read_block(cells: list[Any], into: Range, rows: slice) -> list[Cell]:
    """Put numbers and None into some rows, sort the other cells by type, and return those."""
    numbers, odd_cells = into.numbers[rows], []
    floats = bytearray(map(float.__instancecheck__, cells))  # isinstance, in two thirds of its time
    if 1 not in floats and cells and cells[0] in _EMPTY and cells.count(cells[0]) == len(cells):
        into.sorts[rows], into.codes[rows], numbers[...] = BLANK, _EMPTY.index(cells[0], 1), np.nan
        return []
    if 0 in floats:
        (rest,) = (~np.frombuffer(floats, bool)).nonzero()
        types = map(type, map(cells.__getitem__, rest.tolist()))
        sorts = np.frombuffer(bytes(map(_SORTS.__getitem__, types)), np.uint8)
        where = np.divmod(rest, into.width)
        into.sorts[rows][where] = into.codes[rows][where] = sorts
        odd_cells = [cells[at] for at in rest[sorts > BLANK].tolist()]
        for at in rest[sorts != NUMBER].tolist():
            cells[at] = math.nan
    numbers[...] = np.fromiter(cells, np.float64, len(cells)).reshape(numbers.shape)
    return odd_cells


def _different(cells: list[Any]) -> tuple[list[Cell], Indices]:
    """Each of ``cells`` once, and which of them each cell is. An error's reason is part of it."""
    keys = [
        c if type(c) is str else (c.code, c.reason) if type(c) is CellError else id(c)
        for c in cells
    ]
    by_key = dict(zip(keys, cells, strict=True))
    places = {key: place for place, key in enumerate(by_key)}
    return list(by_key.values()), np.fromiter(map(places.__getitem__, keys), np.intp)


def _sort_and_number(cell: Cell) -> tuple[int, float]:
    if is_blank(cell):
        return BLANK, np.nan
    found = readings(cell) if isinstance(cell, str) else []
    return (NUMBER, found[0]) if len(found) == 1 else (_SORTS[type(cell)], np.nan)
