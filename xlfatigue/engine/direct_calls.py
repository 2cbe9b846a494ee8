"""A formula that is one call of ours on stored cells and constants needs no engine.

Most of a long column of calls is such, and the engine would take longer than the calls do.
"""

import re
from collections.abc import Iterable, Sequence

from xlfatigue.cells import Cell, Cells
from xlfatigue.engine.parts import Compiled, Part, Shape
from xlfatigue.xlsx.model import Book

_NUMBER = re.compile(r"[0-9]+\.?[0-9]*(?:[eE][+-]?[0-9]+)?|-[0-9.]*[1-9][0-9.]*")
_TEXT = re.compile(r'"[^"]*"|')


def constants(parts: Sequence[Part]) -> tuple[Cell, ...] | None:
    """The value of each argument, and None for one cell; nothing if any needs the engine."""
    found: list[Cell] = []
    for part in parts:
        if part.block and part.shape is Shape.ONE:
            found.append(None)
        elif _NUMBER.fullmatch(part.text):
            found.append(float(part.text))
        elif _TEXT.fullmatch(part.text):
            found.append(part.text[1:-1])
        else:
            return None
    return tuple(found)


def are_allowed(formulas: Iterable[Compiled]) -> bool:
    """Not beside a moving reference, which the engine first tries before its cells are computed.

    A refusal in that try stands, and it could depend on which of the cells were known by then.
    """
    return not any("OFFSET(" in each.text or "INDIRECT(" in each.text for each in formulas)


def arguments(book: Book, compiled: Compiled) -> list[Cells] | None:
    """Those of such a formula, if each cell holds a number or text that is not being recomputed."""
    if compiled.constants is None or len(compiled.sites) != 1:
        return None
    found: list[Cells] = [*compiled.constants]
    for at, block in enumerate(compiled.sites[0].origins):
        if block:
            sheet, (row, column, _, _) = block
            value = found[at] = book.sheets[sheet].values.get((row, column))
            if type(value) is not float and type(value) is not str:
                return None
    return found
