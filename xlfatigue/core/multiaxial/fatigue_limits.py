"""Criteria for infinite life under a multiaxial history."""

import math
from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import huge_factor
from xlfatigue.core.common.plain_forms import reciprocal
from xlfatigue.core.common.quantities import SAFETY_FACTOR, StressHistory
from xlfatigue.core.common.sources import THESIS
from xlfatigue.core.multiaxial.deviator import (
    ANY_HISTORY,
    PLAIN_PRESSURE,
    RECTANGLE,
    TO_DEVIATOR,
    centred_deviator,
    hydrostatic,
)
from xlfatigue.core.multiaxial.enclosures import (
    prism_amplitude,
    prism_form,
    sphere_amplitude,
    sphere_form,
)
from xlfatigue.core.multiaxial.history_checks import (
    constant_history,
    in_compression,
    require_instants,
    require_uncancelled,
)
from xlfatigue.core.stress.principal_stresses import principal_stresses
from xlfatigue.numerics.geometry.ball import smallest_ball
from xlfatigue.spec import Array, Category, Number, Values, doubt, require, worksheet

BendingLimit = Annotated[
    Values, Number("f", "Fatigue limit in fully reversed bending", unit="stress", gt=0)
]
TorsionLimit = Annotated[
    Values, Number("t", "Fatigue limit in fully reversed torsion", unit="stress", gt=0)
]
SinesKappa = Annotated[
    Values,
    Number("κ", "Weight of the mean hydrostatic stress, which is a third of the trace", ge=0),
]

_COMPARISON = "Papadopoulos and others, International Journal of Fatigue 19 (1997), 219-235"
#: Under these ratios t/f, hydrostatic tension would do good. The first is 1/√3 as it is rounded.
_LEAST_CROSSLAND, _LEAST_DANG_VAN = 0.577, 0.5
_CROSSLAND = "{torsion_limit}/(τa + (3·{torsion_limit}/{bending_limit} − √3)·pmax)"
_PLAIN_CROSSLAND = (
    f"(shear_amplitude+(3*torsion_limit/bending_limit-SQRT(3))*MAX({PLAIN_PRESSURE}))/torsion_limit"
)
# The largest less the smallest principal value of each row's deviator, from its two invariants.
_PLAIN_DANG_VAN = {
    "size": "SQRT(off_1^2+off_2^2+off_3^2+off_4^2+off_5^2)+1E-150",
    "dev_x": "2*off_1/size/SQRT(6)",
    "dev_y": "(off_2*SQRT(3)-off_1)/size/SQRT(6)",
    "lode": "SQRT(54)*(-dev_x*dev_y*(dev_x+dev_y)+off_3/size*off_4/size*off_5/size/SQRT(2)"
    "-(dev_x*(off_5/size)^2+dev_y*(off_4/size)^2-(dev_x+dev_y)*(off_3/size)^2)/2)",
    "tresca": "size/SQRT(2)*COS(ASIN((ABS(lode+1)-ABS(lode-1))/2*(1-1E-15))/3)",
    "used": f"MAX(tresca+(3*torsion_limit/bending_limit-1.5)*{PLAIN_PRESSURE})/torsion_limit",
}


def _limit_ratio(bending_limit: Values, torsion_limit: Values, least: float) -> Values:
    ratio = torsion_limit / bending_limit
    require(ratio <= 1, "torsion_limit", torsion_limit, "at most bending_limit, {}", bending_limit)
    allowed = f"at least {least} of bending_limit, {{}}, or this criterion would reward tension"
    require(ratio >= least * (1 - 1e-12), "torsion_limit", torsion_limit, allowed, bending_limit)
    return ratio


def _plain_ratio(least: float) -> str:
    return f"AND(torsion_limit<=bending_limit,torsion_limit/bending_limit>={least}*(1-1E-12))"


def _factor(history: Array, limit: Values, stress: Values, shear: float) -> Values:
    require_instants("history", history)
    require_uncancelled("history", stress, shear)
    return np.where(stress > 0, limit / stress, np.inf)


def _crossland(history: Array, shear: float, bending: Values, torsion: Values) -> Values:
    weight = 3 * _limit_ratio(bending, torsion, _LEAST_CROSSLAND) - math.sqrt(3)
    return _factor(history, torsion, shear + weight * hydrostatic(history).max(), shear)


def _large_credit(call: Any) -> str | None:
    """Sines goes by the mean pressure, so a history that reaches tension can earn much too."""
    pressure = hydrostatic(call.history)
    credit = -call.kappa * (pressure.max() + pressure.min()) / 2
    return doubt(
        pressure.max() >= 0 and credit > call.torsion_limit / call.result,
        "the compressive mean more than doubles this factor, and few tests support that",
    )


_CAUTIONS = (constant_history, in_compression, huge_factor)


