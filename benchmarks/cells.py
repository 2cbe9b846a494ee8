"""Long ranges through the cell layer, beside the least that numpy needs for the same lists.

That is to turn the lists into arrays, call the function from Python, and turn its result back into
lists. numpy reads no text and no errors, so where cells are bad it gets the lists from before they
were spoiled.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks.measure import Row, agree, beside
from xlfatigue import cells
from xlfatigue.cells import CellError, Grid
from xlfatigue.cells.warnings import warnings_of
from xlfatigue.core import FUNCTIONS
from xlfatigue.spec import Function

_ROWS, _BLANK_ROWS = 100_000, 50_000
_BAD = (None, "n/a", CellError("#N/A"), 1e95)
_PEER = "arrays, numpy and lists"


def _calls() -> Iterator[tuple[str, list[Any]]]:
    """A function of each kind: of columns, of a table, of a signal, and of a history."""
    rng = np.random.default_rng(0)
    amplitude, mean = rng.uniform(50, 300, (2, _ROWS, 1)).tolist()
    states = rng.normal(0, 100, (_ROWS, 6)).tolist()
    yield "GOODMAN_SF", [amplitude, mean, 387.0, 1200.0]
    yield "VONMISES_EQ", [states]
    yield "RAINFLOW", [rng.normal(0, 100, (_ROWS, 1)).tolist()]
    yield "MOHR_CIRCLE", [amplitude, mean, 50.0]
    yield "HYDROSTATIC_MAX", [states]


def _with_ranges(change: Callable[[Grid], Any], arguments: list[Any]) -> list[Any]:
    return [change(given) if isinstance(given, list) else given for given in arguments]


def _over_blanks(grid: Grid) -> Grid:
    return grid + [[None] * len(grid[0]) for _ in range(_BLANK_ROWS)]


def _spoiled(rng: np.random.Generator, grid: Grid) -> Grid:
    grid, width = [list(row) for row in grid], len(grid[0])
    count = len(grid) * width
    for turn, at in enumerate(rng.choice(count, count // 100, replace=False).tolist()):
        grid[at // width][at % width] = _BAD[turn % len(_BAD)]
    return grid


def _by_numpy(function: Function, arguments: list[Any]) -> list[list[float]]:
    """Blank rows are NaN in the arrays, and in a result that has a row for each."""
    arrays = _with_ranges(partial(np.array, dtype=float), arguments)
    filled = ~np.isnan(arrays[0][:, 0])
    if not filled.all():
        arrays = [a[filled] if isinstance(a, np.ndarray) else a for a in arrays]
    found = function.public(*arrays)
    table = np.column_stack(found if isinstance(found, tuple) else [found])
    if function.elementwise and not filled.all():
        table, rows = np.full((len(filled), table.shape[1]), np.nan), table
        table[filled] = rows
    return table.tolist()


def _check(function: Function, arguments: list[Any], expected: list[list[float]]) -> None:
    """A bad cell spoils its own row of the results, or all of them if it is in a history."""
    found = cells.call(function, arguments)
    ranges = [given for given in arguments if isinstance(given, list)]
    bad = np.any([[any(c in _BAD for c in row) for row in grid] for grid in ranges], axis=0)
    if not function.elementwise and bad[:_ROWS].any():
        assert isinstance(found, CellError)
        return
    grid = found if isinstance(found, list) else [[found]]
    errors, wanted = np.array([isinstance(row[0], CellError) for row in grid]), np.array(expected)
    assert (errors == (bad if function.elementwise else False)).all()
    if function.name == "RAINFLOW":
        wanted[:, 3:] += 1  # A sheet counts its positions from 1.
    agree(np.array(grid, object)[~errors].astype(float), wanted[~errors], rtol=1e-14)


def rows() -> Iterator[Row]:
    spoil = partial(_spoiled, np.random.default_rng(1))
    for name, clean in _calls():
        function, work = FUNCTIONS[name], f"`{name}` in cells, {_ROWS:,} rows"
        longer = _with_ranges(_over_blanks, clean)
        for state, ours, theirs in (
            ("", clean, clean),
            (f", and {_BLANK_ROWS:,} blank below", longer, longer),
            (", 1 % of cells bad", _with_ranges(spoil, clean), clean),
        ):
            in_cells, plain = (
                partial(cells.call, function, ours),
                partial(_by_numpy, function, theirs),
            )
            _check(function, ours, plain())
            yield beside(work + state, in_cells, _PEER, plain, 2, rounds=5)
        if function.cautions:
            gave = [(clean, cells.call(function, clean))]
            jobs = partial(warnings_of, function, gave), partial(_by_numpy, function, clean)
            yield beside(f"{work}, finding its warnings", jobs[0], _PEER, jobs[1], 2, rounds=5)
