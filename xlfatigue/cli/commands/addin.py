"""``xlfatigue addin``."""

from pathlib import Path

import click

from xlfatigue.cli import hosting, options
from xlfatigue.xlsx.files import check_output, whole_file


@click.command("addin")
@click.argument("program", type=hosting.PROGRAM)
@options.output
@options.force
def command(program: str, output: Path | None, force: bool) -> int:
    """Build the add-in file for Excel (.xlam) or LibreOffice (.oxt).

    The file runs this Python, so it serves this computer only. xlfatigue install builds it and
    sets it up in one step.
    """
    (host,) = hosting.hosts(program)
    output = output or Path(host.file_name)
    check_output(output, force)
    data = host.build()
    with whole_file(output) as stream:
        stream.write(data)
    click.echo(f"Wrote {output}")
    return 0
