"""Laws that the mean-stress lines obey for any input."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf

stress = st.floats(1, 280)
unit = st.sampled_from([1, 1e6, 1e-3, 0.145])
LINES = {
    "goodman": (xf.goodman_sf, (900,), 900),
    "gerber": (xf.gerber_sf, (900,), 900),
    "dolan": (xf.dolan_sf, (900,), 900),
    "soderberg": (xf.soderberg_sf, (700,), 700),
    "asme": (xf.asme_sf, (700,), 700),
    "morrow": (xf.morrow_sf, (1200,), 1200),
    "peterson": (xf.peterson_sf, (900, 700), 800),
}
FACTORS = [(factor, strengths) for factor, strengths, _ in LINES.values()]
FACTORS += [(xf.haigh_sf, (900, 700)), (xf.fuchs_sf, (900, 700, 600, 70))]


@pytest.mark.parametrize("criterion", LINES)
@given(stress, stress, unit)
def test_a_load_scaled_by_its_factor_is_on_the_line_in_any_units(criterion, amplitude, mean, k):
    factor, strengths, limit = LINES[criterion]
    n = factor(*(k * x for x in (amplitude, mean, 300, *strengths)))
    amplitude, mean = n * amplitude, n * mean
    assert xf.meanstress_eq(criterion, amplitude, mean, limit) == pytest.approx(300)
    assert xf.meanstress_amplitude(criterion, mean, 300, limit) == pytest.approx(amplitude)
    assert xf.meanstress_mean(criterion, amplitude, 300, limit) == pytest.approx(mean)
    life = xf.meanstress_life(criterion, amplitude, mean, limit, 3000, -0.2)
    assert life == pytest.approx(1e5)


@pytest.mark.parametrize(("factor", "strengths"), FACTORS)
@pytest.mark.parametrize("compression", ["flat", "extend"])
@given(stress, st.floats(-300, 300))
def test_a_factor_halves_with_twice_the_load(factor, strengths, compression, amplitude, mean):
    loads = np.array([[amplitude, 2 * amplitude, amplitude + 9], [mean, 2 * mean, mean]])
    once, twice, harder = factor(*loads, 300, *strengths, compression)
    assert once == pytest.approx(2 * twice)
    assert 0 < harder <= once


@pytest.mark.parametrize("criterion", LINES)
def test_the_ends_of_a_line(criterion):
    factor, strengths, limit = LINES[criterion]
    found = factor([100, 0, 0, 100], [0, limit / 2, 0, -200], 300, *strengths)
    assert found == pytest.approx([3, 2, np.inf, 3])


def test_an_extended_line_that_is_never_met_is_infinite_not_negative():
    assert xf.goodman_sf(10, -500, 250, 600, "extend") == np.inf
    assert xf.goodman_sf(-0.0, -0.0, 250, 600, "extend") == np.inf
