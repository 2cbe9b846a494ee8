"""The S-N line and the Goodman diagram, which several lessons share."""

from collections.abc import Mapping
from typing import NamedTuple

from xlfatigue.templates.layout import Axis, Chart, Series
from xlfatigue.templates.layout.content import Content
from xlfatigue.templates.textbook._chart_data import BLACK, GREY, NAVY, Point, Term
from xlfatigue.templates.textbook._lessons import Lesson

CYCLES = "#,##0"
MEAN_AXIS, AMPLITUDE_AXIS = Axis("Mean stress σm [MPa]"), Axis("Amplitude σa [MPa]")


class SnLine(NamedTuple):
    """The line from ``strength`` at 1,000 cycles to ``endurance`` at the ``knee``, by cell names.

    Its constants are named after ``prefix``.
    """

    prefix: str
    strength: str
    endurance: str
    knee: str = "1000000"
    unit: str = "MPa"

    @property
    def constants(self) -> str:
        """The arguments ``a, b``."""
        return f"{self.prefix}_a,{self.prefix}_b"

    @property
    def curve(self) -> str:
        """The arguments ``a, b, endurance``."""
        return f"{self.constants},{self.endurance}"

    def steps(self, page: Lesson, b: Content = None, a: Content = None, why: str = "") -> None:
        """Work out the two constants, beside their printed values."""
        ends = f"{self.strength},1000,{self.endurance},{self.knee}"
        slope = "log(Se/S1)/3" if self.knee == "1000000" else "log(Se/S1)/log(Ne/1000)"
        page.step(
            f"{self.prefix}_b",
            "Exponent of S = a·N^b",
            "b",
            slope,
            f"=BASQUIN_B({ends})",
            shown="0.0000",
            printed=b,
        )
        page.step(
            f"{self.prefix}_a",
            "Coefficient of S = a·N^b",
            "a",
            "S1/1000^b",
            f"=BASQUIN_A({ends})",
            self.unit,
            printed=a,
            why=why,
        )

    def warn_of_low_cycle(self, page: Lesson, stress: str) -> None:
        """A warning for when ``stress`` is above the line's upper end."""
        page.warning(
            f"{stress}>{self.strength}",
            "The life is under 1,000 cycles, where this S-N line does not hold.",
        )

    def series(self, page: Lesson, title: str = "S-N curve") -> Series:
        """The line and its flat end, labelled with their stresses."""
        corners: list[Point] = [
            (1000, self.strength),
            (self.knee, self.endurance),
            (f"10*{self.knee}", self.endurance),
        ]
        return page.data.points(title, corners, colour=NAVY)

    def start_chart(self, page: Lesson) -> None:
        """Start the chart's tables."""
        page.data.section(
            f"{page.sheet.title}: S-N diagram", "N [cycles]", f"S [{self.unit}]", (CYCLES, "0.0")
        )

    def chart(self, *series: Series, title: str = "S-N diagram") -> Chart:
        """These series on log-log axes."""
        lowest = 100 if self.unit == "MPa" else 10
        life = Axis("Life N [cycles]", log=True, shown="0E+0")
        return Chart(
            title, life, Axis(f"Stress amplitude S [{self.unit}]", log=True, low=lowest), series
        )

    def diagram(
        self, page: Lesson, loads: Mapping[str, Point], title: str = "S-N diagram"
    ) -> Chart:
        """The line, with a labelled point for each life and stress of ``loads``."""
        self.start_chart(page)
        line = self.series(page)
        marks = [
            page.data.points(name, [(finite(life), stress)], "points", labels="0")
            for name, (life, stress) in loads.items()
        ]
        return self.chart(line, *marks, title=title)


def finite(life: Term) -> Term:
    """A life to plot: a gap where it is infinite or nil."""
    return f"IF(AND({life}>0,{life}<1E+90),{life},NA())" if isinstance(life, str) else life


def goodman_diagram(
    page: Lesson,
    ultimate: str,
    lines: Mapping[str, str],
    loads: Mapping[str, Point],
    yield_strength: str = "",
) -> Chart:
    """A line from each reversed strength of ``lines``, and a point for each of ``loads``."""
    data = page.data
    data.section(f"{page.sheet.title}: Goodman diagram", "σm [MPa]", "σa [MPa]")
    leftmost = f"MIN({','.join(str(mean) for mean, _ in loads.values())},0)" if loads else 0
    series = [
        data.points(title, [(leftmost, strength), (0, strength), (ultimate, 0)])
        for title, strength in lines.items()
    ]
    if yield_strength:
        corners: list[Point] = [(0, yield_strength), (yield_strength, 0)]
        series.append(data.points("Local yield", corners, "dashes", GREY))
    colour = BLACK if len(lines) > 2 else None
    series += [data.points(title, [load], "points", colour) for title, load in loads.items()]
    return Chart("Modified Goodman diagram", MEAN_AXIS, AMPLITUDE_AXIS, series)
