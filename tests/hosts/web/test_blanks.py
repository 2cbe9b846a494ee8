"""A blank cell is never read as 0, however Excel sends it and whatever addresses it gives."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.worksheet.table import Table

from tests.support import sheets
from tests.support.web.browser import template
from tests.support.web.calculation import sent
from tests.support.web.direct import Reader
from tests.support.web.workbook import Workbook
from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.engine.typed_over import typed_over
from xlfatigue.hosts.web.worker import blanks, ranges, workbook
from xlfatigue.hosts.web.worker.invocations import Invocation
from xlfatigue.templates.catalogue import TEMPLATES

#: A1 and A4 are blank.
CELLS = {"A2": 0, "A3": 150, "B1": "load", "B2": 0, "B3": 40, "Bob's loads!A2": 0}
NAMES = {
    "blank": "S!$A$1",
    "zero": "S!$A$2",
    "picked": "INDEX(S!$A$1:$A$3,1)",
    "beside": "S!A1",
    "factor": "_xlfn.LAMBDA(_xlpm.m,GOODMAN_SF(100,_xlpm.m,200,600))",
}
UNSURE = "holds a 0 that may be a blank cell"


def book(formula, cells=CELLS):
    def add_table(made):
        made["S"].add_table(Table(displayName="Loads", ref="B1:B3"))

    return Workbook(sheets.workbook({**cells, "H9": formula}, NAMES, add_table))


def with_mean_zero(formula, addresses=None, caller="S!H9", mean=([0],)):
    """The result when Excel sends 0 for the mean, whatever the formula gave."""
    values = [[[100]], mean, [[200]], [[600]], None]
    call = {"name": "GOODMAN_SF", "values": values, "caller": caller, "addresses": addresses}
    return Reader(book(formula)).results([call])[0][0][0]


@pytest.mark.parametrize(
    "mean",
    [
        *(
            "0",
            "-0",
            "{0}",
            "A2",
            "+A2",
            "zero",
            "'Bob''s loads'!A2",
            "A1+0",
            "-A1",
            "A1%",
            "(A1*2)",
        ),
        *("MAX(A1:A2)", "INDEX(A2:A3,1)", "INDEX(A2:A3,A1+1)", "CHOOSE(A4,A2,A3)", "A7#"),
        *("IF(A1,A3,0)", "IF(ISBLANK(A1),0,A1)", 'IF(a1="",0,A1)', "IF(ISNUMBER(blank),blank,0)"),
        *("VONMISES_EQ(0,A1)", "INDEX(Loads[load],1)", "LET(x,A1-A2,x)", "A2:INDEX(A2:A3,1)"),
    ],
)
def test_a_zero_that_can_be_no_blank_is_zero(mean):
    assert with_mean_zero(f"=GOODMAN_SF(100,{mean},200,600,A4)") == 2


@pytest.mark.parametrize(
    "mean",
    [
        *("+A1", "(A1)", "@A1:A2", "INDEX(A1:A3,1)", "picked", "IF(A3,A1,0)", "IFERROR(A1,0)"),
        *("IF(ISBLANK(A1),A1,0)", "IF(ISBLANK(A4),0,A1)", "VLOOKUP(1,A1:B3,2)", "TAKE(A:A,1)"),
        *("OFFSET(A2,-1,0)", 'INDIRECT("A1")', "[1]S!A2", "'[Other.xlsx]S'!A2", "S:T!A2", "beside"),
        *("unknown", "LET(x,A1,y,x,y)", "MAP(A1,LAMBDA(x,x))", "INDEX(A3:INDEX(C2:C3,1),1,3)"),
        *("A2:.A3", "NEW_FUNCTION(A1)"),
    ],
)
def test_a_zero_that_may_be_a_blank_is_an_error(mean):
    result = with_mean_zero(f"=GOODMAN_SF(100,{mean},200,600)")
    assert result == CellError("#VALUE!")
    assert result.reason.startswith(f"mean {UNSURE}")


@pytest.mark.parametrize("mean", ["A1", "blank", "'Bob''s loads'!A1", ""])
def test_a_blank_with_no_address_is_found_from_the_formula(mean):
    assert with_mean_zero(f"=GOODMAN_SF(100,{mean},200,600)").reason.startswith("mean is blank")


@pytest.mark.parametrize(
    "formula, known",
    [
        ("=factor(0)", True),
        ("=factor(A2)", True),
        ("=factor(A1)", False),
        ("=MAP(A1:A2,LAMBDA(m,GOODMAN_SF(100,m,200,600)))", False),
        ("=GOODMAN_SF(100,0,200,600)+GOODMAN_SF(100,IF(1,A1),200,600)", False),
        ("=SUM(1)", False),
    ],
)
def test_calls_in_lambdas_and_twice_in_a_formula(formula, known):
    result = with_mean_zero(formula)
    assert result == 2 if known else UNSURE in result.reason


@pytest.mark.parametrize(
    "address, reason",
    [
        ("S!A1", "mean is blank"),
        ("'Bob''s loads'!$A$1", "mean is blank"),
        ("Bob's loads!A1", "mean is blank"),
        ("[Other.xlsx]S!A2", UNSURE),
        ("S!A2:A3", UNSURE),
        ("S!B1", "Its cell has changed since"),
        ("Gone!A2", "The sheet could not be read"),
    ],
)
def test_addresses(address, reason):
    assert reason in with_mean_zero("=GOODMAN_SF(100,OFFSET(A1,0,0),200,600)", ["", address]).reason


def test_the_caller():
    formula = "=GOODMAN_SF(100,0,200,600)"
    assert with_mean_zero(formula, caller="[Book1.xlsx]S!H9:H12") == 2
    assert UNSURE in with_mean_zero(formula, caller=None).reason


def test_a_null_shows_that_the_zeros_beside_it_are_zeros():
    assert with_mean_zero("=SUM(1)", mean=[[0], [None]]) == 2


def test_a_long_range_is_read_only_as_far_as_the_sheet_is_used():
    reader = Reader(book("=1", {"B1": "load", "A1": 90, "A2": 60, "A3": 0}))
    height = 2 * ranges.MOST_CELLS
    values = [[[90], [60]] + [[0]] * (height - 2), [[3]], [[1]]]
    call = {"name": "EQUIVALENT_RANGE", "values": values, "addresses": [f"S!A1:A{height}"]}
    assert reader.results([call]) == [[[sheets.value("=EQUIVALENT_RANGE({90;60;0},3,1)")]]]
    assert reader.asked[-1][1] == [{"sheet": "S", "address": "A1:A9"}]


def test_a_filled_down_column_is_read_at_once_and_no_zero_means_no_reading():
    reader = Reader(book("=1", {"B1": "load"} | {f"A{row}": 0 for row in range(2, 3001)}))

    def calls(mean):
        values = [[[100]], [[mean]], [[200]], [[600]]]
        rows = range(1, 3001)
        return [
            {"name": "GOODMAN_SF", "values": values, "addresses": ["", f"S!A{r}"]} for r in rows
        ]

    assert reader.results(calls(150)) == [[[4 / 3]]] * 3000
    assert reader.asked == []
    assert reader.results(calls(0)) == [[[CellError("#VALUE!")]]] + [[[2]]] * 2999
    assert reader.asked == [("read", [{"sheet": "S", "address": "A1:A3000"}], "valueTypes")]


@given(
    st.lists(st.sampled_from([None, 0, 50]), min_size=4, max_size=4),
    st.sampled_from(
        ["A1", "A1:A4", "INDEX(A1:A4,2)", "IF(A4>0,A1,A2)", "CHOOSE(2,A1,A2:A3)", "A1*1"]
    ),
    st.sampled_from(["GOODMAN_SF(100,{},200,600)", "BASQUIN_LIFE(588,2090,-0.122,{})"]),
    st.sampled_from([None, 0.0, ""]),
    st.booleans(),
)
def test_each_result_is_that_of_calc_or_an_error(column, argument, call, blank, addresses):
    cells = {f"A{row}": value for row, value in enumerate(column, 1) if value is not None}
    excel = Workbook(sheets.workbook({**cells, "H1:H4": "=" + call.format(argument)}))
    (record,) = recalculate(excel.book).calls
    (rows,) = Reader(excel).results([sent(excel.book, record, blank, addresses)])
    assert rows == as_grid(record.result) or (UNSURE in rows[0][0].reason and "(" in argument)


@pytest.mark.thorough
@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template_is_read_whole_and_gets_its_blanks_back(name):
    excel = Workbook(template(name))
    reader = Reader(excel)
    assert typed_over(reader.finish(workbook.read_book())) == []
    records = recalculate(excel.book).calls
    calls = [Invocation.read(sent(excel.book, record, 0.0)) for record in records]
    reader.finish(blanks.restore(calls))
    for call, record in zip(calls, records, strict=True):
        assert call.result is None, f"{call.caller}: {call.result.reason}"
        given = [as_grid(cells) for cells in record.arguments]
        assert [as_grid(cells) for cells in call.arguments] == given[: len(call.arguments)]
