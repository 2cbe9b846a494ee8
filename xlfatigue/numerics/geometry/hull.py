"""As much of a convex hull as it takes to drop inner points: its corners in a plane, and in more
dimensions a ball that lies inside it."""

import numpy as np
from numpy.typing import NDArray

from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

#: A ball this close to the largest is good enough, and so is the one that this many cells give.
_NEARLY, _MOST_CELLS = 0.93, 2048


def plane_hull(points: Array, leeway: float) -> NDArray[np.intp]:
    """Corners of the hull of points in a plane, in order. No point is over ``leeway`` outside.

    This is Quickhull, on every side at once: a side gives way to two that meet at the point
    furthest outside it, and the points that are then inside are dropped.
    """
    places = points[:, 0] + 1j * points[:, 1]
    corners = np.array([places.argmin(), places.argmax()])
    left = np.arange(len(places))
    first, last = places[corners]
    side = (((places - first) * np.conj(last - first)).imag > 0).astype(np.intp)
    while len(left):
        starts = places[corners]
        edges = np.roll(starts, -1) - starts
        # Each point as seen from its side: along it, and to the left of it, which is inward.
        seen = (places[left] - starts[side]) * np.conj(edges / np.abs(edges))[side]
        deepest = np.zeros(len(corners))
        np.minimum.at(deepest, side, seen.imag)
        split = deepest < -leeway
        outside = split[side] & (seen.imag < 0)
        left, side, seen = left[outside], side[outside], seen[outside]
        furthest = np.flatnonzero(seen.imag == deepest[side])
        new = np.zeros(len(corners), np.intp)
        new[side[furthest]] = furthest
        # The line from a side's start to its new corner parts the points of the two new sides.
        later = (seen * np.conj(seen[new[side]])).imag > 0
        corners = np.insert(corners, np.flatnonzero(split) + 1, left[new[split]])
        side += (np.cumsum(split) - split)[side] + later
    return corners


def inner_radius(points: Array) -> float:
    """The radius of a ball about the origin that lies within the hull of a few points.

    The hull holds a ball if some point reaches that far in every direction. The directions are
    taken as cells on the faces of a cube, and each cell that may hold the least reach is halved.
    """
    count, squares = points.shape[1], np.sum(points**2, axis=1)
    centres = np.vstack([np.eye(count), -np.eye(count)])
    halves = 1 - np.abs(centres)
    settled = largest = np.inf
    while True:
        sizes = np.linalg.norm(centres, axis=1, keepdims=True)
        along = product(centres / sizes, points.T)
        largest = min(largest, along.max(axis=1).min())
        # The least reach of each point, as the direction turns away from it to the cell's edge.
        sine = np.minimum(np.linalg.norm(halves, axis=1, keepdims=True) / sizes, 1)
        across = np.sqrt(np.maximum(squares - along**2, 0))
        assured = np.max(along * np.sqrt(1 - sine**2) - across * sine, axis=1)
        short = assured < _NEARLY * largest
        if not 0 < short.sum() <= _MOST_CELLS or halves.max() < 1e-3:
            return max(min(settled, assured.min()), 0.0)
        settled = min(settled, assured[~short].min(initial=np.inf))
        centres, halves = centres[short], halves[short]
        cut = np.eye(count)[halves.argmax(axis=1)] * halves / 2
        centres, halves = np.vstack([centres - cut, centres + cut]), np.tile(halves - cut, (2, 1))
