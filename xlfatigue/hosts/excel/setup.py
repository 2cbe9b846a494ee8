"""Setting up the add-in for one user of Excel on Windows.

It is one file in the user's XLSTART folder. That needs no administrator and no registry entry,
and Excel trusts the folder.
"""

import contextlib
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from xlfatigue.cells import Cell, Grid
from xlfatigue.hosts.excel import entering
from xlfatigue.hosts.excel.machine import Machine
from xlfatigue.hosts.excel.runtime import REINSTALL_XLWINGS
from xlfatigue.hosts.setup import Entry, Host, Installed, Problem, SetupError, Trial

_INSTEAD = (
    "run xlfatigue addin web for Excel on a Mac or the web, or xlfatigue portable for a copy of a "
    "workbook that needs no add-in, or use LibreOffice"
)
_INSTALL = "close Excel and run xlfatigue install"
_T = TypeVar("_T")


class Excel(Host):
    title = "Excel"
    file_name = "xlfatigue.xlam"
    rebinds = True

    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    def find(self) -> str | None:
        return self.machine.excel()

    def absence(self) -> Problem:
        if self.machine.platform == "win32":
            cause = "Excel for Windows was not found"
        else:
            cause = "this add-in needs Excel for Windows"
        return Problem(cause, _INSTEAD)

    def build(self) -> bytes:
        from xlfatigue.hosts.excel import addin  # pyOpenVBA is slow to import.

        return addin.build(self.machine.runtime(), self.templates)

    def install(self) -> list[str]:
        path = self._path()
        if path is None:
            raise SetupError(*self.absence())
        if self.machine.sandboxed:
            raise SetupError(
                "Windows hides what the Microsoft Store's Python installs from Excel",
                "install Python from python.org, and xlfatigue in it",
            )
        for problem in self._runtime_problems():
            raise SetupError(*problem)
        data = self.build()
        if not self._holds(path, data):
            self._write(path, data)
        return [f"Installed {path}", "Start Excel again to load it"]

    def uninstall(self) -> list[str]:
        path = self._path()
        if path is None or not path.exists():
            return []
        try:
            path.unlink()
        except OSError as error:
            cause = f"cannot remove {path}: {error.strerror}"
            raise SetupError(cause, "close Excel and run xlfatigue uninstall") from None
        return [f"Removed {path}"]

    def installed(self) -> Installed | None:
        path = self._path()
        if path is None or not path.exists():
            return None
        problems = self._runtime_problems()
        if not self._holds(path, self.build()):
            cause = "the add-in is for another Python, or another version of xlfatigue or xlwings"
            problems.append(Problem(cause, _INSTALL))
        return Installed(str(path), problems)

    def enter(self, entries: Sequence[Entry]) -> list[Grid]:
        return self._in_excel(lambda excel, addin: entering.enter(excel, addin, entries))

    def try_workbook(self, trial: Trial) -> list[Cell]:
        return self._in_excel(lambda excel, addin: entering.try_workbook(excel, addin, trial))

    def fix(self, error: str | None) -> str:
        if error == "#NAME?":
            return f"{_INSTALL}; then, {entering.ALLOW_MACROS}"
        return super().fix(error)

    def _in_excel(self, work: Callable[[Any, Path], _T]) -> _T:
        path = self._path()
        if path is None or not path.exists():
            raise SetupError("the add-in is not installed", _INSTALL)
        try:
            with self.machine.application() as application:
                return work(application, path)
        except SetupError:
            raise
        except Exception as error:  # pywin32's errors have no narrower class in common.
            fix = "start Excel once, answer its dialogs, and run xlfatigue doctor again"
            raise SetupError(f"Excel did not run the add-in: {error}", fix) from None

    def _path(self) -> Path | None:
        folder = self.machine.startup_folder()
        return folder / self.file_name if folder else None

    def _runtime_problems(self) -> list[Problem]:
        runtime = self.machine.runtime()
        problems = [
            Problem(f"xlwings' {dll} is missing", REINSTALL_XLWINGS)
            for dll in (runtime.dll64, runtime.dll32)
            if not os.path.exists(dll)
        ]
        if fault := self.machine.import_fault():
            fix = "install xlfatigue in this Python with pip; the add-in ignores PYTHONPATH"
            if not self.machine.import_fault(whole_environment=True):
                fix = (
                    "xlwings drops the letters that Windows' code page lacks from the environment, "
                    r"so use a virtual environment in a plainly named folder, such as C:\fatigue"
                )
            problems.append(Problem(f"Python, as the add-in starts it, fails with {fault}", fix))
        return problems

    @staticmethod
    def _holds(path: Path, data: bytes) -> bool:
        try:
            return path.read_bytes() == data
        except OSError:
            return False

    @staticmethod
    def _write(path: Path, data: bytes) -> None:
        partial = path.parent.with_name(f"{path.name}.tmp")  # Excel would open one in XLSTART.
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(data)
            os.replace(partial, path)
        except OSError as error:
            raise SetupError(f"cannot write {path}: {error.strerror}", _INSTALL) from None
        finally:
            with contextlib.suppress(OSError):
                partial.unlink()


HOST = Excel(Machine())
