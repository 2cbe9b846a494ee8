"""Formulas that were filled down a column are parsed once."""

import functools
from dataclasses import dataclass

from xlfatigue.xlsx.address import LAST_ROW, Place, Spot
from xlfatigue.xlsx.model import Formula
from xlfatigue.xlsx.syntax import Call, Expression, Ref, parse, unparse

_NO_DIGITS = str.maketrans("", "", "0123456789")


@dataclass
class _First:
    """A formula that those below it may repeat."""

    row: int
    text: str
    tree: Expression
    repeated: bool = False

    def is_repeated_by(self, text: str, down: int) -> bool:
        """Whether this is its text so many rows further down."""
        if not down:
            return text == self.text
        # Most formulas are never repeated, and this shows it sooner than a pattern would.
        if not self.repeated and text.translate(_NO_DIGITS) != self.text.translate(_NO_DIGITS):
            return False
        self.repeated, (pattern, rows) = True, self.pattern
        moved = [row + down for row in rows]
        inside = not moved or (min(moved) > 0 and max(moved) <= LAST_ROW)
        return inside and pattern.format(*moved) == text

    @functools.cached_property
    def pattern(self) -> tuple[str, list[int]]:
        rows: list[int] = []
        return _pattern(self.tree, rows), rows


class Trees:
    """Parses a book's formulas in reading order, remembering the last one of each column."""

    def __init__(self) -> None:
        self._last: dict[Spot, _First] = {}

    def tree(self, place: Place, formula: Formula) -> tuple[Expression, Spot]:
        """A tree, and the shift at which it reads exactly as ``formula`` does."""
        if formula.shift != (0, 0):
            return parse(formula.text), formula.shift
        (sheet, row, column), text = place, formula.text
        first = self._last.get((sheet, column))
        if not first or not first.is_repeated_by(text, row - first.row):
            first = self._last[sheet, column] = _First(row, text, parse(text))
        return first.tree, (row - first.row, 0)


def _pattern(tree: Expression, rows: list[int]) -> str:
    """The text with ``{}`` for each relative row, which is added to ``rows``."""
    pieces = []
    for node in tree:
        if isinstance(node, Call):
            inner = ",".join(_pattern(argument, rows) for argument in node.arguments)
            pieces.append(f"{_literal(node.prefix + node.name)}({inner})")
        elif isinstance(node, Ref):
            moving = [corner for corner in node.corners if corner.row and not corner.fixed_row]
            rows += [corner.row for corner in moving]
            ends = [f"{c._replace(row=0)}{{}}" if c in moving else str(c) for c in node.corners]
            pieces.append(_literal(node.prefix) + ":".join(ends) + "#" * node.spill)
        else:
            pieces.append(_literal(unparse((node,))))
    return "".join(pieces)


def _literal(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")
