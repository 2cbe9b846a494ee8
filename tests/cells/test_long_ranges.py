"""A range is read and run as arrays. Each result must be what its own cells give alone."""

import random

import pytest

from tests.support.arguments import disturbed, example_arguments
from tests.support.odd_calls import NUMBERS, OTHERS
from tests.support.sheets import call
from xlfatigue import cells
from xlfatigue.cells import CellError, ranges
from xlfatigue.cells import warnings as cell_warnings
from xlfatigue.cells.tables import stress_states
from xlfatigue.cells.values import as_grid, stretched
from xlfatigue.core import FUNCTIONS
from xlfatigue.spec import Table

BROADCASTING = [f for f in FUNCTIONS.values() if f.takes_arrays and f.arguments and not f.variadic]
ODD = [
    *NUMBERS,
    *OTHERS,
    None,
    "",
    3,
    CellError("#N/A", "one reason"),
    CellError("#N/A", "another"),
]
NO_PARTNER = "the ranges differ in size, and one has no cell for this result"


def with_ranges(function, draw, height, width):
    """The example with ranges for some arguments, and the places of those."""
    given = example_arguments(function)
    given += [None] * (len(function.arguments) - len(given))
    others = [given.copy(), given.copy(), *(disturbed(function, draw) for _ in range(3))]
    free = [at for at, argument in enumerate(function.arguments) if not argument.whole_range]
    places = draw.sample(free, min(len(free), 3))
    shapes = [(height, width), draw.choice([(height, 1), (height - 1, width)]), (1, width)]
    for at, (rows, columns) in zip(places, shapes, strict=False):
        usual = [other[at] for other in others]
        given[at] = [
            [draw.choice(ODD if draw.random() < 0.2 else usual) for _ in range(columns)]
            for _ in range(rows)
        ]
    if function.tensor_at is not None and given[function.tensor_at + 1] is None:
        given[function.tensor_at + 1] = 0.0  # Or else the first is a table of stress states.
    return given, places


def described(row):
    return [f"{c.code} {c.reason}" if isinstance(c, CellError) else c for c in row]


@pytest.mark.parametrize("function", BROADCASTING, ids=lambda function: function.name)
def test_each_result_and_warning_is_that_of_its_own_cells(function, monkeypatch):
    monkeypatch.setattr(ranges, "_BLOCK", 4)
    table = isinstance(function.result, Table)
    height, width = (12, 1) if table else (8, 2)
    given, places = with_ranges(function, random.Random(function.name), height, width)
    found = cells.call(function, given)
    assert len(found) == height
    for row in range(height):
        for column in range(width):
            own = [
                stretched(each, row, column, NO_PARTNER) if at in places else each
                for at, each in enumerate(given)
            ]
            (alone,) = as_grid(cells.call(function, own))
            together = found[row] if table else [found[row][column]]
            wanted = [
                pytest.approx(cell, rel=1e-12, abs=0) if isinstance(cell, float) else cell
                for cell in described(alone)
            ]
            assert described(together) == wanted * (len(together) // len(alone)), own
    one_by_one = cell_warnings.warnings_of(function, [(given, found)])
    monkeypatch.setattr(cell_warnings, "_FEW", 1)
    assert cell_warnings.warnings_of(function, [(given, found)]) == one_by_one


@pytest.mark.parametrize("block", [1, 5, 8192])
def test_a_range_keeps_every_cell(block, monkeypatch):
    monkeypatch.setattr(ranges, "_BLOCK", block)
    draw = random.Random(0)
    grid = [draw.choices(ODD, k=3) for _ in range(60)]
    grid += [[cell] * 3 for cell in (None, "", " ", False, 0, 0.0, True, 1.0) for _ in range(4)]
    read = ranges.read_range("x", grid)
    for index, row in enumerate(grid):
        as_read = [float(cell) if type(cell) is int else cell for cell in row]
        assert repr(read[index].listed()) == repr(as_read)


def test_a_bad_number_for_all_comes_in_the_order_of_the_arguments():
    results = call("GOODMAN_SF", [[-1], [100], [100]], 0, -200, [[600], [600], [-600]])
    assert [row[0].reason.partition(";")[0] for row in results] == [
        "amplitude is -1",
        "fatigue_strength is -200",
        "fatigue_strength is -200",
    ]


def test_one_heavy_load_clears_the_warning_of_a_long_call_and_of_no_other():
    function, light = FUNCTIONS["BASQUIN_LIFE"], [[1.0]] * 99
    calls = [[amplitudes, 2090.0, -0.122] for amplitudes in (light + [[500.0]], light)]
    found = cell_warnings.warnings_of(function, [(c, cells.call(function, c)) for c in calls])
    assert [len(each) for each in found] == [0, 99]


def test_rows_of_different_lengths_are_refused_and_never_shifted():
    ragged = [[1, 2], [3], [4, 5, 6]]
    for result in (call("GOODMAN_SF", ragged, 0, 200, 600), call("BOX_TAU", ragged)):
        assert (result.code, "different lengths" in result.reason) == ("#VALUE!", True)


def test_rows_with_no_cells_are_refused():
    assert call("MOHR_CIRCLE", [[], []], 0, 0) == CellError("#VALUE!")


@pytest.mark.parametrize("count", [1, 2])
def test_stress_states_as_grids(count):
    six = stress_states("sx", [[1.0, "2", None, 4.0, 5.0, 6.0]] * count)
    assert six == [[[cell]] * count for cell in (1, "2", CellError("#VALUE!"), 4, 5, 6)]
