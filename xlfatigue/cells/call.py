"""Evaluating a call from a sheet. A bad element spoils only its own result.

A host turns what its program passes into ``Cell`` values and grids, calls ``call``, and turns the
result back.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlfatigue.cells.batches import read_batches
from xlfatigue.cells.binding import arrange, bind, each_result, read_cells
from xlfatigue.cells.running import run_batch, run_one, to_cells
from xlfatigue.cells.running import to_cell as to_cell
from xlfatigue.cells.values import Cell, CellError, Cells, Grid, as_grid, failure
from xlfatigue.core import lookup
from xlfatigue.spec.errors import NA, VALUE, FatigueError
from xlfatigue.spec.explain import explanation_text, reason_text
from xlfatigue.spec.function import Function, Table
from xlfatigue.spec.row_wise import RowWise


def call(function: Function, arguments: Sequence[Cells], tables: list[Any] | None = None) -> Cells:
    """The value, error or grid that ``function`` gives for ``arguments``.

    A whole table is also added to ``tables`` as Python gives it, which ``warnings_of`` can use.
    """
    if function.variadic:
        return _explain(function, arguments)
    try:
        height, width, given = arrange(function, arguments)
    except FatigueError as error:
        return failure(error)
    count = height * width
    if count == 1:
        result = run_one(function, read_cells(function, given))
        if isinstance(function.result, Table):
            if tables is not None:
                tables.append(result)
            return _table(function.result, result)
        return to_cell(result)
    if not function.takes_arrays:
        each = (read_cells(function, cells) for cells in each_result(given, count))
        return _laid_out(width, [to_cell(run_one(function, values)) for values in each])
    faults, batches = read_batches(function, given, np.ones(count, bool))
    columns = len(function.result.columns) if isinstance(function.result, Table) else 0
    results = faults[:, None].repeat(columns or 1, axis=1)
    for batch in batches:
        run_batch(function, batch, results)
    grid: Grid = (results if columns else results.reshape(height, width)).tolist()
    return grid


def _laid_out(width: int, cells: list[Cell]) -> Cells:
    if len(cells) == 1:
        return cells[0]
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def _table(table: Table, result: Any) -> Cells:
    if isinstance(result, CellError):
        return result
    if isinstance(result, RowWise):
        return rows_as_cells(result)
    if table.for_cells:
        result = table.for_cells(result)
    grid: Grid
    if not isinstance(result, tuple):
        grid = to_cells(result).reshape(len(result), -1).tolist() if len(result) else []
    elif all(isinstance(value, float) for value in result):
        grid = [[to_cell(value) for value in result]]
    else:
        grid = np.column_stack([to_cells(column) for column in result]).tolist()
    return grid or CellError(NA, "the table has no rows")


def rows_as_cells(rows: RowWise) -> Grid:
    """The table, with its error in each cell of a bad row."""
    grid: Grid = (rows.values.reshape(len(rows), -1) + 0.0).tolist()
    for index, fault in rows.faults.items():
        grid[index] = [failure(fault)] * len(grid[index])
    return grid


def _explain(explainer: Function, arguments: Sequence[Cells]) -> Cells:
    names = [cell for row in as_grid(arguments[0] if arguments else None) for cell in row]
    if len(names) != 1:
        return CellError(VALUE, "name must be one cell")
    if isinstance(names[0], CellError):
        return names[0]
    try:
        function = lookup(names[0])
    except FatigueError as error:
        return failure(error)
    if function.variadic or len(arguments) == 1:
        return str(explainer.public(function.name))
    notes: list[str] = []
    binding = bind(function, arguments[1:], notes)
    texts: list[Cell] = [
        reason_text(element.code, element.reason)
        if isinstance(element, CellError)
        else explanation_text(function, element, notes)
        for element in binding.elements
    ]
    return _laid_out(binding.width, texts)
