"""Every function gives its result in a Python that can import no package but numpy."""

import pickle
import subprocess
import sys

import numpy as np
import pytest

from tests.support import sheets
from tests.support.cases import CASES
from tests.support.needs import ROOT
from xlfatigue import cells
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS

BARE_PYTHON = """
import pickle, sys

class OnlyNumpy:
    def find_spec(self, name, *_):
        if name.partition(".")[0] not in {"numpy", "xlfatigue", *sys.stdlib_module_names}:
            raise ModuleNotFoundError(name, name=name)

sys.meta_path.insert(0, OnlyNumpy())
try:
    import scipy
    sys.exit("scipy can still be imported")
except ImportError:
    pass
from xlfatigue import cells
from xlfatigue.core import FUNCTIONS

while sys.stdin.buffer.peek(1):
    name, arguments = pickle.load(sys.stdin.buffer)
    pickle.dump(cells.call(FUNCTIONS[name], arguments), sys.stdout.buffer)
    sys.stdout.flush()
"""


class BarePython(subprocess.Popen):
    def call(self, function, arguments):
        pickle.dump((function.name, list(arguments)), self.stdin)
        self.stdin.flush()
        return pickle.load(self.stdout)


@pytest.fixture(scope="module")
def bare():
    pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
    with BarePython([sys.executable, "-c", BARE_PYTHON], cwd=ROOT, **pipes) as process:
        yield process


def test_every_reference_case(bare, monkeypatch):
    for case in CASES:
        case.check_through(bare, monkeypatch)


def test_every_example(bare, monkeypatch):
    monkeypatch.setattr(cells, "call", bare.call)
    for function in FUNCTIONS.values():
        found = as_grid(sheets.value(function.example))[0][0]
        wanted = function.example_value
        assert found == (wanted if isinstance(wanted, str) else pytest.approx(wanted, rel=1e-5))


@pytest.mark.parametrize("width", [2, 3])
def test_a_history_with_too_many_outer_points_to_be_searched_whole(bare, width):
    """Shears on a circle or a sphere of radius 100, whose every chord nearly ties."""
    half = np.random.default_rng(0).normal(size=(1000, width))
    half *= 100 / np.linalg.norm(half, axis=1, keepdims=True)
    history = np.pad(np.vstack([half, -half]), ((0, 0), (3, 3 - width))).tolist()
    chords = bare.call(FUNCTIONS["DEPERROIS_TAU"], [history])
    assert as_grid(chords)[0][0] == pytest.approx(100 * width**0.5, rel=1e-4)
    plane = bare.call(FUNCTIONS["CRITICAL_PLANE"], [history])
    assert plane == cells.call(FUNCTIONS["CRITICAL_PLANE"], [history])
    assert plane[0][2] >= 99.9
