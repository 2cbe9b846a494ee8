"""Imports follow the layers in docs/developing.md."""

import ast
import sys

import pytest

from tests.support.needs import ROOT

LAYERS = [
    "spec",
    "numerics",
    "core",
    "cells",
    "xlsx",
    "histories",
    "engine",
    "hosts",
    "exports",
    "templates",
    "cli",
    "generate",
]


def imports(layer):
    """Each module that a layer's files import, also inside functions, with the file."""
    for path in sorted((ROOT / "xlfatigue" / layer).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.name, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                # What runs inside LibreOffice is copied there under another name.
                assert not node.level or path.parent.name == "inside", path.name
                yield from ((path.name, f"{node.module}.{alias.name}") for alias in node.names)


def test_every_package_is_a_layer():
    packages = {path.parent.name for path in (ROOT / "xlfatigue").glob("*/__init__.py")}
    assert packages == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_above_it(layer):
    allowed = tuple(f"xlfatigue.{name}" for name in LAYERS[: LAYERS.index(layer) + 1])
    ours = [(file, name) for file, name in imports(layer) if name.split(".")[0] == "xlfatigue"]
    assert ours
    assert [(file, name) for file, name in ours if not name.startswith(allowed)] == []


@pytest.mark.parametrize("layer", ["spec", "numerics", "core", "cells"])
def test_the_mechanics_need_only_numpy_and_scipy(layer):
    packages = {name.split(".")[0] for _, name in imports(layer)}
    assert packages - sys.stdlib_module_names <= {"numpy", "scipy", "xlfatigue"}
