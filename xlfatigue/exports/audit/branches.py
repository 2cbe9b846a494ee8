"""Formulas cut down to the branches that they took.

The engine keeps no value from inside a formula, so each condition is evaluated again, in a spare
cell of the same row of a copy of the workbook. One that cannot be leaves its IF whole. A formula on
long ranges is followed from the outside in, since a branch not taken is often the costly one.
"""

import itertools
from collections import Counter
from collections.abc import Collection, Iterator

from xlfatigue.cells import Cell, CellError
from xlfatigue.engine.recalculation import Outcome, recalculate
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import LAST_COLUMN, Block, Place, Spot
from xlfatigue.xlsx.model import Book, Formula, Sheet
from xlfatigue.xlsx.syntax import Atom, Call, Expression, Name, Node, Ref, trimmed, unparse

_OPPOSITES = {"<": ">=", ">": "<=", "=": "<>", ">=": "<", "<=": ">", "<>": "="}
#: These give another value in another cell, or at another time.
_UNREPEATABLE = {"COLUMN", "CELL", "INDIRECT", "NOW", "RAND", "RANDBETWEEN", "RANDARRAY"}
#: These make one number of a range, which the line of numbers shows in their place.
_OF_RANGES = {
    *("AVERAGE", "COUNT", "HLOOKUP", "INDEX", "LOOKUP", "MAX", "MIN", "SUM", "SUMPRODUCT"),
    *("VLOOKUP", "XLOOKUP"),
}
#: A formula is followed if it reads a range of more cells, and for at most so many evaluations.
_MANY_CELLS, _MOST_ROUNDS = 500, 5
_TRUE, _FALSE = Atom("literal", "TRUE"), Atom("literal", "FALSE")


class Branches:
    """Those of the formulas at ``places``."""

    def __init__(self, outcome: Outcome, places: Collection[Place]) -> None:
        self.book = outcome.book
        self._values: dict[tuple[Place, Expression], Cell] = {}
        self._asked: set[tuple[Place, Expression]] = set()
        trees = {
            place: self.tree(place)
            for place in places
            if place not in outcome.failed and self.book.area(place).single
        }
        for rounds_left in reversed(range(_MOST_ROUNDS)):
            followed = {p for p in trees if rounds_left and _is_costly(outcome.formulas[p].reads)}
            asked = {
                (place, part): None
                for place, tree in trees.items()
                for part in self._questions(place, tree, place in followed)
                if (place, part) not in self._asked
            }
            if not asked:
                break
            self._values |= _answers(outcome, list(asked))
            self._asked.update(asked)
            trees = {place: trees[place] for place, _ in asked if place in followed}

    def _questions(self, place: Place, tree: Expression, follow: bool) -> Iterator[Expression]:
        """The parts whose values are wanted. To ``follow`` is to keep to branches known taken."""
        for node in tree:
            if isinstance(node, Name) and not node.selector:
                yield (node,)
            if not isinstance(node, Call):
                continue
            if node.function in _OF_RANGES and not formulas.our_calls((node,)):
                yield (node,)
            elif question := _question(node):
                yield from (
                    self._parts(place, question, follow) if node.function == "IF" else [question]
                )
            for argument in self._reached(place, node) if follow else node.arguments:
                yield from self._questions(place, argument, follow)

    def _parts(self, place: Place, condition: Expression, follow: bool) -> Iterator[Expression]:
        if condition := trimmed(condition):
            yield condition
        call = _sole_call(condition)
        if call and call.function in ("AND", "OR", "NOT", "", "IF", "IFERROR"):
            for part in self._reached(place, call) if follow else call.arguments:
                yield from self._parts(place, part, follow)

    def _reached(self, place: Place, call: Call) -> tuple[Expression, ...]:
        """The arguments that are known to be evaluated; all of them if the engine cannot say."""
        question = _question(call)
        if question and (place, question) not in self._asked:
            return call.arguments[:1]
        if (branch := self._branch(place, call)) is None:
            return call.arguments
        return tuple(a for at, a in enumerate(call.arguments) if not at or trimmed(a) == branch)

    def tree(self, place: Place) -> Expression:
        """The whole formula, without its spaces."""
        return _unspaced(formulas.tree(self.book.formula(place).text))

    def value(self, place: Place, part: Expression) -> Cell:
        """That of a condition, a name or a look-up in the formula. None if it is not known."""
        return self._values.get((place, trimmed(part)))

    def taken(self, place: Place, expression: Expression) -> Expression:
        """A part of the formula with each outermost IF, IFERROR and CHOOSE as its branch."""
        nodes = trimmed(expression)
        cut: list[Node] = []
        for node in nodes:
            if not isinstance(node, Call) or (branch := self._branch(place, node)) is None:
                cut.append(node)  # Its arguments are cut when they are written.
            else:
                inner = self.taken(place, branch)
                cut += inner if len(inner) == 1 or len(nodes) == 1 else [Call("", "", (inner,))]
        return tuple(cut)

    def reasons(self, place: Place) -> list[Expression]:
        """What was true, and made the formula's last IF take its branch."""
        expression, found = trimmed(self.tree(place)), []
        while (call := _sole_call(expression)) and (branch := self._branch(place, call)):
            if call.function == "IF":
                found = list(self._facts(place, call.arguments[0]))
            expression = branch
        return found

    def _branch(self, place: Place, call: Call) -> Expression | None:
        if not (question := _question(call)):
            return None
        answer, given = self.value(place, question), call.arguments
        if not isinstance(answer, bool | float):
            return None
        at = (1 if answer else 2) if call.function == "IF" else int(answer)
        if call.function == "CHOOSE" and not 0 < at < len(given):
            return None
        return (trimmed(given[at]) or (Atom("literal", "0"),)) if at < len(given) else (_FALSE,)

    def _facts(self, place: Place, condition: Expression) -> Iterator[Expression]:
        """The comparisons that decided a condition, each worded so that it is true."""
        holds, call = self.value(place, condition), _sole_call(condition)
        if not isinstance(holds, bool | float):
            return
        if call and call.function in ("AND", "OR", "NOT", ""):
            for part in call.arguments:
                if call.function == "NOT" or bool(self.value(place, part)) == bool(holds):
                    yield from self._facts(place, part)
        elif call and (branch := self._branch(place, call)):
            yield from self._facts(place, branch)
        elif (cut := self.taken(place, condition)) not in ((_TRUE,), (_FALSE,)):
            yield cut if holds else _negated(cut)


