"""Derive the Kt of shafts again: ``python -m derivations.shaft_kt``, from the project's root."""

from pathlib import Path

import click
from tqdm import tqdm

from derivations.shaft_kt import fit, report, results, samples
from derivations.shaft_kt.elasticity import stress_concentrations
from derivations.shaft_kt.geometry import Shaft

DATA = Path(__file__).parents[2] / "xlfatigue/core/common/data/kt_shafts_computed.csv"
STAGES = ("solve", "fit", "report")


def _solved(shaft: Shaft) -> dict[str, object]:
    found = {load: f"{kt:.5f}" for load, kt in stress_concentrations(shaft).items()}
    return {"shape": shaft.shape, "major": shaft.major, "radius": shaft.radius, **found}


@click.command()
@click.argument("stages", nargs=-1, type=click.Choice(STAGES))
def main(stages: tuple[str, ...]) -> None:
    """Solve every shape, fit the package's data file, and report the errors; or only STAGES."""
    stages = stages or STAGES
    if "solve" in stages:
        for name, shafts in (("grid", samples.grid()), ("unseen", samples.unseen())):
            results.write(results.FOLDER / f"{name}.csv", map(_solved, tqdm(shafts, name)))
    if "fit" in stages:
        results.write(DATA, fit.data_rows())
    if "report" in stages:
        for line in report.lines():
            click.echo(line)


if __name__ == "__main__":
    main()
