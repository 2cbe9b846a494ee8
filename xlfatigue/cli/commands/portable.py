"""``xlfatigue portable``."""

from pathlib import Path

import click

from xlfatigue.cli import exporting, options
from xlfatigue.cli.printing import progress
from xlfatigue.engine.calc import calculate
from xlfatigue.xlsx.package import Package


@click.command("portable")
@options.book
@options.output
@options.force
def command(book: Path, output: Path | None, force: bool) -> int:
    """Write a live copy of a workbook that needs no add-in.

    Its functions are named LAMBDAs, for Excel 365. Calls that formulas cannot compute are frozen,
    marked and listed, and the exit status is then 1. The copy is BOOK-portable.xlsx unless -o
    names another.
    """
    package = Package.open(book)
    output = exporting.output_for(book, output, "portable", force)
    with progress("Calculating", "steps") as advance:
        calculation = calculate(package, progress=advance)
    return exporting.write_portable(calculation, output)
