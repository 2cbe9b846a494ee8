"""Which cells could pass a blank to an argument, judged from the text of the calling formula.

Excel gives the address of an argument only if it is a reference. A 0 in any other argument may
have been typed or computed, or it may be a blank that IF, INDEX or the like passed on. The cells
found here may be too many, but are never too few.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts.web.worker.ranges import Range, sheet_name
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Area
from xlfatigue.xlsx.syntax import (
    Atom,
    Call,
    Expression,
    FormulaError,
    Name,
    Node,
    Ref,
    parse,
    trimmed,
    unparse,
    variable_name,
)

#: The formula of each defined name and table, by its sheet or "", and its name, both folded.
Names = Mapping[tuple[str, str], str]

#: Common functions that give a number of their own, even for a blank.
_COMPUTING = {
    *("ABS", "AGGREGATE", "AVERAGE", "CONVERT", "COS", "COUNT", "COUNTA", "COUNTIF", "COUNTIFS"),
    *("DEGREES", "EXP", "INT", "LARGE", "LN", "LOG", "LOG10", "MAX", "MEDIAN", "MIN", "MMULT"),
    *("MOD", "N", "POWER", "PRODUCT", "RADIANS", "ROUND", "ROUNDDOWN", "ROUNDUP", "SIGN", "SIN"),
    *("SMALL", "SQRT", "SUM", "SUMIF", "SUMIFS", "SUMPRODUCT", "SUMSQ", "TAN", "VALUE"),
}
_OF_REFERENCES = (":", ",", "@", "#")
_RANGE, _PLUS = Atom("operator", ":"), Atom("operator", "+")


class Untraceable(Exception):
    """The formula does not show which cells an argument comes from."""


class Origins:
    """One cell's formula, with the definitions of the names that it uses."""

    def __init__(self, formula: str, sheet: str, names: Names) -> None:
        self._sheet, self._names = sheet, names
        self._nodes = list(formulas.nodes(_tree(formula)))
        seen: set[Expression] = set()
        for node in self._nodes:  # The list grows as names are met.
            if (meaning := self._definition(node)) and meaning not in seen:
                seen.add(meaning)
                self._nodes += formulas.nodes(meaning)
        #: What each variable of a LET stands for. That of a LAMBDA has None: it may be any cell.
        self._variables: dict[str, list[Expression | None]] = defaultdict(list)
        for node in self._nodes:
            if isinstance(node, Call) and node.function in ("LET", "LAMBDA"):
                self._bind(node)

    def arguments(self, function: str, position: int) -> set[Expression]:
        """What stands at this position in the calls of a function. A skipped one is ()."""
        calls = (n for n in self._nodes if isinstance(n, Call) and n.function == function)
        return {trimmed(c.arguments[position]) if c.arguments[position:] else () for c in calls}

    def reference(self, argument: Expression) -> Range | None:
        """The cells of an argument that is one reference, or a name for one."""
        node = argument[0] if len(argument) == 1 else None
        if isinstance(node, Name) and not node.selector and not self._is_variable(node):
            meaning = self._definition(node) or ()
            node = meaning[0] if len(meaning) == 1 else None
        return self._range(node) if isinstance(node, Ref) and not node.spill else None

    def sources(self, expression: Expression, within: tuple[Expression, ...] = ()) -> list[Range]:
        """The ranges whose blank cells could come out of an expression as blanks."""
        nodes = trimmed(expression)
        while nodes[:1] == (_PLUS,):  # A leading plus sign converts nothing.
            nodes = nodes[1:]
        operators = [n.text for n in nodes if isinstance(n, Atom) and n.kind == "operator"]
        if nodes in within or any(each not in _OF_REFERENCES for each in operators):
            return []
        found = [each for node in nodes for each in self._of_node(node, (*within, nodes))]
        return _spanned(found) if _RANGE in nodes else found

    def _of_node(self, node: Node, within: tuple[Expression, ...]) -> Iterator[Range]:
        if isinstance(node, Atom):
            return
        if isinstance(node, Ref):  # A spilled cell is never blank.
            yield from () if node.spill else (self._range(node),)
            return
        inner: list[Expression | None] = list(_passed_on(node)) if isinstance(node, Call) else []
        inner += self._variables.get(variable_name(node.name), [])
        if meaning := self._definition(node):
            inner.append(meaning)
        elif isinstance(node, Name) and not inner:
            raise Untraceable
        for expression in inner:
            yield from self._all() if expression is None else self.sources(expression, within)

    def _all(self) -> list[Range]:
        for node in self._nodes:
            if isinstance(node, Call):
                _passed_on(node)
            elif isinstance(node, Name) and not (self._definition(node) or self._is_variable(node)):
                raise Untraceable
        found = [self._range(n) for n in self._nodes if isinstance(n, Ref) and not n.spill]
        return _spanned(found) if _RANGE in self._nodes else found

    def _range(self, node: Ref) -> Range:
        sheet = sheet_name(node.prefix[:-1]) if node.prefix else self._sheet
        if not sheet:
            raise Untraceable
        return Range(sheet, node.area((0, 0)))

    def _is_variable(self, node: Name) -> bool:
        return variable_name(node.name) in self._variables

    def _definition(self, node: Node) -> Expression | None:
        if not isinstance(node, Name | Call):
            return None
        scopes = [sheet_name(node.prefix[:-1]) or "["] if node.prefix else [self._sheet, ""]
        keys = ((scope.casefold(), node.name.casefold()) for scope in scopes)
        meaning = next((_tree(self._names[key]) for key in keys if key in self._names), None)
        # Where a name's relative reference points depends on a cell that Excel does not tell.
        for each in formulas.nodes(meaning or ()):
            if isinstance(each, Ref) and not _is_absolute(each):
                raise Untraceable
        return meaning and trimmed(meaning)

    def _bind(self, call: Call) -> None:
        named = call.arguments[:-1]
        values = named[1::2] if call.function == "LET" else (None,) * len(named)
        for name, value in zip(named[:: 1 + (call.function == "LET")], values, strict=False):
            self._variables[variable_name(unparse(name).strip())].append(value)


def _tree(formula: str) -> Expression:
    try:
        return parse(formula.removeprefix("="))
    except FormulaError:
        raise Untraceable from None


def _is_absolute(node: Ref) -> bool:
    return all(
        (corner.fixed_row or not corner.row) and (corner.fixed_column or not corner.column)
        for corner in node.corners
    )


def _passed_on(call: Call) -> tuple[Expression, ...]:
    """The arguments whose cells a function may give back as they are."""
    name, given = call.function, call.arguments
    if name in ("OFFSET", "INDIRECT"):
        raise Untraceable
    if name in FUNCTIONS or name in _COMPUTING:
        return ()
    if name == "IF" and given:
        test, *branches = (unparse(trimmed(each)).upper() for each in given)
        # In IF(ISBLANK(A1), 1, A1) and its kin, the branch is taken only if A1 is not blank.
        guards = (("ISNUMBER({})", '{}<>""'), ("ISBLANK({})", '{}=""'))
        taken = zip(given[1:], branches, guards, strict=False)
        return tuple(e for e, text, tests in taken if all(test != t.format(text) for t in tests))
    return {"CHOOSE": given[1:], "INDEX": given[:1], "LET": given[-1:]}.get(name, given)


def _spanned(ranges: list[Range]) -> list[Range]:
    """For each sheet, the rectangle round its ranges, which holds any range between two of them."""
    areas = defaultdict(list)
    for each in ranges:
        areas[each.sheet.casefold()].append(each)
    return [Range(on[0].sheet, Area.around([each.area for each in on])) for on in areas.values()]
