"""The text for "Explain this cell": ``FATIGUE_EXPLAIN`` of each call in a formula."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlfatigue import cells
from xlfatigue.cells import CellError, Cells, Grid
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts.excel.variants import TEXT_LIMIT
from xlfatigue.xlsx.address import Spot
from xlfatigue.xlsx.syntax import Atom, Call, Expression, FormulaError, parse, trimmed, unparse

_MOST_CALLS = 4
_MOST_RESULTS = 4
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
            grid = as_grid(cells.call(FUNCTIONS["FATIGUE_EXPLAIN"], [function.name, *given]))
            working = _working(grid, spot if trimmed(_plain(tree)) == (call,) else None)
        about = f"Valid for: {function.validity}\nSource: {function.source}"
        sections.append(f"{function.name}: {function.summary}\n\n{working}\n\n{about}")
    if len(calls) > _MOST_CALLS:
        sections.append(f"These are the first {_MOST_CALLS} of {len(calls)} calls.")
    return "\n\n".join(sections)


def _tree(formula: str) -> Expression:
    try:
        return parse(formula.removeprefix("="))
    except FormulaError:
        return ()


def _plain(tree: Expression) -> Expression:
    return tuple(node for node in tree if node != Atom("operator", "@"))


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


def _working(grid: Grid, spot: Spot | None) -> str:
    height, width = len(grid), len(grid[0])
    if height * width == 1:
        return str(grid[0][0])
    if spot is not None:
        row, column = spot[0] if height > 1 else 0, spot[1] if width > 1 else 0
        if row < height and column < width:
            return str(grid[row][column])
    texts = [str(text) for row in grid for text in row]
    lines = [f"Result {n} of {len(texts)}: {t}" for n, t in enumerate(texts[:_MOST_RESULTS], 1)]
    return "\n".join(lines)
