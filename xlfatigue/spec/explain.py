"""One call in words: its equation with the numbers in it, and its warnings."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlfatigue.spec.describe import in_symbols
from xlfatigue.spec.errors import FatigueError, show
from xlfatigue.spec.function import Argument, Function, Table
from xlfatigue.spec.row_wise import RowWise

#: A word that is no function's name, or a second "=": the equation is then a sentence.
_PROSE = re.compile(r"=|\b[a-z]{2,} (?=\S)(?<!log )")


class Explanation(NamedTuple):
    """The parts of an explanation. ``inputs`` holds each argument as the body got it.

    If ``chained``, the equation and its numbers are formulas, and "=" may join them. Otherwise
    ``numbers`` is a sentence of its own.
    """

    inputs: dict[str, Any]
    result: Any
    equation: str
    numbers: str
    warnings: list[str]
    chained: bool = True

    def text(self) -> str:
        """All of it on one line. Warnings lead, because a narrow cell shows only the start."""
        warnings = "".join(f"Warning: {warning}. " for warning in self.warnings)
        parts = filter(None, (self.equation, self.numbers))
        return warnings + (" = " if self.chained else ". ").join(parts)


def explain(function: Function, values: Sequence[Any], notes: Sequence[str] = ()) -> Explanation:
    """Explain the call with one value for each argument; bad values raise.

    ``notes`` are the warnings that reading those values gave.
    """
    result = function.result_of(checked := function.checked(values))
    inputs = dict(zip((a.name for a in function.arguments), checked, strict=True))
    equation = function.equation_for(inputs)
    if function.working:
        with np.errstate(all="ignore"):
            filled = function.working(function.as_call(checked, result))
    else:
        filled = equation.format_map(
            {a.name: _operand(a, inputs[a.name]) for a in function.arguments}
        )
    outcome = _outcome(function, result)
    one_value = not isinstance(function.result, Table)
    chained = one_value and function.elementwise and not _PROSE.search(f"{equation}\n{filled}")
    if chained:
        numbers = " = ".join(step for step in dict.fromkeys([filled, outcome]) if step != equation)
    else:
        outcome = f"{function.result.symbol} = {outcome}" if one_value else outcome
        listed = not function.working and not function.elementwise
        numbers = _sentence(function, inputs, equation, None if listed else filled, outcome)
    warnings = [*notes, *map(str, function.doubts(checked, result))]
    return Explanation(inputs, result, in_symbols(function, equation), numbers, warnings, chained)


def explanation_text(function: Function, values: Sequence[Any], notes: Sequence[str] = ()) -> str:
    """The explanation on one line, or the reason why the call is an error."""
    try:
        return explain(function, values, notes).text()
    except FatigueError as error:
        return reason_text(error.code, str(error))


def reason_text(code: str, reason: str) -> str:
    """How an explanation words an error."""
    return f"Error {code}: {reason}"


def number(value: Any) -> str:
    """A value as it stands in a formula: to six digits, and in brackets if it is negative."""
    text = show(np.asarray(value).item(), 6)
    return f"({text})" if text.startswith("-") else text


def _operand(argument: Argument, value: Any) -> str:
    return argument.kind.symbol if value is None or argument.whole_range else number(value)


def _sentence(
    function: Function, inputs: dict[str, Any], equation: str, filled: str | None, outcome: str
) -> str:
    """The numbers in the equation or, where it is about whole ranges, a list of them."""
    if filled is not None and filled != equation:
        return f"Here that is {filled}. So {outcome}"
    given = [
        f"{a.kind.symbol} of {len(value):,} row{'s' * (len(value) != 1)}"
        if a.whole_range
        else f"{a.kind.symbol} = {show(value, 6)}"
        for a in function.arguments
        if (value := inputs[a.name]) is not None
    ]
    return f"Given {', '.join(given)}: {outcome}" if given else f"So {outcome}"


def _outcome(function: Function, result: Any) -> str:
    if not isinstance(function.result, Table):
        return show(np.asarray(result).item(), 6)
    if isinstance(result, tuple) and all(np.ndim(part) == 0 for part in result):
        pairs = zip(function.result.columns, result, strict=True)
        return ", ".join(f"{name} = {show(np.asarray(part).item(), 6)}" for name, part in pairs)
    rows = len(result[0] if isinstance(result, tuple) else result)
    text = f"the result has {rows:,} row{'s' * (rows != 1)}"
    if isinstance(result, RowWise) and result.faults:
        first = min(result.faults)
        return f"{text}, {len(result.faults):,} in error. Row {first + 1:,}: {result.faults[first]}"
    return text
