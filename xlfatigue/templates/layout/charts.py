"""Native charts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart import series as chart_series
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumFmt, NumRef, StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
)
from openpyxl.drawing.xdr import XDRPositiveSize2D

from xlfatigue.templates.layout import style
from xlfatigue.templates.layout.grid import Grid
from xlfatigue.xlsx.address import Area

_MARKERS = ("circle", "square", "triangle", "diamond")
_DASHES: dict[str, Any] = {"line": "solid", "thin": "solid", "dashes": "dash", "dots": "sysDot"}
_EMU_PER_POINT = 12700
#: The least width of a grid column in points, over the spreadsheet programs.
_COLUMN_POINTS = 65

Look = Literal["line", "thin", "dashes", "dots", "points", "rings", "bars", "unseen"]


@dataclass(frozen=True)
class Axis:
    """An axis with its unit in the ``title``. Limits left open follow the data."""

    title: str
    log: bool = False
    low: float | None = None
    high: float | None = None
    shown: str = "General"


@dataclass(frozen=True)
class Series:
    """``x`` and ``y`` are references, and ``colour`` a place in the palette if not the next.

    An empty ``title`` keeps it out of the legend. A gap must be #N/A: "" would plot as zero.
    ``labels`` is a number format in which each y is written beside its point or bar.
    """

    title: str
    x: str
    y: str
    look: Look = "line"
    colour: int | None = None
    labels: str = ""


@dataclass(frozen=True)
class Chart:
    """A scatter chart, or a column chart if its series are bars.

    A ``square`` chart has a square plot. Its circles are round when both axes span the same
    numbers, which an "unseen" series from (low, low) to (high, high) brings about.
    """

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    square: bool = False


def add_chart(grid: Grid, chart: Chart, area: Area) -> None:
    """Draw ``chart`` over these cells."""
    bars = chart.series[0].look == "bars"
    drawn: Any = BarChart(gapWidth=30) if bars else ScatterChart(scatterStyle="lineMarker")
    drawn.title, drawn.roundedCorners, drawn.varyColors = _title(chart.title, 1100), False, False
    drawn.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=_line("BFBFBF", 0.5))
    for index, series in enumerate(chart.series):
        drawn.series.append(_series(series, index))
    _axis(drawn.x_axis, chart.x, "b", gridlines=not bars)
    _axis(drawn.y_axis, chart.y, "l", gridlines=True)
    untitled = [index for index, series in enumerate(chart.series) if not series.title]
    if len(chart.series) - len(untitled) < 2:
        drawn.legend = None
    else:
        drawn.legend.position, drawn.legend.overlay, drawn.legend.txPr = "b", False, _text(900)
        drawn.legend.legendEntry = [LegendEntry(idx=index, delete=True) for index in untitled]
    start = AnchorMarker(col=area.left - 1, row=area.top - 1)
    if chart.square:
        _make_square(drawn, start, area)
    else:
        # Just inside the last row and column: touching the next would add them to the print.
        end = AnchorMarker(col=area.right - 1, colOff=800_000, row=area.bottom - 1, rowOff=160_000)
        drawn.anchor = TwoCellAnchor(_from=start, to=end)
    grid.sheet.add_chart(drawn)


def _make_square(drawn: Any, start: AnchorMarker, area: Area) -> None:
    """Fix the chart's size in points, since the width of a column depends on the fonts at hand."""
    width, height = area.width * _COLUMN_POINTS, area.height * style.LINE_HEIGHT - 3
    size = XDRPositiveSize2D(width * _EMU_PER_POINT, height * _EMU_PER_POINT)
    drawn.anchor = OneCellAnchor(_from=start, ext=size)
    beside = width > 1.4 * height
    left, top, right, bottom = (70, 34, 190, 48) if beside else (66, 34, 22, 88)
    side = min(width - left - right, height - top - bottom)
    left += (width - left - right - side) // 2
    x, y, w, h = left / width, top / height, side / width, side / height
    drawn.layout = Layout(ManualLayout("inner", "edge", "edge", x=x, y=y, w=w, h=h))
    if drawn.legend and beside:
        drawn.legend.position = "r"


