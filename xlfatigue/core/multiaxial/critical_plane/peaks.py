"""The separate peaks of an amplitude over all planes, the lesser ones too.

Sampling scallops the amplitude of a smooth path: each pair of instants has a little peak of its
own, even at a saddle. So a peak counts only if no short hop from it leads higher. A hop clears the
scallops of a path with about 100 instants or more to a cycle; those of a coarser path may count.
"""

import numpy as np
from numpy.typing import NDArray

from xlfatigue.core.multiaxial.critical_plane.moves import (
    RING,
    SPACING,
    Damage,
    Gauge,
    apart,
    best_of_rings,
    climb,
    damage_near,
    ring,
)
from xlfatigue.numerics.geometry.points import Indices
from xlfatigue.spec import Array

HOP = np.radians(1.5)
_MOST_HOPS, _MOST_CLIMBERS, _MOST_FINALISTS = 5, 100, 3


def best_peak(
    gauge: Gauge, damage: Damage, normals: Array, support: Indices, known: Array, base: float
) -> tuple[Array, float]:
    """The most damaging peak near these planes, and its damage; or else ``known`` and ``base``."""
    normals, reading = climb(gauge, normals, support, 2)
    heights, support = reading.value, reading.support
    moving = np.ones(len(normals), bool)
    for hops in range(_MOST_HOPS + 1):
        kept = np.array(apart(normals, heights, _MOST_CLIMBERS, HOP), np.intp)
        tops = normals[kept]
        useful = _elsewhere(tops, known) & (
            damage_near(damage, tops, heights[kept], 2 * HOP) > base
        )
        if hops:  # A climber that is still on its way leaves the peak to one that is ahead of it.
            behind = np.tril(np.abs(tops @ tops.T) > np.cos(SPACING), -1).any(axis=1)
            useful &= ~(moving[kept] & (behind | (hops == _MOST_HOPS)))
        kept = kept[useful]
        normals, heights, support, moving = (
            normals[kept],
            heights[kept],
            support[kept],
            moving[kept],
        )
        if not moving.any():
            break
        before = heights[moving]
        normals[moving], heights[moving], support[moving] = _hop(
            gauge, normals[moving], support[moving], HOP
        )
        moving[moving] = heights[moving] > before * (1 + 1e-7)
    if not len(normals):
        return known, base
    # Shorter hops find the highest scallop of each peak.
    kept = np.argsort(-damage(normals, heights), kind="stable")[:_MOST_FINALISTS]
    normals, _, support = _hop(gauge, normals[kept], support[kept], HOP / 2)
    normals, heights, _ = _hop(gauge, normals, support, HOP / 4)
    damages = np.where(_elsewhere(normals, known), damage(normals, heights), -np.inf)
    if damages.max() > base:
        return normals[[damages.argmax()]], float(damages.max())
    return known, base


def _elsewhere(normals: Array, known: Array) -> NDArray[np.bool_]:
    return np.abs(normals @ known[0]) < np.cos(HOP)


def _hop(
    gauge: Gauge, normals: Array, support: Indices, radius: float
) -> tuple[Array, Array, Indices]:
    """The highest plane that a step uphill reaches from each plane or from a ring round it."""
    start = np.repeat(support, len(RING), axis=0)
    tried, reading = climb(gauge, ring(normals, radius), start, 1)
    best = best_of_rings(reading.value)
    return tried[best], reading.value[best], reading.support[best]
