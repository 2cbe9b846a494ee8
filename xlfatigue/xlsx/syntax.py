"""Formulas as trees. Operators stay in line, since nothing here needs their precedence."""

import functools
import re
from typing import NamedTuple, TypeAlias

from xlfatigue.xlsx.address import LAST_COLUMN, LAST_ROW, Area, Spot, column_letters, column_number

#: What Excel saves before the name of an Office.js add-in's function. If the add-in has a
#: namespace, that comes next: ``CONTOSO.ADD`` is saved as ``_xldudf_CONTOSO_ADD``.
WEB_MARK = "_xldudf_"


class FormulaError(ValueError):
    """Text that is not a formula."""


class Atom(NamedTuple):
    """A "literal", "array" constant, "operator" or "space", as it was written."""

    kind: str
    text: str


class Corner(NamedTuple):
    """One end of a reference. A whole column has row 0, and a whole row column 0."""

    row: int
    column: int
    fixed_row: bool
    fixed_column: bool

    def shifted(self, shift: Spot) -> "Corner":
        """Where it points from a cell ``shift`` away; past an edge it wraps, as in Excel."""
        row, column = self.row, self.column
        if row and not self.fixed_row:
            row = (row + shift[0] - 1) % LAST_ROW + 1
        if column and not self.fixed_column:
            column = (column + shift[1] - 1) % LAST_COLUMN + 1
        return Corner(row, column, self.fixed_row, self.fixed_column)

    def __str__(self) -> str:
        column = "$" * self.fixed_column + column_letters(self.column) if self.column else ""
        return column + ("$" * self.fixed_row + str(self.row) if self.row else "")


class Ref(NamedTuple):
    """A cell or a range. ``prefix`` is all up to and including the "!"."""

    prefix: str
    corners: tuple[Corner, ...]
    spill: bool

    def area(self, shift: Spot) -> Area:
        """The cells meant, from a cell ``shift`` away."""
        first = self.corners[0].shifted(shift)
        if len(self.corners) == 1:
            return Area(first.row, first.column, first.row, first.column)
        last = self.corners[1].shifted(shift)
        return Area.spanning(
            (first.row or 1, first.column or 1), (last.row or LAST_ROW, last.column or LAST_COLUMN)
        )


class Name(NamedTuple):
    """A defined name, a variable, or a table with its ``selector`` in brackets."""

    prefix: str
    name: str
    selector: str


class Call(NamedTuple):
    """A function's call. With no name it is parentheses, or the call of the LAMBDA before it."""

    prefix: str
    name: str
    arguments: "tuple[Expression, ...]"

    @property
    def function(self) -> str:
        """The name in capitals, without the marks that Excel saves in front of it."""
        return _bare(self.name)

    @property
    def of_addin(self) -> bool:
        """Whether it is saved with an add-in's path or mark."""
        return bool(self.prefix) or self.name.lower().startswith(("_xll.", "_xludf.", WEB_MARK))


Node: TypeAlias = Atom | Ref | Name | Call
Expression: TypeAlias = tuple[Node, ...]

_STRING = r'"(?:[^"]|"")*"'
_WORD = r"(?:[^\W\d]|\\)[\w.\\?]*"
_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
_INSIDE = r"'.|[^\[\]']"
_TOKEN = re.compile(
    rf"""(?P<comma>,)|(?P<close>\))|(?P<space>\s+)
    |(?P<prefix>(?:'(?:[^']|'')+'|\#REF|\[[^\[\]]+\][\w.]*|(?:(?!{_CELL}:)[\w.]+:)?[\w.]+)!)?
     (?:(?P<ref>(?:{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?[0-9]{{1,7}}:\$?[0-9]{{1,7}})
          (?![\w.(\[!?\\])\#?)
       |(?P<call>{_WORD})\(
       |(?P<name>{_WORD}|(?=\[))(?P<selector>\[(?:{_INSIDE}|\[(?:{_INSIDE})*\])*\])?
       |(?P<error>\#(?:N/A|DIV/0!|GETTING_DATA|[A-Za-z]+[!?])))
    |(?P<literal>{_STRING}|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<array>\{{(?:{_STRING}|[^"{{}}])*\}})
    |(?P<open>\()
    |(?P<operator><>|<=|>=|[-+*/^&=<>%:@\#])""",
    re.VERBOSE,
)
_CORNER = re.compile(r"(\$(?=[A-Za-z]))?([A-Za-z]*)(\$?)([0-9]*)")
_DEEPEST = 100


