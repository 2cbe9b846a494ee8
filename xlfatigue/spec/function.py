"""The definition of a worksheet function, and running it on checked values."""

import enum
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np

from xlfatigue.spec.doubts import Doubt, as_doubt
from xlfatigue.spec.errors import ElementError, FatigueError
from xlfatigue.spec.kinds import (
    INFINITE_FROM,
    INFINITE_MARK,
    Array,
    AtLeast,
    Channels,
    History,
    Kind,
    NodeStresses,
    Rest,
    Series,
    Tensor,
    Text,
    lies_between,
)
from xlfatigue.spec.plain import Plain

#: Takes a call's arguments and ``result`` as attributes; returns a warning or None. It gets arrays
#: where the function's body does, and then answers with ``doubt``.
Caution = Callable[[Any], str | None]


class Category(enum.Enum):
    """The sections of the function reference, in order."""

    GENERAL = "General"
    EQUIVALENT_STRESS = "Equivalent stress"
    STRESS_LIFE = "Stress-life"
    MEAN_STRESS = "Mean stress"
    NOTCHES = "Notches"
    STRAIN_LIFE = "Strain-life"
    MULTIAXIAL = "Multiaxial"
    VARIABLE_AMPLITUDE = "Variable amplitude"
    CRACKS = "Crack growth"
    VIBRATION = "Random vibration"
    FITTING = "Test statistics"
    CODES = "Design codes"
    PARTS = "Bolts and springs"
    DESIGN_DATA = "Materials"


@dataclass(frozen=True, eq=False)
class Argument:
    """One parameter of a function."""

    name: str
    kind: Kind
    required: bool
    default: Any = None

    @cached_property
    def whole_range(self) -> bool:
        """Whether a range is one value for this argument, and not many."""
        return isinstance(self.kind, History | Series | Channels | NodeStresses)

    @cached_property
    def is_text(self) -> bool:
        """Whether it is text or an option, even where a cell holds a number."""
        return isinstance(self.kind, Text)

    @cached_property
    def paired(self) -> bool:
        """Whether its rows go with those of the function's other whole ranges."""
        return isinstance(self.kind, History | Series) and not self.kind.alone


@dataclass(frozen=True, eq=False)
class Result:
    """One number or text. ``infinite`` says that infinity is an answer, and not an overflow.

    A result ``bounds`` arguments that are never over five times the largest of it and the other
    arguments, in size, and that make it NaN if they are. Long arrays of those then need no check of
    their own while it is small. Every argument must allow any finite number.
    """

    symbol: str
    _: KW_ONLY
    unit: str = ""
    infinite: bool = False
    text: bool = False
    bounds: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Table(Result):
    """A named tuple of ``columns``. With none it is an array, or a ``RowWise`` of one column.

    With ``row_each`` the body works element by element and gives a row for each. ``for_cells``
    adapts the Python result to a sheet, where positions count from 1, for example. A table is not
    of ``one_scale`` if a column that matters is tiny beside the rest, as a damage beside angles is.
    """

    columns: tuple[str, ...] = ()
    _: KW_ONLY
    row_each: bool = False
    one_scale: bool = True
    for_cells: Callable[[Any], Any] | None = None


@dataclass(frozen=True, eq=False)
class ByOption:
    """An equation for each choice of the option ``argument``."""

    argument: str
    equations: Mapping[str, str]


