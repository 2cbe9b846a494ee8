"""The warnings of calls from a sheet. Many calls of one function are checked as one array."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlfatigue.cells.batches import by_options, read_batches
from xlfatigue.cells.binding import arrange, each_result, read_cells
from xlfatigue.cells.ranges import ERROR, Indices, Marks, read_range
from xlfatigue.cells.values import CellError, Cells, as_grid
from xlfatigue.spec.doubts import Doubt
from xlfatigue.spec.errors import FatigueError
from xlfatigue.spec.function import Function, Table
from xlfatigue.spec.kinds import INFINITE_MARK

#: A call with no more results than this is checked together with the other calls.
_FEW = 50


class CallWarning(NamedTuple):
    """A warning about one result of a call, counted from 0 row by row.

    ``kind`` is the text without its numbers, so warnings of one kind share it.
    """

    element: int
    kind: str
    text: str


class _Result(NamedTuple):
    call: int
    element: int
    values: list[Any]
    cell: Cells


class _Checked(NamedTuple):
    """Results that were checked together: the call and the element that each is, and the doubts."""

    calls: Indices
    elements: Indices
    doubts: list[Doubt]


def warnings_of(
    function: Function, calls: Sequence[tuple[Sequence[Cells], Cells]], tables: Sequence[Any] = ()
) -> list[list[CallWarning]]:
    """The warnings of each call, from its arguments and what it gave. An error has none.

    ``tables`` may hold what ``call`` added to its own for each, or None. That saves a second run.
    """
    found: list[list[CallWarning]] = [[] for _ in calls]
    has_headings = function.tensor_at is not None or not function.elementwise
    if function.variadic or not (function.cautions or has_headings):
        return found
    pooled: list[_Result] = []
    checked: list[_Checked] = []
    for call, (arguments, gave) in enumerate(calls):
        notes: list[str] = []
        try:
            height, width, given = arrange(function, arguments, notes)
        except FatigueError:
            continue
        if not (notes or function.cautions):
            continue
        if function.takes_arrays and height * width > _FEW and isinstance(gave, list):
            own = list(_check_range(function, call, given, height * width, gave))
            first = min((int(each.elements[0]) for each in own), default=None)
            checked += own
        else:
            sound = _sound_results(function, call, given, height * width, gave)
            first = sound[0].element if sound else None
            pooled += sound
        if notes and first is not None:
            found[call] += [CallWarning(first, note, note) for note in notes]
    if function.cautions:
        checked += _check_together(function, pooled, tables)
    for call, warning in _raised(checked, len(calls)):
        found[call].append(warning)
    return found


def warnings_by_function(
    calls: Iterable[tuple[Function, Sequence[Cells], Cells, Any]],
) -> dict[int, list[CallWarning]]:
    """The same for calls of any functions, each given with its arguments, result and table.

    The keys are the calls' numbers. Those of one function are checked, and listed, together.
    """
    groups = defaultdict(list)
    for number, (function, arguments, gave, table) in enumerate(calls):
        groups[function].append((number, (arguments, gave), table))
    found: dict[int, list[CallWarning]] = {}
    for function, group in groups.items():
        numbers, given, tables = zip(*group, strict=True)
        found.update(zip(numbers, warnings_of(function, given, tables), strict=True))
    return found


def _sound_results(
    function: Function, call: int, given: list[Any], count: int, gave: Cells
) -> list[_Result]:
    cells: Iterable[Cells]
    if not isinstance(function.result, Table):
        cells = [cell for row in gave for cell in row] if isinstance(gave, list) else [gave]
    elif count == 1:  # A table with some bad rows still has its warnings.
        cells = (row[0] for row in as_grid(gave) if not isinstance(row[0], CellError))
    else:
        cells = (row[0] for row in as_grid(gave))
    return [
        _Result(call, index, values, cell)
        for index, (own, cell) in enumerate(zip(each_result(given, count), cells, strict=False))
        if not isinstance(cell, CellError)
        and not isinstance(values := read_cells(function, own), CellError)
    ]


def _check_range(
    function: Function, call: int, given: list[Any], count: int, gave: Cells
) -> Iterator[_Checked]:
    """The sound results of one call on a long range."""
    cells = read_range("result", as_grid(gave))
    if isinstance(function.result, Table):
        cells = cells[:, :1]
    sound, numbers = np.zeros(count, bool), cells.numbers.ravel()
    sound[: numbers.size] = cells.sorts.ravel()[:count] != ERROR
    for places, values, _ in read_batches(function, given, sound)[1]:
        doubts = _doubts(function, values, numbers[places])
        yield _Checked(np.full(len(places), call), places, doubts)


def _check_together(
    function: Function, results: list[_Result], tables: Sequence[Any]
) -> Iterator[_Checked]:
    """The results of many calls, in as few arrays as the function allows."""
    calls = np.array([each.call for each in results], np.intp)
    elements = np.array([each.element for each in results], np.intp)
    if function.takes_arrays:
        for places, values, _ in by_options([each.values for each in results]):
            doubts = _doubts(function, values, np.array([results[at].cell for at in places]))
            yield _Checked(calls[places], elements[places], doubts)
    else:
        for at, each in enumerate(results):
            table = tables[each.call] if tables else None
            if doubts := _doubts(function, each.values, np.array(each.cell), table):
                yield _Checked(calls[at : at + 1], elements[at : at + 1], doubts)


def _doubts(function: Function, values: list[Any], cells: Any, table: Any = None) -> list[Doubt]:
    """A caution reads a table as Python gives it, so one that is not given is worked out again."""
    if not function.cautions:
        return []
    checked = function.checked(values)
    if isinstance(function.result, Table):
        return function.doubts(checked, function.result_of(checked) if table is None else table)
    return function.doubts(checked, np.where(cells == INFINITE_MARK, np.inf, cells)[()])


def _raised(checked: list[_Checked], count: int) -> Iterator[tuple[int, CallWarning]]:
    """Each warning with its call, unless some result of that call clears it."""
    cleared: dict[str, Marks] = defaultdict(lambda: np.zeros(count, bool))
    for calls, _, doubts in checked:
        for doubt in doubts:
            if doubt.cleared_by is not False:
                cleared[doubt.wording][calls[_marked(doubt.cleared_by, calls)]] = True
    for calls, elements, doubts in checked:
        for doubt in doubts:
            at = _marked(doubt.where, calls)
            if doubt.wording in cleared:
                at = at[~cleared[doubt.wording][calls[at]]]
            texts = doubt.at_each(len(calls), at)
            each = zip(calls[at].tolist(), elements[at].tolist(), texts, strict=True)
            for call, element, text in each:
                yield call, CallWarning(element, doubt.wording, text)


def _marked(where: Any, calls: Indices) -> Indices:
    return np.flatnonzero(np.broadcast_to(where, calls.shape))
