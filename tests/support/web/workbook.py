"""The stand-in's workbook: as much of Excel's object model as the add-in uses, by its own names."""

import base64
import re

from tests.support.web.calculation import Calculation, rewritten
from xlfatigue.cells import CellError
from xlfatigue.spec.errors import show
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.address import Area, Place, quoted
from xlfatigue.xlsx.formulas import tree
from xlfatigue.xlsx.model import Book, Formula, Sheet
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.syntax import WEB_MARK, Call, unparse

_TYPES = {type(None): "Empty", float: "Double", str: "String", bool: "Boolean", CellError: "Error"}


class ExcelError(Exception):
    pass


def _entered(text):
    """A formula as Excel keeps it. A call behind another add-in's path or mark is not bound."""

    def bound(call):
        return call if call.of_addin else Call("", WEB_MARK + call.function, call.arguments)

    return rewritten(text, bound)


def _shown(text, shift=(0, 0)):
    return "=" + re.sub(rf"_xl(fn|ws|pm)\.|{WEB_MARK}", "", unparse(tree(text), shift))


class Items:
    def __init__(self, items):
        self.items = list(items)

    def GetItem(self, name):
        for each in self.items:
            if each.name.casefold() == name.casefold():
                return each
        raise ExcelError("The requested resource doesn't exist.")


class Workbook:
    """``blank`` is what a blank cell is sent as. ``passwords`` names the sheets that have one."""

    def __init__(self, data=None, blank=0.0):
        self.book = Book([Sheet("Sheet1")] if data is None else [])
        self.protected, self.passwords, self.opened = {}, set(), []
        self.calculation = Calculation(self.book, blank)
        if data is not None:
            self._insert(data)
        self.selected = self.range(f"{self.book.sheets[0].name}!A1")

    def range(self, address):
        sheet, _, cells = address.rpartition("!")
        return self.Worksheets.GetItem(sheet.strip("'") or "S").GetRange(cells)

    def _insert(self, data):
        document = reader.read(Package(data, "book.xlsx"))
        self.book.sheets += document.book.sheets
        first = len(self.book.sheets) - len(document.book.sheets)
        for (scope, name), text in document.book.names.items():
            if not name.startswith("_xlnm."):
                self.book.names[scope if scope is None else scope + first, name] = text
        self.book.tables |= document.book.tables
        for index, layout in document.layouts.items():
            if b"<sheetProtection" in layout.data:
                self.protected[document.book.sheets[index].name] = {"allowFormatCells": True}
        self.changed_sheets()

    def changed_sheets(self):
        vars(self.book).pop("sheet_index", None)

    Application = property(lambda self: self)
    Worksheets = property(lambda self: Worksheets(self))
    Names = property(lambda self: _names(self, None))

    @property
    def Tables(self):
        return Items(Table(self, table) for table in self.book.tables.values())

    def GetActiveCell(self):
        return self.selected

    def Calculate(self, kind):
        if kind == "Full":
            self.calculation.forget()
        self.calculation.due = True

    def CreateWorkbook(self, file):
        self.opened.append(base64.b64decode(file))
        return self

    def Open(self):
        pass

    def InsertWorksheetsFromBase64(self, file, options=None):
        self._insert(base64.b64decode(file))


class Table:
    def __init__(self, workbook, table):
        self.name = table.name
        self.GetRange = lambda: Range(workbook, workbook.book.sheets[table.sheet], table.area)


def _names(workbook, scope):
    return Items(Name(workbook, key) for key in workbook.book.names if key[0] == scope)


class Name:
    def __init__(self, workbook, key):
        self.names, self.key, self.name = workbook.book.names, key, key[1]

    @property
    def formula(self):
        return _shown(self.names[self.key])

    def SetFormula(self, text):
        self.names[self.key] = _entered(text[1:])

    def Delete(self):
        del self.names[self.key]


class Worksheets(Items):
    def __init__(self, workbook):
        super().__init__(Worksheet(workbook, sheet) for sheet in workbook.book.sheets)
        self.workbook = workbook

    def Add(self, name=None):
        self.workbook.book.sheets.append(sheet := Sheet(f"Sheet{len(self.items) + 1}"))
        self.workbook.changed_sheets()
        return Worksheet(self.workbook, sheet)


