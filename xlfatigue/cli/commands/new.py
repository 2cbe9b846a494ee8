"""``xlfatigue new``."""

from pathlib import Path

import click

from xlfatigue.cli import exporting, options
from xlfatigue.engine.calc import calculate
from xlfatigue.templates.catalogue import TEMPLATES, build
from xlfatigue.xlsx.files import Refusal, check_output, whole_file
from xlfatigue.xlsx.package import Package


@click.command("new")
@click.argument("template", required=False)
@options.output
@click.option("--portable", is_flag=True, help="Write it with LAMBDAs, to work with no add-in.")
@options.force
def command(template: str | None, output: Path | None, portable: bool, force: bool) -> int:
    """Write a template workbook, or list the templates."""
    if template is None:
        for name, entry in TEMPLATES.items():
            click.echo(f"{name:<20}{entry.summary}")
        return 0
    name = template.lower().removesuffix(".xlsx")
    if name not in TEMPLATES:
        raise Refusal(f"there is no template {template!r}; choose from {', '.join(TEMPLATES)}")
    output = output or Path(f"{name}.xlsx")
    check_output(output, force)
    exporting.check_suffix(output)
    data = build(name)
    if portable:
        return exporting.write_portable(calculate(Package(data, name)), output)
    with whole_file(output) as stream:
        stream.write(data)
    click.echo(f"Wrote {output}")
    return 0
