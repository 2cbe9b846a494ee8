"""Lives on a table of points, and the racetrack filter on its worst signals."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import xlfatigue as xf
from benchmarks.measure import BEYOND_CACHE, Row, agree, beside, own_cost, tenfold
from benchmarks.spectra import WORST_SIZE, narrowing_then_widening, random_signal
from xlfatigue import cells
from xlfatigue.core import FUNCTIONS


def _ripple_on_a_ramp(size: int) -> np.ndarray:
    return np.arange(size) + 3.0 * (-1) ** np.arange(size)


def _in_a_sheet(name: str, *arguments: object) -> partial[cells.Cells]:
    given = [a[:, None].tolist() if isinstance(a, np.ndarray) else a for a in arguments]
    return partial(cells.call, FUNCTIONS[name], given)


def rows() -> Iterator[Row]:
    cycles = np.geomspace(1e3, 1e8, 20)
    points = cycles, 2090 * cycles**-0.122
    amplitudes = np.random.default_rng(0).uniform(250, 850, 10**6)
    ours = partial(xf.sn_life, amplitudes, *points)
    line = partial(xf.basquin_life, amplitudes, 2090, -0.122)
    agree(ours(), line(), rtol=1e-10)
    yield beside("`sn_life`, 10⁶ amplitudes on 20 points", ours, "`basquin_life`", line, 10)
    ours = _in_a_sheet("SN_LIFE", amplitudes[: 10**5], *points)
    line = _in_a_sheet("BASQUIN_LIFE", amplitudes[: 10**5], 2090.0, -0.122)
    yield beside("`SN_LIFE`, a range of 10⁵ cells", ours, "`BASQUIN_LIFE`", line, 2, rounds=3)
    for kind, make, size in (
        ("random", random_signal, BEYOND_CACHE),
        ("narrowing, then widening", narrowing_then_widening, WORST_SIZE),
        ("a ripple on a ramp", _ripple_on_a_ramp, BEYOND_CACHE),
    ):
        signals = map(make, (size, 10 * size))
        small, large = (own_cost(partial(xf.racetrack, x, np.ptp(x) / 10)) for x in signals)
        yield tenfold(f"Racetrack, {10 * size:,} points, {kind}", small, large)
