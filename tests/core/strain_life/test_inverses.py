"""Each strain-life function undoes its inverse."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf

unit = st.sampled_from([1, 1e6, 1e-3, 0.145])
log_life = st.floats(0, 12)
STEEL = (200_000, 1655, -0.12, 0.73, -0.6)


@given(log_life, st.floats(-500, 1000), st.floats(-0.3, 0.3), unit)
def test_strain_life_inverses(exponent, mean, mean_strain, k):
    life, steel = 10**exponent, (200_000 * k, 1655 * k, *STEEL[2:], mean * k, mean_strain)
    assert xf.strain_life(xf.strain_amplitude(life, *steel), *steel) == pytest.approx(life, 1e-9)
    tensile = (200_000 * k, 1240 * k, 0.84, mean * k, mean_strain)
    strain = xf.universal_amplitude(life, *tensile)
    assert xf.universal_life(strain, *tensile) == pytest.approx(life, 1e-9)
    peak = 1655 * (2 * life) ** -0.12
    assert xf.swt_life(peak, xf.strain_amplitude(life, *STEEL), *STEEL) == pytest.approx(life, 1e-9)
