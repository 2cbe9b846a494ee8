"""The units of the empirical fits, and the warnings that chapters share."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf
from tests.support.sheets import value

ONE, TWO, NOISY = "{0;400;0;-400;0}", "{400;-400;320;-320}", "{400;380;390;-400;0;-10}"
CURVE, STRAIN_LIFE = "0.4,700,-0.08", "0.3,0.4,2E5,1655,-0.12,0.73,-0.6"
LEVELS, LIVES, ZEROS = "{400;400;350;350;300;300", "{5E4;7E4;15E4;21E4;5E5;7E5", "{0;0;0;0;0;0}"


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
        ('"CYCLIC_STRESS",0.004,2e5,1000,0.15', '"CYCLIC_STRESS",0.004,2e3,1000,0.15', "GPa"),
        ('"CYCLIC_STRESS",0.004,2e5,1000,0.15', '"CYCLIC_STRESS",0.4,2e5,1000,0.15', "percentage"),
        ('"GOODMAN_SF",60,-100,97,214', '"GOODMAN_SF",60,-180,97,214', "compressive peak"),
        ('"RAINFLOW",{0;1;3;2;4}', '"RAINFLOW",{0;1;2;3;4}', "like a column of time"),
        ('"SWT_EQ",200,-100', '"SWT_EQ",200,-200', "never in tension"),
        ('"SINES_SF",{300;-400},196,0.8', '"SINES_SF",{50;-900},196,1.2', "more than doubles"),
        (f'"PRISMATIC_LIFE",{ONE},{CURVE}', f'"PRISMATIC_LIFE",{TWO},{CURVE}', "several cycles"),
        (f'"FINDLEY_LIFE",{NOISY},{CURVE}', f'"FINDLEY_LIFE",{TWO},{CURVE}', "worth about 1.5"),
        (
            f'"BROWNMILLER_LIFE",{{"ex","ey";0.004,-0.004;0,0}},{STRAIN_LIFE}',
            f'"BROWNMILLER_LIFE",{{"ex","ey";0.004,-0.002;0,0}},{STRAIN_LIFE}',
            "ez is zero",
        ),
        (
            f'"BASQUIN_FIT",{LEVELS};270}},{LIVES};1E6}},{{0;0;0;0;0;0;1}}',
            f'"BASQUIN_FIT",{LEVELS};270}},{LIVES};1E7}},{{0;0;0;0;0;0;1}}',
            "at the fatigue limit",
        ),
        (
            f'"BASQUIN_DESIGN",{LEVELS}}},{LIVES}}},0.9,0.9',
            f'"BASQUIN_DESIGN",{{400;400;400;401;399;300}},{LIVES}}},0.9,0.9',
            "rests on one specimen",
        ),
        (
            f'"HARMONIC_FIT","prismatic",{{400;400;300;300;0;0}},{ZEROS},{{0;0;0;0;250;250}},{ZEROS},{{2E4;3E4;5E5;6E5;6E4;7E4}}',
            f'"HARMONIC_FIT","prismatic",{{400;400;400;300;0;0}},{ZEROS},{{0;0;0;0;250;250}},{ZEROS},{{2E4;3E4;2E4;6E5;6E4;7E4}}',
            "rests on one specimen",
        ),
    ],
)
def test_a_doubtful_number_is_warned_of(sound, doubtful, warning):
    assert "Warning" not in value(f"=FATIGUE_EXPLAIN({sound})")
    assert warning in value(f"=FATIGUE_EXPLAIN({doubtful})").partition(" = ")[0]
