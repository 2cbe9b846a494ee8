"""The shapes that are solved: a grid to fit, and random ones to check the fit."""

import itertools

import numpy as np

from derivations.shaft_kt.geometry import SHAPES, Shaft
from xlfatigue.core.notches.computed_kt import MAJORS, RADII
from xlfatigue.spec import Array

#: The ends of (D − d)/d. Both sets are spread over its logarithm and that of r/d.
STEPS = (MAJORS[0] - 1, MAJORS[1] - 1)


def grid() -> list[Shaft]:
    """Chebyshev's points, which crowd towards the edges, where a polynomial would stray."""
    steps, radii = (
        _between(ends, (1 - np.cos(np.linspace(0, np.pi, count))) / 2)
        for ends, count in ((STEPS, 17), (RADII, 11))
    )
    return [
        Shaft(shape, round(1 + step, 6), radius)
        for shape, step, radius in itertools.product(SHAPES, steps, radii)
    ]


def unseen() -> list[Shaft]:
    """For each shape, 80 seeded random shafts, and 20 more whose radius equals their depth."""
    draw, shafts = np.random.default_rng(0), []
    for shape in SHAPES:
        steps, radii = _between(STEPS, draw.random(80)), _between(RADII, draw.random(80))
        quarter_circles = _between((STEPS[0] / 2, RADII[1]), draw.random(20))
        pairs = [*zip(steps, radii, strict=True), *((2 * r, r) for r in quarter_circles)]
        shafts += [Shaft(shape, round(1 + step, 6), radius) for step, radius in pairs]
    return shafts


def _between(ends: tuple[float, float], shares: Array) -> list[float]:
    return [round(float(ends[0] * (ends[1] / ends[0]) ** share), 6) for share in shares]
