"""Loads of equal life: points on a constant-life line, and the fully reversed equivalent."""

from typing import Annotated, Any

from xlfatigue.core.common.cautions import peak_above
from xlfatigue.core.common.plain_forms import by_choice, is_one_of, life_on_curve_formula
from xlfatigue.core.common.quantities import (
    LIFE,
    Amplitude,
    CurveA,
    CurveB,
    Endurance,
    FatigueStrength,
    Mean,
)
from xlfatigue.core.common.sources import CHAPTER_11
from xlfatigue.core.mean_stress.constant_life_lines import (
    CRITERIA,
    ENDING_IN_COMPRESSION,
    LINES,
    PLAIN_COUNTED,
    Compression,
    amplitude_share,
    equivalent_amplitude,
)
from xlfatigue.core.mean_stress.safety_factors import require_at_most
from xlfatigue.core.stress_life.basquin import life_on_curve, low_cycle_life
from xlfatigue.spec import (
    ByOption,
    Category,
    Closed,
    Number,
    Option,
    Result,
    Values,
    require,
    worksheet,
)

Criterion = Annotated[str, Option("criterion", "Mean-stress line", CRITERIA)]
Limit = Annotated[
    Values,
    Number(
        "σL",
        "Where the line meets the mean axis: ultimate, but yield for soderberg and asme, true "
        "fracture strength for morrow, the average of ultimate and yield for peterson",
        unit="stress",
        gt=0,
    ),
]

_REVERSED = Result("σar", unit="stress")
_SOURCE = f"{CHAPTER_11}, (11.3) to (11.7) and example 11.2"
_WITHIN = "A mean from −σL to below σL. The peterson line is a reconstruction."
_PAST_LIMIT = peak_above("limit", "the limit of the line")

#: Lines that end at a breaking strength, which no fatigue strength can pass.
_ENDING_AT_FRACTURE = ("goodman", "morrow", "gerber", "dolan")
#: The most σa/σN that each line reaches when it is extended to a mean of −limit.
_HIGHEST = {"gerber": 1.0, "asme": 1.0, "peterson": 8 / 7, "dolan": 1e99}
_HIGHEST |= dict.fromkeys(("goodman", "soderberg", "morrow"), 2.0)

_PLAIN_SHARE = {
    "share_m": f"{PLAIN_COUNTED}/limit",
    "share_a": by_choice(
        "criterion",
        {name: line.plain_amplitude.format(m="share_m") for name, line in LINES.items()},
    ),
}
_PLAIN_WITHIN = (
    "mean<limit,mean>=-limit,"
    f'OR(mean>-limit,compression="flat",NOT({is_one_of("criterion", ENDING_IN_COMPRESSION)}))'
)
_PLAIN_ORDERED = f"OR(fatigue_strength<=limit,NOT({is_one_of('criterion', _ENDING_AT_FRACTURE)}))"


def _on_each_line(equation: str) -> ByOption:
    """``equation`` with each line's σa/σN in place of SHARE."""
    note = ", m being {mean}/{limit}, or 0 if that is negative and {compression} is flat"
    return ByOption(
        "criterion",
        {
            name: equation.replace("SHARE", line.printed_amplitude.format(m="m")) + note
            for name, line in LINES.items()
        },
    )


def _require_ordered(criterion: str, fatigue_strength: Values, limit: Values) -> None:
    if criterion in _ENDING_AT_FRACTURE:
        require_at_most("fatigue_strength", fatigue_strength, "limit", limit)


@worksheet(
    Category.MEAN_STRESS,
    _REVERSED,
    equation=_on_each_line("{amplitude}/SHARE"),
    validity=_WITHIN,
    source=_SOURCE,
    example=('"goodman", 400, 300, 1200', 533.333),
    plain=Closed("amplitude/share_a", steps=_PLAIN_SHARE, valid=f"AND({_PLAIN_WITHIN})"),
    cautions=(_PAST_LIMIT,),
)
def meanstress_eq(
    criterion: Criterion,
    amplitude: Amplitude,
    mean: Mean,
    limit: Limit,
    compression: Compression = "flat",
) -> Values:
    """Fully reversed amplitude that gives the same life as an amplitude with a mean. It does not
    check yield.

    The fatigue strength over this amplitude is the safety factor for a mean that stays fixed.
    GOODMAN_SF and its kin let the mean grow with the amplitude.
    """
    return equivalent_amplitude(criterion, amplitude, mean, limit, compression)


