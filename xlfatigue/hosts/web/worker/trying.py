"""The reference page's search, and its form that tries a function with no spreadsheet."""

import re
from typing import Any

from xlfatigue import cells
from xlfatigue.cells import Cell, CellError, Cells
from xlfatigue.cells.values import as_grid
from xlfatigue.cells.warnings import warnings_of
from xlfatigue.core import FUNCTIONS
from xlfatigue.core.common import finding
from xlfatigue.hosts import explanations
from xlfatigue.spec import Function, Table
from xlfatigue.spec.errors import show
from xlfatigue.spec.kinds import INFINITE_MARK
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.syntax import Call, trimmed, unparse

_MOST_ROWS = 500
_MOST_WARNINGS = 20
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_IN_ARRAY = re.compile(r'((?:"[^"]*"|[^,;"])*)([,;]|$)')


async def search(query: str) -> list[str]:
    """The names of the functions that match, the best first."""
    named, mentioned = finding.search(query)
    return [function.name for function in named + mentioned]


async def attempt(name: str, fields: list[str]) -> dict[str, Any]:
    """The result of a call with what was typed for each argument, and all there is to say of it."""
    function = FUNCTIONS[name]
    while fields and not fields[-1].strip():
        fields = fields[:-1]
    warnings: list[str] = []
    arguments, result = _called(function, fields, warnings)
    grid = as_grid(result)
    errors = {
        f"{c.code}  {c.reason}": None for row in grid for c in row if isinstance(c, CellError)
    }
    spoiled = isinstance(result, CellError) or function.variadic
    return {
        "headings": list(function.result.columns) if isinstance(function.result, Table) else [],
        "rows": [[_shown(cell) for cell in row] for row in grid[:_MOST_ROWS]],
        "more": max(len(grid) - _MOST_ROWS, 0),
        "errors": list(errors)[:_MOST_WARNINGS],
        "warnings": warnings[:_MOST_WARNINGS],
        "working": "" if spoiled else explanations.working(function, arguments, None),
    }


def _called(function: Function, texts: list[str], warnings: list[str]) -> tuple[list[Cells], Cells]:
    arguments = [_value(text, warnings) for text in texts]
    result = cells.call(function, arguments)
    (found,) = warnings_of(function, [(arguments, result)])
    by_kind = {each.kind: each.text for each in reversed(found)}
    warnings += [f"{function.name}: {text}" for text in reversed(by_kind.values())]
    return arguments, result


def _value(text: str, warnings: list[str]) -> Cells:
    """Rows pasted from a sheet, an array constant, a call of ours, or one cell."""
    bare = text.strip()
    if bare.startswith("{") and bare.endswith("}"):
        return _array(bare[1:-1])
    nodes = trimmed(formulas.tree(bare.removeprefix("=")))
    if len(nodes) == 1 and isinstance(call := nodes[0], Call) and call.function in FUNCTIONS:
        return _called(FUNCTIONS[call.function], [*map(unparse, call.arguments)], warnings)[1]
    if "\t" not in text and "\n" not in bare:
        return _cell(bare)
    # Beside a decimal comma, a point may group thousands. The cell layer reads such text with care.
    read = (lambda cell: cell.strip() or None) if "," in text else _cell
    rows = [line.split("\t") for line in text.rstrip("\r\n").splitlines()]
    width = max(map(len, rows))
    return [[*map(read, row), *[None] * (width - len(row))] for row in rows]


def _array(inside: str) -> Cells:
    rows: list[list[Cell]] = [[]]
    for text, end in _IN_ARRAY.findall(inside):
        rows[-1].append(_cell(text))
        if not end:
            break
        if end == ";":
            rows.append([])
    if len({len(row) for row in rows}) > 1 or inside.count('"') % 2:
        raise Refusal("In an array such as {1,2;3,4}, every row must have as many values")
    return rows


def _cell(text: str) -> Cell:
    text = text.strip()
    if _NUMBER.fullmatch(text):
        return float(text)
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1].replace('""', '"')
    return {"TRUE": True, "FALSE": False, "": None}.get(text.upper(), text)


def _shown(cell: Cell) -> str:
    if isinstance(cell, float):
        return "1E+99 (infinite)" if cell == INFINITE_MARK else show(cell, 6)
    return "" if cell is None else str(cell)
