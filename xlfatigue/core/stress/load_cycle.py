"""The quantities that describe a stress cycle, and cycles as running time."""

from typing import Annotated

import numpy as np

from xlfatigue.core.common.quantities import Maximum, Minimum
from xlfatigue.core.common.sources import CHAPTER_11, LIST_3, PART_II
from xlfatigue.spec import Category, Closed, Number, Result, Values, require, worksheet

_ANY_CYCLE = "Any cycle of stress, strain or force."
PLAIN_ORDERED = "minimum<=maximum"
_PLAIN_LOADED = f"AND({PLAIN_ORDERED},OR(maximum<>0,minimum<>0))"


def require_ordered(maximum: Values, minimum: Values) -> None:
    """Refuse peaks that were swapped."""
    require(minimum <= maximum, "minimum", minimum, "at most maximum, {}", maximum)


def _require_loaded(maximum: Values, minimum: Values) -> None:
    require_ordered(maximum, minimum)
    loaded = (maximum != 0) | (minimum != 0)
    require(loaded, "minimum", minimum, "below 0 when maximum is 0, since no load has no ratio")


@worksheet(
    Category.GENERAL,
    Result("σa", unit="stress"),
    equation="({maximum} − {minimum})/2",
    validity=_ANY_CYCLE,
    source=f"{CHAPTER_11}, (11.2)",
    example=("48, -12", 30),
    plain=Closed("(maximum-minimum)/2", valid=PLAIN_ORDERED),
)
def stress_amplitude(maximum: Maximum, minimum: Minimum) -> Values:
    """Amplitude of a cycle: half its range."""
    require_ordered(maximum, minimum)
    return (maximum - minimum) / 2


@worksheet(
    Category.GENERAL,
    Result("σm", unit="stress"),
    equation="({maximum} + {minimum})/2",
    validity=_ANY_CYCLE,
    source=f"{CHAPTER_11}, (11.1)",
    example=("48, -12", 18),
    plain=Closed("(maximum+minimum)/2", valid=PLAIN_ORDERED),
)
def stress_mean(maximum: Maximum, minimum: Minimum) -> Values:
    """Mean stress of a cycle."""
    require_ordered(maximum, minimum)
    return (maximum + minimum) / 2


@worksheet(
    Category.GENERAL,
    Result("Δσ", unit="stress"),
    equation="{maximum} − {minimum}",
    validity=_ANY_CYCLE,
    source=f"{PART_II}, (1)",
    example=("48, -12", 60),
    plain=Closed("maximum-minimum", valid=PLAIN_ORDERED),
)
def stress_range(maximum: Maximum, minimum: Minimum) -> Values:
    """Range of a cycle: twice its amplitude."""
    require_ordered(maximum, minimum)
    return maximum - minimum


@worksheet(
    Category.GENERAL,
    Result("R", infinite=True),
    equation="{minimum}/{maximum}",
    validity=_ANY_CYCLE,
    source=f"{CHAPTER_11}, section 11.1",
    example=("48, -12", -0.25),
    plain=Closed("IF(maximum=0,1E+99,MIN(minimum/maximum,1E+99))", valid=_PLAIN_LOADED),
)
def stress_ratio(maximum: Maximum, minimum: Minimum) -> Values:
    """Stress ratio R: -1 for a fully reversed cycle, 0 for one from zero to tension.

    From zero to compression R is infinite. Books write that as +∞ or −∞; here it is +∞.
    """
    _require_loaded(maximum, minimum)
    return np.where(maximum == 0, np.inf, minimum / maximum)


@worksheet(
    Category.GENERAL,
    Result("A", infinite=True),
    equation="({maximum} − {minimum})/({maximum} + {minimum})",
    validity=_ANY_CYCLE,
    source=f"{CHAPTER_11}, section 11.1",
    example=("48, -12", 1.66667),
    plain=Closed(
        "IF(maximum+minimum=0,1E+99,(maximum-minimum)/(maximum+minimum))", valid=_PLAIN_LOADED
    ),
)
def amplitude_ratio(maximum: Maximum, minimum: Minimum) -> Values:
    """Amplitude ratio A, the amplitude over the mean. Infinite for a fully reversed cycle."""
    _require_loaded(maximum, minimum)
    return (maximum - minimum) / (maximum + minimum)


@worksheet(
    Category.GENERAL,
    Result("n", unit="cycles", infinite=True),
    equation="60·{hours}·{rpm}",
    validity="One stress cycle for each revolution, as in rotating bending.",
    source=f"{PART_II}, example 6.4",
    example=("26000, 1750", 2.73e9),
    plain=Closed("IF(rpm=0,0,IF(hours>=1E+90,1E+99,MIN(60*hours*rpm,1E+99)))"),
)
def service_cycles(
    hours: Annotated[Values, Number("h", "Running time", unit="hours", ge=0, infinite=True)],
    rpm: Annotated[Values, Number("rpm", "Revolutions or cycles per minute", ge=0)],
) -> Values:
    """Cycles in a running time."""
    return np.where(rpm == 0, 0.0, 60 * hours * rpm)


@worksheet(
    Category.GENERAL,
    Result("h", unit="hours", infinite=True),
    equation="{cycles}/(60·{rpm})",
    validity="One stress cycle for each revolution, as in rotating bending.",
    source=f"{LIST_3}, exercise 5",
    example=("290310, 2000", 2.41925),
    plain=Closed("IF(cycles>=1E+90,1E+99,MIN(cycles/(60*rpm),1E+99))"),
)
def life_hours(
    cycles: Annotated[Values, Number("N", "Life", unit="cycles", ge=0, infinite=True)],
    rpm: Annotated[Values, Number("rpm", "Revolutions or cycles per minute", gt=0)],
) -> Values:
    """A life in cycles as hours of running. An infinite life stays infinite."""
    return cycles / (60 * rpm)
