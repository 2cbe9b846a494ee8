"""Ranges that are one argument: histories, paired columns and tables of stress states."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np

from xlfatigue.cells.values import (
    Cell,
    CellError,
    Cells,
    Grid,
    as_grid,
    is_blank,
    passed_on,
    readings,
    to_number,
)
from xlfatigue.spec import components
from xlfatigue.spec.errors import VALUE, ElementError, FatigueError
from xlfatigue.spec.function import Argument, Function
from xlfatigue.spec.headed_columns import check_dropped, elastic_part_only
from xlfatigue.spec.kinds import Array, Bounded, History, Series

Rows = list[tuple[int, Sequence[Cell]]]


def read_ranges(
    function: Function, given: Sequence[Cells], notes: list[str] | None = None
) -> dict[int, Any]:
    """The arrays for a function's histories and series, by the argument's place.

    Warnings about their headings are added to ``notes``.
    """
    notes = [] if notes is None else notes
    grids = {i: as_grid(given[i]) for i, a in enumerate(function.arguments) if a.whole_range}
    for place, grid in grids.items():
        _pass_errors_on(function.arguments[place].name, grid)
    arrays: dict[int, Any] = {}
    columns: dict[int, list[Cell]] = {}
    for place, grid in grids.items():
        argument = function.arguments[place]
        if all(is_blank(cell) for row in grid for cell in row):
            if argument.required:
                raise _bad(argument.name, "is blank; it must hold numbers")
            arrays[place] = argument.default
        elif isinstance(argument.kind, History):
            arrays[place] = _history(argument.name, argument.kind, grid, notes)
        elif argument.paired:
            columns[place] = _column(argument.name, grid)
        else:
            (arrays[place],) = _paired([argument], [_column(argument.name, grid)])
    if columns:
        paired = _paired([function.arguments[place] for place in columns], list(columns.values()))
        arrays.update(zip(columns, paired, strict=True))
    read = [(function.arguments[i], array) for i, array in arrays.items() if array is not None]
    components.check_paired({a.name: len(array) for a, array in read if a.paired})
    return arrays


def stress_states(name: str, grid: Grid, notes: list[str] | None = None) -> list[Cells]:
    """The six components of a table with one stress state a row, as a column or 0 for each.

    A gap becomes an error in its own row, since a missing stress is not a zero one.
    """
    start = 1 if len(grid) > 1 and _is_header(grid[0]) else 0
    if start and len(grid[0]) == 1:
        try:
            _header(name, grid[0], grid[1:], strain=False)
        except FatigueError:
            start = 0  # In a single column, stray text spoils only its own result.
    if start:
        places = _header(name, grid[0], grid[1:], strain=False)
        found = _dropped(name, grid[0], places, grid[1:], history=False)
        if notes is not None:
            notes += found
    else:
        places = components.columns_by_width(name, len(grid[0]), (1, 6))
    six: list[Cells] = [0.0] * 6
    for column, place in enumerate(places):
        if place is not None:
            gap = CellError(VALUE, f"{components.STRESSES[place]} is blank; it must be a number")
            six[place] = [[gap if is_blank(row[column]) else row[column]] for row in grid[start:]]
    return six


def _bad(name: str, problem: str) -> FatigueError:
    return FatigueError(f"{name} {problem}", VALUE, name)


def _pass_errors_on(name: str, grid: Grid) -> None:
    for number, row in enumerate(grid, 1):
        for cell in row:
            if type(cell) is CellError:
                raise passed_on(name, cell, f" in row {number}")


def _is_header(row: Sequence[Cell]) -> bool:
    filled = [cell for cell in row if not is_blank(cell)]
    return bool(filled) and all(isinstance(cell, str) and not readings(cell) for cell in filled)


def _header(
    name: str, header: Sequence[Cell], body: Sequence[Sequence[Cell]], strain: bool
) -> list[int | None]:
    """Each column's component; None for one that is left out or wholly empty."""
    used = [
        column
        for column, heading in enumerate(header)
        if not is_blank(heading) or not all(is_blank(row[column]) for row in body)
    ]
    found = components.columns_by_header(name, [header[column] for column in used], strain)
    places = dict(zip(used, found, strict=True))
    return [places.get(column) for column in range(len(header))]


