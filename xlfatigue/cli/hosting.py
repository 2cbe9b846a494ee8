"""What the commands that set up the add-ins share."""

from collections.abc import Callable

import click

from xlfatigue.cli.printing import one_line
from xlfatigue.hosts import setup
from xlfatigue.hosts.setup import HOSTS, Host, SetupError
from xlfatigue.templates.catalogue import TEMPLATES
from xlfatigue.xlsx.files import Refusal

PROGRAM = click.Choice(HOSTS, case_sensitive=False)
program = click.argument("program", type=PROGRAM, required=False)


def hosts(name: str | None) -> list[Host]:
    """The host of that name, or all of them."""
    return [setup.host(each, summaries()) for each in ([name] if name else HOSTS)]


def summaries() -> dict[str, str]:
    """The templates for an add-in's menu: each one's summary by its name."""
    return {name: template.summary for name, template in TEMPLATES.items()}


def say(host: Host, text: object) -> None:
    """Print one line about a host."""
    click.echo(f"{host.title}: {one_line(str(text))}")


def on_each(chosen: list[Host], step: Callable[[Host], list[str]]) -> int:
    """Do a step in each program. It is a refusal if the step fails in all of them."""
    failed = []
    for host in chosen:
        try:
            for line in step(host):
                say(host, line)
        except SetupError as error:
            failed.append((host, error))
    if len(failed) == len(chosen):
        raise Refusal(". ".join(str(error) for _, error in failed))
    for host, problem in failed:
        say(host, problem)
    return 1 if failed else 0
