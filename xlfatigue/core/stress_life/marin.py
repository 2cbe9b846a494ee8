"""Marin's factors, which take the endurance limit of a specimen to that of a part."""

from itertools import pairwise
from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.plain_forms import by_choice
from xlfatigue.core.common.quantities import Load, Ultimate
from xlfatigue.core.common.sources import SHIGLEY
from xlfatigue.core.common.units import (
    PLAIN_MM,
    PLAIN_STEEL,
    Units,
    plain_steel,
    steel_ultimate,
    to_celsius,
    to_mm,
    to_mpa,
)
from xlfatigue.numerics.normal import normal_quantile
from xlfatigue.spec import (
    ByOption,
    Category,
    Closed,
    FatigueError,
    Number,
    Option,
    Result,
    Values,
    doubt,
    require,
    worksheet,
)
from xlfatigue.spec.errors import VALUE
from xlfatigue.spec.explain import number

LOAD_FACTORS = {"bending": 1.0, "axial": 0.85, "torsion": 0.59}

#: Table 6-2 for MPa: the factor and exponent of the 9th edition, then those of the 11th.
_SURFACES = {
    "ground": (1.58, -0.085, 1.38, -0.067),
    "machined": (4.51, -0.265, 3.04, -0.217),
    "cold-drawn": (4.51, -0.265, 3.04, -0.217),
    "hot-rolled": (57.7, -0.718, 38.6, -0.650),
    "forged": (272, -0.995, 54.9, -0.758),
}
#: Table 6-4 of the 9th edition: °C, and the tensile strength over that at room temperature.
_TEMPERATURES = (
    (20, 1.000),
    (50, 1.010),
    (100, 1.020),
    (150, 1.025),
    (200, 1.020),
    (250, 1.000),
    (300, 0.975),
    (350, 0.943),
    (400, 0.900),
    (450, 0.843),
    (500, 0.768),
    (550, 0.672),
    (600, 0.549),
)


def very_strong_steel(call: Any) -> str | None:
    """The caution for a strength that few steels have."""
    wording = f"few steels are this strong; check that ultimate is in {call.units}"
    return doubt(to_mpa(call.ultimate, call.units) > 2300, wording)


def _surface_working(call: Any) -> str:
    fit = _SURFACES[call.finish]
    factor, exponent = fit[:2] if call.edition == 9 else fit[2:]
    return f"min(1, {factor}·{number(to_mpa(call.ultimate, call.units))}^{number(exponent)})"


@worksheet(
    Category.STRESS_LIFE,
    Result("ka"),
    equation=ByOption(
        "finish",
        {
            finish: f"min(1, {a9}·S^{b9} if {{edition}} is 9, else {a11}·S^{b11}), "
            "S being {ultimate} in MPa".replace("^-", "^−")
            for finish, (a9, b9, a11, b11) in _SURFACES.items()
        },
    ),
    validity="Steel with an ultimate strength from 280 to 3,500 MPa.",
    source=f"{SHIGLEY}, table 6-2 of the 9th and 11th editions",
    example=('690, "machined"', 0.797777),
    plain=Closed(
        "MIN(1,fit)",
        steps={
            **PLAIN_STEEL,
            "fit": by_choice(
                "finish",
                {
                    finish: f"IF(edition=9,{a9}*ultimate_mpa^({b9}),{a11}*ultimate_mpa^({b11}))"
                    for finish, (a9, b9, a11, b11) in _SURFACES.items()
                },
            ),
        },
        valid=f"AND(edition<>10,{plain_steel()})",
    ),
    cautions=(very_strong_steel,),
    working=_surface_working,
)
def marin_surface(
    ultimate: Ultimate,
    finish: Annotated[
        str, Option("finish", "Surface finish", tuple(_SURFACES), {"as-forged": "forged"})
    ],
    units: Units = "MPa",
    edition: Annotated[
        Values, Number("edition", "Shigley's edition, 9 or 11", ge=9, le=11, whole=True)
    ] = 9.0,
) -> Values:
    """Surface factor on the endurance limit of steel, at most 1.

    The constants for MPa serve all units, so the result can differ in the third digit from one
    worked with the book's rounded constants for ksi.
    """
    require(edition != 10, "edition", edition, "9 or 11")
    mpa = steel_ultimate(ultimate, units)
    a9, b9, a11, b11 = _SURFACES[finish]
    return np.minimum(1.0, np.where(edition == 9, a9 * mpa**b9, a11 * mpa**b11))


def _thinner_than_specimen(call: Any) -> str | None:
    wording = "the factor is above 1, for a part thinner than the specimen; check the units"
    return doubt(call.result > 1, wording)


def _size_working(call: Any) -> str:
    mm = to_mm(call.diameter, call.units)
    return f"({number(mm)}/7.62)^−0.107" if mm <= 51 else f"1.51·{number(mm)}^−0.157"


