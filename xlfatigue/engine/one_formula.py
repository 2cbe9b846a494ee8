"""Evaluating one formula that belongs to no workbook."""

from xlfatigue.cells import CellError, Grid
from xlfatigue.engine.findings import findings
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.xlsx.address import Area, Place
from xlfatigue.xlsx.model import Book, Formula, Sheet
from xlfatigue.xlsx.syntax import FormulaError, parse

# Far from the cells that a formula is likely to name, all of which are blank.
_ROW, _COLUMN = 1, 1000


def evaluate(text: str) -> tuple[Grid, list[tuple[tuple[int, int], CellError]]]:
    """A formula's values, and each error among them with its row and column from 1."""
    text = text.strip().removeprefix("=")
    if not parse(text):
        raise FormulaError("it is empty")
    formula = Formula(text, area=Area(_ROW, _COLUMN, _ROW, _COLUMN), dynamic=True)
    book = Book([Sheet("Sheet1", formulas={(_ROW, _COLUMN): formula})])
    outcome = recalculate(book)
    area = book.area(Place(0, _ROW, _COLUMN))
    columns = range(area.left, area.right + 1)
    grid = [[book.value(Place(0, r, c)) for c in columns] for r in range(area.top, area.bottom + 1)]
    errors = findings(outcome).errors
    return grid, [((p.row - _ROW + 1, p.column - _COLUMN + 1), error) for p, error in errors]
