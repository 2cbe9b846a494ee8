"""What calc keeps, recomputes and writes."""

import re

import pytest

from tests.support import needs
from tests.support.sheets import (
    SHEET,
    packed,
    parts,
    recalculated,
    saved_by_excel,
    stored,
    workbook,
)
from xlfatigue.engine.calc import calculate
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.package import Package

SAMPLES = """bolt_group_icr coolprop_addin_calls cse_matrix_formulas dates_1904 dynamic_arrays
external_links named_lambda_let pivot_chart_comments table_structured_refs wind_blade_layup
xll_addin_calls""".split()  # noqa: SIM905


def row(number, **cells):
    """Each cell is a number, or a formula and its stored value."""
    xml = ""
    for column, content in cells.items():
        inner = (
            "<f>{}</f><v>{}</v>".format(*content)
            if isinstance(content, tuple)
            else f"<v>{content}</v>"
        )
        xml += f'<c r="{column}{number}">{inner}</c>'
    return f'<row r="{number}">{xml}</row>'


@pytest.mark.parametrize("name", SAMPLES)
def test_a_real_workbook_changes_only_in_our_cell(name):
    before = parts(needs.sample(f"workbooks/{name}.xlsx").read_bytes())
    call = b'<row r="9000"><c r="A9000"><f>GOODMAN_SF(100,0,200,600)</f>%s</c></row></sheetData>'
    given = before | {SHEET: before[SHEET].replace(b"</sheetData>", call % b"")}
    expected = before | {SHEET: before[SHEET].replace(b"</sheetData>", call % b"<v>2</v>")}
    assert given != before
    assert parts(recalculated(packed(given))) == expected


@pytest.mark.parametrize("name", SAMPLES)
def test_a_full_recalculation_gives_excels_value_or_says_that_it_cannot(name):
    contents = parts(needs.sample(f"workbooks/{name}.xlsx").read_bytes())
    excel = calculate(Package(packed(contents), name)).document.book
    book = contents["xl/workbook.xml"]
    contents["xl/workbook.xml"] = book.replace(b"<calcPr ", b'<calcPr fullCalcOnLoad="1" ')
    outcome = calculate(Package(packed(contents), name)).outcome
    assert len(outcome.results) + len(outcome.failed) == len(outcome.formulas) > 0
    wrong = []
    for place in outcome.results:
        if re.search("RAND|NOW|TODAY", excel.formula(place).text):
            continue
        for spot in excel.area(place).spots():
            ours, theirs = (b.sheets[place.sheet].values.get(spot) for b in (outcome.book, excel))
            if ours != (pytest.approx(theirs, rel=1e-9) if type(theirs) is float else theirs):
                wrong.append((excel.address(place), excel.formula(place).text, ours, theirs))
    assert wrong == []


def test_only_what_depends_on_us_or_on_a_change_is_recomputed():
    data = saved_by_excel(
        row(1, A=100, B=("A1/2", 25), C=("GOODMAN_SF(B1,0,200,600)", 0), D=("SUM(C:C)+E1", 0))
        + row(2, A=("NO_SUCH(1)", 7), B=("A2+1", 99))
    )
    assert stored(recalculated(data)) == {"A1": 100, "B1": 25, "C1": 8, "D1": 8, "A2": 7, "B2": 99}
    changed = stored(recalculated(data, **{"S!A1": 200.0, "S!E1": 1.0}))
    assert [changed[at] for at in ("B1", "C1", "D1", "E1", "B2")] == [100, 2, 3, 1, 99]


def test_nothing_stale_passes_as_fresh():
    cells = {"B": ("NO_SUCH(A1)", 5), "C": ("IFERROR(B1,9)", 5), "D": ("GOODMAN_SF(C1,0,9,9)", 5)}
    data = saved_by_excel(row(1, A=1, **cells))
    assert stored(recalculated(data))["D1"] == pytest.approx(1.8)
    assert stored(recalculated(data, A1=2.0)) == {"A1": 2} | dict.fromkeys(
        ["B1", "C1", "D1"], "#NAME?"
    )


