"""The text for "Explain this cell": ``FATIGUE_EXPLAIN`` of each call in a formula."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlfatigue.cells import CellError, Cells
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts import explanations
from xlfatigue.hosts.excel.variants import TEXT_LIMIT
from xlfatigue.xlsx.address import Spot
from xlfatigue.xlsx.syntax import Call, Expression, FormulaError, parse, unparse

_MOST_CALLS = 4
_UNKNOWN = CellError("#NAME?")


class _Found(NamedTuple):
    """A call, with the text of each argument; None if Excel cannot work them out on their own."""

    call: Call
    texts: list[str] | None


def arguments(formula: str) -> list[str]:
    """The texts that Excel is to evaluate, in the order that ``explanation`` takes their values."""
    calls = _calls(_tree(formula))[:_MOST_CALLS]
    return [text for found in calls for text in found.texts or () if text]


def explanation(formula: str, shown: str, spot: Spot, values: Sequence[Cells]) -> str:
    """All that there is to say of a cell, which is at ``spot`` among its formula's results."""
    tree = _tree(formula)
    calls = _calls(tree)
    if not calls:
        return "This cell calls no xlfatigue function."
    sections, left = [f"The cell shows {shown}"], iter(values)
    for call, texts in calls[:_MOST_CALLS]:
        function = FUNCTIONS[call.function]
        given = [next(left) if text else None for text in texts or ()]
        if texts is None or _UNKNOWN in given:
            working = (
                "An argument is #NAME?, or has a value only within this cell. For the working, "
                f'put FATIGUE_EXPLAIN("{function.name}", in place of {function.name}('
            )
        else:
            whole = explanations.whole_call(tree) == call
            working = explanations.working(function, given, spot if whole else None)
        sections.append(f"{function.name}: {explanations.section(function, working)}")
    if len(calls) > _MOST_CALLS:
        sections.append(f"These are the first {_MOST_CALLS} of {len(calls)} calls.")
    return "\n\n".join(sections)


def _tree(formula: str) -> Expression:
    try:
        return parse(formula.removeprefix("="))
    except FormulaError:
        return ()


def _every_call(tree: Expression, bound: bool = False) -> Iterator[tuple[Call, bool]]:
    """Each call, and whether it is where a LET or a LAMBDA gives names their meaning."""
    for node in tree:
        if isinstance(node, Call):
            yield node, bound
            for argument in node.arguments:
                yield from _every_call(argument, bound or node.function in ("LET", "LAMBDA"))


def _calls(tree: Expression) -> list[_Found]:
    found = []
    for call, bound in _every_call(tree):
        if call.function in FUNCTIONS and not FUNCTIONS[call.function].variadic:
            texts = [unparse(argument).strip() for argument in call.arguments]
            apart = not bound and not any(map(_needs_its_cell, call.arguments))
            fits = all(len(text) <= TEXT_LIMIT for text in texts)  # Evaluate takes no more.
            found.append(_Found(call, texts if apart and fits else None))
    return found


def _needs_its_cell(argument: Expression) -> bool:
    calls = (call for call, _ in _every_call(argument))
    return any(call.function in ("ROW", "COLUMN") and not call.arguments for call in calls)
