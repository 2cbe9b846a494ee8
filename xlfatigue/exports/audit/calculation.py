"""The sheet that reads like a hand calculation."""

import re
from collections import defaultdict
from collections.abc import Sequence

from xlfatigue.cells import Cell, CellError
from xlfatigue.engine.calc import Calculation
from xlfatigue.exports.audit import calls, design, digits
from xlfatigue.exports.audit.branches import Branches
from xlfatigue.exports.audit.captions import ASIDE, Caption, Captions
from xlfatigue.exports.audit.entries import Entry
from xlfatigue.exports.audit.steps import Step, steps, working_sheets
from xlfatigue.exports.audit.working import Line, Worked, Working
from xlfatigue.xlsx import wrapping
from xlfatigue.xlsx.address import Area, Place, a1
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.new_sheet import GREY, HEADING, NAVY, TEXT, TITLE, NewSheet
from xlfatigue.xlsx.styles import Style

MOST_STEPS = 2000
TYPED_OVER = "TYPED OVER"
HEADINGS = {
    "Cell": 5.5,
    "Name": 25,
    "Equation, then with its numbers": 50,
    "Result": 10,
    "Unit": 7,
    "Recheck": 9.5,
}
CELL, NAME, WORKING, RESULT, UNIT, CHECK = range(1, 7)

_GUIDE = (
    "Each equation is the cell's own formula, cut down to the branch that it took. Numbers are "
    "rounded here and not in the calculation. Sources are numbered in [ ] and listed at the end."
)
_UNMET = (design.FAIL, design.CHECK_INPUTS, "NOT MET", "WARNING", TYPED_OVER)
_LONGEST_WORKING, _LONGEST_REASON, _LONGEST_SHARED = 900, 45, 60
_SHEET = Style(size=11, bold=True, colour=NAVY, wrap=True, text=True)
_TEXT = TEXT._replace(size=8.5)
_SECTION = _TEXT._replace(bold=True, colour=NAVY, fill="E3EAF6", rule="")
_QUIET = _TEXT._replace(colour=GREY, rule="")
_GIVEN = _TEXT._replace(align="right")
_RESULT = _GIVEN._replace(bold=True)
_CHECK = _TEXT._replace(align="center", text=False)


