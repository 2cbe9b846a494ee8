"""Ridges of planes with nearly the same amplitude, and the most damaging place on them.

A plane is on a crest if the amplitude is highest there across the ridge. The ridge's tilt at that
plane is √(slope² + (curvature/2)²) along the crest, per radian and as a share of the amplitude. On
a ring of planes whose amplitude varies as 1 − t·sin²(angle), that is t everywhere. A clear peak has
a large curvature, its flanks a large slope, so neither is taken for a ridge.

Slopes and curvatures are differences over some degrees, not derivatives, so that they follow a
smooth path and not the scallops of its sampling. Where the same instants decide all the planes
nearby there are no scallops, and a short step follows a ridge up to where a higher one hides it.
"""

import numpy as np

from xlfatigue.core.multiaxial.critical_plane.moves import (
    RING,
    SPACING,
    Damage,
    Gauge,
    apart,
    damage_near,
    ring,
    slopes,
    unit,
)
from xlfatigue.core.multiaxial.critical_plane.on_planes import Reading, tangents
from xlfatigue.numerics.geometry.points import Indices
from xlfatigue.spec import Array

#: A ridge counts in full up to the first tilt, and not at all from the second.
LEVEL, STEEP = 0.02, 0.06
#: The steps of the differences, in radians.
_SHORT, _LONG = 0.04, 0.3
#: Each round of the search has a radius, and a number of planes that it searches round.
_ROUNDS = ((0.06, 3), (0.027, 2), (0.012, 1), (0.005, 1))
_MOST_STARTS = 60
_LEDGE = 8 * STEEP


def best_on_ridges(
    gauge: Gauge, damage: Damage, normals: Array, reading: Reading, base: float
) -> tuple[Array, float]:
    """The plane on a crest, near these, that adds most to the damage ``base``; and what it adds."""
    level = slopes(normals, reading) <= 3 * STEEP * reading.value
    level &= damage_near(damage, normals, reading.value, SPACING / 2) > base
    scores = np.where(level, damage(normals, reading.value), -np.inf)
    if not (kept := apart(normals, scores, _MOST_STARTS, 0.8 * SPACING)):
        return normals[:1], 0.0
    normals, heights, tilt, support = _crest(gauge, normals[kept], reading.support[kept])
    excess = damage(normals, heights) - base
    for radius, count in _ROUNDS:
        on_level, on_tilted = _gains(excess, tilt)
        if radius < _ROUNDS[0][0]:  # Planes that are too steep have had their one chance.
            on_tilted[on_tilted <= 0] = -np.inf
        kept = apart(normals, on_level, 1) + apart(normals, on_tilted, count, 2 * radius)
        if not (kept := sorted(set(kept))):
            break
        around = np.delete(ring(normals[kept], radius), np.s_[:: len(RING)], axis=0)
        start = np.repeat(support[kept], len(RING) - 1, axis=0)
        around, heights, tilts, supports = _crest(gauge, around, start)
        normals, tilt = np.vstack([normals, around]), np.append(tilt, tilts)
        excess = np.append(excess, damage(around, heights) - base)
        support = np.vstack([support, supports])
    on_level, on_tilted = _gains(excess, tilt)
    best = (on_tilted if on_tilted.max() > 0 else on_level).argmax()
    return normals[[best]], float(on_level.max(initial=0) + on_tilted.max(initial=0))


def _gains(excess: Array, tilt: Array) -> tuple[Array, Array]:
    """What each plane adds if its ridge is level, and what it adds to the best of those.

    A plane adds its excess of damage, times a share that falls from 1 to 0 with the tilt. Level
    ridges come first, because a trace of load can move their peaks, and with them the base. A plane
    that is a little too steep adds less than 0, which still leads the search toward others.
    """
    share = np.minimum(2 - 2 * tilt / LEVEL, 1)
    on_level = np.where((excess > 0) & (share > 0), share * excess, -np.inf)
    excess = excess - on_level.max(initial=0)
    share = np.minimum((STEEP - tilt) / (STEEP - LEVEL), 1)
    return on_level, np.where((excess > 0) & (share > -1), share * excess, -np.inf)


def _crest(gauge: Gauge, normals: Array, support: Indices) -> tuple[Array, Array, Array, Indices]:
    """Each plane moved onto its crest, with the amplitude, the tilt and the support there."""
    count = len(normals)
    around = gauge(ring(normals, _SHORT), np.repeat(support, len(RING), axis=0))
    along, across = _directions(normals, around.value.reshape(count, -1))
    supports = around.support.reshape(count, len(RING), -1)
    unscalloped = (supports == supports[:, :1]).all(axis=(1, 2))
    step = np.where(unscalloped, _SHORT, _LONG)
    reach = step[:, None] * along
    three = unit(np.vstack([normals - reach, normals, normals + reach]))
    across, support = np.tile(across, (3, 1)), np.tile(supports[:, 0], (3, 1))
    for _ in range(2):
        three, heights, miss, support = _to_crest(gauge, three, across, support)
    behind, here, ahead = heights.reshape(3, -1)
    slope, curvature = (ahead - behind) / (2 * step), (ahead - 2 * here + behind) / step**2
    middle = slice(count, 2 * count)
    tilt = np.hypot(np.hypot(slope, curvature / 2) / np.maximum(here, 1e-12), miss[middle])
    # Three instants can make a short ledge on a peak's flank, which a short step takes for a ridge.
    tilt[unscalloped & (_own_bend(normals, along, around) > _LEDGE)] = 1.0
    return three[middle], here, tilt, support[middle]


def _directions(normals: Array, around: Array) -> tuple[Array, Array]:
    """Along a ridge and across it: where a ring of amplitudes curves down least, and most."""
    angle = np.angle(around @ RING**2) / 2
    first, second = tangents(normals)
    cosine, sine = np.cos(angle), np.sin(angle)
    return cosine * first + sine * second, cosine * second - sine * first


def _own_bend(normals: Array, along: Array, around: Reading) -> Array:
    """How the amplitude would curve down along the ridge if its instants kept their weights."""
    value, gradient, hessian = (part[:: len(RING)] for part in around[:3])
    bend = np.sum(gradient * normals, axis=1) - np.einsum("pi,pij,pj->p", along, hessian, along)
    return bend / np.maximum(value, 1e-12)


def _to_crest(
    gauge: Gauge, normals: Array, across: Array, support: Indices
) -> tuple[Array, Array, Array, Indices]:
    """A step to the top of a parabola across the ridge: its plane, height, miss and support.

    The miss grows with the slope across, and counts as tilt, so that a flank is no crest. Where the
    amplitude is level across the ridge too, a plane stays nearly where it is.
    """
    line = unit(np.vstack([normals - _SHORT * across, normals, normals + _SHORT * across]))
    reading = gauge(line, np.tile(support, (3, 1)))
    left, here, right = reading.value.reshape(3, -1)
    size = np.maximum(here, 1e-12)
    slope = (right - left) / (2 * _SHORT) / size
    bend = np.maximum(2 * here - left - right, 0) / _SHORT**2 / size
    step = np.clip(slope * bend / np.maximum(bend, 2 * STEEP) ** 2, -SPACING, SPACING)
    top = here * (1 + slope * step - bend * step**2 / 2)
    miss = np.abs(slope) * (1 + 2 * bend)
    return unit(normals + step[:, None] * across), top, miss, np.split(reading.support, 3)[1]
