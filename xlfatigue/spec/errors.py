"""The error that bad input raises, and the check that raises it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

VALUE = "#VALUE!"
NUM = "#NUM!"
NA = "#N/A"

Position = tuple[int, ...]


class FatigueError(ValueError):
    """Input that has no answer. ``code`` is the error that a cell shows for it."""

    def __init__(self, message: str, code: str = NUM, argument: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.argument = argument


class ElementError(FatigueError):
    """Bad elements of an array. ``bad`` marks all of them, so that a sheet can keep the rest."""

    def __init__(
        self,
        argument: str,
        bad: NDArray[np.bool_],
        describe: Callable[[Position, str], str],
        code: str = NUM,
    ) -> None:
        self.bad = bad
        self.describe = describe
        self.position = tuple(int(i) for i in np.unravel_index(bad.argmax(), bad.shape))
        where = f" at index {list(self.position)}" if self.position else ""
        super().__init__(describe(self.position, where), code, argument)

    def __reduce__(self) -> tuple[Any, ...]:
        """Cross to another process as the plain error."""
        return FatigueError, (str(self), self.code, self.argument)


def show(value: object, digits: int = 10) -> str:
    """A value as it appears in a message."""
    if isinstance(value, float):  # It may be numpy's, which is slower to print.
        value = float(value)
    elif isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE"
    if isinstance(value, (float, int, np.number)):
        return f"{value + 0.0:.{digits}g}".replace("inf", "∞")
    text = "blank" if value is None else f'"{value}"'
    return text if len(text) <= 60 else text[:58] + '…"'


def require(
    holds: Any, argument: str, value: Any, allowed: str, *details: Any, code: str = NUM
) -> None:
    """Refuse the elements for which ``holds`` is false.

    The message reads "<argument> is <value>; it must be <allowed>". Each ``{}`` in ``allowed``
    takes the matching element of one of ``details``.
    """
    if holds is np.True_ or holds is True or np.all(holds):
        return
    bad, values, *columns = np.broadcast_arrays(np.logical_not(holds), value, *details)

    def describe(position: Position, where: str) -> str:
        filled = allowed.format(*(show(c[position]) for c in columns)) if columns else allowed
        return f"{argument} is {show(values[position])}{where}; it must be {filled}"

    raise ElementError(argument, bad, describe, code)
