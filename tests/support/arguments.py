"""Arguments for any function: those of its example, and seeded changes to them."""

import functools

from tests.support.sheets import workbook
from xlfatigue.engine.calc import calculate
from xlfatigue.spec import Number, Option
from xlfatigue.xlsx.package import Package


@functools.cache
def _example(function):
    outcome = calculate(Package(workbook({"A1": function.example}), "test.xlsx")).outcome
    return outcome.calls[-1].arguments


def example_arguments(function):
    return list(_example(function))


def disturbed(function, draw):
    """The example with other options, and with numbers scaled, negated or zeroed."""
    given = example_arguments(function)
    given += [None] * (len(function.arguments) - len(given))
    size = max((abs(cell) for cell in given if isinstance(cell, float)), default=1.0)
    for place, argument in enumerate(function.arguments):
        kind, cell = argument.kind, argument.default if given[place] is None else given[place]
        if isinstance(kind, Option):
            given[place] = draw.choice(kind.choices)
        elif isinstance(kind, Number) and not isinstance(cell, list) and draw.random() < 0.6:
            cell = cell or size * draw.choice([0.3, 0.01, 1e-8])
            cell *= draw.choices([10 ** draw.gauss(0, 0.3), -draw.random(), 0], [12, 2, 1])[0]
            given[place] = float(round(cell) if kind.whole else f"{cell:.6g}")
    return given
