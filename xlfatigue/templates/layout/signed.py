"""A calculation sheet that an engineer signs."""

from typing import Any, NamedTuple

from openpyxl import Workbook

from xlfatigue.spec.kinds import Bounded
from xlfatigue.templates.layout import style
from xlfatigue.templates.layout.page import ASIDE, EQUATION, UNIT, VALUE, Page


class Demand(NamedTuple):
    """A condition of the verdict: the formula ``value`` is at least the formula ``least``."""

    label: str
    value: str
    least: str
    shown: str = "0.00"


class SignedPage(Page):
    """A title block with the verdict in it, then inputs, steps, ``results`` and ``judge``.

    The results are errors while anything above them is unsound, so that none of them is a number
    worked from a blank. A workbook has one such page.
    """

    def __init__(self, workbook: Workbook, name: str, title: str, purpose: str) -> None:
        super().__init__(workbook, name, title)
        self._sound, self._has_estimates = "TRUE", False
        self.title_block()
        self.paragraph(purpose)
        self.note("Yellow cells are inputs, and hold an example.")
        self._banner("Verdict, from the demands under “Verdict” below", "=verdict")

    def section(self, text: str) -> None:
        """A heading over lines of which some are an ``estimate``."""
        self._band(text, {ASIDE: "Your value"})
        if not self._has_estimates:
            self._has_estimates = True
            self.note("A number under “Your value” replaces the one that is worked out beside it.")

    def assumptions(self, *texts: str) -> None:
        """What the calculation takes for granted, numbered."""
        self.heading("Assumptions and limits")
        for number, text in enumerate(texts, 1):
            self.paragraph(f"{number}. {text}")

    def estimate(
        self,
        name: str,
        label: str,
        symbol: str,
        equation: str,
        formula: str,
        unit: str = "",
        shown: str = "0.0",
        **bounds: Any,
    ) -> None:
        """A step that gives way to a number typed beside it, in the cell ``own_<name>``."""
        entered = _within(f"IF(ISBLANK(own_{name}),", formula, f",own_{name})")
        self.step(name, label, symbol, equation, entered, unit, shown)
        self.write(ASIDE, None, alignment=style.RIGHT)
        self._name_cell(f"own_{name}", ASIDE)
        self._number_input(f"own_{name}", ASIDE, Bounded(symbol, label, **bounds), optional=True)

    def check(self, name: str, label: str, condition: str) -> None:
        """A line that says whether ``condition`` is true. Nothing passes unless it is."""
        self.row += 1
        self.write(1, label, VALUE - 1)
        self.paint(1, self.columns, border=style.RULE)
        self._status(VALUE, condition)
        self._name_cell(name, VALUE)
        self.require(f"{label} (row {self.row})", f'{name}="OK"')

    def explain(self, function: str, arguments: str) -> None:
        """A note with a call's numbers and warnings, or the reason for its error."""
        self.note(f'=FATIGUE_EXPLAIN("{function}",{arguments})', lines=2)

    def results(self) -> None:
        """Start the results, below every input."""
        self.heading("Results")
        faults = (
            f'IF(IFERROR({condition},FALSE),"","{label}. ")'
            for condition, label in self.labels.items()
        )
        self.row += 1
        label = '=IF(input_faults="","All inputs are present and allowed","Inputs to put right")'
        self.write(1, label, EQUATION - 2)
        self.write(EQUATION - 1, f"={'&'.join(faults)}", self.columns - EQUATION + 2, style.WARNING)
        self._name_cell("input_faults", EQUATION - 1)
        self.paint(1, self.columns, border=style.RULE)
        self.make_room(2)
        self._sound = 'input_faults=""'
        self.conditions, self.labels = [self._sound], {}

    def result(
        self,
        name: str,
        label: str,
        symbol: str,
        equation: str,
        formula: str,
        unit: str = "",
        shown: str = "0.00",
    ) -> None:
        """A step that the reader came for."""
        self.step(name, label, symbol, equation, self.sound(formula), unit, shown, result=True)

    def sound(self, formula: str) -> str:
        """The formula, or an error while an input is unsound."""
        return _within(f"IF({self._sound},", formula, ",#VALUE!)")

    def judge(self, *demands: Demand) -> None:
        """Each demand beside what was found, and the verdict on them all."""
        self._band("Verdict", {VALUE: "Found", UNIT: "At least", ASIDE: "Status"})
        for label, value, least, shown in demands:
            self.row += 1
            self.write(1, label, VALUE - 1)
            for column, formula in ((VALUE, value), (UNIT, least)):
                cell = self.write(column, self.sound(formula), alignment=style.RIGHT)
                cell.number_format = style.number_format(shown)
            self.paint(1, self.columns, border=style.RULE)
            found, wanted = self._here(VALUE), self._here(UNIT)
            self._status(ASIDE, f"AND(COUNT({found},{wanted})=2,{found}>={wanted})")
        self.verdict("verdict", "All demands together", [(d.value, d.least) for d in demands])

    def _status(self, column: int, condition: str) -> None:
        formula = f'=IF(IFERROR({condition},FALSE),"OK","NOT MET")'
        cell = self.write(column, formula, font=style.BOLD, alignment=style.RIGHT)
        self.highlight(self._here(column), f'{cell.coordinate}<>"OK"', style.BAD)


def _within(before: str, formula: str, after: str) -> str:
    """A formula with text around it; an array formula stays one."""
    if formula.startswith("{="):
        return f"{{={before}{formula[2:-1]}{after}}}"
    return f"={before}{formula.removeprefix('=')}{after}"
