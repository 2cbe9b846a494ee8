"""Scripts that import a module by a path that it has left."""

import importlib
import pickle
import subprocess
import sys

import pytest

import xlfatigue
from tests.support.needs import ROOT
from tests.support.release_record import source_modules
from xlfatigue._moved_modules import MOVED


def run(code):
    """What a new Python prints, so that nothing was imported beforehand."""
    command = [sys.executable, "-W", "error", "-c", code]
    return subprocess.check_output(command, cwd=ROOT, text=True).strip()


def test_each_row_leads_to_a_file_and_hides_none():
    files = source_modules()
    for old, homes in MOVED.items():
        assert {f"xlfatigue.{home}" for home in homes.split()} <= files.keys(), old
        assert f"xlfatigue.{old}" not in files or homes.startswith(f"{old}."), old


def test_a_module_that_moved_whole_is_one_object_and_keeps_its_new_name():
    old = importlib.import_module("xlfatigue.hosts.headless.address")
    assert old is importlib.import_module("xlfatigue.xlsx.address")
    assert old.__name__ == old.__spec__.name == "xlfatigue.xlsx.address"


@pytest.mark.parametrize(
    ("statement", "expression"),
    [
        ("import xlfatigue", "xlfatigue.core.marin.marin_size is xlfatigue.marin_size"),
        ("import xlfatigue", "xlfatigue.core.multiaxial.stress_planes.findley_eq"),
        ("import xlfatigue", "xlfatigue.core.data.rows('materials')"),
        ("import xlfatigue.books.calc", "xlfatigue.books.files.Refusal"),
        ("import xlfatigue.hosts.headless.formula as f", "f.evaluate('=1+1')[0] == [[2]]"),
        ("from xlfatigue.core import rainflow", "rainflow.rainflow([1, 5]).range == 4"),
        ("from xlfatigue.core.strain_life import strain_life", "callable(strain_life)"),
        ("from xlfatigue.core.materials import *", "material and materials"),
        ("from xlfatigue.core.conversions import *", "stress_convert and log_axis_value"),
        ("from xlfatigue.books.layout import *", "Page and new_workbook"),
        ("from xlfatigue.books import templates", "templates.TEMPLATES['mean-stress']"),
        ("from xlfatigue.books.templates.textbook import mean_stress as m", "m.fill and m.lug"),
    ],
)
def test_each_way_to_import(statement, expression):
    assert run(f"{statement}; print(bool({expression}))") == "True"


def test_a_limit_that_is_set_on_a_split_module_takes_effect(cli, monkeypatch, tmp_path):
    (tmp_path / "history.csv").write_text("1\n5\n2\n")
    assert cli("rainflow", "history.csv").status == 0
    old = importlib.import_module("xlfatigue.books.histories.sources")
    monkeypatch.setattr(old, "LARGEST_FILE", 2)
    assert "over the limit" in cli("rainflow", "history.csv").err


def test_a_path_that_never_was_is_still_an_error():
    for name in ("xlfatigue.books.address", "xlfatigue.core.goodman", "xlfatigue.core.marin.x"):
        with pytest.raises(ModuleNotFoundError):
            importlib.import_module(name)
    assert not hasattr(xlfatigue.core, "goodman")


def test_a_result_that_was_pickled_under_an_old_path_loads():
    circle = xlfatigue.mohr_circle(80, 20, 40)
    new = type(circle).__module__.encode()
    stored = pickle.dumps(circle, 0).replace(new, b"xlfatigue.core.mohr")
    assert new not in stored
    assert pickle.loads(stored) == circle


def test_a_folder_left_by_an_upgrade_does_not_hide_an_old_path(tmp_path):
    (tmp_path / "books" / "templates" / "__pycache__").mkdir(parents=True)
    code = f"import xlfatigue; xlfatigue.__path__.append({str(tmp_path)!r})"
    assert run(f"{code}; from xlfatigue.books.templates import build; print('found')") == "found"
