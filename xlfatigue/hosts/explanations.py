"""What both of Excel's add-ins say of a call when they explain a cell."""

from collections.abc import Sequence

from xlfatigue import cells
from xlfatigue.cells import Cells
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.spec import Function
from xlfatigue.xlsx.address import Spot
from xlfatigue.xlsx.syntax import Atom, Call, Expression, trimmed

_MOST_RESULTS = 4


def whole_call(tree: Expression) -> Call | None:
    """The call of ours that a formula consists of. Only its results lie as the cells do."""
    match [node for node in trimmed(tree) if node != Atom("operator", "@")]:
        case [Call() as call] if call.function in FUNCTIONS:
            return call
    return None


def working(function: Function, arguments: Sequence[Cells], spot: Spot | None) -> str:
    """``FATIGUE_EXPLAIN`` of the result this far down and across, or else of the first few."""
    grid = as_grid(cells.call(FUNCTIONS["FATIGUE_EXPLAIN"], [function.name, *arguments]))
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


def section(function: Function, text: str) -> str:
    """A call's working, between its function's summary and its range and source."""
    about = f"Valid for: {function.validity}\nSource: {function.source}"
    return f"{function.summary}\n\n{text}\n\n{about}"
