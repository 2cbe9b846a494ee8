"""Walking and rewriting formulas, and spelling them as a file does."""

from collections.abc import Callable, Iterator

from xlfatigue.cells import Cell, CellError, Cells
from xlfatigue.core import FUNCTIONS
from xlfatigue.xlsx.syntax import Atom, Call, Expression, FormulaError, Node, parse

#: Excel refuses a file with a longer formula, or with longer text inside one.
LONGEST_FORMULA = 8192
LONGEST_TEXT = 255
#: It also refuses one with more functions inside one another.
DEEPEST_CALL = 64

#: Functions of Excel 2010 and 2013 that a file spells with "_xlfn.", as it does all with a point.
_NEWER = {
    *("ACOT", "COT", "CSC", "GAMMA", "GAUSS", "IFNA", "ISFORMULA", "NUMBERVALUE", "PHI", "SEC"),
    *("UNICHAR", "UNICODE"),
}
_OF_365 = {
    *("CHOOSECOLS", "DROP", "EXPAND", "HSTACK", "ISOMITTED", "LAMBDA", "LET", "MAKEARRAY", "MAP"),
    *("REDUCE", "SEQUENCE", "SINGLE", "TAKE", "TOCOL", "VSTACK", "XMATCH"),
}


def tree(text: str) -> Expression:
    """The tree of a formula; one that cannot be read is a single opaque piece."""
    try:
        return parse(text)
    except FormulaError:
        return (Atom("literal", text),)


def nodes(expression: Expression) -> Iterator[Node]:
    """Every node, a call before its arguments."""
    for node in expression:
        yield node
        if isinstance(node, Call):
            for argument in node.arguments:
                yield from nodes(argument)


def our_calls(expression: Expression) -> list[Call]:
    """The calls of xlfatigue functions."""
    return [n for n in nodes(expression) if isinstance(n, Call) and n.function in FUNCTIONS]


def rewritten(expression: Expression, change: Callable[[Node], Node]) -> Expression:
    """``expression`` with each node changed, a call before its arguments."""
    changed = map(change, expression)
    return tuple(
        node._replace(arguments=tuple(rewritten(a, change) for a in node.arguments))
        if isinstance(node, Call)
        else node
        for node in changed
    )


def as_typed(node: Node) -> Node:
    """A call of ours without the add-in's path or mark, which a saved file puts before it."""
    if isinstance(node, Call) and node.function in FUNCTIONS:
        return Call("", node.name[-len(node.function) :], node.arguments)
    return node


def stored_function(name: str) -> str:
    """How a file spells one of Excel's functions."""
    if name == "FILTER":
        return "_xlfn._xlws.FILTER"
    newer = name in _NEWER or name in _OF_365 or ("." in name and name != "ERROR.TYPE")
    return f"_xlfn.{name}" if newer else name


def literal(cells: Cells) -> str:
    """A value or a grid as a constant in a formula."""
    if isinstance(cells, list):
        return "{" + ";".join(",".join(map(_constant, row)) for row in cells) + "}"
    text = _constant(cells)
    return f"({text})" if text.startswith("-") else text


def _constant(cell: Cell) -> str:
    if isinstance(cell, CellError):
        return cell.code
    if isinstance(cell, bool | int | float):
        return repr(cell).upper().removesuffix(".0")
    return '"' + (cell or "").replace('"', '""') + '"'


def length(text: str) -> int:
    """As Excel counts it: a character beyond the first 65,536, such as an emoji, is two."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def _depth(expression: Expression) -> int:
    calls = (node for node in expression if isinstance(node, Call))
    return max((bool(c.name) + max(map(_depth, c.arguments), default=0) for c in calls), default=0)


def fits(text: str) -> bool:
    """Whether Excel takes a formula of this size."""
    if text.count("(") > DEEPEST_CALL and _depth(tree(text)) > DEEPEST_CALL:
        return False
    if length(text) <= LONGEST_TEXT:
        return True
    return length(text) <= LONGEST_FORMULA and all(
        length(piece) <= LONGEST_TEXT for piece in text.replace('""', "'").split('"')[1::2]
    )
