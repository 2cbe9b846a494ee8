"""``xlfatigue verify``."""

from pathlib import Path

import click

from xlfatigue.cli import options
from xlfatigue.cli.printing import counted, one_line, progress
from xlfatigue.exports.audit.verify import verify
from xlfatigue.xlsx.package import Package


@click.command("verify")
@click.argument("audit", type=options.PATH)
@click.option("--source", type=options.PATH, metavar="BOOK", help="The workbook it should be of.")
def command(audit: Path, source: Path | None) -> int:
    """Check that an audit workbook is unedited, and compute each of its calls again.

    Each difference is listed by cell, and the exit status is then 1. This finds changes; it is no
    signature.
    """
    original = Package.open(source).data if source else None
    with progress("Verifying", "calls") as advance:
        differences, calls = verify(Package.open(audit), original, advance)
    outcome = (
        f"{counted(calls, 'result')} computed again, {counted(len(differences), 'difference')}"
    )
    click.echo("\n".join(map(one_line, [*differences, outcome])))
    return 1 if differences else 0
