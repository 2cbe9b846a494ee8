"""The working of one step: its equation, and the same with its numbers."""

import dataclasses
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from xlfatigue.cells.values import as_grid
from xlfatigue.exports.audit import digits
from xlfatigue.exports.audit.branches import Branches, spelled
from xlfatigue.exports.audit.captions import Captions
from xlfatigue.exports.audit.entries import Entry
from xlfatigue.exports.audit.notation import Notation, compares
from xlfatigue.spec import Table
from xlfatigue.spec.function import Argument
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Place
from xlfatigue.xlsx.syntax import Atom, Call, Expression

_LONG_DECIMAL = re.compile(r"(?<![\w.])\d+\.\d{2,}(?:e[-+]\d+)?")
_SIMPLE = re.compile(r"[\w.',∞]+|\"[^\"]*\"|\([^()]*\)")
_ARGUMENT = re.compile(r"\{\w+\}")
_LONGEST_FILLED = 180


class Line(NamedTuple):
    """An equation and its numbers. If ``chained`` both are formulas, and "=" may join them."""

    equation: str
    numbers: str
    chained: bool


class Worked(NamedTuple):
    """The formula's own line, and one for each call that cannot stand inside it.

    ``cells`` are those that it reads, and ``entries`` the calls that it makes.
    """

    line: Line
    asides: list[tuple[str, Line]]
    cells: set[Place]
    entries: list[Entry]


