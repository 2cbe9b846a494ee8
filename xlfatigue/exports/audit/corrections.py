"""The corrections of results, so that ``verify`` can say why an older audit differs.

Each title is a heading in ``docs/upgrading.md``.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from xlfatigue import cells
from xlfatigue.cells import Cell, CellError, Cells
from xlfatigue.cells.values import as_grid
from xlfatigue.spec import Function, History
from xlfatigue.spec.errors import VALUE


class Difference(NamedTuple):
    """A recorded call, and the first cell of its result that is now another."""

    function: Function
    inputs: list[Cells]
    then: Cell
    now: Cell


class Correction(NamedTuple):
    """``explains`` tells whether it caused a difference from a version before ``since``."""

    title: str
    since: str
    explains: Callable[[Difference], bool]


def _was_peterson(found: Difference) -> bool:
    if found.function.name not in ("KT_SHAFT_SHOULDER", "KT_SHAFT_GROOVE"):
        return False
    old = as_grid(cells.call(found.function, [*found.inputs[:4], "peterson"]))[0][0]
    if isinstance(old, float) and isinstance(found.then, float):
        return abs(old / found.then - 1) < 1e-7
    return old == found.then


def _now_refused(found: Difference) -> bool:
    return isinstance(found.now, CellError) and not isinstance(found.then, CellError)


def _worse_plane(found: Difference) -> bool:
    name, then, now = found.function.name, found.then, found.now
    if not (isinstance(now, float) and isinstance(then, float)):
        return False
    if name == "MCDIARMID_EQ":
        return now > then
    models = ("SWT_PLANE", "FATEMISOCIE", "BROWNMILLER", "MCDIARMID")
    return name.removesuffix("_LIFE") in models and now < then


def _heading_now_read(found: Difference) -> bool:
    function = found.function
    histories = any(isinstance(argument.kind, History) for argument in function.arguments)
    return (histories or function.tensor_at is not None) and found.then == CellError(VALUE)


def _of(name: str) -> Callable[[Difference], bool]:
    return lambda found: found.function.name == name


CORRECTIONS = (
    Correction("Shaft Kt by finite elements", "0.2.0", _was_peterson),
    Correction("Impossible input is an error", "0.2.0", _now_refused),
    Correction("The most damaging critical plane", "0.2.0", _worse_plane),
    Correction("Peaks of a harmonic history", "0.2.0", _of("HARMONIC_HISTORY")),
    Correction("Edges of a rainflow matrix", "0.2.0", _of("RAINFLOW_MATRIX")),
    Correction("Headings of a table", "0.2.0", _heading_now_read),
)


def correction_for(found: Difference, written_by: str) -> Correction | None:
    """The correction since the version ``written_by`` that explains a difference, if one does."""
    later = (each for each in CORRECTIONS if _numbers(written_by) < _numbers(each.since))
    return next((each for each in later if each.explains(found)), None)


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", version)[:3]]
