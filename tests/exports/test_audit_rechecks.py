"""The audit's rechecks, in the engine that stores them and in a LibreOffice with no add-in."""

import io
import random
from collections import defaultdict

import openpyxl
import pytest

from tests.support.arguments import disturbed
from tests.support.audits import audited, cover, like_rows_agree, statuses
from tests.support.cases import CASES
from tests.support.libreoffice import without_addin
from tests.support.portable import without_results
from tests.support.sheets import packed, parts, workbook
from xlfatigue.core import FUNCTIONS
from xlfatigue.exports.audit import calls, like_rows
from xlfatigue.exports.audit.record import read_record
from xlfatigue.exports.audit.verify import verify
from xlfatigue.xlsx import formulas, reader
from xlfatigue.xlsx.address import parse_spot
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.patcher import patched_sheet


def every_function():
    """Each example, some seeded changes to it, and the reference cases."""
    texts = [case.formula for case in CASES]
    for function in FUNCTIONS.values():
        draw = random.Random(function.name)
        texts.append(function.example)
        for _ in range(0 if function.result.text else 4):
            given = ("" if c is None else formulas.literal(c) for c in disturbed(function, draw))
            texts.append(f"={function.name}({','.join(given)})")
    return workbook({f"A{row}": text for row, text in enumerate(texts, 1)})


def with_results_changed(audit, document):
    """The audit with a number of each example's result made 0.01 % larger, and their functions."""
    contents, changed, edits = parts(audit), set(), defaultdict(dict)
    for name, _, (sheet, area) in read_record(document.book, "audit")["calls"]:
        index = document.book.sheet_index[sheet.casefold()]
        values = document.book.sheets[index].values
        spots = [parse_spot(cell) for cell in area.split(":")]
        spots = [spot for spot in spots if type(values.get(spot)) is float and values[spot]]
        if spots and values[spots[0]] < 1e90 and FUNCTIONS[name].plain and name not in changed:
            changed.add(name)
            edits[index][spots[0]] = values[spots[0]] * 1.0001
    for index, values in edits.items():
        layout = document.layouts[index]
        contents[layout.part] = patched_sheet(layout, Sheet("", values), values)
    return packed(contents), changed


@pytest.fixture(scope="module")
def audit():
    data = audited(every_function())
    return data, reader.read(Package(data, "audit"))


@pytest.fixture(scope="module")
def saved(audit):
    """As LibreOffice saves it, then the same after the changes, and the functions changed."""
    edited, changed = with_results_changed(*audit)
    return *without_addin([without_results(audit[0]), without_results(edited)]), changed


@pytest.mark.thorough
def test_no_function_fails_its_recheck(audit, saved):
    for data in (audit[0], saved[0]):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        rows = [*book["Calls"].iter_rows(calls.FIRST_ROW, None, 1, calls.STATUS, values_only=True)]
        assert len(rows) > len(CASES)
        assert [row for row in rows if row[-1] == calls.DIFFERS] == []
        assert verify(Package(data, "audit")).differences == []


@pytest.mark.thorough
def test_every_edited_result_fails(saved):
    _, edited, changed = saved
    assert changed == {f.name for f in FUNCTIONS.values() if f.plain}
    assert statuses(edited).count(calls.DIFFERS) == len(changed)
    assert cover(edited)["DIFFERS"] == len(changed)


@pytest.mark.thorough
def test_every_recheck_is_the_same_by_columns_as_cell_by_cell(audit, monkeypatch):
    monkeypatch.setattr(like_rows, "FEWEST", 2)
    book = audit[1].book
    assert like_rows_agree(book.sheets[book.sheet_index["calls"]]) > 400
