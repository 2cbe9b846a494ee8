"""Formulas that were filled down a column are parsed once."""

from xlfatigue.xlsx.address import LAST_ROW, Place, Spot
from xlfatigue.xlsx.model import Formula
from xlfatigue.xlsx.syntax import Call, Expression, Ref, parse, unparse


class Trees:
    """Parses a book's formulas in reading order, remembering the last one of each column."""

    def __init__(self) -> None:
        self._last: dict[Spot, tuple[int, Expression, str, list[int]]] = {}

    def tree(self, place: Place, formula: Formula) -> tuple[Expression, Spot]:
        """A tree, and the shift at which it reads exactly as ``formula`` does."""
        if formula.shift != (0, 0):
            return parse(formula.text), formula.shift
        column = (place.sheet, place.column)
        if column in self._last:
            first_row, tree, pattern, rows = self._last[column]
            down = place.row - first_row
            moved = [row + down for row in rows]
            if pattern.format(*moved) == formula.text and all(0 < r <= LAST_ROW for r in moved):
                return tree, (down, 0)
        tree, rows = parse(formula.text), []
        self._last[column] = (place.row, tree, _pattern(tree, rows), rows)
        return tree, (0, 0)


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
