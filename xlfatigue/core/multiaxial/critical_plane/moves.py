"""The moves of a search over planes: a grid to start from, rings round a plane, steps uphill."""

import functools
from collections.abc import Callable

import numpy as np

from xlfatigue.core.multiaxial.critical_plane.on_planes import Reading, tangents
from xlfatigue.numerics.geometry.points import Indices
from xlfatigue.spec import Array

#: A reading of one history, from some normals and the support found on planes near them, if any.
Gauge = Callable[[Array, Indices | None], Reading]
#: A model's damage parameter, from some normals and the amplitude on each.
Damage = Callable[[Array, Array], Array]

#: The grid's spacing in radians; no plane is further than 0.72 of it from the grid.
SPACING = np.pi / 30
#: A centre and six points round it, as complex numbers.
RING = np.append(0, np.exp(2j * np.pi * np.arange(6) / 6))[:, None]


@functools.cache
def grid() -> Array:
    """Normals that cover the hemisphere."""
    normals = [[0.0, 0.0, 1.0]]
    for theta in np.arange(1, 16) * SPACING:
        phi = np.linspace(0, 2 * np.pi, 4 * round(15 * np.sin(theta) + 0.3), endpoint=False)
        phi = phi[phi < np.pi - 1e-9] if theta > 1.57 else phi
        height = np.round(np.cos(theta), 15)
        normals += [[np.sin(theta) * np.cos(p), np.sin(theta) * np.sin(p), height] for p in phi]
    return np.array(normals)


def ring(normals: Array, radius: float) -> Array:
    """Each normal, followed by six that lie round it."""
    along, across = (radius * tangent[:, None] for tangent in tangents(normals))
    return unit((normals[:, None] + RING.real * along + RING.imag * across).reshape(-1, 3))


def best_of_rings(scores: Array) -> Indices:
    """The place of each ring's best plane, among the planes that ``ring`` gave."""
    return scores.reshape(-1, len(RING)).argmax(axis=1) + np.arange(0, len(scores), len(RING))


def climb(
    measure: Gauge, normals: Array, start: Indices | None, steps: int, damping: float = 0.1
) -> tuple[Array, Reading]:
    """The planes after some of Newton's steps uphill, and the reading on them.

    The more ``damping``, the less a plane slides along a ridge on its way to the crest.
    """
    reading = measure(normals, start)
    for _ in range(steps):
        normals = unit(normals + _newton_step(normals, reading, damping))
        reading = measure(normals, reading.support)
    return normals, reading


def _newton_step(normals: Array, reading: Reading, damping: float) -> Array:
    """Newton's step on the sphere, held back where the surface is flat, as it is along a ridge."""
    basis = np.stack(tangents(normals), axis=1)
    first, second = (basis @ reading.gradient[..., None]).T[0]
    (a, b), (_, c) = -(basis @ reading.hessian @ basis.mT).T
    flattest = (a + c) / 2 - np.hypot((a - c) / 2, b)
    outward = np.sum(reading.gradient * normals, axis=1)
    shift = np.maximum(outward, damping * reading.swing + 1e-12 - flattest)
    a, c = a + shift, c + shift
    step = np.array([c * first - b * second, a * second - b * first]) / (a * c - b * b)
    step /= np.maximum(np.hypot(*step) / SPACING, 1)
    return np.einsum("kp,pki->pi", step, basis)


def apart(normals: Array, scores: Array, most: int, angle: float = SPACING) -> list[int]:
    """The best planes, best first, no two of them within ``angle``."""
    found: list[int] = []
    scores = scores.copy()
    while len(found) < most and scores.max(initial=-np.inf) > -np.inf:
        found.append(best := int(scores.argmax()))
        scores[np.abs(normals @ normals[best]) > np.cos(angle)] = -np.inf
    return found


def unit(vectors: Array) -> Array:
    """Each vector at length 1."""
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def damage_near(damage: Damage, normals: Array, amplitudes: Array, radius: float) -> Array:
    """About the most damage within ``radius`` of each plane, if the amplitude stays as it is."""
    around = damage(ring(normals, radius), np.repeat(amplitudes, len(RING)))
    return around.reshape(-1, len(RING)).max(axis=1)


def slopes(normals: Array, reading: Reading) -> Array:
    """How steeply the amplitude rises as each plane turns, per radian."""
    return np.linalg.norm(np.cross(normals, reading.gradient), axis=1)
