import os
import zipfile
from pathlib import Path

import pytest

from tests.support.needs import ROOT
from tests.support.sheets import SHEET, packed, parts, stored, workbook
from xlfatigue.templates.catalogue import build
from xlfatigue.xlsx import package

GOOD = workbook({"A1": "Load", "B1": 100, "A2": "Factor", "B2": "=GOODMAN_SF(B1,0,200,600)"})
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
ENTITY = b'<!DOCTYPE w [<!ENTITY a "aaaa">]><worksheet>&a;</worksheet>'


def refused(ran, cause):
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert cause in ran.err


def test_the_quickstart_from_new_to_calc(cli):
    assert "quickstart" in cli("new").out
    assert cli("new", "quickstart").status == 0
    ran = cli("calc", "quickstart.xlsx")
    assert ran.status == 0
    for figure in ("0.88185", "33439.1", "2.938421", "183.303", "272.09"):
        assert figure in ran.out
    assert "0.88185" not in cli("calc", "quickstart.xlsx", "--set", "kf=2.911").out
    refused(cli("new", "quickstart"), "--force")


def test_a_template_is_the_same_each_time_and_has_its_chart():
    data = build("quickstart")
    assert data == build("quickstart")
    assert "xl/charts/chart1.xml" in parts(data)
    assert (
        stored(data).keys()
        == stored((ROOT / "workbooks/quickstart.xlsx").read_bytes(), True).keys()
    )


def test_calc_writes_a_copy_with_the_macros_and_leaves_the_input(cli):
    data = packed(parts(GOOD) | {"xl/vbaProject.bin": OLE})
    Path("a.xlsm").write_bytes(data)
    ran = cli("calc", "a.xlsm", "-o", "b.xlsm", "--set", "S!B1=12,5")
    assert (ran.status, ran.out.splitlines()[0].split()) == (0, ["S!B2", "Factor", "16"])
    assert parts(Path("b.xlsm").read_bytes())["xl/vbaProject.bin"] == OLE
    refused(cli("calc", "a.xlsm", "-o", "b.xlsm"), "--force")
    refused(cli("calc", "a.xlsm", "-o", "a.xlsm", "--force"), "never changed")
    refused(cli("calc", "a.xlsm", "-o", "b.xlsx"), "name it .xlsm")
    refused(cli("calc", "a.xlsm", "-o", "no/b.xlsm"), "does not exist")
    refused(cli("calc", "a.xlsm", "--set", "S!B1=1,234"), "could be")
    refused(cli("calc", "a.xlsm", "--set", "S!B1"), "NAME=VALUE")
    assert Path("a.xlsm").read_bytes() == data


def test_errors_are_listed_with_reasons_and_the_copy_is_still_written(cli):
    cells = {"A1": "=GOODMAN_SF(-1,0,2,6)", "A2": "=A1*2", "A3": "=A4", "A4": "=A3+1"}
    Path("a.xlsx").write_bytes(workbook(cells | {"A5": "=NO_SUCH()", "A6": "=IFERROR(A5,1)"}))
    ran = cli("calc", "a.xlsx", "-o", "b.xlsx")
    assert ran.status == 1
    for line in (
        "S!A1  #NUM!  GOODMAN_SF: amplitude is -1",
        "S!A2  #NUM!  passed on from S!A1",
        "S!A3  #VALUE!  not evaluated: it is in, or depends on, a circular reference",
        "S!A5  #NAME?  not evaluated: it calls NO_SUCH",
        "S!A6  #NAME?  not evaluated: it depends on S!A5",
    ):
        assert line in ran.out
    assert stored(Path("b.xlsx").read_bytes())["A2"] == "#NUM!"


@pytest.mark.parametrize(
    ("cells", "status"),
    [
        ({"A1": "=NA()"}, 0),
        ({"A1:A3": "=VONMISES_EQ({1;2})"}, 0),
        ({"A1": "=VONMISES_EQ(NA())"}, 1),
    ],
)
def test_only_our_own_na_is_a_failure(cli, cells, status):
    Path("a.xlsx").write_bytes(workbook(cells))
    assert cli("calc", "a.xlsx").status == status


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (None, "does not exist"),
        (b"", "is empty"),
        (GOOD[: len(GOOD) // 2], "cut short"),
        (OLE, "old .xls"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (b"a,b\n1,2\n", "not an .xlsx"),
        (packed({"mimetype": "ods"}), "not an .xlsx"),
        (packed(parts(GOOD) | {SHEET: ENTITY}), "entities"),
        (packed(parts(GOOD) | {SHEET: parts(GOOD)[SHEET][:-40]}), "XML is broken"),
        (packed({k: v for k, v in parts(GOOD).items() if k != SHEET}), "missing"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_a_bad_file_is_refused(cli, data, cause):
    if data is not None:
        Path("a.xlsx").write_bytes(data)
    refused(cli("calc", "a.xlsx", "-o", "b.xlsx"), cause)
    assert not Path("b.xlsx").exists()


def test_a_file_that_unpacks_past_the_limit_is_refused_unread(cli):
    Path("a.xlsx").write_bytes(GOOD)
    with zipfile.ZipFile("a.xlsx", "a") as archive:
        archive.writestr("xl/media/big.bin", b"")
        archive.getinfo("xl/media/big.bin").file_size = package.UNPACKED_LIMIT
    refused(cli("calc", "a.xlsx"), "over 1 GB")


def test_an_interrupted_write_leaves_nothing(cli, monkeypatch):
    def interrupted(self, stream, replaced):
        stream.write(b"half")
        raise KeyboardInterrupt

    Path("a.xlsx").write_bytes(GOOD)
    monkeypatch.setattr(package.Package, "write", interrupted)
    assert cli("calc", "a.xlsx", "-o", "b.xlsx").status == 130
    assert os.listdir() == ["a.xlsx"]


def test_an_interruption_inside_the_engine_is_no_cell_error(cli, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("xlfatigue.cells.call", interrupted)
    assert cli("eval", "IFERROR(VONMISES_EQ(1),0)").status == 130


def test_eval(cli):
    assert cli("eval", "=GOODMAN_SF(307,417,387,1200)")[:2] == (0, "0.8765919374\n")
    assert cli("eval", "-vonmises_eq({1;2},0)")[:2] == (0, "-1\n-2\n")
    assert cli("eval", "GOODMAN_SF(0,0,1,2)").out == "1E+99\n"
    ran = cli("eval", "=GOODMAN_SF(1,1,600,200)")
    assert (ran.status, ran.out.split(";")[0]) == (1, "#NUM!  GOODMAN_SF: fatigue_strength is 600")
    refused(cli("eval", "=GOODMAN_SF(1;1;2;6)"), "commas")


def test_functions(cli):
    assert "PRISMATIC_TAU" in cli("functions").out
    assert "(11.4)" in cli("functions", "goodman_sf").out
    refused(cli("functions", "zzz"), "no function")
    refused(cli("calc"), "BOOK")
    refused(cli("nonsense"), "nonsense")


@pytest.mark.parametrize("function", ["IF", "ROUND"])
def test_an_array_too_large_to_hold_is_refused(cli, function):
    ran = cli("eval", f"=SUM({function}(SEQUENCE(3000),SEQUENCE(1,3000)))")
    assert (ran.status, ran.out) == (2, "")
    assert "out of memory" in ran.err


@pytest.mark.parametrize("formula", ["=,", "=+", "=SUM(1,*)"])
def test_a_lone_operator_is_not_evaluated(cli, formula):
    ran = cli("eval", formula)
    assert ran.status == 1
    assert "has nothing to work on" in ran.out + ran.err
