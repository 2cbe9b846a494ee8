"""A history on a sheet of a workbook."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from xlfatigue.cells import Cell
from xlfatigue.histories.choices import Choices
from xlfatigue.histories.fields import Field, Row
from xlfatigue.histories.source import Source
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.package import Package


def read_workbook(path: Path, choices: Choices) -> Source:
    """The rows of the chosen sheet, or of the only one that holds numbers."""
    sheets = reader.read(Package.open(path)).book.sheets
    if choices.sheet is None:
        counts = [sum(type(v) is float for v in sheet.values.values()) for sheet in sheets]
        # A cover sheet's date or two does not make it a history.
        least = min(5, max(counts, default=0))
        found = [sheet for sheet, count in zip(sheets, counts, strict=True) if count >= least]
        found = found if least else [sheet for sheet in found if sheet.values] or sheets[:1]
    else:
        found = [sheet for sheet in sheets if sheet.name.casefold() == choices.sheet.casefold()]
    if len(found) != 1:
        listed = ", ".join(f'"{sheet.name}"' for sheet in found or sheets)
        problem = "several sheets with numbers" if found else f'no sheet "{choices.sheet}"'
        raise Refusal(f"{path} has {problem}; give --sheet with one of {listed}")
    return Source(_cells(found[0]), f'sheet "{found[0].name}"', "row", None, [], lambda: 1.0)


def _cells(sheet: Sheet) -> Iterator[Row]:
    last = 0
    spots = sorted(sheet.values.keys() | sheet.formulas.keys())
    for row, group in itertools.groupby(spots, lambda spot: spot[0]):
        yield from ([] for _ in range(row - last - 1))
        # A formula with no stored value is a missing sample, not an empty row.
        cells = {spot[1]: _field(sheet.values.get(spot, "#N/A")) for spot in group}
        yield [cells.get(column, "") for column in range(1, max(cells) + 1)]
        last = row


def _field(cell: Cell) -> Field:
    return cell if type(cell) is float else "" if cell is None else str(cell).replace("\n", " ")
