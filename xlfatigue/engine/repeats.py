"""Formulas that were filled down a column are compiled twice, and the rest follow from those two.

That holds where the row changes nothing but the references, each of which then stays or moves with
it. Any other formula is compiled in full in every row.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlfatigue.core import FUNCTIONS
from xlfatigue.engine import references
from xlfatigue.engine.compiler import compile_cell
from xlfatigue.engine.excel import catalogue
from xlfatigue.engine.extents import Extents
from xlfatigue.engine.filled_down import Trees
from xlfatigue.engine.parts import Compiled, Site
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import LAST_ROW, Area, Block, Place, Spot
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.syntax import Atom, Call, Expression, FormulaError, Node, Ref, parse

#: Rewrites that look at the size of a reference at most. Others, such as ROW's, look at its place.
BLIND_REWRITES = frozenset(
    """AVERAGE CHOOSE COUNT IF IFERROR IFNA IFS INDEX ISBLANK ISERROR ISNUMBER ISTEXT MAX MIN SUM
    SWITCH""".split()  # noqa: SIM905
)
_DIGITS = re.compile(r"([0-9]+)")


class Repeats:
    """Compiles a book's formulas in reading order, remembering the last ones of each column."""

    def __init__(self, book: Book) -> None:
        self._book, self._trees, self._extents = book, Trees(), Extents(book)
        self._runs: dict[Spot, _Run] = {}

    def compiled(self, place: Place, number: int) -> Compiled:
        """What ``compile_cell`` gives."""
        book, (sheet, row, column) = self._book, place
        formula = book.sheets[sheet].formulas[row, column]
        if formula.area or formula.blocked:
            return compile_cell(book, place, number, self._trees, self._extents)
        try:
            tree, shift = self._trees.tree(place, formula)
        except (FormulaError, RecursionError):
            return compile_cell(book, place, number, self._trees, self._extents)
        run, origin = self._runs.get((sheet, column)), (row - shift[0], column - shift[1])
        if not run or run.tree is not tree or run.origin != origin:
            run = self._runs[sheet, column] = _Run(tree, origin)
        if run.pattern and row in run.pattern.rows:
            return run.pattern.at(place, number)
        compiled = compile_cell(book, place, number, self._trees, self._extents)
        run.count += 1
        if run.count == 1:
            run.first = _Sample(row, compiled)
        elif run.count == 2 and run.first and not (compiled.problem or compiled.intersects):
            rows = _rows_that_fit(book, tree, sheet, origin[0])
            if run.first.row in rows and row in rows:
                run.pattern = _Pattern(run.first, compiled, rows)
        return compiled


class _Sample(NamedTuple):
    row: int
    compiled: Compiled


class _Pattern:
    """A compiled formula, and what differs in a second one of the same run."""

    def __init__(self, first: _Sample, second: Compiled, rows: range) -> None:
        (self._row, self._first), self.rows = first, rows
        pieces = _DIGITS.split(self._first.text.replace("{", "{{").replace("}", "}}"))
        others = _DIGITS.split(second.text)
        #: The rows in the text that move. It differs otherwise only in a callback's first argument.
        self._moving: list[int] = []
        for at in range(1, len(pieces), 2):
            if pieces[at] != others[at] and pieces[at - 1].endswith("("):
                pieces[at] = "{0}"
            elif pieces[at] != others[at]:
                self._moving.append(int(pieces[at]))
                pieces[at] = f"{{{len(self._moving)}}}"
        self._text = "".join(pieces)
        #: The blocks that move with the row.
        self._blocks: list[Block] = []
        self._reads = self._differing(self._first.reads, second.reads)
        self._held = self._differing(self._first.held, second.held)
        pairs = zip(self._first.sites, second.sites, strict=True)
        self._sites = [(one, self._differing(one.origins, other.origins)) for one, other in pairs]

    def _differing(
        self, first: Sequence[Block | None], second: Sequence[Block | None]
    ) -> list[tuple[int, int]]:
        """The place of each block that moves, in this list and in ``_blocks``."""
        found = []
        for at, (one, other) in enumerate(zip(first, second, strict=True)):
            if one and one != other:
                if one not in self._blocks:
                    self._blocks.append(one)
                found.append((at, self._blocks.index(one)))
        return found

    def at(self, place: Place, number: int) -> Compiled:
        """The formula of another row."""
        first, down = self._first, place.row - self._row
        moved = [
            Block(sheet, Area(top + down, left, bottom + down, right))
            for sheet, (top, left, bottom, right) in self._blocks
        ]
        sites = []
        for (_, function, call, shift, origins), moving in self._sites:
            origins = tuple(_with(origins, moving, moved))
            sites.append(Site(place, function, call, (shift[0] + down, shift[1]), origins))
        return Compiled(
            self._text.format(number, *[row + down for row in self._moving]),
            first.shape,
            _with(first.reads, self._reads, moved),
            first.names,
            first.builtins,
            sites,
            natives=first.natives,
            held=_with(first.held, self._held, moved) if self._held else first.held,
            arithmetic=first.arithmetic,
            constants=first.constants,
        )


@dataclass(slots=True)
class _Run:
    """The formulas of one column that read as ``tree`` does at ``origin``."""

    tree: Expression
    origin: Spot
    count: int = 0
    first: _Sample | None = None
    pattern: _Pattern | None = None


def _with(blocks: Sequence[Any], moving: list[tuple[int, int]], moved: list[Block]) -> list[Any]:
    found = [*blocks]
    for at, which in moving:
        found[at] = moved[which]
    return found


def _rows_that_fit(book: Book, tree: Expression, sheet: int, origin: int) -> range:
    """The rows in which no reference leaves the sheet; none if the row matters in another way."""
    moving = [origin]
    for node in formulas.nodes(tree):
        if isinstance(node, Ref) and (rows := _moving_rows(node)):
            # A range that has one fixed end changes its size.
            if node.spill or len(rows) < len(node.corners):
                return range(0)
            moving += rows
        elif not _is_blind(book, node, sheet):
            return range(0)
    return range(1 + origin - min(moving), LAST_ROW + 1 + origin - max(moving))


def _moving_rows(node: Ref) -> list[int]:
    return [corner.row for corner in node.corners if corner.row and not corner.fixed_row]


def _is_blind(book: Book, node: Node, sheet: int) -> bool:
    """Whether a node, but for a call's arguments, compiles in the same way in every row."""
    if isinstance(node, Atom):
        return node.text not in (":", "@", "#")
    if isinstance(node, Ref):
        return not node.spill and not _moving_rows(node)
    if isinstance(node, Call):
        name = node.function
        if not name or name in FUNCTIONS:
            return True
        entry = catalogue().get(name)
        is_named = references.definition(book, "", node.name, sheet)
        return bool(entry and not is_named and (not entry.rewrite or name in BLIND_REWRITES))
    if node.selector or node.name.casefold() in book.tables:
        return False
    key = references.definition(book, node.prefix, node.name, sheet)
    return key is not None and all(
        isinstance(each, Atom | Ref) and _is_blind(book, each, sheet)
        for each in parse(book.names[key])
    )
