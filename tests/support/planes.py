"""A slow search of planes that shares no code with the product's."""

import itertools

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.spatial.transform import Rotation


def matrices(history):
    return np.asarray(history, float)[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]


def turned(history, seed):
    """The same tensors on other axes."""
    turn = Rotation.random(random_state=seed).as_matrix()
    return (turn @ matrices(history) @ turn.T)[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


def normal(phi, theta):
    return np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], -1)


def stretches(history, normals):
    """The normal component on each plane at each instant."""
    return (normals[:, :, None] * normals[:, None]).reshape(-1, 9) @ matrices(history).reshape(
        -1, 9
    ).T


def shear(history, normals):
    """The smallest circle is the largest of those round any three of the points."""
    path = matrices(history) @ normals.T - stretches(history, normals).T[:, None] * normals.T
    squares = np.sum((path[:, None] - path) ** 2, axis=2)
    i, j, k = np.transpose(list(itertools.combinations([0, *range(len(history))], 3)))
    a, b, c = squares[i, j], squares[j, k], squares[k, i]
    longest = np.maximum(np.maximum(a, b), c)
    acute = a + b + c > longest * (2 + 1e-9)
    circum = a * b * c / np.where(acute, 4 * a * b - (a + b - c) ** 2, 1)
    return np.sqrt(np.where(acute, circum, longest / 4).max(axis=0))


def local_maxima(quantity, degrees=2):
    """The normals of all the planes on which ``quantity`` is larger than on those nearby.

    Each point of a grid that tops its neighbours moves to the best of a patch round it, and the
    patch shrinks whenever that is not on its edge.
    """
    # The grid overlaps itself, so that every plane has all its neighbours.
    angles = np.mgrid[
        -degrees : 180 + 2 * degrees : degrees, -degrees / 2 : 180 + degrees : degrees
    ]
    grid = normal(*np.radians(angles))
    values = quantity(grid.reshape(-1, 3)).reshape(grid.shape[:2])
    tops = values[1:-1, 1:-1] >= sliding_window_view(values, (3, 3)).max(axis=(2, 3))
    found = grid[1:-1, 1:-1][tops]
    patch = np.mgrid[-3:4, -3:4].reshape(2, -1).T / 3
    sizes = np.full(len(found), np.radians(degrees) / 2)
    while (left := np.flatnonzero(sizes > 1e-6)).size:
        sideways = np.linalg.svd(found[left, None])[2][:, 1:]
        tried = found[left, None] + sizes[left, None, None] * (patch @ sideways)
        tried /= np.linalg.norm(tried, axis=2, keepdims=True)
        heights = quantity(tried.reshape(-1, 3)).reshape(len(left), -1)
        best = heights.argmax(axis=1)
        rose = heights.max(axis=1) > heights[:, len(patch) // 2] * (1 + 1e-13)
        found[left] = tried[np.arange(len(left)), best]
        sizes[left] *= np.where(rose & (np.abs(patch[best]).max(axis=1) == 1), 1.2, 1 / 3)
    return found
