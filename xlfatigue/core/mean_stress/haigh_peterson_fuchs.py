"""Safety factors whose criteria take both the ultimate and the yield strength."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import peaks_above
from xlfatigue.core.common.impossible import plain_in_scale, plain_unbroken
from xlfatigue.core.common.plain_forms import reciprocal
from xlfatigue.core.common.quantities import (
    SAFETY_FACTOR,
    Amplitude,
    CyclicYield,
    FatigueStrength,
    Mean,
    Ultimate,
    YieldStrength,
)
from xlfatigue.core.common.sources import CHAPTER_11
from xlfatigue.core.mean_stress.constant_life_lines import (
    LINES,
    Compression,
    by_compression,
    counted_mean,
)
from xlfatigue.core.mean_stress.safety_factors import (
    crushed_first,
    plain_shares,
    require_at_most,
    require_strengths,
    shares,
    unit_slips,
    unless_broken,
)
from xlfatigue.numerics.roots import bracketed_root
from xlfatigue.spec import Array, Category, Closed, Number, Root, Values, doubt, worksheet

_ORDERED = f"fatigue_strength<=ultimate,yield_strength<=ultimate,{plain_in_scale('ultimate')}"
_GOODMAN = "{amplitude}/{fatigue_strength} + {mean}/{ultimate}"


def _require_ordered(fatigue_strength: Values, ultimate: Values, yield_strength: Values) -> None:
    require_strengths(fatigue_strength, "ultimate", ultimate)
    require_at_most("yield_strength", yield_strength, "ultimate", ultimate)


def _yield_above_ultimate(call: Any) -> str | None:
    wording = "yield_strength is above ultimate, as in no metal; check that they are not swapped"
    return doubt(call.yield_strength > call.ultimate, wording)


def _far_above_ultimate(call: Any) -> str | None:
    wording = (
        "cyclic_yield or threshold is over twice ultimate; check that all are in the same unit"
    )
    return doubt(np.maximum(call.cyclic_yield, call.threshold) > 2 * call.ultimate, wording)


_CAUTIONS = (*peaks_above("yield_strength", "the yield strength"), *unit_slips("ultimate"))
_PAST_ULTIMATE = peaks_above("ultimate", "the ultimate strength")


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        f"1 / max({_GOODMAN}, ({{amplitude}} + |{{mean}}|)/{{yield_strength}})"
    ),
    validity="Ductile metals, with fatigue and yield strengths up to Su.",
    source=f"{CHAPTER_11}, figure 11.9",
    example=("150, 200, 300, 700, 400", 1.14286),
    plain=Closed(
        reciprocal("used"),
        steps={
            **plain_shares("ultimate"),
            "used": "MAX(share_a+share_m,(amplitude+ABS(mean))/yield_strength)",
        },
        valid=f"AND({_ORDERED})",
    ),
    cautions=_CAUTIONS,
)
def haigh_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    ultimate: Ultimate,
    yield_strength: YieldStrength,
    compression: Compression = "flat",
) -> Values:
    """Safety factor against both fatigue and first yield, for a load that grows in proportion: the
    lower of Goodman's factor and the yield strength over the peak stress."""
    _require_ordered(fatigue_strength, ultimate, yield_strength)
    fatigue = amplitude / fatigue_strength + counted_mean(mean, compression) / ultimate
    return 1 / np.maximum((amplitude + np.abs(mean)) / yield_strength, fatigue + 0.0)


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "the root of n·{amplitude}/{fatigue_strength} = (8 − (1 + n·{mean}/σL)³)/7, "
        "σL being ({ultimate} + {yield_strength})/2",
        "the root of n·{amplitude}/{fatigue_strength} = (8 − max(1 + n·{mean}/σL, 0)³)/7, "
        "σL being ({ultimate} + {yield_strength})/2",
    ),
    validity="High-strength steels, such as those for springs, with a mean no lower than −σL.",
    source=f"{CHAPTER_11}, figure 11.11, which gives no equation",
    example=("150, 200, 300, 700, 500", 1.39027),
    plain=Root(
        "IF(straight>1E-99,MIN(1/(x*straight),1E+99),1E+99)",
        steps={
            "limit": "(ultimate+yield_strength)/2",
            **plain_shares("limit"),
            "straight": "share_a+MAX(share_m,0)",
        },
        valid=f"AND({_ORDERED},mean>=-limit,"
        f"{plain_unbroken('ultimate', 'share_a>(8-(1+share_m)^3)/7')})",
        left="1+x*(8-(1+MAX(share_m/straight/x,-1))^3)/7",
        right="1+share_a/straight",
        low="0.5",
        high="1.5",
        unknown="1/(result*straight)",
        direct="straight<=1E-99",
    ),
    cautions=(*_PAST_ULTIMATE, *_CAUTIONS, crushed_first("ultimate")),
)
def peterson_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    ultimate: Ultimate,
    yield_strength: YieldStrength,
    compression: Compression = "flat",
) -> Values:
    """Fatigue safety factor on Peterson's cubic, for a load that grows in proportion. It does not
    check yield. The equation is a reconstruction, not checked against Peterson's paper.

    Extended into compression the cubic levels off at 8/7 of the fatigue strength, and stays there.
    """
    _require_ordered(fatigue_strength, ultimate, yield_strength)
    r, m = shares(amplitude, mean, fatigue_strength, (ultimate + yield_strength) / 2, compression)
    straight = r + np.maximum(m, 0.0)

    def residual(x: Array) -> tuple[Values, Values]:
        """``x`` is the straight line's factor over the cubic's."""
        at = np.maximum(m / straight / x, -1.0)
        height = LINES["peterson"].amplitude(at)
        return x * height - r / straight, height + 3 * at * (1 + at) ** 2 / 7

    factor = np.where(straight > 0, 1 / (straight * bracketed_root(residual, 0.5, 1.0)), np.inf)
    return unless_broken(factor, amplitude, mean, ultimate)


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "1 / max(|{mean}|/{yield_strength}, "
        "2·({amplitude} + |{mean}|)/({yield_strength} + {cyclic_yield}), "
        f"min({_GOODMAN}, min({{amplitude}}, max({{amplitude}} + {{mean}}, 0)/2)/{{threshold}}))"
    ),
    validity="Notched parts of ductile metal, where a crack that cannot grow is acceptable.",
    source=f"{CHAPTER_11}, figure 11.14, which gives no equation",
    example=("150, 200, 300, 700, 500, 450, 70", 1.27273),
    plain=Closed(
        reciprocal("used"),
        steps={
            **plain_shares("ultimate"),
            "tensile": "MIN(amplitude,MAX(amplitude+mean,0)/2)",
            "used": "MAX(ABS(mean)/yield_strength,"
            "2*(amplitude+ABS(mean))/(yield_strength+cyclic_yield),"
            "MIN(share_a+share_m,tensile/threshold))",
        },
        valid="AND(fatigue_strength<=ultimate,"
        f"{plain_in_scale('MAX(ultimate,yield_strength,cyclic_yield)')},"
        f"{plain_unbroken('ultimate', 'used>1')})",
    ),
    cautions=(_yield_above_ultimate, _far_above_ultimate, *_PAST_ULTIMATE, *_CAUTIONS),
)
def fuchs_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    ultimate: Ultimate,
    yield_strength: YieldStrength,
    cyclic_yield: CyclicYield,
    threshold: Annotated[
        Values,
        Number("σth", "Half the tensile range below which a crack stops", unit="stress", gt=0),
    ],
    compression: Compression = "flat",
) -> Values:
    """Safety factor against yield and against a crack that both starts and grows, for a load that
    grows in proportion. The equation is a reconstruction, not checked against Fuchs's paper.

    It is the least of three factors: the yield strength over the mean; the average of the static
    and cyclic yield strengths over the peak; and the larger of Goodman's factor, for the start of
    a crack, and the threshold over half the tensile part of the range, for its growth.
    """
    require_strengths(fatigue_strength, "ultimate", ultimate)
    require_strengths(fatigue_strength, "yield_strength", yield_strength)
    require_strengths(fatigue_strength, "cyclic_yield", cyclic_yield)
    size = np.abs(mean)
    yields = np.maximum(
        size / yield_strength, 2 * (amplitude + size) / (yield_strength + cyclic_yield)
    )
    starts = amplitude / fatigue_strength + counted_mean(mean, compression) / ultimate
    grows = np.minimum(amplitude, np.maximum(amplitude + mean, 0.0) / 2) / threshold
    factor = 1 / np.maximum(yields, np.minimum(starts, grows) + 0.0)
    return unless_broken(factor, amplitude, mean, ultimate)
