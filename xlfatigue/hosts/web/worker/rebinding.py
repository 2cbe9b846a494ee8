"""Binding a workbook's calls to this add-in: by entering them again, or in a copy of its file."""

import base64
from collections import defaultdict

from xlfatigue.cells import CellError
from xlfatigue.hosts.web.spelling import bound_copy, respelled
from xlfatigue.hosts.web.worker import calls, ranges, workbook
from xlfatigue.hosts.web.worker.page import Ask, PageError
from xlfatigue.hosts.web.worker.ranges import Range
from xlfatigue.hosts.web.worker.reports import Item, Report, item, report
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Place
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.package import Package

_COPY = "Or choose the workbook's file under Open a bound copy."


async def rebind() -> Report:
    """Enter every call again, under its bare name. No other formula is written."""
    await Ask("progress", "Reading the workbook…")
    book = await workbook.read_book()
    by_sheet = defaultdict(list)
    for place in workbook.callers(book):
        by_sheet[place.sheet].append(place)
    names = [each for each in await Ask("names") if respelled(str(each["formula"]))]
    if not by_sheet and not names:
        return report("plain", "This workbook calls no xlfatigue function.")
    await Ask("progress", "Entering the calls…")
    faults: list[Item] = []
    entered: list[Range] = []
    with calls.listening() as heard:
        if names:
            await Ask("define", [each | {"formula": _bare(each["formula"])} for each in names])
        for index, sheet in enumerate(await ranges.sheets()):
            if places := by_sheet.get(index):
                try:
                    await _enter_on(sheet, book, places)
                    entered += [workbook.cell_at(book, place) for place in places]
                except PageError as error:
                    cure = f"If the sheet has a password, unprotect it and try again. {_COPY}"
                    faults.append(item(sheet.name, f"Excel said: {error} {cure}"))
        values = await workbook.settled(entered, heard)
    answered = {call.caller for call in heard}
    stuck = [c for c in entered if values[c] == [[CellError("#NAME?")]] and c not in answered]
    for run in ranges.as_runs(stuck):
        faults.append(item(f"{run}: #NAME?", f"Enter the formula again by hand. {_COPY}", run))
    if faults:
        return report("bad", "Some calls could not be bound to the add-in.", faults)
    return report("good", f"Formulas entered again: {len(entered) + len(names):,}.")


def _bare(formula: str) -> str:
    return "=" + respelled(formula, mark="")


async def _enter_on(sheet: ranges.SheetFacts, book: Book, places: list[Place]) -> None:
    """The API cannot write an array formula, but Replace makes Excel read one again."""
    plain, arrays = [], []
    for place in places:
        formula, cells = book.formula(place), Range(sheet.name, book.area(place)).for_page
        if formula.area:
            found = formulas.our_calls(formulas.tree(formula.text))
            heads = {(f"{call.prefix}{call.name}(", f"{call.function}(") for call in found}
            arrays += [cells | {"old": old, "new": new} for old, new in sorted(heads)]
        else:
            plain.append(cells | {"content": _bare(formula.text)})
    options = await Ask("unprotect", sheet.name) if sheet.protected else None
    try:
        for action, changes in ("write", plain), ("replace", arrays):
            for start in range(0, len(changes), ranges.MOST_RANGES):
                await Ask(action, changes[start : start + ranges.MOST_RANGES])
    finally:
        if sheet.protected:
            await Ask("protect", sheet.name, options)


async def open_copy(name: str, encoded: str) -> Report:
    """Open a bound copy of a file that the user chose."""
    copy = bound_copy(Package(base64.b64decode(encoded), name))
    await Ask("open", base64.b64encode(copy).decode())
    return report("plain", f"A copy of {name} is opening as a new workbook. The file is unchanged.")
