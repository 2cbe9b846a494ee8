"""What the ribbon's buttons ask of Python. VBA calls these as it calls the UDFs.

Templates and exports are the command line's, run with a list of arguments and no shell.
"""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path, PureWindowsPath
from typing import Any

import xlwings as xw

from xlfatigue.hosts.excel import explaining, reference, variants
from xlfatigue.hosts.excel.runtime import ISOLATION
from xlfatigue.xlsx.files import Refusal

#: Between the texts of a list that travels as one string.
SEPARATOR = "\x1e"

_REFUSED = 2
_MOST_LINES = 20
_BOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".xltx", ".xltm")


def _action(body: Callable[..., Any]) -> Callable[..., Any]:
    """Offer ``body`` to VBA, with none of xlwings' conversions. A list it gives is one row."""

    def action(*arguments):  # type: ignore[no-untyped-def]  # noqa: ANN002, ANN202
        result = body(*arguments)
        return [result if isinstance(result, list) else [result]]

    offered: Callable[..., Any] = xw.func(xw.ret("raw")(xw.arg("arguments", "raw")(action)))
    return offered


@functools.cache
def _scratch() -> Path:
    return Path(tempfile.mkdtemp(prefix="xlfatigue-"))


@_action
def scratch_file(name: str) -> str:
    """Where to put a workbook of this name for a moment. A new one's name has no extension."""
    return str(_scratch() / (name if name.lower().endswith(_BOOKS) else f"{name}.xlsx"))


@_action
def clear_scratch() -> bool:
    """Remove those workbooks."""
    shutil.rmtree(_scratch(), ignore_errors=True)
    _scratch.cache_clear()
    return True


@_action
def export_name(kind: str, book: str) -> str:
    """The name to suggest for an export: beside the workbook, unless that is on the web."""
    path = PureWindowsPath(book)
    extension = path.suffix if path.suffix.lower() in _BOOKS else ""
    stem = (path.name if "://" in book else book).removesuffix(extension)
    return f"{stem}-{kind}.xlsx"


@_action
def is_taken(path: str) -> bool:
    """Whether there is such a file. VBA's own test fails on letters outside the code page."""
    return os.path.exists(path)


@_action
def write_file(command: str, source: str, target: str) -> list[Any]:
    """Run ``new``, ``audit`` or ``portable``. Gives the exit status and what it printed."""
    python = [sys.executable, *ISOLATION, "-X", "utf8", "-m", "xlfatigue"]
    ran = subprocess.run(
        [*python, command, f"--output={target}", "--force", "--", source],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    # A crash exits with 1, as findings do.
    written = ran.returncode in (0, 1) and "Traceback (most recent" not in ran.stderr
    lines = [line for line in (ran.stderr + ran.stdout).splitlines() if line.strip()]
    if len(lines) > _MOST_LINES:
        half = _MOST_LINES // 2
        lines[half:-half] = [f"… xlfatigue {command} on the command line lists all of it …"]
    return [ran.returncode if written else _REFUSED, "\n".join(lines)]


@_action
def check_book(path: str) -> list[Any]:
    """What to tell of a workbook's errors and warnings, and the file that lists them or ""."""
    from xlfatigue.hosts.excel.checking import check  # The engine is loaded only if it is needed.

    listing = Path(tempfile.mkdtemp(dir=_scratch()), "Findings.xlsx")
    try:
        message, listed = check(Path(path), listing)
    except (Refusal, OSError) as error:
        return [f"The workbook could not be checked: {error}", ""]
    return [message, str(listing) if listed else ""]


@_action
def reference_page() -> str:
    """Write the function reference as a web page, and give its path."""
    path = Path(tempfile.gettempdir(), "xlfatigue-functions.html")
    path.write_text(reference.page(), "utf-8")
    return str(path)


@_action
def cell_arguments(formula: str) -> str:
    """The parts of a formula that Excel must work out for ``cell_explanation``."""
    return SEPARATOR.join(explaining.arguments(formula))


@_action
def cell_explanation(formula: str, shown: str, row: int, column: int, *values: Any) -> str:
    """Explain a cell that is this far down and across in its formula's results."""
    given = [variants.from_excel(value) for value in values]
    return explaining.explanation(formula, shown, (int(row), int(column)), given)
