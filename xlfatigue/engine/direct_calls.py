"""A formula that is one call of ours on stored cells and constants needs no engine.

Most of a long column of calls is such, and the engine would take longer than the calls do.
"""

import re
from collections.abc import Sequence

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


def arguments(book: Book, compiled: Compiled) -> list[Cells] | None:
    """Those of such a formula, if each cell holds a number or text that is not being recomputed."""
    if compiled.constants is None or len(compiled.sites) != 1:
        return None
    found: list[Cells] = [*compiled.constants]
    for at, block in enumerate(compiled.sites[0].origins):
        if block:
            value = found[at] = book.sheets[block.sheet].values.get(block.area[:2])
            if type(value) not in (float, str):
                return None
    return found
