"""The worker's jobs that need no Excel: the form, and faults within a batch."""

import pytest

from tests.support.web.direct import Reader
from tests.support.web.workbook import Workbook
from xlfatigue import cells
from xlfatigue.cells import CellError
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts.web import catalogue
from xlfatigue.spec.errors import show


def tried(name, *fields):
    return Reader(Workbook()).run("try", name, fields)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=lambda function: function.name)
def test_the_form_starts_with_the_example_and_gives_its_value(function):
    fields = [field["example"] for field in catalogue._fields(function)]
    first, value = tried(function.name, *fields)["rows"][0][0], function.example_value
    if isinstance(value, str):
        assert first.startswith(value.rstrip("…"))
    else:
        assert float(first.split()[0]) == pytest.approx(value, rel=2e-5, abs=1e-9)


@pytest.mark.parametrize(
    "mean, rows",
    [
        ("150.000", [[show(4 / 3, 6)]]),
        ("0,0", [["2"]]),
        ("1,234", [["#VALUE!"]]),
        ("", [["#VALUE!"]]),
        ("TRUE", [["#VALUE!"]]),
        ("1+1", [["#VALUE!"]]),
        ("{0, 300; ,0}", [["2", "1"], ["#VALUE!", "2"]]),
        ("0\r\n\r\n300\r\n", [["2"], ["#VALUE!"], ["1"]]),
        ("\t300\n0", [["#VALUE!", "1"], ["2", "#VALUE!"]]),
        ("0,0\n1.234", [["2"], ["#VALUE!"]]),
        ("=STRESS_MEAN(400, 200)", [["1"]]),
    ],
)
def test_what_is_typed_or_pasted(mean, rows):
    assert tried("GOODMAN_SF", "100", mean, "200", "600")["rows"] == rows


def test_a_ragged_array_is_refused():
    assert "every row" in tried("VONMISES_EQ", "{1,2;3}")["fault"]


def test_the_warning_of_an_inner_call_is_shown():
    outcome = tried("LIFE_HOURS", "BASQUIN_LIFE(1500,2090,-0.122)", "10")
    assert outcome["warnings"][0].startswith("BASQUIN_LIFE: the life is under 1,000")


def test_a_fault_in_one_call_leaves_the_rest_of_its_batch(monkeypatch):
    def call(function, arguments, whole=cells.call):
        return 1 / 0 if function.name == "STRESS_RANGE" else whole(function, arguments)

    monkeypatch.setattr(cells, "call", call)
    calls = [
        {"name": "STRESS_RANGE", "values": [[[3]], [[1]]]},
        {"name": "STRESS_MEAN", "values": [[[3, {"code": "#N/A"}, {}]], 1]},
    ]
    broken, whole = Reader(Workbook()).results(calls)
    assert broken[0][0].reason.startswith("xlfatigue failed: ZeroDivisionError")
    assert whole == [[2, CellError("#N/A"), CellError("#VALUE!")]]
