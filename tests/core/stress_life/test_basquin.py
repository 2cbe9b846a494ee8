"""Laws that the S-N curve obeys for any input."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf

stress = st.floats(1, 280)


@given(stress, st.floats(-0.5, -0.03))
def test_the_sn_curve_and_its_inverses(amplitude, b):
    life = xf.basquin_life(amplitude, 2000, b)
    assert xf.basquin_stress(min(life, 1e89), 2000, b) == pytest.approx(
        max(amplitude, 2000 * 1e89**b)
    )
    points = (2000 * 1e3**b, 1e3, 2000 * 1e7**b, 1e7)
    assert (xf.basquin_a(*points), xf.basquin_b(*points)) == pytest.approx((2000, b))


def test_life_is_infinite_at_the_endurance_limit_and_not_above():
    assert np.isinf(xf.basquin_life([0, 300, 300.001], 2090, -0.122, 300)).tolist() == [1, 1, 0]
