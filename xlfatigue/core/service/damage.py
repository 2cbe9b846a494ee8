"""Miner damage of a load spectrum, and of a history through its rainflow cycles."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import flat_curve, light_load
from xlfatigue.core.common.impossible import ROUNDING
from xlfatigue.core.common.quantities import CurveA, CurveB, Endurance
from xlfatigue.core.mean_stress.constant_life_lines import CRITERIA, LINES, equivalent_amplitude
from xlfatigue.core.mean_stress.life import LIMIT_OUT_OF_SCALE, require_limit
from xlfatigue.core.service.rainflow import (
    COUNTING_UNCHECKED,
    E1049,
    Residue,
    Signal,
    cycle_evidence,
    no_cycles,
)
from xlfatigue.core.service.rainflow_algorithm import Rainflow, count_cycles
from xlfatigue.core.stress_life.basquin import (
    PLAIN_ENDURANCE_BELOW,
    require_endurance_below,
    strength_at_1000,
)
from xlfatigue.spec import (
    Array,
    ByOption,
    Category,
    Closed,
    FatigueError,
    Number,
    Option,
    Result,
    Series,
    Values,
    doubt,
    worksheet,
)
from xlfatigue.spec.errors import VALUE, show

DAMAGE = Result("D")
MINER = "The Palmgren-Miner rule, in its original, elementary and Haibach forms"
RULES = ("original", "elementary", "haibach")

Rule = Annotated[
    str,
    Option(
        "rule",
        "Below the endurance limit: no damage (original), the same slope k (elementary), "
        "or the slope 2k - 1 (haibach)",
        RULES,
    ),
]
Criterion = Annotated[
    str, Option("criterion", "Mean-stress correction of each cycle", ("none", *CRITERIA, "swt"))
]
Limit = Annotated[
    float | None,
    Number("limit", "Where the criterion's line meets the mean axis", unit="stress", gt=0),
]


def miner_sum(
    amplitudes: Array, cycles: Array, a: Values, b: Values, endurance: Values, rule: str
) -> float:
    """Σ n/N on the curve S = a·N^b, continued below ``endurance`` by ``rule``."""
    require_endurance_below(a, endurance, b)
    slope = -1 / b
    each = (amplitudes / a) ** slope
    below = amplitudes <= endurance
    if rule == "original":
        each[below] = 0
    elif rule == "haibach" and endurance > 0:
        each[below] *= (amplitudes[below] / endurance) ** (slope - 1)
    return float(np.sum(each * cycles))


def plain_damage(amplitude: str, a: str = "a", b: str = "b") -> str:
    """The damage of one cycle in plain Excel, from the names ``endurance`` and ``rule``."""
    haibach = f"({amplitude}/MAX(endurance,1E-300))^(-1/{b}-1)"
    below = f'IF(rule="original",0,IF(rule="haibach",{haibach},1))'
    return f"({amplitude}/{a})^(-1/{b})*IF({amplitude}>endurance,1,{below})"


def _by_rule(terms: str) -> ByOption:
    total = f"Σ nᵢ·(σᵢ/{{a}})^(−1/{{b}}) over {terms}"
    return ByOption(
        "rule",
        {
            "original": f"{total}, where σᵢ > {{endurance}}",
            "elementary": total,
            "haibach": f"{total}, times (σᵢ/{{endurance}})^(−1/{{b}} − 1) where σᵢ ≤ {{endurance}}",
        },
    )


def _applied(call: Any) -> Array:
    """The fully reversed amplitudes that occur. A signal is counted once for all its cautions."""
    if not hasattr(call, "signal"):
        return call.amplitudes[call.cycles > 0]
    if not hasattr(call, "counted"):
        cycles = count_cycles(call.signal, call.residue)
        call.counted = _reversed_amplitudes(cycles, call.criterion, call.limit)
    return call.counted


def _left_out(call: Any) -> str | None:
    if call.rule != "original" or call.endurance == 0:
        return None
    amplitudes = _applied(call)
    above = amplitudes > call.endurance
    return doubt(
        above.any() and (amplitudes[~above] > 0).any(),
        'the "original" rule leaves out the cycles below the endurance limit, although larger '
        'ones remove that limit; "haibach" and "elementary" count them',
    )


def _low_cycle(call: Any) -> str | None:
    wording = "some cycles have a life under 1,000, where an S-N curve does not hold"
    return doubt(_largest(call) > strength_at_1000(call), wording)


def _largest(call: Any) -> float:
    if getattr(call, "criterion", "") == "none":
        return float(np.ptp(call.signal)) / 2
    return float(_applied(call).max(initial=0))


_CAUTIONS = (
    _left_out,
    _low_cycle,
    flat_curve,
    light_load("the largest amplitude", _largest, strength_at_1000),
)


@worksheet(
    Category.VARIABLE_AMPLITUDE,
    DAMAGE,
    equation=_by_rule("{amplitudes} and {cycles}"),
    validity="Fully reversed amplitudes. The order of the loads has no effect.",
    source=MINER,
    example=('{300;150}, {10000;1000000}, 3169.786, -0.2, 200, "haibach"', 0.151022),
    plain=Closed(f"SUMPRODUCT(cycles*{plain_damage('amplitudes')})", valid=PLAIN_ENDURANCE_BELOW),
    cautions=_CAUTIONS,
)
def spectrum_damage(
    amplitudes: Annotated[Array, Series("σa", "Amplitude of each level", unit="stress", ge=0)],
    cycles: Annotated[Array, Series("n", "Cycles applied at each level", unit="cycles", ge=0)],
    a: CurveA,
    b: CurveB,
    endurance: Endurance = 0.0,
    rule: Rule = "original",
) -> float:
    """Miner damage of a table of stress amplitudes and their cycles, on the S-N curve S = a*N^b.
    Failure is expected at 1."""
    return miner_sum(amplitudes, cycles, a, b, endurance, rule)


def _reversed_amplitudes(cycles: Rainflow, criterion: str, limit: float | None) -> Array:
    """The fully reversed amplitude that does each cycle's damage."""
    amplitudes = cycles.range / 2
    if criterion == "none":
        return amplitudes
    if criterion == "swt":
        return np.sqrt(np.maximum(amplitudes + cycles.mean, 0) * amplitudes)
    if limit is None:
        message = f'limit is blank; the criterion "{criterion}" needs the strength where it ends'
        raise FatigueError(message, VALUE, "limit")
    if (outside := cycles.mean[(cycles.mean >= limit) | (cycles.mean < -limit)]).size:
        raise FatigueError(
            f"limit is {show(limit)}, and signal has a cycle with a mean of {show(outside[0])}; "
            "every mean must lie within the limit, or the part fails at once",
            argument="limit",
        )
    return np.asarray(equivalent_amplitude(criterion, amplitudes, cycles.mean, limit))