def _dropped(
    name: str,
    header: Sequence[Cell],
    places: list[int | None],
    body: Sequence[Sequence[Cell]],
    history: bool,
) -> list[str]:
    """The warnings for the columns that are left out."""
    found = []
    for column, (heading, place) in enumerate(zip(header, places, strict=True)):
        if place is None and not is_blank(heading):
            cells = (row[column] for row in body if not is_blank(row[column]))
            values = [_as_read(cell) for cell in cells if not isinstance(cell, bool)]
            found += check_dropped(name, heading, values, history)
    return found


def _as_read(cell: Cell) -> Cell:
    numbers = readings(cell) if isinstance(cell, str) else []
    return numbers[0] if len(numbers) == 1 else cell


def _filled_rows(grid: Sequence[Sequence[Cell]]) -> Rows:
    return [(n, row) for n, row in enumerate(grid, 1) if not all(map(is_blank, row))]


def _refuse_gaps(name: str, rows: Rows) -> None:
    for expected, (number, _) in enumerate(rows, rows[0][0]):
        if number != expected:
            raise _bad(name, f"is blank in row {expected}, between samples; a peak may be lost")


def _numbers(name: str, kind: Bounded, rows: Rows, column: int) -> Array:
    cells = [row[column] for _, row in rows]
    flags = isinstance(kind, Series) and kind.flags
    for i, cell in enumerate(cells):
        if type(cell) is not float:
            truth = flags and isinstance(cell, bool)
            cells[i] = float(cell is True) if truth else to_number(name, cell, _in_row(rows, i))
    array = np.array(cells, dtype=np.float64)
    try:
        kind.check(name, array)
    except ElementError as error:
        where = _in_row(rows, error.position[0])
        raise FatigueError(error.describe(error.position, where), error.code, name) from None
    return array


def _in_row(rows: Rows, index: int) -> str:
    return f" in row {rows[index][0]}"


def _history(name: str, kind: History, grid: Grid, notes: list[str]) -> Array:
    rows = _filled_rows(grid)
    headed = _is_header(rows[0][1])
    if headed:
        header, rows = rows[0][1], rows[1:]
        places = _header(name, header, [row for _, row in rows], kind.strain)
        notes += _dropped(name, header, places, [row for _, row in rows], history=True)
        width = sum(not is_blank(heading) for heading in header)
    else:
        width = len(grid[0])
        places = components.columns_by_width(name, width, (1, 2, 6))
    if not rows:
        raise _bad(name, "has no rows of numbers")
    if width == 1:
        _refuse_gaps(name, rows)
    used = {place: column for column, place in enumerate(places) if place is not None}
    table = np.column_stack([_numbers(name, kind, rows, column) for column in used.values()])
    if headed:
        notes += elastic_part_only(name, header, table)
    else:
        components.refuse_time_column(name, table)
    return components.six_columns(table, list(used))


def _column(name: str, grid: Grid) -> list[Cell]:
    if len(grid) == 1:
        return grid[0]
    if len(grid[0]) > 1:
        raise _bad(name, f"has {len(grid[0])} columns; it must be one column or one row")
    return [row[0] for row in grid]


def _paired(arguments: list[Argument], columns: list[list[Cell]]) -> list[Array]:
    rows = _filled_rows(list(zip_longest(*columns)))
    if len(columns) == 1:
        _refuse_gaps(arguments[0].name, rows)
    return [
        _numbers(argument.name, argument.kind, rows, column)
        for column, argument in enumerate(arguments)
        if isinstance(argument.kind, Series)
    ]
