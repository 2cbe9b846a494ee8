"""The shapes round a tension-torsion path, as points for a chart."""

from typing import Annotated

import numpy as np

from xlfatigue.core.common.quantities import StressHistory
from xlfatigue.core.common.sources import THESIS
from xlfatigue.core.multiaxial.deviator import centred_deviator
from xlfatigue.core.multiaxial.enclosures import ellipsoid_round
from xlfatigue.core.multiaxial.harmonic import HarmonicHistory
from xlfatigue.numerics.geometry.ball import smallest_ball
from xlfatigue.numerics.geometry.points import outer_points
from xlfatigue.spec import Array, Category, FatigueError, Option, Table, worksheet

_TURN = np.radians(np.arange(0, 361, 7.5))
_ROUND = np.column_stack([np.cos(_TURN), np.sin(_TURN)])
#: Axes at every quarter of a degree, of which the best is within 0.001 % of the largest prism.
_FRAMES = np.cos(np.radians(np.arange(0, 90, 0.25)[:, None, None] + [[0, -90], [90, 0]]))
_CORNERS = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]])


def _outline(path: Array, shape: str) -> Array:
    """For a centred path in s1 and s3. The order of the points does not depend on rounding."""
    if shape == "hypersphere":
        centre, radius = smallest_ball(path)
        return centre + radius * _ROUND
    if shape == "ellipsoid":
        centre, axes, semi_axes = ellipsoid_round(path)
        return centre + _ROUND @ (axes.T * semi_axes @ axes)
    outer = outer_points(path)
    sizes = np.array([np.sum(np.ptp(outer @ axes.T, axis=0) ** 2) for axes in _FRAMES])
    axes = _FRAMES[np.argmax(sizes >= sizes.max() * (1 - 1e-9))]
    low, high = (extreme(path @ axes.T, axis=0) for extreme in (np.min, np.max))
    return ((high + low) / 2 + _CORNERS * (high - low) / 2) @ axes


@worksheet(
    Category.MULTIAXIAL,
    Table("outline", HarmonicHistory._fields, unit="stress"),
    equation="the {shape} round {history}",
    validity="Histories of σx and τxy alone.",
    source=f"{THESIS}, figures 4.1, 4.2 and 5.1",
    example=('{0,100; 0,-100}, "hypersphere"', 173.205),
    plain=None,
)
def path_outline(
    history: StressHistory,
    shape: Annotated[
        str,
        Option(
            "shape",
            "The enclosure",
            ("hypersphere", "prism", "ellipsoid"),
            {"circle": "hypersphere"},
        ),
    ],
) -> HarmonicHistory:
    """Points round a tension-torsion path, as sigma and tau for a chart: 49 rows for the
    hypersphere or the ellipsoid, and 5 for the largest prism in the path's plane.

    Plot τ against σ/√3 to see their true shapes.
    """
    if history[:, [1, 2, 4, 5]].any():
        raise FatigueError("history must have only sx and txy to be drawn", argument="history")
    points, middle = _outline(centred_deviator(history)[:, [0, 2]], shape), history.mean(axis=0)
    return HarmonicHistory(middle[0] + points[:, 0] * 1.5**0.5, middle[3] + points[:, 1] / 2**0.5)
