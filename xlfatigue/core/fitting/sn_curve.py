"""The S-N curve of test results: the mean line and a design line."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from xlfatigue.numerics.censored_line import least_squares, most_likely, spread_without_one
from xlfatigue.numerics.noncentral_t import noncentral_t_quantile
from xlfatigue.numerics.normal import normal_hazard, normal_quantile
from xlfatigue.spec import (
    Array,
    Category,
    Closed,
    FatigueError,
    Number,
    Series,
    Table,
    doubt,
    worksheet,
)

E739 = "ASTM E739, statistical analysis of linearized stress-life and strain-life fatigue data"

Amplitudes = Annotated[Array, Series("σa", "Stress amplitude of each test", unit="stress", gt=0)]
Lives = Annotated[Array, Series("N", "Cycles that each test ran", unit="cycles", gt=0)]
Runouts = Annotated[
    Array | None,
    Series(
        "runouts",
        "1 or TRUE for a test stopped unbroken, 0 or FALSE for a failure",
        ge=0,
        le=1,
        whole=True,
        flags=True,
    ),
]


class MeanCurve(NamedTuple):
    """S = a·N^b at 50 % survival, and the standard deviation of log10 N about it."""

    a: float
    b: float
    deviation: float


class DesignCurve(NamedTuple):
    """S = a·N^b at the survival and confidence asked for."""

    a: float
    b: float


def _line(amplitudes: Array, cycles: Array, runouts: Array | None) -> tuple[float, float, float]:
    """Intercept, slope and deviation of log N on log S."""
    x, y = np.log10(amplitudes), np.log10(cycles)
    censored = np.zeros(len(x), bool) if runouts is None else runouts == 1
    if (failures := np.sum(~censored)) < 3:
        message = f"a line and its scatter need at least 3 failures, and cycles has {failures}"
        raise FatigueError(message, argument="cycles")
    if np.ptp(x[~censored]) < 1e-9:
        message = "amplitudes has every failure at one stress level; a slope needs at least two"
        raise FatigueError(message, argument="amplitudes")
    line = most_likely(x, y, censored) if censored.any() else least_squares(x, y)
    require_falling(line[1])
    return line


def require_falling(slope: float) -> None:
    """Refuse a slope of log N on log S with which more stress gives no less life."""
    if not slope < 0:
        message = "cycles do not fall as amplitudes rise, so these results give no S-N curve"
        raise FatigueError(message, argument="cycles")


def curve_of_line(intercept: float, slope: float) -> DesignCurve:
    """a and b, from the line of log N on log S."""
    if not abs(intercept / slope) < 90:
        message = "cycles hardly change with amplitudes, so these results give no S-N curve"
        raise FatigueError(message, argument="cycles")
    return DesignCurve(10 ** (-intercept / slope), 1 / slope)


def _failed(call: Any) -> Any:
    runouts = getattr(call, "runouts", None)
    return np.ones(len(call.cycles), bool) if runouts is None else runouts == 0


def few_failures(call: Any) -> str | None:
    """The caution for a fit to under six failures."""
    failures = int(_failed(call).sum())
    return doubt(failures < 6, "{} failures say little of the slope and the scatter", failures)


def rests_on_one(spread_left: float) -> str | None:
    """The warning for tests that lose most of their spread of stress with one specimen."""
    wording = "the slope rests on one specimen, at a stress far from the rest; test more there"
    return doubt(spread_left < 0.1, wording)


def _one_specimen(call: Any) -> str | None:
    return rests_on_one(spread_without_one(np.log10(call.amplitudes[_failed(call)])))


def _through_the_limit(call: Any) -> str | None:
    """Run-outs at the lowest stresses that outlast the failures' own line are past its knee."""
    failed, x, y = _failed(call), np.log10(call.amplitudes), np.log10(call.cycles)
    intercept, slope, deviation = least_squares(x[failed], y[failed])
    beyond = y - intercept - slope * x > 2 * deviation + 1e-9
    return doubt(
        (~failed & (x <= x[failed].min()) & beyond).any(),
        "run-outs at the lowest stresses outlast the line of the failures, so they are at the "
        "fatigue limit; a line through them is too flat, and gives too long a life near that "
        "limit, so fit the levels above it alone",
    )


def too_steep(call: Any) -> str | None:
    """The caution for a fitted exponent that no metal has."""
    wording = "b is -1 or less, which no metal has; check that the columns are not swapped"
    return doubt(call.result.b <= -1, wording)


