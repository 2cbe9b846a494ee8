"""The one root finder: bracketed, and on whole arrays."""

from collections.abc import Callable

import numpy as np

from xlfatigue.spec import Array, Values

_TOLERANCE = 1e-12
_MOST_STEPS = 200


def bracketed_root(
    residual: Callable[[Array], tuple[Values, Values]], low: Values, high: Values
) -> Array:
    """The x between ``low`` and ``high`` at which a rising ``residual`` is zero.

    ``residual`` returns its value and its slope. Newton's method starts from ``high``; a step that
    would leave the bracket, or is not half the one before last, gives way to bisection, as does a
    slope of NaN. The tolerance is 1e-12·(1 + |x|), so x should be a logarithm or of order 1.
    Each element stops by itself, so its root does not depend on its neighbours. One that does not
    converge is NaN, which a worksheet function reports as an error.
    """
    x = np.asarray(high, dtype=np.float64)
    last = before_last = 2 * (x - low)
    done = np.False_
    with np.errstate(all="ignore"):
        for _ in range(_MOST_STEPS):
            value, slope = residual(x)
            low, high = np.where(value <= 0, x, low), np.where(value >= 0, x, high)
            step = value / slope
            ahead, size = x - step, np.abs(step)
            newton = (low <= ahead) & (ahead <= high) & (2 * size <= before_last)
            if not (newton | done).all():
                middle = np.where(np.isnan(value), np.nan, (low + high) / 2)
                ahead = np.where(newton, ahead, middle)
                size = np.abs(ahead - x)
            x = np.where(done, x, ahead)
            done = done | ~(size > _TOLERANCE * (1 + np.abs(x)))
            if done.all():
                return x
            before_last, last = last, size
    return np.where(done, x, np.nan)


def two_power_root(log_first: Values, p: Values, log_second: Values, q: Values) -> Array:
    """ln x where (x/first)^p + (x/second)^q = 1, for positive p and q.

    ``first`` and ``second`` are where each term alone would reach 1, and may be 0 or infinite. The
    root is below the smaller of them, and above the place where both terms are under one half.

    The logarithm of the sum rises and is convex. So Newton's method, started at the top of that
    bracket, never passes the root and needs no bisection. Each element stops by itself, at the
    tolerance of ``bracketed_root`` or where rounding turns its step back.
    """
    with np.errstate(all="ignore"):
        top = np.minimum(log_first, log_second)
        # fmin takes the NaN of ∞ − ∞ for 0; the root is then at the top, however they share it.
        start_p, start_q = np.fmin(p * (top - log_first), 0), np.fmin(q * (top - log_second), 0)
        one, other = np.exp(start_p), np.exp(start_q)
        below: Values = 0.0
        moving = np.True_
        for _ in range(_MOST_STEPS):
            total = one + other
            step = np.log(total) * total / (p * one + q * other)
            below = below - step * moving
            moving = moving & (step > _TOLERANCE * (1 - below))
            if not np.count_nonzero(moving):
                return top + below
            one, other = np.exp(start_p + p * below), np.exp(start_q + q * below)
        return top + np.where(moving, np.nan, below)
