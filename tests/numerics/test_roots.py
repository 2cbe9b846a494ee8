import numpy as np
import pytest

from xlfatigue.core.strain_life.coffin_manson import reversals_at
from xlfatigue.numerics.roots import bracketed_root


def test_it_converges_where_plain_newton_diverges():
    roots = np.linspace(-9, 9, 37)
    found = bracketed_root(lambda x: (np.arctan(x - roots), 1 / (1 + (x - roots) ** 2)), -10, 10)
    assert found == pytest.approx(roots, abs=1e-11)


def test_it_needs_no_slope():
    assert bracketed_root(lambda x: (x * x - 2, np.nan), 0, 2) == pytest.approx(2**0.5, rel=1e-11)


def test_a_residual_that_is_not_a_number_gives_no_root():
    found = bracketed_root(lambda x: (x - np.array([0.5, np.nan]), 1.0), 0, 1)
    assert found[0] == 0.5
    assert np.isnan(found[1])


def test_two_powers_are_solved_over_their_whole_domain():
    rng = np.random.default_rng(0)
    x, elastic, plastic = 10 ** rng.uniform([-3, -4, -4], [30, 1, 2], (20_000, 3)).T
    b, c = -rng.uniform([0.01, 0.01], [1, 2], (20_000, 2)).T
    target = elastic * x**b + plastic * x**c
    found = reversals_at(target, elastic, b, plastic, c)
    np.testing.assert_allclose(found, x, rtol=1e-10)
    assert (found[:9] == reversals_at(target[:9], elastic[:9], b[:9], plastic[:9], c[:9])).all()


def test_no_load_is_never_reached():
    assert np.isposinf(reversals_at(np.array([0.0, -1.0]), 0.008, -0.1, 0.7, -0.6)).all()
