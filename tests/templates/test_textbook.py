"""The textbook workbooks' answers, and that a changed input reaches them."""

import math

import pytest

from tests.support.sheets import named, recalculated, stored
from tests.support.templates import template

ANSWERS = {
    "mean-stress": {
        "shaft_strength_e4": 631.8,
        "shaft_mean_a": 440.2,
        "shaft_mean_b": 45.47,
        "shaft_life": 25_396,
        "larger_life": 33_439,
        "simple_life": 42_144,
    },
    "shaft-exercises": {},
    "fatigue-basics": {
        "vessel_cycles": 240,
        "implement_cycles": 1000,
        "spring_cycles": 182_500,
        "motor_cycles": 2.73e9,
        "steel_f": 0.8354,
        "steel_a": 1030,
        "second_strength": 452.3,
        "transition": (0.41 * 203_000 / 896) ** (1 / 0.39) / 2,
    },
    "constant-life": {
        "original_factor": 700 / 610,
        "goodman_factor": 1 / (130 / 300 + 220 / 700),
        "soderberg_factor": 1 / (130 / 300 + 220 / 520),
        "allowed": 300 * (1 - 220 / 700),
    },
    "equivalent-stress": {
        "plane_major": 104.03,
        "plane_direction": -25.67,
        "plane_tresca_factor": 150 / (2 * math.hypot(40, 50)),
        "shaft_vonmises": 32 * 750e3 / (math.pi * 40**3) * 1.75**0.5,
    },
    "multiaxial-life": {
        "sm45c_prismatic_kappa": 1.471,
        "ncd_prismatic_a": 1769,
        "alloy_prismatic_b": -0.12817,
        "carbon_findley_a": 22_034,
    },
    "shear-amplitude": {
        "oval_prismatic": 272.09,
        "square_prismatic": 150,
        "square_box": 111.80,
        "square_deperrois": 143.18,
        "waves_prismatic": 207.57,
        "own_hypersphere": 100,
    },
}
#: Answers that the errata give, wherever they stand in the workbook.
ELSEWHERE = {
    "mean-stress": (2.938, 10.37, 5652, 0.01018, 1 / (304.8 / 387.6 + 417.2 / 1200)),
    "shaft-exercises": (205_353, 290_310, 2.419, 15_708, 26.60, 23.79, 13.62, 0.518, 5.603),
}


@pytest.mark.parametrize("name", ANSWERS)
def test_answers(name):
    found = named(template(name))
    assert {key: found[key] for key in ANSWERS[name]} == pytest.approx(ANSWERS[name], rel=5e-4)
    formulas = stored(template(name), formulas=True)
    computed = [v for key, v in stored(template(name)).items() if formulas[key] != v]
    for answer in ELSEWHERE.get(name, ()):
        assert pytest.approx(answer, rel=1e-3) in computed


@pytest.mark.parametrize(
    ("name", "change", "result", "expected"),
    [
        ("mean-stress", {"shaft_mean_c": 600.0}, "shaft_reversed", 800),
        ("fatigue-basics", {"steel_cycles": 1e7}, "steel_strength", 366),
        ("constant-life", {"mean": 0.0}, "dolan_factor", 300 / 130),
        ("equivalent-stress", {"plane_txy": 0.0}, "plane_vonmises_factor", 150 / 80),
        ("shear-amplitude", {"square_tau": 0.0}, "square_prismatic", 173.2 / 3**0.5),
    ],
)
def test_a_changed_input_reaches_the_answer_and_the_charts(name, change, result, expected):
    changed = recalculated(template(name), **change)
    assert named(changed)[result] == pytest.approx(expected)
    before, after = stored(template(name)), stored(changed)
    assert any(key.startswith("Chart data!") and after[key] != before[key] for key in before)


def test_a_changed_test_moves_the_calibration():
    before = named(template("multiaxial-life"))
    after = named(recalculated(template("multiaxial-life"), **{"'SM45C tests'!F8": 5e4}))
    assert after["sm45c_prismatic_b"] != pytest.approx(before["sm45c_prismatic_b"], rel=1e-3)
    assert after["findley_errors"][0] != pytest.approx(before["findley_errors"][0], rel=1e-3)
    assert sum(after["prismatic_shares"]) == pytest.approx(1)
    printed = stored(template("multiaxial-life"))
    assert printed["SM45C tests!G8"] == pytest.approx(printed["SM45C tests!H8"], rel=0.005)
