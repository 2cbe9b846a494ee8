"""The S-N curve, S = a·N^b."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.plain_forms import life_on_curve_formula
from xlfatigue.core.common.quantities import (
    LIFE,
    Amplitude,
    CurveA,
    CurveB,
    Cycles,
    ElasticExponent,
    Endurance,
    SigmaF,
)
from xlfatigue.core.common.sources import CHAPTER_11, PART_II
from xlfatigue.spec import Category, Closed, Number, Result, Values, require, worksheet

Stress1 = Annotated[Values, Number("S1", "Amplitude at the first point", unit="stress", gt=0)]
Cycles1 = Annotated[Values, Number("N1", "Life at the first point", unit="cycles", gt=0)]
Stress2 = Annotated[Values, Number("S2", "Amplitude at the second point", unit="stress", gt=0)]
Cycles2 = Annotated[Values, Number("N2", "Life at the second point", unit="cycles", gt=0)]

_LOW_CYCLE = "the life is under 1,000 cycles, where an S-N curve does not hold; use strain-life"
_TWO_POINTS = "Two points on the sloping part of the curve, in either order."
_PLAIN_SLOPE = {"exponent": "IF(cycles1=cycles2,0,LN(stress2/stress1)/LN(cycles2/cycles1))"}
_PLAIN_FALLS = "AND(exponent<0,exponent>-1)"


def require_endurance_below(a: Values, endurance: Values) -> None:
    """Refuse an endurance limit that the curve never falls to."""
    require(endurance < a, "endurance", endurance, "below a, {}", a)


def life_on_curve(amplitude: Values, a: Values, b: Values, endurance: Values) -> Values:
    """Cycles at ``amplitude``; infinite at or below ``endurance``."""
    require_endurance_below(a, endurance)
    return np.where(amplitude > endurance, (amplitude / a) ** (1 / b), np.inf)


def low_cycle_life(call: Any) -> str | None:
    """The caution for a life that an S-N curve does not cover."""
    return _LOW_CYCLE if call.result < 1e3 else None


def _low_cycle_target(call: Any) -> str | None:
    return _LOW_CYCLE if call.cycles < 1e3 else None


def _exponent(stress1: Values, cycles1: Values, stress2: Values, cycles2: Values) -> Values:
    require(cycles2 != cycles1, "cycles2", cycles2, "different from cycles1")
    b = np.log(stress2 / stress1) / np.log(cycles2 / cycles1)
    allowed = "such that the line falls, with an exponent between -1 and 0, not {}"
    require((b < 0) & (b > -1), "stress2", stress2, allowed, b)
    return b


@worksheet(
    Category.STRESS_LIFE,
    LIFE,
    equation="({amplitude}/{a})^(1/{b}) if {amplitude} > {endurance}, else ∞",
    validity="Fully reversed stress and lives above about 1,000 cycles.",
    source=f"{CHAPTER_11}, example 11.4",
    example=("588, 2090, -0.122", 32696.4),
    plain=Closed(life_on_curve_formula("amplitude"), valid="endurance<a"),
    cautions=(low_cycle_life,),
)
def basquin_life(amplitude: Amplitude, a: CurveA, b: CurveB, endurance: Endurance = 0.0) -> Values:
    """Cycles to failure at a fully reversed stress amplitude, on the S-N curve S = a*N^b.
    Infinite at or below the endurance limit."""
    return life_on_curve(amplitude, a, b, endurance)


@worksheet(
    Category.STRESS_LIFE,
    Result("σN", unit="stress"),
    equation="max({a}·{cycles}^{b}, {endurance})",
    validity="Fully reversed stress and lives above about 1,000 cycles.",
    source=f"{PART_II}, section 3.6",
    example=("10000, 932, -0.0785", 452.289),
    plain=Closed("MAX(IF(cycles<1E+90,a*cycles^b,0),endurance)", valid="endurance<a"),
    cautions=(_low_cycle_target,),
)
def basquin_stress(cycles: Cycles, a: CurveA, b: CurveB, endurance: Endurance = 0.0) -> Values:
    """Fully reversed fatigue strength at a life, on the S-N curve S = a*N^b. Never below the
    endurance limit."""
    require_endurance_below(a, endurance)
    return np.maximum(a * cycles**b, endurance)


@worksheet(
    Category.STRESS_LIFE,
    Result("a", unit="stress"),
    equation="{stress1}/{cycles1}^(log({stress2}/{stress1})/log({cycles2}/{cycles1}))",
    validity=_TWO_POINTS,
    source=f"{CHAPTER_11}, example 11.1",
    example=("960, 1000, 273.6, 1000000", 3368.42),
    plain=Closed("stress1/cycles1^exponent", steps=_PLAIN_SLOPE, valid=_PLAIN_FALLS),
)
def basquin_a(stress1: Stress1, cycles1: Cycles1, stress2: Stress2, cycles2: Cycles2) -> Values:
    """Coefficient a of the S-N curve S = a*N^b through two points."""
    return stress1 / cycles1 ** _exponent(stress1, cycles1, stress2, cycles2)


@worksheet(
    Category.STRESS_LIFE,
    Result("b"),
    equation="log({stress2}/{stress1})/log({cycles2}/{cycles1})",
    validity=_TWO_POINTS,
    source=f"{CHAPTER_11}, example 11.1",
    example=("960, 1000, 273.6, 1000000", -0.181718),
    plain=Closed("exponent", steps=_PLAIN_SLOPE, valid=_PLAIN_FALLS),
)
def basquin_b(stress1: Stress1, cycles1: Cycles1, stress2: Stress2, cycles2: Cycles2) -> Values:
    """Exponent b of the S-N curve S = a*N^b through two points. The inverse slope k is -1/b."""
    return _exponent(stress1, cycles1, stress2, cycles2)


@worksheet(
    Category.STRESS_LIFE,
    Result("a", unit="stress"),
    equation="{sigma_f}·2^{b}",
    validity="Constants of the curve S = σ'f·(2N)^b, as tables of strain-life data give them.",
    source=f"{PART_II}, section 3.6",
    example=("1085, -0.0749", 1030.11),
    plain=Closed("sigma_f*2^b"),
)
def basquin_from_reversals(sigma_f: SigmaF, b: ElasticExponent) -> Values:
    """Coefficient a of the curve S = a*N^b in cycles, from the one for reversals. The exponent
    stays the same."""
    return sigma_f * 2**b