def _unspaced(expression: Expression) -> Expression:
    """A space between two ranges is an operator, and stays."""
    nodes = trimmed(expression)
    if any(all(isinstance(n, Name | Ref) for n in pair) for pair in itertools.pairwise(nodes)):
        return (Atom("literal", unparse(expression)),)
    return tuple(
        n._replace(arguments=tuple(map(_unspaced, n.arguments))) if isinstance(n, Call) else n
        for n in nodes
    )


def spelled(call: Call, shift: Spot) -> str:
    """A call's text, which is the same whichever cell's tree it comes from."""
    return unparse(_unspaced((call,)), shift)


def _negated(condition: Expression) -> Expression:
    signs = [node for node in condition if isinstance(node, Atom) and node.text in _OPPOSITES]
    if len(signs) != 1:
        return (Call("", "NOT", (condition,)),)
    opposite = Atom("operator", _OPPOSITES[signs[0].text])
    return tuple(opposite if node is signs[0] else node for node in condition)


def _sole_call(expression: Expression) -> Call | None:
    nodes = trimmed(expression)
    return nodes[0] if len(nodes) == 1 and isinstance(nodes[0], Call) else None


def _question(call: Call) -> Expression:
    """What decides which branch a call takes."""
    if len(call.arguments) < 2:
        return ()
    if call.function == "IFERROR":
        return (Call("", "ISERROR", call.arguments[:1]),)
    return trimmed(call.arguments[0]) if call.function in ("IF", "CHOOSE") else ()


def _is_costly(reads: list[Block]) -> bool:
    return any(area.height * area.width > _MANY_CELLS for _, area in reads)


def _answers(
    outcome: Outcome, asked: list[tuple[Place, Expression]]
) -> dict[tuple[Place, Expression], Cell]:
    book, used = outcome.book, Counter[tuple[int, int]]()
    sheets = [Sheet(sheet.name, dict(sheet.values)) for sheet in book.sheets]
    free, spare = _free_columns(outcome), {}
    for place, part in asked:
        used[place[:2]] += 1
        at = place._replace(column=free[place.sheet] + used[place[:2]])
        if at.column <= LAST_COLUMN:
            formula = book.formula(place)
            area = formula.area and formula.area._replace(left=at.column, right=at.column)
            sheets[at.sheet].formulas[at[1:]] = Formula(unparse(part, formula.shift), area=area)
            spare[place, part] = at
    again = recalculate(Book(sheets, book.names, book.tables, book.date1904))
    answers: dict[tuple[Place, Expression], Cell] = {}
    for (place, part), at in spare.items():
        grid, compiled = again.results.get(at, [[]]), again.formulas[at]
        same = set(compiled.reads) <= set(outcome.formulas[place].reads)
        one = len(grid) * len(grid[0]) == 1 and not isinstance(grid[0][0], CellError)
        if same and one and _UNREPEATABLE.isdisjoint(compiled.builtins):
            answers[place, part] = grid[0][0]
    return answers


def _free_columns(outcome: Outcome) -> list[int]:
    """For each sheet, the last column that holds a value or that a formula reads."""
    last = [max((column for _, column in s.values), default=0) for s in outcome.book.sheets]
    for compiled in outcome.formulas.values():
        for sheet, area in compiled.reads:
            if last[sheet] < area.right < LAST_COLUMN:
                last[sheet] = area.right
    return last
