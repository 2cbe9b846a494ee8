"""``verify`` lets a search move a result within its 0.1 %, and no further."""

import re

import numpy as np
import pytest

from tests.support.needs import DATA
from xlfatigue import cells
from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.core.multiaxial import enclosures
from xlfatigue.exports.audit import verify
from xlfatigue.exports.audit.searches import only_searched_otherwise

AUDITS = [DATA / "release-1-searches-audit.xlsx", DATA / "audit-of-searches-0.4.0.xlsx"]
PRISMS = {"PRISMATIC_TAU", "PRISMATIC_EQ", "PRISMATIC_LIFE", "PRISMATIC_SF"}
TORSION = [[0.0, 250.0], [0.0, -250.0]]


def differing(cli, path):
    return set(re.findall(r"  (\w+) in xlfatigue ", cli("verify", path).out))


def passes(name, inputs, then):
    now = as_grid(cells.call(FUNCTIONS[name], inputs))
    return only_searched_otherwise(FUNCTIONS[name], inputs, now, as_grid(then))


@pytest.mark.parametrize("path", AUDITS, ids=lambda path: path.stem)
def test_an_audit_from_slower_searches_passes_by_this_allowance(path, cli, monkeypatch):
    ran = cli("verify", path)
    assert (ran.status, ran.out) == (0, "10 results computed again, 0 differences\n")
    monkeypatch.setattr(verify, "only_searched_otherwise", lambda *_: False)
    assert differing(cli, path) >= PRISMS


@pytest.mark.parametrize("share", [0.998, 1.002])
def test_a_search_that_is_further_off_is_named(share, cli, monkeypatch):
    in_shear = enclosures.in_shear
    monkeypatch.setattr(enclosures, "in_shear", lambda halves: in_shear(halves) * share)
    assert differing(cli, AUDITS[1]) == PRISMS


@pytest.mark.parametrize("b", [-0.05, -0.3])
@pytest.mark.parametrize("off", [-1.1e-3, -0.9e-3, 0.9e-3, 1.1e-3])
def test_a_life_may_move_as_far_as_its_slope_takes_the_stress(b, off):
    life = (250 * (1 + off) / 600) ** (1 / b)
    assert passes("FINDLEY_LIFE", [TORSION, 0.0, 600.0, b], life) == (abs(off) < 1e-3)


@pytest.mark.parametrize("endurance", [249.9, 250.1])
def test_a_life_may_cross_the_endurance_limit_but_not_lie_between(endurance):
    inputs = [TORSION, 1.0, 500.0, -0.1, endurance]
    assert passes("PRISMATIC_LIFE", inputs, 1e99)
    assert passes("PRISMATIC_LIFE", inputs, (250.15 / 500) ** -10)
    assert not passes("PRISMATIC_LIFE", inputs, 2000.0)
    assert not passes("PRISMATIC_LIFE", [*inputs[:4], 249.0], 1e99)
    assert not passes("PRISMATIC_LIFE", [*inputs[:4], 251.0], 1024.0)


def test_compression_magnifies_the_move_of_a_factor():
    history = [[-400.0, -400.0, -400.0, shear, 0.0, 0.0] for shear in (250.0, -250.0)]
    for shear, allowed in ((250.2, True), (250.3, False)):
        factor = 150 / (shear - (2.25 - 3**0.5) * 400)
        assert passes("PRISMATIC_SF", [history, 200.0, 150.0], factor) == allowed


def test_each_cell_is_judged_and_nothing_but_a_searched_number_may_move():
    inputs = [TORSION, [[0.0, 0.75, -1.0]]]
    assert passes("FINDLEY_EQ", inputs, [[250.1, 312.4, CellError("#NUM!")]])
    assert not passes("FINDLEY_EQ", inputs, [[250.1, 313.0, CellError("#NUM!")]])
    assert not passes("FINDLEY_EQ", inputs, [[250.1, 312.4, 0.0]])
    assert not passes("FINDLEY_EQ", inputs, [[250.1, 312.4]])
    assert not passes("HYPERSPHERE_TAU", [TORSION], 250.001)


def test_another_plane_must_be_as_critical_and_hold_what_was_recorded():
    assert passes("CRITICAL_PLANE", [TORSION], [[90.0, 90.0, 250.0, 0.0]])
    assert not passes("CRITICAL_PLANE", [TORSION], [[80.0, 90.0, 250.0, 0.0]])
    tilted = [[0.0, 85.0, 250 * float(np.sin(np.radians(85))), 0.0]]
    assert not passes("CRITICAL_PLANE", [TORSION], tilted)
    pulled = [[300.0, 250.0], [300.0, -250.0]]
    assert not passes("CRITICAL_PLANE", [pulled], [[90.0, 90.0, 250.0, 0.0]])


def test_another_box_must_be_as_large_and_touch_the_path():
    def box(x, y):
        return (np.array([[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]]) * [x, y]).tolist()

    turn = np.radians(np.arange(360))
    ellipse = np.column_stack([200 * np.cos(turn), 70 * np.sin(turn)]).tolist()
    assert passes("PATH_OUTLINE", [ellipse, "prism"], box(200.0, 70.0))
    assert not passes("PATH_OUTLINE", [ellipse, "prism"], box(200.1, 70.0))
    assert not passes("PATH_OUTLINE", [box(200.0, 70.0), "prism"], box(200.0, 70.0))
