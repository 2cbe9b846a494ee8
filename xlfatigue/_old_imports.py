"""Keeps each import path in the table of moved modules working.

A module that moved whole is the same object under both paths. A package, or a module that was
split, gets a stand-in that holds the names of its new homes. Where a package has taken an old
module's path, the package holds that module's names.
"""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

from xlfatigue._moved_modules import MOVED

_HOMES = {
    f"xlfatigue.{old}": [f"xlfatigue.{new}" for new in homes.split()]
    for old, homes in MOVED.items()
}
_PARENTS = {old.rpartition(".")[0] for old in _HOMES}
_TAKEN = {old for old, homes in _HOMES.items() if any(h.startswith(f"{old}.") for h in homes)}


class _Importer:
    """The finder and loader of the old paths."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _HOMES or name in _TAKEN:
            return None
        # Deriving from importlib.abc.Loader would only slow the package's import.
        return ModuleSpec(name, self, is_package=name in _PARENTS)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        homes = _HOMES[module.__name__]
        if len(homes) == 1 and module.__name__ not in _PARENTS:
            sys.modules[module.__name__] = importlib.import_module(homes[0])
        else:
            _hand_on(module)


class _HandingOn(ModuleType):
    """A module whose names live elsewhere. Setting one, such as a limit, sets it there too."""

    def __setattr__(self, name: str, value: object) -> None:
        for home in map(importlib.import_module, _HOMES[self.__name__]):
            if name in vars(home) and _is_handed_on(self.__name__, name):
                setattr(home, name, value)
        super().__setattr__(name, value)


def _is_handed_on(old: str, name: str) -> bool:
    return not name.startswith("__") and f"{old}.{name}" not in _HOMES


def _hand_on(module: ModuleType) -> None:
    """Give ``module`` the names of its new homes, and its moved submodules as attributes."""
    old, names = module.__name__, vars(module)
    for home in _HOMES.get(old, ()):
        for name, value in vars(importlib.import_module(home)).items():
            if _is_handed_on(old, name):
                names.setdefault(name, value)
        module.__class__ = _HandingOn

    def submodule(name: str) -> ModuleType:
        if f"{old}.{name}" not in _HOMES:
            raise AttributeError(f"module {old!r} has no attribute {name!r}")
        return importlib.import_module(f"{old}.{name}")

    if old in _PARENTS:
        names["__getattr__"] = submodule


def install() -> None:
    """Call this once ``core`` is imported: only its packages have taken the paths of modules."""
    # It goes first, or a leftover folder of bytecode would be imported as an empty package.
    sys.meta_path.insert(0, _Importer())
    for name in (_TAKEN | _PARENTS) & sys.modules.keys():
        _hand_on(sys.modules[name])
