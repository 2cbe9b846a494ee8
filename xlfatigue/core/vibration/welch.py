"""The power spectral density of a sampled signal, by Welch's mean of periodograms."""

from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from xlfatigue.core.service.damage_cautions import once
from xlfatigue.core.service.rainflow import Signal, no_cycles
from xlfatigue.spec import Array, Category, Closed, Number, Table, doubt, require, worksheet

#: The PSD should hold this share of the signal's variance.
LEAST_KEPT = 0.9
#: And no more than ``MOST_FAST`` of its power above ``FAST`` times the sample rate.
FAST, MOST_FAST = 0.4, 0.1
#: A kurtosis this far above a Gaussian signal's 3 matters.
MOST_EXCESS = 0.5
#: The samples that are worked at once.
_BLOCK = 2**17


class Estimate(NamedTuple):
    """A one-sided PSD, in the signal's unit squared per Hz."""

    frequency: Array
    psd: Array


def _segments(signal: Array, length: int) -> Array:
    return sliding_window_view(signal, length)[:: length // 2]


def _estimate(signal: Array, rate: float, length: int) -> Estimate:
    segments = _segments(signal, length)
    window = np.sin(np.pi * np.arange(length) / length) ** 2
    power, at_once = np.zeros(length // 2 + 1), max(_BLOCK // length, 1)
    for start in range(0, len(segments), at_once):
        block = segments[start : start + at_once]
        transform = np.fft.rfft((block - block.mean(axis=1, keepdims=True)) * window)
        power += (transform.real**2 + transform.imag**2).sum(axis=0)
    power[1:-1] *= 2
    psd = power / (len(segments) * rate * (window @ window))
    return Estimate(np.arange(len(psd)) * rate / length, psd)


def _evidence(signal: Array, rate: float, segment: float) -> dict[str, Array]:
    psd = _estimate(signal, rate, int(segment)).psd
    means = _segments(signal, int(segment)).mean(axis=1)
    return {
        "segment_numbers": np.arange(float(len(means)))[:, None],
        "segment_means": means[:, None],
        "power_shares": (psd / (psd.sum() or 1))[:, None],
    }


def _plain_power(number: str, window: str) -> str:
    """Each sample's windowed square in the segment ``number``, if there is such a segment."""
    mean = f"LOOKUP(({number}>0)*{number},segment_numbers,segment_means)"
    exists = f"({number}>=0)*({number}<segment_count)"
    return f"{exists}*((signal-{mean})*{window}(PI()*(place/segment-half_number/2))^2)^2"


def _spread(call: Any) -> tuple[float, float]:
    """The signal's variance and kurtosis."""
    signal, mean, sums = call.signal, call.signal.mean(), np.zeros(2)
    for start in range(0, len(signal), _BLOCK):
        squares = (signal[start : start + _BLOCK] - mean) ** 2
        sums += squares.sum(), np.square(squares).sum()
    variance, fourth = sums / len(signal)
    return variance, fourth / variance**2


_spread_once = once(_spread)


def _step_for_rate(call: Any) -> str | None:
    return doubt(call.rate < 1, "rate is under 1; give samples a second, and not the time step")


def _power_lost(call: Any) -> str | None:
    kept = np.trapezoid(call.result.psd, call.result.frequency) / _spread_once(call)[0]
    return doubt(
        kept < LEAST_KEPT and np.ptp(call.signal) > 0,
        "the PSD holds only {} of the signal's variance; the rest is slower than a segment or lies "
        "at the signal's ends, so use a longer segment or count the signal itself",
        kept,
    )


def _undersampled(call: Any) -> str | None:
    frequency, psd = call.result
    return doubt(
        psd[frequency > FAST * call.rate].sum() > MOST_FAST * psd.sum(),
        f"over {MOST_FAST * 100:g} % of the power lies above {FAST} times rate, so the signal may "
        "have been sampled too slowly",
    )


def _not_gaussian(call: Any) -> str | None:
    kurtosis, psd = _spread_once(call)[1], call.result.psd
    # A Gaussian sample's kurtosis has the variance 24·Σρ⁴/n, for the autocorrelation ρ.
    covariance = np.fft.irfft(np.concatenate([psd[:1], psd[1:-1] / 2, psd[-1:]]))
    scatter = np.sqrt(24 * np.sum((covariance / covariance[0]) ** 4) / len(call.signal))
    return doubt(
        kurtosis > 3 + MOST_EXCESS + 3 * scatter,
        "the signal's kurtosis is {}, where a steady Gaussian signal has 3, so its PSD underrates "
        "its damage; use HISTORY_DAMAGE",
        kurtosis,
    )


@worksheet(
    Category.VIBRATION,
    Table("f, G", Estimate._fields, one_scale=False),
    equation="the mean of |DFT|²/({rate}·Σw²) over the segments of {signal}, each {segment} long, "
    "doubled except in the first and last rows",
    validity="A stationary signal in equal steps of time, with no power above half the rate.",
    source="Welch (1967), with Hann's window and half overlap, as are SciPy's defaults",
    example=("{1;5;7;4;-2;-6;-7;-3;2;6;6;3;-3;-7;-5;-1}, 100, 8", 0),
    plain=Closed(
        ("(row-1)*rate/segment", "power_shares*total_power/(segment_count*rate*3/8)"),
        steps={
            "segment_count": "INT(2*ROWS(signal)/segment)-1",
            "place": "ROW(signal)-MIN(ROW(signal))",
            "half_number": "INT(2*place/segment)",
            "in_first_half": _plain_power("half_number", "SIN"),
            "in_second_half": _plain_power("(half_number-1)", "COS"),
            "total_power": "SUM(in_first_half,in_second_half)",
        },
        rows="segment/2+1",
        evidence=_evidence,
        unchecked="the segments' means, and how the total power is shared among the frequencies",
    ),
    cautions=(no_cycles, _step_for_rate, _power_lost, _undersampled, _not_gaussian),
)
def psd_welch(
    signal: Signal,
    rate: Annotated[float, Number("fs", "Samples a second", gt=0)],
    segment: Annotated[
        float, Number("L", "Samples in each segment, an even number", ge=8, whole=True)
    ] = 256.0,
) -> Estimate:
    """One-sided power spectral density (PSD) of a signal, by Welch's method. Gives segment/2 + 1
    rows from 0 Hz: the frequency, and the PSD in the signal's unit squared per Hz.

    Segments overlap by half, and a shorter tail is dropped. Each loses its own mean and takes the
    window w = sin²(π·j/L). A longer segment resolves closer peaks and slower waves, and gives a
    rougher curve.
    """
    require(segment % 2 == 0, "segment", segment, "an even number")
    require(
        segment <= len(signal), "segment", segment, "at most the signal's length, {}", len(signal)
    )
    return _estimate(signal, rate, int(segment))
