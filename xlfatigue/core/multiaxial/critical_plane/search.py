"""The search for the plane on which a quantity is largest.

Each quantity is the largest of many smooth ones, so its peaks are smooth and their sharpness has a
bound. A grid over the hemisphere therefore shows every region that can hold the maximum. From each,
Newton's steps reach the nearest peak, or the crest of a ridge of equal planes. Rings of
shrinking size round the best planes then move along any ridge, toward the most damaging place.
"""

import functools
from collections.abc import Callable

import numpy as np

from xlfatigue.core.multiaxial.critical_plane.on_planes import Reading, tangents
from xlfatigue.numerics.geometry.points import Indices
from xlfatigue.spec import Array

#: A reading from a history, some normals, and the support found on planes near them, if any.
Measure = Callable[[Array, Array, Indices | None], Reading]

#: The grid's spacing in radians; no plane is further than 0.72 of it from the grid.
_SPACING = np.pi / 30
_MOST_CLIMBERS, _MOST_FINALISTS = 200, 8
_RING = np.append(0, np.exp(2j * np.pi * np.arange(6) / 6))[:, None]
_RADII = _SPACING * 0.42 ** np.arange(8)
#: The share of the maximum that a plane may give up to be the most damaging of all, and to be the
#: tidiest to report: normal to the surface xy, with the smallest φ.
TIE, _TIDY = 2e-4, 1e-8
_FEW_INSTANTS = 1500


def critical_normal(measure: Measure, history: Array, harm: Callable[[Array], Array]) -> Array:
    """The normal, as one row, of the plane with the largest measure; of ties, the largest harm."""
    grid = _grid()
    coarse = measure(history, grid, None)
    near = _contenders(coarse.value, coarse.swing, 0.72 * _SPACING, _MOST_CLIMBERS)
    swing, harms = coarse.swing[near].max(), harm(grid)
    spread = np.ptp(harms)
    weight = TIE * swing / spread if spread > 1e-9 * np.abs(harms).max() else 0.0

    def bonus(normals: Array) -> Array:
        x, y, z = normals.T
        untidy = z * z + np.arctan2(y, x) % np.pi / 100
        return weight * (harm(normals) - harms.max()) - _TIDY * swing * untidy

    if swing == 0:  # Every plane ties, so harm alone is searched, and there is nothing to climb.
        weight = 1.0
        near = np.argsort(-harms, kind="stable")[:_MOST_FINALISTS]
    if len(history) <= _FEW_INSTANTS:
        return _search(functools.partial(measure, history), bonus, grid[near])[1]
    # A long history is searched on the instants that decide some plane, until none is missing.
    chosen = np.unique(coarse.support)
    while True:
        tried, best = _search(functools.partial(measure, history[chosen]), bonus, grid[near])
        whole = measure(history, np.vstack([best, tried]), None)
        if whole.value.max() <= measure(history[chosen], best, None).value[0] + 1e-5 * swing or (
            np.isin(whole.support, chosen).all()
        ):
            return best
        around = measure(history, np.vstack([_ring(best, r) for r in _RADII[:4]]), None)
        chosen = np.union1d(chosen, np.vstack([whole.support, around.support]))


@functools.cache
def _grid() -> Array:
    normals = [[0.0, 0.0, 1.0]]
    for theta in np.arange(1, 16) * _SPACING:
        phi = np.linspace(0, 2 * np.pi, 4 * round(15 * np.sin(theta) + 0.3), endpoint=False)
        phi = phi[phi < np.pi - 1e-9] if theta > 1.57 else phi
        height = np.round(np.cos(theta), 15)
        normals += [[np.sin(theta) * np.cos(p), np.sin(theta) * np.sin(p), height] for p in phi]
    return np.array(normals)


def _contenders(scores: Array, swing: Array, distance: float, most: int) -> Indices:
    """The planes, best first, that a peak within ``distance`` could lift to the best."""
    order = np.argsort(-scores, kind="stable")[:most]
    return order[scores[order] + (3 * distance**2 + TIE) * swing[order] >= scores[order[0]]]


def _search(
    measure: Callable[[Array, Indices | None], Reading],
    bonus: Callable[[Array], Array],
    normals: Array,
) -> tuple[Array, Array]:
    """The best separate peaks, and the best plane."""
    peaks, reading = _climb(measure, normals, None, 3)
    kept = _apart(peaks, reading.value + bonus(peaks))
    normals, support = peaks[kept], reading.support[kept]
    for radius in _RADII:
        start = np.repeat(support, len(_RING), axis=0)
        normals, reading = _climb(measure, _ring(normals, radius), start, 2)
        scores = reading.value + bonus(normals)
        best = scores.reshape(-1, len(_RING)).argmax(axis=1) + np.arange(0, len(scores), len(_RING))
        best = best[_contenders(scores[best], reading.swing[best], radius, _MOST_FINALISTS)]
        best = best[: _MOST_FINALISTS if radius > 0.01 else 2]
        normals, support = normals[best], reading.support[best]
    phi = np.arctan2(normals[0, 1], normals[0, 0]) * np.array([1, -1])
    tidy = np.column_stack([np.cos(phi), np.sin(phi), 0 * phi])
    normals, reading = _climb(measure, np.vstack([normals[:1], tidy]), None, 4)
    return peaks[kept], normals[[(reading.value + bonus(normals)).argmax()]]


def _ring(normals: Array, radius: float) -> Array:
    """Each normal, followed by six that lie round it."""
    along, across = (radius * tangent[:, None] for tangent in tangents(normals))
    return _unit((normals[:, None] + _RING.real * along + _RING.imag * across).reshape(-1, 3))


def _climb(
    measure: Callable[[Array, Indices | None], Reading],
    normals: Array,
    start: Indices | None,
    steps: int,
) -> tuple[Array, Reading]:
    reading = measure(normals, start)
    for _ in range(steps):
        normals = _unit(normals + _newton_step(normals, reading))
        reading = measure(normals, reading.support)
    return normals, reading


def _newton_step(normals: Array, reading: Reading) -> Array:
    """Newton's step on the sphere, held back where the surface is flat, as it is along a ridge."""
    basis = np.stack(tangents(normals), axis=1)
    first, second = (basis @ reading.gradient[..., None]).T[0]
    (a, b), (_, c) = -(basis @ reading.hessian @ basis.mT).T
    flattest = (a + c) / 2 - np.hypot((a - c) / 2, b)
    outward = np.sum(reading.gradient * normals, axis=1)
    shift = np.maximum(outward, 0.1 * reading.swing + 1e-12 - flattest)
    a, c = a + shift, c + shift
    step = np.array([c * first - b * second, a * second - b * first]) / (a * c - b * b)
    step /= np.maximum(np.hypot(*step) / _SPACING, 1)
    return np.einsum("kp,pki->pi", step, basis)


def _apart(normals: Array, scores: Array) -> list[int]:
    """The best few planes, no two of them within the grid's spacing."""
    found: list[int] = []
    scores = scores.copy()
    while len(found) < _MOST_FINALISTS and scores.max() > -np.inf:
        found.append(best := int(scores.argmax()))
        scores[np.abs(normals @ normals[best]) > np.cos(_SPACING)] = -np.inf
    return found


def _unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
