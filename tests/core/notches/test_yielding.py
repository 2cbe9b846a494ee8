"""Laws that a yielding notch obeys for any input."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf

unit = st.sampled_from([1, 1e6, 1e-3, 0.145])
hardening = st.floats(0.03, 0.5)


@given(hardening, unit)
def test_the_notch_rules_and_the_cyclic_curve_converge_everywhere(n, k):
    nominal = k * np.append(0, np.outer([1, -1], np.geomspace(1e-6, 1e5, 60)))
    modulus, cyclic = 200_000 * k, (200_000 * k, 1000 * k, n)
    stresses = xf.neuber_stress(nominal, 2, *cyclic)
    strains = xf.cyclic_strain(stresses, *cyclic)
    exactly = {"rel": 1e-9, "abs": 0}
    assert stresses * strains == pytest.approx((2 * nominal) ** 2 / modulus, **exactly)
    assert xf.neuber_strain(nominal, 2, *cyclic) == pytest.approx(strains, **exactly)
    assert xf.cyclic_stress(strains, *cyclic) == pytest.approx(stresses, **exactly)
    glinka = xf.glinka_stress(nominal, 2, *cyclic)
    plastic = xf.cyclic_strain(glinka, *cyclic) - glinka / modulus
    energy = glinka**2 / modulus / 2 + glinka * plastic / (1 + n)
    assert energy == pytest.approx((2 * nominal) ** 2 / modulus / 2, **exactly)
    assert (np.sign(glinka) == np.sign(nominal)).all()


@given(st.floats(-400, 400), st.floats(0, 800), st.floats(1, 4))
def test_a_notch_root_stays_within_yield_and_mirrors_in_compression(minimum, span, kf):
    cycle, mirrored = (minimum + span, minimum, kf, 600), (-minimum, -minimum - span, kf, 600)
    assert xf.residual_amplitude(*cycle) + abs(xf.residual_mean(*cycle)) <= 600 + 1e-9
    assert xf.residual_stress(*cycle) == pytest.approx(-xf.residual_stress(*mirrored), abs=1e-9)
    if kf * max(minimum + span, -minimum) < 599:
        assert xf.residual_stress(*cycle) == pytest.approx(0, abs=1e-9)
