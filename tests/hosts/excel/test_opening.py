"""When a file is rebound as it opens, and when it is left as it is."""

import pytest
from pyopenvba.apps.excel import Range, Workbook, _protection
from pyopenvba.interpreter._values import error

from tests.support.sheets import workbook
from xlfatigue.cells import CellError
from xlfatigue.engine.calc import calculate
from xlfatigue.xlsx.package import Package

CALL = "GOODMAN_SF(100,0,200,600)"


@pytest.fixture
def file(tmp_path):
    """A workbook whose bare call in B1 has the stored value 2."""
    data = workbook({"A1": 100, "B1": "=GOODMAN_SF(A1,0,200,600)"})
    with open(tmp_path / "sheet.xlsx", "wb") as stream:
        calculate(Package(data, "sheet")).write(stream)
    return tmp_path / "sheet.xlsx"


@pytest.fixture
def opens(excel):
    excel.follow_events()
    return lambda path: excel.do(f'Workbooks.Open "{path}"')


def changed_factor(excel):
    excel.do("[A1].Value = 50")
    return excel.cells("[B1].Value2")


def test_without_the_events_a_file_is_unbound(excel, file):
    excel.do(f'Workbooks.Open "{file}"')
    assert changed_factor(excel) == CellError("#NAME?")


def test_a_file_is_bound_once_as_it_opens(excel, file, opens, written):
    opens(file)
    assert written.count("B1") == 1
    written.clear()
    excel.run("watched_WorkbookActivate", excel.workbook)
    assert (written, excel.outside.told) == ([], [])
    assert changed_factor(excel) == 4


def test_after_protected_view_nothing_is_asked_until_the_workbook_is_activated(
    excel, file, opens, monkeypatch
):
    excel.application.protected_view = file.name
    asked, get = [], Workbook.vba_get

    def noted(book, name, *given, **keywords):
        if excel.application.protected_view:
            asked.append(name)
        return get(book, name, *given, **keywords)

    monkeypatch.setattr(Workbook, "vba_get", noted)
    opens(file)
    assert set(asked) == {"Name"}
    assert (changed_factor(excel), excel.outside.told) == (4, [])


@pytest.mark.parametrize("failing", ["SpecialCells", "Formula2"])
@pytest.mark.parametrize("lasts", [False, True])
def test_a_call_that_fails_on_opening_is_tried_again_and_then_told(
    excel, file, opens, monkeypatch, failing, lasts
):
    method = "vba_get" if failing == "SpecialCells" else "vba_set"
    original, run, event = getattr(Range, method), excel.run, []

    def refusing(cells, name, *given, **keywords):
        if name == failing and (lasts or event == ["watched_WorkbookOpen"]):
            raise error(1004, "Refused.")
        return original(cells, name, *given, **keywords)

    def noting(name, *given):
        event[:] = [name]
        return run(name, *given)

    monkeypatch.setattr(Range, method, refusing)
    monkeypatch.setattr(excel, "run", noting)
    opens(file)
    excel.run("watched_WorkbookActivate", excel.workbook)
    assert ["could not be bound" in each for each in excel.outside.told] == [True] * lasts
    assert lasts or changed_factor(excel) == 4


def test_two_workbooks_wait_apart(excel, opens, tmp_path, written):
    excel.application.on_open = lambda book: excel.run("watched_WorkbookOpen", book)
    books = []
    for name, cell in (("a.xlsx", "A1"), ("a a.xlsx", "B2")):
        (tmp_path / name).write_bytes(workbook({cell: f"=_xll.{CALL}"}))
        excel.application.protected_view = name
        opens(tmp_path / name)
        books.append(excel.workbook)
    assert written == []
    for book in books * 2:
        excel.run("watched_WorkbookActivate", book)
    assert written == ["A1", "B2"]


def test_without_python_the_stored_values_stay_and_the_user_is_told_once(
    excel, file, opens, written, tmp_path
):
    excel.outside.startable = False
    (tmp_path / "copy.xlsx").write_bytes(file.read_bytes())
    for path in (file, tmp_path / "copy.xlsx"):
        opens(path)
        assert excel.cells("[B1].Value2") == 2
    assert written == []
    (message,) = excel.outside.told
    assert "shows its stored values" in message


