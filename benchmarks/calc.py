"""``xlfatigue calc`` as a whole process: beside LibreOffice, and at ten times the size."""

import functools
import os
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl

from benchmarks.measure import XLFATIGUE, Command, Row, agree, beside, process_cost, tenfold

CALL = "=GOODMAN_SF(A{0},B{0},387,1200)"
NATIVE = "=1/(A{0}/387+MAX(B{0},0)/1200)"
#: Each cell of a chain reads the one above it, or the one below.
CHAINS = {"downward": "=C{above}+1", "upward": "=C{below}+1"}


def write_book(path: Path, calls: int, formula: str = CALL) -> Path:
    """A sheet with one formula a row, and no stored values."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in range(1, calls + 1):
        text = formula.format(row, above=row - 1 or calls + 1, below=row + 1)
        sheet.append([100 + row / calls, row % 300, text])
    book.save(path)
    return path


def _results(path: Path) -> list[float]:
    return [cell.value for cell in openpyxl.load_workbook(path, data_only=True).active["C"]]


def _run(command: Command) -> None:
    """An installed package has its bytecode, so the first run must be free to write that."""
    usual = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    subprocess.run(command, check=True, capture_output=True, env=usual)


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        copy = folder / "copy.xlsx"
        small, large = (
            [*XLFATIGUE, "calc", write_book(folder / f"{calls}.xlsx", calls), "-o", copy, "--force"]
            for calls in (10_000, 100_000)
        )
        native = write_book(folder / "native.xlsx", 10_000, NATIVE)
        office = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
        office += ["--convert-to", "xlsx", "--outdir", folder / "out", native]
        ours, theirs = functools.partial(_run, small), functools.partial(_run, office)
        ours()
        theirs()
        agree(_results(copy), _results(folder / "out" / native.name), rtol=1e-12)
        yield beside("`calc`, 10,000 calls", ours, "LibreOffice on native formulas", theirs, 2 / 3)
        yield tenfold("`calc`, 100,000 calls", process_cost(small, 3), process_cost(large, 2))
        for direction, link in CHAINS.items():
            short, long = (
                process_cost(
                    [*XLFATIGUE, "calc", write_book(folder / "chain.xlsx", cells, link)], 2
                )
                for cells in (10_000, 100_000)
            )
            yield tenfold(f"`calc`, a chain of 100,000 cells, {direction}", short, long)
