"""What the rules for compiling a formula share: its place, what it reads, and its first problem."""

import abc

from xlfatigue.engine import references
from xlfatigue.engine.extents import Extents
from xlfatigue.engine.parts import HELD_SHEET, Compiled, Part, Scope, Shape, engine_reference
from xlfatigue.engine.references import Unsupported
from xlfatigue.xlsx.address import WHOLE_SHEET, Area, Block, Place
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.syntax import Expression, parse

_MOST_EXPANSIONS = 2000


class Walk(abc.ABC):
    """One walk over one cell's formula. A rule compiles its arguments through ``expression``."""

    def __init__(
        self, book: Book, place: Place, number: int, extents: Extents | None = None
    ) -> None:
        self.book, self.place, self.number = book, place, number
        self.out = Compiled()
        self.extents = extents or Extents(book)
        self.expansions = self._variables = 0
        #: Whether any operand may be text that only Python reads, and how many parts so far may
        #: give such text; see ``number_texts``.
        self.meets_text, self.texts_made = False, 0
        #: The arguments of the latest call of ours.
        self.given: list[Part] = []

    @abc.abstractmethod
    def expression(self, nodes: Expression, scope: Scope, one: bool) -> Part:
        """``one`` says that a single value is wanted, so an ordinary cell intersects a range."""

    def reads_anything(self) -> None:
        self.out.reads += [Block(index, WHOLE_SHEET) for index in range(len(self.book.sheets))]

    def refuse(self, problem: Unsupported) -> Part:
        """Note the first problem and go on, so that all dependencies are still found."""
        self.out.problem = self.out.problem or problem
        return Part("#VALUE!")

    def only_one(self, part: Part) -> Part:
        return Part(f"XLF_ONE({self.number},{part.text})", computed_reference=part.reference)

    def narrowed(self, part: Part, scope: Scope) -> Part:
        """A part where one value is wanted: in an ordinary cell, a range gives one of its cells."""
        if scope.array or not part.shape or not part.reference:
            return part
        return self.intersected(part.block) if part.block else Part(f"(@({part.text}))")

    def intersected(self, block: Block) -> Part:
        """The cell of a range in this formula's own row or column."""
        if self.out.reads and self.out.reads[-1] is block:
            self.out.reads.pop()
        area, self.out.intersects = block.area, True
        row = area.top if area.height == 1 else self.place.row
        column = area.left if area.width == 1 else self.place.column
        if not area.holds(row, column):
            return Part(f"XLF_MISS({self.number})")
        return self.block(Block(block.sheet, Area(row, column, row, column)))

    def variable(self) -> str:
        """A new name for the engine's LET."""
        self._variables += 1
        return f"xlf_w{self._variables}"

    def held(self, block: Block) -> str:
        """What stands for a range that Python reads; see ``held_ranges``."""
        self.out.held.append(block)
        return f"{HELD_SHEET}!A{len(self.out.held) - 1}"

    def block(self, block: Block) -> Part:
        self.out.reads.append(block)
        return Part(engine_reference(block), Shape.ONE if block.area.single else Shape.ARRAY, block)

    def defined(self, prefix: str, name: str, scope: Scope) -> tuple[Expression, Scope]:
        """A name's formula. Excel stores it as seen from A1, and evaluates it as an array."""
        key = references.definition(self.book, prefix, name, self.place.sheet)
        if key is None:
            raise Unsupported(f"the name {name} is not defined", "#NAME?")
        if key in scope.within:
            raise Unsupported(f"the name {name} is defined by a circular reference")
        self.expand()
        self.out.names.append(key)
        shift = (self.place.row - 1, self.place.column - 1)
        return parse(self.book.names[key]), Scope(shift, True, {}, (*scope.within, key), scope.rows)

    def expand(self) -> int:
        self.expansions += 1
        if self.expansions > _MOST_EXPANSIONS:
            raise Unsupported("its names expand to too long a formula")
        return self.expansions