def _fit_evidence(amplitudes: Array, cycles: Array, runouts: Array | None) -> dict[str, Any]:
    """Each log life and its variance, as the fitted line expects them to be for a run-out.

    At the maximum of the likelihood, least squares on these gives the same line again.
    """
    y = np.log10(cycles)
    variance, freedom = 0.0, len(y) - 2
    if runouts is not None and runouts.any():
        intercept, slope, deviation = _line(amplitudes, cycles, runouts)
        on_line = (intercept + slope * np.log10(amplitudes))[runouts == 1]
        z = (y[runouts == 1] - on_line) / max(deviation, 1e-12)
        hazard = normal_hazard(z)
        y[runouts == 1] = on_line + deviation * hazard
        variance, freedom = deviation**2 * np.sum(1 - hazard * (hazard - z)), len(y)
    beyond = y - np.log10(cycles)
    return {"log_beyond": beyond[:, None], "unseen_variance": variance, "freedom": freedom}


def _plain_line(logs: str) -> dict[str, str]:
    pairs = f"{logs},LOG10(amplitudes)"
    return {
        "line_slope": f"SLOPE({pairs})",
        "line_intercept": f"INTERCEPT({pairs})",
        "squares": f"SUMPRODUCT(({logs}-line_intercept-line_slope*LOG10(amplitudes))^2)",
    }


@worksheet(
    Category.FITTING,
    Table("curve", MeanCurve._fields),
    equation="the straight line fitted to log {cycles} against log {amplitudes}, written as a·N^b",
    validity="Three or more failures at two or more levels, with the same log-normal scatter.",
    source=f"{E739}; maximum likelihood for run-outs",
    example=("{400;350;300;270}, {50000;150000;600000;1400000}", 1416.61),
    plain=Closed(
        (
            "10^(-line_intercept/line_slope)",
            "1/line_slope",
            "SQRT((squares+unseen_variance)/freedom)",
        ),
        steps=_plain_line("LOG10(cycles)+log_beyond"),
        evidence=_fit_evidence,
        unchecked="how much longer the run-outs, if any, are expected to last",
    ),
    cautions=(few_failures, _one_specimen, _through_the_limit, too_steep),
)
def basquin_fit(amplitudes: Amplitudes, cycles: Lives, runouts: Runouts = None) -> MeanCurve:
    """Fits the mean S-N curve S = a*N^b to test results. Gives a, b and the standard deviation of
    log10 N. A run-out counts as a life of at least its cycles.

    Life is fitted on stress. With no run-outs that is least squares, and the deviation has n − 2
    degrees of freedom. With run-outs all three are maximum-likelihood values, and that deviation
    is lower in a small sample, by about √((n − 2)/n).
    """
    intercept, slope, deviation = _line(amplitudes, cycles, runouts)
    return MeanCurve(*curve_of_line(intercept, slope), deviation)


def tolerance_factor(count: int, survival: float, confidence: float) -> float:
    """The one-sided factor k of a normal sample, for a deviation about a fitted line."""
    root = np.sqrt(count)
    return (
        noncentral_t_quantile(confidence, count - 2, float(normal_quantile(survival)) * root) / root
    )


@worksheet(
    Category.FITTING,
    Table("curve", DesignCurve._fields),
    equation="the line of log {cycles} on log {amplitudes}, less k({survival}, {confidence}) "
    "deviations",
    validity="Failures only, and stresses within those tested.",
    source=f"{E739}; the one-sided normal tolerance factor, from the noncentral t distribution",
    example=("{400;350;300;270}, {50000;150000;600000;1400000}, 0.9, 0.95", 1379.93),
    plain=Closed(
        (
            "10^(-(line_intercept-k_factor*SQRT(squares/(COUNT(cycles)-2)))/line_slope)",
            "1/line_slope",
        ),
        steps=_plain_line("LOG10(cycles)"),
        evidence=lambda amplitudes, cycles, survival, confidence: {
            "k_factor": tolerance_factor(len(cycles), survival, confidence)
        },
        unchecked="the tolerance factor k, since Excel has no noncentral t distribution",
    ),
    cautions=(few_failures, _one_specimen, too_steep),
)
def basquin_design(
    amplitudes: Amplitudes,
    cycles: Lives,
    survival: Annotated[float, Number("P", "Share that must survive, such as 0.9", ge=0.5, lt=1)],
    confidence: Annotated[float, Number("C", "Confidence in that, such as 0.95", ge=0.5, lt=1)],
) -> DesignCurve:
    """Design S-N curve from tests that all failed: a and b of the line that the given share of
    parts outlives, with the given confidence.

    It is the mean line of BASQUIN_FIT, moved to shorter lives by k standard deviations; k is the
    one-sided tolerance factor with n − 2 degrees of freedom. The confidence is exact at the mean
    log stress of the tests, and lower towards their ends.
    """
    intercept, slope, deviation = _line(amplitudes, cycles, None)
    return curve_of_line(
        intercept - tolerance_factor(len(cycles), survival, confidence) * deviation, slope
    )
