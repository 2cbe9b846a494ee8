"""The kinds of argument, each with its domain."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlfatigue.spec.errors import VALUE, FatigueError, require, show
from xlfatigue.spec.row_wise import RowWise

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = Array | float

#: An input this large is the mark for infinity, never a quantity.
INFINITE_FROM = 1e90
#: What a cell shows for an infinite life or safety factor.
INFINITE_MARK = 1e99


def lies_between(low: float, values: Array, high: float) -> bool:
    """Whether every value does, strictly. A NaN does not."""
    # No product of vectors here or in a formula: BLAS hands a long one to its threads, and on a
    # busy machine waits many milliseconds for them.
    return not values.size or bool(low < values.min() and values.max() < high)


@dataclass(frozen=True, eq=False)
class Kind:
    """What every argument declares. ``help`` is ASCII, because it goes into VBA."""

    symbol: str
    help: str

    @property
    def allowed(self) -> str:
        """The domain in words, to follow "it must be"."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Bounded(Kind):
    """Numbers within bounds. ``infinite`` says that 1E+90 or more has a meaning."""

    _: KW_ONLY
    unit: str = ""
    gt: float | None = None
    ge: float | None = None
    lt: float | None = None
    le: float | None = None
    whole: bool = False
    infinite: bool = False

    @property
    def limits(self) -> dict[str, float]:
        """Each bound that is set, by its comparison's sign in a formula."""
        signs = {">": self.gt, ">=": self.ge, "<": self.lt, "<=": self.le}
        return {sign: bound for sign, bound in signs.items() if bound is not None}

    @cached_property
    def open_interval(self) -> tuple[float, float]:
        """Bounds that every allowed finite value lies strictly between."""
        low = self.gt if self.ge is None else math.nextafter(self.ge, -math.inf)
        high = self.lt if self.le is None else math.nextafter(self.le, math.inf)
        return -INFINITE_FROM if low is None else low, INFINITE_FROM if high is None else high

    @property
    def allowed(self) -> str:
        return self._in_words

    @cached_property
    def _in_words(self) -> str:
        words = {"above": self.gt, "at least": self.ge, "below": self.lt, "at most": self.le}
        bounds = [f"{word} {show(bound)}" for word, bound in words.items() if bound is not None]
        noun = "whole number" if self.whole else "number" if self.infinite else "finite number"
        return f"a {noun}, {' and '.join(bounds)}" if bounds else f"a {noun}"

    def check(self, name: str, value: Any) -> Any:
        """``value``, a float or an array, as a function's body gets it."""
        low, high = self.open_interval
        if not self.whole:
            if isinstance(value, float):
                if low < value < high:
                    return np.float64(value + 0.0)  # -0.0 would turn a division's sign
            elif lies_between(low, value, high):
                return value
        value = np.asarray(value)
        holds = (low < value) & (value < high)
        if self.infinite:
            holds |= value >= INFINITE_FROM
        if self.whole:
            holds &= value == np.floor(value)
        require(holds, name, value, self.allowed)
        return np.where(value >= INFINITE_FROM, np.inf, value + 0.0)[()]


class Number(Bounded):
    """One number. A range of them gives a range of results."""


class AtLeast(float):
    """A default that is raised to what ``needed`` gives for the call's other arguments."""

    needed: Callable[[Any], float]

    def __new__(cls, least: float, needed: Callable[[Any], float] = lambda _: 0) -> Self:
        default = super().__new__(cls, least)
        default.needed = needed
        return default


class Tensor(Number):
    """The first of six stress components. Alone, it may be a table of all six."""


@dataclass(frozen=True, eq=False)
class Series(Bounded):
    """A whole column, as a 1-D array. A function's series pair up row by row.

    ``flags`` lets TRUE and FALSE stand for 1 and 0. A series that stands ``alone``, such as the
    edges of bins, pairs with no other and has its own length.
    """

    _: KW_ONLY
    flags: bool = False
    alone: bool = False


@dataclass(frozen=True, eq=False)
class History(Bounded):
    """Stresses or strains with one instant a row, as an array of six columns.

    The rows of one that stands ``alone``, such as a row for each load case, pair with no others.
    """

    _: KW_ONLY
    strain: bool = False
    alone: bool = False

    @property
    def allowed(self) -> str:
        return "1, 2 or 6 columns of numbers, or any components under a header row"


class Channels(Bounded):
    """Loads with one instant a row and one load case a column, as a 2-D array."""


class NodeStresses(Bounded):
    """One node a row and six columns for each load case, as a ``RowWise``."""

    @property
    def allowed(self) -> str:
        return "six columns of numbers for each case, or any components under a header row"

    def check(self, name: str, value: Any) -> Any:
        if isinstance(value, RowWise):  # Its rows were checked as they were read.
            return value
        return RowWise(FINITE.check(name, value))


#: The domain of one cell in a table of loads or stresses.
FINITE = Number("", "")


class Text(Kind):
    """Free text, such as a material's name."""

    @property
    def allowed(self) -> str:
        return "text"

    def check(self, name: str, value: object) -> str:
        """``value`` as a function's body gets it. A cell turns "4340" into a number."""
        if isinstance(value, str):
            return value
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise FatigueError(f"{name} is {show(value)}; it must be {self.allowed}", VALUE, name)
        return show(value)


def option_key(text: str) -> str:
    """``text`` without what does not tell options apart: case, spaces, hyphens, underscores."""
    return re.sub(r"[\s_\-‐‑–]+", "", text).casefold()


@dataclass(frozen=True, eq=False)
class Option(Text):
    """One of ``choices``. ``aliases`` maps other spellings to a choice."""

    choices: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def spellings(self) -> dict[str, str]:
        """Each choice, by the ``option_key`` of every spelling."""
        pairs = {choice: choice for choice in self.choices} | dict(self.aliases)
        return {option_key(spelling): choice for spelling, choice in pairs.items()}

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(f'"{choice}"' for choice in self.choices)

    def check(self, name: str, value: object) -> str:
        if isinstance(value, str) and value in self.choices:
            return value
        choice = self.spellings.get(option_key(super().check(name, value)))
        if choice is None:
            raise FatigueError(f"{name} is {show(value)}; it must be {self.allowed}", VALUE, name)
        return choice


class Rest(Kind):
    """Any number of further arguments, passed on as they are."""

    @property
    def allowed(self) -> str:
        return "anything"
