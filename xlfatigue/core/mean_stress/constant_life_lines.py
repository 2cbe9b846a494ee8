"""The constant-life lines of the mean-stress criteria."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from xlfatigue.spec import ByOption, Option, Values, require


class Line(NamedTuple):
    """A line between r = σa/σN and m = σm/limit, each way: in numpy, in Excel and in print."""

    amplitude: Callable[[Values], Values]
    mean: Callable[[Values], Values]
    plain_amplitude: str
    plain_mean: str
    printed_amplitude: str
    printed_mean: str


_STRAIGHT = Line(lambda m: 1 - m, lambda r: 1 - r, "1-{m}", "1-{r}", "(1 − {m})", "(1 − {r})")

#: Chapter 11, (11.3) to (11.7); the ASME ellipse; Peterson's cubic.
LINES = {
    "goodman": _STRAIGHT,
    "soderberg": _STRAIGHT,
    "morrow": _STRAIGHT,
    "gerber": Line(
        lambda m: 1 - m * m,
        lambda r: np.sqrt(1 - r),
        "1-{m}*{m}",
        "SQRT(1-{r})",
        "(1 − ({m})²)",
        "√(1 − {r})",
    ),
    "dolan": Line(
        lambda m: (1 - m) / (1 + m),
        lambda r: (1 - r) / (1 + r),
        "(1-{m})/(1+{m})",
        "(1-{r})/(1+{r})",
        "((1 − {m})/(1 + {m}))",
        "(1 − {r})/(1 + {r})",
    ),
    "asme": Line(
        lambda m: np.sqrt(1 - m * m),
        lambda r: np.sqrt(1 - r * r),
        "SQRT(1-{m}*{m})",
        "SQRT(1-{r}*{r})",
        "√(1 − ({m})²)",
        "√(1 − ({r})²)",
    ),
    "peterson": Line(
        lambda m: (8 - (1 + m) ** 3) / 7,
        lambda r: np.cbrt(8 - 7 * r) - 1,
        "(8-(1+{m})^3)/7",
        "(8-7*{r})^(1/3)-1",
        "((8 − (1 + {m})³)/7)",
        "(∛(8 − 7·{r}) − 1)",
    ),
}
CRITERIA = tuple(LINES)
#: Lines that have no finite, positive amplitude at a mean of −limit.
ENDING_IN_COMPRESSION = ("gerber", "dolan", "asme")
#: Lines that end at a breaking strength, which no fatigue strength and no tensile peak can pass.
ENDING_AT_FRACTURE = ("goodman", "morrow", "gerber", "dolan")

Compression = Annotated[
    str,
    Option(
        "compression",
        "Whether a compressive mean earns no credit (flat) or extends the line",
        ("flat", "extend"),
    ),
]

PLAIN_COUNTED = 'IF(compression="flat",MAX(mean,0),mean)'


def counted_mean(mean: Values, compression: str) -> Values:
    """The mean that goes into a line's equation."""
    return np.maximum(mean, 0.0) if compression == "flat" else mean


def by_compression(equation: str, extended: str = "") -> ByOption:
    """``equation`` for each choice. Its "{mean}/" marks the mean that goes into the line."""
    flat = equation.replace("{mean}/", "max({mean}, 0)/")
    return ByOption("compression", {"flat": flat, "extend": extended or equation})


def require_uncrushed(mean: Values, limit: Values) -> None:
    """Refuse a compressive mean beyond the line's limit."""
    require(mean >= -limit, "mean", mean, "at least -{}, or the part is crushed", limit)


def amplitude_share(criterion: str, mean: Values, limit: Values, compression: str) -> Values:
    """σa/σN on the line at ``mean``, which must lie within the limit."""
    require(mean < limit, "mean", mean, "below the limit, {}, or the part fails at once", limit)
    require_uncrushed(mean, limit)
    if compression == "extend" and criterion in ENDING_IN_COMPRESSION:
        require(mean > -limit, "mean", mean, "above -{}, where the extended line ends", limit)
    return LINES[criterion].amplitude(counted_mean(mean, compression) / limit)


def equivalent_amplitude(
    criterion: str, amplitude: Values, mean: Values, limit: Values, compression: str = "flat"
) -> Values:
    """The fully reversed amplitude of equal life, by one of ``CRITERIA``."""
    return amplitude / amplitude_share(criterion, mean, limit, compression)
