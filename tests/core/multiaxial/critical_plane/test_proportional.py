"""The short search of a proportional history gives what the full search of any history gives."""

import numpy as np
import pytest

import xlfatigue as xf
from tests.support.planes import turned
from xlfatigue.core.multiaxial.critical_plane.proportional import proportional_normal

TIME = np.linspace(0, 2 * np.pi, 24, endpoint=False)[:, None]
#: Tension and equal biaxial tension have rings of equal planes, and a pressure has no shear.
SHAPES = [[1, 0, 0, 0, 0, 0], [1, 1, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0], [1, 1, 1, 0, 0, 0]]


def by_full_search(history, kappa):
    plane = xf.critical_plane(history, kappa)
    return plane.tau_a + kappa * plane.sigma_n_max


@pytest.mark.parametrize("seed", range(24))
def test_any_amplitude_about_any_mean(seed):
    rng = np.random.default_rng(seed)
    amplitude = SHAPES[seed % 4] + rng.normal(size=6) * [0.003, 0.05, 1][seed % 3]
    mean = rng.normal(size=6) * rng.choice([0, 0.02, 1, 30])
    kappa = rng.choice([0, 0.1, 0.3, 1])
    history = turned(100 * (mean + rng.uniform(-1, 1, (5, 1)) * amplitude), seed)
    assert proportional_normal(history, kappa) is not None
    found, full = xf.findley_eq(history, kappa), by_full_search(history, kappa)
    # The full search gives up a little shear for a plane with more normal stress.
    assert -1e-5 <= (found - full) / abs(full) <= (2e-4 if kappa == 0 else 1e-5)


@pytest.mark.parametrize("kappa", [0, 0.3, 1, 4])
@pytest.mark.parametrize("size", [1e-150, 1, 1e80])
def test_tension_about_a_mean_has_its_closed_form(kappa, size):
    history = turned(size * (50 + 200 * np.sin(TIME)) * SHAPES[0], 1)
    expected = (np.hypot(200, kappa * 250) + kappa * 250) / 2
    assert xf.findley_eq(history, kappa) / size == pytest.approx(expected, rel=1e-9)


def test_nothing_jumps_as_a_history_leaves_its_line():
    short = set()
    for stray in (1e-3, 4e-3, 6e-3, 1e-2, 1):
        history = np.sin(TIME) * [200, 0, 0, 0, 0, 0] + stray * np.cos(3 * TIME) * SHAPES[2]
        short.add(proportional_normal(history, 0.3) is not None)
        assert xf.findley_eq(history, 0.3) == pytest.approx(by_full_search(history, 0.3), rel=1e-4)
    assert short == {True, False}


def test_one_stray_instant_or_a_result_that_compression_cancels_needs_the_full_search():
    history = np.sin(np.linspace(0, 60, 5000))[:, None] * [200.0, 0, 0, 80, 0, 0]
    history[1234, 4] = 0.004
    assert proportional_normal(history, 0.3) is not None
    assert proportional_normal(history - 520 * np.array(SHAPES[3]), 0.3) is None
    history[1234, 4] = 1
    assert proportional_normal(history, 0.3) is None
