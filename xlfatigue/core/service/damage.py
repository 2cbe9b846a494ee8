"""Miner damage of a load spectrum, and of a history through its rainflow cycles."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.quantities import CurveA, CurveB, Endurance
from xlfatigue.core.mean_stress.constant_life_lines import CRITERIA, LINES, equivalent_amplitude
from xlfatigue.core.service.rainflow import (
    COUNTING_UNCHECKED,
    E1049,
    Residue,
    Signal,
    cycle_evidence,
    no_cycles,
)
from xlfatigue.core.service.rainflow_algorithm import Rainflow, count_cycles
from xlfatigue.core.stress_life.basquin import require_endurance_below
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
    require_endurance_below(a, endurance)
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


def _doubts(amplitudes: Array, call: Any) -> list[str]:
    """What to say of the amplitudes that occur."""
    found = []
    below = (amplitudes > 0) & (amplitudes <= call.endurance)
    if call.rule == "original" and below.any() and (amplitudes > call.endurance).any():
        found.append(
            'the "original" rule leaves out the cycles below the endurance limit, although larger '
            'ones remove that limit; "haibach" and "elementary" count them'
        )
    if (amplitudes > call.a * 1e3**call.b).any():
        found.append("some cycles have a life under 1,000, where an S-N curve does not hold")
    return found


def _spectrum_doubts(call: Any) -> str | None:
    return "; ".join(_doubts(call.amplitudes[call.cycles > 0], call)) or None


@worksheet(
    Category.VARIABLE_AMPLITUDE,
    DAMAGE,
    equation=_by_rule("{amplitudes} and {cycles}"),
    validity="Fully reversed amplitudes. The order of the loads has no effect.",
    source=MINER,
    example=('{300;150}, {10000;1000000}, 3169.786, -0.2, 200, "haibach"', 0.151022),
    plain=Closed(f"SUMPRODUCT(cycles*{plain_damage('amplitudes')})", valid="endurance<a"),
    cautions=(_spectrum_doubts,),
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


def _history_doubts(call: Any) -> str | None:
    cycles = count_cycles(call.signal, call.residue)
    found = _doubts(_reversed_amplitudes(cycles, call.criterion, call.limit), call)
    if call.criterion == "none" and call.limit is not None:
        found.append('limit has no effect, because the criterion is "none"')
    return "; ".join(found) or None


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
    equation=_by_rule("the rainflow cycles of {signal} with the correction {criterion}"),
    validity="A stress history whose cycles have lives above about 1,000.",
    source=f"{E1049}; {MINER[0].lower()}{MINER[1:]}",
    example=('{0;700;-200;500;100;650}, 2090, -0.122, 0, "goodman", 1200', 2.6375e-5),
    plain=Closed(
        "SUMPRODUCT(cycle_counts*"
        f"{plain_damage(plain_reversed_amplitude('cycle_ranges', 'cycle_means'))})",
        valid="endurance<a",
        evidence=_history_evidence,
        unchecked=COUNTING_UNCHECKED,
    ),
    cautions=(no_cycles, _history_doubts),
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
    """
    cycles = count_cycles(signal, residue)
    amplitudes = _reversed_amplitudes(cycles, criterion, limit)
    return miner_sum(amplitudes, cycles.count, a, b, endurance, rule)
