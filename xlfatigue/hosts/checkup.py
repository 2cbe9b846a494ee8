"""Proving an add-in in the real program: each function's example and error case, and a template."""

from collections.abc import Iterator, Mapping

from xlfatigue.cells import Cell
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.calc import calculate
from xlfatigue.engine.one_formula import evaluate
from xlfatigue.engine.references import named_cell
from xlfatigue.hosts.agreement import Check, disagreement
from xlfatigue.hosts.agreement import agrees as agrees  # It was released from here.
from xlfatigue.hosts.setup import Address, Host, Problem, Trial
from xlfatigue.spec import Function
from xlfatigue.xlsx.address import Place, a1
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.syntax import Call, parse, unparse

#: What a host could get wrong in any function: errors, blanks, truth values, skipped arguments.
_CONVENTIONS = (
    '=IF(GOODMAN_SF(-1,1,200,600)>1.5,"OK","FAIL")',
    "=GOODMAN_SF({100;-1},150,200,600)",
    "=GOODMAN_SF(NA(),150,200,600)",
    "=GOODMAN_SF(100,ZZ9,200,600)",
    "=GOODMAN_SF(0,0,200,600)",
    "=VONMISES_EQ(100,,,50)",
)
_TRUTH = "=GOODMAN_SF(100,TRUE,200,600)"
#: A template with locked sheets, and a load under which its stored PASS must become FAIL.
TEMPLATE, INPUTS = "shaft-design", {"bending_swing": 900.0}


def checks(truth_values: bool = True) -> list[Check]:
    """Every function's example and error case, then the conventions that all of them share."""
    formulas = [formula for function in FUNCTIONS.values() for formula in _formulas(function)]
    formulas += [*_CONVENTIONS, *([_TRUTH] if truth_values else [])]
    return [Check(formula, evaluate(formula)[0]) for formula in formulas]


def _formulas(function: Function) -> Iterator[str]:
    yield function.example
    call = parse(function.example.removeprefix("="))[0]
    if isinstance(call, Call) and call.arguments:
        spoiled = call._replace(arguments=(parse('"not valid"'), *call.arguments[1:]))
        yield f"={unparse((spoiled,))}"


def failures(host: Host, wanted: list[Check]) -> list[Problem]:
    """Enter the checks in the program; gives each wrong answer with its cure."""
    found = host.enter([check.entry for check in wanted])
    wrong = (disagreement(check, grid) for check, grid in zip(wanted, found, strict=True))
    return [Problem(each.cause, host.fix(each.code)) for each in wrong if each]


def trial_of(name: str, data: bytes, inputs: Mapping[str, Cell]) -> tuple[Trial, list[Cell]]:
    """The trial of a template with these named inputs changed, and the results that ``calc`` gives.

    Of text, only the verdict is compared: Excel writes a number in text in the user's own style.
    """
    calculation = calculate(Package(data, name), inputs.items())
    book = calculation.outcome.book

    def values(places: set[Place]) -> dict[Address, Cell]:
        return {
            Address(book.sheets[place.sheet].name, a1(*place[1:])): book.value(place)
            for place in sorted(places)
        }

    callers = {call.site.place for call in calculation.outcome.calls}
    compared = {place for place in callers if isinstance(book.value(place), float)}
    expected = values(compared | set(filter(None, [named_cell(book, "verdict")])))
    trial = Trial(f"{name}.xlsx", data, values(calculation.changes.cells), list(expected))
    return trial, list(expected.values())


def template_failures(
    host: Host, name: str, data: bytes, inputs: Mapping[str, Cell]
) -> list[Problem]:
    """Open a template in the program, change these named inputs, and compare with ``calc``."""
    trial, expected = trial_of(name, data, inputs)
    found = zip(trial.results, host.try_workbook(trial), expected, strict=True)
    wrong = [
        each
        for (sheet, at), cell, wanted in found
        if (each := disagreement(Check(f"{sheet}!{at}", [[wanted]]), [[cell]]))
    ]
    if not wrong:
        return []
    count = f"{len(wrong)} of {len(expected)} results were wrong"
    cause = f"after an input of {name} changed, {count}: {wrong[0].cause}"
    return [Problem(cause, host.fix(wrong[0].code))]
