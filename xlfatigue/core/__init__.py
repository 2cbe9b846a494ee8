"""The mechanics, one chapter of a textbook to a folder."""

import importlib
import pkgutil

from xlfatigue.spec.function import Category
from xlfatigue.spec.registry import FUNCTIONS, lookup

# Importing a module defines its functions, so a new one needs no entry anywhere.
for _module in pkgutil.walk_packages(__path__, f"{__name__}."):
    importlib.import_module(_module.name)

# By section and then by name, so that generated files do not depend on the order of imports.
for _function in sorted(FUNCTIONS.values(), key=lambda f: ([*Category].index(f.category), f.name)):
    FUNCTIONS[_function.name] = FUNCTIONS.pop(_function.name)

__all__ = ["FUNCTIONS", "lookup"]
