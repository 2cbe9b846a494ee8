"""S-N curves fitted to test results."""

import numpy as np
import pytest
from scipy import optimize, stats

import xlfatigue as xf


@pytest.mark.parametrize("seed", range(4))
def test_the_fit_with_run_outs_is_the_most_likely_line(seed):
    stress = np.repeat([400, 340, 300, 260], 4)
    lives = 30 - 10 * np.log10(stress) + np.random.default_rng(seed).normal(0, 0.25, 16)
    stopped, lives = lives > 5.6, np.minimum(lives, 5.6)

    def unlikely(x):
        line = stats.norm(x[0] + x[1] * np.log10(stress / 320), np.exp(x[2]))
        return -np.sum(np.where(stopped, line.logsf(lives), line.logpdf(lives)))

    at, slope, log_deviation = optimize.minimize(unlikely, [5, -10, -1], tol=1e-9).x
    expected = 320 * 10 ** (-at / slope), 1 / slope, np.exp(log_deviation)
    assert stopped.any()
    assert xf.basquin_fit(stress, 10**lives, stopped) == pytest.approx(expected, rel=1e-5)


def test_the_design_line_has_its_confidence():
    stress, rng = np.geomspace(250, 400, 8), np.random.default_rng(0)
    middle, below = 250**0.5 * 400**0.5, 0
    for _ in range(1000):
        lives = (stress / 2000) ** -8 * 10 ** rng.normal(0, 0.2, 8)
        design = xf.basquin_life(middle, *xf.basquin_design(stress, lives, 0.9, 0.8))
        below += design <= (middle / 2000) ** -8 * 10 ** (0.2 * stats.norm.ppf(0.1))
    assert below == pytest.approx(800, abs=3 * 160**0.5)


@pytest.mark.parametrize(
    ("amplitudes", "cycles", "reason"),
    [
        ([4, 3], [1, 9], "at least 3"),
        ([4] * 3, [1, 2, 3], "one stress"),
        ([1, 2, 3], [1, 2, 3], "fall"),
    ],
)
def test_results_that_give_no_curve(amplitudes, cycles, reason):
    with pytest.raises(xf.FatigueError, match=reason):
        xf.basquin_fit(amplitudes, cycles)
