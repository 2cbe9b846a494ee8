"""Units: converting a stress, and the units of the empirical fits that depend on them."""

from typing import Annotated, Any

from xlfatigue.core.common.plain_forms import by_choice
from xlfatigue.spec import Category, Closed, Number, Option, Result, Values, require, worksheet
from xlfatigue.spec.explain import number

MM_PER_INCH = 25.4
_KSI = 4448.2216152605 / MM_PER_INCH**2

#: MPa in one of each unit of stress. The pound-force and the kilogram-force are exact.
MPA_PER = {
    "Pa": 1e-6,
    "kPa": 1e-3,
    "MPa": 1.0,
    "GPa": 1e3,
    "psi": _KSI / 1000,
    "ksi": _KSI,
    "kgf/mm2": 9.80665,
}
UNIT_ALIASES = {
    "kpsi": "ksi",
    **{f"N/mm{square}": "MPa" for square in ("2", "²", "^2")},
    **{f"kgf/mm{square}": "kgf/mm2" for square in ("²", "^2")},
}

Units = Annotated[
    str,
    Option(
        "units",
        "Unit of stress; ksi goes with inches and deg F, the others with mm and deg C",
        ("MPa", "ksi", "kgf/mm2"),
        UNIT_ALIASES,
    ),
]

#: Plain-Excel forms of the MPa in one unit of stress, and the mm in one unit of length.
PLAIN_MPA = f'IF(units="ksi",{_KSI:.15g},IF(units="MPa",1,{MPA_PER["kgf/mm2"]}))'
PLAIN_STEEL = {"unit_mpa": PLAIN_MPA, "ultimate_mpa": "ultimate*unit_mpa"}
PLAIN_MM = f'IF(units="ksi",{MM_PER_INCH},1)'

#: An ultimate strength outside these, in MPa, is most likely in other units.
WEAKEST_STEEL = 280
STRONGEST_STEEL = 3500


def to_mpa(stress: Values, units: str) -> Values:
    """A stress in MPa."""
    return stress * MPA_PER[units]


def from_mpa(stress: Values, units: str) -> Values:
    """A stress in MPa, in ``units``."""
    return stress / MPA_PER[units]


def to_mm(length: Values, units: str) -> Values:
    """A length in mm."""
    return length * MM_PER_INCH if units == "ksi" else length


def to_celsius(temperature: Values, units: str) -> Values:
    """A temperature in °C."""
    return (temperature - 32) * 5 / 9 if units == "ksi" else temperature


def steel_ultimate(
    ultimate: Values, units: str, low: float = WEAKEST_STEEL, high: float = STRONGEST_STEEL
) -> Values:
    """A steel's ultimate strength in MPa, which a fit covers from ``low`` to ``high`` MPa."""
    mpa = to_mpa(ultimate, units)
    limits = f"from {from_mpa(low, units):.5g} to {from_mpa(high, units):.5g} {units}"
    require((low <= mpa) & (mpa <= high), "ultimate", ultimate, f"{limits}; check the units")
    return mpa


def plain_steel(low: float = WEAKEST_STEEL, high: float | str = STRONGEST_STEEL) -> str:
    """The same check in Excel, on the step ``ultimate_mpa`` of ``PLAIN_STEEL``."""
    return f"AND(ultimate_mpa>={low},ultimate_mpa<={high})"


def _conversion(call: Any) -> str:
    sizes = (MPA_PER[call.from_units], MPA_PER[call.to_units])
    return "{}·{}/{}".format(*map(number, (call.value, *sizes)))


@worksheet(
    Category.GENERAL,
    Result("σ", unit="stress"),
    equation="{value}·(MPa per {from_units})/(MPa per {to_units})",
    validity="Any stress or modulus.",
    source="The definitions 1 kgf = 9.80665 N, 1 lbf = 4.4482216152605 N and 1 in = 25.4 mm",
    example=('55, "kgf/mm2", "MPa"', 539.366),
    plain=Closed(
        "value*(mpa_from/mpa_to)",
        steps={
            "mpa_from": by_choice("from_units", MPA_PER),
            "mpa_to": by_choice("to_units", MPA_PER),
        },
    ),
    working=_conversion,
)
def stress_convert(
    value: Annotated[Values, Number("value", "Stress to convert")],
    from_units: Annotated[str, Option("from", "Its unit", tuple(MPA_PER), UNIT_ALIASES)],
    to_units: Annotated[str, Option("to", "The unit wanted", tuple(MPA_PER), UNIT_ALIASES)],
) -> Values:
    """A stress in another unit."""
    return value * (MPA_PER[from_units] / MPA_PER[to_units])
