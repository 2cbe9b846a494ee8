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
_BLOCK, _FIRST_PASSES = 2**17, 2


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
    # At the sample where a range starts: its end, counted from 1, so that 0 can mean none.
    partner: Partners = np.zeros(len(signal), "i4" if len(signal) < 2**31 else "i8")
    left = _close(signal, turning_points(signal), partner)
    if residue == "half":
        partner[left[:-1]] = left[1:] + 1
    else:
        # The block is read from its highest peak round to that peak again, so all of it closes.
        top = signal[left].argmax()
        loop = np.concatenate([left[top:], left[: top + 1]])
        left = _close(signal, loop[turning_points(signal[loop])], partner)
        partner[left[:-1:2]] = left[1::2] + 1
    start = np.flatnonzero(partner != 0)
    end = np.subtract(partner.take(start), 1, dtype=np.intp)
    # Fresh memory is slow, so the samples at the ends make room for the counts.
    mean, count = signal.take(start), signal.take(end)
    span = mean - count
    mean += count
    mean /= 2
    count.fill(1)
    if residue == "half":
        count[np.searchsorted(start, left[:-1])] = 0.5
    return Rainflow(np.abs(span, out=span), mean, count, start, end)


def _close(signal: Array, points: Indices, partner: Partners) -> Indices:
    """Note each closed range in ``partner``, and return the residue."""
    if len(points) > _BLOCK:  # The first passes do most of the work, so they stay in the cache.
        blocks = (points[start : start + _BLOCK] for start in range(0, len(points), _BLOCK))
        points = np.concatenate(
            [_passes(signal, block, partner, _FIRST_PASSES) for block in blocks]
        )
    return _passes(signal, points, partner, len(points))


def _passes(signal: Array, points: Indices, partner: Partners, most: int) -> Indices:
    if len(points) < 4:
        return points
    reach = signal.take(points)
    reach[int(reach[0] > reach[1]) :: 2] *= -1
    for _ in range(most):
        widens = reach[2:] >= reach[:-2]
        closed = widens[1:] > widens[:-1]
        at = np.flatnonzero(closed)
        if not at.size or (at.size < _WORTH_A_PASS * len(points) and most == _FIRST_PASSES):
            break
        if at.size < _WORTH_A_PASS * len(points):
            return _close_on_a_stack(reach, points, partner)
        partner[points[1:].take(at)] = (points[2:].take(at) + 1).astype(partner.dtype)
        stays = np.ones(len(points), bool)
        stays[1:-2] = ~closed
        stays[2:-1] &= ~closed
        kept = np.flatnonzero(stays)
        reach, points = reach.take(kept), points.take(kept)
    return points


def _close_on_a_stack(reach: Array, points: Indices, partner: Partners) -> Indices:
    """The same, a point at a time. A signal that narrows and widens closes one range a pass."""
    heights, stack = array("d"), array("q")
    partners = partner.data
    for height, point in zip(reach.data, points.data, strict=True):
        while len(stack) > 2 and height >= heights[-2] and heights[-1] < heights[-3]:
            second = stack.pop()
            partners[stack.pop()] = second + 1
            del heights[-2:]
        heights.append(height)
        stack.append(point)
    return np.array(stack, np.intp)
