"""Basquin life, principal stress, Neuber stress and von Mises, each beside pyLife."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from pylife.materiallaws import WoehlerCurve
from pylife.materiallaws.notch_approximation_law import ExtendedNeuber
from pylife.stress import equistress

import xlfatigue as xf
from benchmarks.measure import BEYOND_CACHE, Job, Row, agree, beside, own_cost, tenfold, when_busy

_SIZE = 100_000
_A, _B, _ENDURANCE = 2090.0, -0.122, 300.0
_CYCLIC = (200_000.0, 1000.0, 0.15)


def _basquin(size: int) -> tuple[Job, Job]:
    amplitude = np.random.default_rng(1).uniform(250, 900, size)
    knee = (_ENDURANCE / _A) ** (1 / _B)
    curve = WoehlerCurve(pd.Series({"k_1": -1 / _B, "SD": _ENDURANCE, "ND": knee}))
    return partial(xf.basquin_life, amplitude, _A, _B, _ENDURANCE), partial(curve.cycles, amplitude)


def _tensors(size: int) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """Components in our order and in pyLife's, which has xz before yz."""
    sx, sy, sz, txy, tyz, txz = np.random.default_rng(2).normal(0, 200, (6, size))
    return [sx, sy, sz, txy, tyz, txz], [sx, sy, sz, txy, txz, tyz]


def _principal(size: int) -> tuple[Job, Job]:
    ours, theirs = _tensors(size)
    return partial(xf.principal_stress, 1, *ours), partial(equistress.max_principal, *theirs)


def _von_mises(size: int) -> tuple[Job, Job]:
    ours, theirs = _tensors(size)
    return partial(xf.vonmises_eq, *ours), partial(equistress.mises, *theirs)


def _neuber(size: int) -> tuple[Job, Job]:
    """With so large a K_p the extended rule is Neuber's own. pyLife keeps its looser tolerance."""
    load = np.random.default_rng(3).uniform(50, 1200, size)
    law = ExtendedNeuber(*_CYCLIC, K_p=1e3)
    return partial(xf.neuber_stress, load, 1, *_CYCLIC), partial(law.stress, load)


def rows() -> Iterator[Row]:
    for work, things, jobs, peer, at_most, rtol in (
        ("Basquin life", "values", _basquin, "pyLife's Wöhler curve", 1 / 6, 1e-12),
        ("Largest principal stress", "tensors", _principal, "pyLife", 1 / 8, 1e-12),
        ("Neuber stress", "values", _neuber, "pyLife's extended Neuber", 1 / 5, 1e-6),
        ("von Mises", "tensors", _von_mises, "pyLife", 1 / 1.3, 1e-12),
    ):
        ours, theirs = jobs(_SIZE)
        agree(ours(), theirs(), rtol, atol=1e-10)
        yield beside(f"{work}, 10⁵ {things}", ours, peer, theirs, at_most)
        yield when_busy(f"{work}, 10⁵ {things}", ours, peer, theirs)
        size = BEYOND_CACHE // 5 if things == "tensors" else BEYOND_CACHE  # Each is six values.
        small, large = (own_cost(jobs(each)[0]) for each in (size, 10 * size))
        yield tenfold(f"{work}, {10 * size:,} {things}", small, large)
