"""Opening a workbook enters our calls again, and writes nothing else."""

import pytest
from pyopenvba.apps.excel import _protection
from pyopenvba.interpreter._values import error

from tests.support import rebinding

CALL = "GOODMAN_SF(100,0,200,600)"


@pytest.fixture
def opened(excel, written):
    """Makes a workbook with VBA, opens it, and gives what that wrote."""

    excel.application.bound = False

    def run(*statements):
        excel.do(*statements, "Calculate")
        written.clear()
        excel.run("XlfOpened", excel.workbook)
        return sorted(written)

    return run


def test_the_rules_for_a_formula(excel):
    excel.add_module(
        "Function Both(given, ours)\nDim called As String\n"
        'Both = Array(XlfRebound(given, ours, called), called <> "")\nEnd Function\n',
        name="Trial",
    )
    for given, wanted, calls in rebinding.CASES:
        assert excel.run("Both", given, rebinding.OURS) == [wanted, calls]


def test_only_our_calls_are_entered(excel, opened):
    assert opened(
        f'[A1].Formula = "={CALL}"',
        f'[A2].Formula = "=1+_xludf.{CALL}"',
        f'[A3].Formula = "=""{CALL}"""',
        f'[A4].Value = "\'={CALL}"',
        '[A5].Formula = "=my_total(1)"',
    ) == ["A1", "A2"]
    assert excel.sheet().formula("A2") == f"=1+{CALL}"


def test_each_kind_of_formula_stays_its_kind(excel, opened):
    assert opened(
        f'[A1:A3].FormulaArray = "=IFERROR(_xll.{CALL},{{1;2;3}})"',
        f'[B1].Formula2 = "=IFERROR(_xll.{CALL},1)*{{1;2;3}}"',
        f'[C2].Formula = "=IFERROR(_xll.{CALL},1)*A1:A3"',
        f'[D1].Formula = "=IFERROR(_xll.{CALL},7)": [D1].NumberFormat = "@"',
    ) == ["A1:A3", "B1", "C2", "D1"]
    assert excel.cells("[A3].FormulaArray") == f"=IFERROR({CALL},{{1;2;3}})"
    assert excel.cells("Array([A3].HasArray, [B1].HasArray, [B1].HasSpill, [C2].HasSpill)") == [
        *(True, False, True, False)
    ]
    assert excel.sheet().value("A1:C3") == [[1, 1, None], [2, 2, 2], [3, 3, None]]
    assert excel.cells("Array([D1].HasFormula, [D1].NumberFormat)") == [True, "@"]


def test_names_are_rebound(excel, opened):
    assert opened(f'Names.Add "sf", "=_xll.{CALL}"', 'Names.Add "my_rate", "=my_other"') == ["sf"]
    assert excel.named_range("sf").refers_to == f"={CALL}"


def test_the_web_addins_calls_are_rebound_and_another_addins_are_left(excel, opened):
    assert opened(
        f'[A1].Formula2 = "=IFERROR(_xldudf_{CALL},1)*{{1;2;3}}"',
        '[B1].Formula2 = "=_xldudf_CONTOSO_ADD(1,2)"',
        f'Names.Add "sf", "=_xldudf_{CALL}"',
    ) == ["A1", "sf"]
    assert excel.cells("[A1].Formula2") == f"=IFERROR({CALL},1)*{{1;2;3}}"
    assert excel.named_range("sf").refers_to == f"={CALL}"


def test_a_portable_workbooks_lambdas_are_left(opened):
    assert opened(
        'Names.Add "GOODMAN_SF", "=LAMBDA(a,b,c,d,c/a)"',
        f'[A1].Formula = "={CALL}"',
        '[A2].Formula = "=VONMISES_EQ(1)"',
    ) == ["A2"]


