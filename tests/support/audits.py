"""Making audits, reading them and editing them."""

import io

import openpyxl

from xlfatigue.engine.calc import calculate
from xlfatigue.exports.audit import calls
from xlfatigue.exports.audit.export import make_audit
from xlfatigue.xlsx.package import Package


def audited(data):
    stream = io.BytesIO()
    make_audit(calculate(Package(data, "test.xlsx"))).write(stream)
    return stream.getvalue()


def statuses(audit):
    """The check of each row of the sheet Calls."""
    sheet = openpyxl.load_workbook(io.BytesIO(audit), read_only=True, data_only=True)["Calls"]
    rows = sheet.iter_rows(calls.FIRST_ROW, None, calls.STATUS, calls.STATUS, values_only=True)
    return [status for (status,) in rows if status]


def edited(audit, changes):
    """The file as openpyxl saves it after these changes, which are keyed as "Sheet!A1"."""
    book, stream = openpyxl.load_workbook(io.BytesIO(audit)), io.BytesIO()
    for key, value in changes.items():
        sheet, cell = key.split("!")
        book[sheet][cell] = value
    book.save(stream)
    return stream.getvalue()
