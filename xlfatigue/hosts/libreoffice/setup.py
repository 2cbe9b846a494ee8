"""Setting up the add-in in one user's LibreOffice profile.

It has two parts: the extension, and a module of wrappers in the profile's Standard library.
"""

import shutil
import tempfile
from collections.abc import Sequence
from importlib import resources
from pathlib import Path

from xlfatigue.cells import Grid
from xlfatigue.hosts.libreoffice import extension, machine, program, wrappers
from xlfatigue.hosts.libreoffice.inside.link import Link
from xlfatigue.hosts.libreoffice.library import Library
from xlfatigue.hosts.setup import Entry, Host, Installed, Problem, SetupError
from xlfatigue.xlsx.packing import packed

_WRAPPERS, _MANAGER = "xlfatigue", "xlfatigue_setup"
_INSTALL = "close LibreOffice and run xlfatigue install"
_PYTHON_SUPPORT = "install LibreOffice's Python support (Debian: python3-uno)"
_HEADLESS = ("--headless", "--norestore")


class LibreOffice(Host):
    title = "LibreOffice"
    file_name = "xlfatigue.oxt"
    truth_values = False

    def __init__(self, profile: Path | None = None) -> None:
        self._chosen = profile

    @property
    def profile(self) -> Path:
        return self._chosen or machine.profile()

    def find(self) -> str | None:
        return str(found) if (found := machine.soffice()) else None

    def absence(self) -> Problem:
        cure = "install it, not as a Snap or Flatpak, or put the folder of soffice on the PATH"
        return Problem("LibreOffice was not found", cure)

    def build(self) -> bytes:
        return packed(extension.contents())

    def install(self) -> list[str]:
        self._require_closed()
        for problem in _worker_problems():
            raise SetupError(*problem)
        if not self._extension_is_current():
            self._manage(self.build())
        Library(self.profile).add(_WRAPPERS, wrappers.module_source())
        return [f"Installed in {self.profile}"]

    def uninstall(self) -> list[str]:
        library, deployed = Library(self.profile), self._deployed()
        if not (deployed or library.has(_WRAPPERS) or library.has(_MANAGER)):
            return []
        self._require_closed()
        library.remove(_WRAPPERS)
        library.remove(_MANAGER)
        if deployed:
            self._manage(None)
        self._remove_copies()
        return [f"Removed from {self.profile}"]

    def installed(self) -> Installed | None:
        library = Library(self.profile)
        if not (self._deployed() or library.has(_WRAPPERS)):
            return None
        problems = _worker_problems()
        if not self._extension_is_current():
            cause = "the extension is missing, or is for another Python or version of xlfatigue"
            problems.append(Problem(cause, _INSTALL))
        if not library.holds(_WRAPPERS, wrappers.module_source()):
            cause = "the macros that .xlsx files need are missing or are for another version"
            problems.append(Problem(cause, _INSTALL))
        return Installed(str(self.profile), problems)

    def enter(self, entries: Sequence[Entry]) -> list[Grid]:
        from xlfatigue.hosts.libreoffice import entering  # openpyxl is slow to import.

        self._require_closed()
        return entering.enter(self._soffice(), self.profile, entries)

    def fix(self, error: str | None) -> str:
        if error == "#VALUE!":
            outside = "start LibreOffice with no virtual environment active"
            return f"{_PYTHON_SUPPORT}, {outside}, and enable xlfatigue under Tools > Extensions"
        return super().fix(error)

    def _soffice(self) -> Path:
        if found := machine.soffice():
            return found
        raise SetupError(*self.absence())

    def _require_closed(self) -> None:
        if machine.in_use(self.profile):
            raise SetupError("LibreOffice is running", "close it, and its quick starter, first")

    def _deployed(self) -> list[Path]:
        """The folders that LibreOffice has unpacked our extension into."""
        cache = self.profile / "user" / "uno_packages" / "cache" / "uno_packages"
        return [mark.parent for mark in cache.glob("*/*/xlfatigue.components")]

    def _remove_copies(self) -> None:
        """LibreOffice keeps working copies of an extension, and backups of every macro."""
        user = self.profile / "user"
        for pattern in ("extensions/tmp/**", "uno_packages/cache/uno_packages/*", "pack/**"):
            for path in list(user.glob(f"{pattern}/xlfatigue*")):
                if path.is_dir():
                    shutil.rmtree(path)
                else:
                    path.unlink(missing_ok=True)

    def _extension_is_current(self) -> bool:
        folders = self._deployed()
        return len(folders) == 1 and all(
            (folders[0] / path).is_file() and (folders[0] / path).read_bytes() == content
            for path, content in extension.contents().items()
        )

    def _manage(self, oxt: bytes | None) -> None:
        """Have LibreOffice remove our extension, then add this one if any."""
        soffice, library = self._soffice(), Library(self.profile)
        start = [*_HEADLESS, "--terminate_after_init"]
        if not library.index.exists():
            program.run(soffice, self.profile, start)
        with tempfile.TemporaryDirectory(prefix="xlfatigue-") as folder:
            file, report = Path(folder, self.file_name), Path(folder, "report.txt")
            file.write_bytes(oxt or b"")
            library.add(_MANAGER, _manager_source(file if oxt else None, report))
            try:
                macro = f"macro:///Standard.{_MANAGER}.XlfManage"
                program.run(soffice, self.profile, [*_HEADLESS, macro], timeout=120)
            finally:
                library.remove(_MANAGER)
            said = " ".join(report.read_text(errors="replace").split()) if report.exists() else ""
        if said != "done":
            cause = f"LibreOffice did not change its extensions: {said[:300] or 'no message'}"
            raise SetupError(cause, f"{_PYTHON_SUPPORT}, and allow macros")
        program.run(soffice, self.profile, start)  # It deletes a removed extension as it starts.


def _manager_source(oxt: Path | None, report: Path) -> str:
    """A URL has no quotes and is ASCII, so it is safe in a Basic string."""
    constants = {
        "XLF_IDENTIFIER": extension.IDENTIFIER,
        "XLF_OXT_URL": oxt.as_uri() if oxt else "",
        "XLF_REPORT_URL": report.as_uri(),
    }
    source = resources.files(__package__).joinpath("manager.bas").read_text("ascii")
    lines = "".join(f'Const {name} = "{value}"\n' for name, value in constants.items())
    return source.replace("Option Explicit\n", f"Option Explicit\n{lines}")


def _worker_problems() -> list[Problem]:
    with tempfile.TemporaryFile() as log:
        link = Link(extension.worker_command(), log)
        started = link.start()
        link.close()
        log.seek(0)
        said = log.read().decode(errors="replace").strip().rpartition("\n")[2]
    cause = f"Python, as the add-in starts it, fails with {said or 'no message'}"
    cure = "install xlfatigue in this Python with pip; the add-in ignores PYTHONPATH"
    return [] if started else [Problem(cause, cure)]


HOST = LibreOffice()
