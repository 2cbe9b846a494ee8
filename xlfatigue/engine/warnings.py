"""The warnings of a recalculated workbook, by cell and grouped by message."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from xlfatigue.cells.values import as_grid
from xlfatigue.cells.warnings import CallWarning, warnings_by_function
from xlfatigue.engine.evaluation import CallRecord
from xlfatigue.engine.recalculation import Outcome
from xlfatigue.spec import Table
from xlfatigue.xlsx.address import Place, column_runs
from xlfatigue.xlsx.model import Book

_MOST_RANGES = 20


class CellWarning(NamedTuple):
    """One warning about one cell. ``text`` and ``kind`` start with the function's name."""

    place: Place
    kind: str
    text: str


def call_warnings(calls: Iterable[CallRecord]) -> dict[int, list[CallWarning]]:
    """The warnings of each of these calls, by its number."""
    return warnings_by_function((c.site.function, c.arguments, c.result, c.table) for c in calls)


def cell_warnings(outcome: Outcome) -> list[CellWarning]:
    """Every warning of every call, in reading order. A cell has each kind once."""
    found: dict[tuple[Place, str], CellWarning] = {}
    for number, warnings in call_warnings(outcome.calls).items():
        call = outcome.calls[number]
        for element, kind, text in warnings:
            place, name = _cell_of(outcome, call, element), call.site.function.name
            warning = CellWarning(place, f"{name}: {kind}", f"{name}: {text}")
            found.setdefault((place, warning.kind), warning)
    return sorted(found.values(), key=lambda warning: warning.place)


def _cell_of(outcome: Outcome, call: CallRecord, element: int) -> Place:
    """The cell that shows this result of the call, or else the formula's first."""
    place, grid = call.site.place, as_grid(call.result)
    shown = outcome.results.get(place, [[]])
    same_shape = (len(shown), len(shown[0])) == (len(grid), len(grid[0]))
    if not element or not same_shape or isinstance(call.site.function.result, Table):
        return place
    down, across = divmod(element, len(grid[0]))
    own = Place(place.sheet, place.row + down, place.column + across)
    return own if outcome.book.area(place).holds(*own[1:]) else place


def by_kind(warnings: Iterable[CellWarning]) -> list[list[CellWarning]]:
    """Warnings that differ only in their numbers, together."""
    groups = defaultdict(list)
    for warning in warnings:
        groups[warning.kind].append(warning)
    return list(groups.values())


def warning_lines(book: Book, warnings: list[CellWarning], everything: bool = False) -> list[str]:
    """A line for each kind of warning: its cells, and then its text for the first of them."""
    lines = []
    for group in by_kind(warnings):
        ranges = _as_ranges(book, (warning.place for warning in group))
        if len(ranges) > _MOST_RANGES and not everything:
            ranges[_MOST_RANGES:] = [f"… ({len(group):,} cells in all)"]
        varies = any(warning.text != group[0].text for warning in group)
        whose = f" (the numbers are those of {book.address(group[0].place)})" * varies
        lines.append(f"{', '.join(ranges)}  warning  {group[0].text}{whose}")
    return lines


def _as_ranges(book: Book, places: Iterable[Place]) -> list[str]:
    """The cells' addresses, with each run down a column as one range."""
    spots = defaultdict(list)
    for place in places:
        spots[place.sheet].append(place[1:])
    return [
        f"{book.address(Place(sheet, *run[:2])).rpartition('!')[0]}!{run}"
        for sheet in sorted(spots)
        for run in sorted(column_runs(spots[sheet]))
    ]
