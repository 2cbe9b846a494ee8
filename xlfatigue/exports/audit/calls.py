"""The appendix with a row for each result of each call, and its recheck."""

import functools
from collections import defaultdict
from typing import Any, NamedTuple

from xlfatigue.cells import CellError, Cells
from xlfatigue.cells.values import as_grid
from xlfatigue.engine.parts import Site
from xlfatigue.exports.audit.entries import Entry
from xlfatigue.exports.audit.ranges import NUMBER, WORD, WORKED, Ranges
from xlfatigue.exports.audit.recheck import Rechecker
from xlfatigue.exports.source_formulas import SourceFormulas, as_typed
from xlfatigue.spec import History, NodeStresses, Root, Table
from xlfatigue.spec.components import STRAINS, STRESSES
from xlfatigue.spec.errors import show
from xlfatigue.spec.function import Argument
from xlfatigue.spec.kinds import INFINITE_MARK
from xlfatigue.xlsx.address import Area, Place, a1, column_letters, quoted
from xlfatigue.xlsx.model import Book, Sheet
from xlfatigue.xlsx.new_sheet import GREY, HEADING, TEXT, TITLE, NewSheet
from xlfatigue.xlsx.styles import Style

AGREES, DIFFERS, PARTLY, UNCHECKED, ERROR = "AGREES", "DIFFERS", "IN PART", "NOT CHECKED", "ERROR"
#: The first two by the names that the command's summary gives them.
PASS, FAIL = AGREES, DIFFERS
#: A font's colour and a fill's.
GREEN, AMBER, RED = ("006100", "C6EFCE"), ("7F6000", "FFEB9C"), ("9C0006", "FFC7CE")
COLOURS = {AGREES: GREEN, DIFFERS: RED, ERROR: RED, PARTLY: AMBER}
HEADINGS = {
    "Cell": 15,
    "Label": 17,
    "Formula": 27,
    "Inputs: name = value (origin)": 40,
    "Equation and source": 40,
    "Result": 12,
    "Recheck": 12,
    "Check": 12,
    "Warnings, and how it is rechecked": 30,
}
CELL, LABEL, FORMULA, INPUTS, EQUATION, RESULT, RECHECK, STATUS, REMARK, _WORKING = range(1, 11)
FIRST_ROW = 4

_NAME = TEXT._replace(colour=GREY, wrap=False, align="right")
_STATUS = NUMBER._replace(bold=True, align="center")
#: A text result would be cut off, so its cell holds it and points to a copy in the wider column.
_AT_LEFT = NUMBER._replace(text=True, number='General;-General;General;"text at left"')
_WARNING = TEXT._replace(colour="9C0006")
_GUIDE = (
    "Each recheck is a live formula on the cells at the right of its row, which hold "
    "the row's inputs and steps, and on the sheet of ranges. 1E+99 is infinite. For a table, "
    "Recheck is its largest difference."
)


class Located(NamedTuple):
    """Where a call's inputs and result are listed, each as a sheet's name and an area."""

    function: str
    inputs: list[tuple[str, str]]
    result: tuple[str, str]


