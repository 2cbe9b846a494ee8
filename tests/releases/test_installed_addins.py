"""The add-ins that the first release built keep working with today's package behind them."""

import json
import sys
from pathlib import Path

import pytest

from tests.support.needs import DATA, ROOT, program
from tests.support.sheets import packed, parts, stored, workbook
from tests.support.vba import Excel, sources
from xlfatigue.cells import CellError
from xlfatigue.hosts.libreoffice.library import Library
from xlfatigue.hosts.libreoffice.program import convert
from xlfatigue.hosts.libreoffice.setup import LibreOffice

XLAM = (DATA / "release-1.xlam").read_bytes()


@pytest.fixture
def excel(xlwings):
    return Excel(xlwings, XLAM)


def test_excel_starts_python_with_a_module_that_is_still_there(xlwings):
    assert "import xlwings, xlfatigue.hosts.excel.udfs;" in sources(XLAM)["XlfSettings"]
    assert xlwings.raw("STRESS_RANGE", (3.0, 1.0), "xlfatigue.hosts.excel.udfs") == 2


def test_excel_calls_functions(excel):
    excel.do("[A1].Value = 100: [A2].Value = -1")
    assert excel.cells("GOODMAN_SF([A1:A2], 0, 200, 600)") == [[2.0], [CellError("#NUM!")]]
    assert excel.cells('MATERIAL("4340", "ultimate")') == 1172


def test_excel_buttons(excel, tmp_path):
    excel.do('[C1].Formula = "=GOODMAN_SF(100,0,200,600)"', "[C1].Select")
    excel.run("XlfPerform", "explain")
    assert "/600) = 2" in excel.outside.told.pop()
    excel.run("XlfPerform", "reference")
    assert "GOODMAN_SF" in Path(excel.outside.told.pop()).read_text("utf-8")
    excel.application.chosen = str(tmp_path / "audit.xlsx")
    excel.run("XlfPerform", "audit")
    assert excel.workbook.name == "audit.xlsx"
    excel.run("XlfPerform", "new:quickstart")
    assert excel.workbook.name.startswith("quickstart")


def test_libreoffice_calls_functions_by_both_routes(tmp_path):
    soffice, profile = Path(program("soffice")), tmp_path / "profile"
    contents, path = parts((DATA / "release-1.oxt").read_bytes()), "pythonpath/xlfatigue_calc"
    settings = json.loads(contents[f"{path}/settings.json"])
    here = {"<python>": sys.executable, "<package folder>": str(ROOT)}
    settings["command"] = [here.get(word, word) for word in settings["command"]]
    contents[f"{path}/settings.json"] = json.dumps(settings)
    LibreOffice(profile)._manage(packed(contents))
    Library(profile).add("xlfatigue", (DATA / "release-1-libreoffice.bas").read_text("utf-8"))

    calls = {
        "GOODMAN_SF(100,0,200,600)": 2,
        "GOODMAN_SF(-1,0,200,600)": "#NUM!",
        'MATERIAL("4340","ultimate")': 1172,
    }
    formulas = [f"={route}{call}" for route in ("", "_xludf.") for call in calls]
    book = workbook({f"A{row}": formula for row, formula in enumerate(formulas, 1)})
    (saved,) = convert(soffice, profile, [book], 120)
    assert list(stored(saved).values()) == [*calls.values()] * 2
