"""The enclosing ellipsoid whose squared semi-axes have the least sum.

Give the points weights that sum to 1, and let C be their covariance. No enclosing ellipsoid has a
norm under the trace of √C, and for the best weights the ellipsoid shaped as √C reaches it. The two
bounds close on each other, so the answer carries its own proof. The weights come from an
interior-point method on a few points, to which those that still lie outside are added.
"""

from typing import NamedTuple

import numpy as np

from xlfatigue.numerics.geometry.points import Indices, furthest_along, squared_lengths
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

_GAP = 2e-7
_MOST_ROUNDS = 60
_MOST_STEPS = 60


class Ellipsoid(NamedTuple):
    """``axes`` are unit rows, one for each of ``semi_axes``."""

    centre: Array
    axes: Array
    semi_axes: Array


def least_ellipsoid(points: Array) -> Ellipsoid:
    """The ellipsoid of least Frobenius norm round centred points that span their space."""
    size = np.abs(points).max()
    points = points / size
    chosen = _spanning(points)
    for _ in range(_MOST_ROUNDS):
        weights = _best_weights(points[chosen])
        centre, axes, spreads = _moments(points[chosen], weights)
        local = product(points - centre, axes.T) / np.sqrt(spreads)
        reach = squared_lengths(local)
        outside = np.flatnonzero(reach > spreads.sum() * (1 + _GAP))
        added = np.setdiff1d(outside[_worst_by_sector(local[outside], reach[outside])], chosen)
        if not len(added):
            break
        chosen = np.concatenate([chosen, added])
    return Ellipsoid(centre * size, axes, np.sqrt(spreads * reach.max()) * size)


def _spanning(points: Array) -> Indices:
    """Extreme points all round the set. They span its space, however thin it is."""
    directions = np.random.default_rng(0).normal(size=(3 * points.shape[1], points.shape[1]))
    chosen = list(furthest_along(points, np.concatenate([directions, -directions])))
    left = points - points[chosen[0]]
    for _ in range(points.shape[1]):
        chosen.append(squared_lengths(left).argmax())
        along = left[chosen[-1]]
        left = left - np.outer(left @ along, along / (along @ along))
    return np.unique(chosen)


def _worst_by_sector(local: Array, reach: Array) -> Indices:
    """The farthest point in each sector, so that the points added are not all neighbours."""
    count = local.shape[1]
    sectors = (local > 0) @ (1 << np.arange(count)) * count + np.abs(local).argmax(axis=1)
    order = np.argsort(-reach, kind="stable")
    return order[np.sort(np.unique(sectors[order], return_index=True)[1])[:24]]


def _moments(points: Array, weights: Array) -> tuple[Array, Array, Array]:
    """The weighted mean, the principal axes, and the standard deviation along each."""
    centre = weights @ points
    scaled = (points - centre) * np.sqrt(weights)[:, None]
    _, spreads, axes = np.linalg.svd(scaled, full_matrices=False)
    return centre, axes, spreads


def _best_weights(points: Array) -> Array:
    """The weights that make the trace of √C largest, by primal-dual Newton steps."""
    count = len(points)
    weights, slack = np.full(count, 1 / count), np.ones(count)
    for _ in range(_MOST_STEPS):
        centre, axes, spreads = _moments(points, weights)
        local = (points - centre) @ axes.T / np.sqrt(spreads)
        reach = squared_lengths(local)
        gap = reach.max() - spreads.sum()
        if gap <= spreads.sum() * _GAP / 4:
            break
        pairs = local[:, :, None] * local[:, None] / np.sqrt(spreads[:, None] + spreads)
        pairs = pairs.reshape(count, -1)
        curvature = pairs @ pairs.T + 2 * local @ local.T + np.diag(slack / weights)
        barrier = max(0.1 * weights @ slack, 0.02 * min(gap, weights @ slack * 10)) / count
        sides = np.column_stack([reach - spreads.sum() + barrier / weights, np.ones(count)])
        uphill, level = np.linalg.solve(curvature, sides).T
        step = uphill - level * uphill.sum() / level.sum()
        slack_step = (barrier - slack * step) / weights - slack
        weights = weights + step / max(1, np.max(-step / weights) / 0.95)
        slack = slack + slack_step / max(1, np.max(-slack_step / slack) / 0.95)
        weights /= weights.sum()
    return weights
