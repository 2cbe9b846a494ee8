"""A workbook that was saved with the add-in for Mac and the web, whose calls are _xldudf_NAME."""

import re

import pytest
from openpyxl.formatting.rule import FormulaRule
from openpyxl.worksheet.datavalidation import DataValidation

from tests.support import file_format
from tests.support.audits import audited, statuses
from tests.support.portable import Recomputed, portable
from tests.support.sheets import SHEET, parts, recalculated, stored, workbook
from tests.support.templates import differences, template
from tests.support.web_addin_files import HAS_FUNCTIONS, listing, saved_on_the_web
from xlfatigue.engine.calc import calculate
from xlfatigue.engine.findings import findings
from xlfatigue.engine.typed_over import typed_over
from xlfatigue.exports.audit.verify import verify
from xlfatigue.xlsx.package import Package

SF = "GOODMAN_SF($A$1,0,200,600)"
CELLS = {
    **{"A1": 100, "A2": 50, "A3": 25},
    "B1": f"={SF}",
    "B2": f"={SF}+_xll.{SF}+[2]!_xldudf_{SF.lower()}+_xludf.{SF}",
    "B3": "=2*margin",
    "B4": f'=LEN("_xldudf_{SF}")&"_xldudf_{SF}"',
    "C1": "=GOODMAN_SF(A1:A3,0,200,600)",
    "D1": "=SUM(_xlfn.ANCHORARRAY(C1))",
    "E1": "=PRISMATIC_TAU(A1:A3)*SQRT(3)",
}
EXPECTED = {"B1": 2, "B2": 8, "B3": 4, "B4": f"34_xldudf_{SF}", "C3": 8, "D1": 14, "E1": 37.5}


def with_rules(book):
    book["S"].conditional_formatting.add("A1", FormulaRule([f"{SF}<1.5"]))
    formula = "PRISMATIC_TAU($A$1:$A$3)>0"
    book["S"].add_data_validation(DataValidation(type="custom", formula1=formula, sqref="A2"))


NAMES = {"margin": SF.replace("$A", "S!$A"), "_xldudf_GOODMAN_SF": "#NAME?"}
SOURCE = saved_on_the_web(workbook(CELLS, NAMES, with_rules))


def assert_values(found):
    assert not differences({key: found[key] for key in EXPECTED}, EXPECTED)


def assert_needs_no_addin(data):
    file_format.check(data)
    text = b"".join(name.encode() + part for name, part in parts(data).items())
    assert b"webextension" not in text
    marked = re.findall(rb"<(?:f|formula1?|definedName)\b[^<]*_xldudf_[^<]*", text, re.IGNORECASE)
    assert [formula for formula in marked if b"LEN(" not in formula] == []


def test_calc_reads_the_calls_and_leaves_the_file_bound_to_the_addin():
    assert parts(SOURCE)[SHEET].count(b'cm="1"') == 5
    copy = recalculated(SOURCE)
    assert_values(stored(copy))
    assert stored(recalculated(SOURCE, A1="50"))["B3"] == 8
    assert parts(copy)[SHEET].count(b"_xldudf_") >= parts(SOURCE)[SHEET].count(b"_xldudf_")
    assert parts(copy).keys() == parts(SOURCE).keys()


def test_its_audit_needs_no_addin_and_verifies():
    audit = audited(SOURCE)
    assert_needs_no_addin(audit)
    assert_values(stored(audit))
    assert statuses(audit).count("AGREES") == 9
    assert verify(Package(audit, "audit.xlsx"), SOURCE).differences == []


def test_its_portable_copy_needs_no_addin():
    export, copy = portable(SOURCE)
    assert_needs_no_addin(copy)
    assert export.live == ["GOODMAN_SF"]
    assert f"<formula>{SF}&lt;1.5<".encode() in parts(copy)[SHEET]
    assert_values(stored(recalculated(copy)))
    # IronCalc evaluates no name that holds a formula, as B3's does.
    assert [Recomputed(copy)[cell] for cell in ("B2", "C3", "D1")] == [8, 8, 14]


@pytest.mark.parametrize("name", ["CONTOSO_ADD", "CONTOSO_GOODMAN_SF", "SUM"])
def test_another_addins_function_is_unknown(name):
    source = saved_on_the_web(workbook({"A1": 100, "B1": f"=IFERROR(_xldudf_{name}({SF}),9)"}))
    ((_, error),) = findings(calculate(Package(source, "a.xlsx")).outcome)[0]
    assert (error.code, f"calls {name} from another add-in" in error.reason) == ("#NAME?", True)
    assert f"_xldudf_{name}({SF})".encode() in parts(portable(source)[1])[SHEET]
    assert_needs_no_addin(audited(source))


@pytest.mark.parametrize(
    ("other", "kept"), [("=1", [3]), ("=_xldudf_CONTOSO_ADD(1)", [2, 3, 4])], ids=["ours", "both"]
)
def test_only_addins_whose_functions_are_no_longer_called_are_dropped(other, kept):
    addins = [listing("GOODMAN_SF"), listing("CONTOSO_ADD"), "", HAS_FUNCTIONS]
    copy = portable(saved_on_the_web(workbook({"A1": 100, "B1": f"={SF}", "B2": other}), addins))[1]
    file_format.check(copy)
    assert re.findall(r"webextension(\d)", " ".join(parts(copy))) == [*map(str, kept)]
    panes = parts(copy)["xl/webextensions/taskpanes.xml"].decode()
    assert re.findall(r'"rId(\d)"', panes) == [*map(str, kept)]


def test_a_template_is_the_same_design_sheet():
    plain = template("bolted-joint")
    source = saved_on_the_web(plain)
    calculation = calculate(Package(source, "a.xlsx"))
    assert b"_xldudf_" in b"".join(parts(source).values())
    assert calculation.outcome.calls
    assert not typed_over(calculation.outcome.book)
    assert not differences(stored(recalculated(source)), stored(plain))
    audit = audited(source)
    assert statuses(audit) == statuses(audited(plain))
    assert_needs_no_addin(audit)
    assert_needs_no_addin(portable(source)[1])
