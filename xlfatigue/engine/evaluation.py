"""One pass of the engine over the formulas that need it.

The engine never spills. A formula that may give an array hands it to a callback, and each cell of
its area fetches one element, so that every dependency is one that the engine can see.
"""

import functools
import sys
from collections.abc import Callable, Collection
from typing import Any, NamedTuple, cast

from xlfatigue import cells
from xlfatigue.cells import Cell, CellError, Cells, Grid
from xlfatigue.cells.values import as_grid, stretched
from xlfatigue.engine import backend, direct_calls, frozen_calls, references
from xlfatigue.engine.excel import SKIPPED, Range, Refused, catalogue, running
from xlfatigue.engine.excel.entries import SCALAR, letters_of
from xlfatigue.engine.held_ranges import HeldRanges
from xlfatigue.engine.parts import (
    HELD_SHEET,
    Compiled,
    Form,
    Shape,
    Site,
    engine_reference,
    with_corners,
)
from xlfatigue.engine.references import Unsupported
from xlfatigue.spec.errors import NA, VALUE
from xlfatigue.xlsx.address import Place, a1
from xlfatigue.xlsx.model import Book

Progress = Callable[[int], object]
_SMALLEST = sys.float_info.min


class CallRecord(NamedTuple):
    """One evaluated call of an xlfatigue function. A ``table`` is kept for its cautions."""

    site: Site
    arguments: list[Cells]
    result: Cells
    table: Any = None


def _stored(cell: Cell) -> Cell:
    """No formula gives a blank, a negative zero or a subnormal number."""
    return 0.0 if cell is None or (type(cell) is float and abs(cell) < _SMALLEST) else cell


def _fit(height: float, width: float, other_height: float, other_width: float) -> bool:
    """Whether two arrays spread over each other with no cell left over."""
    return len({height, other_height} - {1}) < 2 and len({width, other_width} - {1}) < 2


def _relayed(callbacks: dict[str, Callable[..., Any]], name: str, *arguments: Any) -> Any:
    return callbacks[name](arguments)


