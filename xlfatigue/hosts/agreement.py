"""Comparing what a spreadsheet program gave with what was expected of it."""

import math
from typing import NamedTuple

from xlfatigue.cells import Cell, CellError, Grid
from xlfatigue.hosts.setup import Entry
from xlfatigue.spec.errors import show


class Check(NamedTuple):
    """A formula, and the cells that it gives with no spreadsheet program."""

    formula: str
    expected: Grid

    @property
    def entry(self) -> Entry:
        return Entry(self.formula, len(self.expected), len(self.expected[0]))


class Disagreement(NamedTuple):
    """What was wrong, and the error that stood in place of the expected value, if any."""

    cause: str
    code: str | None = None


def disagreement(check: Check, grid: Grid) -> Disagreement | None:
    """The first way in which these cells are not the expected ones."""
    if [*map(len, grid)] != [*map(len, check.expected)]:
        size = f"{check.entry.height} by {check.entry.width}"
        return Disagreement(f"{check.formula} did not give {size} cells")
    for row, (cells, wanted) in enumerate(zip(grid, check.expected, strict=True), 1):
        for column, (cell, expected) in enumerate(zip(cells, wanted, strict=True), 1):
            if not agrees(cell, expected):
                where = f" in row {row}, column {column}" if len(grid) * len(cells) > 1 else ""
                cause = f"{check.formula} gave {_shown(cell)}{where}, not {_shown(expected)}"
                return Disagreement(cause, cell.code if isinstance(cell, CellError) else None)
    return None


def agrees(found: Cell, expected: Cell) -> bool:
    """Whether a program's cell is the expected one. Text that looks like an error is not one."""
    if isinstance(expected, float) and isinstance(found, float):
        return math.isclose(found, expected, rel_tol=1e-9)
    if isinstance(expected, str) and isinstance(found, str) and found[200:].endswith("…"):
        return expected.startswith(found[:-1])  # Excel shortens long text in an array.
    if expected == "":
        return found in ("", None)
    return type(found) is type(expected) and found == expected


def _shown(cell: Cell) -> str:
    return cell.code if isinstance(cell, CellError) else show(cell)
