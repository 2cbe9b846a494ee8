"""How the stand-in calculates: as Excel does with asynchronous functions, in passes.

A call with no answer yet is busy, and so is all that depends on it. As in Excel, a call that a
file holds under its bare name is #NAME? until it is entered again.
"""

import dataclasses
import itertools
from unittest import mock

from xlfatigue import cells
from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.dependents import downstream
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.hosts.web import metadata
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import quoted
from xlfatigue.xlsx.syntax import WEB_MARK, Atom, Call, trimmed, unparse

BUSY = CellError("#BUSY!")
#: The engine carries only Excel's usual errors, so this one stands for busy there.
_WAITING = CellError("#NULL!")


def rewritten(text, change):
    def changed(node):
        return change(node) if isinstance(node, Call) and node.function in FUNCTIONS else node

    return unparse(formulas.rewritten(formulas.tree(text), changed))


def _if_bound(call):
    return call if call.name.startswith(WEB_MARK) else Atom("literal", "#NAME?")


def sent(book, record, blank, addresses=True):
    """A call as Excel sends it, with ``blank`` for each blank cell."""
    site = record.site
    count = len(metadata.parameters(site.function))
    values, origins = [None] * count, [""] * count
    for index, (given, origin) in enumerate(zip(record.arguments, site.origins, strict=True)):
        if trimmed(site.call.arguments[index]):
            values[index] = [[_sent(cell, blank) for cell in row] for row in as_grid(given)]
        if origin and addresses:
            origins[index] = f"{quoted(book.sheets[origin.sheet].name)}!{origin.area}"
    caller = book.address(site.place)
    return {"name": site.function.name, "values": values, "caller": caller, "addresses": origins}


def _sent(cell, blank):
    if isinstance(cell, CellError):
        return {"type": "CustomFunctionError", "code": cell.code}
    return blank if cell is None else cell


class Calculation:
    def __init__(self, book, blank):
        self.book, self.blank = book, blank
        self.due = False
        self.count = 0
        self._results, self._asked, self._open = {}, set(), {}
        self._numbers = itertools.count(1)

    @property
    def finished(self):
        return not self.due and not self._open

    def forget(self, place=None):
        """Make the calls of one formula, or of all, due again."""
        for asked in [each for each in self._asked if place in (None, each[0])]:
            self._asked.remove(asked)
            self._results.pop(asked[1], None)
        self.due = True

    def answer(self, number, result):
        key = self._open.pop(number)
        assert self._results.setdefault(key, result) == result, f"two answers to {key}"
        self.due = True

    def next_calls(self):
        """Calculate, and give the calls that must go to the add-in, by their numbers."""
        if not self.due or self._open:
            return {}
        self.due, book = False, self.book
        kept = [dict(sheet.formulas) for sheet in book.sheets]
        for sheet in book.sheets:
            for spot, formula in sheet.formulas.items():
                sheet.formulas[spot] = dataclasses.replace(
                    formula, text=rewritten(formula.text, _if_bound)
                )
        book.full_recalculation = True
        with mock.patch.object(cells, "call", self._call):
            outcome = recalculate(book)
        for sheet, originals in zip(book.sheets, kept, strict=True):
            for spot, formula in sheet.formulas.items():
                formula.text = originals[spot].text
        waiting = {record.site.place for record in outcome.calls if record.result is _WAITING}
        later = downstream(book, {p: c.reads for p, c in outcome.formulas.items()}, waiting)
        for place in {*waiting, *later}:
            book.sheets[place.sheet].values |= dict.fromkeys(book.spots(place), BUSY)
        calls = {}
        for record in outcome.calls:
            key = _key(record.site.function, record.arguments)
            asked = (record.site.place, key)
            if asked not in self._asked and asked[0] not in later and _WAITING.code not in key:
                self._asked.add(asked)
                self._open[number := next(self._numbers)] = key
                calls[number] = sent(book, record, self.blank)
        self.count += len(calls)
        return calls

    def _call(self, function, arguments):
        return self._results.get(_key(function, arguments), _WAITING)


def _key(function, arguments):
    return f"{function.name}{list(arguments)!r}"
