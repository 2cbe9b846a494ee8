"""The formulas of the workbook that is exported. One that is filled down is parsed once."""

import functools

from xlfatigue.engine.filled_down import Trees
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Place, Spot
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.syntax import Expression, FormulaError, unparse


class SourceFormulas:
    """Those of a book, which are best asked for down each column."""

    def __init__(self, book: Book) -> None:
        self._book, self._trees = book, Trees()
        self.tree = functools.lru_cache(maxsize=2)(self._tree)

    def _tree(self, place: Place) -> tuple[Expression, Spot]:
        """A tree, perhaps another cell's, and the shift at which it reads as this cell's does."""
        formula = self._book.formula(place)
        try:
            return self._trees.tree(place, formula)
        except FormulaError:
            return formulas.tree(formula.text), formula.shift

    def typed(self, place: Place) -> str:
        """A cell's formula as it was typed, without its "="."""
        return as_typed(*self.tree(place))

    def is_filled_down(self, above: Place, place: Place) -> bool:
        """Whether a formula is that of the cell above it, moved down."""
        (first, (down, across)), second = self.tree(above), self.tree(place)
        moved = (first, (down + 1, across))
        return moved == second or unparse(*moved) == unparse(*second)


def as_typed(expression: Expression, shift: Spot) -> str:
    """The text of a tree, without the add-in's path or mark before our functions."""
    return unparse(_unmarked(expression), shift)


@functools.lru_cache(maxsize=1024)
def _unmarked(expression: Expression) -> Expression:
    return formulas.rewritten(expression, formulas.as_typed)