def _line(colour: str, points: float) -> LineProperties:
    return LineProperties(solidFill=colour, w=int(points * _EMU_PER_POINT))


def _text(size: int) -> RichText:
    properties = ParagraphProperties(defRPr=CharacterProperties(sz=size, b=False))
    return RichText(p=[Paragraph(pPr=properties, endParaRPr=CharacterProperties(), r=[])])


def _title(text: str, size: int) -> Title:
    letters = CharacterProperties(sz=size, b=size > 1000)
    paragraph = Paragraph(
        pPr=ParagraphProperties(defRPr=letters), r=[RegularTextRun(letters, text)]
    )
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)


def _axis(drawn: Any, axis: Axis, side: str, gridlines: bool) -> None:
    drawn.title, drawn.txPr, drawn.axPos = _title(axis.title, 950), _text(900), side
    drawn.delete, drawn.tickLblPos, drawn.majorTickMark = False, "low", "out"
    drawn.crosses = "min"
    drawn.numFmt = NumFmt(axis.shown, sourceLinked=False)
    drawn.scaling.min, drawn.scaling.max = axis.low, axis.high
    drawn.scaling.logBase = 10 if axis.log else None
    drawn.spPr = GraphicalProperties(ln=_line("7F7F7F", 0.75))
    drawn.majorGridlines = (
        ChartLines(GraphicalProperties(ln=_line("D9D9D9", 0.5))) if gridlines else None
    )
    if axis.log:
        drawn.minorGridlines = ChartLines(GraphicalProperties(ln=_line("EDEDED", 0.25)))


def _series(series: Series, index: int) -> Any:
    place = index if series.colour is None else series.colour
    colour = style.PALETTE[place % len(style.PALETTE)]
    x, y = AxDataSource(numRef=NumRef(series.x)), NumDataSource(numRef=NumRef(series.y))
    drawn: Any
    if series.look == "bars":
        drawn = chart_series.Series(cat=x, val=y, invertIfNegative=False)
        drawn.spPr = GraphicalProperties(solidFill=colour)
    elif series.look == "unseen":
        drawn = chart_series.XYSeries(xVal=x, yVal=y, smooth=False)
        drawn.spPr = GraphicalProperties(ln=LineProperties(noFill=True))
        drawn.marker.symbol = "none"
    elif series.look in ("points", "rings"):
        drawn = chart_series.XYSeries(xVal=x, yVal=y, smooth=False)
        drawn.spPr = GraphicalProperties(ln=LineProperties(noFill=True))
        drawn.marker.symbol, drawn.marker.size = _MARKERS[index % len(_MARKERS)], 7
        # LibreOffice draws no outline, so a ring is filled with a pale shade of its colour.
        pale = "".join(f"{(part + 2 * 255) // 3 - 12:02X}" for part in bytes.fromhex(colour))
        inside = colour if series.look == "points" else pale
        drawn.marker.spPr = GraphicalProperties(solidFill=inside, ln=_line(colour, 1))
    else:
        drawn = chart_series.XYSeries(xVal=x, yVal=y, smooth=False)
        drawn.spPr = GraphicalProperties(ln=_line(colour, 1.75 if series.look == "line" else 1))
        drawn.spPr.ln.prstDash = _DASHES[series.look]
        drawn.marker.symbol = "none"
    if series.labels:
        drawn.dLbls = _labels(series.labels, "outEnd" if series.look == "bars" else "t")
    from_cell = series.title.startswith("=")
    label = {"strRef": StrRef(series.title[1:])} if from_cell else {"v": series.title or " "}
    drawn.tx = chart_series.SeriesLabel(**label)
    return drawn


def _labels(shown: str, position: Any) -> DataLabelList:
    hidden = ("showLegendKey", "showCatName", "showSerName", "showPercent", "showBubbleSize")
    options: dict[str, Any] = dict.fromkeys(hidden, False)
    return DataLabelList(numFmt=shown, txPr=_text(850), dLblPos=position, showVal=True, **options)
