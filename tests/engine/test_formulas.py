"""Formulas as engineers write them, against the values that Excel's rules give."""

import random

import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

from tests.support.sheets import recalculated, stored, value, workbook
from xlfatigue.engine.dependents import Readers
from xlfatigue.xlsx.address import Area, Block, Place

LOADS = {"A1": 100, "A2": 50, "A3": 25, "E3": "#NUM!", "It's here!A1": 200}
NAMES = {
    "loads": "S!$A$1:$A$3",
    "strength": "'It''s here'!$A$1",
    "Su": "600",
    "factor": "GOODMAN_SF(S!$A$1,0,strength,Su)",
    "beside": "S!XFB1",
    "margin": "_xlfn.LAMBDA(_xlpm.s,_xlop.k,GOODMAN_SF(_xlpm.s,0,200,Su)"
    "-IF(_xlfn.ISOMITTED(_xlpm.k),1,_xlpm.k))",
    "forever": "_xlfn.LAMBDA(_xlpm.n,forever(_xlpm.n))",
}
SF = "GOODMAN_SF({},0,200,600)".format


def result(formula, at="D2"):
    return stored(recalculated(workbook({**LOADS, at: f"={formula}"}, NAMES)))[at.split(":")[0]]


@pytest.mark.parametrize(
    "prefix", ["_xll.", "_xludf.", "[1]!", "xlfatigue.xlam!", "'C:\\Users\\Zoë B\\xlfatigue.xlam'!"]
)
def test_prefixes_that_excel_saves(prefix):
    assert result(prefix + SF("a1").lower()) == 2


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("GOODMAN_SF( A1 , 0 , STRENGTH , su , )", 2),
        ("FACTOR*2", 4),
        ("beside", 50),
        ("margin(A2)+margin(A2,3)", 4),
        (f"_xlfn.LAMBDA(_xlpm.x,{SF('_xlpm.x')})(25)", 8),
        (f"_xlfn.LET(_xlpm.x,loads*2,SUM({SF('_xlpm.x')}))", 7),
        (f"SUM({SF('loads')})", 14),
        (SF("loads*1"), 4),
        (SF("_xlfn.SINGLE(loads)"), 4),
        ("loads", 50),
        ("SQRT(loads*2)", 10),
        (f"SUMPRODUCT(LOG({SF('loads')},2))", 6),
        (f"SUMPRODUCT(--ISNUMBER({SF('loads-60')}))", 1),
        ("SUMPRODUCT(ROW(loads),loads)+ROWS(D$1:D2)+ROW()", 279),
        ("SUMPRODUCT(COUNTIF(loads,{25;50;7}))", 2),
        ("SUM(MMULT(TRANSPOSE(loads),loads))+MDETERM({1,2;3,4})", 13123),
        (SF('INDIRECT("strength")'), 1),
        (SF("OFFSET(A1,2,0)"), 8),
        ("SUM(A1:INDEX(loads,2))", 150),
        ("SUM('S:It''s here'!A1)", 300),
        ("AVERAGE('S:It''s here'!A1:A2)*3+COUNT('S:It''s here'!A1:A5)", 354),
        ("SUMPRODUCT(IF({1;2;3;4}<4,loads,1),IFNA({1;1;#N/A;1},{0;0;2}))", 201),
        ('(0.7+0.1>=0.8)+(0.1*3>0.3)*2+(Z9=0)*4+(Z9<A1)*8+(1&2=3*4&"")*16', 29),
        (
            '"n="&1/3&Z9&" "&10^99&" "&A1*1000&" "&2/10^7',
            "n=0.333333333333333 1E+99 100000 0.0000002",
        ),
        ("CEILING(0.1*3,0.1)+FLOOR(0.7,0.1)+SUMPRODUCT(CEILING(-loads,40))+INT(4.35*100)", 316),
        ("INDEX(LINEST({3;5;7},{1;2;3},,TRUE),1,2)", 1),
        ('SUMIF(loads,">30",A1)+CONVERT(1,"m","mm")', 1150),
        ("PRISMATIC_TAU(A:A)*SQRT(3)", 37.5),
        ("NEUBER_KE(2,5,5,,-0.5)^2", 8),
        (f'"GOODMAN_SF(A1) = "&TEXT({SF("A1")},"0.00")', "GOODMAN_SF(A1) = 2.00"),
        (f"IF(ISERROR({SF('-1')}),-2^2)", 4),
    ],
)
def test_formula(formula, expected):
    assert result(formula) == (expected if isinstance(expected, str) else pytest.approx(expected))


