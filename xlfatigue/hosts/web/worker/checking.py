"""The check of a workbook: Excel calculates everything again, while each call is watched."""

from collections import defaultdict
from collections.abc import Iterator

from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.cells.warnings import warnings_by_function
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.typed_over import typed_over
from xlfatigue.hosts.web.worker import calls, workbook
from xlfatigue.hosts.web.worker.invocations import Invocation
from xlfatigue.hosts.web.worker.page import Ask
from xlfatigue.hosts.web.worker.ranges import Range, as_runs
from xlfatigue.hosts.web.worker.reports import Item, Report, item, report
from xlfatigue.spec.errors import NA
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Spot
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.syntax import Call, Expression

#: Functions of which only the first argument is sure to be evaluated.
_BRANCHING = {"CHOOSE", "IF", "IFERROR", "IFNA", "IFS", "LAMBDA", "LET", "SWITCH", "XLOOKUP"}
_MOST_RANGES = 8
UNBOUND = "Excel did not pass this call to the add-in. Click Rebind calls."
_PORTABLE = "This call is a LAMBDA of a portable copy, which gives no warnings. Check its source."

#: The cells of each kind of finding, each with its own text.
_Findings = dict[tuple[str, str], dict[Range, str]]


async def check() -> Report:
    """Every error, warning and lost formula, with its cell."""
    await Ask("progress", "Reading the workbook…")
    book = await workbook.read_book()
    await Ask("progress", "Calculating the workbook…")
    with calls.listening() as heard:
        await Ask("calculate", None)
        await workbook.settled((workbook.cell_at(book, p) for p in workbook.callers(book)), heard)
    book = await workbook.read_book()
    by_cell = defaultdict(list)
    for call in heard:
        by_cell[call.caller].append(call)
    errors, unchecked, warnings = _errors(book, by_cell), _unheard(book, by_cell), _warnings(heard)
    lost = [
        item(
            f"{book.address(each.place)}: typed over",
            each.reason,
            workbook.cell_at(book, each.place),
        )
        for each in typed_over(book)
    ]
    summary = (
        f"xlfatigue calls: {len(heard):,}. Errors: {_count(errors):,}. "
        f"Warnings: {_count(warnings):,}."
        + f" Cells that could not be checked: {_count(unchecked):,}." * bool(unchecked)
        + f" Formulas typed over: {len(lost):,}." * bool(lost)
    )
    items = [*lost, *_listed(unchecked), *_listed(errors), *_listed(warnings)]
    return report("bad" if items else "good" if heard else "plain", summary, items)


def _count(findings: _Findings) -> int:
    return sum(map(len, findings.values()))


def _errors(book: Book, by_cell: dict[Range | None, list[Invocation]]) -> _Findings:
    """As in ``calc``, an #N/A that no call of ours returned is a gap in a chart and no fault."""
    found: _Findings = defaultdict(dict)
    ours = {workbook.cell_at(book, place) for place in workbook.callers(book)}
    for sheet in book.sheets:
        reasons: dict[tuple[Spot, str], str] = {}
        for cell in (cell for cell in by_cell if cell and cell.sheet == sheet.name):
            for call in by_cell[cell]:
                for down, across, error in _errors_in(call):
                    for spot in (cell.area.top + down, cell.area.left + across), cell.area[:2]:
                        reason = f"{call.function.name}: {error.reason}"
                        reasons.setdefault((spot, error.code), reason)
        for spot, value in sorted(sheet.values.items(), key=lambda pair: pair[0]):
            if not isinstance(value, CellError):
                continue
            cell, text = Range.cell(sheet.name, spot), reasons.get((spot, value.code))
            if not text and value.code == "#NAME?" and cell in ours and cell not in by_cell:
                text = UNBOUND
            if text or value.code != NA:
                text = text or "No xlfatigue call in this cell gave the error."
                found[value.code, text][cell] = text
    return found


def _errors_in(call: Invocation) -> Iterator[tuple[int, int, CellError]]:
    for down, row in enumerate(as_grid(call.result)):
        yield from ((down, across, c) for across, c in enumerate(row) if isinstance(c, CellError))


def _unheard(book: Book, by_cell: dict[Range | None, list[Invocation]]) -> _Findings:
    """The cells that show a value although a call that they must make never came."""
    found: _Findings = defaultdict(dict)
    for place in workbook.callers(book):
        cell, tree = workbook.cell_at(book, place), formulas.tree(book.formula(place).text)
        came = {call.function.name for call in by_cell.get(cell, ())}
        # A branch that is not taken makes no call, but one to another add-in never would.
        due = {*_sure_calls(tree), *(c.function for c in formulas.our_calls(tree) if c.of_addin)}
        if due - came and not isinstance(book.value(place), CellError):
            is_lambda = all((None, name.casefold()) in book.names for name in due - came)
            text = _PORTABLE if is_lambda else UNBOUND
            found["not checked", text][cell] = text
    return found


def _sure_calls(expression: Expression) -> Iterator[str]:
    for node in expression:
        if isinstance(node, Call):
            if node.function in FUNCTIONS:
                yield node.function
            for argument in node.arguments[: 1 if node.function in _BRANCHING else None]:
                yield from _sure_calls(argument)


def _warnings(heard: list[Invocation]) -> _Findings:
    made = [call for call in heard if call.evaluated and call.caller]
    each = warnings_by_function((c.function, c.arguments, c.result, None) for c in made)
    found: _Findings = defaultdict(dict)
    for number, warnings in each.items():
        caller, name = made[number].caller, made[number].function.name
        assert caller
        for element, kind, text in warnings:
            which = f" (result {element + 1:,} of the call)" if element else ""
            found["warning", f"{name}: {kind}"].setdefault(caller, f"{name}: {text}{which}")
    return found


def _listed(findings: _Findings) -> Iterator[Item]:
    """An item for each kind: its cells, and then its text for the first of them."""
    for (label, _), texts in findings.items():
        runs, first = as_runs(texts), min(texts)
        cells = ", ".join(map(str, runs[:_MOST_RANGES]))
        cells += f", … ({len(texts):,} cells in all)" * (len(runs) > _MOST_RANGES)
        whose = f" (the numbers are those of {first})" * (len(set(texts.values())) > 1)
        yield item(f"{cells}: {label}", texts[first] + whose, first)