@worksheet(
    Category.MULTIAXIAL,
    SAFETY_FACTOR,
    equation=_CROSSLAND + ", τa from the smallest hypersphere round {history}",
    validity=f"{ANY_HISTORY}, and t/f from 0.577 to 1. It is optimistic out of phase.",
    source=f"Crossland (1956), as in {_COMPARISON}",
    example=(f"{RECTANGLE}, 313.9, 196.2", 1.63415),
    plain=sphere_form(reciprocal("used"), _plain_ratio(_LEAST_CROSSLAND), used=_PLAIN_CROSSLAND),
    cautions=_CAUTIONS,
)
def crossland_sf(
    history: StressHistory, bending_limit: BendingLimit, torsion_limit: TorsionLimit
) -> Values:
    """Safety factor against the fatigue limit by Crossland's criterion, from HYPERSPHERE_TAU and
    the largest hydrostatic stress. It does not judge yield."""
    return _crossland(history, sphere_amplitude(history), bending_limit, torsion_limit)


@worksheet(
    Category.MULTIAXIAL,
    SAFETY_FACTOR,
    equation=_CROSSLAND + ", τa from the largest prism round {history}",
    validity=f"{ANY_HISTORY}, and t/f from 0.577 to 1.",
    source=f"Mamiya, Araújo and Castro (2009), with the hull of {THESIS}, (5.2)",
    example=(f"{RECTANGLE}, 313.9, 196.2", 1.23974),
    plain=prism_form(reciprocal("used"), _plain_ratio(_LEAST_CROSSLAND), used=_PLAIN_CROSSLAND),
    cautions=_CAUTIONS,
)
def prismatic_sf(
    history: StressHistory, bending_limit: BendingLimit, torsion_limit: TorsionLimit
) -> Values:
    """Safety factor against the fatigue limit: Crossland's criterion with PRISMATIC_TAU, which
    counts the harm of out-of-phase loads. It does not judge yield."""
    return _crossland(history, prism_amplitude(history), bending_limit, torsion_limit)


@worksheet(
    Category.MULTIAXIAL,
    SAFETY_FACTOR,
    equation="{torsion_limit}/max over {history} of "
    "(τ + (3·{torsion_limit}/{bending_limit} − 3/2)·p)",
    validity=f"{ANY_HISTORY}, and t/f from 0.5 to 1.",
    source=f"Dang Van (1973), as in {_COMPARISON}",
    example=("{0,148.1; 0,-48.1}, 313.9, 196.2", 2),
    plain=sphere_form(reciprocal("used"), _plain_ratio(_LEAST_DANG_VAN), **_PLAIN_DANG_VAN),
    cautions=_CAUTIONS,
)
def dangvan_sf(
    history: StressHistory, bending_limit: BendingLimit, torsion_limit: TorsionLimit
) -> Values:
    """Safety factor against the fatigue limit by Dang Van's criterion, at the worst instant. It
    does not judge yield.

    τ is the Tresca shear of the deviator less the centre of the smallest hypersphere, and p the
    hydrostatic stress at the same instant.
    """
    weight = 3 * _limit_ratio(bending_limit, torsion_limit, _LEAST_DANG_VAN) - 1.5
    path = centred_deviator(history)
    local = (path - smallest_ball(path).centre) @ TO_DEVIATOR * [1, 1, 1, 0.5, 0.5, 0.5]
    first, _, third = principal_stresses(*local.T)
    shear = (first - third) / 2
    return _factor(
        history, torsion_limit, np.max(shear + weight * hydrostatic(history)), float(np.max(shear))
    )


@worksheet(
    Category.MULTIAXIAL,
    SAFETY_FACTOR,
    equation="{torsion_limit}/(τa + {kappa}·(pmax + pmin)/2), τa from the smallest hypersphere "
    "round {history}",
    validity=f"{ANY_HISTORY}. It takes t/f to be 0.577, and is optimistic out of phase.",
    source=f"Sines (1959), as in {_COMPARISON}",
    example=("{300; -100}, 196.2, 0.5", 1.48483),
    plain=sphere_form(
        reciprocal("used"),
        pressure=PLAIN_PRESSURE,
        used="(shear_amplitude+kappa*(MAX(pressure)+MIN(pressure))/2)/torsion_limit",
    ),
    cautions=(*_CAUTIONS, _large_credit),
)
def sines_sf(history: StressHistory, torsion_limit: TorsionLimit, kappa: SinesKappa) -> Values:
    """Safety factor against the fatigue limit by Sines' criterion, from HYPERSPHERE_TAU and the
    mean hydrostatic stress. It does not judge yield."""
    pressure = hydrostatic(history)
    mean = (pressure.max() + pressure.min()) / 2
    shear = sphere_amplitude(history)
    return _factor(history, torsion_limit, shear + kappa * mean, shear)
