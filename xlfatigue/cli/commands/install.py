"""``xlfatigue install``."""

import click

from xlfatigue.cli import hosting
from xlfatigue.xlsx.files import Refusal


@click.command("install")
@hosting.program
def command(program: str | None) -> int:
    """Set up the add-in for this user, in each spreadsheet program found.

    Close the programs first. Run it again after you upgrade or move xlfatigue.
    """
    hosts = hosting.hosts(program)
    found = [host for host in hosts if host.find()]
    if not found:
        raise Refusal(". ".join(str(host.absence()) for host in hosts))
    status = hosting.on_each(found, lambda host: host.install())
    click.echo("xlfatigue doctor tests every function there")
    return status
