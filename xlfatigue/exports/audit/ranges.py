"""The sheet of everything that is more than one cell: histories, tables and their rechecks."""

from collections.abc import Sequence

from xlfatigue.cells import Grid
from xlfatigue.xlsx.address import LAST_COLUMN, LAST_ROW, Area, quoted
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.new_sheet import HEADING, TEXT, TITLE, NewSheet
from xlfatigue.xlsx.styles import Style

NUMBER = TEXT._replace(align="right", wrap=False, text=False)
WORD = NUMBER._replace(text=True)
WORKED = NUMBER._replace(colour="1F6B3A")
_CAPTION = Style(bold=True, text=True)
_ACROSS, _WIDTH = 12, 12.5


class Ranges:
    """Blocks lie side by side in bands, and each band starts below the last."""

    def __init__(self, name: str) -> None:
        self.sheet = NewSheet(Sheet(name), [_WIDTH] * _ACROSS, appendix=True)
        self.sheet.put(1, 1, "Appendix: ranges, tables and their rechecks", TITLE)
        self.sheet.put(2, 1, "Black cells are recorded values; green ones are formulas.", Style())
        self._top = self._bottom = 2
        self._left, self._caption = 1, ""
        self._known: dict[str, Area] = {}

    def start(self, caption: str) -> None:
        """The next block opens a band with this caption."""
        self._caption = caption

    def reference(self, area: Area) -> str:
        """How any sheet refers to these cells."""
        return f"{quoted(self.sheet.cells.name)}!{area}"

    def values(self, headings: Sequence[str], grid: Grid, shared: bool = False) -> Area:
        """A block of constants. A ``shared`` one is listed once, however many calls use it."""
        key = repr(grid) if shared else ""
        if key in self._known:
            return self._known[key]
        area = self._place(headings, len(grid), len(grid[0]))
        for (row, column), cell in zip(area.spots(), (c for r in grid for c in r), strict=True):
            self.sheet.put(row, column, cell, WORD if isinstance(cell, str) else NUMBER)
        if shared:
            self._known[key] = area
        return area

    def formula(self, heading: str, text: str, height: int, width: int = 1) -> Area:
        """A block that one array formula fills."""
        area = self._place([heading], height, width)
        self.sheet.formula(area, text, WORKED, array=True)
        return area

    def _place(self, headings: Sequence[str], height: int, width: int) -> Area:
        if self._caption or (self._left > 1 and self._left + width > _ACROSS + 1):
            self._top, self._left = self._bottom + 4 - (not self._caption), 1
            self.sheet.put(self._top - 2, 1, self._caption, _CAPTION)
            self._caption = ""
        area = Area(self._top, self._left, self._top + height - 1, self._left + width - 1)
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
            raise Refusal("the calls' ranges do not fit on one sheet; audit the workbook in parts")
        self.sheet.widths += [_WIDTH] * (area.right - len(self.sheet.widths))
        for column in range(width):
            heading = headings[column] if column < len(headings) else ""
            self.sheet.put(self._top - 1, self._left + column, heading, HEADING)
        self._left, self._bottom = area.right + 1, max(self._bottom, area.bottom)
        return area
