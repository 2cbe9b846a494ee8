"""The reference cases. Each joins the tests of every host once its functions exist."""

import csv
import re
from typing import NamedTuple

import pytest

from tests.support import sheets
from tests.support.needs import ROOT
from xlfatigue import cells
from xlfatigue.core import FUNCTIONS


class Case(NamedTuple):
    line: int
    area: str
    formula: str
    expected: str
    tolerance: float

    @property
    def functions(self):
        return set(re.findall(r"([A-Z][A-Z0-9_]+)\(", self.formula)) - {"IF", "INDEX", "NA", "SUM"}

    def check(self, value):
        if self.expected.startswith("#"):
            assert str(value) == self.expected, self.formula
        else:
            expected = float(self.expected)
            wanted = pytest.approx(expected, rel=self.tolerance, abs=0 if expected else 1e-9)
            assert value == wanted, self.formula

    def check_through(self, host, monkeypatch):
        """Evaluate it with each of its xlfatigue functions called through ``host``."""
        called = set()

        def call(function, arguments):
            called.add(function.name)
            return host.call(function, arguments)

        monkeypatch.setattr(cells, "call", lambda function, given, _=None: call(function, given))
        self.check(sheets.value(self.formula))
        assert called == self.functions, self.formula

    def __str__(self):
        return f"{self.area}-line{self.line}"


with (ROOT / "tests/data/cases.csv").open(encoding="utf-8") as _file:
    ALL_CASES = [
        Case(line, row["area"], row["formula"], row["expected"], float(row["rel_tol"]))
        for line, row in enumerate(csv.DictReader(_file), 2)
    ]

CASES = [case for case in ALL_CASES if case.functions <= FUNCTIONS.keys()]
