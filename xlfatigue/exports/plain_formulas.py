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
def _template(formula: str) -> str:
    """A plain formula as a file spells it, with each name in braces."""

    def marked(node: Node) -> Node:
        if isinstance(node, Name):
            return Atom("literal", f"\0{node.name}\1")
        if isinstance(node, Call):
            return node._replace(name=stored_function(node.function))
        return node

    text = unparse(rewritten(parse(formula), marked))
    return text.translate({ord("{"): "{{", ord("}"): "}}", 0: "{", 1: "}"})


def filled(formula: str, meanings: Mapping[str, str]) -> str:
    """A plain formula as a file spells it, with each name replaced by its meaning."""
    return _template(formula).format_map(meanings)
