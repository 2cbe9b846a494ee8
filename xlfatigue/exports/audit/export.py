"""Making an audit workbook."""

import datetime
import functools
import hashlib
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import BinaryIO

from xlfatigue.cells import CellError
from xlfatigue.cells.warnings import CallWarning
from xlfatigue.engine import collector
from xlfatigue.engine.calc import Calculation
from xlfatigue.engine.evaluation import CallRecord, Progress
from xlfatigue.engine.findings import findings
from xlfatigue.engine.recalculation import Outcome
from xlfatigue.engine.typed_over import typed_over
from xlfatigue.engine.warnings import call_warnings, cell_warnings, warning_lines
from xlfatigue.exports.audit import calls, design, like_rows
from xlfatigue.exports.audit.calculation import HandCalculation
from xlfatigue.exports.audit.contents import contents
from xlfatigue.exports.audit.contents import formula_text as formula_text
from xlfatigue.exports.audit.cover import Cover, cover
from xlfatigue.exports.audit.entries import Entry, entries
from xlfatigue.exports.audit.ranges import Ranges
from xlfatigue.exports.audit.record import FORMAT, record_sheet
from xlfatigue.exports.audit.stages import in_stages
from xlfatigue.exports.audit.standing import NONE, doubts_of, standing
from xlfatigue.exports.frozen_copy import FrozenCopy
from xlfatigue.spec.version import __version__
from xlfatigue.xlsx.address import Area, Place, a1
from xlfatigue.xlsx.editor import Editor
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Book, Sheet
from xlfatigue.xlsx.new_sheet import NewSheet, free_name

MOST_RESULTS = 200_000
_MOST_NOTES = 30
_SHEETS = ("Audit", "Calculation", "Calls", "Ranges", "Audit record")
_DIGEST = "Its SHA-256"


@dataclass
class Audit:
    """An audit workbook, the count of each status, and a line for each fault and each warning.

    ``typed_over`` has a line for each formula that was, and ``verdict`` is the design's, if any.
    """

    editor: Editor
    counts: Counter[str]
    faults: list[str]
    warnings: list[str]
    notes: list[str]
    typed_over: list[str] = field(default_factory=list)
    verdict: str = ""

    def write(self, stream: BinaryIO) -> None:
        """Write the ``.xlsx`` file."""
        self.editor.write(stream)


@collector.paused()
def make_audit(calculation: Calculation, progress: Progress = lambda _: None) -> Audit:
    """The audit of a recalculated workbook."""
    book, package = calculation.document.book, calculation.document.package
    names = {name: free_name(name, book.sheet_index) for name in _SHEETS}
    outcome = calculation.outcome
    errors, _, notes = findings(outcome)
    warned = [
        (outcome.calls[at], each) for at, each in sorted(call_warnings(outcome.calls).items())
    ]
    found, typed = _entries(book, warned, len(errors), progress), typed_over(book)
    listed = calls.Calls(names["Calls"], book, Ranges(names["Ranges"]))
    _list_calls(listed, found, errors, progress)
    appendix = [listed.sheet]
    if len(listed.ranges.sheet.cells.values) > 2:
        appendix.append(listed.ranges.sheet)
    left = like_rows.evaluate(listed.sheet.cells, progress)
    in_stages(Book([left, *(sheet.cells for sheet in appendix[1:])]), progress)
    copy = FrozenCopy(calculation, lambda _: False)
    notes += copy.notes
    notes += [f"{f.where} held ={f.formula}, {f.outcome}" for f in copy.outside_cells]
    audit = _summed_up(copy.editor, book, listed, notes)
    audit.typed_over = [each.line(book) for each in typed]
    facts = {
        "Source": Path(package.name).name,
        _DIGEST: hashlib.sha256(package.data).hexdigest(),
        "Library": f"xlfatigue {__version__}, audit format {FORMAT}",
        "Written": f"{datetime.datetime.now(datetime.UTC):%Y-%m-%d %H:%M:%S} UTC",
    }
    doubted = replace(outcome, calls=[call for call, warnings in warned if warnings])
    judge = functools.partial(_judge, audit, outcome, warning_lines(book, cell_warnings(doubted)))
    front = cover(names["Audit"], facts, listed, notes[:_MOST_NOTES], judge)
    by_hand = HandCalculation(
        names["Calculation"], calculation, found, listed, {each.place for each in typed}
    )
    printed = [front, by_hand.sheet]
    checks = Sheet(left.name, left.values)
    in_stages(Book([*(sheet.cells for sheet in printed), checks]), progress)
    _attach(copy, printed + appendix, f"{facts['Source']}, {facts[_DIGEST][:12]}")
    content = {
        "source": facts[_DIGEST],
        "source_cell": next(a1(*s) for s, v in front.cells.values.items() if v == facts[_DIGEST]),
        "version": __version__,
        "calls": listed.located,
        **contents(copy.editor, copy.styles, printed + appendix),
    }
    record_sheet(names["Audit record"], content).add_to(copy.editor, copy.styles, None, hidden=True)
    return audit


