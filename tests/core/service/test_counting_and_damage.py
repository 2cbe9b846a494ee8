"""Rainflow counting, and the damage of a spectrum."""

from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

import xlfatigue as xf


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


@pytest.mark.parametrize("residue", ["half", "repeat"])
@pytest.mark.parametrize("block", [1, 2, 3, 4, 7])
def test_the_size_of_a_block_changes_nothing(block, residue, monkeypatch):
    short = [signal[:80] for signal in signals()]
    whole = [np.array(xf.rainflow(signal, residue)).tolist() for signal in short]
    monkeypatch.setattr("xlfatigue.core.service.rainflow_algorithm._BLOCK", block)
    assert [np.array(xf.rainflow(signal, residue)).tolist() for signal in short] == whole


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


@pytest.mark.parametrize("offset", [0, 1000, -0.7])
def test_a_cycle_within_rounding_of_any_edge_is_on_it(offset):
    tenths = np.arange(11)
    for low, high in zip(*np.triu_indices(11, 1), strict=True):
        signal = offset + np.array([low, high]) * 0.1
        found = xf.rainflow_matrix(signal, tenths / 10, offset + np.arange(21) * 0.05, "repeat")
        assert found[min(high - low, 9), low + high] == 1
    with pytest.raises(xf.FatigueError, match="must cover"):
        xf.rainflow_matrix([0, 0.3000001], [0, 0.3], [0, 1])
