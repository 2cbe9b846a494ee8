"""Recalculating the design sheets, and pasting tables into them."""

import functools
import inspect
import io
import pickle

import openpyxl

from tests.support.templates import template
from xlfatigue.engine.inputs import Changes, Inputs
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.engine.references import block_of
from xlfatigue.engine.warnings import cell_warnings
from xlfatigue.templates.catalogue import TEMPLATES
from xlfatigue.templates.layout import new_workbook, with_values
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.address import Area, Place, a1
from xlfatigue.xlsx.package import Package

DESIGNS = [name for name, each in TEMPLATES.items() if ".design." in each.fill.__module__]


@functools.lru_cache(maxsize=8)
def _book_of(data):
    """A file is read once, and each recalculation has a copy of what was read."""
    return pickle.dumps(reader.read(Package(data, "sheet.xlsx")).book)


class Worked:
    """A recalculated sheet. ``worked["name"]`` is a cell's value, or a list for a range."""

    def __init__(self, data, changes):
        book, changed = pickle.loads(_book_of(data)), Changes()
        inputs = Inputs(book, changed)
        for target, value in changes.items():
            inputs.set(target, float(value) if type(value) is int else value)
        self.outcome = recalculate(book, changed.cells, changed.names)

    def __getitem__(self, name):
        book = self.outcome.book
        sheet, area = block_of(book, name, Place(0, 1, 1))
        values = [book.value(Place(sheet, *spot)) for spot in area.spots()]
        return values[0] if area.single else values

    def row(self, name):
        return block_of(self.outcome.book, name, Place(0, 1, 1)).area.top

    @property
    def warnings(self):
        """Those of the functions on the first sheet."""
        return [w.text for w in cell_warnings(self.outcome) if w.place.sheet == 0]


def worked(name, **changes):
    return Worked(template(name), changes)


@functools.cache
def with_less_room(name):
    """The sheet with room for only 200 rows of data, if it has a table: it recalculates sooner."""
    sizes = {"size", "rows"} & inspect.signature(TEMPLATES[name].fill).parameters.keys()
    if not sizes:
        return template(name)
    workbook = new_workbook()
    TEMPLATES[name].fill(workbook, **dict.fromkeys(sizes, 200))
    return with_values(workbook)


@functools.cache
def place_of(name, table):
    """The sheet and the area of a name in a template."""
    book = openpyxl.load_workbook(io.BytesIO(template(name)), read_only=True)
    ((sheet, reference),) = book.defined_names[table].destinations
    return sheet, Area.parse(reference.replace("$", ""))


def pasted(name, table, rows):
    """The settings that clear a pasted table and put these rows in it."""
    (sheet, area), settings = place_of(name, table), {}
    for r in range(max(len(rows), 120)):
        for c in range(area.width):
            cell = float(rows[r][c]) if r < len(rows) and rows[r][c] is not None else None
            settings[f"'{sheet}'!{a1(area.top + r, area.left + c)}"] = cell
    return settings
