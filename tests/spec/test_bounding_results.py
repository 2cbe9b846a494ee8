"""A result that stands in for the checks of its arguments must refuse all that they refuse."""

import itertools

import numpy as np
import pytest

from xlfatigue import FatigueError
from xlfatigue.core import FUNCTIONS
from xlfatigue.spec.kinds import FINITE

BOUNDING = [function for function in FUNCTIONS.values() if function.result.bounds]
SIZES = [0.0, 8e88, 9.9e89, 1e90, -1e90, 1e200, np.inf, -np.inf, np.nan]
every_function = pytest.mark.parametrize("function", BOUNDING, ids=lambda function: function.name)


def outcome(job, *arguments):
    try:
        return job(*arguments).tolist()
    except FatigueError as error:
        return str(error)


@every_function
def test_its_arguments_allow_any_finite_number(function):
    for argument in function.arguments:
        assert (argument.kind.open_interval, argument.kind.whole) == (FINITE.open_interval, False)


@every_function
@pytest.mark.parametrize("size", SIZES)
def test_any_arguments_may_be_huge_together(function, size):
    for chosen in itertools.product([False, True], repeat=len(function.arguments)):
        values = [np.array([at + 1.0, size if huge else 0.0]) for at, huge in enumerate(chosen)]
        assert outcome(function.public, *values) == outcome(function.run, values)


@every_function
def test_an_empty_result_shows_nothing(function):
    with pytest.raises(FatigueError, match="is nan"):
        function.public(np.empty(0), np.nan, *[0.0] * (len(function.arguments) - 2))
