"""Each way in which a recalculation saves work gives what the long way gives."""

import dataclasses
import gc
import random
import weakref

import pytest

from tests.support.sheets import recalculated, stored, workbook
from xlfatigue.cells import CellError
from xlfatigue.engine import direct_calls, repeats
from xlfatigue.engine.compiler import compile_cell
from xlfatigue.engine.excel import catalogue
from xlfatigue.engine.extents import Extents
from xlfatigue.engine.filled_down import Trees
from xlfatigue.engine.findings import findings
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.engine.warnings import cell_warnings
from xlfatigue.xlsx.address import LAST_ROW, Area, Place
from xlfatigue.xlsx.model import STAND_IN, Book, Formula, ListTable, Sheet
from xlfatigue.xlsx.syntax import parse, unparse

NAMES = {
    "fixed": "S!$A$3",
    "block": "S!$A$1:$B$6",
    "beside": "S!$A2",
    "rate": "2.5",
    "sum2": "A1+1",
}
USUAL = ["A3", "$B4", "A$3", "$A$5", "'T 2'!B3", "7", '"A3{1}("', "fixed", "rate", "-A4", "A3%"]
USUAL += ["A3:B3", "A3:A5", "$A$1:$B$4", "A:A", "3:3", "block", "{1,3}", ""]
ODD = [
    "A$4:A3",
    "beside",
    "sum2",
    "T[x]",
    "T[@x]",
    "A3#",
    "@A1:A9",
    "A3:fixed",
    "ROW()",
    "A1",
    "no",
]
CALLS = [*sorted(repeats.BLIND_REWRITES), "GOODMAN_SF", "VONMISES_EQ", "SIN", "AND", "MATCH", ""]
ODD_CALLS = sorted(name for name, entry in catalogue().items() if entry.rewrite)


def random_formula(choose, depth=2):
    odd = choose.random() < 0.1
    if not depth or choose.random() < 0.25:
        return choose.choice(ODD if odd else USUAL)
    inner = [random_formula(choose, depth - 1) for _ in range(choose.choice([1, 1, 2, 2, 3]))]
    if choose.random() < 0.3:
        return choose.choice("+*^&=<").join(each or "1" for each in inner)
    return f"{choose.choice(ODD_CALLS if odd else CALLS)}({','.join(inner)})"


def comparable(compiled):
    return dataclasses.replace(compiled, problem=str(compiled.problem))


@pytest.mark.parametrize("shared", [False, True])
def test_a_filled_down_formula_compiles_as_it_would_alone(shared, monkeypatch):
    choose, in_full = random.Random(int(shared)), []

    def counted(book, place, *others):
        in_full.append(place)
        return compile_cell(book, place, *others)

    monkeypatch.setattr(repeats, "compile_cell", counted)
    rows = [2, 3, 4, 5, 7, 10, 100, LAST_ROW - 2, LAST_ROW]
    texts = {column: random_formula(choose) or "1" for column in range(3, 203)}
    formulas = {
        (row, column): Formula(text, (row - 3, 0))
        if shared
        else Formula(unparse(parse(text), (row - 3, 0)))
        for row in rows
        for column, text in texts.items()
    }
    values = {(4, 1): CellError("#VALUE!", STAND_IN), (5, 2): 1.0}
    sheets = [Sheet("S", values, {(7, 1): Formula("1")} | formulas), Sheet("T 2")]
    tables = {"t": ListTable("T", 0, Area(1, 1, 7, 1), ["x"])}
    book = Book(sheets, {(None, name): text for name, text in NAMES.items()}, tables)
    quick, trees, extents = repeats.Repeats(book), Trees(), Extents(book)
    for number, spot in enumerate(formulas):
        place = Place(0, *spot)
        expected = compile_cell(book, place, number, trees, extents)
        assert comparable(quick.compiled(place, number)) == comparable(expected), texts[spot[1]]
    assert len(in_full) < 0.8 * len(formulas)


