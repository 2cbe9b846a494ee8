"""Runs the benchmarks that are named, or all, and prints a Markdown table."""

import importlib
import os
import pkgutil
import platform
import sys
import warnings
from pathlib import Path

import numpy as np

from xlfatigue import FatigueWarning

NAMES = [
    module.name
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.name not in ("measure", "release", "validation") and module.name[0] != "_"
]


def main(names: list[str]) -> int:
    """Exit with 1 if a target is missed."""
    if unknown := set(names) - set(NAMES):
        sys.exit(f"There is no benchmark {min(unknown)}; choose from {', '.join(NAMES)}.")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, ", end="")
    print(f"Python {platform.python_version()}, numpy {np.__version__}\n")
    print("| Work | Measured | At most | Met |\n|---|---|---|---|")
    warnings.simplefilter("ignore", FatigueWarning)  # They are still looked for, and so timed.
    missed = False
    for name in names or NAMES:
        for row in importlib.import_module(f"benchmarks.{name}").rows():
            met = "yes" if row.met else "**no**"
            print(f"| {row.work} | {row.measured} | {row.target} | {met} |", flush=True)
            missed |= not row.met
    return int(missed)


sys.exit(main(sys.argv[1:]))
