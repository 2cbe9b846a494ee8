"""The plane whose normal stress does the most damage, at each of many nodes."""

import numpy as np

from xlfatigue.core.service.cycle_damage import Correction, Curve
from xlfatigue.core.service.planes.grid import NOISE
from xlfatigue.core.service.planes.search import cycles_at_most, most_damaging
from xlfatigue.core.service.rainflow_algorithm import Indices
from xlfatigue.core.service.row_counting import damage_of_rows
from xlfatigue.numerics.geometry.points import blocks
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array


def worst_planes(
    loads: Array, units: Array, planes: Array, curve: Curve, correction: Correction
) -> tuple[Array, Indices]:
    """Each node's damage and its plane. The damage is infinite for a stress beyond the limit.

    ``loads`` is instants by cases, ``units`` nodes by cases by six components, and ``planes`` has
    the weights of those components on each plane.
    """
    channels = np.ascontiguousarray(loads.T)
    found = [
        _search(channels, units[block].transpose(0, 2, 1), planes, curve, correction)
        for block in blocks(len(units), max(len(planes) * len(channels) // 8, 1))
    ]
    damage, plane = map(np.concatenate, zip(*found, strict=True))
    return damage, plane


def _search(
    channels: Array, units: Array, planes: Array, curve: Curve, correction: Correction
) -> tuple[Array, Indices]:
    cases, instants = channels.shape
    components = units.reshape(-1, cases)
    peaks = [
        np.abs(product(components[b], channels)).max(axis=1)
        for b in blocks(len(components), instants)
    ]
    floors = NOISE * np.concatenate(peaks).reshape(-1, 6).max(axis=1)
    weights = planes @ units

    def counted(nodes: Indices, on: Indices) -> Array:
        chosen = weights[nodes, on]
        return np.concatenate(
            [
                damage_of_rows(product(chosen[b], channels), floors[nodes[b]], curve, correction)
                for b in blocks(len(nodes), instants)
            ]
        )

    bounds = _bounds(weights.reshape(-1, cases), channels, curve, correction)
    return most_damaging(bounds.reshape(len(units), -1), counted)


def _bounds(weights: Array, channels: Array, curve: Curve, correction: Correction) -> Array:
    low, high, cycles = np.empty((3, len(weights)))
    for block in blocks(len(weights), channels.shape[1]):
        signals = product(weights[block], channels)
        low[block], high[block] = signals.min(axis=1), signals.max(axis=1)
        slope = correction.exponent * curve.slope
        cycles[block] = cycles_at_most(signals, low[block], high[block], slope)
    # Widened, since a sample may round otherwise when it is counted, and pass a limit.
    margin = 1e-12 * np.maximum(high, -low)
    largest = curve.damage(correction.at_most(low - margin, high + margin))
    return np.where(largest == np.inf, np.inf, largest * cycles)
