"""The finite elements behind the Kt of shafts, and the data that was derived from them."""

import functools

import numpy as np
import pytest

import xlfatigue as xf
from derivations.shaft_kt import fit, results, samples
from derivations.shaft_kt.elasticity import LOADS, stress_concentrations
from derivations.shaft_kt.geometry import SHAPES, Shaft
from xlfatigue.core.common.data_files import rows
from xlfatigue.core.notches import computed_kt

COARSE = 3


@functools.cache
def solved(shaft, fineness=COARSE):
    return np.array(list(stress_concentrations(shaft, fineness).values()))


def test_a_shallow_semicircular_groove_meets_the_exact_limits():
    assert solved(Shaft("groove", 1.0002, 1e-4)) == pytest.approx([3.065, 3.065, 2], rel=1e-3)


def test_an_almost_plain_shaft_has_its_nominal_stress():
    assert solved(Shaft("shoulder", 1.00002, 50)) == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("shaft", [Shaft("shoulder", 1.5, 0.02), Shaft("groove", 1.1, 0.1)])
def test_finer_meshes_converge(shaft):
    coarse, medium, fine = (solved(shaft, fineness) for fineness in (1.5, COARSE, 6))
    assert abs(medium / fine - 1).max() < min(2e-3, abs(coarse / fine - 1).max() / 2)


def test_the_shaft_is_long_enough():
    usual = solved(Shaft("shoulder", 6, 0.5))
    assert solved(Shaft("shoulder", 6, 0.5, length=4)) == pytest.approx(usual, rel=1e-4)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("name", ["grid", "unseen"])
def test_the_kept_results_are_those_of_the_code(name, shape):
    kept = results.read(name, shape)
    shafts = [Shaft(shape, *pair) for pair in zip(kept["major"], kept["radius"], strict=True)]
    assert shafts == [shaft for shaft in getattr(samples, name)() if shaft.shape == shape]
    assert solved(shafts[60]) == pytest.approx([kept[load][60] for load in LOADS], rel=2e-3)


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("name", ["grid", "unseen"])
def test_the_function_is_within_a_fifth_of_a_percent(name, shape, load):
    kept = results.read(name, shape)
    found = getattr(xf, f"kt_shaft_{shape}")(kept["major"], 1, kept["radius"], load)
    assert found == pytest.approx(kept[load], rel=2e-3)


def test_the_grid_reaches_the_corners_and_holds_no_unseen_shape():
    grid = set(samples.grid())
    corners = {
        Shaft(shape, major, radius)
        for shape in SHAPES
        for major in computed_kt.MAJORS
        for radius in computed_kt.RADII
    }
    assert corners <= grid
    assert grid.isdisjoint(samples.unseen())


def test_the_shipped_coefficients_are_the_fit_to_the_grid():
    for shipped, fitted in zip(rows("kt_shafts_computed"), fit.data_rows(), strict=True):
        assert shipped.keys() == fitted.keys()
        for column, text in shipped.items():
            if column.startswith("v") and text:
                assert float(text) == pytest.approx(float(fitted[column]), rel=1e-6)
            else:
                assert text == str(fitted[column])
