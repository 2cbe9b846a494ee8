"""Every kind of file that we write keeps to the schemas, and to Excel's limits beyond them."""

import re
from pathlib import Path

import pytest
from openpyxl.formatting.rule import FormulaRule

from tests.support import excel_limits, file_format, schemas
from tests.support.audits import audited
from tests.support.needs import sample
from tests.support.portable import Recomputed, portable
from tests.support.sheets import SHEET, packed, parts, recalculated, stored, workbook
from tests.support.templates import every_template, template
from tests.support.vba import built
from xlfatigue.core import FUNCTIONS
from xlfatigue.exports.portable.lambdas import is_portable
from xlfatigue.hosts.excel.checking import check
from xlfatigue.hosts.web.spelling import bound_copy
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.new_sheet import NewSheet
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.styles import Style

PRISM = "PRISMATIC_TAU(A1:B3)"
SAMPLES = (
    *("bolt_group_icr", "coolprop_addin_calls", "cse_matrix_formulas", "dates_1904"),
    *("dynamic_arrays", "external_links", "named_lambda_let", "pivot_chart_comments"),
    *("table_structured_refs", "wind_blade_layup", "xll_addin_calls"),
)


def errors(data, suffix=".xlsx"):
    return schemas.errors(data, suffix) + excel_limits.faults(data)


def test_what_each_command_writes(cli):
    Path("gauge.csv").write_text("Strain\n" + "0\n50\n-20\n80\n" * 5)
    commands = {
        "cycles.xlsx": ["rainflow", "gauge.csv"],
        "live.xlsx": ["portable", "cycles.xlsx"],
        "calc.xlsx": ["calc", "live.xlsx", "--set", "gain=2"],
        "audit.xlsx": ["audit", "calc.xlsx"],
    }
    for name, arguments in commands.items():
        assert cli(*arguments, "-o", name).status < 2
        file_format.check(Path(name).read_bytes())
        assert schemas.errors(Path(name).read_bytes()) == {}


def test_the_listing_of_check_workbook(tmp_path):
    book, listing = tmp_path / "book.xlsx", tmp_path / "listing.xlsx"
    book.write_bytes(workbook({f"A{row}": "=STATIC_SF(1,-1)" for row in range(1, 12)}))
    assert check(book, listing).listed
    assert errors(listing.read_bytes()) == {}


def test_a_copy_that_is_bound_to_the_web_add_in():
    source = workbook({"A1:A2": "=STATIC_SF({1;2},4)", "B1": "=sf"}, {"sf": "STATIC_SF(1,2)"})
    copy = bound_copy(Package(source, "book.xlsx"))
    assert b"_xldudf_STATIC_SF(" in parts(copy)[SHEET]
    assert errors(copy) - errors(source) == {}


def test_the_add_in_and_its_ribbon():
    assert errors(built(), ".xlam") == {}
    contents = parts(built())
    (ribbon,) = (part for part in contents if part.startswith("customUI/"))
    contents[ribbon] = contents[ribbon].replace(b" label=", b" caption=", 1)
    assert "'caption'" in "".join(errors(packed(contents), ".xlam"))


@pytest.mark.thorough
@every_template
def test_each_template_and_its_portable_copy(name):
    for data in (template(name), portable(template(name))[1]):
        assert schemas.errors(schemas.thinned(data)) + excel_limits.faults(data) == {}


@pytest.mark.thorough
def test_the_lambda_of_every_function():
    live = [name for name, function in FUNCTIONS.items() if is_portable(function)]
    source = workbook({f"A{row}": f"={name}(B1)" for row, name in enumerate(live, 1)})
    export, copy = portable(source)
    assert export.live == sorted(live)
    assert errors(copy) - errors(source) == {}


