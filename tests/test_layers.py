"""The package has the layout that docs/developing.md shows, and its imports follow the layers."""

import ast
import graphlib
import re
import sys

import pytest

from tests.support.needs import ROOT
from tests.support.release_record import source_modules

LAYERS = [
    *("spec", "numerics", "core", "cells", "xlsx", "histories", "engine", "hosts"),
    *("exports", "templates", "cli", "generate"),
]
FILES = source_modules()
TREES = {name: ast.parse(path.read_text("utf-8")) for name, path in FILES.items()}
PACKAGES = [name for name, path in FILES.items() if path.name == "__init__.py"]
MANUAL = (ROOT / "docs/developing.md").read_text("utf-8")


def imported_by(module):
    """The modules that one imports, also inside functions or only for type checking."""
    found = set()
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            source = node.module
            if node.level:
                # What runs inside LibreOffice is copied there under another name.
                package = module.rpartition(".")[0]
                assert package.endswith(".inside"), module
                source = f"{package}.{source}" if source else package
            members = (f"{source}.{alias.name}" for alias in node.names)
            found |= {member if member in FILES else source for member in members}
    return found


def layer_of(module):
    return module.partition(".")[2].partition(".")[0]


def imports(layer):
    return [(m, name) for m in FILES if layer_of(m) == layer for name in imported_by(m)]


def folders(path):
    return {file.parent.relative_to(path).as_posix() for file in path.glob("*/**/*.py")}


def listed_under(heading):
    section = MANUAL.partition(f"# {heading}\n")[2].partition("\n#")[0]
    return re.findall(r"^\| `(\w+)` \|", section, re.M)


def test_every_package_is_a_layer_and_the_manual_shows_them_in_order():
    assert {layer_of(name) for name in PACKAGES} - {""} == set(LAYERS)
    assert listed_under("Layers") == LAYERS


def test_core_holds_only_chapters_and_the_manual_shows_them():
    inside = [name for name in FILES if name.rpartition(".")[0] == "xlfatigue.core"]
    assert set(inside) <= set(PACKAGES)
    assert {name.rpartition(".")[2] for name in inside} == set(listed_under("Chapters"))


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_above_it(layer):
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    ours = [(module, name) for module, name in imports(layer) if name.startswith("xlfatigue")]
    assert ours
    assert [(module, name) for module, name in ours if layer_of(name) not in allowed] == []


@pytest.mark.parametrize("layer", ["spec", "numerics", "core", "cells"])
def test_the_mechanics_need_only_numpy(layer):
    packages = {name.split(".")[0] for _, name in imports(layer)}
    assert packages - sys.stdlib_module_names <= {"numpy", "xlfatigue"}


def test_no_module_is_imported_by_an_old_path():
    ours = {
        name for module in FILES for name in imported_by(module) if name.startswith("xlfatigue")
    }
    assert ours - FILES.keys() == set()


def test_imports_form_no_circle():
    graph = {module: imported_by(module) & FILES.keys() for module in FILES}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == FILES.keys()


@pytest.mark.parametrize("package", PACKAGES)
def test_a_package_says_its_job_in_a_line_and_holds_no_template(package):
    assert ast.get_docstring(TREES[package]).splitlines()[0].endswith(".")
    assert "fill" not in [getattr(node, "name", None) for node in TREES[package].body]


def test_the_tests_have_the_folders_of_the_package():
    tests = folders(ROOT / "tests") - {"support", "support/web", "releases", "windows"}
    assert set(LAYERS) <= tests <= folders(ROOT / "xlfatigue")
