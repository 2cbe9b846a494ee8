"""The subspace that a set of points spans, and the few of them that can touch an enclosure."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlfatigue.numerics.geometry.hull import inner_radius, plane_hull
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

Indices: TypeAlias = NDArray[np.intp]

#: A set this small is quicker to search than to reduce.
FEW_POINTS = 1000
#: How far a dropped point may lie outside those that are kept, as a share of the set's size.
_LEEWAY = 1e-6
_BLOCK = 2**16


def principal_frame(points: Array, flatness: float) -> Array:
    """Orthonormal rows that span centred points, longest extent first.

    A direction in which their extent is under ``flatness`` of the largest is left out.
    """
    size = np.abs(points).max()
    if size == 0:
        return np.zeros((0, points.shape[1]))
    frame: Array = np.linalg.svd(points / size, full_matrices=False)[2]
    # Libraries differ in these signs, which would give a search other starts.
    frame *= np.sign(frame @ np.sqrt(np.arange(2, points.shape[1] + 2)) + 1e-300)[:, None]
    extents = np.ptp(product(frame, points.T), axis=1)
    return frame[extents > flatness * extents.max()]


def squared_lengths(vectors: Array) -> Array:
    """The squared length of each vector along the last axis."""
    return np.einsum("...i,...i->...", vectors, vectors)


def blocks(count: int, width: int) -> list[slice]:
    """Slices of ``count`` rows, such that a table of those rows by ``width`` stays small."""
    step = max(1, _BLOCK // width)
    return [slice(start, start + step) for start in range(0, count, step)]


def furthest_along(points: Array, directions: Array) -> Indices:
    """The point that lies furthest along each direction."""
    columns = np.ascontiguousarray(points.T)
    found = np.empty(len(directions), np.intp)
    for block in blocks(len(directions), len(points)):
        found[block] = product(directions[block], columns).argmax(axis=1)
    return found


def outer_points(points: Array) -> Array:
    """Those of ``points`` whose convex hull holds the rest, to a millionth of its size.

    Some inner points may remain. A set of few points comes back whole.
    """
    if len(points) <= FEW_POINTS:
        return points
    centred = points - points[0]
    centred -= centred.mean(axis=0)
    frame = principal_frame(centred, _LEEWAY)
    if not len(frame):
        return points[:1]
    local = product(centred, frame.T)
    local /= np.abs(local).max()
    if len(frame) == 1:
        return points[[local.argmin(), local.argmax()]]
    kept = _corners(local)
    if len(kept) > FEW_POINTS:
        if len(frame) == 2:
            kept = kept[plane_hull(local[kept], _LEEWAY / 2)]
        elif len(frame) < 6:  # In six dimensions the core holds too few points to repay it.
            kept = kept[_beyond_core(local[kept])]
    return points[kept]


def _corners(path: Array) -> Indices:
    """The points of a path without those that lie on the straight line between two others."""
    keep = np.ones(len(path), bool)
    span = 2
    while (count := (len(path) - 1) // span) > 0:
        runs = path[: count * span].reshape(count, span, -1)
        chords = path[span::span][:count] - runs[:, 0]
        offsets = runs - runs[:, :1]
        share = np.einsum("rpi,ri->rp", offsets, chords)
        share /= np.maximum(squared_lengths(chords), 1e-300)[:, None]
        offsets -= np.clip(share, 0, 1)[..., None] * chords[:, None]
        straight = squared_lengths(offsets).max(axis=1) <= _LEEWAY**2
        if not straight.any():
            break
        keep[: count * span].reshape(count, span)[straight, 1:] = False
        span *= 2
    return np.flatnonzero(keep)


def _beyond_core(points: Array) -> Indices:
    """The points outside an ellipsoid that fits in the hull of some extreme ones."""
    rounded = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[0]
    rounded /= np.abs(rounded).max()
    directions = np.random.default_rng(0).normal(size=(120, points.shape[1]))
    extreme = np.unique(furthest_along(rounded, np.concatenate([directions, -directions])))
    depth = inner_radius(rounded[extreme])
    return np.flatnonzero(squared_lengths(rounded) >= (depth * (1 - 1e-9)) ** 2)
