"""Evaluating many rows that have the same formulas, a column at a time.

Most rows of Calls differ from others only in their numbers. Each formula of such rows goes to the
engine once, as an array formula over the cells of them all: ``K7/O7`` becomes ``K1:K900/O1:O900``.
That is sound only where each function works on one value at a time. Any other row is left to be
evaluated cell by cell, and so is one that meets an error.
"""

import functools
import itertools
from collections import defaultdict
from collections.abc import Iterator

from xlfatigue.engine.evaluation import Progress
from xlfatigue.engine.excel.entries import SCALAR, catalogue
from xlfatigue.exports.audit.stages import in_stages
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Area, Spot
from xlfatigue.xlsx.model import Book, Formula, Sheet
from xlfatigue.xlsx.syntax import Atom, Call, Expression, Ref, trimmed, unparse

#: Fewer rows than this are done sooner one by one.
FEWEST = 6
#: These give one of their arguments, which may be a cell.
_CHOOSING = ("", "IF", "IFERROR", "CHOOSE")
#: These would make one value of all the rows, so each is spelled for two values of one row.
#: A difference is compared with 0 exactly, and two numbers with each other only to 15 digits.
_PAIRWISE = {
    "AND": "(1*({})<>0)*(1*({})<>0)>0",
    "OR": "(1*({})<>0)+(1*({})<>0)>0",
    "MAX": "LET(one,{},other,{},IF(one-other<0,other,one))",
    "MIN": "LET(one,{},other,{},IF(one-other>0,other,one))",
}


def evaluate(sheet: Sheet, progress: Progress = lambda _: None) -> Sheet:
    """Give like rows their values. The result is the same sheet with only the formulas left."""
    left = dict(sheet.formulas)
    groups = [group for group in _groups(sheet) if group.is_sound()]
    stacked, top = Sheet("Rows"), 1
    for group in groups:
        group.enter(stacked, top)
        top += len(group.rows)
    in_stages(Book([stacked]), progress)
    for group in groups:
        for spot in group.collect(stacked):
            del left[spot]
    return Sheet(sheet.name, sheet.values, left)


class _Group:
    """Rows whose formulas, by column, are the same text but for the row's number."""

    def __init__(self, sheet: Sheet, texts: dict[int, str], rows: list[int]) -> None:
        self.sheet, self.texts, self.rows = sheet, texts, rows
        #: Where each column that the formulas read or fill is entered.
        self.areas: dict[int, Area] = {}
        self.trees = {at: formulas.tree(sheet.formulas[rows[0], at].text) for at in texts}
        self.nodes = [node for tree in self.trees.values() for node in formulas.nodes(tree)]
        self.refs = [node for node in self.nodes if isinstance(node, Ref)]

    def is_sound(self) -> bool:
        """Whether the formulas read single cells of their own row, and take them one at a time."""
        own = all(
            not ref.prefix and [corner.row for corner in ref.corners] == self.rows[:1]
            for ref in self.refs
        )
        # If the row's number stood for anything else, the rows would differ in a constant.
        marks = sum(text.count("\0") for text in self.texts.values())
        return own and marks == len(self.refs) and all(map(_is_elementwise, self.trees.values()))

    def enter(self, stacked: Sheet, top: int) -> None:
        """Put the rows' inputs on that sheet from the row ``top`` down, with the formulas."""
        bottom = top + len(self.rows) - 1
        areas = self.areas = {at: Area(top, at, bottom, at) for at in self.trees}
        for column in {ref.corners[0].column for ref in self.refs} - self.trees.keys():
            cells = [*map(self.sheet.values.get, zip(self.rows, itertools.repeat(column)))]
            # What all rows share, such as a strength, is entered once.
            shared = len({*cells}) == len({*map(type, cells)}) == 1
            area = areas[column] = Area(top, column, top if shared else bottom, column)
            entered = zip(area.spots(), cells, strict=False)
            stacked.values |= {spot: cell for spot, cell in entered if cell is not None}
        for column, tree in self.trees.items():
            stacked.formulas[top, column] = Formula(_over(tree, areas), area=areas[column])

    def collect(self, stacked: Sheet) -> Iterator[Spot]:
        """Copy the results back, and give the cells that now have one."""
        found = {at: [*map(stacked.values.get, area.spots())] for at, area in self.areas.items()}
        sound = [True] * len(self.rows)
        for column, kinds in [*self._typed(), *((at, (float, bool, str)) for at in self.trees)]:
            if not {*map(type, found[column])} <= {*kinds}:
                cells = itertools.cycle(found[column])
                sound = [
                    was and type(cell) in kinds for was, cell in zip(sound, cells, strict=False)
                ]
        for column in self.trees:
            spots = [*zip(itertools.compress(self.rows, sound), itertools.repeat(column))]
            results = itertools.compress(found[column], sound)
            self.sheet.values.update(zip(spots, results, strict=True))
            yield from spots

    def _typed(self) -> set[tuple[int, tuple[type, ...]]]:
        """MAX and its like pass over a cell of another type, which their spelling here does not."""
        return {
            (column, (float,) if node.function in ("MAX", "MIN") else (float, bool))
            for node in self.nodes
            if isinstance(node, Call) and node.function in _PAIRWISE
            for argument in node.arguments
            for column in _cells(argument)
        }


