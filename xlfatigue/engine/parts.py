"""The records that compiling a formula works with."""

import enum
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

from xlfatigue.cells.values import MOST_RESULTS, Cell
from xlfatigue.engine.references import Unsupported
from xlfatigue.spec import Function
from xlfatigue.xlsx.address import LAST_COLUMN, LAST_ROW, Block, Place, Spot, column_letters
from xlfatigue.xlsx.syntax import Call

HELD_SHEET = "xlf_held"
_START = r"^((?:\(|INDEX\(|OFFSET\()*"
#: A whole column or row, or a call of INDIRECT, that is a reference or that one starts from.
_WHOLE = re.compile(rf"{_START}_\d+!)(?:([A-Z]+):([A-Z]+)|(\d+):(\d+))\b")
_ADDRESS = re.compile(rf"{_START}INDIRECT\()XLF_ADDRESS\(")


class Shape(enum.IntEnum):
    """What is known of a part's size before it is evaluated."""

    ONE = 0
    UNKNOWN = 1
    ARRAY = 2


class Part(NamedTuple):
    """Engine text for part of a formula; ``block`` is set where it is just a reference.

    A ``computed_reference``, such as a call of INDEX, gives cells too, but it is not known which.
    """

    text: str
    shape: Shape = Shape.ONE
    block: Block | None = None
    computed_reference: bool = False
    never_text: bool = False

    @property
    def reference(self) -> bool:
        return self.block is not None or self.computed_reference


class Form(enum.Enum):
    """How an argument crosses to Python. A ``HELD`` range crosses as its number."""

    SKIPPED = enum.auto()
    VALUE = enum.auto()
    ARRAY = enum.auto()
    REFERENCE = enum.auto()
    HELD = enum.auto()


class Scope(NamedTuple):
    """Where a part is read: the shift of its references, its variables, the names entered.

    With ``rows``, a whole column stands for only those from the first to the last.
    """

    shift: Spot
    array: bool
    variables: "Mapping[str, Part | Closure]" = MappingProxyType({})
    within: tuple[object, ...] = ()
    rows: tuple[int, int] | None = None


class Closure(NamedTuple):
    """A LAMBDA with the scope that it was written in."""

    call: Call
    scope: Scope


class Site(NamedTuple):
    """One call of an xlfatigue function, and each argument's cells where it is a reference."""

    place: Place
    function: Function
    call: Call
    shift: Spot
    origins: tuple[Block | None, ...]


@dataclass(slots=True)
class Compiled:
    """A formula ready for the engine, with what it reads and calls.

    It ``watches`` if it tests whether a portable copy's frozen call is up to date. ``natives``
    lists its calls of Excel's functions that go through Python, and ``held`` their ranges.
    """

    text: str = ""
    shape: Shape = Shape.ONE
    reads: list[Block] = field(default_factory=list)
    names: list[tuple[int | None, str]] = field(default_factory=list)
    builtins: list[str] = field(default_factory=list)
    sites: list[Site] = field(default_factory=list)
    problem: Unsupported | None = None
    watches: bool = False
    natives: list[tuple[str, tuple[Form, ...]]] = field(default_factory=list)
    held: list[Block] = field(default_factory=list)
    #: Whether the engine reads any of its operands as a number; see ``number_texts``.
    arithmetic: bool = False
    #: Whether it takes the cell of a range that lies in its own row or column.
    intersects: bool = False
    #: Its arguments, if it is nothing but one call of ours; see ``direct_calls``.
    constants: tuple[Cell, ...] | None = None


def engine_reference(block: Block) -> str:
    """A block as the engine spells it. Its sheets are named by their index."""
    area = block.area
    if area.single:
        return f"_{block.sheet}!{column_letters(area.left)}{area.top}"
    if area.height == LAST_ROW:
        return f"_{block.sheet}!{column_letters(area.left)}:{column_letters(area.right)}"
    if area.width == LAST_COLUMN:
        return f"_{block.sheet}!{area.top}:{area.bottom}"
    return f"_{block.sheet}!{area}"


def with_corners(text: str) -> str:
    """A reference's text, with a whole column or row written from corner to corner.

    The engine cuts ``A:A`` off at its last value.
    """

    def corners(match: re.Match[str]) -> str:
        start, left, right, top, bottom = match.groups()
        right = right or column_letters(LAST_COLUMN)
        return f"{start}{left or 'A'}{top or 1}:{right}{bottom or LAST_ROW}"

    return _WHOLE.sub(corners, _ADDRESS.sub(r"\1XLF_CORNERS(", text))


def in_full(part: Part) -> Part:
    """A part whose every element counts, even the blanks at the end of a whole column."""
    if not part.shape or not part.reference:
        return part
    if part.block and part.block.area.height * part.block.area.width > MOST_RESULTS:
        raise Unsupported("it works on each cell of too large a range")
    return part._replace(text=with_corners(part.text))
