"""What makes an audit fast gives exactly what the long way gives."""

import copy
import random

import pytest

from tests.support.audits import audited, like_rows_agree, statuses, worked
from tests.support.sheets import workbook
from xlfatigue.cells import CellError
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.exports.audit import branches, calls, export
from xlfatigue.exports.audit.looks import Looks
from xlfatigue.exports.audit.record import read_record, recorded_spots
from xlfatigue.exports.audit.stages import in_stages
from xlfatigue.xlsx import reader
from xlfatigue.xlsx.address import Area
from xlfatigue.xlsx.model import Book, Formula, Sheet
from xlfatigue.xlsx.package import Package

NUMBERS = [0.0, 1.0, -1.0, 0.3, 0.1 + 0.2, 1 + 2e-16, 1 + 1e-15, 2.5, -8.0, 1e-200, 1e99]
ODD = [None, "", "flat", "FLAT", "5", "TRUE", True, False, CellError("#N/A")]


def rows_of(formula, cells, count=40):
    """Seeded cells in A to C. The formula, with # for its row, is in D, and E reads it."""
    draw, sheet = random.Random(formula), Sheet("S")
    for row in range(20, 20 + count):
        drawn = {(row, column): draw.choice(cells) for column in (1, 2, 3)}
        sheet.values |= {spot: cell for spot, cell in drawn.items() if cell is not None}
        sheet.formulas[row, 4] = Formula(formula.replace("#", str(row)))
        sheet.formulas[row, 5] = Formula(f'IF(IFERROR(D{row}>A{row},FALSE),"more","not")')
    return sheet


@pytest.mark.parametrize(
    "formula",
    [
        "A#-B#",
        "A#/B#^C#",
        "MAX(A#,0,B#)-MIN(C#,IF(A#>0,B#,1))",
        "IFERROR(MAX(A#,B#),7)",
        "IFERROR(AND(A#,B#<=C#),2)",
        'OR(A#="flat",B#,NOT(C#<>1))',
        "IFERROR(IF(ISNUMBER(A#),SQRT(A#),B#),PI())",
        "CHOOSE(MATCH(A#,{0,1,2.5},0),B#,2,ABS(C#))",
    ],
)
def test_like_rows_get_the_same_values_by_columns_as_cell_by_cell(formula):
    assert like_rows_agree(rows_of(formula, NUMBERS)) > 5
    like_rows_agree(rows_of(formula, NUMBERS + ODD))
    for cell in (2.5, None, "flat"):
        like_rows_agree(rows_of(formula, [cell], 8))


@pytest.mark.parametrize(
    "formula", ["SUM(A#,B#)", "MAX(A#:C#)", "A#+A20", "A#*#", "ROW()+A#", "A#*{1,2}", "S!A#"]
)
def test_a_formula_that_is_not_of_one_value_at_a_time_is_left(formula):
    assert like_rows_agree(rows_of(formula, NUMBERS, 8)) == 0


@pytest.mark.parametrize("last", ["SUM(B1:B3)", "NO_SUCH_FUNCTION(B1)"])
def test_stages_give_what_one_recalculation_gives(last):
    formulas = {
        (1, 5): Formula('IFERROR(D1,"hidden")'),
        (1, 4): Formula(f"{last}+Other!B2"),
        (1, 2): Formula("A1:A3*2", area=Area(1, 2, 3, 2)),
        (1, 3): Formula("B2:B3+1", area=Area(1, 3, 3, 3)),  # It is too short for its area.
    }
    first = Sheet("First", {(row, 1): float(row) for row in (1, 2, 3)}, formulas)
    other = Sheet("Other", {}, {(1, 1): Formula("First!C1:C2", area=Area(1, 1, 2, 2))})
    staged = Book([first, other])
    whole = copy.deepcopy(staged)
    in_stages(staged)
    recalculate(whole)
    assert staged.sheets == whole.sheets
    assert first.values[1, 5] == (19 if last.startswith("SUM") else CellError("#NAME?"))


def test_a_wrong_result_among_like_rows_differs(monkeypatch):
    def entries(*arguments):
        for entry in real(*arguments):
            entry.result *= 1.0001 if entry.site.place.row == 5 else 1
            yield entry

    real = export.entries
    monkeypatch.setattr(export, "entries", entries)
    source = workbook({f"A{row}": f"=GOODMAN_SF({row},50,387,1200)" for row in range(1, 21)})
    assert statuses(audited(source)) == [calls.AGREES] * 4 + [calls.DIFFERS] + [calls.AGREES] * 15


def test_the_record_is_what_a_reader_finds_in_the_file():
    cells = {
        "A1": "<σ> & _x005F_x0041_x0001_ \U0001f600",
        "B1": "=STATIC_SF(1,2)",
        "B2": "=STATIC_SF(A1,2)",
        "B3": "=SUM(RAINFLOW({0;50;-20;80}))",
        "B4": "=FATIGUE_VERSION()",
    }
    document = reader.read(Package(audited(workbook(cells)), "audit"))
    record, looks = read_record(document.book, "audit"), Looks(document)
    assert len(record["own"]) == 4
    for index, recorded in enumerate(record["own"].values()):
        sheet, spots = document.book.sheets[index], recorded_spots(recorded)
        assert spots == sheet.values.keys()
        assert all(sheet.values[row, column] == v for row, column, v in recorded["values"])
        assert recorded["formulas"] == [
            [*spot, formula.text, str(formula.area or ""), sheet.values[spot]]
            for spot, formula in sheet.formulas.items()
        ]
        traits = looks.recorded(index, spots)["traits"]
        assert sorted(recorded["looks"]["traits"]) == sorted(traits)


def test_following_a_formula_inward_shows_what_asking_everything_shows(monkeypatch):
    nested = "MAX(A1:A900)"
    for limit in range(8):  # It is deeper than it is followed.
        nested = f"IF(SUM(A1:A900)>{limit},{nested},MIN(A1:A900))"
    cells = {
        "A1": 30,
        "A2": 40,
        "C1": f"=STATIC_SF({nested},600)",
        "C2": '=IFERROR(IF(OR(IF(C1<1,MAX(A1:A900)>1,FALSE),MIN(A1:A900)>9),"yes","no"),0)',
        "C3": "=C1*IF(COLUMN()>1,CHOOSE(COUNT(A1:A900),1,SUM(A1:A900)),2)",
    }
    followed = worked(audited(workbook(cells)))
    monkeypatch.setattr(branches, "_MOST_ROUNDS", 1)
    assert followed == worked(audited(workbook(cells)))
    assert "IF" not in followed["C1"][1]
