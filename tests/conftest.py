import gc
import os
from typing import NamedTuple

# The arrays are small, and test processes run side by side.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# openpyxl writes with lxml where it finds it. The schema check brings lxml, and users lack it.
os.environ.setdefault("OPENPYXL_LXML", "False")

import pytest
from hypothesis import HealthCheck, settings

from tests.support.xlwings_client import Xlwings
from xlfatigue.cli import run

collect_ignore = ["windows"]  # They need the Wine that .ci/windows sets up.

# As in the program itself: workbooks are many objects, which need no frequent collection.
gc.set_threshold(200_000)

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=50,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        status = run([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return command


@pytest.fixture(scope="session")
def xlwings():
    with Xlwings() as client:
        yield client
