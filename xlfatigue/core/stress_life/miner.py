"""Miner's rule, and the endurance limit that an overload leaves."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import flat_curve
from xlfatigue.core.common.plain_forms import life_on_curve_formula
from xlfatigue.core.common.quantities import LIFE, Amplitude, CurveA, CurveB
from xlfatigue.core.common.sources import LIST_3, SHIGLEY
from xlfatigue.core.stress_life.basquin import LIGHT_AMPLITUDE, life_on_curve, strength_at_1000
from xlfatigue.spec import (
    Array,
    Category,
    Closed,
    Number,
    Result,
    Series,
    Values,
    doubt,
    require,
    worksheet,
)

Applied = Annotated[Values, Number("n", "Cycles applied at that amplitude", unit="cycles", ge=0)]
Knee = Annotated[
    Values, Number("Ne", "Life at which the curve meets its endurance limit", unit="cycles", gt=1e3)
]

_LINEAR = "Damage that adds up in any order. Real parts fail at sums well above and below 1."
_NEW_LIMIT = Result("Se,new", unit="stress")
_LIFE = "N1 being ({amplitude}/{a})^(1/{b}); {a}·{knee}^{b} if the amplitude is not above that"
_PLAIN_OVERLOAD = {
    "endurance": "a*knee^b",
    "first_life": life_on_curve_formula("amplitude"),
    "harmless": "OR(amplitude<=endurance,cycles=0)",
}


@worksheet(
    Category.STRESS_LIFE,
    Result("D"),
    equation="Σ {cycles}/{lives}",
    validity=_LINEAR,
    source=f"{LIST_3}, exercises 7 and 8; {SHIGLEY}",
    example=("{1000; 20000}, {10000; 100000}", 0.3),
    plain=Closed("SUMPRODUCT((lives<1E+90)*cycles/lives)"),
)
def miner_damage(
    cycles: Annotated[Array, Series("n", "Cycles applied at each load", unit="cycles", ge=0)],
    lives: Annotated[
        Array, Series("N", "Life at each load alone", unit="cycles", gt=0, infinite=True)
    ],
) -> float:
    """Miner's damage sum; failure is expected at 1. A load with an infinite life adds nothing."""
    return float(np.sum(cycles / lives))


def _already_failed(call: Any) -> str | None:
    return doubt(call.damage >= 1, "the damage has reached 1, so the part has already failed")


@worksheet(
    Category.STRESS_LIFE,
    LIFE,
    equation="(1 − {damage})·{life} if {damage} < 1, else 0",
    validity=_LINEAR,
    source=f"{LIST_3}, exercises 7 and 8",
    example=("0.3, 100000", 70000),
    plain=Closed("IF(damage>=1,0,IF(life>=1E+90,1E+99,(1-damage)*life))"),
    cautions=(_already_failed,),
)
def miner_remaining(
    damage: Annotated[Values, Number("D", "Miner damage so far", ge=0)],
    life: Annotated[
        Values,
        Number("N0", "Life of a new part at the next load", unit="cycles", gt=0, infinite=True),
    ],
) -> Values:
    """Cycles left at the next load, by Miner's rule; 0 once the damage has reached 1.

    An infinite life stays infinite, although damage lowers the endurance limit: check the next
    load against MANSON_ENDURANCE.
    """
    return np.where(damage >= 1, 0.0, (1 - damage) * life)


def _low_cycle_overload(call: Any) -> str | None:
    wording = "the overload's life is under 1,000 cycles, where an S-N curve does not hold"
    return doubt(call.amplitude > strength_at_1000(call), wording)


@worksheet(
    Category.STRESS_LIFE,
    _NEW_LIMIT,
    equation="{a}·({knee}/(1 − {cycles}/N1))^{b}, " + _LIFE,
    validity="One overload, for fewer cycles than its life.",
    source=f"{LIST_3}, exercise 6; {SHIGLEY}",
    example=("41.3, 3000, 88.78, -0.08457", 26.6033),
    plain=Closed(
        "IF(harmless,endurance,endurance*(1-cycles/first_life)^(-b))",
        steps=_PLAIN_OVERLOAD,
        valid="OR(harmless,cycles<first_life)",
    ),
    cautions=(_low_cycle_overload, flat_curve, LIGHT_AMPLITUDE),
)
def miner_endurance(
    amplitude: Amplitude, cycles: Applied, a: CurveA, b: CurveB, knee: Knee = 1e6
) -> Values:
    """Endurance limit left after an overload, by Miner's rule: the S-N line shifts in parallel.

    MANSON_ENDURANCE gives a lower one. A load at or below the limit leaves it as it was.
    """
    endurance = a * knee**b
    life = life_on_curve(amplitude, a, b, endurance)
    allowed = "below the life at that amplitude, {}, or the part has failed"
    require((cycles < life) | (cycles == 0), "cycles", cycles, allowed, life)
    return endurance * np.where(cycles == 0, 1.0, (1 - cycles / life) ** -b)


@worksheet(
    Category.STRESS_LIFE,
    _NEW_LIMIT,
    equation="S3·({amplitude}/S3)^(log({knee}/1000)/log((N1 − {cycles})/1000)), "
    "S3 being {a}·1000^{b} and " + _LIFE,
    validity="One overload that leaves more than 1,000 cycles of life at its amplitude.",
    source=f"{LIST_3}, exercise 6; {SHIGLEY}",
    example=("41.3, 3000, 88.78, -0.08457", 23.7856),
    plain=Closed(
        "IF(harmless,endurance,"
        "pivot*(amplitude/pivot)^(LN(knee/1000)/LN((first_life-cycles)/1000)))",
        steps={**_PLAIN_OVERLOAD, "pivot": "a*1000^b"},
        valid="OR(harmless,first_life-cycles>1000)",
    ),
    cautions=(flat_curve, LIGHT_AMPLITUDE),
)
def manson_endurance(
    amplitude: Amplitude, cycles: Applied, a: CurveA, b: CurveB, knee: Knee = 1e6
) -> Values:
    """Endurance limit left after an overload, by Manson's rule: the S-N line turns about its point
    at 1,000 cycles.

    A load at or below the limit leaves it as it was.
    """
    endurance, pivot = a * knee**b, a * 1e3**b
    life = life_on_curve(amplitude, a, b, endurance)
    harmless = (amplitude <= endurance) | (cycles == 0)
    allowed = "over 1,000 short of the life at that amplitude, {}"
    require(harmless | (life - cycles > 1e3), "cycles", cycles, allowed, life)
    exponent = np.log(amplitude / pivot) / np.log((life - cycles) / 1e3)
    return np.where(harmless, endurance, pivot * (knee / 1e3) ** exponent)
