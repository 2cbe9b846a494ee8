"""Saving a generated workbook with its values stored."""

import datetime
import io
import zipfile

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from xlfatigue.engine.calc import calculate
from xlfatigue.engine.findings import findings
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.packing import packed

_MOMENT = datetime.datetime(2026, 1, 1)


def new_workbook() -> Workbook:
    """A workbook with no sheets."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "xlfatigue"
    # Otherwise Excel recalculates on opening, and shows #NAME? to a reader with no add-in.
    workbook.calculation.fullCalcOnLoad = False
    workbook.calculation.calcId = 191029
    return workbook


def with_values(workbook: Workbook) -> bytes:
    """The workbook's file with each formula's value in it; the same bytes from run to run."""
    calculation = calculate(Package(_saved(workbook), "the new workbook"))
    if errors := findings(calculation.outcome).errors:
        place, error = errors[0]
        address = calculation.document.book.address(place)
        raise RuntimeError(f"the new workbook has {error} in {address}: {error.reason}")
    stream = io.BytesIO()
    calculation.write(stream)
    return stream.getvalue()


def _saved(workbook: Workbook) -> bytes:
    """The workbook's file, with no trace of the time at which it was saved."""
    workbook.properties.created = workbook.properties.modified = _MOMENT
    raw = io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(raw, "w")).save()
    with zipfile.ZipFile(raw) as source:
        return packed({part: source.read(part) for part in source.namelist()})
