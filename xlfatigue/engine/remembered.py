"""Compiling all of a book's formulas, and remembering that for the last few small books.

A sheet is often recalculated again with other inputs, which change nothing in how nearly all of its
formulas compile. What is remembered is compiled with the values hidden, so it cannot depend on
them. The few formulas that ask for a value are compiled each time.
"""

import dataclasses
import functools
import operator
from collections.abc import Callable, Hashable
from typing import NoReturn, cast

from xlfatigue.engine.parts import Compiled
from xlfatigue.engine.repeats import Repeats
from xlfatigue.xlsx.address import Place
from xlfatigue.xlsx.model import Book, Formula, Sheet

#: Together these bound the memory, at some tens of megabytes.
_MOST_BOOKS, _MOST_FORMULAS = 6, 3000
_FIELDS = operator.attrgetter(*(field.name for field in dataclasses.fields(Formula)))


class _Hidden(Exception):
    """A rule asked for something that may differ the next time."""


class _OnlyFormulas:
    """A sheet with nothing but its name and its formulas."""

    def __init__(self, sheet: Sheet) -> None:
        self.name, self.formulas = sheet.name, sheet.formulas

    def __getattr__(self, name: str) -> NoReturn:
        raise _Hidden


def compile_all(
    book: Book, places: list[Place], progress: Callable[[int], object]
) -> dict[Place, Compiled]:
    """Each formula of the book, numbered in this order. The results are shared: change none."""
    known = _without_values(book, places) if len(places) <= _MOST_FORMULAS else {}
    formulas, repeats = {}, Repeats(book)
    for number, place in enumerate(places):
        formulas[place] = known.get(place) or repeats.compiled(place, number)
        progress(1)
    return formulas


def _without_values(book: Book, places: list[Place]) -> dict[Place, Compiled]:
    """The formulas that compile without a look at any value."""
    key = (
        repr(dataclasses.replace(book, sheets=[])),
        tuple(sheet.name for sheet in book.sheets),
        tuple(places),
        tuple(_FIELDS(book.formula(place)) for place in places),
    )
    if not (memory := _memory(key)):
        bare = dataclasses.replace(
            book, sheets=[cast(Sheet, _OnlyFormulas(s)) for s in book.sheets]
        )
        formulas, repeats = {}, Repeats(bare)
        for number, place in enumerate(places):
            try:
                formulas[place] = repeats.compiled(place, number)
            except _Hidden:
                continue
        memory.update(formulas)  # Only now, since Ctrl-C may end the loop.
    return memory


@functools.lru_cache(maxsize=_MOST_BOOKS)
def _memory(key: Hashable) -> dict[Place, Compiled]:
    """What is known of the books with this key; nothing at first."""
    return {}