@worksheet(
    Category.STRESS_LIFE,
    Result("kb"),
    equation="(D/7.62)^−0.107 up to 51 mm, then 1.51·D^−0.157, D being {diameter} in mm",
    validity="Bending and torsion, from 2.79 to 254 mm. Under an axial load the factor is 1.",
    source=f"{SHIGLEY}, (6-20) of the 9th edition",
    example=("32", 0.857666),
    plain=Closed(
        "IF(size_mm<=51,(size_mm/7.62)^(-0.107),1.51*size_mm^(-0.157))",
        steps={"size_mm": f"diameter*{PLAIN_MM}"},
        valid="AND(size_mm>=2.79,size_mm<=254)",
    ),
    cautions=(_thinner_than_specimen,),
    working=_size_working,
)
def marin_size(
    diameter: Annotated[Values, Number("d", "Diameter, in mm or with ksi in inches", gt=0)],
    units: Units = "MPa",
) -> Values:
    """Size factor on the endurance limit of a rotating round bar. For a section that does not
    rotate, give its EQUIVALENT_DIAMETER."""
    mm = to_mm(diameter, units)
    limits = "from 0.11 to 10 inches" if units == "ksi" else "from 2.79 to 254 mm"
    require((mm >= 2.79) & (mm <= 254), "diameter", diameter, limits)
    return np.where(mm <= 51, (mm / 7.62) ** -0.107, 1.51 * mm**-0.157)


@worksheet(
    Category.STRESS_LIFE,
    Result("de", unit="length"),
    equation=ByOption("shape", {"round": "0.370·{size}", "rectangle": "0.808·√({size}·{width})"}),
    validity="Bending of a section that does not rotate.",
    source=f"{SHIGLEY}, table 6-3 of the 9th edition",
    example=('"rectangle", 40, 10', 16.16),
    plain=Closed('IF(shape="round",0.37*size,0.808*SQRT(size*width))'),
)
def equivalent_diameter(
    shape: Annotated[
        str,
        Option(
            "shape",
            "Cross-section",
            ("round", "rectangle"),
            {"circle": "round", "circular": "round", "rectangular": "rectangle"},
        ),
    ],
    size: Annotated[Values, Number("h", "Diameter, or a rectangle's height", unit="length", gt=0)],
    width: Annotated[Values | None, Number("w", "A rectangle's width", unit="length", gt=0)] = None,
) -> Values:
    """Diameter to give MARIN_SIZE for a section that bends without rotating.

    A rotating bar of this diameter has as much area above 95 % of the peak stress.
    """
    if shape == "round":
        return 0.370 * size
    if width is None:
        raise FatigueError("width is blank; a rectangle must have one", VALUE, "width")
    return 0.808 * np.sqrt(size * width)


@worksheet(
    Category.STRESS_LIFE,
    Result("kc"),
    equation=ByOption("load", {load: f"{factor:g}" for load, factor in LOAD_FACTORS.items()}),
    validity="Steel under one kind of load. With a von Mises or combined stress use 1.",
    source=f"{SHIGLEY}, 9th edition",
    example=('"axial"', 0.85),
    plain=Closed(by_choice("load", LOAD_FACTORS)),
)
def marin_load(load: Load) -> Values:
    """Load factor on the rotating-bending endurance limit. ENDURANCE_LIMIT already applies it for
    its own load argument."""
    return LOAD_FACTORS[load]


def _plain_temperature_table() -> str:
    pieces = [
        f"IF(celsius<={hot},{start}+({end}-{start})*(celsius-{cold})/{hot - cold},"
        for (cold, start), (hot, end) in pairwise(_TEMPERATURES)
    ]
    return f"{''.join(pieces)}{_TEMPERATURES[-1][1]}{')' * len(pieces)}"


def _temperature_working(call: Any) -> str:
    celsius = to_celsius(call.temperature, call.units)
    (cold, start), (hot, end) = next(
        rows for rows in pairwise(_TEMPERATURES) if celsius <= rows[1][0]
    )
    return f"{start} + ({end} − {start})·({number(celsius)} − {cold})/({hot} − {cold})"


@worksheet(
    Category.STRESS_LIFE,
    Result("kd"),
    equation="the table's strength ratio at {temperature} in °C, interpolated in a straight line",
    validity="Carbon and alloy steels from 20 to 600 °C. It does not cover creep or brittleness.",
    source=f"{SHIGLEY}, table 6-4 of the 9th edition",
    example=("300", 0.975),
    plain=Closed(
        _plain_temperature_table(),
        steps={"celsius": 'IF(units="ksi",(temperature-32)*5/9,temperature)'},
        valid="AND(celsius>=20,celsius<=600)",
    ),
    working=_temperature_working,
)
def marin_temperature(
    temperature: Annotated[Values, Number("T", "Temperature, in deg C or with ksi in deg F")],
    units: Units = "MPa",
) -> Values:
    """Temperature factor of steel: its tensile strength when hot over that at room temperature."""
    celsius = to_celsius(temperature, units)
    limits = "from 68 to 1112 °F" if units == "ksi" else "from 20 to 600 °C"
    require((celsius >= 20) & (celsius <= 600), "temperature", temperature, limits)
    degrees, ratios = zip(*_TEMPERATURES, strict=True)
    return np.interp(celsius, degrees, ratios)


@worksheet(
    Category.STRESS_LIFE,
    Result("ke"),
    equation="1 − 0.08·z({reliability})",
    validity="An endurance limit that is normally distributed, with a standard deviation of 8 %.",
    source=f"{SHIGLEY}, (6-29) of the 9th edition",
    example=("0.99", 0.813892),
    plain=Closed("1-0.08*NORMSINV(reliability)"),
)
def marin_reliability(
    reliability: Annotated[
        Values, Number("R", "Share of parts that survive, such as 0.99", ge=0.5, lt=1)
    ],
) -> Values:
    """Reliability factor on the endurance limit; z is the standard normal variate."""
    return 1 - 0.08 * normal_quantile(reliability)
