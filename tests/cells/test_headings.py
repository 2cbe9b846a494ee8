"""Solvers' headings, and the columns that are left out, in cells and in Python."""

import warnings

import numpy as np
import pytest

import xlfatigue as xf
from xlfatigue import cells
from xlfatigue.cells import CellError
from xlfatigue.cells.warnings import warnings_of
from xlfatigue.core import FUNCTIONS

STATE = [200.0, -100.0, 30.0, 50.0, -20.0, 10.0]
STEEL = [0.3, 0.4, 200000.0, 1655.0, -0.12, 0.73, -0.6]


def both(name, *arguments):
    """A call's first result or error code, and its warnings; cells and Python must agree."""
    function = FUNCTIONS[name]
    result = cells.call(function, arguments)
    said = [warning.text for warning in warnings_of(function, [(arguments, result)])[0]]
    first = result[0][0] if isinstance(result, list) else result
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            in_python = np.ravel(function.public(*arguments))[0]
        except xf.FatigueError as error:
            in_python = CellError(error.code)
    assert in_python == first
    assert len(caught) == bool(said)
    assert all(text in str(caught[0].message) for text in said)
    return first, " ".join(said)


@pytest.mark.parametrize(
    "header",
    [
        "S.S11|S.S22|S.S33|S.S12|S.S23|S.S13",
        "S-S11|S-S22|S-S33|S-S12|S-S23|S-S13",
        "S, S11|S, S22|S, S33|S, S12|S, S23|S, S13",
        "NORMAL-X|Normal Y|normal z|SHEAR-XY|Shear YZ|SHEAR-ZX",
        "oxx|oyy|ozz|txy|tyz|txz",
        "SX|SY|SZ|SXY|SYZ|SXZ",
    ],
)
@pytest.mark.parametrize("place", ["NODE", "Node Label", "Element ID", "elem", "IntPt", "GRID-ID"])
def test_stresses(header, place):
    table = [[place, *header.split("|")], [7.0, *STATE], [3.0, *STATE]]
    assert both("TRESCA_EQ", table) == (xf.tresca_eq(*STATE), "")


@pytest.mark.parametrize("start", ["LE", "LE.LE", "E-E", "NE", "EE", "EPEL", "EPTO", "Normal "])
def test_solvers_print_engineering_shear_strains(start):
    ends = ["11", "22", "33", "12"] if "E" in start and "P" not in start else ["X", "Y", "Z", "XY"]
    header = [start + end for end in ends[:3]] + [start.replace("Normal", "Shear") + ends[3]]
    rows = [[0.002, -0.001, -0.001, 0.006], [-0.002, 0.001, 0.001, -0.006]]
    life, said = both("BROWNMILLER_LIFE", [header, *rows], *STEEL)
    assert life == xf.brownmiller_life([["ex", "ey", "ez", "gxy"], *rows], *STEEL)
    assert ("elastic strains alone" in said) == (start in ("EE", "EPEL"))


@pytest.mark.parametrize("heading", ["exy", "E12", "PE12", "EPPLXY", "S.S12", "oxx"])
def test_a_heading_that_may_not_be_the_whole_engineering_strain_is_refused(heading):
    table = [[heading], [0.004], [-0.004]]
    assert both("BROWNMILLER_LIFE", table, *STEEL)[0] == CellError("#VALUE!")


def test_a_history_is_of_one_node():
    assert both("BOX_TAU", [["node", "txy"], [4.0, 90.0], [4.0, -90.0]]) == (pytest.approx(90), "")
    assert both("BOX_TAU", [["node", "txy"], [4.0, 90.0], [5.0, -90.0]])[0] == CellError("#VALUE!")


@pytest.mark.parametrize("name", ["HYDROSTATIC_MAX", "VONMISES_EQ"])
@pytest.mark.parametrize(
    ("heading", "times", "outcome"),
    [
        ("t", [0, 1, 2], ""),
        ("t", [0, 1, 1], ""),
        ("t", [0, 0, 0], ""),
        ("time", [2, 1, 0], ""),
        ("t [s]", [-1, 0, 1], ""),
        ("t", [0, 1, 0], "starts again"),
        ("t [s]", [1, 2, 0], "starts again"),
        ("t", [-180, 0, 180], "starts below zero"),
        ("t", [180, 180, 180], "does not rise"),
        ("t", [0, 180, -180], None),
        ("T", [180, 0, 180], None),
        ("t [MPa]", [0, 1, 2], None),
        ("t (N/mm²)", [0, 1, 2], None),
    ],
)
def test_a_column_headed_t_may_be_a_shear_stress(name, heading, times, outcome):
    result, said = both(name, [["sx", heading], *([300.0, float(time)] for time in times)])
    if outcome is None:
        assert result == CellError("#VALUE!")
    else:
        assert result in (100, 300)
        assert outcome in said
        assert bool(said) == bool(outcome)
