import numpy as np
import pytest
from scipy.stats import ortho_group

import xlfatigue as xf
from tests.support.planes import turned
from xlfatigue.numerics.geometry import prism

TIME = np.linspace(0, 2 * np.pi, 360, endpoint=False)[:, None]


def history_of(path):
    """The stresses, with sz = 0, whose s1…s5 are ``path``."""
    s1, s2, s3, s4, s5 = np.pad(path, ((0, 0), (0, 5 - path.shape[1]))).T / 2**0.5
    return np.column_stack([3**0.5 * s1 + s2, 2 * s2, 0 * s1, s3, s5, s4])


def best_of_many_starts(path, starts=1000):
    axes = ortho_group.rvs(5, starts, random_state=1)
    for _ in range(25):
        heights = axes @ path.T
        chords = path[heights.argmax(axis=2)] - path[heights.argmin(axis=2)]
        left, _, right = np.linalg.svd(chords * np.ptp(heights, axis=2)[..., None])
        axes = left @ right
    return np.sqrt(np.sum(np.ptp(axes @ path.T, axis=2) ** 2, axis=1).max() / 8)


def paths():
    rng = np.random.default_rng(7)
    on_sphere = rng.normal(size=(80, 5))
    yield rng.normal(size=(9, 5))
    yield rng.normal(size=(200, 5))
    yield rng.normal(size=(12, 5)) * [1, 1, 1, 0, 0]
    yield on_sphere / np.linalg.norm(on_sphere, axis=1)[:, None]
    yield np.sin(TIME * [1, 2, 3, 5, 7] + rng.uniform(0, 6, 5))
    yield np.cumsum(rng.normal(size=(900, 5)), axis=0)


@pytest.mark.parametrize("path", list(paths()), ids=lambda path: str(len(path)))
def test_the_search_finds_the_maximum(path):
    assert xf.prismatic_tau(history_of(path)) == pytest.approx(best_of_many_starts(path), rel=1e-3)


def test_a_box_gives_the_sum_of_its_half_sides():
    corners = np.array(np.meshgrid(*[[-1, 1]] * 4)).reshape(4, -1).T * [4, 3, 2, 1]
    assert xf.prismatic_tau(history_of(corners)) == pytest.approx(10 / 2**0.5, rel=1e-4)


def test_turning_the_axes_and_a_large_mean_change_nothing():
    history = np.random.default_rng(3).normal(size=(20, 6))
    moved = turned(history, 3) + np.array([1e8, -3e7, 0, 5e7, 0, 0])
    assert xf.prismatic_tau(moved) == pytest.approx(xf.prismatic_tau(history), rel=1e-3)


def test_one_peak_in_a_long_history_counts():
    path = np.random.default_rng(0).normal(size=(20_000, 5)) * 1e-3
    path[[777, 15_001]] = [[0, 0, 0, 0, 100], [0, 0, 0, 0, -100]]
    assert xf.prismatic_tau(history_of(path)) == pytest.approx(100 / 2**0.5, rel=1e-3)


@pytest.mark.parametrize("axes", ["all", "path"])
def test_degenerate_paths(axes):
    assert xf.prismatic_tau([[5, 7]], axes) == 0
    assert xf.prismatic_tau([[0.1, 0.7]] * 9, axes) == 0
    assert xf.prismatic_tau([[p, p, p, 0, 0, 0] for p in (0.1, 100.4, -7.3)], axes) == 0
    assert xf.prismatic_tau([[30, 40], [0, 0], [-30, -40], [30, 40]], axes) == pytest.approx(
        1900**0.5
    )


def near_ellipses():
    """Each path, and whether the bound can end its search."""
    rng = np.random.default_rng(1)
    ellipse = np.sin(TIME + rng.uniform(0, 6, 5)) * [100, 80, 60, 40, 20]
    spiked = ellipse.copy()
    spiked[77, 4] += 2
    yield ellipse, True
    yield np.round(ellipse, 2), True
    yield np.vstack([ellipse, ellipse[:100]]), True
    yield np.round(np.sin(TIME) * [100, 80, 60, 40, 20], 2), True
    yield ellipse[::20], True
    yield ellipse[:250], False
    yield spiked, False
    yield ellipse * (1 + 0.003 * np.cos(4 * TIME)), False


@pytest.mark.parametrize(("path", "proved"), list(near_ellipses()), ids=range(8))
def test_a_search_stops_early_only_within_its_share_of_the_ellipsoid(path, proved, monkeypatch):
    history, searches, search = history_of(path), [], prism._search
    monkeypatch.setattr(prism, "_search", lambda *given: searches.append(1) or search(*given))
    found = xf.prismatic_tau(history)
    assert bool(searches) != proved
    if proved:
        assert 1 - 5e-4 <= found / xf.ellipsoid_tau(history) <= 1


@pytest.mark.parametrize("seed", range(20))
def test_the_bound_holds_the_least_ellipsoid_of_any_path(seed):
    rng = np.random.default_rng(seed)
    path = np.sin(rng.uniform(0, seed, (3 + seed, 1)) + rng.uniform(0, 6, 2)) * [1, 0.5]
    path = np.pad(path, ((0, 0), (0, seed % 4)))
    path += rng.normal(size=path.shape) * rng.choice([0, 1e-3, 1])
    path -= path.mean(axis=0)
    assert prism.prism_bound(path) >= 8**0.5 * xf.ellipsoid_tau(history_of(path)) * (1 - 1e-6)