class Worksheet:
    def __init__(self, workbook, sheet):
        self.workbook, self.sheet, self.name = workbook, sheet, sheet.name

    Protection = property(lambda self: self)
    protected = property(lambda self: self.name in self.workbook.protected)
    options = property(lambda self: self.workbook.protected[self.name])

    @property
    def Names(self):
        return _names(self.workbook, self.workbook.book.sheet_index[self.name.casefold()])

    def Unprotect(self, password=None):
        if self.name in self.workbook.passwords:
            raise ExcelError("The argument is invalid or missing or has an incorrect format.")
        del self.workbook.protected[self.name]

    def Protect(self, options, password=None):
        self.workbook.protected[self.name] = options

    def GetRange(self, address):
        return Range(self.workbook, self.sheet, Area.parse(address))

    def GetUsedRange(self, values_only):
        spots = [*self.sheet.values, *self.sheet.formulas] or [(1, 1)]
        return Range(self.workbook, self.sheet, Area.around([Area(*s, *s) for s in spots]))

    def Activate(self):
        pass

    def SetVisibility(self, visibility):
        pass

    def Delete(self):
        book = self.workbook.book
        book.sheets[:] = [sheet for sheet in book.sheets if sheet is not self.sheet]
        self.workbook.changed_sheets()


class Range:
    def __init__(self, workbook, sheet, area):
        self.workbook, self.sheet, self.area = workbook, sheet, area
        self.address = f"{quoted(sheet.name)}!{area}"

    def _grid(self, read):
        top, left, bottom, right = self.area
        return [[read((r, c)) for c in range(left, right + 1)] for r in range(top, bottom + 1)]

    def _owners(self):
        """The place of the formula that fills each cell."""
        return {
            each: spot
            for spot, formula in self.sheet.formulas.items()
            for each in (formula.area.spots() if formula.area else [spot])
        }

    def _value(self, spot):
        value = self.sheet.values.get(spot)
        return "" if value is None else value.code if isinstance(value, CellError) else value

    cells = property(lambda self: self._grid(self.sheet.values.get))
    values = property(lambda self: self._grid(self._value))
    valueTypes = property(lambda self: self._grid(lambda s: _TYPES[type(self.sheet.values.get(s))]))

    @property
    def text(self):
        return [[c if isinstance(c, str) else show(c, 6) for c in row] for row in self.values]

    @property
    def formulas(self):
        owners = self._owners()

        def read(spot):
            formula = self.sheet.formulas.get(owners.get(spot))
            if not formula or (formula.dynamic and owners[spot] != spot):
                return self._value(spot)
            return _shown(formula.text, formula.shift)

        return self._grid(read)

    @property
    def savedAsArray(self):
        owners = self._owners()
        return all(s in owners and self.sheet.formulas[owners[s]].area for s in self.area.spots())

    def _whole_formulas(self):
        owners = self._owners()
        spots = {owners[spot] for spot in self.area.spots() if spot in owners}
        for formula in (self.sheet.formulas[spot] for spot in spots):
            fixed = formula.area and not formula.dynamic
            if fixed and Area.around([formula.area, self.area]) != self.area:
                raise ExcelError("You can't change part of an array.")
            if self.sheet.name in self.workbook.protected:
                raise ExcelError("You cannot perform the requested operation.")
        return spots

    def SetFormulas(self, rows):
        ((content,),), spot = rows, self.area[:2]
        old = self.sheet.formulas[spot] if self._whole_formulas() else None
        for each in old.area.spots() if old and old.area else [spot]:
            self.sheet.values.pop(each, None)
        self.sheet.formulas.pop(spot, None)
        if isinstance(content, str) and content.startswith("="):
            self.sheet.formulas[spot] = Formula(_entered(content[1:]), area=self.area, dynamic=True)
        elif content != "":
            self.sheet.values[spot] = content if isinstance(content, str) else float(content)
        self.Calculate()

    def ReplaceAll(self, old, new, criteria):
        for formula in (self.sheet.formulas[spot] for spot in self._whole_formulas()):
            formula.text = _entered(_shown(formula.text)[1:].replace(old, new))
        self.Calculate()

    def GetSpillParentOrNullObject(self):
        owner = self._owners().get(self.area[:2])
        formula = self.sheet.formulas.get(owner)
        spills = formula and formula.dynamic and not formula.area.single
        return Range(self.workbook, self.sheet, Area(*owner, *owner)) if spills else None

    def GetSurroundingRegion(self):
        used = Worksheet(self.workbook, self.sheet).GetUsedRange(True).area
        return Range(self.workbook, self.sheet, Area.around([used, self.area]))

    def SetDirty(self):
        pass

    def Calculate(self):
        index = self.workbook.book.sheet_index[self.sheet.name.casefold()]
        self.workbook.calculation.forget(Place(index, *self.area[:2]))

    def Select(self):
        self.workbook.selected = self
