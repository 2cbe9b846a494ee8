"""Making an audit workbook."""

import datetime
import hashlib
import io
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from xlfatigue.cells import CellError
from xlfatigue.engine.calc import Calculation
from xlfatigue.engine.evaluation import Progress
from xlfatigue.engine.findings import findings
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.exports.audit import calls
from xlfatigue.exports.audit.cover import cover
from xlfatigue.exports.audit.entries import entries
from xlfatigue.exports.audit.ranges import Ranges
from xlfatigue.exports.audit.record import FORMAT, record_sheet
from xlfatigue.exports.frozen_copy import FrozenCopy
from xlfatigue.spec.version import __version__
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.address import Area, Place
from xlfatigue.xlsx.editor import Editor
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Book, Sheet
from xlfatigue.xlsx.new_sheet import NewSheet, free_name
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.syntax import FormulaError, parse, unparse

MOST_RESULTS = 200_000
_MOST_NOTES = 30


@dataclass
class Audit:
    """An audit workbook, the count of each status, and a line for each fault and each warning."""

    editor: Editor
    counts: Counter[str]
    faults: list[str]
    warnings: list[str]
    notes: list[str]

    def write(self, stream: BinaryIO) -> None:
        """Write the ``.xlsx`` file."""
        self.editor.write(stream)


def make_audit(calculation: Calculation, progress: Progress = lambda _: None) -> Audit:
    """The audit of a recalculated workbook."""
    book, package = calculation.document.book, calculation.document.package
    names = [free_name(n, book.sheet_index) for n in ("Audit", "Calls", "Ranges", "Audit record")]
    errors, _, notes = findings(calculation.outcome)
    listed = _list_calls(calculation, errors, names[1], Ranges(names[2]), progress)
    copy = FrozenCopy(calculation, lambda _: False)
    notes += copy.notes
    notes += [f"{f.where} held ={f.formula}, {f.outcome}" for f in copy.frozen if not f.place]
    facts = {
        "Source": Path(package.name).name,
        "Its SHA-256": hashlib.sha256(package.data).hexdigest(),
        "Library": f"xlfatigue {__version__}",
        "Written": f"{datetime.datetime.now(datetime.UTC):%Y-%m-%d %H:%M:%S} UTC",
        "Audit format": f"version {FORMAT}",
    }
    sheets = [cover(names[0], facts, listed, notes[:_MOST_NOTES]), listed.sheet]
    if len(listed.ranges.sheet.cells.values) > 2:
        sheets.append(listed.ranges.sheet)
    recalculate(Book([sheet.cells for sheet in sheets], full_recalculation=True), progress=progress)
    content = {
        "source": facts["Its SHA-256"],
        "version": __version__,
        "calls": listed.located,
        "own": {sheet.cells.name: _recorded(sheet.cells) for sheet in sheets},
        "sheets": {sheet.name: _recorded(sheet) for sheet in _as_written(copy.editor).sheets},
    }
    _attach(copy, sheets, f"{facts['Source']}, {facts['Its SHA-256'][:12]}")
    record_sheet(names[3], content).add_to(copy.editor, copy.styles, None, hidden=True)
    return _summed_up(copy.editor, book, listed, notes)


def _list_calls(
    calculation: Calculation,
    errors: list[tuple[Place, CellError]],
    name: str,
    ranges: Ranges,
    progress: Progress,
) -> calls.Calls:
    book, found = calculation.document.book, []
    for record in sorted(calculation.outcome.calls, key=lambda record: record.site.place):
        for entry in entries(book, record):
            found.append(entry)
            progress(1)
            if len(found) + len(errors) > MOST_RESULTS:
                cure = "audit a copy with fewer calls, or sum them up in fewer cells"
                raise Refusal(f"an audit lists at most {MOST_RESULTS:,} results; {cure}")
    failed = [entry for entry in found if isinstance(entry.result, CellError)]
    blamed = {(at.sheet, *spot) for at in {e.site.place for e in failed} for spot in book.spots(at)}
    listed = calls.Calls(name, book, ranges)
    for entry in failed:
        listed.add(entry)
    for place, error in errors[:MOST_RESULTS]:
        if place not in blamed:
            listed.add_error(place, error)
    for entry in found:
        if not isinstance(entry.result, CellError):
            listed.add(entry)
            progress(1)
    if listed.places:
        listed.sheet.coloured = [Area(calls.FIRST_ROW, calls.STATUS, listed.row, calls.STATUS)]
    return listed


def _as_written(editor: Editor) -> Book:
    stream = io.BytesIO()
    editor.write(stream)
    return reader.read(Package(stream.getvalue(), "the audit")).book


def _recorded(sheet: Sheet) -> dict[str, Any]:
    """Each constant, and each formula with its area and its value."""
    computed = {
        s for spot, f in sheet.formulas.items() for s in (f.area.spots() if f.area else [spot])
    }
    return {
        "values": [[*spot, value] for spot, value in sheet.values.items() if spot not in computed],
        "formulas": [
            [*spot, formula_text(sheet, spot), str(f.area or ""), sheet.values.get(spot)]
            for spot, f in sheet.formulas.items()
        ],
    }


def formula_text(sheet: Sheet, spot: tuple[int, int]) -> str:
    """A cell's own formula, also where it shares another's."""
    formula = sheet.formulas[spot]
    try:
        return unparse(parse(formula.text), formula.shift) if any(formula.shift) else formula.text
    except FormulaError:
        return formula.text


def _attach(copy: FrozenCopy, sheets: list[NewSheet], footer: str) -> None:
    copy.editor.open_at_first_sheet()
    for index, sheet in enumerate(sheets):
        sheet.footer = footer
        sheet.add_to(copy.editor, copy.styles, index)
    # An edit must reach its check, whatever the source asked for.
    copy.editor.set_calculation(calcMode="auto", fullPrecision="1")


def _summed_up(editor: Editor, book: Book, listed: calls.Calls, notes: list[str]) -> Audit:
    values, counts, faults = listed.sheet.cells.values, Counter[str](), []
    for row, place in enumerate(listed.places, calls.FIRST_ROW):
        counts[status := str(values.get((row, calls.STATUS)))] += 1
        if status == calls.ERROR:
            reason = values.get((row, calls.REMARK), "")
            faults.append(f"{book.address(place)}  {values[row, calls.RESULT]}  {reason}")
        elif status not in (calls.PASS, calls.PARTLY, calls.UNCHECKED):
            faults.append(f"{book.address(place)}  FAIL  the recheck in row {row} differs")
    warnings = [f"{book.address(place)}  warning  {text}" for place, text in listed.warnings]
    return Audit(editor, counts, faults, warnings, notes)
