"""The smallest circle round each of many sets of points in a plane, all at once.

As for the ball, at most three points hold a circle up. Each step brings in the farthest point and
keeps the three of the four whose circle is largest.
"""

from typing import NamedTuple

import numpy as np

from xlfatigue.numerics.geometry.points import Indices
from xlfatigue.spec import Array

_TRIPLES = np.array([[3, 0, 1], [3, 1, 2], [3, 2, 0]])
_NEXT, _LAST = [1, 2, 0], [2, 0, 1]
_MOST_STEPS = 60


class Circles(NamedTuple):
    """For each set: three of its points, the weights whose mean is the centre, and the radius."""

    support: Indices
    weights: Array
    radius: Array


def smallest_circles(x: Array, y: Array, start: Indices | None = None) -> Circles:
    """A circle for each row of ``x`` and ``y``. ``start`` is a guess at each one's support."""
    lengths, rows = x * x + y * y, np.arange(len(x))[:, None]
    support = np.repeat(lengths.argmax(axis=1)[:, None], 3, 1) if start is None else start.copy()
    xs, ys = x[rows, support], y[rows, support]
    weights, variance = _of_three(xs, ys)
    left = rows[:, 0]
    for _ in range(_MOST_STEPS):
        cx, cy = (np.sum(weights[left] * c[left], axis=1, keepdims=True) for c in (xs, ys))
        new = (lengths - 2 * cx * x - 2 * cy * y).argmax(axis=1)[:, None]
        here = rows[: len(left)]
        reach = (x[here, new] - cx) ** 2 + (y[here, new] - cy) ** 2
        outside = reach[:, 0] > variance[left] * (1 + 1e-10) + 1e-28
        if not outside.all():
            if not outside.any():
                break
            left, new, x, y, lengths = (part[outside] for part in (left, new, x, y, lengths))
            here = rows[: len(left)]
        triples = np.hstack([support[left], new])[:, _TRIPLES]
        tx, ty = x[here[..., None], triples], y[here[..., None], triples]
        shares, sizes = _of_three(tx, ty)
        best = here[:, 0], sizes.argmax(axis=1)
        support[left], weights[left], variance[left] = triples[best], shares[best], sizes[best]
        xs[left], ys[left] = tx[best], ty[best]
    return Circles(support, weights, np.sqrt(variance))


def _of_three(x: Array, y: Array) -> tuple[Array, Array]:
    """The weights and the squared radius of the smallest circle round three points."""
    opposite = (x[..., _NEXT] - x[..., _LAST]) ** 2 + (y[..., _NEXT] - y[..., _LAST]) ** 2
    weights = opposite * (opposite.sum(axis=-1, keepdims=True) - 2 * opposite)
    # Unless the triangle is acute, its longest side is a diameter.
    ends = np.arange(3) != opposite.argmax(axis=-1)[..., None]
    weights = np.where(weights.min(axis=-1, keepdims=True) > 0, weights, ends)
    weights /= weights.sum(axis=-1, keepdims=True)
    return weights, np.sum(weights[..., _NEXT] * weights[..., _LAST] * opposite, axis=-1)
