"""How far a recorded result may lie from today's, where it comes from a search.

A search finds its stress or strain within 0.1 %, and another version's may end elsewhere within
that share. A life moves many times as far, by its curve's slope. So the call is made again with the
load that much lighter and heavier, and the recorded number must lie between those results. A plane
or a box can be quite another one that is as good, so it is measured again where it was recorded.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlfatigue.cells import Cell, CellError, Cells, Grid
from xlfatigue.cells.binding import bind
from xlfatigue.cells.call import to_cell
from xlfatigue.core.multiaxial.critical_plane.planes import normal_on, shear_on
from xlfatigue.core.service.planes.grid import plane_axes
from xlfatigue.spec import Array, FatigueError, Function
from xlfatigue.spec.kinds import INFINITE_FROM

_AIM = 1e-3
#: Of planes that tie, the one with the highest normal stress counts. Two that a search takes for
#: that one have normal stresses within this share of the larger of their two stresses.
_SAME_TIE = 1e-2
#: What is measured again agrees to this share, since an angle near 0 is given as 0.
_MEASURED = 1e-6

#: The argument whose planes or axes each function searches.
_LOADS = dict.fromkeys(
    (
        *("PRISMATIC_TAU", "PRISMATIC_EQ", "PRISMATIC_LIFE", "PRISMATIC_SF", "MULTIAXIAL_LIFE"),
        *("FINDLEY_EQ", "FINDLEY_LIFE", "MCDIARMID_EQ", "MCDIARMID_LIFE"),
    ),
    "history",
) | dict.fromkeys(("BROWNMILLER_LIFE", "FATEMISOCIE_LIFE", "SWT_PLANE_LIFE"), "strains")


def only_searched_otherwise(function: Function, inputs: list[Cells], now: Grid, then: Grid) -> bool:
    """Whether a search that is as accurate as today's could have given the result ``then``."""
    if function.name not in (*_LOADS, *_SHAPES) or [*map(len, now)] != [*map(len, then)]:
        return False
    elements = bind(function, inputs).elements
    news, olds = ([cell for row in grid for cell in row] for grid in (now, then))
    if function.name in _SHAPES:
        if isinstance(elements[0], CellError) or {*map(type, news + olds)} != {float}:
            return False
        as_good = _SHAPES[function.name]
        return as_good(function.checked(elements[0]), np.array(now), np.array(then))
    return all(
        new == old or (not isinstance(element, CellError) and _within(function, element, new, old))
        for element, new, old in zip(elements, news, olds, strict=True)
    )


def _within(function: Function, element: list[Any], new: Cell, old: Cell) -> bool:
    if not (isinstance(new, float) and isinstance(old, float)):
        return False
    values = {a.name: value for a, value in zip(function.arguments, element, strict=True)}
    results = [new, *_nearby(function, values)]
    if old >= INFINITE_FROM or min(results) >= INFINITE_FROM:
        return old in results
    if max(results) >= INFINITE_FROM and "endurance" in values:
        # The life leaps to infinity at the endurance limit, and no search gives what lies between.
        results += _nearby(function, values | {"endurance": 0.0})
    finite = [result for result in results if result < INFINITE_FROM]
    return min(finite) <= old <= max(finite)


def _nearby(function: Function, values: dict[str, Any]) -> list[float]:
    """The results for a load that is a little lighter or heavier, whole or in its amplitude.

    The second shows more than the first where a compressive mean cancels much of the amplitude.
    """
    name, results = _LOADS[function.name], []
    load = values[name]
    for part in (load, load - load.mean(axis=0)):
        for share in (-_AIM, _AIM):
            try:
                result = function.run([*(values | {name: load + share * part}).values()])
            except FatigueError:
                continue
            if isinstance(cell := to_cell(result), float):
                results.append(cell)
    return results


def _plane_as_good(values: list[Any], now: Array, then: Array) -> bool:
    history, kappa = values
    normal = plane_axes(then[0, 0], then[0, 1])[0][None]
    measured = shear_on(history, normal)[0], normal_on(history, normal).max()
    new, old = now[0, 2:], then[0, 2:]
    return bool(
        np.abs(measured - old).max() <= _MEASURED * np.abs(history).max()
        and abs((new - old) @ [1, kappa]) <= _AIM * abs(new @ [1, kappa])
        and abs(new[1] - old[1]) <= _SAME_TIE * np.abs(new).max()
    )


def _box_as_good(values: list[Any], now: Array, then: Array) -> bool:
    history, shape = values
    if shape != "prism":
        return False
    # As σ/√3 + iτ, in which the box has right angles.
    path, new, old = (points @ [3**-0.5, 1j] for points in (history[:, [0, 3]], now, then))
    turn = np.exp(1j * np.angle(max(np.diff(old), key=abs)))
    x, y = (path / turn).real, (path / turn).imag
    corners = np.add.outer([x.min(), x.max()], [1j * y.min(), 1j * y.max()]).ravel() * turn
    gaps, size = np.abs(corners[:, None] - old), abs(new[2] - new[0])
    return bool(
        max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) <= _MEASURED * size
        and abs(abs(old[2] - old[0]) - size) <= _AIM * size
    )


_SHAPES: dict[str, Callable[[list[Any], Array, Array], bool]] = {
    "CRITICAL_PLANE": _plane_as_good,
    "PATH_OUTLINE": _box_as_good,
}
