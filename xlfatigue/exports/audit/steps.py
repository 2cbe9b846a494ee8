"""Which formulas make up the calculation, and which are only working."""

import operator
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from xlfatigue.engine.calc import Calculation
from xlfatigue.engine.dependents import downstream
from xlfatigue.engine.recalculation import Outcome
from xlfatigue.exports.audit.captions import Captions
from xlfatigue.exports.audit.design import cells_named
from xlfatigue.exports.source_formulas import SourceFormulas
from xlfatigue.xlsx.address import Block, Place
from xlfatigue.xlsx.appearance import hidden_sheets, print_areas
from xlfatigue.xlsx.model import Book

#: A formula that is filled down more rows than this is worked for its first row alone.
LONGEST_RUN = 12
#: The sheets of working in templates that are older than the empty print area.
_CHARTS = "chart data"
_OF_DESIGNS = {"sizing", "cycles", "samples", "tests", "stresses"}


class Step(NamedTuple):
    """A formula, and the last row to which it is filled down if only its first is worked."""

    place: Place
    last_row: int


def working_sheets(calculation: Calculation) -> set[int]:
    """Those that are hidden, that are set not to print, or that hold a template's trials."""
    book = calculation.document.book
    names = {_CHARTS} | (_OF_DESIGNS if cells_named(book, "input_faults") else set())
    found = hidden_sheets(calculation.document)
    for index, sheet in enumerate(book.sheets):
        areas = print_areas(book, index)
        empty = areas and all(area.single and area[:2] not in sheet.values for area in areas)
        if empty or sheet.name.casefold() in names:
            found.add(index)
    return found - {place.sheet for place in cells_named(book, "verdict")}


def steps(outcome: Outcome, captions: Captions, working: set[int]) -> list[Step]:
    """In reading order: each line, each call, what they read, and what follows from the calls."""
    book, compiled = outcome.book, outcome.formulas
    ours = {
        place
        for place, each in compiled.items()
        if any(not site.function.result.text for site in each.sites)
    }
    chosen = {p for p in compiled if p in captions.lines or captions.is_status(p)}
    # Between lines, a table that no line reads is there for a chart, or to be looked at.
    chosen |= {p for p in ours if p.sheet not in captions.lined or not _in_table(book, p)}
    chosen |= compiled.keys() & cells_named(book, "verdict")
    others = {place: each.reads for place, each in compiled.items() if place not in ours}
    chosen |= {p for p in downstream(book, others, ours) if p.sheet not in captions.lined}
    chosen = {place for place in chosen if place.sheet not in working}
    for place in _upstream(outcome, [p for p in chosen if not captions.is_status(p)]):
        words = isinstance(book.value(place), str) and place.sheet in captions.lined
        if place.sheet not in working and not words:
            chosen.add(place)
    return sorted(_runs(book, chosen - {p for p in chosen if _only_words(outcome, p)}))


def _in_table(book: Book, place: Place) -> bool:
    beside = [place._replace(row=place.row + down) for down in (-1, 1)]
    pairs = [sorted([place, p]) for p in beside if p[1:] in book.sheets[place.sheet].formulas]
    source = SourceFormulas(book)
    return not book.area(place).single or any(source.is_filled_down(*pair) for pair in pairs)


def _only_words(outcome: Outcome, place: Place) -> bool:
    """Such as an explanation, or the version."""
    sites = outcome.formulas[place].sites
    return bool(sites) and all(site.function.result.text for site in sites)


def _upstream(outcome: Outcome, places: Iterable[Place]) -> set[Place]:
    """The formulas that these read, directly or through others."""
    unseen = defaultdict[int, dict[int, set[int]]](lambda: defaultdict(set))
    for sheet, row, column in outcome.formulas:
        unseen[sheet][column].add(row)
    queue, found, blocks = list(places), set[Place](), set[Block]()
    for place in queue:
        for block in outcome.formulas[place].reads:
            (top, left, bottom, right), columns = block.area, unseen[block.sheet]
            if (left == right and left not in columns) or block in blocks:
                continue
            blocks.add(block)
            for column in [left] if left == right else [c for c in columns if left <= c <= right]:
                rows = columns[column]
                tried = range(top, bottom + 1) if bottom - top < len(rows) else rows
                hits = [row for row in tried if row in rows and top <= row <= bottom]
                rows.difference_update(hits)
                reached = [Place(block.sheet, row, column) for row in hits]
                found.update(reached)
                queue += reached
    return found


def _runs(book: Book, places: set[Place]) -> Iterator[Step]:
    runs: list[list[Place]] = []
    source = SourceFormulas(book)
    for place in sorted(places, key=operator.itemgetter(0, 2, 1)):
        above = (place.sheet, place.row - 1, place.column)
        if runs and runs[-1][-1] == above and source.is_filled_down(runs[-1][-1], place):
            runs[-1].append(place)
        else:
            runs.append([place])
    for run in runs:
        if len(run) > LONGEST_RUN:
            yield Step(run[0], run[-1].row)
        else:
            yield from (Step(place, place.row) for place in run)
