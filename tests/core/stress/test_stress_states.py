"""Equivalent stresses and Mohr's circle, in any axes."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf
from tests.support.planes import turned

unit = st.sampled_from([1, 1e6, 1e-3, 0.145])


@given(st.integers(0, 10**6), st.sampled_from([(0, 1, 2), (0, 0, 1), (0, 1, 1), (0, 0, 0)]), unit)
def test_equivalent_stresses_in_any_axes_with_repeated_principal_stresses(seed, pattern, k):
    principal = np.sort(np.random.default_rng(seed).normal(size=3)[list(pattern)] * 100 * k)
    state = turned([[*principal, 0, 0, 0]], seed)[0]
    low, _, high = principal
    expected = {
        xf.vonmises_eq: np.sqrt(np.sum((principal - np.roll(principal, 1)) ** 2) / 2),
        xf.tresca_eq: high - low,
        xf.max_shear: (high - low) / 2,
        xf.rankine_eq: max(high, -low),
    }
    for function, wanted in expected.items():
        assert function(*state) == pytest.approx(wanted, abs=1e-10 * k)
    assert xf.principal_stress([3, 2, 1], *state) == pytest.approx(principal, abs=1e-10 * k)


@given(st.floats(-300, 300), st.floats(-300, 300), st.floats(-300, 300))
def test_mohrs_angle_leads_to_the_principal_plane(sx, sy, txy):
    circle = xf.mohr_circle(sx, sy, txy)
    on_planes = xf.stress_on_plane(sx, sy, txy, circle.angle + np.array([0, 90, -45]))
    assert on_planes.sigma[:2] == pytest.approx(circle[:2], abs=1e-9)
    assert on_planes.tau == pytest.approx([0, 0, circle.tau_max], abs=1e-9)
