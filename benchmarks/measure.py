"""How every benchmark measures.

A benchmark is a module of this package with a function ``rows()`` that yields ``Row``s, after it
has checked with ``agree`` that the answers match. ``python -m benchmarks NAME`` runs one module.
"""

import contextlib
import gc
import math
import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

Job = Callable[[], object]
Command = Sequence[str | Path]

XLFATIGUE = (sys.executable, "-m", "xlfatigue")

# A child's peak memory starts from its parent's, so a small process starts the measured one.
_LAUNCHER = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10))
sys.exit(status != 0)
"""

# It spins until its input closes, which happens however the process that started it ends.
_SPINNER = """
import select, sys
print(flush=True)
while not select.select([sys.stdin], [], [], 0)[0]:
    sum(range(100_000))
"""

#: Growth is judged from this many samples or values to ten times as many. An array of them is
#: 40 MB, so that neither size fits the processor's cache.
BEYOND_CACHE = 5_000_000


class Row(NamedTuple):
    """One line of the report."""

    work: str
    measured: str
    target: str
    met: bool


class Cost(NamedTuple):
    """Elapsed time and peak memory."""

    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return (
            f"{duration(self.seconds)} and {self.megabytes:.{0 if self.megabytes > 9 else 1}f} MB"
        )


def duration(seconds: float) -> str:
    """A time to three digits."""
    unit, size = next((u for u in (("s", 1.0), ("ms", 1e-3)) if seconds >= u[1]), ("µs", 1e-6))
    return f"{float(f'{seconds / size:.3g}'):g} {unit}"


def agree(ours: Any, theirs: Any, rtol: float, atol: float = 0.0) -> None:
    """Stop unless two answers match."""
    np.testing.assert_allclose(ours, theirs, rtol=rtol, atol=atol, equal_nan=False)


def _mean_time(job: Job, seconds: float) -> float:
    gc.collect()  # Or else one job pays for collecting what another left.
    start, calls = time.perf_counter(), 0
    while (spent := time.perf_counter() - start) < seconds or not calls:
        job()
        calls += 1
    return spent / calls


def times(*jobs: Job, rounds: int = 7) -> list[float]:
    """Each job's best time. They take turns, so that a busy moment slows them all."""
    best = [math.inf] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            best[index] = min(best[index], _mean_time(job, 0.02))
    return best


@contextlib.contextmanager
def every_core_busy() -> Iterator[None]:
    """Keep a process spinning for each core."""
    command = [sys.executable, "-S", "-c", _SPINNER]
    with contextlib.ExitStack() as stack:
        for _ in range(os.cpu_count() or 1):
            spinner = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            stack.enter_context(spinner)
            stack.callback(spinner.kill)
            assert spinner.stdout is not None
            spinner.stdout.readline()
        yield


def when_busy(work: str, ours: Job, peer: str, theirs: Job, rounds: int = 5) -> Row:
    """Our time over a peer's with every core busy, which may be no more than the peer's.

    These are mean times, since the best would be of a moment at which a job had a core to itself.
    """
    with every_core_busy():
        spent = [[_mean_time(job, 0.2) for job in (ours, theirs)] for _ in range(rounds)]
    our_time, their_time = np.mean(spent, axis=0).tolist()
    return compared(f"{work}, every core busy", our_time, peer, their_time, 1)


def cost(job: Job, rounds: int = 3) -> Cost:
    """A job's best time in this process, and the peak of what it allocates."""
    (seconds,) = times(job, rounds=rounds)
    return Cost(seconds, _peak_megabytes(job))


def own_cost(job: Job, rounds: int = 2) -> Cost:
    """The same with the processor's time in the job's own code, to judge growth by.

    That leaves out waiting for a core, and the system's time to supply fresh memory. For a gigabyte
    on a virtual machine, the latter can vary tenfold between two runs of the same job.
    """
    best = math.inf
    for _ in range(rounds):
        start, calls = os.times().user, 0
        while (spent := os.times().user - start) < 0.5:  # This clock ticks every 10 ms.
            job()
            calls += 1
        best = min(best, spent / calls)
    return Cost(best, _peak_megabytes(job))


def _peak_megabytes(job: Job) -> float:
    gc.collect()
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def process_cost(command: Command, rounds: int = 1) -> Cost:
    """The best time and the peak memory of a whole process, which must exit with 0."""
    launch = [sys.executable, "-S", "-c", _LAUNCHER, *command]
    printed = [subprocess.check_output(launch) for _ in range(rounds)]
    return min(Cost(*map(float, line.split())) for line in printed)


def beside(work: str, ours: Job, peer: str, theirs: Job, at_most: float, rounds: int = 7) -> Row:
    """Our time over a peer's. Three times as fast is ``at_most=1 / 3``."""
    our_time, their_time = times(ours, theirs, rounds=rounds)
    return compared(work, our_time, peer, their_time, at_most)


def compared(work: str, our_time: float, peer: str, their_time: float, at_most: float) -> Row:
    """The same, from times that are already measured."""
    ratio = our_time / their_time
    measured = f"{duration(our_time)}; {peer}: {duration(their_time)}; **×{ratio:.2f}**"
    return Row(work, measured, f"×{at_most:.2g}", ratio <= at_most)


def tenfold(work: str, small: Cost, large: Cost, at_most: float = 15) -> Row:
    """How time and memory grow from one size to ten times that size."""
    slower, bigger = large.seconds / small.seconds, large.megabytes / small.megabytes
    measured = f"{large}; **×{slower:.1f}** the time and **×{bigger:.1f}** the memory of a tenth"
    return Row(work, measured, f"×{at_most:g}", max(slower, bigger) <= at_most)


def within(work: str, spent: Cost, seconds: float = math.inf, megabytes: float = math.inf) -> Row:
    """A cost against fixed limits."""
    limits = [duration(seconds)] * (seconds < math.inf)
    limits += [f"{megabytes:g} MB"] * (megabytes < math.inf)
    met = spent.seconds <= seconds and spent.megabytes <= megabytes
    return Row(work, str(spent), ", ".join(limits), met)
