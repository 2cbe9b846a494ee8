"""Rainflow counting by ASTM E1049, sections 5.4.4 and 5.4.5, in whole-array passes.

The standard closes a range when the one before it is larger and the one after it is no smaller.
Taking a closed range out only enlarges its neighbours, so the order does not matter, and one pass
can take out all that are closed. What never closes is the residue.

The passes work on each turning point's reach: its value for a peak, and minus its value for a
valley. Of two ranges that meet at a point, the larger is the one whose other end reaches further,
so ranges are compared with no subtraction and no rounding.
"""

from array import array
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlfatigue.spec import Array

Indices: TypeAlias = NDArray[np.intp]
Partners: TypeAlias = NDArray[np.signedinteger]

#: A pass that closes less than this share of the ranges hands over to the stack.
_WORTH_A_PASS = 1 / 64
#: The turning points that are worked on at a time, so that they stay in the processor's cache.
_BLOCK = 2**16


class Rainflow(NamedTuple):
    """Cycles in the order of ``start``. A half cycle has a count of 0.5."""

    range: Array
    mean: Array
    count: Array  # type: ignore[assignment]
    start: Indices
    end: Indices


def turning_points(signal: Array) -> Indices:
    """Where the peaks and valleys are, both ends included. A plateau turns at its last sample."""
    moves = signal[1:] != signal[:-1]
    rises = signal[1:] > signal[:-1]
    if moves.all():
        turns = np.ones(len(signal), bool)
        np.not_equal(rises[1:], rises[:-1], out=turns[1:-1])
        return np.flatnonzero(turns)
    steps = np.flatnonzero(moves)
    if not steps.size:
        return np.zeros(1, np.intp)
    rises = rises[steps]
    return np.concatenate([[0], steps[1:][rises[1:] != rises[:-1]], [len(signal) - 1]])


def count_cycles(signal: Array, residue: str) -> Rainflow:
    """The cycles of finite samples, with the residue as "half" cycles or closed by a "repeat"."""
    points = turning_points(signal)
    # At the turning point where a range starts: how many points further on it ends. Elsewhere 0.
    ahead: Partners = np.zeros(len(points), "i4" if len(points) < 2**31 else "i8")
    left = _close(*_first_passes(signal, points, ahead), ahead)
    if residue == "half":
        ahead[left[:-1]] = left[1:] - left[:-1]
    else:
        # The block is read from its highest peak round to that peak again, so all of it closes.
        top = signal[points[left]].argmax()
        loop = np.concatenate([left[top:], left[: top + 1]])
        loop = loop[turning_points(signal[points[loop]])]
        left = _close(_reach(signal, points[loop]), loop, ahead)
        ahead[left[:-1:2]] = left[1::2] - left[:-1:2]
    cycles = _as_cycles(signal, points, ahead)
    if residue == "half":
        cycles.count[np.searchsorted(cycles.start, points[left[:-1]])] = 0.5
    return cycles


def _reach(signal: Array, points: Indices, start: int = 0, stop: int | None = None) -> Array:
    """The reach of the turning points from ``start`` to ``stop``."""
    peak_first = len(points) > 1 and signal[points[0]] > signal[points[1]]
    reach = signal.take(points[start:stop])
    valleys = reach[(start + int(peak_first)) % 2 :: 2]
    np.negative(valleys, out=valleys)
    return reach


def _closed(reach: Array) -> NDArray[np.bool_]:
    """Whether each range but the first and the last is closed."""
    widens = reach[2:] >= reach[:-2]
    return widens[1:] > widens[:-1]


def _outside(closed: NDArray[np.bool_], count: int) -> Indices:
    """Those of ``count`` points that neither start nor end a closed range."""
    stays = np.ones(count, bool)
    np.logical_not(closed, out=stays[1:-2])
    stays[2:-1] &= ~closed
    return stays.nonzero()[0]


def _take_out(
    closed: NDArray[np.bool_], reach: Array, left: Indices, ahead: Partners
) -> tuple[Array, Indices]:
    """Note the closed ranges in ``ahead``, and return the reach and the place of what is left."""
    (at,) = closed.nonzero()
    starts = left[1:].take(at)
    ahead[starts] = (left[2:].take(at) - starts).astype(ahead.dtype)
    kept = _outside(closed, len(left))
    return reach.take(kept), left.take(kept)


def _first_passes(signal: Array, points: Indices, ahead: Partners) -> tuple[Array, Indices]:
    """Most of the work, block by block. What the first pass closes ends at the very next point."""
    reaches, lefts = [], []
    for start in range(0, len(points), _BLOCK):
        reach = _reach(signal, points, start, start + _BLOCK)
        ahead[start : start + _BLOCK][1:-2] = closed = _closed(reach)
        kept = _outside(closed, len(reach))
        reach, left = reach.take(kept), kept + start
        if len(points) <= _BLOCK:
            return reach, left
        reach, left = _take_out(_closed(reach), reach, left, ahead)
        reaches.append(reach)
        lefts.append(left)
    return np.concatenate(reaches), np.concatenate(lefts)


def _close(reach: Array, left: Indices, ahead: Partners) -> Indices:
    """Note each closed range in ``ahead``, and return the residue."""
    while count := np.count_nonzero(closed := _closed(reach)):
        if count < _WORTH_A_PASS * len(left):
            return _close_on_a_stack(reach, left, ahead)
        reach, left = _take_out(closed, reach, left, ahead)
    return left


def _close_on_a_stack(reach: Array, left: Indices, ahead: Partners) -> Indices:
    """The same, a point at a time. A signal that narrows and widens closes one range a pass."""
    heights, stack = array("d"), array("q")
    noted = ahead.data
    for height, point in zip(reach.data, left.data, strict=True):
        while len(stack) > 2 and height >= heights[-2] and heights[-1] < heights[-3]:
            end, start = stack.pop(), stack.pop()
            noted[start] = end - start
            del heights[-2:]
        heights.append(height)
        stack.append(point)
    return np.array(stack, np.intp)


def _as_cycles(signal: Array, points: Indices, ahead: Partners) -> Rainflow:
    """The ranges that are noted in ``ahead``, each as a whole cycle."""
    count = np.count_nonzero(ahead)
    # Fresh memory costs more than the arithmetic, and least in one piece, so the columns share one.
    memory = np.empty((5, count))
    numbers, places = memory[:3], memory[3:].view(np.intp)[:, :count]
    done = 0
    for first in range(0, len(points), _BLOCK):
        (at,) = (ahead[first : first + _BLOCK] != 0).nonzero()
        at += first
        block = slice(done, done := done + len(at))
        (span, mean, whole), (start, end) = numbers[:, block], places[:, block]
        points.take(at, out=start, mode="wrap")  # No place wraps, but this mode spares a copy.
        at += ahead.take(at)
        points.take(at, out=end, mode="wrap")
        one, other = signal.take(start), signal.take(end)
        np.abs(np.subtract(one, other, out=span), out=span)
        np.multiply(np.add(one, other, out=mean), 0.5, out=mean)
        whole.fill(1)
    return Rainflow(*numbers, *places)
