"""Which formulas depend on a cell, directly or through others."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from xlfatigue.xlsx.address import Block, Place
from xlfatigue.xlsx.model import Book

_WIDE = 32


class Readers:
    """An index from cells to the formulas that read them, each range given out once.

    A range is filed under the aligned runs of 2^k rows that make it up, so a cell is looked up in
    at most 21 runs however many ranges there are.
    """

    def __init__(self, reads: Mapping[Place, Iterable[Block]]) -> None:
        self._readers: dict[Block, list[Place]] = defaultdict(list)
        for place, blocks in reads.items():
            for block in blocks:
                self._readers[block].append(place)
        #: By sheet, column and k, and then by run. A wide range is filed under column 0.
        self._runs: dict[tuple[int, int, int], dict[int, list[Block]]]
        self._runs = defaultdict(lambda: defaultdict(list))
        for block in self._readers:
            area = block.area
            if area.single:
                self._runs[block.sheet, area.left, 0][area.top - 1].append(block)
                continue
            columns = range(area.left, area.right + 1) if area.width <= _WIDE else (0,)
            for level, run in _runs(area.top - 1, area.bottom):
                for column in columns:
                    self._runs[block.sheet, column, level][run].append(block)
        self._by_column: dict[tuple[int, int], list[int]] = defaultdict(list)
        for sheet, column, level in sorted(self._runs):
            self._by_column[sheet, column].append(level)

    def take(self, sheet: int, row: int, column: int) -> Iterator[Place]:
        """The formulas that read this cell through a range not given out before."""
        return iter(self.take_all(sheet, (row, column, row, column)))

    def take_all(self, sheet: int, area: tuple[int, int, int, int]) -> list[Place]:
        """The same for all the cells of an area."""
        top, left, bottom, right = area
        found: list[Place] = []
        for filed in (*range(left, right + 1), 0):
            for level in self._by_column.get((sheet, filed), ()):
                runs = self._runs[sheet, filed, level]
                first, last = (top - 1) >> level, (bottom - 1) >> level
                for run in filter(runs.__contains__, range(first, last + 1)):
                    for block in runs.pop(run):
                        if block.area.left <= right and left <= block.area.right:
                            found += self._readers.pop(block, ())
                        elif block in self._readers:
                            runs[run].append(block)
        return found


def _runs(start: int, stop: int) -> Iterator[tuple[int, int]]:
    level = 0
    while start < stop:
        if start & 1:
            yield level, start
            start += 1
        if stop & 1:
            stop -= 1
            yield level, stop
        start, stop, level = start >> 1, stop >> 1, level + 1


def downstream(
    book: Book, reads: Mapping[Place, Iterable[Block]], changed: Iterable[Place]
) -> dict[Place, Place]:
    """Each formula in ``reads`` that depends on a ``changed`` cell, with one such cell."""
    queue = [(place, place) for place in changed]
    found: dict[Place, Place] = {}
    if not queue or not reads:
        return found
    readers = Readers(reads)
    for place, cause in queue:
        for reader in readers.take_all(place.sheet, _filled(book, place)):
            if reader not in found:
                found[reader] = cause
                queue.append((reader, cause))
    return found


def _filled(book: Book, place: Place) -> tuple[int, int, int, int]:
    """The area of the array formula at ``place``, or else that one cell."""
    sheet, row, column = place
    formula = book.sheets[sheet].formulas.get((row, column))
    return formula.area if formula and formula.area else (row, column, row, column)


def in_order(book: Book, reads: Mapping[Place, Iterable[Block]]) -> list[Place]:
    """The formulas in ``reads``, each after those that it reads, except in a circle."""
    filled = {place: _filled(book, place) for place in reads}
    cells = {(place.sheet, *spot) for place in reads for spot in book.spots(place)}
    linked = {
        place: links
        for place, blocks in reads.items()
        if (links := [b for b in blocks if not b.area.single or (b.sheet, *b.area[:2]) in cells])
    }
    if not linked:
        return [*reads]
    readers = Readers(linked)

    def following(place: Place) -> Iterator[Place]:
        return iter(readers.take_all(place.sheet, filled.pop(place)))

    # A depth-first walk, in which a formula is finished after all that read it.
    finished: list[Place] = []
    for start in reversed([*reads]):
        stack = [(start, following(start))] if start in filled else []
        while stack:
            reader = next((each for each in stack[-1][1] if each in filled), None)
            if reader is None:
                finished.append(stack.pop()[0])
            else:
                stack.append((reader, following(reader)))
    return finished[::-1]
