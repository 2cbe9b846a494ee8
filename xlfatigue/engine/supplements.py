"""What Excel does and the engine does not: matrices, 15 digits, single values on arrays."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xlfatigue.cells import Cell, CellError, Cells, Grid
from xlfatigue.cells.values import MOST_RESULTS, as_grid, readings, stretched
from xlfatigue.engine import backend
from xlfatigue.spec.errors import NA, NUM, VALUE
from xlfatigue.xlsx.address import Area

_PLAIN_FORMAT = re.compile(r'(?:"[^"]*"| )*(?:#,##0|0)(?:\.0+)?%?(?:"[^"]*"| )*')


def is_plain_format(text: object) -> bool:
    """Whether the engine's TEXT is right for this format: fixed decimals, or a percentage."""
    return isinstance(text, str) and _PLAIN_FORMAT.fullmatch(text) is not None


def _spread(grids: Sequence[Grid]) -> tuple[int, int]:
    height, width = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    if height * width > MOST_RESULTS:
        raise MemoryError
    return height, width


def each(function: str, letters: str, arguments: Sequence[Cells], date1904: bool) -> Grid:
    """A function of Excel's for each element of its "v" arguments; "-" marks a skipped one."""
    grids = [as_grid(argument) for argument in arguments]
    if function == "LOOKUP" and (found := _sorted_lookup(grids)):
        return found
    varying = [grid for grid, letter in zip(grids, letters, strict=True) if letter == "v"]
    height, width = _spread(varying)
    spots = [(row, column) for row in range(height) for column in range(width)]
    workbook = backend.new_workbook(["out", *(f"_{i}" for i in range(len(grids)))], date1904)
    texts = []
    for i, (grid, letter) in enumerate(zip(grids, letters, strict=True)):
        if letter == "v":
            grid = [[stretched(grid, *spot)] for spot in spots]
        workbook.set_values_batch(f"_{i}", 1, 1, backend.to_engine(grid))
        whole = f"_{i}!{Area(1, 1, len(grid), len(grid[0]))}"
        texts.append({"v": f"_{i}!A{{0}}", "-": ""}.get(letter, whole))
    formula = f"=INDEX({function}({','.join(texts)}),1,1)"
    rows = range(1, len(spots) + 1)
    workbook.set_formulas_batch("out", 1, 1, [[formula.format(row)] for row in rows])
    workbook.evaluate_all()
    cells = [backend.from_engine(workbook.get_value("out", row, 1)) for row in rows]
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def _sorted_lookup(grids: Sequence[Grid]) -> Grid | None:
    """LOOKUP of numbers in a rising column. The engine would read the column again for each."""
    if len(grids) != 3 or {(len(grid), len(grid[0])) for grid in grids[1:]} != {(len(grids[1]), 1)}:
        return None
    if any(type(cell) is not float for grid in grids for row in grid for cell in row):
        return None
    wanted, keys = np.array(grids[0]), np.ravel(np.array(grids[1]))
    if (np.diff(keys) <= 0).any():
        return None
    places = np.searchsorted(keys, wanted, side="right").tolist()
    return [[grids[2][at - 1][0] if at else CellError(NA) for at in row] for row in places]


def _elementwise(choose: Callable[..., Cell]) -> Callable[..., Cells]:
    def function(*arguments: Cells) -> Cells:
        if list not in map(type, arguments):
            return choose(*arguments)
        grids = [as_grid(argument) for argument in arguments]
        height, width = _spread(grids)
        return [
            [choose(*(stretched(grid, row, column) for grid in grids)) for column in range(width)]
            for row in range(height)
        ]

    return function


def _if(test: Cell, then: Cell, otherwise: Cell = False, *_: Cell) -> Cell:
    if isinstance(test, str):
        test = {"TRUE": True, "FALSE": False}.get(test.upper(), CellError(VALUE))
    return test if isinstance(test, CellError) else then if test else otherwise


def _rounded(cell: Cell) -> Cell:
    return float(f"{cell:.15g}") if type(cell) is float else cell


def _text(cell: Cell) -> Cell:
    if type(cell) is not float:
        return cell
    text = f"{cell + 0.0:.15G}"
    # Excel writes a number out unless that takes more than 20 characters.
    written = np.format_float_positional(float(text), trim="-")
    return written if len(written.lstrip("-")) <= 20 else text


def _to_multiple(direction: Callable[[float], int], of_zero: Cell) -> Callable[..., Cell]:
    def function(*cells: Cell) -> Cell:
        numbers = [readings(c)[:1] if isinstance(c, str) else [c or 0.0] for c in cells]
        if not all(numbers):
            return CellError(VALUE)
        (number,), (step,) = numbers
        if isinstance(number, CellError) or isinstance(step, CellError):
            return number if isinstance(number, CellError) else step
        if not number or not step:
            return of_zero if number else 0.0
        if step < 0 < number or not math.isfinite(number / step):
            return CellError(NUM)
        return _rounded(direction(float(f"{number / step:.15g}")) * float(step))

    return function


ELEMENTWISE = {
    "XLF_ROUNDED": _elementwise(_rounded),
    "XLF_TEXT": _elementwise(_text),
    "XLF_CEILING": _elementwise(_to_multiple(math.ceil, 0.0)),
    "XLF_FLOOR": _elementwise(_to_multiple(math.floor, CellError("#DIV/0!"))),
    "XLF_IF": _elementwise(_if),
    "XLF_IFERROR": _elementwise(lambda v, other, *_: other if isinstance(v, CellError) else v),
    "XLF_IFNA": _elementwise(lambda v, other, *_: other if v == CellError(NA) else v),
}


def _matrix_function(operation: Callable[..., Any], count: int) -> Callable[..., Cells]:
    def function(*arguments: Cells) -> Cells:
        grids = [as_grid(argument) for argument in arguments]
        odd = [cell for grid in grids for row in grid for cell in row if type(cell) is not float]
        if odd or len(grids) != count or len(grids[0][0]) != len(grids[-1]):
            return next((cell for cell in odd if isinstance(cell, CellError)), CellError(VALUE))
        try:
            with np.errstate(all="ignore"):
                result = operation(*map(np.array, grids))
        except np.linalg.LinAlgError:
            return CellError(NUM)
        return result.tolist() if np.isfinite(result).all() else CellError(NUM)

    return function


MATRIX_FUNCTIONS = {
    "MMULT": _matrix_function(np.matmul, 2),
    "MINVERSE": _matrix_function(np.linalg.inv, 1),
    "MDETERM": _matrix_function(np.linalg.det, 1),
}
