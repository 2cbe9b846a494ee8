"""Entering formulas in a real LibreOffice, by way of a workbook with no stored values."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.worksheet.formula import ArrayFormula

from xlfatigue.cells import Cell, CellError, Grid
from xlfatigue.hosts.libreoffice.program import convert
from xlfatigue.hosts.setup import Entry
from xlfatigue.xlsx.address import Area


def enter(soffice: Path, profile: Path, entries: Sequence[Entry]) -> list[Grid]:
    """The cells that each entry gives."""
    book, stream, areas, top = openpyxl.Workbook(), io.BytesIO(), [], 1
    for entry in entries:
        areas.append(area := Area(top, 1, top + entry.height - 1, entry.width))
        single = entry.height == entry.width == 1
        formula = entry.formula if single else ArrayFormula(str(area), entry.formula)
        book.worksheets[0][f"A{top}"] = formula
        top += entry.height
    book.save(stream)
    (saved,) = convert(soffice, profile, [stream.getvalue()])
    sheet = openpyxl.load_workbook(io.BytesIO(saved), data_only=True).worksheets[0]
    blocks = (sheet.iter_rows(area.top, area.bottom, area.left, area.right) for area in areas)
    return [[[_cell(cell) for cell in row] for row in block] for block in blocks]


def _cell(cell: Any) -> Cell:
    if cell.data_type == "e":
        return CellError(cell.value)
    return float(cell.value) if type(cell.value) is int else cell.value
