"""``xlfatigue serve``."""

import contextlib
from pathlib import Path

import click

from xlfatigue.cli import options
from xlfatigue.hosts.web import downloads, site
from xlfatigue.hosts.web.server import Server
from xlfatigue.xlsx.files import Refusal


@click.command("serve")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=0,
    metavar="NUMBER",
    help="The port to use. By default it is any free one.",
)
@options.packages
def command(port: int, packages: Path | None) -> int:
    """Show the function reference in a browser, with a form to try any function.

    It prints an address that only this computer can open, and runs until you press Ctrl+C.
    """
    files = site.reference(downloads.runtime(packages, click.echo))
    try:
        server = Server(files, port)
    except OSError as error:
        raise Refusal(f"cannot use port {port}: {error.strerror}; leave --port out") from None
    with server, contextlib.suppress(KeyboardInterrupt):
        click.echo(f"Open {server.url} in a browser. Press Ctrl+C to stop.")
        server.serve_forever()
    return 0
