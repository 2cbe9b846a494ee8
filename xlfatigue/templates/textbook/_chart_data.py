"""The sheet that holds the numbers behind a workbook's charts."""

from collections.abc import Sequence

from openpyxl import Workbook

from xlfatigue.templates.layout import Column, Page, Series, Table, style
from xlfatigue.templates.layout.charts import Look

#: A coordinate: a number, or a formula without its "=".
Term = float | str
Point = tuple[Term, Term]

#: Places in the palette.
NAVY, RED, GREEN, PINK, AMBER, SKY, BLUE, GREY, BLACK = range(9)


def cells(terms: Sequence[Term]) -> list[Term]:
    """What to enter in a column for these coordinates."""
    return [f"={term}" if isinstance(term, str) else term for term in terms]


class ChartData:
    """Small captioned tables, side by side under a heading for each chart."""

    def __init__(self, workbook: Workbook) -> None:
        self.page = Page(workbook, "Chart data", "The numbers behind the charts")
        self.page.paragraph(
            "Every cell here follows from the other sheets. #N/A is a gap in a line."
        )
        self._labels = ("x", "y")
        self._shown = ("0.0", "0.0")
        self._top, self._left = self.page.row, 1

    def section(self, title: str, x: str, y: str, shown: tuple[str, str] = ("0.0", "0.0")) -> None:
        """Start the tables of one chart, whose columns are headed ``x`` and ``y``."""
        self.page.heading(title)
        self._labels, self._shown = (x, y), shown
        self._top, self._left = self.page.row, 1

    def table(self, caption: str, *columns: Column, rows: int = 0) -> Table:
        """A table in the next free place."""
        page, bottom = self.page, self.page.row
        if self._left + len(columns) > page.columns + 1:
            self._top, self._left = bottom + 1, 1
        page.row = self._top + 1
        page.write(self._left, caption, len(columns), style.BOLD, style.HEAD)
        table = page.table(*columns, rows=rows, left=self._left)
        self._left += len(columns)
        page.row = max(bottom, page.row)
        return table

    def points(
        self,
        title: str,
        points: Sequence[Point],
        look: Look = "line",
        colour: int | None = None,
        labels: str = "",
        legend: bool = True,
    ) -> Series:
        """A series through these points."""
        columns = zip(self._labels, zip(*points, strict=True), self._shown, strict=True)
        table = self.table(
            title, *(Column(label, cells(terms), shown=shown) for label, terms, shown in columns)
        )
        return Series(title if legend else "", table[0], table[1], look, colour, labels)

    def circle(
        self,
        title: str,
        centre: Point,
        radius: str,
        look: Look = "line",
        colour: int | None = None,
    ) -> Series:
        """A circle, in steps of 7.5°."""
        turns = [f"(RADIANS({7.5 * step:g}))" for step in range(49)]
        x, y = centre
        ring = [(f"{x}+{radius}*COS{turn}", f"{y}+{radius}*SIN{turn}") for turn in turns]
        return self.points(title, ring, look, colour)

    def cross(self, low: str, high: str) -> list[Series]:
        """Both axes through the origin. They give a square chart the same scale each way."""
        across, up = [(low, 0), (high, 0)], [(0, low), (0, high)]
        return [
            self.points("Horizontal axis", across, "thin", GREY, legend=False),
            self.points("Vertical axis", up, "thin", GREY, legend=False),
        ]