def _judge(audit: Audit, outcome: Outcome, warnings: list[str], page: Cover) -> None:
    """Start the cover with the design's verdict and all that bears on it, and tell ``audit``."""
    book = outcome.book
    errors = audit.counts[calls.ERROR]
    differing = len(audit.faults) - errors
    doubts = doubts_of(outcome, len(audit.typed_over), errors, differing)
    judged = standing(book, doubts, len(warnings))
    remarks = design.text_named(book, "verdict_notes")
    if judged.word != NONE:
        audit.verdict = judged.sentence(book)
    page.verdict(book, judged)
    page.remarks("Notes on the verdict", [remarks] * bool(remarks))
    page.remarks("Warnings", [line.replace("  warning  ", "  ", 1) for line in warnings], True)
    page.remarks("Formulas typed over", audit.typed_over, bool(design.cells_named(book, "verdict")))
    page.remarks("Errors and differences", audit.faults)
    if [cell.overall for cell in judged.cells] != [True]:
        cells = sorted(judged.cells, key=lambda cell: cell.word == design.PASS)
        lines = [f"{book.address(c.place)}  {c.word}  {book.label(c.place)}" for c in cells]
        page.remarks("Verdicts on the sheets", lines)


def _entries(
    book: Book, warned: list[tuple[CallRecord, list[CallWarning]]], errors: int, progress: Progress
) -> list[Entry]:
    found = []
    for record, warnings in sorted(warned, key=lambda each: each[0].site.place):
        for entry in entries(book, record, warnings):
            found.append(entry)
            progress(1)
            if len(found) + errors > MOST_RESULTS:
                cure = "audit a copy with fewer calls, or sum them up in fewer cells"
                raise Refusal(f"an audit lists at most {MOST_RESULTS:,} results; {cure}")
    return found


def _list_calls(
    listed: calls.Calls,
    found: list[Entry],
    errors: list[tuple[Place, CellError]],
    progress: Progress,
) -> None:
    book = listed.book
    failed = [entry for entry in found if entry.error]
    blamed = {(at.sheet, *spot) for at in {e.site.place for e in failed} for spot in book.spots(at)}
    for entry in failed:
        listed.add(entry)
    for place, error in errors[:MOST_RESULTS]:
        if place not in blamed:
            listed.add_error(place, error)
    for entry in found:
        if not entry.error:
            listed.add(entry)
            progress(1)
    if listed.places:
        listed.sheet.coloured = [Area(calls.FIRST_ROW, calls.STATUS, listed.row, calls.STATUS)]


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
        elif status not in (calls.AGREES, calls.PARTLY, calls.UNCHECKED):
            where = f"row {row} of {listed.sheet.cells.name}"
            faults.append(f"{book.address(place)}  DIFFERS  the recheck in {where} differs")
    warnings = [f"{book.address(place)}  warning  {text}" for place, text in listed.warnings]
    return Audit(editor, counts, faults, warnings, notes)
