"""``xlfatigue eval``."""

import click

from xlfatigue.cli import options
from xlfatigue.cli.printing import cell_text, one_line
from xlfatigue.engine.one_formula import answer
from xlfatigue.engine.warnings import by_kind
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.syntax import FormulaError


@click.command("eval", context_settings={"ignore_unknown_options": True})
@click.argument("formula")
@options.strict
def command(formula: str, strict: bool) -> int:
    """Print one formula's value, or why it is an error.

    Write FORMULA in quotes, as in English Excel: "=GOODMAN_SF(307, 417, 387, 1200)". Warnings go
    to standard error.
    """
    try:
        grid, errors, warnings = answer(formula)
    except FormulaError as error:
        raise Refusal(f"the formula cannot be read: {error}") from None
    single = len(grid) * len(grid[0]) == 1
    if errors and single:
        click.echo(one_line(f"{errors[0][1]}  {errors[0][1].reason}"))
    else:
        click.echo("\n".join("\t".join(map(cell_text, row)) for row in grid))
        for (row, column), cell in errors:
            click.echo(one_line(f"row {row}, column {column}: {cell}  {cell.reason}"))
    for first, *others in by_kind(warnings):
        more = f" and {len(others):,} more" * bool(others)
        where = "" if single else f" (row {first.place.row}, column {first.place.column}{more})"
        click.echo(one_line(f"Warning: {first.text}{where}"), err=True)
    return 1 if errors or (strict and warnings) else 0
