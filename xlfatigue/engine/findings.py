"""What a recalculation has to tell its user: errors with their reasons, and notes."""

import functools
from collections import defaultdict
from typing import NamedTuple

from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.engine.evaluation import CallRecord
from xlfatigue.engine.frozen_calls import OUT_OF_DATE
from xlfatigue.engine.recalculation import Outcome
from xlfatigue.spec.errors import NA, VALUE
from xlfatigue.xlsx.address import Place


class Findings(NamedTuple):
    """``gaps`` counts the #N/A cells that no call of ours returned, which are no failure."""

    errors: list[tuple[Place, CellError]]
    gaps: int
    notes: list[str]


def findings(outcome: Outcome) -> Findings:
    """Every error cell of the recalculated book, in reading order."""
    book = outcome.book
    calls = defaultdict(list)
    for record in outcome.calls:
        calls[record.site.place].append(record)
    errors, gaps = [], 0
    owners = {
        Place(place.sheet, *spot): place
        for place in outcome.formulas
        if (area := book.formula(place).area)
        for spot in area.spots()
    }
    ours = functools.cache(lambda place: _errors_returned(calls.get(place, [])))
    for index, sheet in enumerate(book.sheets):
        for spot in sorted(s for s, value in sheet.values.items() if type(value) is CellError):
            place, code = Place(index, *spot), str(sheet.values[spot])
            owner = owners.get(place, place)
            reason = _reason(outcome, place, owner, code, ours(owner))
            if reason:
                errors.append((place, CellError(code, reason)))
            else:
                gaps += 1
    return Findings(errors, gaps, _notes(outcome, set(calls)))


Returned = dict[tuple[str, tuple[int, int] | None], str]


def _errors_returned(records: list[CallRecord]) -> Returned:
    """The innermost call's reason for each error, at each offset and (under None) anywhere."""
    found: Returned = {}
    for record in records:
        for row, cells in enumerate(as_grid(record.result)):
            for column, cell in enumerate(cells):
                if isinstance(cell, CellError):
                    reason = f"{record.site.function.name}: {cell.reason}"
                    found.setdefault((cell.code, (row, column)), reason)
                    found.setdefault((cell.code, None), reason)
    return found


def _reason(outcome: Outcome, place: Place, owner: Place, code: str, ours: Returned) -> str:
    if owner in outcome.failed:
        return f"not evaluated: {outcome.failed[owner]}"
    if owner in outcome.outdated:
        return OUT_OF_DATE
    if owner in outcome.missed and code == VALUE:
        return "a range stands where one value is needed; enter it as an array formula"
    offset = (place.row - owner.row, place.column - owner.column)
    if reason := ours.get((code, offset)) or ours.get((code, None)):
        return reason
    if code == NA:
        return ""
    if owner not in outcome.results:
        return "stored in the file, and not recomputed"
    if outcome.book.formula(owner).blocked:
        return "other cells are in the way of its results"
    for sheet, area in outcome.formulas[owner].reads:
        source = Place(sheet, area.top, area.left)
        if area.single and outcome.book.value(source) == CellError(code):
            return f"passed on from {outcome.book.address(source)}"
    return "the result of its own formula"


def _notes(outcome: Outcome, ours: set[Place]) -> list[str]:
    book = outcome.book
    notes = []
    if book.manual and len(outcome.results) < len(outcome.formulas):
        notes.append("the workbook is set to calculate manually, so the values kept may be old")
    arrays = {place for place, grid in outcome.results.items() if len(grid) * len(grid[0]) != 1}
    for place in sorted(ours & arrays):
        grid, area = outcome.results[place], book.area(place)
        if len(grid) > area.height or len(grid[0]) > area.width:
            notes.append(
                f"{book.address(place)} gives {len(grid)} by {len(grid[0])} results but has room "
                f"for {area.height} by {area.width}; enter it as an array formula of that size"
            )
    return notes
