"""``xlfatigue audit`` and ``verify`` as whole processes: beside the release, and at two sizes."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl

from benchmarks import release
from benchmarks.calc import write_book
from benchmarks.measure import XLFATIGUE, Row, agree, compared, process_cost, tenfold
from xlfatigue.exports.audit.calls import FIRST_ROW, RECHECK, RESULT

CALLS = 10_000


def _rechecked(audit: Path) -> list[tuple[float, float]]:
    """Each result, and what its recheck gave."""
    sheet = openpyxl.load_workbook(audit, read_only=True, data_only=True)["Calls"]
    return [*sheet.iter_rows(FIRST_ROW, FIRST_ROW + CALLS - 1, RESULT, RECHECK, values_only=True)]


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        small, large = (write_book(Path(name, f"{n}.xlsx"), n) for n in (CALLS // 10, CALLS))
        # Both have their bytecode, as an installed package does. A first run compiles it.
        installed = ["env", "-u", "PYTHONDONTWRITEBYTECODE", f"PYTHONPYCACHEPREFIX={name}/bytecode"]
        ours = [*installed, *XLFATIGUE]
        theirs = [*installed, *release.python(), "-m", "xlfatigue"]
        few, many, released = (Path(name, f"{stem}.xlsx") for stem in ("few", "many", "released"))
        process_cost([*theirs, "audit", small])
        tenth = process_cost([*ours, "audit", small, "-o", few, "--force"], 3)
        turns = [
            [
                process_cost([*program, "audit", large, "-o", output, "--force"])
                for program, output in ((ours, many), (theirs, released))
            ]
            for _ in range(3)
        ]
        agree(_rechecked(many), _rechecked(released), rtol=1e-12)
        now, then = map(min, zip(*turns, strict=True))
        yield compared("`audit`, 10,000 calls", now.seconds, "the release", then.seconds, 1 / 3)
        yield tenfold("`audit`, 10,000 calls", tenth, now)
        costs = (process_cost([*ours, "verify", audit], 2) for audit in (few, many))
        yield tenfold("`verify`, 10,000 calls", *costs)
