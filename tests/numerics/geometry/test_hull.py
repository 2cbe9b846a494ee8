"""The points that can touch an enclosure, and the longest chords, against scipy and all pairs."""

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from xlfatigue.numerics.geometry import chords
from xlfatigue.numerics.geometry.hull import inner_radius, plane_hull
from xlfatigue.numerics.geometry.points import outer_points


def cloud(shape, count, width):
    points = np.random.default_rng(width).normal(size=(count, width))
    sphere = points / np.linalg.norm(points, axis=1, keepdims=True)
    return {
        "noise": points,
        "sphere": sphere,
        "rough sphere": sphere + 1e-3 * points[::-1],
        "lattice": np.clip(np.round(2 * points), -3, 3),
        "thin": points * np.geomspace(1, 1e-4, width),
        "lopsided": np.abs(sphere),
    }[shape]


every_shape = pytest.mark.parametrize(
    "shape", ["noise", "sphere", "rough sphere", "lattice", "thin", "lopsided"]
)


@every_shape
def test_a_plane_hull_has_the_corners_of_qhull_in_order(shape):
    points = cloud(shape, 1000, 2)
    x, y = points[plane_hull(points, 1e-14)].T
    area = (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    hull = ConvexHull(points)
    assert area == pytest.approx(hull.volume, rel=1e-11)
    assert set(zip(x, y, strict=True)) >= set(map(tuple, points[hull.vertices]))


@pytest.mark.parametrize("shape", ["noise", "sphere", "lattice"])
@pytest.mark.parametrize("width", [3, 4, 5])
def test_the_inner_ball_is_inside_the_hull_and_not_much_too_small(shape, width):
    points = cloud(shape, 100, width)
    largest = -ConvexHull(points).equations[:, -1].max()
    assert 0.6 * largest <= inner_radius(points) <= largest
    assert inner_radius(points + 10) == 0


@every_shape
@pytest.mark.parametrize("width", [2, 3, 5])
def test_the_outer_points_reach_as_far_as_all_in_every_direction(shape, width):
    points = cloud(shape, 5000, width)
    directions = cloud("sphere", 300, width)
    reach = (directions @ outer_points(points).T).max(axis=1)
    assert reach == pytest.approx((directions @ points.T).max(axis=1), abs=2e-6 * np.ptp(points))


@every_shape
@pytest.mark.parametrize("width", [2, 4])
def test_boxes_find_the_chords_that_all_pairs_give(shape, width, monkeypatch):
    points = cloud(shape, 700, width)
    points -= points.mean(axis=0)
    wanted = np.linalg.norm(chords.successive_chords(points), axis=1)
    monkeypatch.setattr(chords, "_FEW_POINTS", 1)
    found = np.linalg.norm(chords.successive_chords(points), axis=1)
    assert found == pytest.approx(wanted, rel=1e-7)