def test_without_python_a_link_to_another_pc_stays(excel):
    excel.outside.startable = False
    links = excel.workbook.links = [r"D:\XLSTART\xlfatigue.xlam"]
    excel.run("XlfOpened", excel.workbook)
    assert links == [r"D:\XLSTART\xlfatigue.xlam"]


def test_a_workbook_that_links_to_this_add_in_is_only_read(excel, written, monkeypatch):
    excel.do(f'[A1].Formula = "={CALL}": Names.Add "sf", "={CALL}"', "ActiveSheet.Protect")
    assert excel.sheet().value("A1") == 2
    excel.workbook.links = [excel.cells("ThisWorkbook.FullName")]
    changes = []
    monkeypatch.setattr(_protection, "unprotect", lambda *_: changes.append("Unprotect"))
    for owner in (type(excel.application), Workbook):
        monkeypatch.setattr(owner, "vba_set", lambda _, name, *given: changes.append(name))
    excel.outside.alive, excel.outside.starts = False, 0
    written.clear()
    excel.run("XlfOpened", excel.workbook)
    assert (written, changes, excel.outside.starts, excel.outside.told) == ([], [], 0, [])


@pytest.mark.parametrize("linked", [False, True])
def test_bound_calls_are_not_entered_even_if_one_shows_a_name_error(excel, written, linked):
    excel.do(
        f'[A1].Formula = "={CALL}": [A2:A3].FormulaArray = "={CALL}"',
        f'[A4].Formula = "=GOODMAN_SF(typo,0,200,600)": Names.Add "sf", "={CALL}"',
        "Calculate",
    )
    excel.workbook.links = [excel.cells("ThisWorkbook.FullName")] * linked
    written.clear()
    excel.run("XlfOpened", excel.workbook)
    assert written == []
    excel.run("XlfPerform", "rebind")
    assert sorted(written) == ["A1", "A2:A3", "A4", "sf"]


def test_a_sheet_with_a_password_keeps_its_stored_values(excel, file):
    excel.do(f'Workbooks.Open "{file}"', 'Worksheets(1).Protect "secret"')
    excel.run("XlfOpened", excel.workbook)
    assert excel.cells("[B1].Value2") == 2
    assert "the first at " in excel.outside.told[0]


def test_a_sheet_with_a_password_is_told_of_though_the_other_sheets_were_bound(
    excel, opens, tmp_path
):
    excel.do(
        f'[C3].Formula = "={CALL}": ActiveSheet.Protect "secret"',
        f'Worksheets.Add.Range("A1").Formula = "={CALL}"',
        f'Calculate: ActiveWorkbook.SaveCopyAs "{tmp_path / "two.xlsx"}"',
    )
    opens(tmp_path / "two.xlsx")
    (message,) = excel.outside.told
    assert "the first at Sheet1!C3" in message


def test_a_long_array_formula_leaves_find_as_excel_starts_it(excel, written):
    formula = f'=IF(EXACT("goodman_sf(","goodman_sf"&"("),{CALL},0){"+0" * 130}'
    excel.do(f'[A1:A2].FormulaArray = "={CALL}"')
    excel.workbook.sheets_[0].cells_[1, 1].formula = formula  # VBA cannot enter one so long.
    written.clear()
    excel.run("XlfPerform", "rebind")
    find = excel.application.find_state
    assert (written, find.match_case, find.what) == (["A1:A2"], False, "")
    assert excel.cells("[A1].FormulaArray") == formula


@pytest.mark.parametrize("rest", ["0", "_xldudf_CONTOSO_ADD(1)", 'LEN("_xldudf_")'])
def test_a_long_array_formula_from_the_web_is_rebound_or_else_reported(excel, rest):
    formula = f"=_xldudf_{CALL}+{rest}{'+0' * 130}"
    excel.do(f'[A1:A2].FormulaArray = "={CALL}"')
    excel.workbook.sheets_[0].cells_[1, 1].formula = formula
    excel.run("XlfOpened", excel.workbook)
    if rest == "0":
        assert excel.cells("[A1].FormulaArray") == formula.replace("_xldudf_", "")
        assert not excel.outside.told
    else:
        assert excel.cells("[A1].FormulaArray") == formula
        assert "the first at Sheet1!A1" in excel.outside.told[0]
