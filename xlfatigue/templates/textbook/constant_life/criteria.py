"""Figures 11.6 to 11.14 on one diagram."""

from dataclasses import replace
from typing import NamedTuple

from xlfatigue.templates.layout import Chart, Column, Series
from xlfatigue.templates.layout.charts import Look
from xlfatigue.templates.textbook._chart_data import BLACK
from xlfatigue.templates.textbook._lessons import Course, Lesson
from xlfatigue.templates.textbook._stress_life import AMPLITUDE_AXIS, MEAN_AXIS


class _Criterion(NamedTuple):
    label: str
    equation: str
    function: str
    strengths: str
    look: Look = "line"


_CRITERIA = {
    "original": _Criterion(
        "Goodman, original", "3·σa/Su + σm/Su = 1", "GOODMAN", "ultimate/3,ultimate", "dots"
    ),
    "goodman": _Criterion("Goodman, modified", "σa/σN + σm/Su = 1", "GOODMAN", "strength,ultimate"),
    "soderberg": _Criterion(
        "Soderberg", "σa/σN + σm/Sy = 1", "SODERBERG", "strength,yield_strength", "thin"
    ),
    "haigh": _Criterion(
        "Haigh",
        "Goodman, and σa + |σm| ≤ Sy",
        "HAIGH",
        "strength,ultimate,yield_strength",
        "dashes",
    ),
    "gerber": _Criterion("Gerber", "σa/σN + (σm/Su)² = 1", "GERBER", "strength,ultimate"),
    "peterson": _Criterion(
        "Peterson",
        "7·σa/σN + (1 + 2·σm/(Su + Sy))³ = 8",
        "PETERSON",
        "strength,ultimate,yield_strength",
    ),
    "morrow": _Criterion("Morrow", "σa/σN + σm/σf = 1", "MORROW", "strength,fracture", "thin"),
    "dolan": _Criterion("Dolan", "σa/σN = (1 − σm/Su)/(1 + σm/Su)", "DOLAN", "strength,ultimate"),
    "fuchs": _Criterion(
        "Fuchs",
        "Yield, and a crack that starts and grows",
        "FUCHS",
        "strength,ultimate,yield_strength,cyclic_yield,threshold",
        "dashes",
    ),
}


def all_criteria(book: Course) -> Lesson:
    """Each line, and the safety factor of one load on it."""
    page = book.lesson(
        "Criteria",
        "Figures 11.6 to 11.14: the mean-stress criteria compared",
        "One load is judged by each criterion of the chapter. Its safety factor is how far it can "
        "grow along its load line, mean and amplitude together, before it meets that criterion's "
        "line. The figures have no numbers, so those in the yellow cells are only examples.",
    )
    page.heading("Inputs")
    page.input("amplitude", "Stress amplitude", "σa", 130, "MPa", gt=0)
    page.input("mean", "Mean stress", "σm", 220, "MPa", ge=0)
    page.input(
        "strength", "Fully reversed fatigue strength", "σN", 300, "MPa", "At 10⁶ cycles", gt=0
    )
    page.input("ultimate", "Ultimate strength", "Su", 700, "MPa", gt=0)
    page.input("yield_strength", "Yield strength", "Sy", 520, "MPa", gt=0)
    page.input("cyclic_yield", "Cyclic yield strength", "Syc", 460, "MPa", "For Fuchs", gt=0)
    page.input(
        "threshold", "Half the range that grows a crack", "σth", 70, "MPa", "For Fuchs", gt=0
    )
    page.input("fracture", "True fracture strength", "σf", 1050, "MPa", "For Morrow", gt=0)
    page.heading("Safety factors")
    for figure, (name, each) in enumerate(_CRITERIA.items(), 6):
        formula = f"={each.function}_SF(amplitude,mean,{each.strengths})"
        page.step(
            f"{name}_factor",
            f"11.{figure} {each.label}",
            "n",
            each.equation,
            formula,
            "",
            "0.00",
            result=True,
        )
    page.note(
        "The text gives Peterson's and Fuchs's criteria only in words, so their equations are "
        "reconstructions. Only Haigh's and Fuchs's check yield as well as fatigue."
    )
    page.heading("Diagram")
    data, series = page.data, []
    data.section("Criteria: loads scaled by their safety factors", "σm [MPa]", "σa [MPa]")
    data.table(
        "Directions",
        Column(
            "σm",
            formula="=ROUND(SIN(RADIANS(2.5*({n}-1))),9)*strength/2",
            shown="0.0",
            name="ray_mean",
        ),
        Column(
            "σa",
            formula="=ROUND(COS(RADIANS(2.5*({n}-1))),9)*strength/4",
            shown="0.0",
            name="ray_amplitude",
        ),
        rows=37,
    )
    for colour, each in enumerate(_CRITERIA.values(), -1):
        factor = f"{each.function}_SF(ray_amplitude,ray_mean,{each.strengths})"
        line = data.table(
            each.label,
            Column("σm [MPa]", array=f"=ray_mean*{factor}", shown="0.0"),
            Column("σa [MPa]", array=f"=ray_amplitude*{factor}", shown="0.0"),
            rows=37,
        )
        series.append(Series(each.label, line[0], line[1], each.look, colour))
    furthest = f"MAX({','.join(f'{name}_factor' for name in _CRITERIA)},1)"
    series += [
        data.points(
            "Load line", [(0, 0), (f"mean*{furthest}", f"amplitude*{furthest}")], "thin", BLACK
        ),
        data.points("The load", [("mean", "amplitude")], "points", BLACK),
    ]
    axes = (replace(axis, low=0, shown="0") for axis in (MEAN_AXIS, AMPLITUDE_AXIS))
    page.charts(Chart("Lines of constant life", next(axes), next(axes), series), rows=26)
    return page
