"""Running a guard or a replacement, or the engine's own version on Python's values."""

import functools
import itertools
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xlfatigue.cells import Cell, CellError, Cells, Grid
from xlfatigue.cells.values import MOST_RESULTS, as_grid, stretched
from xlfatigue.engine import backend
from xlfatigue.engine.excel.arguments import DIV0, SKIPPED, ExcelError, Range, Refused, Skipped
from xlfatigue.engine.excel.coercion import to_number, to_text, to_truth
from xlfatigue.engine.excel.entries import SCALAR, Entry
from xlfatigue.spec.errors import NUM
from xlfatigue.xlsx.address import Area

Argument = Cells | Range | Skipped

_COERCIONS: dict[str, Callable[[Any, bool], Any]] = {
    "n": to_number,
    "i": lambda value, date1904: int(to_number(value, date1904)),
    "t": lambda value, _: to_text(value),
    "b": lambda value, _: to_truth(value),
}
#: A value of this type needs no coercion.
_READY = {"n": float, "t": str, "b": bool}
_AS_IT_IS = frozenset([bool, str, CellError, type(None)])


def run(entry: Entry, arguments: Sequence[Argument], date1904: bool) -> Cells:
    """A function's result. An array for a parameter of one value gives an array of results."""
    apply = _applier(entry, len(arguments), date1904)
    if entry.replacement and list not in map(type, arguments):
        return apply(arguments)
    grids = {
        index: argument
        for index, argument in enumerate(arguments)
        if isinstance(argument, list) and entry.letter(index) in SCALAR
    }
    height, width = _spread([*grids.values()] or [[[None]]])
    columns = [
        _flat(grids[index], height, width) if index in grids else [argument] * (height * width)
        for index, argument in enumerate(arguments)
    ]
    calls = list(zip(*columns, strict=True))
    if entry.replacement:
        cells = [
            result[0][0] if isinstance(result, list) else result for result in map(apply, calls)
        ]
    else:
        verdicts = [*map(apply, calls)] if entry.guard else []
        cells = _engine_each(entry.name, calls, date1904)
        for index, verdict in enumerate(verdicts):
            cells[index] = verdict if isinstance(verdict, CellError) else cells[index]
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def passes(entry: Entry, arguments: Sequence[Argument], date1904: bool) -> Cell:
    """TRUE if a guard lets the engine go on, or else the error that it found."""
    found = _applier(entry, len(arguments), date1904)(arguments)
    return found if isinstance(found, CellError) else True


def _spread(grids: Sequence[Grid]) -> tuple[int, int]:
    height, width = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    if height * width > MOST_RESULTS:
        raise MemoryError
    return height, width


def _flat(grid: Grid, height: int, width: int) -> Sequence[Argument]:
    if (len(grid), len(grid[0])) == (height, width):
        return [*itertools.chain.from_iterable(grid)]
    if (len(grid), len(grid[0])) == (height, 1):
        return [cell for (cell,) in grid for _ in range(width)]
    return [stretched(grid, row, column) for row in range(height) for column in range(width)]


@functools.cache
def _applier(entry: Entry, count: int, date1904: bool) -> Callable[[Sequence[Argument]], Cells]:
    """An entry's Python function, with its arguments coerced and its exceptions made errors."""
    function: Any = entry.replacement or entry.guard
    if entry.dated:
        function = functools.partial(function, date1904=date1904)
    letters = [entry.letter(index) for index in range(count)]
    coercions = [
        (index, _READY.get(letter), _COERCIONS[letter])
        for index, letter in enumerate(letters)
        if letter in _COERCIONS
    ]

    def apply(arguments: Sequence[Argument]) -> Cells:
        try:
            for index, ready, coerced in coercions:
                if type(arguments[index]) is not ready:
                    arguments = [*arguments]
                    arguments[index] = coerced(arguments[index], date1904)
            result = function(*arguments)
            return result if type(result) in _AS_IT_IS else _cells(result)
        except ExcelError as failure:
            return failure.error
        except OverflowError:
            return CellError(NUM)
        except ZeroDivisionError:
            return CellError(DIV0)
        except (Refused, MemoryError):
            raise
        except Exception as error:
            raise Refused(f"{entry.name} failed on these arguments: {error}") from error

    return apply


def _cells(result: Any) -> Any:
    if type(result) is float:
        return result if math.isfinite(result) else CellError(NUM)
    if type(result) in _AS_IT_IS:
        return result
    if isinstance(result, np.ndarray | np.generic):
        return _cells(result.tolist())
    if isinstance(result, list):
        return [_cells(item) for item in result]
    if isinstance(result, complex):
        return CellError(NUM)
    return float(result) if type(result) is int else result


def engine_value(function: str, *arguments: Argument, date1904: bool = False) -> Cell:
    """The first cell of what the engine's own version gives. A call costs about a millisecond."""
    return _engine_each(function, [arguments], date1904)[0]


def _engine_each(function: str, calls: Sequence[Sequence[Argument]], date1904: bool) -> list[Cell]:
    """The calls may differ only in their single values."""
    first = calls[0]
    workbook = backend.new_workbook(["out", *(f"_{i}" for i in range(len(first)))], date1904)
    texts = []
    for i, argument in enumerate(first):
        grid: Grid
        if argument is SKIPPED or (isinstance(argument, Range) and argument.skipped):
            texts.append("")
            continue
        if isinstance(argument, Range | list):
            whole = argument if isinstance(argument, Range) else Range.of(as_grid(argument))
            grid = whole.rows
            texts.append(f"_{i}!{Area(1, 1, whole.height, whole.width)}")
        else:
            column: list[Any] = [call[i] for call in calls]
            grid = [[cell] for cell in column]
            texts.append(f"_{i}!A{{0}}")
        workbook.set_values_batch(f"_{i}", 1, 1, backend.to_engine(grid))
    formula = f"=INDEX({function}({','.join(texts)}),1,1)"
    rows = range(1, len(calls) + 1)
    workbook.set_formulas_batch("out", 1, 1, [[formula.format(row)] for row in rows])
    workbook.evaluate_all()
    return [backend.from_engine(workbook.get_value("out", row, 1)) for row in rows]
