"""Each result of each call in a recalculated workbook, with what went into it."""

import functools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from xlfatigue.cells import CellError, Cells, Grid
from xlfatigue.cells.binding import read_cells, spread
from xlfatigue.cells.call import rows_as_cells
from xlfatigue.cells.values import as_grid, is_blank
from xlfatigue.cells.warnings import CallWarning, warnings_of
from xlfatigue.engine.evaluation import CallRecord
from xlfatigue.engine.parts import Site
from xlfatigue.exports.source_formulas import as_typed
from xlfatigue.spec import FatigueError, Function, Table
from xlfatigue.spec.describe import in_symbols
from xlfatigue.spec.kinds import AtLeast
from xlfatigue.spec.row_wise import RowWise
from xlfatigue.xlsx.address import Place, a1
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.syntax import Atom, Expression, trimmed


class Basis(NamedTuple):
    """What a result rests on. ``inputs`` holds each argument as the function's body got it."""

    function: Function
    inputs: dict[str, Any]
    warnings: list[str]

    @property
    def template(self) -> str:
        """The equation that applies, with each argument's name in braces."""
        return self.function.equation_for(self.inputs)

    @property
    def equation(self) -> str:
        """The same in symbols."""
        return _in_symbols(self.function, self.template)

    @property
    def result(self) -> Any:
        """As the body gives it, which takes another call."""
        return self.function.result_of([*self.inputs.values()])


_in_symbols = functools.cache(in_symbols)


@dataclass
class Entry:
    """One result. ``inputs`` are cells, or grids for whole ranges, and give it again when called.

    ``explanation`` is None for an error. ``number`` counts an array call's results from 1.
    """

    site: Site
    inputs: list[Cells]
    result: Cells
    explanation: Basis | None = None
    number: int = 1
    count: int = 1
    origins: list[str] = field(default_factory=list)

    @property
    def error(self) -> CellError | None:
        """The error that the result is, or the first among the rows of its table."""
        if not isinstance(self.result, list):
            return self.result if isinstance(self.result, CellError) else None
        errors = (row[0] for row in self.result if isinstance(row[0], CellError))
        return next(errors, None)


def entries(
    book: Book, record: CallRecord, warnings: Sequence[CallWarning] | None = None
) -> Iterator[Entry]:
    """The entries of one call, whose ``warnings`` may be known already."""
    site, function, grid = record.site, record.site.function, as_grid(record.result)
    try:
        each = [] if function.variadic else list(spread(function, record.arguments)[2])
    except FatigueError:
        each = []
    if not each:
        origins = [_origin(book, site, at, (0, 0)) for at in range(len(record.arguments))]
        yield Entry(site, [*map(_trimmed, record.arguments)], record.result, origins=origins)
        return
    results: list[Cells] = [cell for row in grid for cell in row]
    if isinstance(function.result, Table):
        results = [[row] for row in grid] if len(each) > 1 else [record.result]
    width = len(grid[0]) if not isinstance(function.result, Table) else 1
    warned = defaultdict(list)  # Some warnings go by the whole call, and not by one result.
    if warnings is None:
        (warnings,) = warnings_of(function, [(record.arguments, record.result)])
    for warning in warnings:
        warned[warning.element].append(warning.text)
    for index, (cells, result) in enumerate(zip(each, results, strict=True)):
        values, firsts = read_cells(function, cells), [row[0] for row in as_grid(result)]
        if isinstance(values, CellError) or any(isinstance(cell, CellError) for cell in firsts):
            entry = Entry(site, [*map(_listed, cells)], result if len(firsts) > 1 else firsts[0])
        else:
            checked = function.checked(values)
            inputs = {a.name: value for a, value in zip(function.arguments, checked, strict=True)}
            used = zip(values, checked, strict=True)
            listed = [float(final) if isinstance(v, AtLeast) else _listed(v) for v, final in used]
            entry = Entry(site, listed, result, Basis(function, inputs, warned[index]))
        entry.number, entry.count = index + 1, len(each)
        offset = divmod(index, width)
        entry.origins = [_origin(book, site, at, offset) for at in range(len(cells))]
        for at, cell in enumerate(cells):
            if is_blank(cell) and not function.arguments[at].required:
                entry.origins[at] = "default"
        yield entry


def _listed(value: Any) -> Cells:
    if type(value) is float:
        return value
    if isinstance(value, RowWise):
        return rows_as_cells(value)
    if isinstance(value, np.ndarray):
        return value.reshape(len(value), -1).tolist()
    return float(value) if type(value) is int else value


def _trimmed(cells: Cells) -> Cells:
    """A range without the empty rows at its end."""
    if not isinstance(cells, list):
        return cells
    rows: Grid = list(cells)
    while len(rows) > 2 and all(map(is_blank, rows[-1])) and all(map(is_blank, rows[-2])):
        rows.pop()
    return rows


@functools.lru_cache(maxsize=1024)
def _kind_of(argument: Expression) -> str:
    """The origin of an argument that reads nothing."""
    if not (nodes := trimmed(argument)):
        return "default"
    return "typed" if all(isinstance(node, Atom) for node in nodes) else ""


def _origin(book: Book, site: Site, at: int, offset: tuple[int, int]) -> str:
    """Where an argument came from: its cell with that cell's label, or what was typed."""
    function, given = site.function, site.call.arguments
    alone = function.tensor_at
    if alone is not None and at > alone == len(given) - 1 and (table := site.origins[alone]):
        at = alone if table.area.height * table.area.width > 1 else at
    if at >= len(given):
        return "default"
    if (block := site.origins[at]) is None:
        return _kind_of(given[at]) or as_typed(trimmed(given[at]), site.shift)
    area = block.area
    own = "" if block.sheet == site.place.sheet else f"{book.sheets[block.sheet].name}!"
    if area.single:
        label = book.label(Place(block.sheet, area.top, area.left))[:40]
        return own + a1(area.top, area.left) + f", {label}" * bool(label)
    whole = at == alone or function.variadic or at >= len(function.arguments)
    if whole or not function.elementwise:
        return f"{own}{area}"
    return own + a1(min(area.top + offset[0], area.bottom), min(area.left + offset[1], area.right))
