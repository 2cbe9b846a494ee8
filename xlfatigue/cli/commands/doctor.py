"""``xlfatigue doctor``."""

import platform
import sys

import click

from xlfatigue.cli import hosting
from xlfatigue.cli.printing import counted
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts import checkup
from xlfatigue.hosts.setup import Host, Problem, SetupError
from xlfatigue.spec.version import __version__
from xlfatigue.templates import catalogue


@click.command("doctor")
@hosting.program
def command(program: str | None) -> int:
    """Report what is installed, and test every function in each spreadsheet program found.

    It enters each function's example and an error case in the real program, and names the fix for
    each failure. Excel is started as you start it, with your own security settings, and must also
    open a template and follow a changed input. The exit status is 0 only if a program was found
    and all passed.
    """
    python = f"Python {platform.python_version()} at {sys.executable}"
    click.echo(f"xlfatigue {__version__} with {len(FUNCTIONS)} functions, on {python}")
    passed = []
    for host in hosting.hosts(program):
        if place := host.find():
            hosting.say(host, f"found at {place}")
            problems = _examine(host)
            for problem in problems:
                hosting.say(host, f"FAIL: {problem}")
            passed.append(not problems)
        else:
            hosting.say(host, host.absence())
    return 0 if passed and all(passed) else 1


def _examine(host: Host) -> list[Problem]:
    problems: list[Problem] = []
    try:
        installed = host.installed()
        if installed is None:
            return [Problem("the add-in is not installed", "run xlfatigue install")]
        if installed.problems:
            return list(installed.problems)
        hosting.say(host, f"the add-in in {installed.place} is current")
        checks = checkup.checks(host.truth_values)
        problems = checkup.failures(host, checks)
        passed = len(checks) - len(problems)
        hosting.say(host, f"{passed:,} of {counted(len(checks), 'check')} passed")
        problems += _try_template(host)
    except SetupError as error:
        problems.append(error.problem)
    return problems


def _try_template(host: Host) -> list[Problem]:
    if not host.rebinds:
        return []
    name = checkup.TEMPLATE
    problems = checkup.template_failures(host, name, catalogue.build(name), checkup.INPUTS)
    if not problems:
        hosting.say(host, f"the template {name} opened, and followed a changed input")
    return problems