@worksheet(
    Category.MEAN_STRESS,
    LIFE,
    equation=_on_each_line(
        "(σar/{a})^(1/{b}) if σar > {endurance}, else ∞, σar being {amplitude}/SHARE"
    ),
    validity=f"Lives above about 1,000 cycles. {_WITHIN}",
    source=_SOURCE,
    example=('"goodman", 458, 265, 1200, 2090, -0.122', 32784.3),
    plain=Closed(
        life_on_curve_formula("reversed"),
        steps={**_PLAIN_SHARE, "reversed": "amplitude/share_a"},
        valid=f"AND({_PLAIN_WITHIN},endurance<a)",
    ),
    cautions=(_PAST_LIMIT, low_cycle_life),
)
def meanstress_life(
    criterion: Criterion,
    amplitude: Amplitude,
    mean: Mean,
    limit: Limit,
    a: CurveA,
    b: CurveB,
    endurance: Endurance = 0.0,
    compression: Compression = "flat",
) -> Values:
    """Cycles to failure under an amplitude with a mean, on the fully reversed curve S = a*N^b.
    It does not check yield."""
    reversed_amplitude = equivalent_amplitude(criterion, amplitude, mean, limit, compression)
    return life_on_curve(reversed_amplitude, a, b, endurance)


def _point_past_limit(call: Any) -> str | None:
    known = call.mean if hasattr(call, "mean") else call.amplitude
    peak = abs(known) + abs(call.result)
    if peak > call.limit * (1 + 1e-12):
        return f"the peak stress, {peak:.6g}, is above the limit of the line"
    return None


@worksheet(
    Category.MEAN_STRESS,
    Result("σa", unit="stress"),
    equation=_on_each_line("{fatigue_strength}·SHARE"),
    validity=_WITHIN,
    source=_SOURCE,
    example=('"goodman", 300, 600, 1200', 450),
    plain=Closed(
        "fatigue_strength*share_a",
        steps=_PLAIN_SHARE,
        valid=f"AND({_PLAIN_WITHIN},{_PLAIN_ORDERED})",
    ),
    cautions=(_point_past_limit,),
)
def meanstress_amplitude(
    criterion: Criterion,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    limit: Limit,
    compression: Compression = "flat",
) -> Values:
    """Amplitude on a constant-life line at a given mean. It does not check yield."""
    _require_ordered(criterion, fatigue_strength, limit)
    return fatigue_strength * amplitude_share(criterion, mean, limit, compression)


@worksheet(
    Category.MEAN_STRESS,
    Result("σm", unit="stress"),
    equation=ByOption(
        "criterion",
        {
            name: "{limit}·" + line.printed_mean.format(r="{amplitude}/{fatigue_strength}")
            for name, line in LINES.items()
        },
    ),
    validity="An amplitude that the line reaches. The peterson line is a reconstruction.",
    source=_SOURCE,
    example=('"goodman", 400, 634, 1200', 442.902),
    plain=Closed(
        "limit*share_m",
        steps={
            "share_a": "amplitude/fatigue_strength",
            "highest": f'IF(compression="flat",1,{by_choice("criterion", _HIGHEST)})',
            "share_m": by_choice(
                "criterion",
                {name: line.plain_mean.format(r="share_a") for name, line in LINES.items()},
            ),
        },
        valid=f"AND(share_a<=highest,{_PLAIN_ORDERED})",
    ),
    cautions=(_point_past_limit,),
)
def meanstress_mean(
    criterion: Criterion,
    amplitude: Amplitude,
    fatigue_strength: FatigueStrength,
    limit: Limit,
    compression: Compression = "flat",
) -> Values:
    """Highest mean on a constant-life line at a given amplitude. It does not check yield.

    An amplitude above the fatigue strength needs a compressive mean, and so an extended line.
    """
    _require_ordered(criterion, fatigue_strength, limit)
    highest = 1.0 if compression == "flat" else _HIGHEST[criterion]
    share = amplitude / fatigue_strength
    allowed = "at most {}, the highest on the line"
    require(share <= highest, "amplitude", amplitude, allowed, highest * fatigue_strength)
    return limit * LINES[criterion].mean(share)
