"""The audit's first sheet: what was audited, the counts, and lines to sign."""

from collections.abc import Mapping, Sequence

from xlfatigue.exports.audit import calls
from xlfatigue.exports.audit.ranges import NUMBER
from xlfatigue.exports.audit.recheck import TOLERANCE
from xlfatigue.xlsx.address import Area, column_letters, quoted
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.new_sheet import HEADING, TEXT, TITLE, NewSheet

_MEANINGS = {
    calls.PASS: f"A plain formula on the listed inputs agrees, to a relative {TOLERANCE:.0E}.",
    calls.PARTLY: "It agrees at the plane, axes or cycles that were found. The row says what a "
    "formula cannot show.",
    calls.UNCHECKED: "No plain formula gives this result, such as a text or a chart's outline.",
    calls.FAIL: "The recheck differs, or a listed number has been edited.",
    calls.ERROR: "A call or a cell is an error, or could not be evaluated. These rows come first.",
}
_PLAIN = TEXT._replace(size=10)
_BOLD, _COUNT = _PLAIN._replace(bold=True), NUMBER._replace(size=10, number="#,##0", align="center")
_ABOUT = (
    "The sheets after those of the audit are the source's, with values in place of the formulas "
    "that call xlfatigue. Its other formulas are as they were, and are not rechecked. A recheck "
    "shows that a number follows from its inputs, not that the method or the inputs suit the part. "
    "“xlfatigue verify” finds later edits to this file; it is no signature."
)


def cover(
    name: str, facts: Mapping[str, str], listed: calls.Calls, notes: Sequence[str]
) -> NewSheet:
    """The sheet. Its counts are formulas, and follow the checks."""
    sheet = NewSheet(Sheet(name), [20, 11, 34, 30], printed=4, landscape=False)
    sheet.put(1, 1, "Audit of a fatigue calculation", TITLE)
    row = 2
    for label, text in facts.items():
        sheet.put(row := row + 1, 1, label, _BOLD)
        sheet.put(row, 2, text, _PLAIN, span=3)
    row += 2
    for column, (heading, span) in enumerate((("Check", 1), ("Results", 1), ("Meaning", 2)), 1):
        sheet.put(row, column, heading, HEADING, span)
    letter = column_letters(calls.STATUS)
    checks = f"{quoted(listed.sheet.cells.name)}!${letter}${calls.FIRST_ROW}:${letter}$"
    checks += str(max(listed.row, calls.FIRST_ROW))
    sheet.colours, sheet.coloured = calls.COLOURS, [Area(row + 1, 1, row + len(_MEANINGS), 1)]
    for status, meaning in _MEANINGS.items():
        sheet.put(row := row + 1, 1, status, _BOLD)
        sheet.formula(Area(row, 2, row, 2), f'SUMPRODUCT(1*({checks}="{status}"))', _COUNT)
        sheet.put(row, 3, meaning, _PLAIN, span=2)
    sheet.put(row := row + 1, 1, "Warnings", _BOLD)
    sheet.put(row, 2, float(len(listed.warnings)), _COUNT)
    sheet.put(row, 3, "A number is valid but doubtful. Its row says why.", _PLAIN, span=2)
    row += 1
    for text in (_ABOUT, *(f"Note: {note}." for note in notes)):
        sheet.put(row := row + 1, 1, text, _PLAIN._replace(rule=""), span=4)
    row += 2
    for column, heading in enumerate(("", "Date", "Name", "Signature"), 1):
        sheet.put(row, column, heading, HEADING)
    for role in ("Calculated by", "Checked by", "Approved by"):
        sheet.put(row := row + 1, 1, role, _BOLD)
        for column in (2, 3, 4):
            sheet.put(row, column, None, _PLAIN._replace(text=False))
        sheet.heights[row] = 34
    return sheet
