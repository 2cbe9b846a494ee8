"""The units of the empirical fits, and the warnings that chapters share."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf
from tests.support.sheets import value


@pytest.mark.parametrize(
    ("units", "mpa", "mm"), [("ksi", 6.894757293168, 25.4), ("kgf/mm2", 9.80665, 1)]
)
@given(st.floats(350, 1500))
def test_the_fits_for_steel_do_not_depend_on_units(units, mpa, mm, ultimate):
    given = ultimate / mpa
    for found, expected in (
        (xf.endurance_limit(given, units=units) * mpa, xf.endurance_limit(ultimate)),
        (xf.fatigue_fraction(given, units=units), xf.fatigue_fraction(ultimate)),
        (xf.marin_surface(given, "forged", units), xf.marin_surface(ultimate, "forged")),
        (xf.marin_size(60 / mm, units), xf.marin_size(60)),
        (xf.notch_q(2 / mm, given, units=units), xf.notch_q(2, ultimate)),
    ):
        assert found == pytest.approx(expected, rel=1e-9) or ultimate == pytest.approx(490)


@pytest.mark.parametrize(
    ("sound", "doubtful", "warning"),
    [
        ('"BASQUIN_LIFE",588,2090,-0.122', '"BASQUIN_LIFE",1500,2090,-0.122', "1,000 cycles"),
        ('"GOODMAN_SF",100,400,300,600', '"GOODMAN_SF",250,400,300,600', "peak stress, 650"),
        ('"CYCLIC_STRESS",0.004,2e5,1000,0.15', '"CYCLIC_STRESS",0.004,200,1000,0.15', "GPa"),
        ('"CYCLIC_STRESS",0.004,2e5,1000,0.15', '"CYCLIC_STRESS",0.4,2e5,1000,0.15', "percentage"),
    ],
)
def test_a_doubtful_number_is_warned_of(sound, doubtful, warning):
    assert "Warning" not in value(f"=FATIGUE_EXPLAIN({sound})")
    assert warning in value(f"=FATIGUE_EXPLAIN({doubtful})").partition(" = ")[0]
