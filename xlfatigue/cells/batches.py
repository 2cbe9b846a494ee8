"""Many results of one function, sorted into batches that can each be one call on arrays."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlfatigue.cells.binding import read_cell
from xlfatigue.cells.ranges import ERROR, Indices, Marks, Range
from xlfatigue.cells.values import CellError
from xlfatigue.spec.errors import ElementError
from xlfatigue.spec.function import Argument, Function
from xlfatigue.spec.kinds import Array, Number


class Batch(NamedTuple):
    """The places of results that have the same options, and one value for each argument.

    The values at ``arrays`` have an element for each result. The rest hold for all of them.
    """

    places: Indices
    values: list[Any]
    arrays: list[int]

    def only(self, chosen: Indices | Marks | slice) -> "Batch":
        """The batch of some of these results."""
        values = [v[chosen] if at in self.arrays else v for at, v in enumerate(self.values)]
        return Batch(self.places[chosen], values, self.arrays)

    def element(self, index: int) -> list[Any]:
        """The values for one of these results."""
        return [float(v[index]) if at in self.arrays else v for at, v in enumerate(self.values)]


class _Column(NamedTuple):
    """An argument's cells as they are read. Those at ``odd`` read as ``readings[which]``."""

    numbers: Array
    odd: Indices
    readings: list[Any]
    which: Indices

    def read_as(self, kind: type) -> tuple[Indices, NDArray[np.object_]]:
        """The places of the odd cells that read as a ``kind``, and those readings."""
        chosen = np.array([isinstance(value, kind) for value in self.readings], bool)[self.which]
        return self.odd[chosen], np.array(self.readings, object)[self.which[chosen]]


def read_batches(
    function: Function, given: list[Any], wanted: Marks
) -> tuple[NDArray[np.object_], list[Batch]]:
    """Read the cells of all results at once: the error or None for each, and the batches.

    The batches hold the results that are ``wanted`` and have no error.
    """
    values, columns = list(given), {}
    refused: list[tuple[Any, Any]] = []
    passed: list[tuple[Any, Any]] = []
    for at, (argument, cells) in enumerate(zip(function.arguments, given, strict=True)):
        if type(cells) is Range:
            column = columns[at] = _read_column(argument, cells)
            values[at] = column.numbers
            if column.odd.size:
                places, errors = column.read_as(CellError)
                own = cells.sorts[places] == ERROR
                refused.append((places[~own], errors[~own]))
                passed.append((places[own], errors[own]))
        elif not argument.whole_range:
            values[at] = read_cell(argument, cells)
            if type(values[at]) is CellError:
                (passed if type(cells) is CellError else refused).append((slice(None), values[at]))
    faults, sound = np.empty(len(wanted), object), wanted.copy()
    # The first error that was given counts, or else the first cell that is refused.
    for places, errors in reversed(passed + refused):
        faults[places], sound[places] = errors, False
    for bad, error in _outside_domains(function, values, columns) if sound.any() else ():
        places = np.flatnonzero(bad & sound)
        faults[places], sound[places] = errors_at(places, error), False
    whole = Batch(np.arange(len(sound)), values, list(columns))
    batches = [whole if sound.all() else whole.only(np.flatnonzero(sound))] if sound.any() else []
    for at, column in columns.items():
        if any(not isinstance(value, float | int | CellError) for value in column.readings):
            options, which = _options(column)
            batches = [part for batch in batches for part in _split(batch, at, options, which)]
    return faults, sorted(batches, key=lambda batch: int(batch.places[0]))


def errors_at(places: Indices, error: ElementError) -> NDArray[np.object_]:
    """The cell errors of some of the elements that ``error`` marks in a flat array."""
    errors = (CellError(error.code, error.describe((at,), "")) for at in places.tolist())
    return np.fromiter(errors, object, len(places))


def _outside_domains(
    function: Function, values: list[Any], columns: dict[int, _Column]
) -> Iterator[tuple[Marks, ElementError]]:
    """The numbers that each argument refuses. A run would find those of one argument at a time."""
    for at, (argument, value) in enumerate(zip(function.arguments, values, strict=True)):
        try:
            if value is not None and isinstance(argument.kind, Number):
                argument.kind.check(argument.name, value)
        except ElementError as error:
            if at not in columns:
                return  # The run gives this to all that are left, whatever the later ones hold.
            bad = error.bad.copy()
            bad[columns[at].odd] = False
            yield bad, error


def _read_column(argument: Argument, cells: Range) -> _Column:
    """Cells that are not plain numbers are read one by one, but equal ones only once."""
    odd = np.arange(len(cells)) if argument.is_text else cells.sorts.nonzero()[0]
    if not odd.size:
        return _Column(cells.numbers, odd, [], odd)
    different, which = cells[odd].distinct()
    readings = [read_cell(argument, cell) for cell in different]
    numbers = cells.numbers
    if any(isinstance(value, float | int) for value in readings):  # A blank has a default.
        as_numbers = [value if isinstance(value, float | int) else np.nan for value in readings]
        numbers = numbers.copy()
        numbers[odd] = np.array(as_numbers)[which]
    return _Column(numbers, odd, readings, which)


def _options(column: _Column) -> tuple[list[Any], Indices]:
    """The texts that a column holds, or None for a skipped number, and which of them each cell is.

    The first, ``float``, stands for any number.
    """
    keys = [value if isinstance(value, str | None) else float for value in column.readings]
    places = {key: place for place, key in enumerate(dict.fromkeys([float, *keys]))}
    which = np.zeros(len(column.numbers), np.intp)
    which[column.odd] = np.array([places[key] for key in keys])[column.which]
    return list(places), which


def _split(batch: Batch, at: int, options: list[Any], which: Indices) -> Iterator[Batch]:
    """A batch for each option that the argument ``at`` has in this one."""
    own = which[batch.places]
    order = np.argsort(own, kind="stable")
    for members in np.split(order, np.flatnonzero(np.diff(own[order])) + 1):
        part, option = batch.only(members), options[own[members[0]]]
        if option is not float:
            part.values[at] = option
            part = part._replace(arrays=[other for other in part.arrays if other != at])
        yield part


def by_options(elements: Sequence[list[Any]]) -> Iterator[Batch]:
    """The batches of results that were read one by one, as those of many calls are.

    Results with a whole range go together only if they are of one call, and so share its array.
    """
    groups: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    for index, element in enumerate(elements):
        key = [
            float if isinstance(v, (float, int)) else id(v) if type(v) is np.ndarray else v
            for v in element
        ]
        groups[tuple(key)].append(index)
    for kinds, places in groups.items():
        values = list(elements[places[0]])
        arrays = [at for at, kind in enumerate(kinds) if kind is float]
        for at in arrays:
            values[at] = np.array([elements[place][at] for place in places], float)
        yield Batch(np.array(places), values, arrays)
