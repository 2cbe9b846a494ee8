"""Warnings for numbers that are valid but doubtful, checked on whole arrays at once."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from xlfatigue.spec.errors import Position, show

_DIGITS = 6


class FatigueWarning(UserWarning):
    """A result whose input is possible but doubtful, such as a modulus that looks like GPa."""


class Doubt(str):
    """A warning about the elements that ``where`` marks. As text, it is that of the first one."""

    wording: str
    where: Any
    details: tuple[Any, ...]
    cleared_by: Any

    def at(self, shape: tuple[int, ...], position: Position) -> str:
        """The warning for one element of a result of this shape."""
        return _filled(self.wording, self.details, shape, position)

    def at_each(self, count: int, places: Any) -> list[str]:
        """The warnings for the elements at ``places``, in a flat result of ``count`` elements."""
        if not any(map(np.ndim, self.details)):
            return [str(self)] * len(places)
        columns = [np.broadcast_to(detail, count)[places].tolist() for detail in self.details]
        shown = [[show(value, _DIGITS) for value in column] for column in columns]
        return [*map(self.wording.format, *shown)]


def doubt(where: Any, wording: str, *details: Any, cleared_by: Any = False) -> Doubt | None:
    """What a caution returns: a warning about the elements for which ``where`` is true, or None.

    Each ``{}`` in ``wording`` takes the matching element of one of ``details``. If ``cleared_by``
    is true for any element of a call, that call gets no warning.
    """
    if where is np.False_ or where is False or not np.any(where):
        return None
    shape = np.broadcast_shapes(np.shape(where), *map(np.shape, details))
    found = Doubt(_filled(wording, details, shape, first_marked(where, shape)))
    found.wording, found.where, found.details = wording, where, details
    found.cleared_by = cleared_by
    return found


def as_doubt(warning: str) -> Doubt:
    """Plain text from a caution concerns every element of the call."""
    found = warning if isinstance(warning, Doubt) else doubt(True, warning)
    assert found is not None
    return found


def first_marked(where: Any, shape: tuple[int, ...]) -> Position:
    """The position of the first true element of ``where``, when it is spread over ``shape``."""
    return tuple(int(i) for i in np.unravel_index(np.broadcast_to(where, shape).argmax(), shape))


def _filled(
    wording: str, details: Iterable[Any], shape: tuple[int, ...], position: Position
) -> str:
    shown = [show(np.broadcast_to(detail, shape)[position], _DIGITS) for detail in details]
    return wording.format(*shown) if shown else wording
