"""The search for the largest rectangular prism that encloses a path.

The sum of a prism's squared widths is convex in its axes, so it never falls when the axes are
replaced by the orthonormal set nearest to its gradient. That ascent stops at a local maximum, and
an irregular path has many. The search therefore starts from many seeded axes, and then shakes the
best ones until it stops gaining. It climbs again from new starts until three climbs agree. Starts
that agree within one climb prove little, since the highest summit may have a narrow basin.

An ellipse needs no such search. On any orthonormal axes, an ellipsoid's squared half-widths add up
to its squared semi-axes. So no prism round a path is larger than an ellipsoid round it, and a prism
that comes close to such a bound is proved to be as close to the largest.
"""

from __future__ import annotations  # numpy.random is slow to import.

import functools

import numpy as np

from xlfatigue.numerics.geometry.ellipse import fitted_ellipse
from xlfatigue.numerics.geometry.points import Indices, furthest_along, squared_lengths
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

#: How many sets of axes go on at each stage of a climb, and for how many steps.
_STAGES = ((96, 3), (32, 4), (16, 8))
_SHAKES = (0.3, 0.15)
#: Sizes this close are one summit.
_SAME = 3e-4
_AGREEING, _MOST_CLIMBS = 3, 24
_MOST_POINTS, _MOST_ROUNDS = 600, 3
#: A prism within the first share of the bound ends the search. It is sought only if the box on the
#: path's own axes is within the second, and from this many starts.
_PROVED, _PROMISING, _FEW_STARTS = 5e-4, 5e-3, 12


def largest_prism(path: Array, count: int) -> Array:
    """The ``count`` axes of the largest prism, as rows, projected into the space of ``path``.

    ``path`` is centred and has from 2 to ``count`` dimensions, the longest first. A long path is
    searched on its extreme points, and any other that the prism does not enclose is added to them.
    """
    path = path / np.abs(path).max()
    if (proved := _proved(path, count)) is not None:
        return proved
    rng = np.random.default_rng(0)
    if len(path) <= _MOST_POINTS:
        return _finished(path, _search(path, count, rng))
    chosen = _extremes(path, rng.normal(size=(_MOST_POINTS, path.shape[1])))
    best = _ascend(path, _search(path[chosen], count, rng)[:8], 6)
    for _ in range(_MOST_ROUNDS):
        axes, sizes = best
        near = axes[:, None] + 0.1 * rng.normal(size=(len(axes), 6, *axes.shape[1:]))
        directions = np.concatenate([axes, *near]).reshape(-1, path.shape[1])
        chosen = np.union1d(chosen, _extremes(path, directions))
        best = _ascend(path, np.concatenate([axes[:2], _search(path[chosen], count, rng)[:6]]), 6)
        if best[1][0] <= sizes[0] * (1 + _SAME):
            break
    return _finished(path, best[0])


def prism_bound(path: Array) -> float:
    """At least the norm of any prism's widths. It is close for a line or an ellipse.

    The path's first axis or two are enclosed by a line or an ellipse, and each other axis by a
    line. A width of the whole is at most the sum of those of its parts, and so is their norm.
    """
    widths = np.ptp(path, axis=0)
    plane = widths[:2].sum()
    if fitted := fitted_ellipse(path[:, :2]):
        centre, to_circle = fitted
        radius = np.sqrt(squared_lengths((path[:, :2] - centre) @ to_circle.T).max())
        plane = min(plane, 2 * radius * np.linalg.norm(np.linalg.inv(to_circle)))
    return float(plane + widths[2:].sum())


def _proved(path: Array, count: int) -> Array | None:
    """Axes whose prism nearly reaches the bound, if a short climb finds some."""
    bound = prism_bound(path)
    if not np.linalg.norm(np.ptp(path, axis=0)) >= bound * (1 - _PROMISING):
        return None
    own = np.eye(count, path.shape[1])[None]
    starts = np.concatenate([own, _starts(0, count, path.shape[1])[:_FEW_STARTS]])
    axes = _finished(path, _ascend(path, starts, 2)[0])
    size = np.linalg.norm(np.ptp(axes @ path.T, axis=1))
    return axes if size >= bound * (1 - _PROVED) else None


def _extremes(path: Array, directions: Array) -> Indices:
    return np.unique(furthest_along(path, np.concatenate([directions, -directions])))


