"""The normal distribution, against scipy."""

import numpy as np
import pytest
from scipy import special

from xlfatigue.numerics import normal

Z = np.concatenate([np.linspace(-37, 37, 741), [-30.0001, 30.0001, -1e3, 1e3, -1e8, 1e8]])


def test_the_share_and_its_logarithm_keep_their_digits_in_both_tails():
    assert normal.normal_share(Z) == pytest.approx(special.ndtr(Z), rel=1e-12, abs=0)
    assert normal.log_normal_share(Z) == pytest.approx(special.log_ndtr(Z), rel=1e-12, abs=1e-190)


def test_the_hazard():
    wanted = np.sqrt(2 / np.pi) / special.erfcx(Z / np.sqrt(2))
    assert normal.normal_hazard(Z) == pytest.approx(wanted, rel=1e-12, abs=0)


def test_the_quantile_undoes_the_share_and_keeps_the_shape():
    z = np.linspace(-37, 3, 40).reshape(4, 10).T
    assert normal.normal_quantile(normal.normal_share(z)) == pytest.approx(z, abs=1e-12)


def test_the_quantile_to_the_last_number_in_both_tails():
    tails = np.geomspace(2.0**-53, 0.5, 200)
    shares = np.concatenate([np.geomspace(1e-300, 0.5, 200), 1 - tails, np.linspace(0.4, 0.6, 21)])
    assert normal.normal_quantile(shares) == pytest.approx(special.ndtri(shares), rel=1e-14, abs=0)
