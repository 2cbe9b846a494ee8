"""The formualizer engine, and values as they cross to it and back."""

import functools
import itertools
import math
from collections.abc import Iterable, Mapping
from typing import Any

import formualizer

from xlfatigue.cells import Cell, CellError, Cells
from xlfatigue.xlsx.address import Spot

CIRCULAR = "#CIRC!"
NOT_IMPLEMENTED = "#N/IMPL!"
NOT_FINITE = CellError("#NUM!", "the engine gave a number that is not finite")
_PLAIN = frozenset([type(None), str, bool])
_KINDS = {
    "#NULL!": "Null",
    "#DIV/0!": "Div",
    "#VALUE!": "Value",
    "#REF!": "Ref",
    "#NAME?": "Name",
    "#NUM!": "Num",
    "#N/A": "Na",
    "#SPILL!": "Spill",
    "#CALC!": "Calc",
    CIRCULAR: "Circ",
}
_ERRORS = {kind: CellError(code) for code, kind in _KINDS.items()}
_UNKNOWN = CellError(NOT_IMPLEMENTED)


def new_workbook(sheets: list[str], date1904: bool = False) -> formualizer.Workbook:
    """An empty engine that gives dates as numbers and calls back on this thread."""
    config = formualizer.EvaluationConfig()
    config.enable_parallel = False
    config.cycle_detection = "runtime"  # As in Excel, a branch not taken makes no cycle.
    config.date_system = "1904" if date1904 else "1900"
    mode = formualizer.WorkbookMode.Ephemeral
    workbook = formualizer.Workbook(
        config=formualizer.WorkbookConfig(mode=mode, eval_config=config)
    )
    workbook.set_temporal_egress("serial")
    for name in sheets:
        workbook.add_sheet(name)
    return workbook


def load_values(workbook: formualizer.Workbook, sheet: str, values: Mapping[Spot, Cell]) -> None:
    """Enter values a run of a column at a time; one by one is far slower than linear."""
    runs: list[tuple[int, int, list[list[Any]]]] = []
    for column, row in sorted((column, row) for row, column in values):
        gap = row - runs[-1][0] - len(runs[-1][2]) if runs and runs[-1][1] == column else -1
        if 0 <= gap <= 64:
            runs[-1][2].extend([[None]] * gap)
        else:
            runs.append((row, column, []))
        runs[-1][2].append([to_engine(values[row, column])])
    for row, column, run in runs:
        workbook.set_values_batch(sheet, row, column, run)


def to_engine(value: Cells) -> Any:
    """A cell or grid as the engine takes it."""
    if isinstance(value, list):
        if CellError not in set(map(type, itertools.chain.from_iterable(value))):
            return value
        return [[to_engine(c) if type(c) is CellError else c for c in row] for row in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value.code, "Value")}
    return value


def from_engine(value: Any) -> Any:
    """A cell or grid from the engine."""
    if type(value) is float:
        return value if math.isfinite(value) else NOT_FINITE
    if type(value) in _PLAIN:
        return value
    if type(value) is dict:
        return _ERRORS.get(value.get("kind", ""), _UNKNOWN)
    if isinstance(value, list):
        if value and type(value[0]) is list:
            return value if _is_plain(value) else [*map(all_from_engine, value)]
        return all_from_engine(value)
    return float(value) if isinstance(value, int) else _UNKNOWN


def all_from_engine(values: Iterable[Any]) -> list[Any]:
    """Several of them. Most are finite numbers, which are passed on without a call."""
    return [v if type(v) is float and v - v == 0 else from_engine(v) for v in values]


def _is_plain(grid: list[list[Any]]) -> bool:
    """Whether a grid from the engine is as Python has it already."""
    cells = [*itertools.chain.from_iterable(grid)]
    kinds = {*map(type, cells)}
    numbers = cells if kinds == {float} else [cell for cell in cells if type(cell) is float]
    return kinds - {float} <= _PLAIN and math.isfinite(sum(numbers))


def evaluated(formula: str, date1904: bool = False) -> Any:
    """The value of a formula that reads no cell."""
    workbook = new_workbook(["S"], date1904)
    workbook.set_formula("S", 1, 1, formula)
    workbook.evaluate_all()
    return from_engine(workbook.get_value("S", 1, 1))


@functools.cache
def knows(function: str) -> bool:
    """Whether the engine has a function. IFERROR would hide the #NAME? of one that it lacks."""
    try:
        return bool(evaluated(f"={function}()") != CellError("#NAME?"))
    except Exception as error:
        return "#NAME?" not in str(error)
