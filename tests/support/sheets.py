"""Small workbooks and formulas for tests."""

import functools
import io
import zipfile

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from xlfatigue import cells as cell_layer
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.calc import calculate
from xlfatigue.engine.one_formula import evaluate
from xlfatigue.xlsx.package import Package

SHEET = "xl/worksheets/sheet1.xml"


def value(formula):
    """A formula's one value, or its grid."""
    grid, _ = evaluate(formula)
    return grid[0][0] if len(grid) == 1 and len(grid[0]) == 1 else grid


def call(name, *arguments):
    """A call through the cell layer; integers become floats, as in a cell."""

    def cell(item):
        return (
            [*map(cell, item)]
            if isinstance(item, list)
            else float(item)
            if type(item) is int
            else item
        )

    return cell_layer.call(FUNCTIONS[name], [cell(argument) for argument in arguments])


def close_to(cell, rel):
    """What a cell that ``stored`` gives should equal."""
    return pytest.approx(cell, rel=rel) if type(cell) in (int, float) else str(cell)


def workbook(cells, names=None, edit=None):
    """A file from {"A1": …, "Other!B2": …}; a range as the key makes an array formula."""
    book = openpyxl.Workbook()
    book.active.title = "S"
    for key, content in cells.items():
        title, _, ref = key.rpartition("!")
        sheet = book[title or "S"] if (title or "S") in book else book.create_sheet(title)
        sheet[ref.split(":")[0]] = ArrayFormula(ref, content) if ":" in ref else content
    for name, formula in (names or {}).items():
        book.defined_names[name] = DefinedName(name, attr_text=formula)
    if edit:
        edit(book)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(contents):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return stream.getvalue()


def saved_by_excel(rows, names=None):
    """A file with this XML as its rows, which asks for no recalculation."""
    contents = parts(workbook({}, names))
    contents["xl/workbook.xml"] = contents["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")
    contents[SHEET] = (
        '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        f'<dimension ref="A1"/><sheetData>{rows}</sheetData></worksheet>'
    )
    return packed(contents)


def recalculated(data, **settings):
    """The copy that calc writes."""
    stream = io.BytesIO()
    calculate(Package(data, "test.xlsx"), settings.items()).write(stream)
    return stream.getvalue()


@functools.lru_cache(maxsize=4)
def _loaded(data, formulas):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=not formulas)


def stored(data, formulas=False):
    """Every value in a file as openpyxl reads it, keyed as for ``workbook``."""
    book = _loaded(bytes(data), formulas)
    return {
        ("" if sheet.title == "S" else f"{sheet.title}!") + cell.coordinate: cell.value
        for sheet in book.worksheets
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    }


def named(data):
    """The stored value of each name that is one cell, and a list for each that is a range."""
    book = _loaded(bytes(data), False)
    found = {}
    for name, defined in book.defined_names.items():
        for title, area in defined.destinations:
            cells = book[title][area.replace("$", "")]
            found[name] = [c.value for row in cells for c in row] if ":" in area else cells.value
    return found


def with_macros(data):
    """The file as an .xlsm, with a stand-in for its VBA project."""
    contents = parts(data) | {"xl/vbaProject.bin": b"macros"}
    contents["[Content_Types].xml"] = (
        contents["[Content_Types].xml"]
        .replace(
            b"openxmlformats-officedocument.spreadsheetml.sheet.", b"ms-excel.sheet.macroEnabled."
        )
        .replace(
            b"</Types>",
            b'<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/>'
            b"</Types>",
        )
    )
    contents["xl/_rels/workbook.xml.rels"] = contents["xl/_rels/workbook.xml.rels"].replace(
        b"</Relationships>",
        b'<Relationship Id="vba" Target="vbaProject.bin" Type="http://schemas.microsoft.com/'
        b'office/2006/relationships/vbaProject"/></Relationships>',
    )
    return packed(contents)