@pytest.mark.parametrize(
    "beyond",
    ["NO_SUCH(1)", "no_such", "[1]Other!A1", "Gone!A1", "_xll.Other(1)", "forever(1)", "D2"]
    + ['VALUE("2/3/2023")', "LARGE(loads,1.5)"]
    + ['TEXT(1.5,"# ?/?")', "SUM((A1,A2))", "SUM(A1:A2 A2:A3)", 'CELL("row",A1)', "1 +* 2"],
)
def test_iferror_cannot_hide_what_the_engine_lacks(beyond):
    assert result(f'IFERROR({beyond},"safe")').startswith("#")


def test_array_formulas_fill_their_declared_size():
    cells = {"C1:C4": "=" + SF("A1:A3"), "D1:D2": "=" + SF("A1:A3"), "E1:F1": "=" + SF("A1")}
    found = stored(recalculated(workbook({"B1": "=C3+SUM(D1:D3)+F1", **LOADS, **cells})))
    assert [found.get(at) for at in ("C3", "C4", "D2", "D3", "F1", "B1")] == [
        8,
        "#N/A",
        4,
        None,
        2,
        16,
    ]


def test_a_computed_reference_waits_for_its_target():
    cells = {"A1": '=INDIRECT("B"&9)+OFFSET(C1,8,0)', "B9": "=C9*2", "C9": "=" + SF(100)}
    assert stored(recalculated(workbook(cells)))["A1"] == 6


def test_tables_and_a_sheets_own_names():
    def edit(book):
        book["S"].add_table(Table(displayName="Cases", ref="A1:C4", totalsRowCount=1))
        book["S"].defined_names["Su"] = DefinedName("Su", attr_text="300")

    row = "=GOODMAN_SF(Cases[[#This Row],[σa '[MPa']]],[@mean],200,Su)"
    cells = {"A1": "σa [MPa]", "B1": "mean", "C1": "n", "A2": 100, "A3": 50, "B2": 150, "B3": 0}
    cells |= {"C2": row, "C3": row, "C4": "=SUBTOTAL(105,Cases[n])"}
    cells |= {"T!A1": "=SUM(cases[[mean]:[N]])+Cases[[#Totals],[n]]+ROWS(Cases)+Su+S!Su"}
    found = stored(recalculated(workbook(cells, {"Su": "1000"}, edit)))
    assert [found[at] for at in ("C2", "C3", "C4", "T!A1")] == [1, 4, 1, 1458]


def test_a_subtotal_over_hidden_rows_is_not_guessed():
    def edit(book):
        book["S"].row_dimensions[2].hidden = True

    assert (
        stored(recalculated(workbook({**LOADS, "B5": "=SUBTOTAL(109,A1:A3)"}, edit=edit)))["B5"]
        == "#VALUE!"
    )


def test_a_column_that_only_looks_filled_down():
    formulas = ["=A1+$A$1+SUM({1})", "=A2+$A$1+SUM({1})", "=A2+$A$1+SUM({1})", "=A3+$A$2+SUM({1})"]
    found = stored(recalculated(workbook(LOADS | {f"B{i}": f for i, f in enumerate(formulas, 1)})))
    assert [found[f"B{i}"] for i in (1, 2, 3, 4)] == [201, 151, 151, 76]


def test_the_index_of_readers_agrees_with_a_scan():
    rng = random.Random(0)
    spot = lambda: (rng.randint(1, 90), rng.randint(1, 70))  # noqa: E731
    reads = {Place(0, i, 99): [Block(0, Area.spanning(spot(), spot()))] for i in range(300)}
    readers, given = Readers(reads), set()
    for cell in [spot() for _ in range(40)]:
        expected = {place for place, (block,) in reads.items() if block.area.holds(*cell)} - given
        assert set(readers.take(0, *cell)) == expected
        given |= expected


def test_the_readers_of_an_area_are_those_of_its_cells():
    rng = random.Random(1)

    def area(most):
        top, left = rng.randint(1, 90), rng.randint(1, 70)
        return Area(top, left, top + rng.randrange(most), left + rng.randrange(most))

    reads = {Place(0, i, 99): [Block(0, area(rng.choice([1, 9, 50])))] for i in range(300)}
    at_once, one_by_one = Readers(reads), Readers(reads)
    for each in [area(12) for _ in range(30)]:
        expected = [reader for cell in each.spots() for reader in one_by_one.take(0, *cell)]
        assert sorted(at_once.take_all(0, each)) == sorted(expected)


def test_lookup_of_many_numbers():
    (found,) = value("=LOOKUP({0,1,2.5,9},{1;2;3},{10;20;30})")
    assert [getattr(cell, "code", cell) for cell in found] == ["#N/A", 10, 20, 30]