@functools.cache
def _bare(name: str) -> str:
    return re.sub(rf"^(?:_XL(?:FN|WS|L|UDF|PM|OP)\.|{WEB_MARK.upper()})+", "", name.upper())


def variable_name(name: str) -> str:
    """A LET or LAMBDA variable's name, however it is marked."""
    return _bare(name.strip("[]"))


@functools.lru_cache(maxsize=4096)
def parse(text: str) -> Expression:
    """The tree of a formula written without its "="."""
    nodes: list[Node] = []
    arguments: list[Expression] = []
    stack: list[tuple[list[Node], list[Expression], str, str]] = []
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match or match.end() == position:
            hint = "; separate arguments with commas" if text[position] == ";" else ""
            raise FormulaError(f"unexpected {text[position]!r} at character {position + 1}{hint}")
        position, kind = match.end(), match.lastgroup or ""
        if kind in ("call", "open"):
            stack.append((nodes, arguments, match["prefix"] or "", match["call"] or ""))
            nodes, arguments = [], []
            if len(stack) > _DEEPEST:
                raise FormulaError("it is nested too deeply")
        elif kind == "comma" and stack:
            arguments.append(tuple(nodes))
            nodes = []
        elif kind == "close":
            if not stack:
                raise FormulaError("a closing parenthesis has no opening one")
            given = (*arguments, tuple(nodes)) if arguments or trimmed(tuple(nodes)) else ()
            nodes, arguments, prefix, name = stack.pop()
            nodes.append(Call(prefix, name, given))
        else:
            nodes.append(_leaf(kind, match))
    if stack:
        raise FormulaError("a parenthesis is not closed")
    return tuple(nodes)


def _leaf(kind: str, match: re.Match[str]) -> Node:
    prefix = match["prefix"] or ""
    if prefix == "#REF!" or kind == "error":
        return Atom("literal", "#REF!" if prefix else match[0].upper())
    if kind == "ref":
        text = match["ref"]
        corners = tuple(map(_corner, text.rstrip("#").split(":")))
        if all(0 <= c.row <= LAST_ROW and c.column <= LAST_COLUMN for c in corners):
            return Ref(prefix, corners, text.endswith("#"))
        return Name(prefix, text, "")  # such as S0 or ZZZ1, which lie outside the sheet
    if kind in ("name", "selector"):
        if match[0].upper() in ("TRUE", "FALSE"):
            return Atom("literal", match[0].upper())
        return Name(prefix, match["name"], match["selector"] or "")
    return Atom("operator" if kind == "comma" else kind, match[0])


def _corner(text: str) -> Corner:
    match = _CORNER.fullmatch(text)
    assert match is not None
    row = (int(match[4]) or -1) if match[4] else 0
    return Corner(row, column_number(match[2]), bool(match[3]), bool(match[1]))


def trimmed(expression: Expression) -> Expression:
    """``expression`` without its spaces."""
    return tuple(n for n in expression if type(n) is not Atom or n.kind != "space")


def unparse(expression: Expression, shift: Spot = (0, 0)) -> str:
    """The text of a tree, as it reads in a cell ``shift`` away."""
    parts = []
    for node in expression:
        if isinstance(node, Atom):
            parts.append(node.text)
        elif isinstance(node, Ref):
            corners = ":".join(str(corner.shifted(shift)) for corner in node.corners)
            parts.append(node.prefix + corners + "#" * node.spill)
        elif isinstance(node, Name):
            parts.append(node.prefix + node.name + node.selector)
        else:
            inner = ",".join(unparse(argument, shift) for argument in node.arguments)
            parts.append(f"{node.prefix}{node.name}({inner})")
    return "".join(parts)
