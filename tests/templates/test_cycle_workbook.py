"""The workbook that ``xlfatigue rainflow -o`` writes."""

from pathlib import Path

import numpy as np
import pytest

import xlfatigue as xf
from tests.support.libreoffice import with_addin
from tests.support.sheets import named, parts, recalculated, stored
from xlfatigue.templates import cycle_workbook

SIGNAL = np.random.default_rng(0).normal(0, 150, 300).round(2)


def written(cli, signal=SIGNAL, heading="Stress (MPa)"):
    Path("a.csv").write_text("\n".join([heading, *map(str, signal)]))
    ran = cli("rainflow", "a.csv", "-o", "a.xlsx")
    assert ran.status == 0
    return ran.out, Path("a.xlsx").read_bytes()


def damage(a, b, signal=SIGNAL):
    return xf.history_damage(signal, a, b, residue="half")


def test_it_has_every_cycle_a_chart_and_a_live_damage_sum(cli):
    _, book = written(cli)
    cells, cycles = stored(book), xf.rainflow(SIGNAL)
    assert [cells[f"Cycles!A{4 + i}"] for i in range(len(cycles.range))] == cycles.range.tolist()
    assert any("charts/chart" in part for part in parts(book))
    for same in (book, recalculated(book), *with_addin([book])):
        assert named(same)["damage"] == pytest.approx(damage(3000, -0.2), rel=1e-12)
    changed = recalculated(book, gain=2.0, curve_b=-0.1)
    assert named(changed)["damage"] == pytest.approx(damage(3000, -0.1, 2 * SIGNAL))
    assert named(recalculated(book, gain=None))["damage"] == "#VALUE!"


def test_too_many_cycles_are_summarised_on_the_safe_side(cli, monkeypatch):
    monkeypatch.setattr(cycle_workbook, "MOST_CYCLES", 50)
    out, book = written(cli)
    assert "summarised" in out
    assert any("summarised" in str(cell) for cell in stored(book).values())
    assert 1 < named(recalculated(book))["damage"] / damage(3000, -0.2) < 1.001


def test_a_constant_signal_and_a_heading_that_looks_like_a_formula(cli):
    _, book = written(cli, [5, 5, 5], "=1+cmd|<x> (=2&\x07)")
    assert named(recalculated(book))["life_passes"] == 1e99
    assert b"<f>1+" not in b"".join(parts(book).values())
    assert any("=1+cmd|<x>" in str(cell) for cell in stored(book).values())
