"""The noncentral t distribution, against scipy."""

import numpy as np
import pytest
from scipy import integrate, special, stats

from xlfatigue.numerics.noncentral_t import noncentral_t_quantile

FREEDOMS = [1, 2, 3, 8, 30, 1000, 1_000_000]
LAST = 1 - 2.0**-53


def shifts(freedom):
    """Those of a tolerance factor, for survivals from a half to the last number under 1."""
    return special.ndtri([0.5, 0.6, 0.99, LAST]) * np.sqrt(freedom + 2)


@pytest.mark.parametrize("freedom", FREEDOMS[:-1])
def test_the_quantile(freedom):
    """At a million degrees of freedom scipy's own quantile keeps only eight digits."""
    for shift in shifts(freedom):
        for share in (0.5, 0.95, 0.999):
            wanted = pytest.approx(special.nctdtrit(freedom, shift, share), rel=1e-9, abs=1e-11)
            assert noncentral_t_quantile(share, freedom, shift) == wanted


@pytest.mark.parametrize("freedom", FREEDOMS)
@pytest.mark.parametrize("share", [0.9, 1 - 1e-9, LAST])
def test_the_tail_against_an_integral_over_the_normal_variable(freedom, share):
    assert noncentral_t_quantile(share, freedom, 0) == pytest.approx(
        stats.t.isf(1 - share, freedom), rel=1e-9
    )
    for shift in shifts(freedom):
        t = noncentral_t_quantile(share, freedom, shift)

        def beyond(z, shift=shift, t=t):
            return np.exp(-z * z / 2) * special.chdtr(freedom, freedom * ((z + shift) / t) ** 2)

        low = max(-shift, -20)
        step = t - shift + np.array([-8, 0, 8]) * t / np.sqrt(2 * freedom)
        breaks = [z for z in (0, 4, 8, *step) if low < z < 20]
        tail = integrate.quad(beyond, low, 20, points=breaks, epsabs=0, epsrel=1e-9, limit=200)[0]
        assert tail / np.sqrt(2 * np.pi) == pytest.approx(1 - share, rel=1e-6, abs=0)
