"""The rows of a range: which are filled, which is a header, and the numbers in them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlfatigue.cells.ranges import TRUTH, Indices, Marks, Range
from xlfatigue.cells.values import Cell, is_blank, readings, to_number
from xlfatigue.spec.errors import VALUE, ElementError, FatigueError
from xlfatigue.spec.kinds import Array, Bounded, Series


class Rows(NamedTuple):
    """Some rows of a range, with the place of each in that range, from 0."""

    places: Indices
    cells: Range

    def where(self, index: int) -> str:
        """The words that name one of the rows in a message."""
        return f" in row {self.places[index] + 1}"

    def column(self, column: int) -> "Rows":
        """One column of them."""
        return Rows(self.places, self.cells[:, column])


def refused(name: str, problem: str) -> FatigueError:
    """The error for a range that cannot be read."""
    return FatigueError(f"{name} {problem}", VALUE, name)


def is_header(row: Sequence[Cell]) -> bool:
    """Whether a row holds text, and no number."""
    filled = [cell for cell in row if not is_blank(cell)]
    return bool(filled) and all(isinstance(cell, str) and not readings(cell) for cell in filled)


def marked_rows(cells: Range, marks: Marks) -> Rows:
    """The rows that ``marks`` picks, of which there is at least one."""
    (places,) = marks.nonzero()
    first, last = int(places[0]), int(places[-1])
    return Rows(places, cells[slice(first, last + 1) if last - first < len(places) else places])


def header_and_rows(cells: Range) -> tuple[list[Cell], Rows]:
    """The header, or an empty list, and the other rows that are not wholly empty."""
    rows = marked_rows(cells, np.logical_or.reduce(cells.filled(), axis=1))
    if is_header(first := rows.cells[0].listed()):
        return first, Rows(rows.places[1:], rows.cells[1:])
    return [], rows


def refuse_gaps(name: str, rows: Rows) -> None:
    """Refuse an empty row between two samples."""
    places = rows.places
    if places[-1] - places[0] >= len(places):
        gap = places[np.argmax(np.diff(places) > 1)] + 2
        raise refused(name, f"is blank in row {gap}, between samples; a peak may be lost")


def numbers_in(name: str, kind: Bounded, column: Rows) -> Array:
    """The numbers in one column, each within the bounds of ``kind``."""
    cells = column.cells
    array = cells.numbers
    (odd,) = cells.sorts.nonzero()
    if odd.size and isinstance(kind, Series) and kind.flags:
        flags, odd = odd[cells.sorts[odd] == TRUTH], odd[cells.sorts[odd] != TRUTH]
        array = array.copy()
        array[flags] = np.array([cell is True for cell in cells.others])[cells.codes[flags]]
    if odd.size:
        to_number(name, cells.cell(odd[0]), column.where(odd[0]))  # This raises.
    try:
        kind.check(name, array)
    except ElementError as error:
        where = column.where(error.position[0])
        raise FatigueError(error.describe(error.position, where), error.code, name) from None
    return array
