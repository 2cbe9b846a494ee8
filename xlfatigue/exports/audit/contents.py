"""What the record says that an audit holds: each cell as it reads once the file is written.

The file is written and read again, but for the rows of the audit's own sheets. They are most of it,
and what they hold is known.
"""

from typing import Any

from xlfatigue.exports.audit.looks import Looks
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
    found: dict[str, Any] = {"own": {}, "sheets": {}, "names": looks.names()}
    for index, read in enumerate(looks.book.sheets):
        new = own[index] if index < len(own) else None
        sheet = new.as_read() if new else read
        computed = _computed(sheet)
        spots = sheet.values | dict.fromkeys(computed)
        values = [(*spot, value) for spot, value in sheet.values.items() if spot not in computed]
        formulas = [
            (*spot, formula_text(sheet, spot), str(formula.area or ""), sheet.values.get(spot))
            for spot, formula in sheet.formulas.items()
        ]
        found["own" if new else "sheets"][sheet.name] = {
            "values": sorted(values),
            "formulas": sorted(formulas),
            "looks": looks.recorded(index, spots, new.style_numbers(styles) if new else None),
        }
    return found


def _computed(sheet: Sheet) -> set[Spot]:
    """The cells that formulas fill."""
    spots = {*sheet.formulas}
    spots.update(*(formula.area.spots() for formula in sheet.formulas.values() if formula.area))
    return spots


def formula_text(sheet: Sheet, spot: tuple[int, int]) -> str:
    """A cell's own formula, also where it shares another's."""
    formula = sheet.formulas[spot]
    try:
        return unparse(parse(formula.text), formula.shift) if any(formula.shift) else formula.text
    except FormulaError:
        return formula.text
