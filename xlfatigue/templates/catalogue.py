"""The template workbooks, built from code so that the installed package can write them.

Each module of ``textbook`` and ``design`` is one template, unless its name starts with "_". Its
docstring's first line is its summary, and its ``fill`` adds the sheets to an empty workbook.
"""

import importlib
import pkgutil
from collections.abc import Callable
from types import ModuleType
from typing import NamedTuple

from openpyxl import Workbook

from xlfatigue.templates import design, quickstart, textbook
from xlfatigue.templates.layout import new_workbook, with_values


class Template(NamedTuple):
    """A line for the list of templates, and what fills an empty workbook."""

    summary: str
    fill: Callable[[Workbook], None]


def _modules(package: ModuleType) -> list[ModuleType]:
    names = sorted(module.name for module in pkgutil.iter_modules(package.__path__))
    return [importlib.import_module(f"{package.__name__}.{n}") for n in names if n[0] != "_"]


TEMPLATES = {
    module.__name__.rpartition(".")[2].replace("_", "-"): Template(
        (module.__doc__ or "").splitlines()[0].rstrip("."), module.fill
    )
    for module in (quickstart, *_modules(design), *_modules(textbook))
}


def build(name: str) -> bytes:
    """A template's file, with its values stored."""
    workbook = new_workbook()
    TEMPLATES[name].fill(workbook)
    return with_values(workbook)
