"""What Excel has and pyOpenVBA's model of it lacks. Importing this adds it."""

from pathlib import Path

from pyopenvba.apps.excel import Application, Range, Workbook
from pyopenvba.apps.excel._engine_book import ERROR_NUMBERS, scalar
from pyopenvba.apps.excel._io import save_workbook
from pyopenvba.apps.excel._model import Workbooks
from pyopenvba.formula._calc import values
from pyopenvba.formula._calc.evaluator import Context
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAInt, error

from xlfatigue.core import FUNCTIONS
from xlfatigue.xlsx.address import Area

_native_call = Context._call
_blank = Workbooks.Add
_used_part = Range.bounded
_set = Range.vba_set
_get = Range.vba_get


def array_of(rows, low=0):
    items = [cell for column in zip(*rows, strict=True) for cell in column]
    return VBAArray([(low, low + len(rows) - 1), (low, low + len(rows[0]) - 1)], items=items)


def rows_of(array):
    if array.dimensions == 1:
        return [array.items]
    rows, columns = (range(low, high + 1) for low, high in array.bounds)
    return [[array.get([row, column]) for column in columns] for row in rows]


def _call(context, node):
    """A cell's call of a VBA function. It is #NAME? unless it is bare and the add-in is bound."""
    if node.function.rpartition(".")[2] not in FUNCTIONS:
        return _native_call(context, node)
    book = context.book.book
    unbound = (context.sheet, context.row, context.column) in getattr(book, "unbound", ())
    if "." in node.name or unbound or not book.application.bound:
        return values.NAME
    given = [_argument(book, context.evaluate(argument)) for argument in node.args]
    result = book.application.interpreter.run(node.function, given)
    if isinstance(result, VBAArray):
        return values.Array([[*map(scalar, row)] for row in rows_of(result)])
    return scalar(result)


def _entered(cells):
    """Entering a call of a file that was opened binds it, and links the file to the add-in."""
    book = cells.sheet.book
    if hasattr(book, "unbound"):
        book.unbound -= {(cells.sheet.name, *spot) for spot in cells.cell_positions()}
        book.links = [book.application._this_workbook.vba_get("FullName")]


def _vba_set(cells, name, *given, **keywords):
    if name in ("Formula", "Formula2", "FormulaArray") and not cells.sheet.protection:
        _entered(cells)
    return _set(cells, name, *given, **keywords)


def _vba_get(cells, name, *given, **keywords):
    if name != "Replace":
        return _get(cells, name, *given, **keywords)
    # The model replaces nothing in an array formula. Excel reads it again, and keeps the settings.
    named, find = given[1], cells.sheet.book.application.find_state
    named = {key.lower(): value for key, value in named.items()}
    find.what, find.match_case = named["what"], named["matchcase"]
    for spot in cells.cell_positions():
        if (cell := cells.sheet.cells_.get(spot)) and cell.formula:
            cell.formula = cell.formula.replace(named["what"], named["replacement"])
    _entered(cells)
    return True


def _open(books, path, *_):
    """Excel may leave a file's bare names unbound until they are entered; here it always does."""
    application, book = books.application, books.Open(path)
    book.unbound = {(s.name, *spot) for s in book.sheets_ for spot in s.cells_}
    if application.enable_events:
        application.on_open(book)
    return book


class _ProtectedViews(VBAObject):
    def __init__(self, application):
        self.application = application

    @method
    def Item(self, Index):
        if Index != self.application.protected_view:
            raise error(9)
        return self


def _argument(book, value):
    if isinstance(value, values.Reference):
        address = ",".join(str(Area(a.top, a.left, a.bottom, a.right)) for a in value.areas)
        return book.sheet_named(value.areas[0].sheet).vba_get("Range", [address])
    if isinstance(value, values.Array):
        rows = [[_argument(book, cell) for cell in row] for row in value.rows]
        return array_of(rows, 1) if len(rows) > 1 else VBAArray([(1, len(rows[0]))], items=rows[0])
    if isinstance(value, values.CellError):
        return VBAErrorValue(ERROR_NUMBERS[value.code])
    if isinstance(value, values.Empty):
        return MISSING if value is values.OMITTED else EMPTY
    return value


def _add(owner, name, getter, parameters="", setter=None):
    """A member that Excel has and the model lacks."""
    kind = "method" if parameters else "property"
    names = tuple(parameters.split())
    owner.vba_add_member(MemberSpec(name, kind, getter, setter, parameters=names))


def _link_sources(book, _):
    links = getattr(book, "links", [])
    return VBAArray([(1, len(links))], items=list(links)) if links else EMPTY


def _change_link(book, old, new, _):
    book.links[book.links.index(old)] = new


def _macro_options(application, name, description, category, helps):
    if application.active_book is application._this_workbook:
        raise error(1004, "Cannot edit a macro on a hidden workbook.")
    described = vars(application).setdefault("described", [])
    described.append((name, description, category, [] if helps is MISSING else helps.items))


def _save_copy(book, path):
    save_workbook(book, Path(path))


def _save_as_name(application, suggested, file_filter):
    application.suggested = suggested, file_filter
    return application.chosen


_add(Workbook, "IsAddin", lambda book: book is book.application._this_workbook)
_add(Workbook, "LinkSources", _link_sources, "Type")
_add(Workbook, "ChangeLink", _change_link, "Name NewName Type")
_add(Workbook, "SaveCopyAs", _save_copy, "Filename")
_add(Application, "UserControl", lambda application: application.user_control)
_add(Application, "ProtectedViewWindows", _ProtectedViews)
_add(
    Application,
    "AutomationSecurity",
    lambda application: application.security,
    setter=lambda application, value: setattr(application, "security", value),
)
_add(Application, "ReferenceStyle", lambda _: VBAInt(1, "Long"))
_add(Application, "GetSaveAsFilename", _save_as_name, "InitialFilename FileFilter")
_add(Application, "MacroOptions", _macro_options, "Macro Description Category ArgumentDescriptions")
# A workbook made from a template has the template's content; what else Open takes is ignored.
Workbooks._vba_members["add"].getter = lambda books, path: (
    _blank(books) if path is MISSING else books.Open(path)
)
Workbooks._vba_members["open"].parameters += ("UpdateLinks", "ReadOnly")
Workbooks._vba_members["open"].getter = _open
Application._vba_members["run"].getter = lambda application, macro, *_: application.interpreter.run(
    macro.removeprefix("'xlfatigue.xlam'!")
)
# Excel's Value2 has the blank cells beyond the used range too.
Range.bounded = lambda cells: (
    cells.first if cells.first.rows < 10_000 > cells.first.columns else _used_part(cells)
)
Range.vba_set, Range.vba_get = _vba_set, _vba_get
Application.bound = Application.user_control = True
Application.security = 1
#: The name of the workbook that is leaving Protected View.
Application.protected_view = None
Application.on_open = lambda application, book: None
Context._call = _call
