"""Evaluating the audit's own formulas, so that each array is a value before anything reads it.

The engine never spills: it takes a formula of its own for each cell of an array, which costs many
times what the array does. Here an array formula is entered in its first cell alone, and what reads
it waits for a later stage. A stage is given only the values that it reads.
"""

import bisect
import functools
import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from xlfatigue.cells import Cell, Grid
from xlfatigue.cells.values import stretched
from xlfatigue.engine import references
from xlfatigue.engine.evaluation import Progress
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Area, Block, Place
from xlfatigue.xlsx.model import Book, Sheet
from xlfatigue.xlsx.syntax import Ref


def in_stages(book: Book, progress: Progress = lambda _: None) -> None:
    """Give every formula its value. They name all that they read by address, in no circle."""
    places = [Place(i, *spot) for i, sheet in enumerate(book.sheets) for spot in sheet.formulas]
    reads = {place: _reads(book, place) for place in places}
    for stage in _stages(book, reads):
        part = _part(book, stage, set().union(*(reads[place] for place in stage)))
        outcome = recalculate(part, progress=progress)
        if outcome.failed:
            # All that depends on such a formula must fail too, even through IFERROR.
            recalculate(Book(book.sheets, full_recalculation=True), progress=progress)
            return
        for place, grid in outcome.results.items():
            _store(book.sheets[place.sheet], book.area(place), grid)


def _reads(book: Book, place: Place) -> set[Block]:
    return {
        Block(references.sheets_of(book, node.prefix, place.sheet)[0], node.area((0, 0)))
        for node in formulas.nodes(formulas.tree(book.formula(place).text))
        if isinstance(node, Ref)
    }


def _stages(book: Book, reads: dict[Place, set[Block]]) -> list[list[Place]]:
    """The formulas of each stage, from the first."""
    owners = defaultdict[tuple[int, int], list[tuple[int, int, Place]]](list)
    for place in sorted(reads):
        top, left, bottom, right = book.area(place)
        for column in range(left, right + 1):
            owners[place.sheet, column].append((bottom, top, place))

    def makers(sheet: int, area: Area) -> Iterator[Place]:
        """The formulas that fill any of these cells."""
        for column in range(area.left, area.right + 1):
            down = owners[sheet, column]
            at = bisect.bisect_left(down, (area.top,))
            while at < len(down) and down[at][1] <= area.bottom:
                yield down[at][2]
                at += 1

    @functools.cache
    def stage_of(place: Place) -> int:
        return max(map(ready, reads[place]), default=0)

    @functools.cache
    def ready(block: Block) -> int:
        """The first stage that can read these cells."""
        return max((stage_of(p) + (not book.area(p).single) for p in makers(*block)), default=0)

    stages = defaultdict(list)
    for place in reads:
        stages[stage_of(place)].append(place)
    return [stages[number] for number in sorted(stages)]


def _part(book: Book, stage: list[Place], blocks: set[Block]) -> Book:
    """A book with only these formulas, and the values in these blocks."""
    sheets = [Sheet(sheet.name) for sheet in book.sheets]
    for index, area in blocks:
        values = book.sheets[index].values
        filled = [*filter(values.__contains__, area.spots())]
        sheets[index].values.update(zip(filled, map(values.__getitem__, filled), strict=True))
    for place in stage:
        formula, spot = book.formula(place), place[1:]
        first = replace(formula, area=Area(*spot, *spot)) if formula.area else formula
        sheets[place.sheet].formulas[spot] = first
    return Book(sheets, full_recalculation=True)


def _store(sheet: Sheet, area: Area, grid: Grid) -> None:
    cells: Iterable[Cell]
    if (len(grid), len(grid[0])) == (area.height, area.width):
        cells = itertools.chain.from_iterable(grid)
    else:
        cells = (stretched(grid, r - area.top, c - area.left) for r, c in area.spots())
    sheet.values.update(zip(area.spots(), cells, strict=True))
