"""Cell values in, cell values and errors out: the one such layer for all hosts."""

from xlfatigue.cells.call import call
from xlfatigue.cells.values import Cell, CellError, Cells, Grid

__all__ = ["Cell", "CellError", "Cells", "Grid", "call"]