@pytest.mark.thorough
@pytest.mark.parametrize("name", SAMPLES)
def test_a_users_workbook_gains_no_error(name):
    """Each gets two calls, one of them frozen, and is recalculated in full."""
    contents = parts(sample(f"workbooks/{name}.xlsx").read_bytes())
    cells = f'<c r="A9999"><f>STATIC_SF(1,2)</f></c><c r="B9999"><f>2*{PRISM}</f></c>'
    row = f'<row r="9999">{cells}</row></sheetData>'.encode()
    contents[SHEET], added = re.subn(b"</sheetData>", row, contents[SHEET])
    contents["xl/workbook.xml"] = contents["xl/workbook.xml"].replace(
        b"<calcPr ", b'<calcPr forceFullCalc="1" '
    )
    assert added
    source = packed(contents)
    had = errors(source)
    for copy in (recalculated(source), audited(source), portable(source)[1]):
        assert errors(copy) - had == {}


def test_an_audit_puts_no_array_constant_in_a_conditional_format():
    def add_rule(book):
        rule = FormulaRule(["A1>MAX(STATIC_SF($B$1:$B$2,600))"])
        book.active.conditional_formatting.add("A1", rule)

    audit = audited(workbook({"A1": 100, "B1": 1, "B2": 2}, edit=add_rule))
    file_format.check(audit)
    assert b"A1&gt;MAX(frozen_call_1)" in parts(audit)[SHEET]


def test_text_is_measured_as_excel_counts_it():
    wide, sheet = "\U0001f600", NewSheet(Sheet("S"), [10])
    sheet.put(1, 1, wide * 20_000, Style())
    assert sheet.cells.values[1, 1] == wide * 16_383 + "…"
    assert [formulas.fits(f'"{wide * count}"') for count in (127, 128)] == [True, False]


def test_a_guard_does_not_nest_a_formula_too_deeply():
    deep = "ABS(" * (formulas.DEEPEST_CALL - 1) + PRISM + ")" * (formulas.DEEPEST_CALL - 1)
    source = workbook({"A1": 0, "B1": 100, "A2": 0, "B2": -100, "D1": f"={deep}"})
    copy = portable(source)[1]
    file_format.check(copy)
    assert Recomputed(copy)["D1"] == stored(recalculated(source))["D1"] == pytest.approx(100)


@pytest.fixture(scope="module")
def small_copy():
    def add_rules(book):
        book.active.conditional_formatting.add("A1", FormulaRule(["A1>1"]))
        book.active.oddFooter.left.text = "Draft"

    source = workbook({"A1": 100, "B1": "=STATIC_SF(A1,600)"}, {"load": "S!$A$1"}, add_rules)
    copy = portable(source)[1]
    return parts(copy), errors(copy)


@pytest.mark.parametrize(
    ("part", "old", "new", "said"),
    [
        (SHEET, "<sheetData>", "<cols/><sheetData>", "col"),
        (SHEET, 't="array"', 't="spill"', "spill"),
        ("xl/metadata.xml", "<rc ", "<record ", "record"),
        (SHEET, 'cm="1"', 'cm="2"', "B1 has metadata"),
        (SHEET, "A1&gt;1", "A1&gt;{1}", "array constant"),
        (SHEET, "Draft", "x" * 255, "over 255"),
        (SHEET, "600)", "600" + "+1" * 4096 + ")", "too many characters"),
        ("xl/workbook.xml", "_xlfn.LET", "LET", "_xlfn."),
        ("xl/workbook.xml", "_xlpm.", "", "_xlpm."),
        ("xl/workbook.xml", '"load"', '"kt1"', "no name can be"),
        ("xl/workbook.xml", "S!$A$1", "", "is empty"),
        ("xl/workbook.xml", 'name="S"', 'name="S/N"', "no sheet can be"),
    ],
    ids=lambda value: value[:20],
)
def test_a_spoiled_file_fails(small_copy, part, old, new, said):
    contents, had = dict(small_copy[0]), small_copy[1]
    contents[part] = contents[part].replace(old.encode(), new.encode(), 1)
    assert said in "".join(errors(packed(contents)) - had)
