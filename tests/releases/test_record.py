"""Whatever a release offered to formulas, scripts and command lines is still offered."""

import copy
import json

import pytest

from tests.support import release_record
from tests.support.needs import DATA
from tests.support.release_record import command_breaks, losses, module_breaks, parameter_breaks
from tests.support.sheets import workbook
from tests.support.templates import template
from xlfatigue.generate import manifest

RECORDS = {path.stem: json.loads(path.read_text("utf-8")) for path in DATA.glob("release-*.json")}
FIRST = RECORDS["release-1"]
every_release = pytest.mark.parametrize("release", sorted(RECORDS))


def each_of(section):
    return [(release, key) for release in sorted(RECORDS) for key in RECORDS[release][section]]


@pytest.mark.parametrize(("release", "module"), each_of("python"))
def test_python_names(release, module):
    assert module_breaks(module, RECORDS[release]["python"][module]) == []


@every_release
def test_worksheet_functions(release):
    assert manifest.breaks(RECORDS[release], manifest.content()) == []


@every_release
def test_commands_and_flags(release):
    assert command_breaks(RECORDS[release]["commands"], release_record.commands()) == []


@every_release
def test_json_keys(release):
    assert losses(RECORDS[release]["json"], release_record.json_keys()) == []


@pytest.mark.parametrize(("release", "name"), each_of("templates"))
def test_named_inputs(release, name):
    assert losses(RECORDS[release]["templates"][name], release_record.inputs(template(name))) == []


@pytest.mark.parametrize(
    ("now", "is_break"),
    [
        (["a", "b=1", "*", "c=2"], False),
        (["a=0", "b=1", "d=3", "c=2"], False),
        (["b=1", "a=0", "*", "c=2"], True),
        (["x", "b=1", "*", "c=2"], True),
        (["a", "b=5", "*", "c=2"], True),
        (["a", "b", "*", "c=2"], True),
        (["a", "*", "b=1", "c=2"], True),
        (["a", "b=1"], True),
        (["a", "b=1", "*", "c=2", "d"], True),
        (None, True),
    ],
)
def test_a_changed_signature_is_noticed(now, is_break):
    assert bool(parameter_breaks(["a", "b=1", "*", "c=2"], now)) == is_break


@pytest.mark.parametrize("name", ["no_such_function", "core"])
def test_a_name_that_is_missing_or_is_now_a_module_is_noticed(name):
    assert module_breaks("xlfatigue", {name: None}) == [f"xlfatigue.{name} is gone"]


@pytest.mark.parametrize(
    "change",
    [
        lambda commands: commands.pop("verify"),
        lambda commands: commands["calc"].pop("-o"),
        lambda commands: commands["calc"]["--set"].update(repeats=False),
        lambda commands: commands["new"]["argument 1"].pop("default"),
        lambda commands: commands["rainflow"]["--residue"].update(default="repeat"),
        lambda commands: commands["rainflow"]["--separator"]["choices"].pop(),
        lambda commands: commands["audit"].update({"--checker": {"flag": False}}),
    ],
)
def test_a_changed_command_is_noticed(change):
    changed = copy.deepcopy(FIRST["commands"])
    change(changed)
    assert len(command_breaks(FIRST["commands"], changed)) == 1


def test_an_input_that_became_a_formula_or_lost_rows_is_noticed():
    def inputs(load, last_row):
        names = {"load": "S!$A$1", "samples": f"S!$B$1:$B${last_row}"}
        return release_record.inputs(workbook({"A1": load}, names))

    assert losses(inputs(1, 9), inputs(2, 10)) == []
    assert losses(inputs(1, 9), inputs("=1", 8)) == [
        "/load is gone",
        "/samples/rows was 9, and is 8",
    ]
