"""Whatever is in the cells, a call gives numbers, the infinite mark or named errors."""

import math

import numpy as np
import pytest

import xlfatigue
from tests.support.odd_calls import odd_calls
from xlfatigue import cells
from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.hosts.checkup import agrees
from xlfatigue.spec import Table
from xlfatigue.xlsx.address import Area, Place
from xlfatigue.xlsx.model import Book, Formula, Sheet

every_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=list(FUNCTIONS))


def through_calc(function, arguments):
    """The call with each argument on a sheet of its own."""
    sheets, references = [], []
    for number, grid in enumerate(map(as_grid, arguments)):
        values = {
            (row, column): cell
            for row, line in enumerate(grid, 1)
            for column, cell in enumerate(line, 1)
            if cell is not None
        }
        sheets.append(Sheet(f"in_{number}", values))
        references.append(f"in_{number}!{Area(1, 1, len(grid), len(grid[0]))}")
    text = f"{function.name}({','.join(references)})"
    out = Sheet("out", formulas={(1, 1): Formula(text, area=Area(1, 1, 1, 1), dynamic=True)})
    return recalculate(Book([out, *sheets])).results[Place(0, 1, 1)]


@every_function
def test_in_cells(function):
    for arguments in odd_calls(function, 40):
        for cell in (cell for row in as_grid(cells.call(function, arguments)) for cell in row):
            if isinstance(cell, CellError):
                assert cell.code in ("#NUM!", "#VALUE!", "#N/A", "#DIV/0!"), arguments
                assert cell.reason or function.variadic, arguments
            elif isinstance(cell, str):
                assert function.result.text or isinstance(function.result, Table), arguments
            else:
                assert math.isfinite(cell), arguments
                assert abs(cell) < 1e99 or (cell == 1e99 and function.result.infinite), arguments


@every_function
def test_explained(function):
    for arguments in odd_calls(function, 15, seed=1):
        texts = as_grid(cells.call(FUNCTIONS["FATIGUE_EXPLAIN"], [function.name, *arguments]))
        if not function.variadic:
            assert all(isinstance(text, str) and text for row in texts for text in row), arguments


@every_function
def test_every_host_gives_the_same(function, xlwings):
    for arguments in odd_calls(function, 8, seed=2):
        expected = as_grid(cells.call(function, arguments))
        for host in (through_calc, xlwings.call):
            found = as_grid(host(function, arguments))
            assert [*map(len, found)] == [*map(len, expected)], arguments
            for row, wanted in zip(found, expected, strict=True):
                assert all(map(agrees, row, wanted)), (arguments, row, wanted)


@every_function
def test_in_python(function):
    for arguments in odd_calls(function, 20, seed=3):
        try:
            result = function.public(*arguments)
        except xlfatigue.FatigueError:
            continue
        for part in map(np.asarray, result if isinstance(result, tuple) else [result]):
            assert part.dtype.kind != "f" or not np.isnan(part).any(), arguments
