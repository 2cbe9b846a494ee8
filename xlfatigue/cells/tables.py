"""Ranges that are one argument: histories, paired columns and tables of stress states."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from xlfatigue.cells.load_cases import read_channels, read_nodes
from xlfatigue.cells.ranges import ERROR, NUMBER, TEXT, Range, read_range
from xlfatigue.cells.rows import Rows as Rows
from xlfatigue.cells.rows import (
    header_and_rows,
    is_header,
    marked_rows,
    numbers_in,
    refuse_gaps,
    refused,
)
from xlfatigue.cells.values import Cell, CellError, Cells, Grid, as_grid, is_blank, passed_on
from xlfatigue.spec import components
from xlfatigue.spec.errors import VALUE, FatigueError
from xlfatigue.spec.function import Argument, Function
from xlfatigue.spec.headed_columns import check_dropped, elastic_part_only
from xlfatigue.spec.kinds import Array, Channels, History, NodeStresses, Series

_GAPS = [CellError(VALUE, f"{name} is blank; it must be a number") for name in components.STRESSES]


def read_ranges(
    function: Function, given: Sequence[Cells], notes: list[str] | None = None
) -> dict[int, Any]:
    """The arrays for a function's histories and series, by the argument's place.

    Warnings about their headings are added to ``notes``.
    """
    notes = [] if notes is None else notes
    arguments = function.arguments
    ranges = {
        place: read_range(argument.name, as_grid(given[place]))
        for place, argument in enumerate(arguments)
        if argument.whole_range
    }
    for place, cells in ranges.items():
        if not isinstance(arguments[place].kind, NodeStresses):
            _pass_errors_on(arguments[place].name, cells)
    arrays: dict[int, Any] = {}
    columns: dict[int, Range] = {}
    for place, cells in ranges.items():
        argument = arguments[place]
        if cells.is_empty():
            if argument.required:
                raise refused(argument.name, "is blank; it must hold numbers")
            arrays[place] = argument.default
        elif isinstance(argument.kind, History):
            arrays[place] = _history(argument.name, argument.kind, cells, notes)
        elif isinstance(argument.kind, Channels):
            arrays[place] = read_channels(argument.name, argument.kind, cells)
        elif isinstance(argument.kind, NodeStresses):
            arrays[place] = read_nodes(argument.name, cells)
        elif argument.paired:
            columns[place] = _column(argument.name, cells)
        else:
            (arrays[place],) = _paired([argument], [_column(argument.name, cells)])
    if columns:
        paired = _paired([arguments[place] for place in columns], list(columns.values()))
        arrays.update(zip(columns, paired, strict=True))
    read = [(arguments[i], array) for i, array in arrays.items() if array is not None]
    components.check_paired({a.name: len(array) for a, array in read if a.paired})
    return arrays


def stress_columns(name: str, grid: Grid, notes: list[str] | None = None) -> list[Range | Cell]:
    """The six components of a table with one stress state a row, as a column or a cell for each.

    A gap becomes an error in its own row, since a missing stress is not a zero one.
    """
    if len(grid) == 1 and len(grid[0]) == 6:
        return [gap if is_blank(cell) else cell for gap, cell in zip(_GAPS, grid[0], strict=True)]
    cells = read_range(name, grid)
    headed = len(grid) > 1 and is_header(grid[0])
    if headed and cells.width == 1:
        try:
            _header(name, grid[0], cells[1:], strain=False)
        except FatigueError:
            headed = False  # In a single column, stray text spoils only its own result.
    if headed:
        cells = cells[1:]
        places = _header(name, grid[0], cells, strain=False)
        found = _dropped(name, grid[0], places, cells, history=False)
        if notes is not None:
            notes += found
    else:
        places = components.columns_by_width(name, cells.width, (1, 6))
    six: list[Range | Cell] = [0.0] * 6
    for at, place in enumerate(places):
        if place is not None:
            column = six[place] = cells[:, at : at + 1]
            column.put_error(~column.filled(), _GAPS[place])
    return six


def stress_states(name: str, grid: Grid, notes: list[str] | None = None) -> list[Cells]:
    """The same with each column as a grid."""
    six = stress_columns(name, grid, notes)
    if len(grid) == 1 and len(grid[0]) == 6:
        return [as_grid(cell) for cell in six if not isinstance(cell, Range)]
    return [[[cell] for cell in c[:, 0].listed()] if isinstance(c, Range) else c for c in six]


def _pass_errors_on(name: str, cells: Range) -> None:
    errors = cells.sorts == ERROR
    if np.count_nonzero(errors):
        row, column = divmod(int(errors.argmax()), cells.width)
        error = cells.cell(row, column)
        assert isinstance(error, CellError)
        raise passed_on(name, error, f" in row {row + 1}")


def _header(name: str, header: Sequence[Cell], body: Range, strain: bool) -> list[int | None]:
    """Each column's component; None for one that is left out or wholly empty."""
    used = [
        column
        for column, heading in enumerate(header)
        if not is_blank(heading) or not body[:, column].is_empty()
    ]
    found = components.columns_by_header(name, [header[column] for column in used], strain)
    places = dict(zip(used, found, strict=True))
    return [places.get(column) for column in range(len(header))]


def _dropped(
    name: str, header: Sequence[Cell], places: list[int | None], body: Range, history: bool
) -> list[str]:
    """The warnings for the columns that are left out."""
    found = []
    for at, (heading, place) in enumerate(zip(header, places, strict=True)):
        if place is None and not is_blank(heading):
            column = body[:, at]
            values = column.numbers[column.sorts == NUMBER].tolist()
            values += column[column.sorts == TEXT].listed()
            found += check_dropped(name, heading, values, history)
    return found


def _history(name: str, kind: History, cells: Range, notes: list[str]) -> Array:
    header, rows = header_and_rows(cells)
    if header:
        places = _header(name, header, rows.cells, kind.strain)
        notes += _dropped(name, header, places, rows.cells, history=True)
        width = sum(not is_blank(heading) for heading in header)
    else:
        width = cells.width
        places = components.columns_by_width(name, width, (1, 2, 6))
    if not len(rows.cells):
        raise refused(name, "has no rows of numbers")
    if width == 1:
        refuse_gaps(name, rows)
    used = {place: column for column, place in enumerate(places) if place is not None}
    table = np.column_stack([numbers_in(name, kind, rows.column(at)) for at in used.values()])
    if header:
        notes += elastic_part_only(name, header, table)
    else:
        components.refuse_time_column(name, table)
    return components.six_columns(table, list(used))


def _column(name: str, cells: Range) -> Range:
    if len(cells) == 1:
        return cells[0]
    if cells.width > 1:
        raise refused(name, f"has {cells.width} columns; it must be one column or one row")
    return cells[:, 0]


def _paired(arguments: list[Argument], columns: list[Range]) -> list[Array]:
    longest = max(map(len, columns))
    columns = [column.padded(longest) for column in columns]
    filled = reduce(np.logical_or, [column.filled() for column in columns])
    each = [marked_rows(column, filled) for column in columns]
    if len(each) == 1:
        refuse_gaps(arguments[0].name, each[0])
    return [
        numbers_in(argument.name, argument.kind, column)
        for argument, column in zip(arguments, each, strict=True)
        if isinstance(argument.kind, Series)
    ]
