"""Workbooks that the first release wrote still recalculate to the values that it stored."""

import hashlib
from pathlib import Path

import pytest

from tests.support.needs import DATA
from tests.support.portable import without_results
from tests.support.sheets import named, recalculated, stored
from tests.support.templates import differences

SHEET = DATA / "release-1-notch-strain-life.xlsx"
PORTABLE = DATA / "release-1-mean-stress-portable.xlsx"
both = pytest.mark.parametrize("path", [SHEET, PORTABLE], ids=lambda path: path.stem)
#: The start of each file's SHA-256. A file that was written again would prove nothing.
DIGESTS = {
    "audit-format-1.xlsx": "1967eb92f296a46e",
    "audit-format-2.xlsx": "5e24d2082f0d9902",
    "audit-of-searches-0.4.0.xlsx": "d2f616a719c8d166",
    "release-1-corrected-audit.xlsx": "b1ba722e1c4e972c",
    "release-1-libreoffice.bas": "488aaf4bc054a98e",
    "release-1-mean-stress-portable.xlsx": "c9749f360e529adf",
    "release-1-notch-strain-life.xlsx": "630d0b31f1d95bb2",
    "release-1-searches-audit.xlsx": "7f5917f9b7e6b1c4",
    "release-1.json": "291c3e77ed28f905",
    "release-1.oxt": "cf038d001b392544",
    "release-1.xlam": "ed8ed3d1a4a9ced1",
}


@pytest.mark.parametrize("name", DIGESTS)
def test_the_file_is_the_one_that_was_released(name):
    assert hashlib.sha256((DATA / name).read_bytes()).hexdigest()[:16] == DIGESTS[name]


@both
def test_every_value_is_computed_again(path):
    data = path.read_bytes()
    emptied = without_results(data)
    formulas = {
        key
        for key, content in stored(data, formulas=True).items()
        if str(getattr(content, "text", content)).startswith("=")
    }
    assert formulas
    assert formulas.isdisjoint(stored(emptied))
    assert differences(stored(recalculated(emptied)), stored(data)) == {}


@both
def test_calc_audit_verify_and_portable_take_it(path, cli):
    assert cli("calc", path, "-o", "again.xlsx").status == 0
    assert cli("audit", path, "-o", "audit.xlsx").status == 0
    assert cli("verify", "audit.xlsx", "--source", path).status == 0
    assert "0 errors" in cli("portable", path, "-o", "portable.xlsx").out
    for copy in ("again.xlsx", "portable.xlsx"):
        assert differences(named(Path(copy).read_bytes()), named(path.read_bytes())) == {}


def test_the_sheet_still_follows_its_inputs():
    data = SHEET.read_bytes()
    assert named(data)["verdict"] == "PASS"
    assert named(recalculated(data, required_cycles=1e9))["verdict"] == "FAIL"
