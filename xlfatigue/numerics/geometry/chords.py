"""Deperrois' chords: the longest one, then the longest as seen along it, and so on."""

import numpy as np

from xlfatigue.numerics.geometry.points import Indices, blocks, principal_frame, squared_lengths
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

#: Chords this close in squared length tie.
_TIE = 2e-8
#: How many tied chords are followed at each step.
MOST_TIES = 16
_FEW_POINTS, _RUNS = 1500, 500


def successive_chords(points: Array) -> Array:
    """Orthogonal rows: each is the longest chord left when those before are projected out.

    Among tied chords, those that give the largest sum of squares count.
    """
    size = np.abs(points).max()
    frame = principal_frame(points, 1e-9)
    chains = [np.zeros((0, len(frame)))]
    local = product(points, frame.T) / (size or 1)
    for _ in frame:
        longer = []
        for chain in chains:
            across = np.linalg.svd(chain)[2][len(chain) :] if len(chain) else np.eye(len(frame))
            longer += [np.vstack([chain, c @ across]) for c in _longest(product(local, across.T))]
        chains = sorted(longer, key=lambda chain: -round(np.sum(chain**2), 10))[:MOST_TIES]
    return chains[0] @ frame * size


def _longest(points: Array) -> list[Array]:
    """The longest chord, and those that tie with it in other directions."""
    if points.shape[1] == 1:
        return [np.ptp(points, axis=0)]
    points = points - (points.max(axis=0) + points.min(axis=0)) / 2
    lengths = squared_lengths(points)
    end = points[lengths.argmax()]
    for _ in range(3):
        start, end = end, points[(lengths - 2 * product(points, end[:, None])[:, 0]).argmax()]
    least = float(squared_lengths(end - start)) * (1 - 2 * _TIE)
    # Both ends of a chord that long lie far from the middle.
    points = points[np.sqrt(lengths) + np.sqrt(lengths.max()) >= np.sqrt(least)]
    while len(points) > _FEW_POINTS:
        before = len(points)
        points, least = _far_runs(points, least)
        if 2 * len(points) > before:
            break
    chords = points[_partners(points, least)] - points
    reach = squared_lengths(chords)
    tied = np.flatnonzero(reach >= reach.max() * (1 - _TIE))
    ends = tied[np.argsort(-np.round(reach[tied] / reach.max(), 12), kind="stable")]
    ends = ends[_distinct(chords[ends])]
    # One end may have several partners, as in an equilateral triangle.
    found = [chords[ends]]
    for start in points[tied[:MOST_TIES] if len(ends) < MOST_TIES else []]:
        others = points - start
        found.append(others[squared_lengths(others) >= reach.max() * (1 - _TIE)])
    every = np.concatenate(found)
    return list(every[_distinct(every)])


def _far_runs(points: Array, least: float) -> tuple[Array, float]:
    """The runs of neighbours that can end a chord of √``least``, and a better such bound."""
    jumps = np.argsort(-squared_lengths(np.diff(points, axis=0)), kind="stable")[:_RUNS] + 1
    starts = np.union1d(np.arange(_RUNS) * len(points) // _RUNS, jumps)
    counts = np.diff(starts, append=len(points))
    run, middles = np.repeat(np.arange(len(starts)), counts), points[starts + counts // 2]
    radii = np.sqrt(np.maximum.reduceat(squared_lengths(points - middles[run]), starts))
    lengths = squared_lengths(middles)
    apart = np.sqrt(np.maximum(lengths + lengths[:, None] - product(2 * middles, middles.T), 0))
    least = max(least, apart.max() ** 2 * (1 - 2 * _TIE))
    return points[((apart + radii).max(axis=1) + radii >= np.sqrt(least))[run]], least


def _distinct(chords: Array) -> list[int]:
    """The first few of equally long ``chords`` whose directions differ by over 0.1°."""
    found: list[int] = []
    fresh = np.ones(len(chords), bool)
    lengths = squared_lengths(chords)
    while fresh.any() and len(found) < MOST_TIES:
        found.append(first := int(fresh.argmax()))
        fresh &= (chords @ chords[first]) ** 2 < (1 - 3e-6) * lengths * lengths[first]
    return found


def _partners(points: Array, least: float) -> Indices:
    """Each point's farthest; any will do for one that ends no chord which ties for longest.

    Some chord is at least √``least`` long. Since |p − q|² = 2·|p|² + 2·|q|² − |p + q|², a box of
    points need only be compared with the boxes that lie near its mirror image in the origin.
    """
    lengths = squared_lengths(points)
    if len(points) <= _FEW_POINTS:
        return _farthest(points, points, lengths)
    distinct = np.unique(points, axis=0, return_index=True)[1]
    boxes = _boxes(points, distinct, max(32, int(len(distinct) ** 0.5) // 3))
    low, high = (np.array([end(points[box], axis=0) for box in boxes]) for end in (np.min, np.max))
    longest = np.array([lengths[box].max() for box in boxes])
    partners = np.arange(len(points))
    for at in np.argsort(-longest, kind="stable"):
        gaps = np.maximum(np.maximum(low + low[at], -high - high[at]), 0)
        near = np.flatnonzero(2 * (longest + longest[at]) - squared_lengths(gaps) >= least)
        if len(near):
            box, others = boxes[at], np.concatenate([boxes[other] for other in near])
            partners[box] = others[_farthest(points[box], points[others], lengths[others])]
            reach = squared_lengths(points[partners[box]] - points[box]).max()
            least = max(least, reach * (1 - 2 * _TIE))
    return partners


def _farthest(points: Array, others: Array, lengths: Array) -> Indices:
    """The farthest of ``others``, whose squared ``lengths`` are given, from each point."""
    parts = blocks(len(points), len(others))
    return np.concatenate(
        [(lengths - product(2 * points[b], others.T)).argmax(axis=1) for b in parts]
    )


def _boxes(points: Array, chosen: Indices, most: int) -> list[Indices]:
    """The ``chosen`` points, halved across their widest axis until no part has over ``most``."""
    if len(chosen) <= most:
        return [chosen]
    columns = np.ascontiguousarray(points[chosen].T)
    order = np.argsort(columns[np.ptp(columns, axis=1).argmax()], kind="stable")
    return [box for half in np.array_split(chosen[order], 2) for box in _boxes(points, half, most)]