class Evaluation:
    """``places`` and ``compiled`` list every formula of the book, by its number."""

    def __init__(
        self, book: Book, places: list[Place], compiled: list[Compiled], progress: Progress
    ) -> None:
        self.book, self.places, self.compiled, self.progress = book, places, compiled, progress
        self.calls: dict[tuple[int, int], CallRecord] = {}
        self.arrays: dict[int, Grid] = {}
        self.problems: dict[int, Unsupported] = {}
        self.missed: set[int] = set()
        self.outdated: set[int] = set()
        #: The same as ``arrays``, with their blanks still blank.
        self.kept: dict[int, Grid] = {}
        self._direct: dict[int, Cell] = {}
        self._interruption: BaseException | None = None
        names = [f"_{index}" for index in range(len(book.sheets))]
        self.workbook = backend.new_workbook([*names, "xlf_blank", HELD_SHEET], book.date1904)
        self._held = HeldRanges(book, self.workbook)

    def call_directly(self, number: int) -> bool:
        """Evaluate a formula if it needs no engine, and say if so. It comes before ``run``."""
        arguments = direct_calls.arguments(self.book, self.compiled[number])
        if arguments is not None:
            self._direct[number] = cast(Cell, self._call(number, 0, *arguments))
        return arguments is not None

    def run(self, numbers: Collection[int]) -> None:
        """Evaluate these formulas; every other cell counts as its value in the book."""
        if not numbers:
            return
        values = [dict(sheet.values) for sheet in self.book.sheets]
        for number, result in self._direct.items():
            sheet, row, column = self.places[number]
            values[sheet][row, column] = result
        callbacks = {name: self._guarded(each) for name, each in self._callbacks().items()}
        for name in callbacks:
            self.workbook.register_function(name, functools.partial(_relayed, callbacks, name))
        try:
            for index, each in enumerate(values):
                backend.load_values(self.workbook, f"_{index}", each)
            for number in numbers:
                self._enter(number)
            self.workbook.evaluate_all()
        finally:
            # The engine never lets go of a callback, and Python cannot see the circle that makes.
            callbacks.clear()
            if self._interruption:
                raise self._interruption

    def result(self, number: int) -> Grid:
        """What a formula gave, at the size that it had."""
        if number in self._direct:
            value = self._direct[number]
            if type(value) is CellError:  # As the engine gives it back, without its reason.
                value = backend.from_engine(backend.to_engine(value))
            return [[_stored(value)]]
        sheet, row, column = self.places[number]
        value = backend.from_engine(self.workbook.get_value(f"_{sheet}", row, column))
        if number in self.arrays and value != CellError(backend.CIRCULAR):
            return self.arrays[number]
        return [[_stored(value)]]

    def _enter(self, number: int) -> None:
        try:
            self._set_formulas(number)
        except Exception as error:
            circular = backend.CIRCULAR in str(error)
            reason = "it is a circular reference" if circular else "the engine cannot read it"
            self.problems[number] = Unsupported(reason)

    def _set_formulas(self, number: int) -> None:
        place, compiled = self.places[number], self.compiled[number]
        area = self.book.formula(place).area
        plain = area is None and compiled.shape is Shape.ONE
        text = self._held.text(compiled)
        text = text if plain else f"XLF_KEEP({number},{text})"
        sheet = f"_{place.sheet}"
        self.workbook.set_formula(sheet, place.row, place.column, f"={text}")
        if area and not area.single:
            first, width = a1(place.row, place.column), range(area.width)
            beside, *below = (
                [f"=XLF_ITEM({number},{down},{across},{first})" for across in width]
                for down in range(area.height)
            )
            if beside[1:]:
                self.workbook.set_formulas_batch(sheet, place.row, place.column + 1, [beside[1:]])
            if below:
                self.workbook.set_formulas_batch(sheet, place.row + 1, place.column, below)

    def _callbacks(self) -> dict[str, Callable[..., Any]]:
        return {
            "XLF_CALL": self._call,
            "XLF_KEEP": self._keep,
            "XLF_ITEM": self._item,
            "XLF_ONE": self._one,
            "XLF_REFUSE": self._refuse,
            "XLF_MISS": self._miss,
            "XLF_SAME": self._same,
            "XLF_NEVER": self._never,
            "XLF_EXCEL": functools.partial(self._native, running.run),
            "XLF_GUARD": functools.partial(self._native, running.passes),
            "XLF_HOLD": self._held.hold,
            "XLF_LOCATE": self._held.locate,
            "XLF_PASS": self._held.passed,
            "XLF_ADDRESS": self._address,
            "XLF_CORNERS": self._corners,
            "XLF_FIT": _fit,
        }

    def _guarded(self, callback: Callable[..., Cells]) -> Callable[..., Any]:
        """The engine would turn an exception, even Ctrl-C, into a #VALUE! that IFERROR hides."""

        def guarded(arguments: tuple[Any, ...]) -> Any:
            try:
                result = callback(*backend.all_from_engine(arguments))
                return result if type(result) is float else backend.to_engine(result)
            except BaseException as error:
                self._interruption = self._interruption or error
                self.workbook.cancel()
                raise

        return guarded

    def _refuse(self, number: float, reason: str) -> CellError:
        self.problems.setdefault(int(number), Unsupported(reason))
        return CellError(VALUE)

    def _call(self, number: float, index: float, *arguments: Cells) -> Cells:
        key = int(number), int(index)
        site = self.compiled[key[0]].sites[key[1]]
        tables: list[Any] = []
        result = cells.call(site.function, arguments, tables if site.function.cautions else None)
        self.calls[key] = CallRecord(site, list(arguments), result, *tables)
        self.progress(1)
        return result

    def _keep(self, number: float, value: Cells) -> Cell:
        self.kept[int(number)] = as_grid(value)
        grid: Grid = [[*map(_stored, row)] for row in as_grid(value)]
        self.arrays[int(number)] = grid if grid and grid[0] else [[CellError("#CALC!")]]
        return self.arrays[int(number)][0][0]

    def _item(self, number: float, row: float, column: float, first: Cell) -> Cell:
        return stretched(self.arrays.get(int(number)) or [[first]], int(row), int(column))

    def _one(self, number: float, value: Cells) -> Cell:
        grid = as_grid(value)
        if len(grid) == 1 and len(grid[0]) == 1:
            return grid[0][0]
        return self._refuse(number, "it gives a range where the engine can only take one value")

    def _miss(self, number: float) -> Cell:
        self.missed.add(int(number))
        return CellError(VALUE)

    def _same(self, number: float, now: Cells, was: Cells) -> bool:
        if not (same := frozen_calls.same(now, was)):
            self.outdated.add(int(number))
        return same

    def _never(self, number: float) -> Cell:
        self.outdated.add(int(number))
        return CellError(NA)

    def _native(
        self, apply: Callable[..., Cells], number: float, index: float, *values: Cells
    ) -> Cells:
        name, forms = self.compiled[int(number)].natives[int(index)]
        entry = catalogue()[name]
        arguments = [*map(self._argument, letters_of(entry.letters, len(values)), forms, values)]
        try:
            return apply(entry, arguments, self.book.date1904)
        except Refused as refusal:
            return self._refuse(number, str(refusal))

    def _argument(self, letter: str, form: Form, value: Cells) -> running.Argument:
        if letter in SCALAR or letter == "?":
            return SKIPPED if form is Form.SKIPPED else value
        if form is Form.SKIPPED:
            return Range([[None]], 1, 1, typed=True, skipped=True)
        if form is Form.HELD and isinstance(value, float):
            return self._held.range(int(value))
        if form is Form.VALUE and not isinstance(value, list):
            return Range([[value]], 1, 1, typed=True)
        return Range.of(as_grid(value), reference=form is Form.REFERENCE)

    def _address(self, number: float, text: Cells) -> Cells:
        if not isinstance(text, str):
            return text
        try:
            block = references.block_of(self.book, text, self.places[int(number)])
        except Unsupported as problem:
            return self._refuse(number, str(problem))
        return engine_reference(block) if block else CellError("#REF!")

    def _corners(self, number: float, text: Cells) -> Cells:
        address = self._address(number, text)
        return with_corners(address) if isinstance(address, str) else address
