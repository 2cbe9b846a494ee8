"""Counting, damage, S-N fits and design data."""

from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import xlfatigue as xf
from tests.support.sheets import value
from xlfatigue.core.common.data_files import rows


def signals():
    rng = np.random.default_rng(0)
    for size in (3, 4, 5, 8, 30, 3000):
        yield rng.normal(size=size)
        yield rng.integers(-3, 4, size) + np.arange(size) // 2 % 2 * 7.0
    swings = np.abs(np.arange(-999.5, 1000))
    yield swings * (-1) ** np.arange(len(swings))


def tally(cycles):
    counts = Counter()
    for span, mean, count in zip(*cycles[:3], strict=True):
        counts[span, mean] += count
    return counts


@pytest.mark.parametrize("signal", list(signals()), ids=len)
@pytest.mark.parametrize("block", [37, 2**17])
def test_counts_equal_those_of_the_rainflow_package(signal, block, monkeypatch):
    monkeypatch.setattr("xlfatigue.core.service.rainflow_algorithm._BLOCK", block)
    assert tally(xf.rainflow(signal)) == tally(
        [*zip(*rainflow.extract_cycles(signal), strict=True)]
    )


@given(st.lists(st.integers(-5, 5), min_size=1, max_size=30), st.integers(0, 30))
def test_a_repeating_block_adds_its_closed_cycles_wherever_it_starts(block, shift):
    once = tally(xf.rainflow(np.roll(block, shift), "repeat"))
    assert once == tally(xf.rainflow(block * 4)) - tally(xf.rainflow(block * 3))
    assert all(count == int(count) for count in once.values())


def test_the_shortest_signals():
    assert tally(xf.rainflow([4])) == tally(xf.rainflow([4, 4, 4])) == {}
    assert tally(xf.rainflow([1, 5])) == tally(xf.rainflow([1, 1, 2, 2, 5, 5])) == {(4, 3): 0.5}
    assert tally(xf.rainflow([5, 1], "repeat")) == {(4, 3): 1}
    with pytest.raises(xf.FatigueError, match=r"nan at index \[1\]"):
        xf.rainflow([1, np.nan, 3])


def test_the_matrix_and_the_equivalent_range_hold_every_cycle():
    signal = np.random.default_rng(1).normal(0, 100, 500)
    cycles, edges = xf.rainflow(signal), (np.arange(0, 801, 100), np.arange(-300, 301, 150))
    expected = np.histogram2d(cycles.range, cycles.mean, edges, weights=cycles.count)[0]
    assert xf.rainflow_matrix(signal, *edges).tolist() == expected.tolist()
    life = xf.basquin_life(xf.equivalent_range(signal, 5, 1000) / 2, 3000, -0.2)
    assert xf.history_damage(signal, 3000, -0.2, residue="half") == pytest.approx(1000 / life)


def test_the_rules_below_the_endurance_limit():
    rules = ("original", "haibach", "elementary")
    found = [xf.spectrum_damage([100], [1e5 * 2**5], 2000, -0.2, 200, rule) for rule in rules]
    assert found == pytest.approx([0, 2**-4, 1])


@pytest.mark.parametrize("seed", range(4))
def test_the_fit_with_run_outs_is_the_most_likely_line(seed):
    stress = np.repeat([400, 340, 300, 260], 4)
    lives = 30 - 10 * np.log10(stress) + np.random.default_rng(seed).normal(0, 0.25, 16)
    stopped, lives = lives > 5.6, np.minimum(lives, 5.6)

    def unlikely(x):
        line = stats.norm(x[0] + x[1] * np.log10(stress / 320), np.exp(x[2]))
        return -np.sum(np.where(stopped, line.logsf(lives), line.logpdf(lives)))

    at, slope, log_deviation = optimize.minimize(unlikely, [5, -10, -1], tol=1e-9).x
    expected = 320 * 10 ** (-at / slope), 1 / slope, np.exp(log_deviation)
    assert stopped.any()
    assert xf.basquin_fit(stress, 10**lives, stopped) == pytest.approx(expected, rel=1e-5)


def test_the_design_line_has_its_confidence():
    stress, rng = np.geomspace(250, 400, 8), np.random.default_rng(0)
    middle, below = 250**0.5 * 400**0.5, 0
    for _ in range(1000):
        lives = (stress / 2000) ** -8 * 10 ** rng.normal(0, 0.2, 8)
        design = xf.basquin_life(middle, *xf.basquin_design(stress, lives, 0.9, 0.8))
        below += design <= (middle / 2000) ** -8 * 10 ** (0.2 * stats.norm.ppf(0.1))
    assert below == pytest.approx(800, abs=3 * 160**0.5)


@pytest.mark.parametrize(
    ("amplitudes", "cycles", "reason"),
    [
        ([4, 3], [1, 9], "at least 3"),
        ([4] * 3, [1, 2, 3], "one stress"),
        ([1, 2, 3], [1, 2, 3], "fall"),
    ],
)
def test_results_that_give_no_curve(amplitudes, cycles, reason):
    with pytest.raises(xf.FatigueError, match=reason):
        xf.basquin_fit(amplitudes, cycles)


def test_weld_curves_pass_through_their_tabulated_points():
    for row in rows("dnv_curves"):
        assert xf.dnv_life(float(row["range_at_1e7"]), row["curve"]) == pytest.approx(1e7, rel=4e-3)
    knee = 71 * 0.4 ** (1 / 3)
    ranges = [71, knee, knee * 0.05**0.2, knee * 0.05**0.2 * 0.999]
    assert xf.ec3_life(ranges, 71) == pytest.approx([2e6, 5e6, 1e8, np.inf])


@pytest.mark.parametrize("fit", [xf.kt_shaft_shoulder, xf.kt_shaft_groove])
@pytest.mark.parametrize("load", ["axial", "bending", "torsion"])
def test_a_sharper_notch_has_a_higher_kt_in_any_units(fit, load):
    radii = np.array([16, 8, 4, 2, 1.25])
    factors = fit(50, 40, radii, load)
    assert (np.diff(factors, prepend=1) > 0).all()
    assert fit(0.05, 0.04, radii / 1000, load) == pytest.approx(factors)


def test_every_row_of_data_has_its_source_and_every_material_answers_to_its_name():
    for table in ("materials", "dnv_curves", "ec3_categories", "kt_shafts", "kt_plate_hole"):
        assert all(row["source"] for row in rows(table))
    for row in rows("materials"):
        assert xf.material(row["name"].upper(), "sigma_f") == float(row["sigma_f"])


def test_material_names():
    assert {xf.material(name, "ultimate") for name in (4340, "aisi 4340", "SAE4340")} == {1172}
    assert value('=MATERIAL("4142","ultimate")').code == "#VALUE!"
    assert value('=FATIGUE_EXPLAIN("MATERIAL","4142","ultimate")').count("SAE 4142") == 3
