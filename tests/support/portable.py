"""Portable workbooks, recomputed by IronCalc, which knows none of our functions."""

import io
import re
import tempfile
from pathlib import Path

import ironcalc

from tests.support.sheets import packed, parts
from xlfatigue.cells import CellError
from xlfatigue.engine.calc import calculate
from xlfatigue.exports.portable import make_portable
from xlfatigue.xlsx.address import parse_spot
from xlfatigue.xlsx.package import Package


def portable(data):
    """The export of a file, and the file that it writes."""
    export = make_portable(calculate(Package(data, "test.xlsx")))
    stream = io.BytesIO()
    export.write(stream)
    return export, stream.getvalue()


def without_results(data):
    """A file in which no formula has a stored value."""
    stored = re.compile(rb"(</f>|<f [^>]*/>)<v>[^<]*</v>")
    return packed({name: stored.sub(rb"\1", part) for name, part in parts(data).items()})


class Recomputed:
    def __init__(self, data):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "book.xlsx")
            path.write_bytes(without_results(data))
            self.model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        self.model.evaluate()

    def at(self, row, column, sheet=0):
        found = self.model.get_cell_value(sheet, row, column)
        is_error = self.model.get_cell_type(sheet, row, column) == ironcalc.CellType.ErrorValue
        return CellError(found) if is_error else found

    def __getitem__(self, address):
        return self.at(*parse_spot(address))
