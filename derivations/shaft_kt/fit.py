"""The coefficients that the package ships, by least squares on the grid's results."""

from collections.abc import Iterator

import numpy as np

from derivations.shaft_kt import results
from derivations.shaft_kt.elasticity import LOADS, POISSON
from derivations.shaft_kt.geometry import SHAPES
from xlfatigue.core.notches.computed_kt import DEGREE, variables

_POWERS = [(i, j) for i in range(DEGREE + 1) for j in range(DEGREE + 1 - i)]
_SOURCE = f"Finite elements, Poisson's ratio {POISSON}: python -m derivations.shaft_kt"


def coefficients(shape: str, load: str) -> dict[tuple[int, int], float]:
    """The coefficient of each pair of powers of u and v."""
    grid = results.read("grid", shape)
    u, v = variables(grid["major"], 1.0, grid["radius"])
    kt = grid[load]
    # These weights turn an error in ln(Kt − 1) into the relative error of Kt.
    weights = (kt - 1) / kt
    terms = np.array([weights * u**i * v**j for i, j in _POWERS]).T
    return dict(zip(_POWERS, np.linalg.lstsq(terms, weights * np.log(kt - 1))[0], strict=True))


def data_rows() -> Iterator[dict[str, object]]:
    """A row for each shape, load and power of u."""
    for shape in SHAPES:
        for load in LOADS:
            found = {powers: f"{c:.8g}" for powers, c in coefficients(shape, load).items()}
            for i in range(DEGREE + 1):
                yield {
                    **{"shape": shape, "load": load, "u": i},
                    **{f"v{j}": found.get((i, j), "") for j in range(DEGREE + 1)},
                    **{"source": _SOURCE, "status": "computed; meets exact limits"},
                }
