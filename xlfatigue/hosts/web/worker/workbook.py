"""Reading the open workbook through Excel's API, and waiting for it to calculate.

Excel on the web does not hand an add-in the workbook's file.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from xlfatigue.cells import Cell, CellError, Grid
from xlfatigue.hosts.web.worker import ranges
from xlfatigue.hosts.web.worker.invocations import Invocation
from xlfatigue.hosts.web.worker.page import Ask
from xlfatigue.hosts.web.worker.ranges import Range
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Area, Place, Spot
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Book, Formula, Sheet

#: The errors that a finished cell can show, in English.
FINAL_ERRORS = {
    *("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#SPILL!", "#CALC!"),
}
_BUSY = {"#BUSY!", "#GETTING_DATA"}
_LARGEST_SHEET = 5_000_000
_POLL_MILLISECONDS = 250
#: How many polls in a row must find no new call: as a rule; when a cell shows an error that may
#: mean "busy" in another language; and before a cell that stays busy is given up.
_QUIET, _QUIET_IF_UNSURE, _QUIET_IF_BUSY = 3, 24, 240


async def read_values(wanted: Collection[Range]) -> dict[Range, Grid]:
    """The values of each range."""
    values, types = await ranges.read(wanted, "values"), await ranges.read(wanted, "valueTypes")
    return {
        each: [[*map(_cell, *pair)] for pair in zip(values[each], types[each], strict=True)]
        for each in wanted
    }


def _cell(value: Any, kind: str) -> Cell:
    return CellError(str(value)) if kind == "Error" else None if kind == "Empty" else value


async def read_sheet(cells: Range) -> Sheet:
    """The values and formulas in a range. An array formula gets the area that it fills."""
    if cells.size > _LARGEST_SHEET:
        cure = "delete its unused rows and columns, or run xlfatigue calc on the file"
        raise Refusal(f"{cells} has over {_LARGEST_SHEET:,} cells, too many to read; {cure}")
    sheet, texts = Sheet(cells.sheet), {}
    shown = (await read_values([cells]))[cells]
    typed = (await ranges.read([cells], "formulas"))[cells]
    for spot, value, text in zip(cells.area.spots(), _flat(shown), _flat(typed), strict=True):
        if value is not None:
            sheet.values[spot] = value
        if isinstance(text, str) and text.startswith("=") and text != value:
            texts[spot] = text[1:]
    # Each cell of an array formula gives that formula as its own.
    blocks = [Range(sheet.name, area) for area in _blocks(texts)]
    arrays = await Ask("read", [each.for_page for each in blocks], "savedAsArray") if blocks else []
    sheet.formulas = {spot: Formula(text) for spot, text in texts.items()}
    for (_, area), is_array in zip(blocks, arrays, strict=True):
        if is_array:
            first, *others = area.spots()
            sheet.formulas[first].area = area
            for spot in others:
                del sheet.formulas[spot]
    return sheet


def _flat(grid: list[list[Any]]) -> Iterator[Any]:
    return (cell for row in grid for cell in row)


def _blocks(texts: dict[Spot, str]) -> Iterator[Area]:
    """The rectangles of two or more cells that have the same formula, letter for letter."""
    left = dict(texts)
    for (top, first), text in texts.items():
        if (top, first) not in left:
            continue
        bottom, last = top, first
        while left.get((top, last + 1)) == text:
            last += 1
        while all(left.get((bottom + 1, column)) == text for column in range(first, last + 1)):
            bottom += 1
        area = Area(top, first, bottom, last)
        for spot in area.spots():
            del left[spot]
        if not area.single:
            yield area


async def read_book() -> Book:
    """Every worksheet, and the defined names."""
    book = Book([await read_sheet(sheet.used) for sheet in await ranges.sheets()])
    for each in await Ask("names"):
        scope = book.sheet_index[each["sheet"].casefold()] if each["sheet"] else None
        book.names[scope, each["name"].casefold()] = str(each["formula"]).removeprefix("=")
    return book


def callers(book: Book) -> list[Place]:
    """The formulas that call an xlfatigue function, in reading order."""
    return sorted(
        Place(index, *spot)
        for index, sheet in enumerate(book.sheets)
        for spot, formula in sheet.formulas.items()
        if formulas.our_calls(formulas.tree(formula.text))
    )


def cell_at(book: Book, place: Place) -> Range:
    """A place as the page names it."""
    return Range.cell(book.sheets[place.sheet].name, place[1:])


async def settled(watched: Iterable[Range], heard: list[Invocation]) -> dict[Range, Grid]:
    """Wait until no more calls come and no watched cell is busy. Gives those cells' values."""
    watched, count, quiet = list(watched), 0, 0
    while True:
        await Ask("wait", _POLL_MILLISECONDS)
        idle = len(heard) == count and all(call.result is not None for call in heard)
        count, quiet = len(heard), quiet + 1 if idle else 0
        if quiet < _QUIET:
            continue
        values = await read_values(watched)
        cells = (cell for grid in values.values() for cell in _flat(grid))
        codes = {cell.code for cell in cells if isinstance(cell, CellError)}
        if codes & _BUSY:
            if quiet > _QUIET_IF_BUSY:
                raise Refusal("Excel is still calculating; wait for it, and then try again")
        elif len(heard) == count and (codes <= FINAL_ERRORS or quiet >= _QUIET_IF_UNSURE):
            return values
