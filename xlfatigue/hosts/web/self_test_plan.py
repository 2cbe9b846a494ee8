"""The self-test's formulas and the values that they must give, computed when the site is built."""

import json
from typing import Any

from xlfatigue.cells import Cell
from xlfatigue.cells.values import as_grid
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.hosts import checkup
from xlfatigue.hosts.agreement import Check
from xlfatigue.hosts.web.worker.invocations import for_page
from xlfatigue.xlsx.address import Area, Place, parse_spot
from xlfatigue.xlsx.model import Book, Formula, Sheet

#: Formulas that read A1, which is by turns blank and 0, and a history with two blank rows below.
_OF_BLANKS = (
    "=GOODMAN_SF(100,A1,200,600)",
    "=GOODMAN_SF(100,A1,A2,600)",
    "=GOODMAN_SF(100,A1:A3,200,600)",
    "=GOODMAN_SF(100,INDEX(A1:A3,1),200,600)",
    "=GOODMAN_SF(100,IF(A2>0,A1,A2),200,600)",
    "=INDEX(GOODMAN_SF(100,IF({1;1},A1:A2),200,600),1)",
    "=GOODMAN_SF(100,A1+0,200,600)",
    "=GOODMAN_SF(100,0,200,600)",
    "=BASQUIN_LIFE(588,2090,-0.122,A1)",
    "=EQUIVALENT_RANGE(B1:B4,3,1)",
)
_FIRST: dict[str, Cell] = {"A2": 150.0, "A3": 0.0, "B1": 90.0, "B2": 60.0}
#: What is typed at each stage. An empty text clears the cell.
_STAGES: tuple[dict[str, Cell], ...] = (_FIRST, {"A1": 0.0}, {"A1": ""})
_WHERE = (1, 100)


def text(template: bytes) -> str:
    """The text of ``self-test.json``, with the file of the template that ``doctor`` tries."""
    stages: list[dict[str, Any]] = []
    cells: dict[str, Cell] = {}
    for typed in _STAGES:
        cells = {at: value for at, value in (cells | typed).items() if value != ""}
        checks = [_check(formula, cells) for formula in _OF_BLANKS]
        checks += [] if stages else checkup.checks()
        listed = [{"formula": c.formula, "expected": for_page(c.expected)} for c in checks]
        stages.append({"typed": typed, "checks": listed})
    return json.dumps({"stages": stages, "template": _trial(template)})


def _check(formula: str, cells: dict[str, Cell]) -> Check:
    entered = Formula(formula[1:], area=Area(*_WHERE, *_WHERE), dynamic=True)
    values = {parse_spot(at): value for at, value in cells.items()}
    outcome = recalculate(Book([Sheet("Sheet1", values, {_WHERE: entered})]))
    return Check(formula, as_grid(outcome.results[Place(0, *_WHERE)]))


def _trial(template: bytes) -> dict[str, Any]:
    trial, expected = checkup.trial_of(checkup.TEMPLATE, template, checkup.INPUTS)
    return {
        "file": f"templates/{trial.file_name}",
        "typed": [
            {"sheet": sheet, "address": cell, "content": value}
            for (sheet, cell), value in trial.inputs.items()
        ],
        "results": [
            {"sheet": sheet, "address": cell, "expected": for_page(value)}
            for (sheet, cell), value in zip(trial.results, expected, strict=True)
        ],
    }
