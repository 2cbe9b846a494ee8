"""Places on a sheet, and their A1 notation."""

import functools
import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

#: A row and a column, each from 1.
Spot = tuple[int, int]


@functools.cache
def column_letters(column: int) -> str:
    """1 is A, and 27 is AA."""
    high, low = divmod(column - 1, 26)
    return (column_letters(high) if high else "") + chr(65 + low)


@functools.cache
def column_number(letters: str) -> int:
    """The inverse of ``column_letters``, in any letter case."""
    return functools.reduce(lambda total, c: total * 26 + ord(c) - 64, letters.upper(), 0)


_A1 = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")


def parse_spot(text: str) -> Spot:
    """The cell that ``text`` names; ValueError if there is none."""
    if match := _A1.fullmatch(text):
        letters, digits = match.groups()
        row, column = int(digits), column_number(letters)
        if 1 <= row <= LAST_ROW and column <= LAST_COLUMN:
            return row, column
    raise ValueError(f"{text!r} is not a cell")


def a1(row: int, column: int) -> str:
    """A cell's address."""
    return f"{column_letters(column)}{row}"


@functools.lru_cache(maxsize=1024)
def quoted(sheet: str) -> str:
    """A sheet's name as a formula spells it."""
    if re.fullmatch(r"[^\W\d]\w*", sheet) and not re.fullmatch(r"(?i)[a-z]{1,3}\d+|[rc\d]+", sheet):
        return sheet
    return "'" + sheet.replace("'", "''") + "'"


class Area(NamedTuple):
    """A rectangle of cells, edges included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, text: str) -> "Area":
        """From "A1" or "A1:B2"; ValueError otherwise."""
        first, _, last = text.partition(":")
        return cls.spanning(parse_spot(first), parse_spot(last or first))

    @classmethod
    def around(cls, areas: "list[Area]") -> "Area":
        """The smallest area that holds all of these."""
        tops, lefts, bottoms, rights = zip(*areas, strict=True)
        return cls(min(tops), min(lefts), max(bottoms), max(rights))

    @classmethod
    def spanning(cls, one: Spot, other: Spot) -> "Area":
        """The rectangle with these two corners."""
        (r1, c1), (r2, c2) = one, other
        return cls(min(r1, r2), min(c1, c2), max(r1, r2), max(c1, c2))

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def single(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def spots(self) -> Iterator[Spot]:
        """Every cell, row by row."""
        return itertools.product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def __str__(self) -> str:
        first = a1(self.top, self.left)
        return first if self.single else f"{first}:{a1(self.bottom, self.right)}"


class Place(NamedTuple):
    """A cell of a workbook. ``sheet`` counts from 0."""

    sheet: int
    row: int
    column: int


class Block(NamedTuple):
    """A rectangle of a workbook."""

    sheet: int
    area: Area


WHOLE_SHEET = Area(1, 1, LAST_ROW, LAST_COLUMN)


def column_runs(spots: Iterable[Spot], longest: int = LAST_ROW) -> list[Area]:
    """Cells as ranges down each column, from the left, none of them over ``longest`` rows."""
    columns = defaultdict[int, list[int]](list)
    for row, column in spots:
        columns[column].append(row)
    runs = []
    for column in sorted(columns):
        top, *rows = sorted(columns[column])
        bottom = top
        for row in rows:
            if row != bottom + 1 or row - top >= longest:
                runs.append(Area(top, column, bottom, column))
                top = row
            bottom = row
        runs.append(Area(top, column, bottom, column))
    return runs
