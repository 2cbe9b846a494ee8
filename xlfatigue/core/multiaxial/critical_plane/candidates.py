"""The critical plane of a model that picks its plane by an amplitude and then judges it by damage.

Taken to the letter, "the plane of largest amplitude" lets a trace of load move the plane far away,
to one with much less damage. So these planes are candidates, and the most damaging one counts:

1. The plane of largest amplitude.
2. Every other local maximum of the amplitude, however low, unless a higher plane lies within about
   1.5° of it. That leaves out the scallops that sampling puts on a smooth path.
3. Every plane on the crest of a ridge that is level within 2 %, such as the cone of equal shear
   under an axial load. Between tilts of 2 % and 6 %, its excess over the damage of 1 and 2 fades in
   a straight line to nothing; the plane reported is then one between the two that has this damage.
   ``ridges`` defines the tilt.

A candidate must beat the first by 0.03 % to replace it, which is more than the error of the search.
The damage can still jump where a lesser peak first stands clear of a higher one's flank. So can
McDiarmid's where a shear amplitude first appears, since every plane ties without one.
"""

import functools
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from xlfatigue.core.multiaxial.critical_plane.moves import (
    SPACING,
    Damage,
    Gauge,
    apart,
    climb,
    grid,
    ring,
    slopes,
    unit,
)
from xlfatigue.core.multiaxial.critical_plane.on_planes import Reading
from xlfatigue.core.multiaxial.critical_plane.peaks import HOP, best_peak
from xlfatigue.core.multiaxial.critical_plane.ridges import STEEP, best_on_ridges
from xlfatigue.core.multiaxial.critical_plane.search import FEW_INSTANTS, Measure, critical_normal
from xlfatigue.numerics.geometry.points import Indices
from xlfatigue.spec import Array

_MARGIN = 3e-4
_MOST_ROUNDS = 5
_EVEN_INSTANTS = 720


def most_damaging_normal(
    measure: Measure, history: Array, harm: Callable[[Array], Array], damage: Damage
) -> Array:
    """The normal, as one row, of the most damaging candidate. ``harm`` settles exact ties."""
    coarse = measure(history, grid(), None)
    largest = critical_normal(measure, history, harm, coarse)
    if coarse.swing.max() == 0:  # Every plane ties, and the largest harm is the largest damage.
        return largest
    whole = functools.partial(measure, history)
    first = float(_damage_on(whole, damage, largest)[0])
    starts = _starts(coarse, damage, first)
    if not starts.any():
        return largest
    if len(history) <= FEW_INSTANTS:
        rival = _best(whole, damage, grid()[starts], coarse.support[starts], largest, first)[0]
    else:
        rival = _best_of_long(measure, history, coarse, damage, starts, largest, first)
    if rival is largest or _damage_on(whole, damage, rival)[0] <= first + _MARGIN * abs(first):
        return largest
    return rival


def _starts(coarse: Reading, damage: Damage, first: float) -> NDArray[np.bool_]:
    """Which of the grid's planes can be next to a peak or a level crest with more damage."""
    gentle = slopes(grid(), coarse) <= 3.5 * SPACING * coarse.swing + STEEP * coarse.value
    highest = coarse.value + 2 * SPACING**2 * coarse.swing
    on_grid = damage(grid(), highest)
    promising = on_grid + 0.15 * np.ptp(on_grid) > first
    return gentle & promising & (coarse.value > 0)


def _best(
    gauge: Gauge, damage: Damage, starts: Array, support: Indices, best: Array, worst: float
) -> tuple[Array, Array]:
    """The plane to report, given the best so far and its damage; and the planes that decide it."""
    normals, reading = climb(gauge, starts, support, 1, damping=0.6)
    kept = apart(normals, reading.value, len(normals), HOP)
    best, worst = best_peak(gauge, damage, normals[kept], reading.support[kept], best, worst)
    crest, gain = best_on_ridges(gauge, damage, normals, reading, worst)
    if gain > 0:
        return _between(gauge, damage, crest, best, worst + gain), np.vstack([best, crest])
    return best, best


def _best_of_long(
    measure: Measure,
    history: Array,
    coarse: Reading,
    damage: Damage,
    starts: NDArray[np.bool_],
    largest: Array,
    first: float,
) -> Array:
    """The same on some instants of a long history, adding those that matter near the answer."""
    chosen = np.union1d(coarse.support, np.arange(0, len(history), len(history) // _EVEN_INSTANTS))
    for _ in range(_MOST_ROUNDS):
        gauge = functools.partial(measure, history[chosen])
        support = np.searchsorted(chosen, coarse.support[starts])
        best, deciding = _best(gauge, damage, grid()[starts], support, largest, first)
        if best is largest:
            break
        around = np.vstack([best, *(ring(deciding, HOP * scale) for scale in (0.3, 1, 3, 8))])
        whole = measure(history, around, None)
        if np.all(whole.value <= gauge(around, None).value * (1 + 5e-5)):
            break
        chosen = np.union1d(chosen, whole.support)
    return best


def _between(gauge: Gauge, damage: Damage, high: Array, low: Array, target: float) -> Array:
    """The plane on the way from ``high`` to ``low`` where the damage first falls to ``target``."""
    low = low if np.vdot(high, low) >= 0 else -low
    shares = np.linspace(0, 1, 17)[:, None]
    for _ in range(4):
        way = unit(high + shares * (low - high))
        fallen = np.append(_damage_on(gauge, damage, way[1:-1]) <= target, True).argmax() + 1
        high, low = way[[fallen - 1]], way[[fallen]]
    return high


def _damage_on(gauge: Gauge, damage: Damage, normals: Array) -> Array:
    return damage(normals, gauge(normals, None).value)
