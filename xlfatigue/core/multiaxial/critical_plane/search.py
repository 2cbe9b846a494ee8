"""The search for the plane on which a quantity is largest. ``candidates`` adds its rivals.

Each quantity is the largest of many smooth ones, so its peaks are smooth and their sharpness has a
bound. A grid over the hemisphere therefore shows every region that can hold the maximum. From each,
Newton's steps reach the nearest peak, or the crest of a ridge of equal planes. Rings of
shrinking size round the best planes then move along any ridge, toward the most damaging place.
"""

import functools
from collections.abc import Callable

import numpy as np

from xlfatigue.core.multiaxial.critical_plane.moves import (
    RING,
    SPACING,
    Gauge,
    apart,
    best_of_rings,
    climb,
    grid,
    ring,
)
from xlfatigue.core.multiaxial.critical_plane.on_planes import Reading
from xlfatigue.numerics.geometry.points import Indices
from xlfatigue.spec import Array

#: A reading from a history, some normals, and the support found on planes near them, if any.
Measure = Callable[[Array, Array, Indices | None], Reading]

_MOST_CLIMBERS, _MOST_FINALISTS = 200, 8
_RADII = SPACING * 0.42 ** np.arange(8)
#: The share of the maximum that a plane may give up to be the most damaging of all, and to be the
#: tidiest to report: normal to the surface xy, with the smallest φ.
TIE, _TIDY = 2e-4, 1e-8
FEW_INSTANTS = 1500


def critical_normal(
    measure: Measure, history: Array, harm: Callable[[Array], Array], coarse: Reading | None = None
) -> Array:
    """The normal, as one row, of the plane with the largest measure; of ties, the largest harm.

    ``coarse`` is the reading on the grid, if the caller has it.
    """
    planes = grid()
    if coarse is None:
        coarse = measure(history, planes, None)
    near = _contenders(coarse.value, coarse.swing, 0.72 * SPACING, _MOST_CLIMBERS)
    swing, harms = coarse.swing[near].max(), harm(planes)
    spread = np.ptp(harms)
    weight = TIE * swing / spread if spread > 1e-9 * np.abs(harms).max() else 0.0

    def bonus(normals: Array) -> Array:
        x, y, z = normals.T
        untidy = z * z + np.arctan2(y, x) % np.pi / 100
        return weight * (harm(normals) - harms.max()) - _TIDY * swing * untidy

    if swing == 0:  # Every plane ties, so harm alone is searched, and there is nothing to climb.
        weight = 1.0
        near = np.argsort(-harms, kind="stable")[:_MOST_FINALISTS]
    if len(history) <= FEW_INSTANTS:
        return _search(functools.partial(measure, history), bonus, planes[near])[1]
    # A long history is searched on the instants that decide some plane, until none is missing.
    chosen = np.unique(coarse.support)
    while True:
        tried, best = _search(functools.partial(measure, history[chosen]), bonus, planes[near])
        whole = measure(history, np.vstack([best, tried]), None)
        if whole.value.max() <= measure(history[chosen], best, None).value[0] + 1e-5 * swing or (
            np.isin(whole.support, chosen).all()
        ):
            return best
        around = measure(history, np.vstack([ring(best, r) for r in _RADII[:4]]), None)
        chosen = np.union1d(chosen, np.vstack([whole.support, around.support]))


def _contenders(scores: Array, swing: Array, distance: float, most: int) -> Indices:
    """The planes, best first, that a peak within ``distance`` could lift to the best."""
    order = np.argsort(-scores, kind="stable")[:most]
    return order[scores[order] + (3 * distance**2 + TIE) * swing[order] >= scores[order[0]]]


def _search(
    measure: Gauge,
    bonus: Callable[[Array], Array],
    normals: Array,
) -> tuple[Array, Array]:
    """The best separate peaks, and the best plane."""
    peaks, reading = climb(measure, normals, None, 3)
    kept = apart(peaks, reading.value + bonus(peaks), _MOST_FINALISTS)
    normals, support = peaks[kept], reading.support[kept]
    for radius in _RADII:
        start = np.repeat(support, len(RING), axis=0)
        normals, reading = climb(measure, ring(normals, radius), start, 2)
        scores = reading.value + bonus(normals)
        best = best_of_rings(scores)
        best = best[_contenders(scores[best], reading.swing[best], radius, _MOST_FINALISTS)]
        best = best[: _MOST_FINALISTS if radius > 0.01 else 2]
        normals, support = normals[best], reading.support[best]
    phi = np.arctan2(normals[0, 1], normals[0, 0]) * np.array([1, -1])
    tidy = np.column_stack([np.cos(phi), np.sin(phi), 0 * phi])
    normals, reading = climb(measure, np.vstack([normals[:1], tidy]), None, 4)
    return peaks[kept], normals[[(reading.value + bonus(normals)).argmax()]]
