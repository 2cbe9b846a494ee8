"""The command ``rainflow`` on large text files, beside a script with pandas and pyLife."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import xlfatigue as xf
from benchmarks.measure import XLFATIGUE, Command, Row, agree, beside, process_cost, tenfold, within
from benchmarks.spectra import random_signal
from xlfatigue.histories import read_history

_HEADING = "Stress (MPa)"
_SCRIPT = f"""
import sys
import numpy, pandas
from pylife.stress.rainflow import FourPointDetector, FullRecorder

signal = pandas.read_csv(sys.argv[1])["{_HEADING}"].to_numpy()
cycles = FourPointDetector(recorder=FullRecorder()).process(signal).recorder
if sys.argv[2:]:
    numpy.save(sys.argv[2], abs(cycles.values_from - cycles.values_to))
"""


def _written(path: Path, size: int, timed: bool) -> Path:
    samples = enumerate(random_signal(size).tolist())
    with path.open("w") as file:
        file.write("Time (s)," * timed + f"{_HEADING}\n")
        file.writelines(f"{i / 100},{x:.2f}\n" if timed else f"{x:.2f}\n" for i, x in samples)
    return path


def _run(command: Command) -> bytes:
    return subprocess.check_output(command)


def _beside_pandas(work: str, path: Path) -> Row:
    ours: Command = [*XLFATIGUE, "rainflow", path]
    theirs: Command = [sys.executable, "-c", _SCRIPT, path]
    _run([*theirs, path.with_suffix(".npy")])
    closed, cycles = np.load(path.with_suffix(".npy")), xf.rainflow(read_history(path).samples)
    agree(np.sort(cycles.range[cycles.count == 1]), np.sort(closed), rtol=0)
    assert f" {len(closed):,} whole".encode() in _run(ours)
    peer = "pandas' `read_csv` and pyLife"
    return beside(work, partial(_run, ours), peer, partial(_run, theirs), at_most=2, rounds=5)


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        path = _written(Path(name, "one.csv"), 10**7, timed=False)
        yield _beside_pandas("`rainflow`, 10⁷ rows of one column", path)
        small, large = (_written(Path(name, f"{n}.csv"), n, timed=True) for n in (10**6, 10**7))
        yield _beside_pandas("`rainflow`, 10⁷ rows of time and stress", large)
        costs = (process_cost([*XLFATIGUE, "rainflow", path]) for path in (small, large))
        yield tenfold("`rainflow`, 10⁷ rows", *costs)
        both = ["--json", "-o", str(Path(name, "cycles.xlsx"))]
        written = process_cost([*XLFATIGUE, "rainflow", large, *both])
        yield within("`rainflow --json -o`, 10⁷ rows", written, megabytes=1000)
