"""The plain-Excel forms of our functions, made into formulas that a file can hold."""

import functools
from collections.abc import Collection, Mapping

from xlfatigue.xlsx.formulas import nodes, rewritten, stored_function
from xlfatigue.xlsx.syntax import Atom, Call, Name, Node, parse, unparse

#: What the name of every LAMBDA that users do not call starts with.
PREFIX = "xlfatigue."


@functools.cache
def names_in(formula: str) -> frozenset[str]:
    """The names that a plain formula uses."""
    return frozenset(node.name for node in nodes(parse(formula)) if isinstance(node, Name))


def depending(steps: Mapping[str, str], names: Collection[str]) -> dict[str, str]:
    """The steps that follow from any of ``names``, in order."""
    found: dict[str, str] = {}
    for name, formula in steps.items():
        if not names_in(formula).isdisjoint({*names, *found}):
            found[name] = formula
    return found


@functools.cache
def _pieces(formula: str) -> list[str]:
    """A plain formula as a file spells it, split so that every second piece is a name."""

    def marked(node: Node) -> Node:
        if isinstance(node, Name):
            return Atom("literal", f"\0{node.name}\0")
        if isinstance(node, Call):
            return node._replace(name=stored_function(node.function))
        return node

    return unparse(rewritten(parse(formula), marked)).split("\0")


def filled(formula: str, meanings: Mapping[str, str]) -> str:
    """A plain formula as a file spells it, with each name replaced by its meaning."""
    pieces = list(_pieces(formula))
    pieces[1::2] = [meanings[name] for name in pieces[1::2]]
    return "".join(pieces)