CELLS = [100.0, 250.5, -0.0, 1e-310, 1e300, -40.0, "7", "", " ", "=1", "gerber", "é\n", True, None]
CELLS += [CellError("#N/A", "why"), CellError("#GETTING_DATA")]
CONSTANTS = ["387", "1200", "0.1", "-0.085", "-0", "1E3", "5.", "12345678901234567891", "1e-320"]
CONSTANTS += ['"gerber"', '"1,5"', '"a""b"', '"é\n"', '""', "", "TRUE", "+5", "5%", "(9)", "limit"]
READERS = ["E{0}*2", "ISNUMBER(E{0})", "SUM(E$1:E{0})", "COUNTA(E:E)", "VONMISES_EQ(E{0},1)"]
READERS += ['E{0}&""', "MATCH(1E+99,E$1:E{0})", "INDEX(E:E,{0})", "IFERROR(E{0},3)"]


def book_of_calls(seed):
    choose, sheet = random.Random(seed), Sheet("S")
    for row in range(1, 201):
        given = [f"A{row}", f"B{row}", "387", "1200"]
        for column in (1, 2):
            cell = choose.choice(CELLS) if choose.random() < 0.3 else choose.uniform(0, 400)
            sheet.values |= {} if cell is None else {(row, column): cell}
        if choose.random() < 0.5:
            given[choose.randrange(4)] = choose.choice(CONSTANTS)
        name = choose.choice(["GOODMAN_SF", "VONMISES_EQ", "MEANSTRESS_EQ", "FATIGUE_EXPLAIN"])
        given = ['"GOODMAN_SF"'] * (name == "FATIGUE_EXPLAIN") + given
        sheet.formulas[row, 5] = Formula(f"{name}({','.join(given)})")
        sheet.formulas[row, 6] = Formula(choose.choice(READERS).format(row))
    return Book([sheet], {(None, "limit"): "S!$A$1"})


def test_a_call_without_the_engine_is_the_call_with_it(monkeypatch):
    def everything(outcome):
        cells = sorted(outcome.book.sheets[0].values.items())
        return repr([cells, findings(outcome), cell_warnings(outcome)]), [
            repr(record[1:]) for record in outcome.calls
        ]

    book = book_of_calls(0)
    outcome = recalculate(book)
    direct = [each for each in outcome.formulas.values() if direct_calls.arguments(book, each)]
    assert len(direct) > 100
    monkeypatch.setattr(direct_calls, "arguments", lambda *_: None)
    assert everything(outcome) == everything(recalculate(book_of_calls(0)))


def test_a_lookup_through_offset_never_sees_half_a_column_of_calls():
    cells = {"A1": 400, "A2": "=100", "A3": 100, "A4": 500, "A5": 200, "A6": 300}
    cells |= {f"B{row}": f"=VONMISES_EQ(A{row},0)" for row in range(1, 7)}
    cells |= {"Other!A1": "=MATCH(250,OFFSET(S!B1,0,0,6))"}
    assert stored(recalculated(workbook(cells)))["Other!A1"] == 5


def test_a_book_that_is_recalculated_again_follows_all_that_changed():
    cells = {"A1": 2, "B1": "=SUMPRODUCT(1*(A:A>0))", "B2": "=A1*rate", "B3": "=Other!A1"}
    cells |= {"Other!A1": 5, "Last!A1": 6}

    def results(data, **settings):
        found = stored(recalculated(data, **settings))
        return [found[cell] for cell in ("B1", "B2", "B3")]

    def swap_names(book):
        book["Other"].title, book["Last"].title = "Spare", "Other"

    data = workbook(cells, {"rate": "3"})
    assert results(data) == [1, 6, 5]
    assert results(data, **{"S!A1": 4.0, "S!A900": 1.0}) == [2, 12, 5]
    assert results(data, rate=4.0) == [1, 8, 5]
    assert results(workbook(cells | {"B2": "=A1+rate"}, {"rate": "3"})) == [1, 5, 5]
    assert results(workbook(cells, {"rate": "3"}, swap_names)) == [1, 6, 6]


def test_a_recalculated_book_is_freed_and_the_collector_runs_again():
    book = Book([Sheet("S", {(1, 1): 2.0}, {(1, 2): Formula("SINH(A1)")})])
    recalculate(book)
    assert gc.isenabled()
    alive = weakref.ref(book)
    del book
    gc.collect()
    assert alive() is None
