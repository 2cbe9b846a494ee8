"""From a call's cells to the values of each of its results, broadcast as Excel does."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from xlfatigue.cells import tables
from xlfatigue.cells.ranges import Range, read_range
from xlfatigue.cells.values import (
    MOST_RESULTS,
    Cell,
    CellError,
    Cells,
    failure,
    is_blank,
    to_number,
)
from xlfatigue.spec.errors import NA, NUM, VALUE, FatigueError
from xlfatigue.spec.function import Argument, Function, Table
from xlfatigue.spec.kinds import Text

_NO_PARTNER = CellError(NA, "the ranges differ in size, and one has no cell for this result")


class Binding(NamedTuple):
    """For each result, row by row: one value an argument, or the error that it is."""

    height: int
    width: int
    elements: list[list[Any] | CellError]


def bind(function: Function, arguments: Sequence[Cells], notes: list[str] | None = None) -> Binding:
    """Read a call's arguments. A fault that spoils the whole call gives a single error.

    Warnings about the headings of a table are added to ``notes``.
    """
    try:
        height, width, each = spread(function, arguments, notes)
        return Binding(height, width, [read_cells(function, cells) for cells in each])
    except FatigueError as error:
        return Binding(1, 1, [failure(error)])


def spread(
    function: Function, arguments: Sequence[Cells], notes: list[str] | None = None
) -> tuple[int, int, Iterable[list[Any]]]:
    """The results' height and width, and for each a cell of every argument, or a range's array."""
    height, width, given = arrange(function, arguments, notes)
    return height, width, each_result(given, height * width)


def arrange(
    function: Function, arguments: Sequence[Cells], notes: list[str] | None = None
) -> tuple[int, int, list[Any]]:
    """The results' height and width, and what is given for each argument.

    That is one cell for all results, a ``Range`` with a cell for each of several results, row by
    row, or the array of a whole range.
    """
    count = len(function.arguments)
    if len(arguments) > count:
        message = f"{function.name} takes at most {count} arguments, not {len(arguments)}"
        raise FatigueError(message, VALUE)
    given: list[Any] = [*arguments, *[None] * (count - len(arguments))]
    if function.elementwise and list not in map(type, arguments):
        return 1, 1, given
    for place, cells in enumerate(given):
        if type(cells) is list and len(cells) < 2 and (not cells or len(cells[0]) < 2):
            given[place] = cells[0][0] if cells and cells[0] else None
    at = function.tensor_at
    if at is not None and type(given[at]) is list and all(map(is_blank, given[at + 1 : at + 6])):
        given[at : at + 6] = tables.stress_columns(function.arguments[at].name, given[at], notes)
    if not function.elementwise:
        for place, array in tables.read_ranges(function, given, notes).items():
            given[place] = array
    ranges = {
        place: read_range(function.arguments[place].name, cells) if type(cells) is list else cells
        for place, cells in enumerate(given)
        if type(cells) in (list, Range)
    }
    if not ranges:
        return 1, 1, given
    height, width = _size_of_results(function, ranges)
    for place, cells in ranges.items():
        cells = cells.stretched(height, width, _NO_PARTNER)
        given[place] = cells.cell(0) if height * width == 1 else cells
    return height, width, given


def _size_of_results(function: Function, ranges: dict[int, Range]) -> tuple[int, int]:
    height = max(len(cells) for cells in ranges.values())
    width = max(cells.width for cells in ranges.values())
    name = function.arguments[min(ranges)].name
    if not width:
        raise FatigueError(f"{name} has rows with no cells", VALUE, name)
    if isinstance(function.result, Table) and (not function.elementwise or min(height, width) > 1):
        allowed = "one value or one column" if function.elementwise else "one value"
        raise FatigueError(f"{name} must be {allowed}, since the result is a table", VALUE, name)
    if height * width > MOST_RESULTS:
        size = f"{height:,} by {width:,} results"
        raise FatigueError(f"the ranges give {size}; the limit is {MOST_RESULTS:,} in all", NUM)
    return height, width


def each_result(given: list[Any], count: int) -> Iterator[list[Any]]:
    """From what ``arrange`` gives, the cells of one result after another."""
    if count == 1:
        return iter([given])
    columns = [cells.listed() if type(cells) is Range else [cells] * count for cells in given]
    return map(list, zip(*columns, strict=True))


def read_cells(function: Function, cells: list[Any]) -> list[Any] | CellError:
    """The value of each argument for one result, or the error that the result is."""
    values = list(cells)
    refused = None
    for place, argument in enumerate(function.arguments):
        cell = cells[place]
        if (type(cell) is float and not argument.is_text) or argument.whole_range:
            continue
        value = values[place] = read_cell(argument, cell)
        if type(value) is CellError:
            if type(cell) is CellError:
                return value
            refused = refused or value  # An error further on still passes through.
    return refused or values


def read_cell(argument: Argument, cell: Cell) -> Any:
    """The value of one cell for an argument, or the error that it makes of the result."""
    name, kind = argument.name, argument.kind
    if is_blank(cell):
        if argument.required:
            return CellError(VALUE, f"{name} is blank; it must be {kind.allowed}")
        return argument.default
    if type(cell) is CellError:
        return CellError(cell.code, cell.reason or f"{name} is the error {cell.code}")
    try:
        return kind.check(name, cell) if isinstance(kind, Text) else to_number(name, cell)
    except FatigueError as error:
        return failure(error)
