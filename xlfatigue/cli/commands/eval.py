"""``xlfatigue eval``."""

import click

from xlfatigue.cli.printing import cell_text, one_line
from xlfatigue.engine.one_formula import evaluate
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.syntax import FormulaError


@click.command("eval", context_settings={"ignore_unknown_options": True})
@click.argument("formula")
def command(formula: str) -> int:
    """Print one formula's value, or why it is an error.

    Write FORMULA in quotes, as in English Excel: "=GOODMAN_SF(307, 417, 387, 1200)".
    """
    try:
        grid, errors = evaluate(formula)
    except FormulaError as error:
        raise Refusal(f"the formula cannot be read: {error}") from None
    if errors and len(grid) * len(grid[0]) == 1:
        click.echo(one_line(f"{errors[0][1]}  {errors[0][1].reason}"))
        return 1
    click.echo("\n".join("\t".join(map(cell_text, row)) for row in grid))
    for (row, column), cell in errors:
        click.echo(one_line(f"row {row}, column {column}: {cell}  {cell.reason}"))
    return 1 if errors else 0
