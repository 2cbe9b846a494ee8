"""What a history of tensors does on each of many planes, and how that changes as a plane turns.

A plane is given by its unit normal. A tensor is a row of six components, its shears being the
tensor's own, not engineering strains.
"""

from typing import NamedTuple

import numpy as np

from xlfatigue.numerics.geometry.circles import smallest_circles
from xlfatigue.numerics.geometry.points import Indices, blocks
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

#: Where each of the six components stands in the 3×3 tensor.
MATRIX = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
_FIRST, _SECOND = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
_HALVES = np.array([0.5, 0.5, 0.5, 1, 1, 1])


class Reading(NamedTuple):
    """A quantity on each plane, with two derivatives in the normal and the instants that decide it.

    Over a turn δ from its peak the quantity falls by about 2·``swing``·δ² at most.
    """

    value: Array
    gradient: Array
    hessian: Array
    swing: Array
    support: Indices


def component(first: Array, second: Array) -> Array:
    """The weights of a tensor's six components in first·T·second."""
    there, back = (a[..., _FIRST] * b[..., _SECOND] for a, b in ((first, second), (second, first)))
    return (there + back) * _HALVES


def tangents(normals: Array) -> tuple[Array, Array]:
    """Two unit vectors at right angles in each plane; the first is parallel to the xy plane."""
    x, y, z = normals.T
    phi = np.arctan2(y, x)
    cosine, sine = np.cos(phi), np.sin(phi)
    return np.array([-sine, cosine, 0 * x]).T, np.array([z * cosine, z * sine, -np.hypot(x, y)]).T


def shear_amplitude(history: Array, normals: Array, start: Indices | None = None) -> Reading:
    """The radius of the smallest circle round the shear's path, for a centred history."""
    along, across = (component(tangent, normals) for tangent in tangents(normals))
    columns = np.ascontiguousarray(history.T)
    found = [
        smallest_circles(
            product(along[b], columns),
            product(across[b], columns),
            None if start is None else start[b, :3],
        )
        for b in blocks(len(normals), len(history))
    ]
    support, weights, radius = map(np.concatenate, zip(*found, strict=True))
    # The squared radius is the weighted variance of the shear at those three instants.
    offsets = history[support] - np.einsum("pk,pkc->pc", weights, history[support])[:, None]
    # A pressure gives no shear. Beside a trace of shear, its rounding would swamp the derivatives.
    pressure = offsets[..., :3].sum(axis=2, keepdims=True) / 3
    if (swamped := np.abs(pressure).max(axis=(1, 2)) > 1e6 * radius).any():
        offsets[swamped, :, :3] -= pressure[swamped]
    tensors = offsets[..., MATRIX]
    traction = np.einsum("pkij,pj->pki", tensors, normals)
    normal = np.einsum("pki,pi->pk", traction, normals)[..., None]
    slopes = np.einsum("pkij,pkj->pki", tensors, traction) - 2 * normal * traction
    bends = tensors @ tensors - 2 * normal[..., None] * tensors - 4 * _outer(traction)
    size = np.maximum(radius, 1e-15)[:, None]
    gradient = np.einsum("pk,pki->pi", weights, slopes) / size
    hessian = (np.einsum("pk,pkij->pij", weights, bends) - _outer(gradient)) / size[..., None]
    return Reading(radius, gradient, hessian, radius, support)


def _outer(vectors: Array) -> Array:
    return vectors[..., None] * vectors[..., None, :]


def normal_extremes(history: Array, normals: Array) -> Indices:
    """The instants of the highest and the lowest normal component on each plane."""
    weights, columns = component(normals, normals), np.ascontiguousarray(history.T)
    found = np.empty((len(normals), 2), np.intp)
    for block in blocks(len(normals), len(history)):
        heights = product(weights[block], columns)
        found[block, 0], found[block, 1] = heights.argmax(axis=1), heights.argmin(axis=1)
    return found


def highest_normal(history: Array, normals: Array) -> Array:
    """The highest normal component on each plane."""
    peaks = history[normal_extremes(history, normals)[:, 0]]
    return np.sum(peaks * component(normals, normals), axis=1)


def normal_peak(history: Array, normals: Array) -> Reading:
    """The same as a reading."""
    support = normal_extremes(history, normals)[:, :1]
    return _normal(history[support[:, 0]], normals, support)


def normal_amplitude(history: Array, normals: Array) -> Reading:
    """Half the range of the normal component."""
    support = normal_extremes(history, normals)
    return _normal((history[support[:, 0]] - history[support[:, 1]]) / 2, normals, support)


def normal_middle(history: Array, normals: Array, support: Indices) -> Reading:
    """The middle of that range, from the ``support`` of its amplitude."""
    return _normal((history[support[:, 0]] + history[support[:, 1]]) / 2, normals, support)


def _normal(tensors: Array, normals: Array, support: Indices) -> Reading:
    matrices = tensors[:, MATRIX]
    traction = np.einsum("pij,pj->pi", matrices, normals)
    swing = np.ptp(np.linalg.eigvalsh(matrices), axis=1) / 2
    return Reading(np.sum(traction * normals, axis=1), 2 * traction, 2 * matrices, swing, support)