def _finished(path: Array, axes: Array) -> Array:
    """The best of ``axes``, which come best first, at its summit and exactly orthonormal."""
    best = _exact_polar(axes[0])
    size = 0.0
    for _ in range(40):
        chords, widths = _chords(path, path.T, best)
        before, size = size, float(widths @ widths)
        if size <= before * (1 + 1e-13):
            break
        best = _exact_polar(chords * widths[:, None])
    return best


def _exact_polar(matrices: Array) -> Array:
    left, _, right = np.linalg.svd(matrices, full_matrices=False)
    return left @ right


def _polar(matrices: Array) -> Array:
    """Nearly the same, several times sooner, by Newton and Schulz. No axis comes out too long."""
    scale = np.sqrt(np.einsum("kij,kij->k", matrices, matrices)) + 1e-30
    x = matrices / scale[:, None, None]
    for identity, cubic in _schulz(x.shape[2]):
        square = np.ascontiguousarray(x.mT) @ x
        square *= cubic
        square += identity
        x = x @ square
    return x


@functools.cache
def _schulz(width: int) -> list[tuple[Array, float]]:
    """Cubics that take singular values from 0.06 up to 1, each stretched to lift the least most."""
    steps, least = [], 0.06
    while least < 1 - 2e-5:
        stretch = (3 / (1 + least + least**2)) ** 0.5
        steps.append((1.5 * stretch * np.eye(width), -0.5 * stretch**3))
        least = 1.5 * stretch * least - 0.5 * (stretch * least) ** 3
    return steps


def _chords(path: Array, columns: Array, axes: Array) -> tuple[Array, Array]:
    """For each axis, the chord between the prism's two faces, and the width."""
    heights = product(axes.reshape(-1, path.shape[1]), columns)
    chords = path.take(heights.argmax(axis=1), 0) - path.take(heights.argmin(axis=1), 0)
    chords = chords.reshape(axes.shape)
    return chords, np.einsum("...i,...i->...", chords, axes)


def _ascend(path: Array, axes: Array, steps: int) -> tuple[Array, Array]:
    """Each set of ``axes`` after ``steps`` steps uphill, and its size, the best first."""
    columns = np.ascontiguousarray(path.T)
    for _ in range(steps):
        chords, widths = _chords(path, columns, axes)
        # A little of the axes themselves keeps the gradient of a thin path well conditioned.
        inertia = 0.03 * np.einsum("ki,ki->k", widths, widths)[:, None, None]
        axes = _polar(chords * widths[..., None] + inertia * axes)
    sizes = np.sum(_chords(path, columns, axes)[1] ** 2, axis=1)
    order = np.argsort(-sizes, kind="stable")
    return axes[order], sizes[order]


def _search(path: Array, count: int, rng: np.random.Generator) -> Array:
    """Summits, the best first."""
    summits, heights = [], []
    for number in range(_MOST_CLIMBS):
        axes = _starts(number, count, path.shape[1])
        for keep, steps in _STAGES:
            axes, sizes = _ascend(path, axes[:keep], steps)
        axes, size = _shaken(path, axes, sizes[0], rng)
        summits.append(axes)
        heights.append(size)
        if np.sum(np.array(heights) > max(heights) * (1 - 2 * _SAME)) >= _AGREEING:
            break
    return _ascend(path, np.stack(summits), 10)[0]


@functools.cache
def _starts(seed: int, count: int, width: int) -> Array:
    drawn = np.random.default_rng(seed).normal(size=(_STAGES[0][0], count, width))
    return _exact_polar(drawn)


def _shaken(path: Array, axes: Array, size: float, rng: np.random.Generator) -> tuple[Array, float]:
    """The best axes and their size, once neither strength of shaking brings a gain."""
    idle = 0
    while idle < len(_SHAKES):
        noise = _SHAKES[idle] * rng.standard_normal((96, *axes.shape[1:]))
        shaken = _ascend(path, _polar(np.repeat(axes[:12], 8, axis=0) + noise), 4)[0]
        axes, sizes = _ascend(path, np.concatenate([axes[:4], shaken[:20]]), 4)
        idle, size = 0 if sizes[0] > size * (1 + 1e-4) else idle + 1, sizes[0]
    return axes[0], size