def test_a_link_to_another_pc_is_changed_and_bound_calls_are_not_recalculated(excel, opened):
    others = [r"C:\data\loads.xlsx", r"C:\xlfatigue\tools.xlam"]
    links = excel.workbook.links = [r"D:\Иван\XLSTART\xlfatigue.xlam", *others]
    assert opened(
        f'[A1].Formula = "=IFERROR({CALL},2)"',
        f'[A2].Formula = "={CALL}"',
        f'[A3].Formula = "=IFERROR(_xludf.{CALL},2)"',
    ) == ["A2", "A3"]
    assert links == [excel.cells("ThisWorkbook.FullName"), *others]


def test_a_sheet_with_a_password_is_reported_and_stays_protected(excel, opened):
    assert opened(
        f'[B2].Formula = "=_xll.{CALL}": ActiveSheet.Protect "secret"',
        f'Worksheets.Add.Range("C3").Formula = "={CALL}"',
    ) == ["C3"]
    assert "the first at Sheet1!B2" in excel.outside.told[0]
    assert excel.cells('Worksheets("Sheet1").ProtectContents')


@pytest.mark.parametrize(
    "options",
    [
        "",
        "DrawingObjects:=False, Scenarios:=False, UserInterfaceOnly:=True",
        *(f"{option}:=True" for option in _protection.ALLOWS),
    ],
)
def test_a_protected_sheet_is_rebound_and_protected_as_it_was(excel, opened, options):
    excel.do(
        f'[A1].Formula = "=_xll.{CALL}": [B1:B2].FormulaArray = "=_xll.{CALL}"',
        f"ActiveSheet.Protect {options}",
    )
    before = protection(excel)
    assert opened("ActiveWorkbook.Saved = True") == ["A1", "B1:B2"]
    assert excel.sheet().formula("A1") == f"={CALL}"
    assert before is not None
    assert (protection(excel), excel.outside.told) == (before, [])
    assert excel.cells("ActiveWorkbook.Saved")


def protection(excel):
    return excel.workbook.sheet_named("Sheet1").protection


def refuse(*_):
    raise error(1004, "refused")


@pytest.mark.parametrize("member", ["changelink", "names"])
def test_the_protection_is_back_after_a_failure(excel, opened, monkeypatch, member):
    excel.workbook.links = [r"D:\XLSTART\xlfatigue.xlam"]
    excel.do(f'[A1].Formula = "=_xll.{CALL}": ActiveSheet.Protect AllowSorting:=True')
    before, meanwhile = protection(excel), []

    def fail(*_):
        meanwhile.append(protection(excel))
        refuse()

    monkeypatch.setattr(type(excel.workbook)._vba_members[member], "getter", fail)
    opened("[A1].Select")
    assert (meanwhile, protection(excel)) == ([None], before)


def test_a_sheet_that_cannot_be_protected_again_is_reported(excel, opened, monkeypatch):
    excel.do(f'[A1].Formula = "=_xll.{CALL}": ActiveSheet.Protect')
    monkeypatch.setattr(_protection, "protect", refuse)
    opened("[A1].Select")
    assert "the sheet Sheet1 could not be protected again" in excel.outside.told[0]


def test_a_sheet_with_no_call_of_ours_is_never_unprotected(excel, opened, monkeypatch):
    lifted = []
    monkeypatch.setattr(_protection, "unprotect", lambda *given: lifted.append(given))
    assert opened('[A1].Formula = "=my_total(1)": ActiveSheet.Protect') == lifted == []


@pytest.mark.parametrize("saved", [True, False])
def test_excels_settings_are_as_they_were(excel, opened, saved):
    opened(
        f'[A1].Formula = "={CALL}"',
        f"Application.Calculation = xlCalculationSemiautomatic: ActiveWorkbook.Saved = {saved}",
    )
    state = "Array(Application.Calculation, Application.EnableEvents, Application.DisplayAlerts)"
    assert excel.cells(state) == [2, True, True]
    assert excel.cells("ActiveWorkbook.Saved") is saved
