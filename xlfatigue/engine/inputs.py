"""Changing a book's inputs before it is recalculated."""

import functools
import math
import re
from collections import defaultdict
from dataclasses import dataclass, field

from xlfatigue.cells import Cell
from xlfatigue.cells.values import readings
from xlfatigue.engine import references
from xlfatigue.engine.references import Unsupported
from xlfatigue.xlsx.address import Area, Place, quoted
from xlfatigue.xlsx.model import Book


class InputError(ValueError):
    """A change that cannot be made."""


@dataclass
class Changes:
    """The cells, and the names that stand for a constant, that were given new values."""

    cells: set[Place] = field(default_factory=set)
    names: set[tuple[int | None, str]] = field(default_factory=set)


_CONSTANT = re.compile(r'(?i)[-+]?[0-9.]+(?:e[-+]?[0-9]+)?%?|"(?:[^"]|"")*"|TRUE|FALSE')


def typed_value(text: str) -> Cell:
    """A value as a command line gives it. A point is a decimal point; other text stays text."""
    found = readings(text)
    if len(found) > 1 and "," in text:
        raise InputError(f"{text} could be {found[0]:g} or {found[1]:g}; write one of those")
    if found and not math.isfinite(found[0]):
        raise InputError(f"{text} is too large for a cell")
    if found:
        return found[0]
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    return text or None


def set_input(book: Book, target: str, value: Cell, changes: Changes) -> None:
    """Give the cell or defined name ``target`` a new value, and note it in ``changes``."""
    Inputs(book, changes).set(target, value)


class Inputs:
    """Does the same for many inputs, without a search of the whole book for each."""

    def __init__(self, book: Book, changes: Changes) -> None:
        self.book, self.changes = book, changes
        self._keys: dict[str, list[tuple[int | None, str]]] = defaultdict(list)
        for key in book.names:
            self._keys[key[1]].append(key)
        self._ranges = functools.cache(functools.partial(_ranges_in_column, book))

    def set(self, target: str, value: Cell) -> Place | None:
        """Set the cell or defined name ``target``. Gives the cell, unless it is a constant."""
        book, (sheet, _, name) = self.book, target.strip().rpartition("!")
        prefix = "" if not sheet else f"{sheet if sheet.startswith(chr(39)) else quoted(sheet)}!"
        try:
            own = references.sheets_of(book, prefix, 0)[0] if prefix else self._sheet_for(name)
            key = references.definition(book, "", name, own) if prefix else self._key_for(name)
            if key and _CONSTANT.fullmatch(book.names[key].strip()):
                book.names[key] = _constant(value)
                self.changes.names.add(key)
                return None
            block = references.block_of(book, book.names[key] if key else name, Place(own, 1, 1))
        except Unsupported as problem:
            raise InputError(f"cannot set {target}: {problem}") from None
        if block is None or not block.area.single:
            raise InputError(f"cannot set {target}: it is not one cell; name an input cell")
        place = Place(block.sheet, block.area.top, block.area.left)
        if problem_there := self._why_no_input(place):
            raise InputError(f"cannot set {target}: {book.address(place)} {problem_there}")
        book.sheets[place.sheet].values.pop(place[1:], None)
        if value is not None:
            book.sheets[place.sheet].values[place[1:]] = value
        self.changes.cells.add(place)
        return place

    def _key_for(self, name: str) -> tuple[int | None, str] | None:
        """The workbook's name, or else the only sheet's name, that is spelled so."""
        keys = self._keys.get(name.casefold(), [])
        if len(keys) > 1 and (None, name.casefold()) not in keys:
            raise Unsupported(f"several sheets define it; write Sheet!{name}")
        return min(keys, key=lambda key: key[0] is not None, default=None)

    def _sheet_for(self, name: str) -> int:
        if key := self._key_for(name):
            return key[0] or 0
        if len(self.book.sheets) == 1 and references.block_of(self.book, name, Place(0, 1, 1)):
            return 0
        raise Unsupported("the workbook has no such name; use a defined name or Sheet!A1")

    def _why_no_input(self, place: Place) -> str:
        spot, (arrays, merged) = place[1:], self._ranges(place.sheet, place.column)
        for table in self.book.tables.values():
            heading = table.header_rows and place.row == table.area.top
            if table.sheet == place.sheet and table.area.holds(*spot) and heading:
                return "is a table's heading; set a cell below it"
        if spot in self.book.sheets[place.sheet].formulas or any(a.holds(*spot) for a in arrays):
            return "holds a formula; set one of its inputs"
        if any(area.holds(*spot) and spot != area[:2] for area in merged):
            return "is hidden in merged cells; set the first of them"
        return ""


def _ranges_in_column(book: Book, index: int, column: int) -> tuple[list[Area], list[Area]]:
    """The array formulas and the merged cells that reach into a column of a sheet."""
    sheet = book.sheets[index]
    arrays = (formula.area for formula in sheet.formulas.values() if formula.area)
    return (
        [area for area in arrays if area.left <= column <= area.right],
        [area for area in sheet.merged if area.left <= column <= area.right],
    )


def _constant(value: Cell) -> str:
    if isinstance(value, bool | float):
        return repr(value).upper()
    return '"' + str(value or "").replace('"', '""') + '"'
