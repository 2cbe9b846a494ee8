"""``xlfatigue addin``."""

from pathlib import Path

import click

from xlfatigue.cli import hosting, options
from xlfatigue.cli.paths import FileName
from xlfatigue.cli.printing import progress
from xlfatigue.hosts.setup import HOSTS
from xlfatigue.hosts.web import downloads, folder, manifest, site
from xlfatigue.templates import catalogue
from xlfatigue.xlsx.files import Refusal, check_output, whole_file


@click.command("addin")
@click.argument("program", type=click.Choice([*HOSTS, "web"], case_sensitive=False))
@click.option(
    "-o",
    "--output",
    type=FileName(written=True),
    metavar="PATH",
    help="The file to write, or for web the folder.",
)
@click.option("--url", metavar="ADDRESS", help="For web: where the folder will be, as https://…")
@options.packages
@click.option("--force", is_flag=True, help="Replace the add-in if it is there already.")
def command(
    program: str, output: Path | None, url: str | None, packages: Path | None, force: bool
) -> int:
    """Build an add-in: for Excel on Windows, LibreOffice, or Excel on a Mac and the web.

    excel (.xlam) and libreoffice (.oxt) give a file that runs this Python, so it serves this
    computer only. xlfatigue install builds it and sets it up in one step.

    web gives a folder to put on any web server at --url, with the manifest to add in Excel. Its
    users need no Python.
    """
    if program == "web":
        return _write_site(output or Path("xlfatigue-web"), url, packages, force)
    if url or packages:
        raise Refusal(f"--url and --packages are only for addin web; leave them out for {program}")
    (host,) = hosting.hosts(program)
    output = output or Path(host.file_name)
    check_output(output, force)
    data = host.build()
    with whole_file(output) as stream:
        stream.write(data)
    click.echo(f"Wrote {output}")
    return 0


def _write_site(output: Path, url: str | None, packages: Path | None, force: bool) -> int:
    if not url:
        raise Refusal("addin web needs --url, the https:// address at which the folder will be")
    url = manifest.site_url(url)
    folder.check(output, force)
    runtime = downloads.runtime(packages, click.echo)
    files = site.files(url, runtime, hosting.summaries(), catalogue.build)
    with progress("Writing", "files", len(files)) as advance:
        folder.write(files, output, advance)
    click.echo(f"Wrote {output}. Copy all of it to {url} and open that address to try it.")
    click.echo(f"Then add {output / 'manifest.xml'} in Excel, and run the self-test in its pane.")
    return 0