class Working:
    """``entries`` has the first result of each call in the formula at ``place``."""

    def __init__(
        self, place: Place, captions: Captions, branches: Branches, entries: Sequence[Entry]
    ) -> None:
        self._all, shift = list(entries), captions.book.formula(place).shift
        own = {spelled(call, shift): call for call in formulas.our_calls(branches.tree(place))}
        self._entries: dict[Call, Entry] = {}
        self._asides: dict[Call, Entry] = {}
        for entry in entries:
            if call := own.get(spelled(entry.site.call, entry.site.shift)):
                site = entry.site._replace(call=call, shift=shift)
                self._entries.setdefault(call, dataclasses.replace(entry, site=site))
            elif entry.explanation:  # It is in a defined name, whose terms are not this cell's.
                site = entry.site._replace(call=entry.site.call._replace(arguments=()))
                self._asides[entry.site.call] = dataclasses.replace(entry, site=site, origins=[])
        self._formula = branches.taken(place, branches.tree(place))
        constant = len(self._formula) == 1 and isinstance(self._formula[0], Atom)
        reasons = branches.reasons(place) if constant else []
        # That the inputs are numbers goes without saying, where there is more to say.
        self._reasons = [r for r in reasons if compares(r) and not _counts(r)] or reasons
        self.notation = Notation(
            place, captions, branches, [self._formula, *self._reasons], self._call
        )
        self._formula = self.notation.simplified(self._formula)

    def worked(self) -> Worked:
        """The step in symbols and in numbers."""
        line, asides, done = self._line(), [], set[Call]()
        while waiting := [call for call in self._asides if call not in done]:
            done.add(call := waiting[0])
            entry = self._asides[call]
            equation, numbers, chained = self._line_of(entry)
            if numbers and _is_one(entry):
                numbers += f"{' = ' if chained else ', which gives '}{self._result(entry)}"
            elif numbers and entry.count > 1:
                numbers += f", for the first of {entry.count:,}"
            asides.append((call.function, Line(equation, numbers, chained)))
        return Worked(line, [*dict.fromkeys(asides)], self.notation.cells, self._all)

    def _line(self) -> Line:
        text, first = self.notation.text, self._formula[0] if self._formula else None
        if self._reasons:
            constant = text(self._formula, False).strip('"') or "blank"
            since, numbers = (
                " and ".join(dict.fromkeys(text(reason, mode) for reason in self._reasons))
                for mode in (False, True)
            )
            return Line(f"{constant}, since {since}", numbers, False)
        if len(self._formula) == 1 and isinstance(first, Call) and (entry := self._sound(first)):
            return self._line_of(entry)
        return Line(text(self._formula, False), text(self._formula, True), True)

    def _line_of(self, entry: Entry) -> Line:
        assert entry.explanation is not None
        function, inputs = entry.site.function, entry.explanation.inputs
        equation, numbers = (self._equation(entry, mode) for mode in (False, True))
        if function.working and all(isinstance(value, str | None) for value in inputs.values()):
            return Line(numbers, "", False)  # It looks a number up, and works nothing out.
        listed = not function.working and _is_method(entry)
        return Line(equation, numbers, not listed and " being " not in numbers)

    def _sound(self, call: Call) -> Entry | None:
        entry = self._entries.get(call)
        return entry if entry and entry.explanation else None

    def _call(self, call: Call, numbers: bool, alone: bool) -> str | None:
        if not (entry := self._sound(call)):
            return None
        function = entry.site.function
        in_words = re.search(r"[a-z]{2,} ", _ARGUMENT.sub("", _template(entry)))
        if _is_one(entry) and not (function.working or in_words or _is_method(entry)):
            text = self._equation(entry, numbers)
            return text if alone or _SIMPLE.fullmatch(text) else f"({text})"
        self._asides[call] = entry
        if numbers and _is_one(entry):
            text = self._result(entry)
            return f"({text})" if text.startswith("−") else text
        return call.function

    def _result(self, entry: Entry) -> str:
        return digits.written(as_grid(entry.result)[0][0], self.notation.digits)

    def _equation(self, entry: Entry, numbers: bool) -> str:
        """The function's own equation, in terms of what the formula gives it."""
        assert entry.explanation is not None
        function, inputs = entry.site.function, entry.explanation.inputs
        template = _template(entry)
        operands = {
            argument.name: self._operand(entry, at, template, numbers)
            for at, argument in enumerate(function.arguments)
        }
        if numbers and function.working:
            with np.errstate(all="ignore"):
                text = function.working(
                    function.as_call([*inputs.values()], entry.explanation.result)
                )
            return self._rounded(text, inputs.values())
        if numbers and _is_method(entry):
            given = (a for a in function.arguments if inputs[a.name] is not None)
            return ", ".join(self._listed(entry, a, template, operands[a.name]) for a in given)
        return template.format_map(operands)

    def _listed(self, entry: Entry, argument: Argument, template: str, number: str) -> str:
        assert entry.explanation is not None
        at, value = entry.site.function.arguments.index(argument), entry.explanation.inputs
        if argument.whole_range:
            return f"{argument.kind.symbol}: {len(value[argument.name]):,} rows"
        symbol = self._operand(entry, at, template, False)
        if isinstance(value[argument.name], str):
            return number
        number = re.sub(r"^\((−[^()]*)\)$", r"\1", number)
        return f"{argument.kind.symbol if symbol == number else symbol} = {number}"

    def _operand(self, entry: Entry, at: int, template: str, numbers: bool) -> str:
        assert entry.explanation is not None
        function, given = entry.site.function, entry.site.call.arguments
        argument = function.arguments[at]
        value, own = entry.explanation.inputs[argument.name], argument.kind.symbol
        part = self.notation.simplified(given[at]) if at < len(given) else ()
        if value is None or (not numbers and f"{{{argument.name}}} is " in template):
            return own
        if argument.whole_range:
            return own if len(part) < 2 else f"({self.notation.text(part, False)})"
        cell = np.asarray(value).item()
        text = digits.written(float(cell) if type(cell) is int else cell, self.notation.digits)
        # A range that stands for several arguments, or for many results, is no one number.
        origin = entry.site.origins[at] if part else None
        spread = function.tensor_at is not None and len(given) == function.tensor_at + 1
        if (
            entry.count > 1
            or not entry.origins
            or (origin and not origin.area.single)
            or (spread and _is_grid(entry))
        ):
            text = text if numbers else own
        elif part and not isinstance(cell, str) and entry.origins[at] != "default":
            text = self.notation.text(part, numbers)
            read = self.notation.cell(part[0]) if len(part) == 1 else None
            if not numbers and read and self.notation.captions.symbol(read):
                symbol = self.notation.symbol(part[0])
                words = re.findall(r"[^\W\d][\w']*", _ARGUMENT.sub(" ", template))
                text = symbol if symbol and symbol not in words else own
        simple = _SIMPLE.fullmatch(text) or (len(part) == 1 and re.fullmatch(r"\w+\(.*\)", text))
        return text if simple else f"({text})"

    def _rounded(self, text: str, inputs: Iterable[object]) -> str:
        """A function's own working has six digits. Those that were typed stay."""
        exact = {f"{abs(v):.6g}": abs(float(v)) for v in inputs if isinstance(v, float)}

        def shorter(match: re.Match[str]) -> str:
            if match[0] in exact:
                return digits.written(exact[match[0]], self.notation.digits)
            return digits.written(float(f"{float(match[0]):.{self.notation.digits}g}"))

        return _LONG_DECIMAL.sub(shorter, text).replace("(-", "(−")


def _template(entry: Entry) -> str:
    assert entry.explanation is not None
    return entry.explanation.template


def _is_method(entry: Entry) -> bool:
    """Whether the equation tells a method in words, so that its numbers are better listed."""
    template = _template(entry)
    wordy = len(template) > _LONGEST_FILLED and " the " in template
    return wordy or not entry.site.function.elementwise


def _is_one(entry: Entry) -> bool:
    return entry.count == 1 and not isinstance(entry.site.function.result, Table)


def _is_grid(entry: Entry) -> bool:
    """Whether the last argument gave more than its own component of a stress."""
    at = entry.site.function.tensor_at or 0
    return any(entry.inputs[at + 1 : at + 6])


def _counts(reason: Expression) -> bool:
    first, last = reason[0], reason[-1]
    empty = last == ("literal", '""') and ("operator", "=") in reason
    return empty or (isinstance(first, Call) and first.function == "COUNT")
