"""Entering formulas in a real Excel, through its COM objects."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xlfatigue.cells import Grid
from xlfatigue.cells.values import as_grid
from xlfatigue.hosts.excel.variants import TEXT_LIMIT, from_excel
from xlfatigue.hosts.setup import Entry, SetupError
from xlfatigue.xlsx.address import a1


def enter(application: Any, addin: Path, entries: Sequence[Entry]) -> list[Grid]:
    """The cells that each entry gives in a new workbook."""
    sheet = application.Workbooks.Add().Worksheets(1)
    # An Excel that a program starts loads no add-in by itself.
    application.Workbooks.Open(str(addin), 0, True)  # Update no links; read only.
    if fault := application.Run(f"'{addin.name}'!XlfStart"):
        cause = " ".join(fault.split()).rstrip(".")
        raise SetupError(f"in Excel, {cause}", "close Excel and run xlfatigue install")
    blocks, top = [], 1
    for entry in entries:
        block = sheet.Range(f"A{top}:{a1(top + entry.height - 1, entry.width)}")
        _write(block, entry)
        blocks.append(block)
        top += entry.height
    return [as_grid(from_excel(block.Value2)) for block in blocks]


def _write(block: Any, entry: Entry) -> None:
    if entry.height == entry.width == 1:
        block.Formula = entry.formula
    elif len(entry.formula) <= TEXT_LIMIT:
        block.FormulaArray = entry.formula
    else:  # too long for FormulaArray
        for row in range(1, entry.height + 1):
            for column in range(1, entry.width + 1):
                block.Cells(row, column).Formula = f"=INDEX({entry.formula[1:]},{row},{column})"