@dataclass(eq=False)
class Function:
    """All that is known of one function; hosts, docs and exports derive from it."""

    name: str
    summary: str
    details: str
    category: Category
    arguments: tuple[Argument, ...]
    result: Result
    equation: str | ByOption
    validity: str
    source: str
    example: str
    example_value: float | str
    plain: Plain | None
    cautions: tuple[Caution, ...]
    body: Callable[..., Any]
    python_signature: inspect.Signature
    working: Callable[[Any], str] | None = None
    broadcasts: bool = False
    public: Callable[..., Any] = field(init=False)

    @cached_property
    def elementwise(self) -> bool:
        """Whether each result follows from one cell of each argument."""
        if isinstance(self.result, Table) and not self.result.row_each:
            return False
        return not any(argument.whole_range for argument in self.arguments)

    @cached_property
    def takes_arrays(self) -> bool:
        """Whether the body takes arrays for its numbers. Otherwise it gets one of each."""
        return self.elementwise or self.broadcasts

    @cached_property
    def tensor_at(self) -> int | None:
        """Where the six stress components start among the arguments."""
        places = (i for i, a in enumerate(self.arguments) if isinstance(a.kind, Tensor))
        return next(places, None)

    @cached_property
    def variadic(self) -> bool:
        """Whether the last argument takes all that remain."""
        return any(isinstance(argument.kind, Rest) for argument in self.arguments)

    @cached_property
    def _checks(self) -> list[tuple[str, Any]]:
        return [(a.name, getattr(a.kind, "check", None)) for a in self.arguments]

    @cached_property
    def _raised_defaults(self) -> list[int]:
        return [i for i, a in enumerate(self.arguments) if isinstance(a.default, AtLeast)]

    def equation_for(self, inputs: Mapping[str, Any]) -> str:
        """The equation that applies to checked values, which are given by name."""
        if isinstance(self.equation, ByOption):
            return self.equation.equations[inputs[self.equation.argument]]
        return self.equation

    def checked(self, values: Sequence[Any]) -> list[Any]:
        """One value for each argument, as the body gets them; bad ones raise."""
        checked = [
            None if value is None else check(name, value)
            for (name, check), value in zip(self._checks, values, strict=True)
        ]
        for place in self._raised_defaults:
            if isinstance(default := values[place], AtLeast):
                checked[place] = np.float64(
                    max(default, default.needed(self.as_call(checked, None)))
                )
        return checked

    def run(self, values: Sequence[Any]) -> Any:
        """The body's result for one value of each argument, with input and output checked."""
        return self.result_of(self.checked(values))

    def checked_by_result(self, values: Sequence[Any]) -> Array | None:
        """The result for arrays, if it shows that the arguments which it ``bounds`` are sound."""
        small = INFINITE_FROM / 10
        for argument, value in zip(self.arguments, values, strict=True):
            bounded = argument.name in self.result.bounds
            if not (bounded or lies_between(-small, np.asarray(value), small)):
                return None
        with np.errstate(all="ignore"):
            result = np.asarray(self.body(*values))
        return result if result.size and lies_between(-small, result, small) else None

    def result_of(self, checked: Sequence[Any]) -> Any:
        """The same for values that are checked already."""
        with np.errstate(all="ignore"):
            result = self.body(*checked)
        for part in result if isinstance(result, tuple) else (result,):
            self._check_result(part)
        return result

    def as_call(self, checked: Sequence[Any], result: Any) -> SimpleNamespace:
        """Checked values and their result, as a caution gets them.

        An argument that is itself called ``result`` hides the result.
        """
        names = (argument.name for argument in self.arguments)
        return SimpleNamespace(**{"result": result, **dict(zip(names, checked, strict=True))})

    def doubts(self, checked: Sequence[Any], result: Any) -> list[Doubt]:
        """What the cautions say of checked values and their result."""
        if not self.cautions:
            return []
        call = self.as_call(checked, result)
        with np.errstate(all="ignore"):
            return [as_doubt(warning) for caution in self.cautions if (warning := caution(call))]

    def _check_result(self, part: Any) -> None:
        # A result that reaches the mark for infinity would be shown as it.
        if isinstance(part, float) and -INFINITE_MARK < part < INFINITE_MARK:
            return
        part = np.asarray(part)
        if part.dtype.kind != "f" or lies_between(-INFINITE_MARK, part, INFINITE_MARK):
            return
        good = part > -INFINITE_MARK
        if not self.result.infinite:
            good &= part < INFINITE_MARK
        if not good.all():
            text = "the result{} is beyond the range of numbers; check the inputs and their units"
            if not self.takes_arrays:
                raise FatigueError(text.format(""))
            raise ElementError("result", np.asarray(~good), lambda _, where: text.format(where))