def test_shared_formulas():
    first = '<f t="shared" ref="B1:B2" si="0">GOODMAN_SF(A1,0,$A$1,600)</f>'
    data = saved_by_excel(
        f'<row r="1"><c r="A1"><v>200</v></c><c r="B1">{first}</c></row>'
        '<row><c><v>50</v></c><c t="e" vm="1"><f t="shared" si="0"/><v>#VALUE!</v></c></row>'
    )
    assert stored(recalculated(data))["B2"] == 4
    assert stored(recalculated(data), formulas=True) == stored(data, formulas=True)


SPILL = saved_by_excel(
    '<row r="1" spans="1:3"><c r="A1"><v>2</v></c><c r="B1" cm="1"><f t="array" ref="B1:B2">'
    "GOODMAN_SF(_xlfn.SEQUENCE(A1),0,12,99)</f><v>0</v></c>"
    '<c r="C1"><f>SUM(_xlfn.ANCHORARRAY(B1))</f><v>0</v></c><c r="D1"><f>B4+0</f><v>0</v></c></row>'
    + row(2, B=0)
    + row(3, A=1, C=1)
    + row(6, B=1)
)


@pytest.mark.parametrize(
    ("count", "ref", "column", "total", "fourth"),
    [
        (1, "B1", [12], 12, 0),
        (2, "B1:B2", [12, 6], 18, 0),
        (4, "B1:B4", [12, 6, 4, 3], 25, 3),
        (6, "B1", ["#VALUE!"], "#VALUE!", 0),
    ],
)
def test_a_spill_takes_its_new_size_unless_blocked(count, ref, column, total, fourth):
    data = recalculated(SPILL, A1=float(count))
    found = stored(data)
    assert [found[f"B{r}"] for r in range(1, 6) if f"B{r}" in found] == column
    assert (found["C1"], found["D1"], found["B6"]) == (total, fourth, 1)
    assert stored(data, formulas=True)["B1"].ref == ref
    order = re.findall(rb'<c r="(\w)(\d)"', parts(data)[SHEET])
    assert order == sorted(order, key=lambda cell: cell[::-1])


def test_text_that_is_set_stays_text():
    text = ' =1+1 <b>&"_x0041_\x01 '
    data = recalculated(workbook({"B1": "=A1", "C1": "=LEN(A1)"}), A1=text)
    book = calculate(Package(data, "copy")).document.book
    assert book.sheets[0].values == {(1, 1): text, (1, 2): text, (1, 3): len(text)}
    assert (1, 1) not in book.sheets[0].formulas


def test_setting_a_name_that_is_a_constant():
    data = recalculated(saved_by_excel(row(1, A=("2*Su", 2)), {"Su": "1"}), su=4.0)
    assert stored(data) == {"A1": 8}
    assert b">4.0</definedName>" in parts(data)["xl/workbook.xml"]


@pytest.mark.parametrize(
    "target", ["S!B1", "S!C2", "S!A1:A2", "nothing", "Gone!A1", "twice", "S!A0"]
)
def test_only_an_input_can_be_set(target):
    data = workbook({"A1": 1, "B1": "=A1", "C1:C2": "=A1"}, {"twice": "2*S!$A$1"})
    with pytest.raises(Refusal, match="cannot set"):
        recalculated(data, **{target: 1.0})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_xml_from_other_writers(encoding):
    xml = (
        f'<?xml version="1.0" encoding="{encoding}"?>'
        "<x:worksheet xmlns:x='http://schemas.openxmlformats.org/spreadsheetml/2006/main'>\n"
        " <x:sheetData>\n  <x:row r='2'><!-- <x:c r='A2'> --><x:c t='str' r='B2'>\n"
        "   <x:f><![CDATA[GOODMAN_SF(A1,0,200,600)]]></x:f>\n<x:v/></x:c></x:row>\n"
        " </x:sheetData></x:worksheet>"
    )
    data = packed(parts(workbook({})) | {SHEET: xml.encode(encoding)})
    assert stored(recalculated(data, A1=50.0)) == {"A1": 50, "B2": 4}
