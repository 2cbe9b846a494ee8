"""Arguments and options that several commands share."""

import click

from xlfatigue.cli.paths import FileName

PATH = FileName()

book = click.argument("book", type=PATH)
output = click.option(
    "-o", "--output", type=FileName(written=True), metavar="FILE", help="The file to write."
)
force = click.option("--force", is_flag=True, help="Replace the output file if it exists.")
strict = click.option(
    "--strict",
    is_flag=True,
    help="Exit with 1 if there is a warning, or in calc a formula typed over.",
)
packages = click.option(
    "--packages",
    type=PATH,
    metavar="FOLDER",
    help="Take Pyodide and numpy for the browser from this folder, and not through npm and pip.",
)
