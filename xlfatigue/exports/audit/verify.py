"""Checking an audit again: its cells against its record, and its calls against this version."""

import hashlib
import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from xlfatigue import cells
from xlfatigue.cells import Cell, CellError, Grid
from xlfatigue.cells.values import as_grid, is_blank
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.evaluation import Progress
from xlfatigue.exports.audit import design
from xlfatigue.exports.audit.calls import DIFFERS
from xlfatigue.exports.audit.corrections import Difference, correction_for
from xlfatigue.exports.audit.export import formula_text
from xlfatigue.exports.audit.looks import Looks, bare, first_of
from xlfatigue.exports.audit.record import Damaged, read_record, record_of, recorded_spots
from xlfatigue.exports.audit.searches import only_searched_otherwise
from xlfatigue.spec.errors import show
from xlfatigue.spec.version import __version__
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.address import Area, Spot, a1, quoted
from xlfatigue.xlsx.formulas import literal
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.package import Package

#: Programs save 15 digits of a number. A result may differ by more on another processor.
_SAVED, _RECOMPUTED = 2e-14, 1e-7
#: A formula that gave one of these must not have another word stored as its result.
_JUDGEMENTS = (*design.WORDS, "NOT MET", "WARNING", DIFFERS)


class Verdict(NamedTuple):
    """A line for each difference, and how many calls were computed again."""

    differences: list[str]
    calls: int


def verify(
    package: Package, source: bytes | None = None, progress: Progress = lambda _: None
) -> Verdict:
    """Check an audit, and that ``source`` is the file that it was made from."""
    document = reader.read(package)
    try:
        record = read_record(document.book, package.name)
    except Damaged as error:
        return Verdict([str(error)], 0)
    try:
        return _verify(document, record, source, progress)
    except (LookupError, TypeError, ValueError, AttributeError):
        raise package.damaged("its record is not one that xlfatigue wrote") from None


def _verify(
    document: reader.Document, record: dict[str, Any], source: bytes | None, progress: Progress
) -> Verdict:
    found = []
    if source is not None and (digest := hashlib.sha256(source).hexdigest()) != record["source"]:
        cover = quoted(next(iter(record["own"])))
        where = f"{cover}!{record.get('source_cell', 'B4')}"
        found.append(f"{where}  the source is another file: its SHA-256 is {digest}")
    found += _changes(document, record)
    values = {name: {(r, c): v for r, c, v in own["values"]} for name, own in record["own"].items()}
    count = 0
    for name, inputs, result in record["calls"]:
        progress(1)
        # The wording of an explanation, and the version, change from release to release.
        if not FUNCTIONS[name].result.text:
            count += 1
            given = [_grid(values[sheet], area) for sheet, area in inputs]
            now, then = (
                as_grid(cells.call(FUNCTIONS[name], given)),
                _grid(values[result[0]], result[1]),
            )
            changed = _changed(now, then, getattr(FUNCTIONS[name].result, "one_scale", True))
            if changed and not only_searched_otherwise(FUNCTIONS[name], [*given], now, then):
                where, (change, old, new) = f"{quoted(result[0])}!{result[1]}", changed
                why = _why(Difference(FUNCTIONS[name], [*given], old, new), record["version"])
                found.append(f"{where}  {name} in xlfatigue {__version__} gives {change}{why}")
    return Verdict(found, count)


def _changes(document: reader.Document, record: dict[str, Any]) -> Iterator[str]:
    """A line for each way in which the workbook differs from its record."""
    book, sheets = document.book, record["own"] | record["sheets"]
    looks = Looks(document) if record.get("format", 1) > 1 else None
    indexes = {sheet.name: index for index, sheet in enumerate(book.sheets)}
    boxes = design.signing_boxes(book)
    for name, recorded in sheets.items():
        if name not in indexes:
            if looks or recorded["values"] or recorded["formulas"]:
                yield f"{quoted(name)}!A1  the sheet is gone or renamed"
            continue
        index, spots = indexes[name], recorded_spots(recorded)
        sheet, pivots = book.sheets[index], _pivots(document, index)
        signed = {box[1:] for box in boxes if box.sheet == index} - spots - sheet.formulas.keys()
        for spot, what in _edits(sheet, recorded, closed=name in record["sheets"]):
            if spot not in signed and not any(area.holds(*spot) for area in pivots):
                yield f"{quoted(name)}!{a1(*spot)}  {what}"
        for where, what in looks.changes(index, spots, recorded["looks"]) if looks else ():
            if where := [spot for spot in where if not any(a.holds(*spot) for a in pivots)]:
                yield f"{quoted(name)}!{first_of(where, what)}"
    if looks:
        yield from looks.renamed(record["names"])
        hidden = record_of(book)
        added = [sheet for sheet in book.sheets if sheet.name not in sheets and sheet is not hidden]
        yield from (f"{quoted(sheet.name)}!A1  the sheet is new, or renamed" for sheet in added)


