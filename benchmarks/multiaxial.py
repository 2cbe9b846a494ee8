"""The searches beside the first release, their accuracy, and their cost as a history grows."""

import itertools
import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy.stats import ortho_group

import xlfatigue as xf
from benchmarks import release
from benchmarks.measure import Row, agree, compared, cost, duration, tenfold, times, within

_ANGLES = np.radians(np.arange(90))[:, None]
_SEARCHES: dict[str, Callable[[np.ndarray], object]] = {
    "PRISMATIC_TAU": xf.prismatic_tau,
    "HYPERSPHERE_TAU": xf.hypersphere_tau,
    "DEPERROIS_TAU": xf.deperrois_tau,
    "ELLIPSOID_TAU": xf.ellipsoid_tau,
    "FINDLEY_EQ": lambda history: xf.findley_eq(history, 0.3),
    "MCDIARMID_EQ": lambda history: xf.mcdiarmid_eq(history, 200, 600),
}
_TIMER = """
import json, sys, timeit, numpy, xlfatigue
found = []
for name, history, *others in json.load(sys.stdin):
    function, history = getattr(xlfatigue, name), numpy.array(history)
    call = lambda: function(history, *others)
    found.append([call(), min(timeit.repeat(call, number=1, repeat=9))])
print(json.dumps(found))
"""


def sinusoids(points: int, seed: int = 0) -> np.ndarray:
    """Six components, each with its own frequency, phase and size."""
    rng, time = np.random.default_rng(seed), np.linspace(0, 2 * np.pi, points, endpoint=False)
    frequencies = rng.permutation(6) + 1
    return np.sin(time[:, None] * frequencies + rng.uniform(0, 6, 6)) * rng.uniform(30, 100, 6)


def random_walk(points: int, seed: int = 0) -> np.ndarray:
    """Six components that wander."""
    return np.random.default_rng(seed).normal(size=(points, 6)).cumsum(axis=0)


def _jacobi_sweep(path: np.ndarray) -> float:
    """Turn each pair of axes once, by the best whole degree, with all angles in one array."""
    columns, cosine, sine = path.T.copy(), np.cos(_ANGLES), np.sin(_ANGLES)
    for i, j in itertools.combinations(range(5), 2):
        u, v = cosine * columns[i] + sine * columns[j], cosine * columns[j] - sine * columns[i]
        best = (np.ptp(u, axis=1) ** 2 + np.ptp(v, axis=1) ** 2).argmax()
        columns[i], columns[j] = u[best], v[best]
    return float(np.linalg.norm(np.ptp(columns, axis=1)) / 8**0.5)


def _best_of_2000_starts(path: np.ndarray) -> float:
    axes = ortho_group.rvs(5, 2000, random_state=1)
    for _ in range(25):
        heights = axes.reshape(-1, 5) @ path.T
        chords = (path[heights.argmax(axis=1)] - path[heights.argmin(axis=1)]).reshape(axes.shape)
        widths = np.sum(chords * axes, axis=2)
        left, _, right = np.linalg.svd(chords * widths[..., None])
        axes = left @ right
    return float(np.linalg.norm(widths, axis=1).max() / 8**0.5)


def _accuracy(kind: str, histories: list[np.ndarray]) -> Row:
    short, sweep_short = [], []
    for history in histories:
        path = np.column_stack(xf.deviatoric_path(history))
        best = _best_of_2000_starts(path)
        short.append(max(1 - xf.prismatic_tau(history) / best, 0))
        sweep_short.append(1 - _jacobi_sweep(path) / best)
    work = f"Prismatic hull, 360 points, {len(histories)} {kind}, worst"
    measured = f"**{max(short):.3%}** under the best of 2,000 starts; sweep: {max(sweep_short):.1%}"
    return Row(work, measured, "0.1%", max(short) <= 1e-3)


def _timed(python: list[str], calls: str) -> np.ndarray:
    """The result and the best time of each call, in a Python of its own."""
    return np.array(
        json.loads(subprocess.check_output([*python, "-c", _TIMER], input=calls.encode()))
    )


def _beside_the_release() -> Iterator[Row]:
    """Each row is the least gain of several loads: tension, torsion, and all six components."""
    time = np.radians(np.arange(360))[:, None]
    amplitudes = np.array([[200, 0, 0, 0, 0, 0], [0, 0, 0, 120, 0, 0], [200, -50, 30, 80, 20, -40]])
    mean = np.array([100, 40, 0, -30, 10, 25])
    jobs = {
        f"`FINDLEY_EQ`, proportional, {len(load)} points, {about}": [
            ["findley_eq", (load * amplitude + steady).tolist(), 0.3] for amplitude in amplitudes
        ]
        for load in (np.array([[1.0], [-1.0]]), np.sin(time))
        for about, steady in (("no mean", 0), ("with a mean", mean))
    }
    ellipses = (amplitudes[0] + amplitudes[1], amplitudes[2])
    jobs["`PRISMATIC_TAU`, an ellipse of 360 points"] = [
        ["prismatic_tau", (np.sin(time + np.arange(6) / 2) * each).tolist()] for each in ellipses
    ]
    for work, calls in jobs.items():
        sides = ([sys.executable], release.python())
        runs = np.array([[_timed(side, json.dumps(calls)) for side in sides] for _ in range(2)])
        agree(*runs[0, :, :, 0], rtol=1e-4)
        ours, theirs = runs[..., 1].min(axis=0)
        worst = (ours / theirs).argmax()
        at_most = 1 / 10 if calls[0][0] == "findley_eq" else 1 / 5
        yield compared(work, ours[worst], "the release", theirs[worst], at_most)


def rows() -> Iterator[Row]:
    yield from _beside_the_release()
    yield _accuracy("sets of sinusoids", [sinusoids(360, seed) for seed in range(9)])
    yield _accuracy("random walks", [random_walk(360, seed) for seed in range(9)])
    for name, search in _SEARCHES.items():
        shapes = (sinusoids, random_walk)
        slowest = max(times(*(partial(search, shape(360)) for shape in shapes), rounds=3))
        yield Row(f"`{name}`, 360 points", duration(slowest), "100 ms", slowest <= 0.1)
        large, small = max(
            tuple(cost(partial(search, shape(points)), 1) for points in (100_000, 10_000))
            for shape in shapes
        )
        if not (row := within(f"`{name}`, 100,000 points", large, 5, 500)).met:
            yield row
        yield tenfold(f"`{name}`, 100,000 points", small, large)
