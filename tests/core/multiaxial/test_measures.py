"""The six measures of shear amplitude, and the criteria that are built on them."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize

import xlfatigue as xf
from tests.support.planes import matrices, turned

INVARIANT = [xf.prismatic_tau, xf.hypersphere_tau, xf.deperrois_tau, xf.ellipsoid_tau]
MEASURES = [*INVARIANT, xf.box_tau, xf.ellipse_tau]


def history(seed):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(rng.integers(2, 14), 6)) * 100 * (rng.random(6) < 0.8)


def path(stresses):
    return np.column_stack(xf.deviatoric_path(stresses))


@settings(max_examples=20)
@given(st.integers(0, 10**6))
def test_axes_units_and_a_constant_stress_change_nothing(seed):
    stresses = history(seed)
    moved = (turned(stresses, seed) + [1e6, -3e5, 0, 5e5, 0, 0]) * 1e6
    for measure in INVARIANT:
        assert measure(moved) == pytest.approx(measure(stresses) * 1e6, rel=1e-3, abs=1e-3)
    plane = stresses * [1, 0, 0, 1, 0, 0]
    assert xf.ellipse_tau(turned(plane, seed) + 1e4) == pytest.approx(xf.ellipse_tau(plane), 1e-3)


@settings(max_examples=20)
@given(st.integers(0, 10**6))
def test_box_and_sphere_are_at_most_prism_which_is_at_most_ellipsoid(seed):
    stresses = history(seed)
    prism = xf.prismatic_tau(stresses)
    assert max(xf.box_tau(stresses), xf.hypersphere_tau(stresses)) <= prism * (1 + 1e-3)
    assert xf.prismatic_tau(stresses, "path") <= prism * (1 + 1e-3)
    assert prism <= xf.ellipsoid_tau(stresses) * (1 + 1e-6)


@pytest.mark.parametrize("measure", MEASURES)
def test_degenerate_paths(measure):
    assert measure([[5, 7]]) == measure([[0.1, 0.7]] * 9) == 0
    assert measure([[0, 130], [0, -70]]) == pytest.approx(100)
    assert measure([[30, 40], [0, 0], [-30, -40], [30, 40]]) == pytest.approx(1900**0.5)
    assert measure([[1e9, 1e9 + 0.5], [1e9, 1e9 - 0.5]]) == pytest.approx(0.5)


@pytest.mark.parametrize("seed", range(5))
def test_ball_and_ellipsoid_agree_with_a_general_optimiser(seed):
    points = np.random.default_rng(seed).normal(size=(12, 3))
    stresses = np.column_stack([0 * points, points])

    def least(size, start, outside):
        limits = {"type": "ineq", "fun": lambda x: -outside(x)}
        return minimize(size, start, constraints=limits, options={"maxiter": 500}, tol=1e-10).fun

    ball = least(lambda x: x[3], [0, 0, 0, 9], lambda x: np.sum((points - x[:3]) ** 2, 1) - x[3])
    assert xf.hypersphere_tau(stresses) == pytest.approx(ball**0.5, rel=1e-5)

    def outside(x):
        return np.sum(np.linalg.solve(x[3:].reshape(3, 3), (points - x[:3]).T) ** 2, 0) - 1

    norm = least(lambda x: x[3:] @ x[3:], [0, 0, 0, *np.eye(3).ravel() * 4], outside)
    assert xf.ellipsoid_tau(stresses) == pytest.approx(norm**0.5, rel=1e-4)


def test_the_ball_is_not_half_the_longest_chord():
    triangle = [[0, 0, 0, np.cos(a), np.sin(a), 0] for a in np.radians([0, 120, 240])]
    assert xf.hypersphere_tau(triangle) == pytest.approx(1)
    assert xf.prismatic_tau(triangle, "path") / xf.prismatic_tau(triangle) == pytest.approx(
        0.966, abs=1e-3
    )


@pytest.mark.parametrize("count", [9, 2000])
def test_deperrois_agrees_with_a_table_of_all_chords(count):
    time = np.linspace(0, 6, count)[:, None]
    stresses = np.sin(time * [1, 2, 3, 5, 7, 4] + [1, 0, 2, 5, 3, 4])
    points, total = path(stresses), 0
    for _ in range(5):
        lengths = np.sum(points**2, axis=1)
        first, last = divmod((lengths + lengths[:, None] - 2 * points @ points.T).argmax(), count)
        chord = points[first] - points[last]
        total += chord @ chord
        points = points - np.outer(points @ chord, chord) / (chord @ chord)
    assert xf.deperrois_tau(stresses) == pytest.approx((total / 8) ** 0.5, rel=1e-4)


def test_deperrois_ties_do_not_depend_on_the_order():
    corners = [[0, 0, 0, *p] for p in [(5, 0, 0), (-5, 0, 0), (3, 4, 0), (-3, -4, 0), (2, -3, 1)]]
    found = [xf.deperrois_tau(list(order)) for order in itertools.permutations(corners)]
    assert found == pytest.approx([found[0]] * 120)


def test_lis_ellipse_refuses_a_path_that_is_not_plane():
    with pytest.raises(xf.FatigueError, match="3 dimensions"):
        xf.ellipse_tau(np.eye(6)[2:])


def test_the_deviator_and_the_pressure_are_the_tensors_invariants():
    stresses = history(3)
    principal = np.linalg.eigvalsh(matrices(stresses))
    deviator = principal - principal.mean(axis=1, keepdims=True)
    assert np.linalg.norm(path(stresses), axis=1) == pytest.approx(np.linalg.norm(deviator, axis=1))
    assert xf.hydrostatic_max(stresses) == pytest.approx(principal.mean(axis=1).max())


@pytest.mark.parametrize("criterion", [xf.crossland_sf, xf.prismatic_sf, xf.dangvan_sf])
def test_a_criterion_is_met_at_both_of_its_limits_on_any_axes(criterion):
    for limit in ([313.9, 0, 0, 0, 0, 0], [0, 0, 0, 196.2, 0, 0]):
        cycle = turned(np.outer([1, -1], limit), 1)
        assert criterion(cycle, 313.9, 196.2) == pytest.approx(1)
    with pytest.raises(xf.FatigueError, match="at most bending_limit"):
        criterion(cycle, 196.2, 313.9)


@pytest.mark.parametrize("seed", range(4))
def test_an_outline_holds_its_path_and_has_the_size_of_its_measure(seed):
    stresses = np.random.default_rng(seed).normal(50, 100, (2 + 3 * seed, 2))
    drawn = {
        s: np.column_stack(xf.path_outline(stresses, s)) for s in ("prism", "circle", "ellipsoid")
    }
    for shape, size in (("circle", xf.hypersphere_tau), ("ellipsoid", xf.ellipsoid_tau)):
        assert size(drawn[shape]) == pytest.approx(size(stresses), rel=1e-3)
        assert size(np.vstack([drawn[shape], stresses])) == pytest.approx(size(stresses), rel=1e-3)
    diagonal = xf.hypersphere_tau(np.vstack([drawn["prism"], stresses]))
    assert diagonal == pytest.approx(xf.prismatic_tau(stresses, "path"), rel=1e-4)


@pytest.mark.parametrize("seed", [91, 395, 1267, 1331, 147111])
def test_a_highest_summit_with_a_narrow_basin_is_found_on_any_axes(seed):
    found = [xf.prismatic_tau(turned(history(seed), turn)) for turn in (seed, 1, 2)]
    assert found == pytest.approx([xf.prismatic_tau(history(seed))] * 3, rel=1e-3)


@pytest.mark.parametrize("ratio", [1, 5, 6, 60, 90, 180, 1 / 45, 37 / 11])
def test_a_harmonic_history_keeps_its_peaks_unless_points_are_given(ratio):
    sigma, tau = xf.harmonic_history(100, 250, 37, frequency_ratio=ratio)
    assert [sigma.max(), -sigma.min()] == pytest.approx([100, 100], rel=1e-3)
    assert [tau.max(), -tau.min()] == pytest.approx([250, 250], rel=1e-3)
    assert (len(tau) == 360) == (ratio in (1, 5))


def test_points_that_are_given_are_kept_with_a_warning():
    with pytest.warns(xf.FatigueWarning, match="may miss a peak by 13 %"):
        assert len(xf.harmonic_history(0, 250, frequency_ratio=60, points=360).tau) == 360
