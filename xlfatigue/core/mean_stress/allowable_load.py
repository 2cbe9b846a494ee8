"""The amplitude that a constant-life line allows at a mean, and the mean at an amplitude."""

from typing import Any

import numpy as np

from xlfatigue.core.common.impossible import ROUNDING, plain_in_scale, require_in_scale
from xlfatigue.core.common.plain_forms import by_choice, is_one_of
from xlfatigue.core.common.quantities import Amplitude, FatigueStrength, Mean
from xlfatigue.core.mean_stress.choice_of_line import (
    PLAIN_SHARE,
    PLAIN_WITHIN,
    SOURCE,
    WITHIN,
    Criterion,
    Limit,
    on_each_line,
    working_on_line,
)
from xlfatigue.core.mean_stress.constant_life_lines import (
    ENDING_AT_FRACTURE,
    LINES,
    Compression,
    amplitude_share,
)
from xlfatigue.core.mean_stress.safety_factors import out_of_scale, require_at_most
from xlfatigue.spec import ByOption, Category, Closed, Result, Values, doubt, require, worksheet

#: The most σa/σN that each line reaches when it is extended to a mean of −limit.
_HIGHEST = {"gerber": 1.0, "asme": 1.0, "peterson": 8 / 7, "dolan": 1e99}
_HIGHEST |= dict.fromkeys(("goodman", "soderberg", "morrow"), 2.0)
_PLAIN_ORDERED = (
    f"OR(fatigue_strength<=limit,NOT({is_one_of('criterion', ENDING_AT_FRACTURE)})),"
    + plain_in_scale("limit")
)


def _require_ordered(criterion: str, fatigue_strength: Values, limit: Values) -> None:
    if criterion in ENDING_AT_FRACTURE:
        require_at_most("fatigue_strength", fatigue_strength, "limit", limit)
    require_in_scale("limit", limit, "fatigue_strength", fatigue_strength)


def _point_past_limit(call: Any) -> str | None:
    known = call.mean if hasattr(call, "mean") else call.amplitude
    peak = np.abs(known) + np.abs(call.result)
    wording = "the peak stress, {}, is above the limit of the line"
    return doubt(peak > call.limit * ROUNDING, wording, peak)


@worksheet(
    Category.MEAN_STRESS,
    Result("σa", unit="stress"),
    equation=on_each_line("{fatigue_strength}·SHARE"),
    validity=WITHIN,
    source=SOURCE,
    example=('"goodman", 300, 600, 1200', 450),
    plain=Closed(
        "fatigue_strength*share_a",
        steps=PLAIN_SHARE,
        valid=f"AND({PLAIN_WITHIN},{_PLAIN_ORDERED})",
    ),
    cautions=(_point_past_limit, out_of_scale("limit")),
    working=working_on_line("{fatigue_strength}·SHARE"),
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
    source=SOURCE,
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
    cautions=(_point_past_limit, out_of_scale("limit")),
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
