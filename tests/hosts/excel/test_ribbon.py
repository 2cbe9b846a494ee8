"""Each button, from its VBA through xlwings to Python and the command line."""

from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.support.needs import ROOT
from tests.support.vba import EXITED
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts.checkup import agrees
from xlfatigue.hosts.excel import explaining

ACTIONS = "xlfatigue.hosts.excel.actions"


def click(excel, action):
    excel.run("XlfPerform", action)
    return excel.outside.told.pop() if excel.outside.told else None


def test_a_new_template_gives_its_stored_values_and_keeps_its_formulas(excel):
    assert click(excel, "new:quickstart") is None
    stored = ROOT / "workbooks/quickstart.xlsx"
    values = openpyxl.load_workbook(stored, data_only=True)
    calls = 0
    for sheet in openpyxl.load_workbook(stored):
        made = excel.sheet(sheet.title)
        for cell in (cell for row in sheet for cell in row if cell.data_type == "f"):
            formula = getattr(cell.value, "text", cell.value)
            if any(f"{name}(" in formula for name in FUNCTIONS):
                calls += 1
                assert made.formula(cell.coordinate) == formula
                wanted = values[sheet.title][cell.coordinate].value or ""
                assert agrees(
                    made.value(cell.coordinate),
                    wanted if isinstance(wanted, str) else float(wanted),
                )
    assert calls > 5
    assert "GOODMAN_SF" in dict(excel.outside.calls)
    assert not Path(dict(excel.outside.calls)["write_file"][2]).parent.exists()


def test_a_refusal_is_shown(excel):
    assert "there is no template '--help'" in click(excel, "new:--help")


def test_a_python_that_will_not_start_is_explained(excel):
    excel.outside.startable, excel.outside.fault = False, EXITED
    for _ in range(2):
        assert click(excel, "explain").endswith("run xlfatigue install and xlfatigue doctor.")


def test_the_reference_is_one_page_with_every_function(excel):
    page = ElementTree.parse(click(excel, "reference"))
    assert [heading.get("id") for heading in page.iter("h3")] == list(FUNCTIONS)
    assert [link.get("href") for link in page.iter("a")] == [f"#{name}" for name in FUNCTIONS]


@pytest.mark.parametrize(
    ("entry", "cell", "said"),
    [
        (
            '[C1].Formula = "=2*GOODMAN_SF(A1, 0,200,600,)"',
            "C1",
            "1 / (100/200 + max(0, 0)/600) = 2",
        ),
        ('[C1].Formula = "=GOODMAN_SF(A3,0,200,600)"', "C1", "Error #NUM!: amplitude is -1;"),
        ('[C1].Formula = "=GOODMAN_SF(VONMISES_EQ(A2),0,200,600)"', "C1", "(50/200 +"),
        (
            '[C1:C3].FormulaArray = "=GOODMAN_SF(A1:A3,0,200,600)"',
            "C2",
            "\nn = 1 / (σa/σN + max(σm, 0)/Su) = 1 / (50/200",
        ),
        ('[C1].Formula2 = "=GOODMAN_SF(A1:A3,0,200,600)"', "C3", "\nError #NUM!"),
        ('[C1].Formula2 = "=MIN(GOODMAN_SF(A1:A2,0,200,600))"', "C1", "\nResult 2 of 2: n ="),
        ('[C1].Formula2 = "=LET(x,1,GOODMAN_SF(x,0,200,600))"', "C1", "only within this cell"),
        ('[C1].Formula = "=GOODMAN_SF(ROW(),0,200,600)"', "C1", "only within this cell"),
        ('[C1].Formula2 = "=_xldudf_GOODMAN_SF(A1,0,200,600)"', "C1", "(100/200 +"),
        ('[C1].Formula = "=FATIGUE_VERSION()"', "C1", "Source: xlfatigue"),
        ('[C1].Value = "\'=GOODMAN_SF(1,0,2,6)"', "C1", "calls no xlfatigue function"),
    ],
)
def test_explain_this_cell(excel, entry, cell, said):
    excel.do("[A1].Value = 100: [A2].Value = 50: [A3].Value = -1", entry, f"[{cell}].Select")
    assert said in click(excel, "explain")