class HandCalculation:
    """``sheet`` has the inputs and steps of each sheet that is not mere working, in their order."""

    def __init__(
        self,
        name: str,
        calculation: Calculation,
        entries: Sequence[Entry],
        listed: calls.Calls,
        typed_over: set[Place],
    ) -> None:
        self.book, self.listed, self.typed_over = calculation.document.book, listed, typed_over
        self.captions, self.row = Captions(self.book), 3
        self.sheet = sheet = NewSheet(Sheet(name), [*HEADINGS.values()], CHECK, False, titles=3)
        sheet.colours = calls.COLOURS | dict.fromkeys(_UNMET, calls.RED)
        sheet.put(1, 1, "The calculation, step by step", TITLE)
        sheet.put(2, 1, _GUIDE, _QUIET, span=CHECK)
        for column, heading in enumerate(HEADINGS, 1):
            align = {RESULT: "right", UNIT: "center"}.get(column, "left")
            sheet.put(3, column, heading, HEADING._replace(size=_TEXT.size, align=align))
        self._sources: dict[str, int] = {}
        self._equations: dict[tuple[int, str], Place] = {}
        self._working = working_sheets(calculation)
        every = steps(calculation.outcome, self.captions, self._working)
        self._fill(calculation, every[:MOST_STEPS], entries)
        if len(every) > MOST_STEPS:
            self._note(f"{len(every) - MOST_STEPS:,} more steps follow on the source's sheets.")
        self._close({step.place for step in every[:MOST_STEPS]})

    def _fill(self, calculation: Calculation, chosen: list[Step], entries: Sequence[Entry]) -> None:
        firsts = defaultdict(list)
        for entry in entries:
            if entry.number == 1:
                firsts[entry.site.place].append(entry)
        branches = Branches(calculation.outcome, [step.place for step in chosen])
        worked = {
            step.place: (step, Working(step.place, self.captions, branches, firsts[step.place]))
            for step in chosen
        }
        read = {cell for _, working in worked.values() for cell in working.notation.cells}
        computed = {(p.sheet, *s) for p in calculation.outcome.formulas for s in self.book.spots(p)}
        given = {
            place
            for place in self.captions.lines | {p for p in read if not self._is_aside(p)}
            if place.sheet not in self._working and place not in computed
            if self.book.value(place) is not None
        }
        sheet, heading = -1, ""
        for place in sorted(given | worked.keys()):
            if place.sheet != sheet:
                sheet, heading = place.sheet, ""
                self._band(self.captions.title(sheet), _SHEET)
            if (now := self.captions.heading(place)) and now != heading:
                self._band(heading := now, _SECTION)
            if place in worked:
                self._step(worked[place][0], worked[place][1].worked())
            else:
                self._given(place)

    def _is_aside(self, place: Place) -> bool:
        """A number typed beside a line is shown as that line's result."""
        return place.column == ASIDE and place.sheet in self.captions.lined

    def _band(self, text: str, style: Style) -> None:
        self.row += 1
        self.sheet.put(self.row, 1, text, style, span=CHECK)

    def _note(self, text: str) -> None:
        self._band(text, _QUIET)

    def _start(self, place: Place, label: str, span: int = 1) -> None:
        self.row += 1
        self.sheet.blank(self.row, range(1, CHECK + 1), _TEXT)
        self.sheet.link(self.row, CELL, a1(*place[1:]), self.book.address(place), _TEXT)
        self.sheet.put(self.row, NAME, label, _TEXT, span)

    def _given(self, place: Place) -> None:
        caption, value = self.captions.of(place), self.book.value(place)
        label = ", ".join(filter(None, [caption.label, caption.symbol])) or "Given"
        if isinstance(value, str):
            self._start(place, _cut(f"{label}: {value}"), span=2)
        else:
            self._start(place, label, span=2)
            self._result(value, caption.unit, _GIVEN)
        if place in self.typed_over:
            self.sheet.put(self.row, CHECK, TYPED_OVER, _CHECK)

    def _step(self, step: Step, worked: Worked) -> None:
        place, caption = step.place, self.captions.of(step.place)
        value, area = self.book.value(place), self.book.area(place)
        statement = isinstance(value, str) and place.sheet in self.captions.lined
        if statement and (grounds := self._grounds(place)):
            self._start(place, caption.label)
            self.sheet.put(self.row, WORKING, _cut(grounds), _TEXT)
        elif statement and not (caption.symbol or caption.stated or value in design.WORDS):
            numbers = worked.line.numbers
            short = 0 < len(numbers) <= _LONGEST_REASON and not worked.line.chained
            short = short and not re.search('["A-Z]', numbers)
            self._start(place, caption.label + f" ({numbers})" * short, span=2)
        else:
            lines = [self._own_line(place, caption, worked)]
            lines += [self._joined(place, line, f"where {name} = ") for name, line in worked.asides]
            if step.last_row > place.row or not area.single:
                rest = area._replace(bottom=max(area.bottom, step.last_row))
                lines.append(self._extent(place.sheet, rest))
            self._start(place, caption.label)
            self.sheet.put(self.row, WORKING, "\n".join(map(_cut, lines)), _TEXT)
        self._result(value, caption.unit, _RESULT)
        self._check(place, worked)

    def _grounds(self, place: Place) -> str:
        """Why a design does not pass, in its own words, which read better than its formula."""
        is_verdict = design.cells_named(self.book, "verdict") == [place]
        if not is_verdict or place in self.typed_over:
            return ""
        return design.text_named(self.book, "verdict_reason")

    def _check(self, place: Place, worked: Worked) -> None:
        if isinstance(self.book.value(place), CellError) and place in self.listed.rows:
            self.sheet.put(self.row, CHECK, calls.ERROR, _CHECK)
        elif place in self.typed_over:
            self.sheet.put(self.row, CHECK, TYPED_OVER, _CHECK)
        elif worst := self.listed.worst_of(place):
            self.sheet.formula(Area(self.row, CHECK, self.row, CHECK), worst, _CHECK)
            if any(entry.site.function.plain is None for entry in worked.entries):
                self.sheet.make_room(self.row, 2, _CHECK)

    def _own_line(self, place: Place, caption: Caption, worked: Worked) -> str:
        line, symbol = worked.line, caption.symbol
        own = {place._replace(column=ASIDE)}
        if self._is_aside(*own) and worked.cells == own and not worked.entries:
            return f"{symbol or 'The value'} is typed"
        if line.equation == symbol and len(worked.cells) == 1:  # Two lines have one symbol.
            line = line._replace(equation=self.captions.names.get(min(worked.cells), symbol))
        value = self.book.value(place)
        if line.numbers == digits.written(value) or (
            '"' in line.numbers and isinstance(value, CellError) and not line.chained
        ):
            line = line._replace(numbers="")
        sources = dict.fromkeys(filter(None, (e.site.function.source for e in worked.entries)))
        numbers = [self._sources.setdefault(source, len(self._sources) + 1) for source in sources]
        cited = f" [{', '.join(map(str, numbers))}]" * bool(numbers)
        lead = "Estimate: " * caption.stated.startswith("Estimate") + f"{symbol} = " * bool(symbol)
        return self._joined(place, line, lead, cited)

    def _joined(self, place: Place, line: Line, lead: str = "", cited: str = "") -> str:
        """On one line if there is room. A long equation is written out once on each sheet."""
        equation, numbers, chained = line
        if len(equation) > _LONGEST_SHARED:
            key = re.sub(r'"[^"]*"', "", equation)
            first = self._equations.setdefault((place.sheet, key), place)
            if first != place:
                lead, equation = lead.replace(" = ", " is "), f"as in {a1(*first[1:])}"
        if numbers in ("", line.equation):
            return lead + equation + cited
        joint = "= " if chained else "Here "
        short = f"{lead}{equation}{' ' if chained else '. '}{joint}{numbers}{cited}"
        if wrapping.line_count(short, self.sheet.widths[WORKING - 1], _TEXT.size) == 1:
            return short
        return f"{lead}{equation}{cited}\n{joint}{numbers}"

    def _extent(self, sheet: int, area: Area) -> str:
        values = [self.book.sheets[sheet].values.get(spot) for spot in area.spots()]
        numbers = [value for value in values if isinstance(value, float)]
        errors = sum(isinstance(value, CellError) for value in values)
        text = f"The first of {len(values):,} in {area}"
        if numbers:
            text += f", from {digits.written(min(numbers))} to {digits.written(max(numbers))}"
        return text + f"; errors: {errors:,}" * bool(errors)

    def _result(self, value: Cell, unit: str, style: Style) -> None:
        if isinstance(value, str):
            value = _cut(value)
        else:
            style = style._replace(number=digits.number_format(value), text=False, wrap=False)
        self.sheet.put(self.row, RESULT, value, style)
        self.sheet.put(self.row, UNIT, unit, _TEXT._replace(align="center"))

    def _close(self, shown: set[Place]) -> None:
        self.sheet.coloured = [Area(4, RESULT, max(self.row, 4), CHECK)]
        aside = [place.sheet for place in self.listed.places if place not in shown]
        if aside:
            names = ", ".join(self.book.sheets[index].name for index in sorted(set(aside)))
            self._note(
                f"The sheet {self.listed.sheet.cells.name} rechecks these calls, and does not "
                f"print. It has {len(aside):,} more, such as chart points and trials, from {names}."
            )
        elif not self.listed.places:
            self._note("The workbook calls no function of xlfatigue.")
        if self._sources:
            self._band("Sources", _SECTION)
        for source, number in self._sources.items():
            self._note(f"[{number}] {source}")


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_WORKING else text[:_LONGEST_WORKING] + "…"
