"""The plane and the direction in it whose shear cycles do the most damage by Findley."""

from typing import NamedTuple

import numpy as np

from xlfatigue.core.multiaxial.history_checks import require_uncancelled
from xlfatigue.core.service.cycle_damage import Curve
from xlfatigue.core.service.planes import grid
from xlfatigue.core.service.planes.search import cycles_at_most, most_damaging
from xlfatigue.core.service.planes.shear_cycles import ShearCycles, shear_cycles
from xlfatigue.core.service.rainflow_algorithm import Indices
from xlfatigue.numerics.geometry.points import blocks
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array

#: Shears are rounded to this share of the largest component. Whether the shear regains a level
#: decides how long a cycle lasts, so values that are equal must not differ by rounding.
_RESOLUTION = 2.0**-40
#: Where few directions can be skipped, a sample takes this many times the usual work.
WEIGHT = 10


class ShearPlane(NamedTuple):
    """The damage of one pass, the angles of its plane's normal, and that of the shear in it."""

    damage: float
    phi: float
    theta: float
    psi: float


def cycles_along(history: Array, phi: Array, theta: Array, psi: Array) -> ShearCycles:
    """The cycles along each direction, without those that are only rounding."""
    size = max(history.max(), -history.min())
    unit = _RESOLUTION * 2.0 ** np.frexp(max(size, 1e-280))[1]
    shears = np.rint(product(grid.shear_weights(phi, theta, psi) / unit, history.T)) * unit
    cycles = shear_cycles(shears, product(grid.normal_weights(phi, theta), history.T))
    kept = np.flatnonzero(cycles.amplitude > grid.NOISE * size)
    return ShearCycles._make(column[kept] for column in cycles)


def on_curve(cycles: ShearCycles, kappa: float) -> Array:
    """Findley's stress of each cycle."""
    return np.maximum(cycles.amplitude + kappa * cycles.normal_peak, 0)


def shear_plane(history: Array, kappa: float, curve: Curve, step: float) -> ShearPlane:
    """The worst plane and direction of the grid."""
    phi, theta = grid.angles(step)
    psi = np.arange(0.0, 180, step)
    what = f"{len(psi)} directions in each of {len(phi):,} planes"
    cure = "use a larger step, or a shorter history"
    grid.require_affordable(len(history), len(phi) * len(psi), what, cure, WEIGHT)
    history = np.asfortranarray(history)

    def angles_at(places: Indices) -> tuple[Array, Array, Array]:
        plane, direction = np.divmod(places, len(psi))
        return phi[plane], theta[plane], psi[direction]

    def damage_at(places: Indices) -> Array:
        cycles = cycles_along(history, *angles_at(places))
        each = curve.damage(on_curve(cycles, kappa))
        return np.bincount(cycles.row, each, len(places)).astype(float)

    def counted(_: Indices, places: Indices) -> Array:
        return np.concatenate([damage_at(places[b]) for b in blocks(len(places), len(history))])

    bounds = _bounds(history, kappa, curve, phi, theta, psi)
    (damage,), (place,) = most_damaging(bounds[None], counted)
    return ShearPlane(float(damage), *map(float, angles_at(place)))


def _bounds(
    history: Array, kappa: float, curve: Curve, phi: Array, theta: Array, psi: Array
) -> Array:
    """No cycle on a plane has more than the plane's highest normal stress."""
    columns, size = history.T, max(history.max(), -history.min())
    normal = grid.normal_weights(phi, theta)
    peaks = [product(normal[b], columns).max(axis=1) for b in blocks(len(phi), len(history))]
    added = np.repeat(kappa * np.concatenate(peaks), len(psi))
    along, across = (grid.shear_weights(phi, theta, turn) for turn in (0.0, 90.0))
    cosine, sine = np.cos(np.radians(psi))[:, None], np.sin(np.radians(psi))[:, None]
    amplitudes, cycles = np.empty((2, len(added)))
    for block in blocks(len(added), len(history)):
        plane, direction = np.divmod(np.arange(*block.indices(len(added))), len(psi))
        weights = cosine[direction] * along[plane] + sine[direction] * across[plane]
        shears = product(weights, columns)
        low, high = shears.min(axis=1), shears.max(axis=1)
        amplitudes[block] = (high - low) / 2
        cycles[block] = cycles_at_most(shears, low, high, curve.slope, np.maximum(added[block], 0))
    alternating = amplitudes > grid.NOISE * size / 2
    largest = np.where(alternating, amplitudes + added + 4 * _RESOLUTION * size, -np.inf)
    require_uncancelled("history", largest.max(), float(alternating.any()))
    return curve.damage(np.maximum(largest, 0)) * cycles
