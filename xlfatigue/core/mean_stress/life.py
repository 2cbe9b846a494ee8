"""The life under a mean stress, and the fully reversed amplitude that gives the same life."""

from xlfatigue.core.common.cautions import peak_above
from xlfatigue.core.common.plain_forms import life_on_curve_formula
from xlfatigue.core.common.quantities import LIFE, Amplitude, CurveA, CurveB, Endurance, Mean
from xlfatigue.core.mean_stress.choice_of_line import (
    PLAIN_SHARE,
    PLAIN_WITHIN,
    SOURCE,
    WITHIN,
    Criterion,
    Limit,
    on_each_line,
)
from xlfatigue.core.mean_stress.constant_life_lines import Compression, equivalent_amplitude
from xlfatigue.core.stress_life.basquin import life_on_curve, low_cycle_life
from xlfatigue.spec import Category, Closed, Result, Values, worksheet

_REVERSED = Result("σar", unit="stress")
_PAST_LIMIT = peak_above("limit", "the limit of the line")


@worksheet(
    Category.MEAN_STRESS,
    _REVERSED,
    equation=on_each_line("{amplitude}/SHARE"),
    validity=WITHIN,
    source=SOURCE,
    example=('"goodman", 400, 300, 1200', 533.333),
    plain=Closed("amplitude/share_a", steps=PLAIN_SHARE, valid=f"AND({PLAIN_WITHIN})"),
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
    equation=on_each_line(
        "(σar/{a})^(1/{b}) if σar > {endurance}, else ∞, σar being {amplitude}/SHARE"
    ),
    validity=f"Lives above about 1,000 cycles. {WITHIN}",
    source=SOURCE,
    example=('"goodman", 458, 265, 1200, 2090, -0.122', 32784.3),
    plain=Closed(
        life_on_curve_formula("reversed"),
        steps={**PLAIN_SHARE, "reversed": "amplitude/share_a"},
        valid=f"AND({PLAIN_WITHIN},endurance<a)",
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
