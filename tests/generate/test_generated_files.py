"""The generated files are current, and the manifest notices a change that breaks a formula."""

import copy
import json

import pytest

from tests.support.needs import ROOT
from tests.support.sheets import recalculated
from xlfatigue.generate import FILES, MANIFEST, manifest
from xlfatigue.generate.staleness import is_current


@pytest.mark.parametrize("name", FILES)
def test_generated_file_is_current(name):
    assert is_current(ROOT / name, FILES[name]()), "run python -m xlfatigue.generate"


def test_a_changed_workbook_is_stale():
    path = ROOT / "workbooks/quickstart.xlsx"
    assert not is_current(path, recalculated(path.read_bytes(), kf=3.21))


def test_formulas_written_for_the_committed_manifest_still_work():
    committed = json.loads((ROOT / MANIFEST).read_text("utf-8"))
    assert manifest.breaks(committed, manifest.content()) == []


@pytest.mark.parametrize(
    "change",
    [
        lambda f: f.update(name="GOODMAN"),
        lambda f: f["arguments"].pop(),
        lambda f: f["arguments"].reverse(),
        lambda f: f["arguments"][1].update(name="average"),
        lambda f: f["arguments"][4].update(default="extend"),
        lambda f: f["arguments"][4].update(choices=["flat"]),
        lambda f: f["arguments"].append({"name": "more", "required": True}),
    ],
)
def test_a_break_is_noticed(change):
    old = manifest.content()
    new = copy.deepcopy(old)
    change(next(f for f in new["functions"] if f["name"] == "GOODMAN_SF"))
    assert manifest.breaks(old, new)
