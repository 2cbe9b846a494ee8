"""The damage of a PSD beside FLife: each method's answer, and the speed of Dirlik's."""

from collections.abc import Iterator
from functools import partial

import FLife
import numpy as np

import xlfatigue as xf
from benchmarks.measure import BEYOND_CACHE, Row, agree, beside, own_cost, tenfold

A, K, HOUR = 1500.0, 6.0, 3600.0
#: FLife 2.3 has all of our methods but Steinberg's.
PEERS = {
    "narrowband": FLife.Narrowband,
    "dirlik": FLife.Dirlik,
    "tovo-benasciutti": FLife.TovoBenasciutti,
    "wirsching-light": FLife.WirschingLight,
    "zhao-baker": FLife.ZhaoBaker,
    "alpha075": FLife.Alpha075,
}


def _spectra(count: int, frequencies: np.ndarray) -> np.ndarray:
    """The response of three modes, at random frequencies and with random damping."""
    draw, shape = np.random.default_rng(0), (3, count, 1)
    ratio, damping = frequencies / draw.uniform(30, 400, shape), draw.uniform(0.02, 0.06, shape)
    modes = 10 ** draw.uniform(-2, 0, shape) / ((1 - ratio**2) ** 2 + (2 * damping * ratio) ** 2)
    return modes.sum(axis=0)


def _ours(frequencies: np.ndarray, spectra: np.ndarray, method: str = "dirlik") -> list[float]:
    return [xf.psd_damage(frequencies, psd, HOUR, A, -1 / K, method) for psd in spectra]


def _flife(frequencies: np.ndarray, spectra: np.ndarray, method: str = "dirlik") -> list[float]:
    read = (FLife.SpectralData({"PSD": psd, "f": frequencies}) for psd in spectra)
    return [HOUR / PEERS[method](each).get_life(C=A**K, k=K) for each in read]


def rows() -> Iterator[Row]:
    # FLife's trapezoid rule nears the exact moments only on a fine table.
    fine = np.linspace(0, 500, 100_001)
    for method in PEERS:
        spectra = _spectra(20, fine)
        agree(_ours(fine, spectra, method), _flife(fine, spectra, method), rtol=1e-7)
    frequencies = np.linspace(0, 500, 1000)
    spectra = _spectra(1000, frequencies)
    ours, theirs = (partial(job, frequencies, spectra) for job in (_ours, _flife))
    agree(ours(), theirs(), rtol=1e-3)
    work = "`PSD_DAMAGE` by Dirlik, 1,000 spectra of 1,000 points"
    yield beside(work, ours, "FLife", theirs, 1 / 2)
    sizes = BEYOND_CACHE, 10 * BEYOND_CACHE
    signals = (np.random.default_rng(0).normal(size=size) for size in sizes)
    small, large = (own_cost(partial(xf.psd_welch, signal, 1000)) for signal in signals)
    yield tenfold(f"`PSD_WELCH`, {sizes[1]:,} samples", small, large)