class Calls:
    """Rows are added in the order in which they are read."""

    def __init__(self, name: str, book: Book, ranges: Ranges) -> None:
        self.book, self.ranges, self.row, self._column = book, ranges, FIRST_ROW - 1, _WORKING
        self._source = SourceFormulas(book)
        self.located: list[Located] = []
        self.warnings: list[tuple[Place, str]] = []
        #: The cell that each row is about.
        self.places: list[Place] = []
        #: And the rows about each cell.
        self.rows: dict[Place, list[int]] = defaultdict(list)
        self.sheet = sheet = NewSheet(Sheet(name), [*HEADINGS.values()], titles=3, appendix=True)
        sheet.widths += [13] * 120
        sheet.colours = COLOURS
        sheet.put(1, 1, "Appendix: every call and its recheck", TITLE)
        sheet.put(2, 1, _GUIDE, Style(colour=GREY, wrap=True), span=REMARK)
        for column, heading in enumerate(HEADINGS, 1):
            sheet.put(3, column, heading, HEADING)
        sheet.put(3, _WORKING, "Inputs and steps, each after its name", HEADING, span=4)

    def add_error(self, place: Place, error: CellError) -> None:
        """A cell that is an error with no call of its own to blame."""
        has_formula = place[1:] in self.book.sheets[place.sheet].formulas
        self._start(place, f"={self._source.typed(place)}" if has_formula else "")
        self.sheet.put(self.row, RESULT, error, NUMBER)
        self._finish(ERROR, error.reason, _WARNING)

    def add(self, entry: Entry) -> None:
        """One result."""
        site, first, explanation = entry.site, entry.number == 1, entry.explanation
        counted = f"Result {entry.number:,} of {entry.count:,}" * (entry.count > 1)
        self._start(
            site.place, "\n".join(filter(None, [self._formula(site) if first else "", counted]))
        )
        self.ranges.start(f"Row {self.row} of {self.sheet.cells.name}: {site.function.name}")
        checker = Rechecker(entry, self.ranges, self.sheet.cells.name, self._step)
        inputs = self._inputs(entry, checker)
        if first:
            equation = explanation.equation if explanation else ""
            about = "\n".join(filter(None, [equation, site.function.source]))
            self.sheet.put(self.row, EQUATION, about, TEXT)
        table = self._result(entry, checker)
        place = self._on_ranges(table) if table else self._own(RESULT)
        self.located.append(Located(site.function.name, inputs, place))
        if error := entry.error:
            self._finish(ERROR, error.reason, _WARNING)
        else:
            self._check(entry, checker, table)

    def count_of(self, status: str, first: int = FIRST_ROW, last: int = 0) -> str:
        """A formula for how many rows have this outcome."""
        letter, last = column_letters(STATUS), max(last or self.row, FIRST_ROW)
        checks = f"{quoted(self.sheet.cells.name)}!${letter}${first}:${letter}${last}"
        return f'SUMPRODUCT(1*({checks}="{status}"))'

    def worst_of(self, place: Place) -> str:
        """A formula for the worst outcome of a cell's rechecks; none if it has no call."""
        rows = self.rows.get(place, [])
        if len(rows) < 2:
            return "".join(f"{quoted(self.sheet.cells.name)}!{a1(row, STATUS)}" for row in rows)
        if self.sheet.cells.values.get((rows[0], STATUS)) == ERROR:  # Errors are listed first.
            return f'"{ERROR}"'
        formula = f'"{AGREES}"'
        for status in (PARTLY, UNCHECKED, DIFFERS):
            formula = f'IF({self.count_of(status, rows[0], rows[-1])}>0,"{status}",{formula})'
        return formula

    def _formula(self, site: Site) -> str:
        """A call, and the formula that it is a part of."""
        text = f"={as_typed((site.call,), site.shift)}"
        if (whole := self._source.tree(site.place)) != ((site.call,), site.shift):
            formula = f"={as_typed(*whole)}"
            text = text if formula == text else f"{text[1:]}\nin {formula}"
        return text[:600] + "…" * (len(text) > 600)

    def _start(self, place: Place, formula: str) -> None:
        self.row, self._column = self.row + 1, _WORKING
        self.places.append(place)
        self.rows[place].append(self.row)
        self.sheet.blank(self.row, range(1, REMARK + 1), TEXT)
        address = self.book.address(place)
        self.sheet.link(self.row, CELL, address, address)
        self.sheet.put(self.row, LABEL, self.book.label(place)[:200], TEXT)
        self.sheet.put(self.row, FORMULA, formula, TEXT)

    def _finish(self, status: str, remark: str, style: Style = TEXT) -> None:
        if status:
            self.sheet.put(self.row, STATUS, status, _STATUS)
        self.sheet.put(self.row, REMARK, remark, style)

    def _own(self, column: int) -> tuple[str, str]:
        return self.sheet.cells.name, a1(self.row, column)

    def _on_ranges(self, area: Area) -> tuple[str, str]:
        return self.ranges.sheet.cells.name, str(area)

    def _step(self, name: str, content: Any, array: bool | None = None) -> str:
        """Add a named cell to the row: a constant, or a formula if text comes with ``array``."""
        row, column = self.row, self._column + 1
        self.sheet.put(row, column - 1, name, _NAME)
        if not isinstance(content, str):
            self.sheet.put(row, column, content, NUMBER)
        elif array is None:
            self.sheet.put(row, column, content, WORD)
        else:
            self.sheet.formula(Area(row, column, row, column), content, WORKED, array)
        self._column += 2
        return a1(row, column)

    def _inputs(self, entry: Entry, checker: Rechecker) -> list[tuple[str, str]]:
        function, lines, places = entry.site.function, [], []
        named, first = len(function.arguments) - function.variadic, entry.number == 1
        for at, (cells, origin) in enumerate(zip(entry.inputs, entry.origins, strict=True)):
            argument = function.arguments[at] if at < named else None
            name = argument.name if argument else f"argument {at + 1}"
            if isinstance(cells, list):
                headings = _headings(argument, cells) if argument else [name]
                area = self.ranges.values(headings, cells, shared=True)
                checker.name_range(name, area)
                places.append(self._on_ranges(area))
                shown = self.ranges.reference(area)
            else:
                address = checker.meanings[name] = self._step(name, cells)
                places.append((self.sheet.cells.name, address))
                shown = _shown(cells)
            if first and argument and argument.kind.symbol != name:
                name += f" {argument.kind.symbol}"
            lines.append(f"{name} = {shown} ({origin[:120]})")
        # An array call's later rows are many, so each takes few lines.
        self.sheet.put(self.row, INPUTS, ("\n" if first else "; ").join(lines), TEXT)
        return places

    def _result(self, entry: Entry, checker: Rechecker) -> Area | None:
        kind, result = entry.site.function.result, entry.result
        if isinstance(result, CellError) or not (
            isinstance(kind, Table) or isinstance(result, list)
        ):
            if isinstance(result, str):
                self.sheet.put(self.row, RESULT, result, _AT_LEFT)
                self.sheet.put(self.row, EQUATION, result, TEXT)
            else:
                self.sheet.put(self.row, RESULT, result, NUMBER)
            checker.name_result(a1(self.row, RESULT))
            return None
        columns = kind.columns if isinstance(kind, Table) else ()
        area = self.ranges.values(
            [f"result: {name}" for name in columns] or ["result"], as_grid(result)
        )
        checker.name_result(area)
        target = self.ranges.reference(area)
        self.sheet.link(self.row, RESULT, target, target)
        return area

    def _check(self, entry: Entry, checker: Rechecker, table: Area | None) -> None:
        plain = entry.site.function.plain
        warnings = entry.explanation.warnings if entry.explanation else []
        self.warnings += [(entry.site.place, warning) for warning in warnings]
        remark, style = "".join(f"Warning: {w}. " for w in warnings), _WARNING if warnings else TEXT
        if plain is None:
            self.sheet.put(self.row, RECHECK, "none", NUMBER)
            self._finish(UNCHECKED, f"{remark}No plain formula gives this.", style)
            return
        shown, agrees, array = checker.recheck(plain, a1(self.row, RECHECK), table)
        self.sheet.formula(Area(self.row, RECHECK, self.row, RECHECK), shown, WORKED, array)
        good = PARTLY if plain.unchecked else AGREES
        status = f'IF(IFERROR({agrees},FALSE),"{good}","{DIFFERS}")'
        self.sheet.formula(Area(self.row, STATUS, self.row, STATUS), status, _STATUS)
        method = "Put back into its equation." if isinstance(plain, Root) else "Computed again."
        if plain.unchecked:
            method = f"Not rechecked: {plain.unchecked}."
        self._finish("", remark + method * (entry.number == 1), style)


def _headings(argument: Argument, grid: list[list[Any]]) -> list[str]:
    if isinstance(argument.kind, History) and len(grid[0]) == 6:
        return list(STRAINS if argument.kind.strain else STRESSES)
    if isinstance(argument.kind, NodeStresses):
        return [f"{STRESSES[at % 6]}, case {at // 6 + 1}" for at in range(len(grid[0]))]
    return [argument.name]


@functools.lru_cache(maxsize=1024, typed=True)
def _shown(cell: Cells) -> str:
    if isinstance(cell, CellError):
        return cell.code
    return "1E+99" if cell == INFINITE_MARK else show(cell, 7)
