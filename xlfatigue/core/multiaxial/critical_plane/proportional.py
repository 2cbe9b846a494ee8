"""Findley's largest stress under a history that moves along one line, about any mean stress.

On every plane the shear then moves along a line too, so there is no circle to find, and the highest
normal stress is at one of the history's two ends. Each end gives a smooth function of the plane.
Newton's steps climb it from every plane of the grid that can be the nearest to the highest peak.

A history may stray a little from the line between its ends. An instant at a distance r from that
line adds at most r to the shear amplitude on any plane, and at most r to the normal stress. So the
plane is accepted only if (1 + κ)·r is a negligible share of its result.
"""

import numpy as np

from xlfatigue.core.multiaxial.critical_plane.moves import SPACING, climb, grid
from xlfatigue.core.multiaxial.critical_plane.on_planes import MATRIX, Reading
from xlfatigue.numerics.geometry.points import Indices, squared_lengths
from xlfatigue.spec import Array

#: The share of the result that straying from the line may hide; a tenth of the search's aim.
_HIDDEN = 1e-4
_STEPS, _DAMPING = 4, 0.02
#: A larger κ puts the peak so near a plane without shear that the steps close in only slowly.
_LARGEST_KAPPA = 1.0
#: Beyond this many amplitudes, the rounding of κ·σn,max would blur the shear.
_LARGEST_END = 1e6
#: With these weights a tensor's length is at least its largest principal value.
_AS_VECTOR = np.sqrt([1, 1, 1, 2, 2, 2])


def proportional_normal(stresses: Array, kappa: float) -> Array | None:
    """A plane of the largest τa + κ·σn,max, as one row; None where the full search is needed."""
    offsets = stresses - stresses[0]
    size = np.abs(offsets).max()
    if size == 0 or kappa > _LARGEST_KAPPA:
        return None
    first, last, stray = _line(offsets * (_AS_VECTOR / size))
    if stray > 100 * _HIDDEN:
        return None
    half = (offsets[last] - offsets[first]) / (2 * size)
    ends = kappa / size * stresses[[first, last]]
    if not np.abs(ends).max() < _LARGEST_END:
        return None
    normal, value = _highest(half, ends)
    return normal if (1 + kappa) * stray <= _HIDDEN * abs(value) else None


def _line(path: Array) -> tuple[int, int, float]:
    """The ends of a path that starts at the origin, and how far it strays from their chord."""
    along = path @ path[squared_lengths(path).argmax()]
    first, last = int(along.argmin()), int(along.argmax())
    path = path - path[first]
    chord = path[last]
    shares = np.clip(path @ chord / (chord @ chord), 0, 1)
    return first, last, float(squared_lengths(path - shares[:, None] * chord).max() ** 0.5)


def _highest(half: Array, ends: Array) -> tuple[Array, float]:
    """The plane, and the value, of the largest shear of ``half`` plus normal stress of an end."""
    amplitude, peaks = half[MATRIX], ends[:, MATRIX]
    amplitude -= np.trace(amplitude) / 3 * np.eye(3)  # A pressure gives no shear, only rounding.
    principal = np.linalg.eigvalsh(np.concatenate([amplitude[None], peaks]))
    swings = (principal[:, 2] - principal[:, 0]) / 2
    swings = swings[0] + swings[1:]
    square = amplitude @ amplitude
    forms = np.array([amplitude, square, *peaks])
    normal, traction, *at_ends = np.einsum("kpi,pi->kp", grid() @ forms, grid())
    values = np.sqrt(np.maximum(traction - normal**2, 0)) + at_ends
    end, plane = np.nonzero(values + 2 * (0.72 * SPACING) ** 2 * swings[:, None] >= values.max())
    peaks, swings = peaks[end], swings[end]

    def measure(normals: Array, _: Indices | None) -> Reading:
        traction = normals @ amplitude
        normal = np.einsum("pi,pi->p", traction, normals)[:, None]
        shear = np.sqrt(squared_lengths(traction - normal * normals))
        size = np.maximum(shear, 1e-15)[:, None]
        slope = (traction @ amplitude - 2 * normal * traction) / size
        bend = square - 2 * normal[..., None] * amplitude
        bend -= 4 * traction[..., None] * traction[:, None] + slope[..., None] * slope[:, None]
        pull = np.einsum("pij,pj->pi", peaks, normals)
        value = shear + np.einsum("pi,pi->p", pull, normals)
        return Reading(value, slope + 2 * pull, bend / size[..., None] + 2 * peaks, swings, end)

    normals, reading = climb(measure, grid()[plane], None, _STEPS, _DAMPING)
    best = reading.value.argmax()
    return normals[[best]], float(reading.value[best])
