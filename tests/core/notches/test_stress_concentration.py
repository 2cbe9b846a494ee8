"""Laws that the fits for Kt obey."""

import numpy as np
import pytest

import xlfatigue as xf


@pytest.mark.parametrize("fit", [xf.kt_shaft_shoulder, xf.kt_shaft_groove])
@pytest.mark.parametrize("load", ["axial", "bending", "torsion"])
def test_a_sharper_notch_has_a_higher_kt_in_any_units(fit, load):
    radii = np.array([16, 8, 4, 2, 1.25])
    factors = fit(50, 40, radii, load)
    assert (np.diff(factors, prepend=1) > 0).all()
    assert fit(0.05, 0.04, radii / 1000, load) == pytest.approx(factors)
