"""Evaluating one formula that belongs to no workbook."""

from typing import NamedTuple

from xlfatigue.cells import CellError, Grid
from xlfatigue.engine.findings import findings
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.engine.warnings import CellWarning, cell_warnings
from xlfatigue.xlsx.address import Area, Place
from xlfatigue.xlsx.model import Book, Formula, Sheet
from xlfatigue.xlsx.syntax import FormulaError, parse

# Far from the cells that a formula is likely to name, all of which are blank.
_ROW, _COLUMN = 1, 1000


class Answer(NamedTuple):
    """A formula's values, with their errors and warnings. Rows and columns count from 1."""

    grid: Grid
    errors: list[tuple[tuple[int, int], CellError]]
    warnings: list[CellWarning]


def evaluate(text: str) -> tuple[Grid, list[tuple[tuple[int, int], CellError]]]:
    """A formula's values, and each error among them with its row and column from 1."""
    return answer(text)[:2]


def answer(text: str) -> Answer:
    """The same with the warnings."""
    text = text.strip().removeprefix("=")
    if not parse(text):
        raise FormulaError("it is empty")
    formula = Formula(text, area=Area(_ROW, _COLUMN, _ROW, _COLUMN), dynamic=True)
    book = Book([Sheet("Sheet1", formulas={(_ROW, _COLUMN): formula})])
    outcome = recalculate(book)
    area = book.area(Place(0, _ROW, _COLUMN))
    columns = range(area.left, area.right + 1)
    grid = [[book.value(Place(0, r, c)) for c in columns] for r in range(area.top, area.bottom + 1)]
    errors = [(_from_one(place)[1:], error) for place, error in findings(outcome).errors]
    warnings = [each._replace(place=_from_one(each.place)) for each in cell_warnings(outcome)]
    return Answer(grid, errors, warnings)


def _from_one(place: Place) -> Place:
    return Place(0, place.row - _ROW + 1, place.column - _COLUMN + 1)
