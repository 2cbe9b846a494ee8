import pytest

from tests.support.sheets import recalculated, stored
from xlfatigue.engine.calc import calculate
from xlfatigue.engine.references import block_of
from xlfatigue.templates.layout import Column, Page, Verbatim, new_workbook, with_values
from xlfatigue.xlsx.address import Place
from xlfatigue.xlsx.package import Package


def named(data, name):
    book = calculate(Package(data, "copy")).document.book
    sheet, area = block_of(book, name, Place(0, 1, 1))
    values = [book.value(Place(sheet, *spot)) for spot in area.spots()]
    return values[0] if area.single else values


@pytest.fixture(scope="module")
def sheet():
    workbook = new_workbook()
    page = Page(workbook, "S", "Title")
    page.input("load", "Load", "F", 100, gt=0)
    page.input("extra", "Extra", "E", None, optional=True, ge=0)
    page.input("required", "Required", "n", 1.5, ge=1)
    page.choice("rule", "Rule", "flat", ["flat", "extend"])
    page.step("factor", "Factor", "n", "", "=GOODMAN_SF(load+extra,0,200,600,rule)")
    page.verdict("verdict", "Verdict", [("factor", "required")])
    page.table(
        Column("n", array="=GOODMAN_SF(load*{1;2},0,200,600)", count="2", name="padded"), rows=3
    )
    page.paragraph(Verbatim("=1+1"))
    return with_values(workbook)


@pytest.mark.parametrize(
    ("change", "verdict"),
    [({}, "PASS"), ({"extra": 1.0}, "PASS"), ({"load": 150.0}, "FAIL")]
    + [
        (change, "CHECK INPUTS")
        for change in ({"load": None}, {"load": -1.0}, {"load": "a"}, {"extra": -50.0})
        + ({"required": None}, {"rule": None}, {"rule": "other"})
    ],
)
def test_only_sound_inputs_pass(sheet, change, verdict):
    assert named(recalculated(sheet, **change), "verdict") == verdict


def test_only_an_arrays_padding_is_hidden(sheet):
    assert named(sheet, "padded") == [2, 1, ""]
    assert [*map(str, named(recalculated(sheet, load=-1.0), "padded"))] == ["#NUM!", "#NUM!", ""]


def test_verbatim_text_is_no_formula(sheet):
    assert "=1+1" in stored(sheet).values()


@pytest.mark.parametrize(
    ("name", "formula"), [("kf1", "=1"), ("c", "=1"), ("ok", "=XLOOKUP(1,2,3)")]
)
def test_what_excel_would_misread_is_refused(name, formula):
    with pytest.raises(ValueError, match=r"defined name|#NAME"):
        Page(new_workbook(), "S", "Title").step(name, "", "", "", formula)
