"""Telling a blank cell from a 0.

Excel sends a blank to an add-in as null on some platforms and as 0 on others. So wherever an
argument holds a 0, the type of the cell that it came from is read from the sheet. Where that cell
cannot be found, and the 0 could be a blank, the call is an error.
"""

import contextlib
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from xlfatigue.cells import CellError, Grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts.web.worker import ranges
from xlfatigue.hosts.web.worker.invocations import Invocation
from xlfatigue.hosts.web.worker.origins import Names, Origins, Untraceable
from xlfatigue.hosts.web.worker.page import Ask, PageError
from xlfatigue.hosts.web.worker.ranges import Range
from xlfatigue.spec.errors import VALUE
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Area, Spot, column_letters, quoted
from xlfatigue.xlsx.syntax import Call, Name

_NUMBERS = ("Double", "Integer", "RichValue")
_CURE = "Give the cells by their address, or add +0 if a blank is meant as 0"


@dataclass
class _Zeros:
    """An argument that holds a 0. It is the ``cells``, or else it may draw on the ``sources``."""

    call: Invocation
    position: int
    grid: Grid
    cells: Range | None = None
    sources: list[Range] = field(default_factory=list)

    def lie_in(self, cells: Range | None) -> bool:
        """Take these as the argument's own cells, if they have its shape."""
        if cells and (cells.area.height, cells.area.width) == (len(self.grid), len(self.grid[0])):
            self.cells = cells
        return self.cells is not None

    def refuse(self, cure: str = _CURE) -> None:
        arguments = self.call.function.arguments
        name = "an argument" if self.call.function.variadic else arguments[self.position].name
        reason = f"{name} holds a 0 that may be a blank cell, and Excel does not say which. {cure}"
        self.call.result = self.call.result or CellError(VALUE, reason)


async def restore(calls: Iterable[Invocation]) -> None:
    """Make each 0 that is a blank cell None again, or else give its call an error as result."""
    doubtful = [
        _Zeros(call, position, grid)
        for call in calls
        for position, grid in enumerate(call.arguments)
        if grid is not None and _has_doubtful_zero(grid)
    ]
    try:
        await _trace([z for z in doubtful if not z.lie_in(z.call.addresses[z.position])])
        wanted = {each for z in doubtful for each in ([z.cells] if z.cells else z.sources)}
        filled = await _filled(wanted)
    except PageError as error:
        for zeros in doubtful:
            zeros.refuse(f"The sheet could not be read: {error}")
        return
    for zeros in doubtful:
        if zeros.cells:
            _blank_out(zeros, zeros.cells, filled[zeros.cells])
        elif any(len(filled[source]) < source.size for source in zeros.sources):
            zeros.refuse()


def _has_doubtful_zero(grid: Grid) -> bool:
    """A null in it shows that Excel has kept this argument's blanks apart."""
    rows = (row for row in grid if 0.0 in row)
    zero = any(type(cell) is float and not cell for row in rows for cell in row)
    return zero and not any(None in row for row in grid)


async def _trace(unplaced: list[_Zeros]) -> None:
    """Find from the calling formulas where these arguments come from."""
    callers = {zeros.call.caller for zeros in unplaced if zeros.call.caller}
    texts = {at: str(rows[0][0]) for at, rows in (await ranges.read(callers, "formulas")).items()}
    names = await _defined_names() if any(map(_may_use_names, set(texts.values()))) else {}
    for zeros in unplaced:
        caller = zeros.call.caller
        with contextlib.suppress(Untraceable):
            if caller and _place(zeros, Origins(texts[caller], caller.sheet, names)):
                continue
        zeros.refuse()


def _may_use_names(formula: str) -> bool:
    nodes = formulas.nodes(formulas.tree(formula.removeprefix("=")))
    return any(
        isinstance(n, Name) or (isinstance(n, Call) and n.function not in FUNCTIONS) for n in nodes
    )


async def _defined_names() -> Names:
    """The workbook's names. A table counts as a name for all its cells."""
    found = {
        ((each["sheet"] or "").casefold(), each["name"].casefold()): each["formula"]
        for each in await Ask("names")
    }
    for table in await Ask("tables"):
        if cells := Range.parse(table["address"]):
            corners = (f"${column_letters(c)}${r}" for r, c in (cells.area[:2], cells.area[2:]))
            found["", table["name"].casefold()] = f"{quoted(cells.sheet)}!{':'.join(corners)}"
    return found


def _place(zeros: _Zeros, origins: Origins) -> bool:
    """Gives whether the formula has the call at all."""
    given = origins.arguments(zeros.call.function.name, zeros.position)
    if given == {()}:
        zeros.call.arguments[zeros.position] = None
    elif len(given) != 1 or not zeros.lie_in(origins.reference(*given)):
        zeros.sources = [source for each in given for source in origins.sources(each)]
    return bool(given)


async def _filled(wanted: Collection[Range]) -> dict[Range, dict[Spot, str]]:
    """The type of each cell that is not blank. Of a large range, only the used part is read."""
    used: dict[str, Area] = {}
    if any(each.size > ranges.MOST_CELLS for each in wanted):
        used = {sheet.name.casefold(): sheet.used.area for sheet in await ranges.sheets()}
    parts = {}
    for each in wanted:
        top, left, bottom, right = each.area
        last = used.get(each.sheet.casefold(), each.area)
        bottom, right = max(top, min(bottom, last.bottom)), max(left, min(right, last.right))
        parts[each] = Range(each.sheet, Area(top, left, bottom, right))
    types = await ranges.read(parts.values(), "valueTypes")
    return {
        each: {
            (row, column): kind
            for row, kinds in enumerate(types[part], part.area.top)
            for column, kind in enumerate(kinds, part.area.left)
            if kind != "Empty"
        }
        for each, part in parts.items()
    }


def _blank_out(zeros: _Zeros, cells: Range, filled: dict[Spot, str]) -> None:
    for row, values in enumerate(zeros.grid, cells.area.top):
        for offset, value in enumerate(values):
            if type(value) is float and not value:
                kind = filled.get((row, cells.area.left + offset))
                if kind is None:
                    values[offset] = None
                elif kind not in _NUMBERS:
                    return zeros.refuse("Its cell has changed since; enter the formula again")