def test_check_workbook_lists_errors_and_warnings_with_their_cells(excel):
    excel.do("[A1].Value = 100", '[B1].Formula = "=GOODMAN_SF(A1,0,200,600)"')
    assert click(excel, "check") == "xlfatigue calls: 1. Errors: 0. Warnings: 0."
    excel.do(
        '[B2].Formula = "=GOODMAN_SF(A1,0,600,200)"',
        '[B3].Formula = "=_xldudf_BASQUIN_LIFE(1500,2090,-0.122)"',
    )
    counts, error, warning = click(excel, "check").split("\n\n")
    assert counts == "xlfatigue calls: 3. Errors: 1. Warnings: 1."
    assert error.startswith("Sheet1!B2  #NUM!  GOODMAN_SF: fatigue_strength is 600")
    assert warning.startswith("Sheet1!B3  warning  BASQUIN_LIFE: the life is under 1,000")
    assert excel.workbook.name == "Book1"


def test_many_findings_open_as_a_workbook_with_a_row_each(excel):
    excel.do('[A1:A12].Formula = "=GOODMAN_SF(600+ROW(),0,200,600)"')
    assert click(excel, "check").endswith("a row for each cell.")
    listed = excel.sheet("Findings")
    assert listed.value("A13") == "Sheet1!A12"
    assert listed.value("C13").startswith("GOODMAN_SF: the peak stress, 612,")


def test_a_file_that_cannot_be_checked_is_not_called_sound(xlwings, tmp_path):
    (tmp_path / "old.xls").write_text("no workbook")
    message, _ = xlwings.raw("check_book", (str(tmp_path / "old.xls"),), ACTIONS)
    assert message.startswith("The workbook could not be checked")


def test_a_long_formula_is_explained_in_part():
    formula = "=" + "+".join(f"VONMISES_EQ({n})" for n in range(6))
    assert explaining.arguments(formula) == ["0", "1", "2", "3"]
    text = explaining.explanation(formula, "15", (0, 0), [0.0, 1.0, 2.0, 3.0])
    assert text.endswith("the first 4 of 6 calls.")


@pytest.mark.parametrize(
    ("kind", "book", "wanted"),
    [
        ("audit", r"C:\a.b\Welle ü.xlsm", r"C:\a.b\Welle ü-audit.xlsx"),
        ("portable", r"C:\a\b.XLSM", r"C:\a\b-portable.xlsx"),
        ("portable", "https://host/Documents/b v1.2.xlsx", "b v1.2-portable.xlsx"),
        ("audit", "Book1", "Book1-audit.xlsx"),
    ],
)
def test_the_name_suggested_for_an_export(xlwings, kind, book, wanted):
    assert xlwings.raw("export_name", (kind, book), ACTIONS) == wanted


@pytest.mark.parametrize("chosen", [False, "taken.xlsx"])
def test_an_export_that_is_called_off_writes_nothing(excel, tmp_path, chosen):
    (tmp_path / "taken.xlsx").write_text("mine")
    excel.application.chosen = chosen and str(tmp_path / chosen)
    excel.outside.answer = 7  # No
    click(excel, "audit")
    assert "write_file" not in dict(excel.outside.calls)


@pytest.mark.parametrize("kind", ["portable", "audit"])
def test_an_export_has_the_unsaved_changes_and_is_opened(excel, tmp_path, kind):
    target = tmp_path / "-Иван & 100% é.xlsx"
    target.write_text("an earlier export")
    excel.application.chosen = str(target)
    excel.do("[A1].Value = 123.25", '[B1].Formula = "=GOODMAN_SF(A1,0,200,600)"')
    assert target.name in click(excel, kind)
    assert excel.application.suggested == (f"Book1-{kind}.xlsx", "Excel workbook,*.xlsx")
    assert excel.outside.told == [f"{target} exists. Replace it?"]
    assert excel.workbook.name == target.name
    assert 123.25 in [v for s in openpyxl.load_workbook(target) for row in s.values for v in row]
