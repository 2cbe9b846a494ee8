"""Making audits, reading them and editing them."""

import io

import openpyxl

from xlfatigue.engine.calc import calculate
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.exports.audit import calls, like_rows
from xlfatigue.exports.audit.export import make_audit
from xlfatigue.xlsx.model import Book, Sheet
from xlfatigue.xlsx.package import Package


def audited(data):
    stream = io.BytesIO()
    make_audit(calculate(Package(data, "test.xlsx"))).write(stream)
    return stream.getvalue()


def statuses(audit):
    """The check of each row of the sheet Calls."""
    return statuses_in(openpyxl.load_workbook(io.BytesIO(audit), read_only=True, data_only=True))


def statuses_in(book):
    """The same from an openpyxl workbook."""
    rows = book["Calls"].iter_rows(
        calls.FIRST_ROW, None, calls.STATUS, calls.STATUS, values_only=True
    )
    return [status for (status,) in rows if status]


def like_rows_agree(sheet):
    """Fails unless like rows get the values that they get cell by cell. Gives how many did."""
    given = {spot: value for spot, value in sheet.values.items() if spot not in sheet.formulas}
    together = Sheet(sheet.name, dict(given), sheet.formulas)
    left = like_rows.evaluate(together).formulas
    done = {spot: formula for spot, formula in sheet.formulas.items() if spot not in left}
    apart = Sheet(sheet.name, given, done)
    recalculate(Book([apart]))
    assert {s: repr(together.values[s]) for s in done} == {s: repr(apart.values[s]) for s in done}
    return len({row for row, _ in done})


def edited(audit, changes):
    """The file as openpyxl saves it after these changes, which are keyed as "Sheet!A1"."""
    book, stream = openpyxl.load_workbook(io.BytesIO(audit)), io.BytesIO()
    for key, value in changes.items():
        sheet, cell = key.split("!")
        book[sheet][cell] = value
    book.save(stream)
    return stream.getvalue()


def changed(book, change):
    """The file as openpyxl saves it after ``change`` was called on the workbook."""
    loaded, stream = openpyxl.load_workbook(io.BytesIO(book)), io.BytesIO()
    change(loaded)
    loaded.save(stream)
    return stream.getvalue()


def cell_named(book, name):
    """The cell of an openpyxl workbook that has this name."""
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell.replace("$", "")]


def rows_of(audit, sheet):
    """The values of each row of a sheet that has any."""
    book = openpyxl.load_workbook(io.BytesIO(audit), read_only=True, data_only=True)
    return [row for row in book[sheet].iter_rows(values_only=True) if any(row)]


def cover(audit):
    """What the cover says beside each label, in its order. Lines with no label join the last."""
    said, label = {}, None
    for first, second, *_ in rows_of(audit, "Audit"):
        label = first or label
        said[label] = second if first else f"{said[label]}\n{second}"
    return said


def worked(audit):
    """The name, working, result, unit and recheck of each step, by its cell."""
    return {row[0]: row[1:] for row in rows_of(audit, "Calculation")[3:] if row[1] or row[2]}
