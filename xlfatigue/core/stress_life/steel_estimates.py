"""Estimates of a steel's S-N curve from its ultimate strength."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import far_above
from xlfatigue.core.common.impossible import plain_in_scale, require_in_scale
from xlfatigue.core.common.plain_forms import by_choice
from xlfatigue.core.common.quantities import Load, Ultimate
from xlfatigue.core.common.sources import CHAPTER_11, PART_II, SHIGLEY
from xlfatigue.core.common.units import (
    PLAIN_STEEL,
    Units,
    from_mpa,
    plain_steel,
    steel_ultimate,
    to_mpa,
)
from xlfatigue.core.stress_life.marin import LOAD_FACTORS, very_strong_steel
from xlfatigue.spec import (
    ByOption,
    Category,
    Closed,
    Number,
    Result,
    Values,
    doubt,
    require,
    worksheet,
)
from xlfatigue.spec.explain import number

#: In MPa: about 500 HB, where the SAE estimate of σ'f ends.
_HARDEST = 1725
_SAE_STEEL = "Steel under 500 HB, with an ultimate strength from 280 to 1,725 MPa"


def _specimen_limit(mpa: Values) -> Values:
    return np.minimum(mpa / 2, 700.0)


def _sae_sigma_f(mpa: Values) -> Values:
    return mpa + 350


def _in_units(mpa: float, call: Any) -> str:
    return number(from_mpa(mpa, call.units))


def _limit_working(call: Any) -> str:
    return f"{LOAD_FACTORS[call.load]:g}·min({number(call.ultimate)}/2, {_in_units(700, call)})"


def _fraction_working(call: Any) -> str:
    mpa = to_mpa(call.ultimate, call.units)
    if mpa < 490:
        return f"0.9, since {number(mpa)} MPa is below 490 MPa"
    limit = (
        number(call.endurance) if call.endurance else _in_units(float(_specimen_limit(mpa)), call)
    )
    sigma_f = _in_units(float(_sae_sigma_f(mpa)), call)
    return f"{sigma_f}/{number(call.ultimate)}·({limit}/{sigma_f})^(log(2000)/log(2000000))"


@worksheet(
    Category.STRESS_LIFE,
    Result("Se'", unit="stress"),
    equation=ByOption(
        "load",
        {load: f"{k:g}·min({{ultimate}}/2, 700 MPa)" for load, k in LOAD_FACTORS.items()},
    ),
    validity="Polished specimens of wrought steel, from 280 to 3,500 MPa. Not for aluminium, cast "
    "iron, welds or a corrosive environment.",
    source=f"{CHAPTER_11}, examples 11.1 and 11.3; {SHIGLEY}",
    example=('1200, "axial"', 510),
    plain=Closed(
        "load_factor*MIN(ultimate_mpa/2,700)/unit_mpa",
        steps={**PLAIN_STEEL, "load_factor": by_choice("load", LOAD_FACTORS)},
        valid=plain_steel(),
    ),
    cautions=(very_strong_steel,),
    working=_limit_working,
)
def endurance_limit(ultimate: Ultimate, load: Load = "bending", units: Units = "MPa") -> Values:
    """Estimated endurance limit of a polished steel specimen, with the load factor in it. Multiply
    by the other Marin factors for a part.

    It is a median: half of the specimens fail below it. For torsion it is a shear stress.
    """
    return LOAD_FACTORS[load] * from_mpa(_specimen_limit(steel_ultimate(ultimate, units)), units)


@worksheet(
    Category.STRESS_LIFE,
    Result("σ'f", unit="stress"),
    equation="{ultimate} + 350 MPa",
    validity=f"{_SAE_STEEL}.",
    source=f"{PART_II}, (6-11)",
    example=("735", 1085),
    plain=Closed(
        "(ultimate_mpa+350)/unit_mpa", steps=PLAIN_STEEL, valid=plain_steel(high=_HARDEST)
    ),
    working=lambda call: f"{number(call.ultimate)} + {_in_units(350, call)}",
)
def steel_sigma_f(ultimate: Ultimate, units: Units = "MPa") -> Values:
    """SAE estimate of a steel's fatigue strength coefficient, which is about its true fracture
    strength.

    It is the strength at one reversal, so BASQUIN_B(σ'f, 0.5, Se', 1000000) is the exponent (6-12).
    """
    return from_mpa(_sae_sigma_f(steel_ultimate(ultimate, units, high=_HARDEST)), units)


def _beyond_the_chart(call: Any) -> str | None:
    wording = "the published chart of f ends at an ultimate strength of 1,400 MPa"
    return doubt(to_mpa(call.ultimate, call.units) > 1400, wording)


_far_above_endurance = far_above(
    "ultimate", "endurance", lambda call: np.inf if call.endurance is None else call.endurance
)


@worksheet(
    Category.STRESS_LIFE,
    Result("f"),
    equation="0.9 below 490 MPa, else σ'f/{ultimate}·({endurance}/σ'f)^(log 2000/log 2000000), "
    "σ'f being {ultimate} + 350 MPa",
    validity=f"{_SAE_STEEL}, and an endurance limit at 10⁶ cycles.",
    source=f"{PART_II}, (6-9) to (6-12)",
    example=("735, 366", 0.8354),
    plain=Closed(
        "fraction",
        steps={
            **PLAIN_STEEL,
            "limit_mpa": 'IF(endurance="",MIN(ultimate_mpa/2,700),endurance*unit_mpa)',
            "fracture": "ultimate_mpa+350",
            "fraction": "IF(ultimate_mpa<490,0.9,"
            "fracture/ultimate_mpa*(limit_mpa/fracture)^(LN(2000)/LN(2000000)))",
        },
        valid=f"AND({plain_steel(high=_HARDEST)},fraction<=1,limit_mpa<fraction*ultimate_mpa,"
        f"{plain_in_scale('ultimate_mpa', 'limit_mpa')})",
    ),
    cautions=(_beyond_the_chart, _far_above_endurance),
    working=_fraction_working,
)
def fatigue_fraction(
    ultimate: Ultimate,
    endurance: Annotated[
        Values | None,
        Number("Se'", "Specimen's endurance limit; if blank, ENDURANCE_LIMIT", unit="stress", gt=0),
    ] = None,
    units: Units = "MPa",
) -> Values:
    """Fraction f of the ultimate strength that a steel bears for 1,000 fully reversed cycles."""
    mpa = steel_ultimate(ultimate, units, high=_HARDEST)
    limit = _specimen_limit(mpa) if endurance is None else to_mpa(endurance, units)
    require_in_scale("ultimate", ultimate, "endurance", from_mpa(limit, units))
    sigma_f = _sae_sigma_f(mpa)
    b = -np.log(sigma_f / limit) / np.log(2e6)
    fraction = np.where(mpa < 490, 0.9, sigma_f * 2e3**b / mpa)
    require(
        (fraction <= 1) & (limit < fraction * mpa),
        "endurance",
        from_mpa(limit, units),
        "low enough for the strength at 1,000 cycles to lie between it and ultimate, {}",
        ultimate,
    )
    return fraction
