"""What the record says that an audit holds: each cell as it reads once the file is written.

The file is written and read again, but for the rows of the audit's own sheets. They are most of it,
and what they hold is known.
"""

from collections.abc import Callable
from typing import Any

from xlfatigue.exports.audit.looks import Looks
from xlfatigue.exports.audit.record import recorded_spots
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.address import Spot
from xlfatigue.xlsx.editor import Editor
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.new_sheet import NewSheet, without_cells
from xlfatigue.xlsx.package import UNPACKED_LIMIT
from xlfatigue.xlsx.styles import Styles
from xlfatigue.xlsx.syntax import FormulaError, parse, unparse


def contents(editor: Editor, styles: Styles, own: list[NewSheet]) -> dict[str, Any]:
    """The record's account of the workbook, whose first sheets are the audit's ``own``."""
    parts = [editor.added[sheet.cells.name] for sheet in own]
    package = editor.preview("the audit", {p: without_cells(editor.read(p)) for p in parts})
    if len(package.data) + sum(len(editor.read(part)) for part in parts) > UNPACKED_LIMIT:
        raise Refusal("the audit would be too large to verify; audit the workbook in parts")
    looks = Looks(reader.read(package))

    def entry(index: int, sheet: Sheet, style: Callable[[Spot], int] | None) -> dict[str, Any]:
        cells = _recorded(sheet)
        return cells | {"looks": looks.recorded(index, recorded_spots(cells), style)}

    others = [*enumerate(looks.book.sheets)][len(own) :]
    return {
        "own": {
            sheet.cells.name: entry(index, sheet.as_read(), sheet.style_numbers(styles))
            for index, sheet in enumerate(own)
        },
        "sheets": {sheet.name: entry(index, sheet, None) for index, sheet in others},
        "names": looks.names(),
    }


def _recorded(sheet: Sheet) -> dict[str, Any]:
    """Each constant, and each formula with its area and its value."""
    areas = (formula.area for formula in sheet.formulas.values() if formula.area)
    computed = {*sheet.formulas}.union(*(area.spots() for area in areas))
    return {
        "values": [(*spot, value) for spot, value in sheet.values.items() if spot not in computed],
        "formulas": [
            (*spot, formula_text(sheet, spot), str(f.area or ""), sheet.values.get(spot))
            for spot, f in sheet.formulas.items()
        ],
    }


def formula_text(sheet: Sheet, spot: tuple[int, int]) -> str:
    """A cell's own formula, also where it shares another's."""
    formula = sheet.formulas[spot]
    try:
        return unparse(parse(formula.text), formula.shift) if any(formula.shift) else formula.text
    except FormulaError:
        return formula.text
