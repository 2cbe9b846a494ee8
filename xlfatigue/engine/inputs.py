"""Changing a book's inputs before it is recalculated."""

import math
import re
from dataclasses import dataclass, field

from xlfatigue.cells import Cell
from xlfatigue.cells.values import readings
from xlfatigue.engine import references
from xlfatigue.engine.references import Unsupported
from xlfatigue.xlsx.address import Place, quoted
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
    sheet, _, name = target.strip().rpartition("!")
    prefix = "" if not sheet else f"{sheet if sheet.startswith(chr(39)) else quoted(sheet)}!"
    try:
        own = references.sheets_of(book, prefix, 0)[0] if prefix else _sheet_for(book, name)
        key = references.definition(book, "", name, own) if prefix else _key_for(book, name)
        if key and _CONSTANT.fullmatch(book.names[key].strip()):
            book.names[key] = _constant(value)
            changes.names.add(key)
            return
        block = references.block_of(book, book.names[key] if key else name, Place(own, 1, 1))
    except Unsupported as problem:
        raise InputError(f"cannot set {target}: {problem}") from None
    if block is None or not block.area.single:
        raise InputError(f"cannot set {target}: it is not one cell; name an input cell")
    place = Place(block.sheet, block.area.top, block.area.left)
    _refuse_if_no_input(book, place, target)
    book.sheets[place.sheet].values.pop(place[1:], None)
    if value is not None:
        book.sheets[place.sheet].values[place[1:]] = value
    changes.cells.add(place)


def _key_for(book: Book, name: str) -> tuple[int | None, str] | None:
    """The workbook's name, or else the only sheet's name, that is spelled so."""
    keys = [key for key in book.names if key[1] == name.casefold()]
    if len(keys) > 1 and (None, name.casefold()) not in keys:
        raise Unsupported(f"several sheets define it; write Sheet!{name}")
    return min(keys, key=lambda key: key[0] is not None, default=None)


def _sheet_for(book: Book, name: str) -> int:
    if key := _key_for(book, name):
        return key[0] or 0
    if len(book.sheets) == 1 and references.block_of(book, name, Place(0, 1, 1)):
        return 0
    raise Unsupported("the workbook has no such name; use a defined name or Sheet!A1")


def _constant(value: Cell) -> str:
    if isinstance(value, bool | float):
        return repr(value).upper()
    return '"' + str(value or "").replace('"', '""') + '"'


def _refuse_if_no_input(book: Book, place: Place, target: str) -> None:
    sheet, spot = book.sheets[place.sheet], place[1:]
    problem = ""
    if spot in sheet.formulas or any(
        f.area and f.area.holds(*spot) for f in sheet.formulas.values()
    ):
        problem = "holds a formula; set one of its inputs"
    elif any(area.holds(*spot) and spot != area[:2] for area in sheet.merged):
        problem = "is hidden in merged cells; set the first of them"
    for table in book.tables.values():
        heading = table.header_rows and place.row == table.area.top
        if table.sheet == place.sheet and table.area.holds(*spot) and heading:
            problem = "is a table's heading; set a cell below it"
    if problem:
        raise InputError(f"cannot set {target}: {book.address(place)} {problem}")
