"""``xlfatigue functions``."""

import itertools

import click

from xlfatigue.core import FUNCTIONS
from xlfatigue.spec.describe import docstring, signature
from xlfatigue.xlsx.files import Refusal


@click.command("functions")
@click.argument("word", default="")
def command(word: str) -> None:
    """List the functions, or describe one.

    WORD is a function's name, or something to look for in the names and their help.
    """
    found = [
        function
        for function in FUNCTIONS.values()
        if word.casefold()
        in f"{function.name} {function.summary} {function.category.value}".casefold()
    ]
    if word.upper() in FUNCTIONS:
        found = [FUNCTIONS[word.upper()]]
    if not found:
        raise Refusal(f"no function matches {word!r}; xlfatigue functions lists them all")
    if len(found) == 1:
        click.echo(f"{signature(found[0])}\n\n{docstring(found[0])}")
        return
    for category, functions in itertools.groupby(found, lambda function: function.category):
        click.echo(category.value)
        for function in functions:
            click.echo(f"  {function.name:<24}{function.summary.split('. ')[0].rstrip('.')}")
