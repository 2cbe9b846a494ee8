"""Rainflow counting beside pyLife and on its worst signal."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from pylife.stress.rainflow import FourPointDetector, FullRecorder

import xlfatigue as xf
from benchmarks.measure import Row, agree, beside, cost, tenfold


def random_signal(size: int) -> np.ndarray:
    return np.random.default_rng(0).normal(0, 100, size)


def narrowing_then_widening(size: int) -> np.ndarray:
    return np.abs(np.arange(size) - size / 2 + 0.25) * (-1) ** np.arange(size)


def _pylife(signal: np.ndarray) -> FullRecorder:
    return FourPointDetector(recorder=FullRecorder()).process(signal).recorder


def rows() -> Iterator[Row]:
    signal = random_signal(10**6)
    ours, theirs = xf.rainflow(signal), _pylife(signal)
    closed = np.abs(np.subtract(theirs.values_from, theirs.values_to))
    agree(np.sort(ours.range[ours.count == 1]), np.sort(closed), rtol=0)
    jobs = partial(xf.rainflow, signal), partial(_pylife, signal)
    yield beside("Rainflow, 10⁶ random points", jobs[0], "pyLife's four-point detector", jobs[1], 1)
    for kind, make in (
        ("random", random_signal),
        ("narrowing, then widening", narrowing_then_widening),
    ):
        small, large = (cost(partial(xf.rainflow, make(size))) for size in (10**6, 10**7))
        yield tenfold(f"Rainflow, 10⁷ points, {kind}", small, large)