def _why(difference: Difference, written_by: str) -> str:
    now = difference.now
    reason = f" ({now.reason})" if isinstance(now, CellError) and now.reason else ""
    if correction := correction_for(difference, written_by):
        return (
            f"{reason}; corrected in {correction.since}: see "
            f'"{correction.title}" in the manual\'s upgrade note'
        )
    return reason


def _pivots(document: reader.Document, index: int) -> list[Area]:
    """A program may lay a pivot table out again, with its filters above, when it opens a file."""
    layout, areas = document.layouts.get(index), []
    for kind, part in document.package.links(layout.part).values() if layout else ():
        data = document.package.read(part) if kind == "pivotTable" else b""
        if found := re.search(rb'location[^>]*\bref="([A-Z0-9:]+)"', data):
            area = Area.parse(found[1].decode())
            areas.append(Area(area.top - 4, area.left, area.bottom + 4, area.right + 4))
    return areas


def _edits(sheet: Sheet, recorded: dict[str, Any], closed: bool) -> Iterator[tuple[Spot, str]]:
    """``closed`` is for a sheet of the source, where a cell that was blank may be an input."""
    known = set()
    for row, column, value in recorded["values"]:
        known.add(spot := (row, column))
        if spot in sheet.formulas:
            # LibreOffice saves an error, or TRUE, as a formula.
            if bare(text := formula_text(sheet, spot)) != bare(literal(value)):
                yield spot, f"was {_shown(value)}, and is now ={text[:200]}"
        elif not _same(now := sheet.values.get(spot), value):
            yield spot, f"was {_shown(value)}, and is now {_shown(now)}"
    for row, column, text, area, value in recorded["formulas"]:
        known.update(Area.parse(area).spots() if area else [(row, column)])
        spot, now = (row, column), sheet.values.get((row, column))
        if spot not in sheet.formulas:
            yield spot, f"was a formula, and is now {_shown(now)}"
        elif _is_other(formula_text(sheet, spot), text, _same(now, value, 1e-9)):
            yield spot, f"has another formula: it was ={text[:200]}"
        elif value in _JUDGEMENTS and isinstance(now, str) and now not in ("", value):
            yield spot, f"gave {_shown(value)}, and now gives {_shown(now)}"
    for spot, formula in sheet.formulas.items():
        if spot in known and formula.area:
            known.update(formula.area.spots())
    for spot in sorted((sheet.values.keys() | sheet.formulas.keys()) - known) if closed else ():
        if spot in sheet.formulas or not is_blank(sheet.values[spot]):
            yield spot, f"was blank, and is now {_shown(sheet.values.get(spot, 'a formula'))}"


def _is_other(formula: str, recorded: str, same_value: bool) -> bool:
    """A program may spell a formula its own way, but leaves its value and its texts alone."""
    if formula == recorded or bare(formula) == bare(recorded):
        return False
    now, then = (re.findall(r'"([^"]*)"', bare(text)) for text in (formula, recorded))
    return not same_value or now != then


def _same(one: Cell, other: Cell, tolerance: float = _SAVED, floor: float = 0.0) -> bool:
    if isinstance(one, float | bool) and isinstance(other, float | bool):
        return math.isclose(one, other, rel_tol=tolerance, abs_tol=floor)
    if isinstance(one, CellError) or isinstance(other, CellError):
        return one == other
    words = (re.sub(r"[\x00-\x20]+", "", c) if isinstance(c, str) else c for c in (one, other))
    return len({word or None if isinstance(word, str) else word for word in words}) == 1


def _grid(values: dict[Spot, Cell], reference: str) -> Grid:
    area = Area.parse(reference)
    rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
    return [[values.get((row, column)) for column in columns] for row in rows]


def _changed(now: Grid, then: Grid, one_scale: bool) -> tuple[str, Cell, Cell] | None:
    """The first difference in words, with the old cell and the new."""
    if [*map(len, now)] != [*map(len, then)]:
        new, old = now[0][0], then[0][0]
        return f"{_shown(new)} in {len(now)} rows, not {_shown(old)} in {len(then)}", old, new
    floor = 1e-12 * max((abs(c) for r in then for c in r if isinstance(c, float)), default=0)
    for new, old in zip(
        *((cell for row in grid for cell in row) for grid in (now, then)), strict=True
    ):
        if not _same(new, old, _RECOMPUTED, floor * one_scale):
            return f"{_shown(new)}, not {_shown(old)}", old, new
    return None


def _shown(cell: Cell) -> str:
    return cell.code if isinstance(cell, CellError) else show(cell, 15)
