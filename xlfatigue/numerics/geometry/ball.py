"""The smallest ball round a set of points.

For any weights that sum to 1, the points' weighted variance is at most the squared radius, and the
best weights reach it; their mean is the centre. At most one point more than there are dimensions
has any weight. Each step brings in the farthest point and finds the best weights again.
"""

import functools
from typing import NamedTuple

import numpy as np

from xlfatigue.numerics.geometry.points import squared_lengths
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

_MOST_STEPS = 500


class Ball(NamedTuple):
    """No point lies beyond ``radius`` from ``centre``."""

    centre: Array
    radius: float


def smallest_ball(points: Array) -> Ball:
    """The ball of least radius that holds centred ``points``."""
    size = np.abs(points).max()
    if size == 0:
        return Ball(points[0], 0.0)
    points = points / size
    lengths = squared_lengths(points)
    support = points[[lengths.argmax()]]
    centre, variance = support[0], 0.0
    for _ in range(_MOST_STEPS):
        farthest = points[(lengths - 2 * product(points, centre[:, None])[:, 0]).argmax()]
        if squared_lengths(farthest - centre) <= variance * (1 + 1e-12):
            break
        support, centre, variance = _with_point(support, farthest)
    return Ball(centre * size, float(np.sqrt(squared_lengths(points - centre).max()) * size))


@functools.cache
def _subsets(count: int) -> Array:
    """A row of zeros and ones for each subset of ``count`` things that is not empty."""
    return (np.arange(1, 2**count)[:, None] >> np.arange(count) & 1).astype(float)


def _with_point(support: Array, new: Array) -> tuple[Array, Array, float]:
    """The points with weight, the centre and the variance, for ``support`` and a point outside."""
    chords = support - new
    gram, used = chords @ chords.T, _subsets(len(support))
    # Each subset's circumcentre with the new point, as weights; a flat subset gets some others.
    inverses = np.linalg.pinv(gram * used[:, None] * used[..., None], 1e-14, hermitian=True)
    weights = np.maximum(inverses @ np.diag(gram) / 2, 0) * used
    weights /= np.maximum(weights.sum(axis=1, keepdims=True), 1)
    centres = weights @ chords
    variances = weights @ np.diag(gram) - squared_lengths(centres)
    # A small gain in variance is lost in rounding; the distance to the farthest point shows it.
    reach = squared_lengths(np.vstack([chords, 0 * new]) - centres[:, None]).max(axis=1)
    best = (reach - variances).argmin()
    return np.vstack([support[weights[best] > 0], new]), new + centres[best], variances[best]
