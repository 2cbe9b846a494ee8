"""The racetrack filter: a history without its small cycles, in its own order.

The points that stay are the ends of the rainflow cycles that reach the gate. Taking a closed cycle
out leaves the count of the others as it was, so no large cycle can be lost, and the work is that
of one count. The small ranges of the residue lie at its two ends, where the first and last samples
stand in for them.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np

from xlfatigue.core.service.rainflow import E1049, Signal, no_cycles, samples_at
from xlfatigue.core.service.rainflow_algorithm import Indices, count_cycles, turning_points
from xlfatigue.spec import Array, Category, Closed, Number, Table, doubt, worksheet

#: The slope of a weld's curve, which gives small cycles more weight than any other usual one.
_SLOPE = 3
_MUCH_DAMAGE = 0.1


class Reversals(NamedTuple):
    """The samples that stay, and their places in the signal."""

    position: Indices
    value: Array


def _kept(signal: Array, gate: float) -> Indices:
    cycles = count_cycles(signal, "half")
    large = cycles.range >= gate
    stays = np.zeros(len(signal), bool)
    stays[cycles.start[large]] = stays[cycles.end[large]] = stays[0] = stays[-1] = True
    kept = np.flatnonzero(stays)
    # A point that is level with the first or the last sample no longer turns.
    return kept[turning_points(signal[kept])] if len(kept) > 2 else kept


def _weight(signal: Array, span: float) -> float:
    """Σ n·(range/span)^m."""
    cycles = count_cycles(signal, "half")
    return float(np.sum(cycles.count * (cycles.range / span) ** _SLOPE))


def _wide_gate(call: Any) -> str | None:
    if not (span := float(np.ptp(call.signal))):
        return None
    lost = 1 - _weight(call.result.value, span) / _weight(call.signal, span)
    return doubt(
        lost > _MUCH_DAMAGE or call.gate > span,
        f"the cycles that are dropped do {{}} % of the damage on a curve of slope {_SLOPE}; check "
        "that gate is a small range, in the signal's unit",
        round(100 * lost),
    )


def _evidence(signal: Array, gate: float) -> dict[str, Array]:
    """Each position that stays, and the one after it."""
    kept = _kept(signal, gate) + 1.0
    return {"kept": kept[:, None], "kept_next": np.append(kept[1:], kept[-1])[:, None]}


@worksheet(
    Category.VARIABLE_AMPLITUDE,
    Table(
        "reversals",
        Reversals._fields,
        for_cells=lambda found: found._replace(position=found.position + 1),
    ),
    equation="the first and last samples of {signal}, and the ends of its rainflow cycles with a "
    "range of {gate} or more",
    validity="Any signal with no missing sample, and a gate below which cycles do little damage.",
    source=f"The racetrack method of condensing a history, done here through the count of {E1049}",
    example=("{0;100;90;110;-50;-45;-80;60;20;70;-10}, 15", 1),
    plain=Closed(
        ("kept", samples_at("kept")),
        valid="AND(MIN(kept)=1,MAX(kept)=ROWS(signal),SUMPRODUCT((kept>1)*(kept_next<ROWS(signal))"
        f"*(ABS({samples_at('kept_next')}-{samples_at('kept')})<gate*(1-1E-12)))=0)",
        evidence=_evidence,
        unchecked="that every cycle which was dropped is under the gate",
    ),
    cautions=(no_cycles, _wide_gate),
)
def racetrack(
    signal: Signal,
    gate: Annotated[
        float, Number("Δxmin", "Smallest range that stays, in the signal's unit", ge=0)
    ],
) -> Reversals:
    """Turning points that are left when ranges under the gate are dropped, one a row: position and
    value. The first and last samples stay, and so does every rainflow cycle of the gate or more.

    The gate is a range, not an amplitude and not a percentage. The order of the loads is kept, so
    the values can go into any function of a signal, with either residue. Positions count from 1 in
    a sheet and from 0 in Python, as in RAINFLOW. The damage of the dropped cycles is lost.
    """
    kept = _kept(signal, gate)
    return Reversals(kept, signal[kept])
