"""What the MEANSTRESS functions share, since each takes its constant-life line by name."""

from collections.abc import Callable
from typing import Annotated, Any

from xlfatigue.core.common.plain_forms import by_choice, is_one_of
from xlfatigue.core.common.sources import CHAPTER_11
from xlfatigue.core.mean_stress.constant_life_lines import (
    CRITERIA,
    ENDING_IN_COMPRESSION,
    LINES,
    PLAIN_COUNTED,
    counted_mean,
)
from xlfatigue.spec import ByOption, Number, Option, Values
from xlfatigue.spec.explain import number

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

SOURCE = f"{CHAPTER_11}, (11.3) to (11.7) and example 11.2"
WITHIN = "A mean from −σL to below σL. The peterson line is a reconstruction."

PLAIN_SHARE = {
    "share_m": f"{PLAIN_COUNTED}/limit",
    "share_a": by_choice(
        "criterion",
        {name: line.plain_amplitude.format(m="share_m") for name, line in LINES.items()},
    ),
}
PLAIN_WITHIN = (
    "mean<limit,mean>=-limit,"
    f'OR(mean>-limit,compression="flat",NOT({is_one_of("criterion", ENDING_IN_COMPRESSION)}))'
)


def on_each_line(equation: str) -> ByOption:
    """``equation`` with each line's σa/σN in place of SHARE."""
    note = ', m being {mean}/{limit}, or 0 if that is negative and compression is "flat"'
    return ByOption(
        "criterion",
        {
            name: equation.replace("SHARE", line.printed_amplitude.format(m="m")) + note
            for name, line in LINES.items()
        },
    )


def working_on_line(equation: str) -> Callable[[Any], str]:
    """The same with a call's numbers in it, m among them."""

    def working(call: Any) -> str:
        m = f"{number(counted_mean(call.mean, call.compression))}/{number(call.limit)}"
        share = LINES[call.criterion].printed_amplitude.format(m=m)
        numbers = {name: number(value) for name, value in vars(call).items()}
        return equation.replace("SHARE", share).format_map(numbers)

    return working
