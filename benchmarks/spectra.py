"""Rainflow counting beside pyLife and on its worst signal."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from pylife.stress.rainflow import FourPointDetector, FullRecorder

import xlfatigue as xf
from benchmarks.measure import BEYOND_CACHE, Row, agree, beside, own_cost, tenfold, when_busy

#: The smaller size for the worst signal. It is counted a point at a time, and as every sample is
#: a turning point, the work on it is already larger than the cache.
WORST_SIZE = 10**6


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
    work, peer = "Rainflow, 10⁶ random points", "pyLife's four-point detector"
    yield beside(work, jobs[0], peer, jobs[1], 1 / 2)
    yield when_busy(work, jobs[0], peer, jobs[1])
    for kind, make, size in (
        ("random", random_signal, BEYOND_CACHE),
        ("narrowing, then widening", narrowing_then_widening, WORST_SIZE),
    ):
        small, large = (own_cost(partial(xf.rainflow, make(each))) for each in (size, 10 * size))
        yield tenfold(f"Rainflow, {10 * size:,} points, {kind}", small, large)
