"""Ranges that hold several load cases: the loads in time, and the stresses at a model's nodes."""

import numpy as np

from xlfatigue.cells.ranges import NUMBER, Range
from xlfatigue.cells.rows import header_and_rows, is_header, numbers_in, refuse_gaps, refused
from xlfatigue.cells.values import is_blank, to_number
from xlfatigue.spec import load_cases
from xlfatigue.spec.errors import ElementError, FatigueError
from xlfatigue.spec.kinds import FINITE, INFINITE_FROM, Array, Channels
from xlfatigue.spec.row_wise import RowWise


def _in_use(cells: Range, across: int) -> int:
    """The rows (across 1) or the columns (across 0) up to the last one that holds anything."""
    return int(np.flatnonzero(cells.filled().any(axis=across))[-1]) + 1


def read_channels(name: str, kind: Channels, cells: Range) -> Array:
    """The loads, without a header, a column of time, and the empty columns at the right."""
    header, rows = header_and_rows(cells)
    if not len(rows.cells):
        raise refused(name, "has no rows of numbers")
    stored = rows.cells.codes == 0
    columns = [
        at
        for at in range(_in_use(rows.cells, across=0))
        if not (header and load_cases.is_time(header[at], rows.cells.numbers[stored[:, at], at]))
    ]
    if not columns:
        raise refused(name, "has no column but time")
    if len(columns) == 1:
        refuse_gaps(name, rows)
    table = np.column_stack([numbers_in(name, kind, rows.column(at)) for at in columns])
    load_cases.refuse_time_among(name, table)
    return table


def read_nodes(name: str, cells: Range) -> RowWise:
    """The stresses of each node. An empty row among them is a bad one, so results stay in line."""
    header = first if is_header(first := cells[0].listed()) else None
    body = cells[int(bool(header)) : _in_use(cells, across=1)]
    if not len(body):
        raise refused(name, "has no rows of numbers")
    width = _in_use(body, across=0)
    if header:
        # Room for a further case may be headed and empty, but a case in use has no empty column.
        headed = [c for c, heading in enumerate(header) if c < width or not is_blank(heading)]
        found = load_cases.places_by_header(name, [header[column] for column in headed])
        places = {c: place for c, place in zip(headed, found, strict=True) if place is not None}
        cases = max((place // 6 + 1 for c, place in places.items() if c < width), default=1)
        places = {c: place for c, place in places.items() if place < 6 * cases}
    else:
        load_cases.require_whole_cases(name, cells.width)
        places = {column: column for column in range(-(-width // 6) * 6)}
    body = body[:, list(places)]
    sound = ((body.sorts == NUMBER) & (np.abs(body.numbers) < INFINITE_FROM)).all(axis=1)
    table, faults = np.zeros(body.numbers.shape), {}
    np.copyto(table, body.numbers, where=sound[:, None])
    for index in np.flatnonzero(~sound).tolist():
        where = f" in row {index + 1 + bool(header)}"
        try:
            FINITE.check(name, np.array([to_number(name, c, where) for c in body[index].listed()]))
        except ElementError as error:
            faults[index] = FatigueError(error.describe(error.position, where), error.code, name)
        except FatigueError as error:
            faults[index] = error
    return RowWise(load_cases.by_case(table, list(places.values())), faults)
