"""Li's ellipse round a plane path: as long as the smallest circle, and as narrow as it can be."""

import numpy as np

from xlfatigue.numerics.geometry.ball import smallest_ball
from xlfatigue.numerics.geometry.ellipsoid import Ellipsoid
from xlfatigue.numerics.geometry.points import squared_lengths
from xlfatigue.spec import Array

#: Points that lie this near an ellipse, with no wider gap between them, are samples of it.
_OFF_ELLIPSE = 1e-3
_WIDEST_GAP = np.radians(16)


def li_ellipse(points: Array) -> Ellipsoid:
    """The ellipse of thesis (4.14) and (4.15), for centred points that span a plane."""
    size = np.abs(points).max()
    points = points / size
    centre, axes, semi_axes = _sampled_ellipse(points) or _within_circle(points)
    return Ellipsoid(centre * size, axes, semi_axes * size)


def _within_circle(points: Array) -> Ellipsoid:
    centre, radius = smallest_ball(points)
    offsets = (points - centre) / radius
    x, y = offsets[squared_lengths(offsets).argmax()]
    axes = np.array([[x, y], [-y, x]])
    along, across = np.abs(axes @ offsets.T)
    # A point at an end of the major axis gives 0/0, and sets no width.
    widths = across / np.sqrt(np.maximum(1 - along**2, across**2) + 1e-300) * (across > 1e-6)
    return Ellipsoid(centre, axes, radius * np.array([1, widths.max()]))


def _sampled_ellipse(points: Array) -> Ellipsoid | None:
    """The ellipse of which ``points`` are samples, if there is one.

    When no sample falls on its tip, the two beside the tip both nearly touch the circle, and the
    construction gives anything up to that circle, however fine the sampling.
    """
    if (fitted := fitted_ellipse(points)) is None:
        return None
    centre, to_circle = fitted
    x, y = to_circle @ (points - centre).T
    radii, angles = np.hypot(x, y), np.sort(np.arctan2(y, x))
    gap = np.diff(angles, append=angles[0] + 2 * np.pi).max()
    if np.ptp(radii) > _OFF_ELLIPSE * radii.max() or gap > _WIDEST_GAP:
        return None
    _, shrink, axes = np.linalg.svd(to_circle)
    return Ellipsoid(centre, axes[::-1], radii.max() / shrink[::-1])


def fitted_ellipse(points: Array) -> tuple[Array, Array] | None:
    """The conic that fits centred points best, if it is an ellipse.

    It is given by its centre, and a matrix that takes it to a circle.
    """
    scale = points.std(axis=0)
    x, y = (points / scale).T
    terms = np.column_stack([x * x, 2 * x * y, y * y, -2 * x, -2 * y])
    xx, xy, yy, *linear = np.linalg.lstsq(terms, np.ones(len(x)))[0]
    if min(xx, xx * yy - xy**2) <= 1e-9:
        return None
    form = np.array([[xx, xy], [xy, yy]])
    centre = np.linalg.solve(form, linear) * scale
    return centre, np.linalg.cholesky(form).T / scale
