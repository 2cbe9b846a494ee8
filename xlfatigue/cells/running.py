"""Running a function for one result or for a batch, with each failure as an error in its cell."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlfatigue.cells.batches import Batch, errors_at
from xlfatigue.cells.values import Cell, CellError, failure
from xlfatigue.spec.errors import ElementError, FatigueError
from xlfatigue.spec.function import Function
from xlfatigue.spec.kinds import INFINITE_MARK

#: The cells of a call, with a row for each result and a column for each of its parts.
Results: TypeAlias = NDArray[np.object_]


def to_cell(value: Any) -> Cell:
    """One Python result as a cell holds it."""
    if isinstance(value, CellError):
        return value
    if isinstance(value, str):
        return str(value)
    number = float(value)
    return INFINITE_MARK if number > INFINITE_MARK else number + 0.0


def to_cells(values: Any) -> NDArray[Any]:
    """The same for each element of a result."""
    if not isinstance(values, list):
        array = np.asarray(values)
        if array.dtype.kind in "fiub":
            return np.asarray(np.minimum(array, INFINITE_MARK, dtype=np.float64) + 0.0)
    return np.asarray(np.frompyfunc(to_cell, 1, 1)(np.array(values, object)), object)


def run_one(function: Function, element: list[Any] | CellError) -> Any:
    """The Python result for one value of each argument, or its error."""
    if isinstance(element, CellError):
        return element
    try:
        return function.run(element)
    except FatigueError as error:
        return failure(error)


def run_batch(function: Function, batch: Batch, results: Results) -> None:
    """Fill a row of ``results`` for each member. A check that fails removes its elements."""
    while batch.places.size:
        try:
            return _fill(results, batch.places, function.run(batch.values))
        except FatigueError as error:
            if not isinstance(error, ElementError) or error.bad.shape != batch.places.shape:
                return _run_singly(function, batch, error, results)
            (bad,) = error.bad.nonzero()
            results[batch.places[bad]] = errors_at(bad, error)[:, None]
            batch = batch.only(~error.bad)


def _run_singly(function: Function, batch: Batch, error: FatigueError, results: Results) -> None:
    """Find whom an error concerns that marks no elements. If it comes with none, it is all."""
    try:
        function.run(batch.only(slice(0)).values)
    except ValueError as other:  # numpy's too, where a body cannot work on no elements
        if str(other) == str(error):
            results[batch.places] = failure(error)
            return
    for index, place in enumerate(batch.places.tolist()):
        result = run_one(function, batch.element(index))
        if isinstance(result, CellError):
            results[place] = result
        else:
            _fill(results, [place], result)


def _fill(results: Results, places: Any, found: Any) -> None:
    for column, part in enumerate(found if isinstance(found, tuple) else (found,)):
        results[places, column] = to_cells(part)
