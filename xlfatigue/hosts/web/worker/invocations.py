"""A call as Excel sends it, and its result as the page takes it."""

import re
from dataclasses import dataclass
from typing import Any

from xlfatigue.cells import Cell, CellError, Cells, Grid
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts.web.worker.ranges import Range
from xlfatigue.spec import Function
from xlfatigue.spec.errors import VALUE

#: Excel may put the caller's own workbook before its sheet.
_WORKBOOK = re.compile(r"\[[^\]]*\]")


@dataclass
class Invocation:
    """One call. A skipped argument is None, and so is an address that Excel did not give."""

    function: Function
    arguments: list[Grid | None]
    addresses: list[Range | None]
    caller: Range | None
    result: Cells = None
    #: False if the result is an error that the function itself had no part in.
    evaluated: bool = False

    @classmethod
    def read(cls, sent: dict[str, Any]) -> "Invocation":
        values = sent["values"]
        given = [*(sent.get("addresses") or ()), *[None] * len(values)][: len(values)]
        while values and values[-1] is None and not given[len(values) - 1]:
            values.pop()
        arguments = [None if value is None else _grid(value) for value in values]
        caller = Range.parse(_WORKBOOK.sub("", sent.get("caller") or ""))
        addresses = [Range.parse(address) for address in given]
        return cls(FUNCTIONS[sent["name"]], arguments, addresses, caller and caller.first)


def _grid(value: Any) -> Grid:
    rows = value if isinstance(value, list) else [[value]]
    return [[_error(cell) if type(cell) is dict else cell for cell in row] for row in rows]


def _error(sent: dict[str, Any]) -> CellError:
    if isinstance(code := sent.get("code"), str):
        return CellError(code)
    return CellError(VALUE, "a cell holds a picture or a data type, and not a value")


def for_page(result: Cells) -> list[list[Any]]:
    """A result's rows, with an object for each error."""
    return [[c if type(c) is float else _for_page(c) for c in row] for row in as_grid(result)]


def _for_page(cell: Cell) -> Any:
    if isinstance(cell, CellError):
        return {"code": cell.code, "reason": cell.reason}
    return "" if cell is None else cell  # Excel would show null as 0.
