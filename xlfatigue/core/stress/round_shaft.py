"""Nominal stresses in a round shaft."""

from typing import Annotated

import numpy as np

from xlfatigue.core.common.sources import LIST_3
from xlfatigue.spec import Category, Closed, Number, Result, Values, require, worksheet

Diameter = Annotated[Values, Number("d", "Outer diameter", unit="length", gt=0)]
Bore = Annotated[Values, Number("di", "Inner diameter, or 0 if solid", unit="length", ge=0)]

_PLAIN_MODULUS = {"section_modulus": "PI()*diameter^3*(1-(bore/diameter)^4)/32"}
_VALIDITY = "An elastic round bar or tube, away from notches. N·mm with mm gives MPa."


def _section_modulus(diameter: Values, bore: Values) -> Values:
    require(bore < diameter, "bore", bore, "below diameter, {}", diameter)
    return np.pi * diameter**3 * (1 - (bore / diameter) ** 4) / 32


@worksheet(
    Category.GENERAL,
    Result("σ", unit="stress"),
    equation="32·{moment}·{diameter}/(π·({diameter}⁴ − {bore}⁴))",
    validity=_VALIDITY,
    source=f"{LIST_3}, exercise 5",
    example=("5000000, 50", 407.437),
    plain=Closed("moment/section_modulus", steps=_PLAIN_MODULUS, valid="bore<diameter"),
)
def shaft_sigma(
    moment: Annotated[Values, Number("M", "Bending moment", unit="force*length")],
    diameter: Diameter,
    bore: Bore = 0.0,
) -> Values:
    """Nominal bending stress at the surface of a round shaft. For MPa give N*mm and mm, not N*m."""
    return moment / _section_modulus(diameter, bore)


@worksheet(
    Category.GENERAL,
    Result("τ", unit="stress"),
    equation="16·{torque}·{diameter}/(π·({diameter}⁴ − {bore}⁴))",
    validity=_VALIDITY,
    source="Elastic torsion of a round bar, τ = T·r/J",
    example=("5000000, 50", 203.718),
    plain=Closed("torque/(2*section_modulus)", steps=_PLAIN_MODULUS, valid="bore<diameter"),
)
def shaft_tau(
    torque: Annotated[Values, Number("T", "Torque", unit="force*length")],
    diameter: Diameter,
    bore: Bore = 0.0,
) -> Values:
    """Nominal shear stress at the surface of a round shaft in torsion. For MPa give N*mm and mm,
    not N*m."""
    return torque / (2 * _section_modulus(diameter, bore))