def plain_reversed_amplitude(span: str, mean: str) -> str:
    """The same in plain Excel, from the names ``criterion`` and ``limit``."""
    tensile = f"(({mean}>0)*{mean}/limit)"
    share = LINES["goodman"].plain_amplitude
    for name, line in LINES.items():
        if line != LINES["goodman"]:
            share = f'IF(criterion="{name}",{line.plain_amplitude},{share})'
    swt = f"SQRT(({span}/2+{mean}>0)*({span}/2+{mean})*{span}/2)"
    on_line = f"{span}/2/{share.format(m=tensile)}"
    return f'IF(criterion="none",{span}/2,IF(criterion="swt",{swt},{on_line}))'


def _limit_unused(call: Any) -> str | None:
    unused = call.limit is not None and call.criterion not in CRITERIA
    return doubt(unused, f'limit has no effect, because the criterion is "{call.criterion}"')


def _past_limit(call: Any) -> str | None:
    if call.limit is None:
        return None
    peak = call.signal[np.abs(call.signal).argmax()]
    wording = f"the {'compressive ' * bool(peak < 0)}peak stress, {{}}, is above limit"
    return doubt(abs(peak) > call.limit * ROUNDING, wording, abs(peak))


def _never_in_tension(call: Any) -> str | None:
    shut = call.criterion == "swt" and call.signal.min() < call.signal.max() <= 0
    return doubt(
        shut, 'the signal is never in tension, so "swt" gives no damage; it may still crack'
    )


def _history_evidence(
    signal: Array,
    a: float,
    b: float,
    endurance: float,
    criterion: str,
    limit: float | None,
    residue: str,
    rule: str,
) -> dict[str, Array]:
    return cycle_evidence(signal, residue)


@worksheet(
    Category.VARIABLE_AMPLITUDE,
    DAMAGE,
    equation=_by_rule("the rainflow cycles of {signal}, corrected by the {criterion}"),
    validity="A stress history whose cycles have lives above about 1,000.",
    source=f"{E1049}; {MINER[0].lower()}{MINER[1:]}",
    example=('{0;700;-200;500;100;650}, 2090, -0.122, 0, "goodman", 1200', 2.6375e-5),
    plain=Closed(
        "SUMPRODUCT(cycle_counts*"
        f"{plain_damage(plain_reversed_amplitude('cycle_ranges', 'cycle_means'))})",
        valid=PLAIN_ENDURANCE_BELOW,
        evidence=_history_evidence,
        unchecked=COUNTING_UNCHECKED,
    ),
    cautions=(
        no_cycles,
        *_CAUTIONS,
        _limit_unused,
        _past_limit,
        LIMIT_OUT_OF_SCALE,
        _never_in_tension,
    ),
)
def history_damage(
    signal: Signal,
    a: CurveA,
    b: CurveB,
    endurance: Endurance = 0.0,
    criterion: Criterion = "none",
    limit: Limit = None,
    residue: Residue = "repeat",
    rule: Rule = "original",
) -> float:
    """Miner damage of one pass of a repeating stress history, on the S-N curve S = a*N^b. The life
    in passes is its inverse.

    Each rainflow cycle is corrected for its mean, and then compared with the endurance limit. On
    a criterion's line a compressive mean earns no credit. "swt" uses the signed mean and no limit.
    A tensile peak above the limit is an error where that is the ultimate or the fracture strength.
    """
    cycles = count_cycles(signal, residue)
    amplitudes = _reversed_amplitudes(cycles, criterion, limit)
    if limit is not None and criterion in CRITERIA:
        require_limit(criterion, limit, signal.max(), a, b)
    return miner_sum(amplitudes, cycles.count, a, b, endurance, rule)