def _groups(sheet: Sheet) -> Iterator[_Group]:
    by_row = defaultdict[int, list[tuple[int, str]]](list)
    arrays = set()
    for (row, column), formula in sheet.formulas.items():
        by_row[row].append((column, formula.text.replace(str(row), "\0")))
        if formula.area:
            arrays.add(row)
    alike = defaultdict(list)
    for row, texts in by_row.items():
        if row not in arrays:
            alike[tuple(texts)].append(row)
    return (_Group(sheet, dict(key), rows) for key, rows in alike.items() if len(rows) >= FEWEST)


def _is_elementwise(expression: Expression) -> bool:
    """Whether, with a column in place of each cell, it gives each row's own value."""
    return bool(expression) and all(
        _takes_each(node)
        if isinstance(node, Call)
        else isinstance(node, Ref)
        or (isinstance(node, Atom) and node.kind != "array" and node.text != ":")
        for node in expression
    )


def _takes_each(call: Call) -> bool:
    if call.function in _CHOOSING or call.function in _PAIRWISE:
        return all(map(_is_elementwise, call.arguments))
    entry = catalogue().get(call.function)
    if entry is None or entry.gives or not (call.arguments or call.function == "PI"):
        return False
    # A parameter that takes a whole table, as MATCH's second does, must be given constants.
    return all(
        _is_elementwise(argument)
        if entry.letter(at) in SCALAR
        else all(isinstance(node, Atom) for node in argument)
        for at, argument in enumerate(call.arguments)
    )


def _cells(expression: Expression) -> Iterator[int]:
    """The columns of the cells that an argument may be, as opposed to a value made from them."""
    node, *others = trimmed(expression)
    if isinstance(node, Ref) and not others:
        yield node.corners[0].column
    elif isinstance(node, Call) and node.function in _CHOOSING and not others:
        for argument in node.arguments[node.function in ("IF", "CHOOSE") :]:
            yield from _cells(argument)


def _over(expression: Expression, areas: dict[int, Area]) -> str:
    """A formula of one row, as an array formula over these areas, by their column."""
    texts = []
    for node in expression:
        if isinstance(node, Ref):
            texts.append(str(areas[node.corners[0].column]))
        elif isinstance(node, Call):
            given = [_over(argument, areas) for argument in node.arguments]
            if node.function in _PAIRWISE:
                given *= 2 if len(given) == 1 else 1
                texts.append(f"({functools.reduce(_PAIRWISE[node.function].format, given)})")
            else:
                texts.append(f"{node.name}({','.join(given)})")
        else:
            texts.append(unparse((node,)))
    return "".join(texts)
