"""Warnings in Python, and the same warnings whether elements are checked together or singly."""

import random
import warnings

import numpy as np
import pytest

import xlfatigue as xf
from tests.support.arguments import disturbed
from xlfatigue import cells
from xlfatigue.cells.binding import bind
from xlfatigue.cells.warnings import warnings_of
from xlfatigue.core import FUNCTIONS
from xlfatigue.spec.explain import explain

CAUTIOUS = [
    function for function in FUNCTIONS.values() if function.cautions and function.elementwise
]


def test_one_warning_a_call_names_the_first_element_and_the_callers_line():
    with pytest.warns(xf.FatigueWarning) as caught:
        factors = xf.goodman_sf([[100, 100], [500, 700]], [0, 150], 10, 600)
    (warning,) = caught
    assert str(warning.message).startswith(
        "GOODMAN_SF: the peak stress, 850, is above the ultimate strength (at index [1, 1]). "
        "Also, ultimate is over 50"
    )
    assert str(warning.message).endswith("(at index [0, 0] and 3 more)")
    assert warning.filename == __file__
    assert factors[0, 0] == 0.1


def test_a_function_of_a_history_names_the_element_too():
    with pytest.warns(xf.FatigueWarning, match=r"under 1,000 cycles.*index \[1\]") as caught:
        xf.prismatic_life([400, -400], 1, [900, 300, 200], -0.08)
    assert len(caught) == 1


def test_sound_and_empty_calls_are_silent():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        xf.basquin_life(np.linspace(0, 800, 1000), 2090, -0.122)
        assert xf.basquin_life([], 2090, -0.001).size == 0


@pytest.mark.parametrize("function", CAUTIOUS, ids=lambda function: function.name)
def test_calls_checked_together_get_their_own_warnings(function):
    draw = random.Random(function.name)
    calls = [
        (given, cells.call(function, given))
        for given in (disturbed(function, draw) for _ in range(30))
    ]
    for (given, result), found in zip(calls, warnings_of(function, calls), strict=True):
        failed = isinstance(result, cells.CellError)
        alone = [] if failed else explain(function, bind(function, given).elements[0]).warnings
        assert [warning.text for warning in found] == alone
