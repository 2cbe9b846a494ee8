"""The self-test: what ``doctor`` does, in the Excel that the add-in is running in.

The expected values were computed where the site was built, so they also prove the browser's numpy.
"""

import base64
import json
from typing import Any

from xlfatigue.cells import Cell, CellError, Grid
from xlfatigue.hosts.agreement import Check, disagreement
from xlfatigue.hosts.web.worker import calls, ranges, workbook
from xlfatigue.hosts.web.worker.page import Ask
from xlfatigue.hosts.web.worker.ranges import Range
from xlfatigue.hosts.web.worker.reports import Report, item, report
from xlfatigue.xlsx.address import Area
from xlfatigue.xlsx.files import Refusal

#: The checks' formulas start here, to the right of the cells that they may read.
_FIRST_COLUMN = 6
_CURE = "Do not rely on the add-in in this Excel until these pass."


async def run() -> Report:
    """Enter every check on a new sheet, and try a template. All that was added is removed."""
    before = await ranges.sheets()
    cells = await workbook.read_values([sheet.used.first for sheet in before])
    used = any(sheet.used.size > 1 or cells[sheet.used.first] != [[None]] for sheet in before)
    if used or await _names():
        raise Refusal("The self-test adds sheets and names. Run it in a new, empty workbook")
    plan = json.loads(base64.b64decode(await Ask("fetch", "self-test.json")), parse_int=float)
    try:
        outcomes = await _formulas(plan) + await _template(plan["template"])
    finally:
        kept = {sheet.name for sheet in before}
        added = [sheet.name for sheet in await ranges.sheets() if sheet.name not in kept]
        await Ask("remove", added, [name["name"] for name in await _names() if not name["sheet"]])
    failed = [item("Failed", text) for text in outcomes if text]
    summary = f"{len(outcomes) - len(failed):,} of {len(outcomes):,} checks passed."
    return report("bad", f"{summary} {_CURE}", failed) if failed else report("good", summary)


async def _names() -> list[dict[str, str]]:
    """The defined names, but for the hidden ones that Excel makes for its newer functions."""
    return [each for each in await Ask("names") if not each["name"].lower().startswith("_xl")]


async def _formulas(plan: dict[str, Any]) -> list[str | None]:
    """Each stage types into the cells that the checks read, and then compares its own checks."""
    await Ask("progress", "Entering each function's example…")
    sheet, top = await Ask("add_sheet"), 1
    places: dict[str, Range] = {}
    outcomes = []
    for stage in plan["stages"]:
        checks = [Check(each["formula"], _grid(each["expected"])) for each in stage["checks"]]
        writes = [{"sheet": sheet, "address": at, "content": v} for at, v in stage["typed"].items()]
        for check in (check for check in checks if check.formula not in places):
            bottom, right = top + check.entry.height - 1, _FIRST_COLUMN + check.entry.width - 1
            cells = places[check.formula] = Range(sheet, Area(top, _FIRST_COLUMN, bottom, right))
            writes.append(cells.first.for_page | {"content": check.formula})
            top = bottom + 1
        found = await _after(writes, [places[check.formula] for check in checks])
        outcomes += [_compared(check, grid) for check, grid in zip(checks, found, strict=True)]
    return outcomes


async def _template(trial: dict[str, Any]) -> list[str | None]:
    """A template's calls must be bound as it opens, and follow a changed input."""
    await Ask("progress", "Trying a template…")
    await Ask("insert", await Ask("fetch", trial["file"]))
    cells = [Range(each["sheet"], Area.parse(each["address"])) for each in trial["results"]]
    found = await _after(trial["typed"], cells)
    wrong = [
        text
        for cell, each, grid in zip(cells, trial["results"], found, strict=True)
        if (text := _compared(Check(str(cell), _grid(each["expected"])), grid))
    ]
    count = f"{len(wrong)} of {len(cells)} results were wrong"
    return [f"After an input of a template changed, {count}: {wrong[0]}" if wrong else None]


async def _after(writes: list[dict[str, Any]], watched: list[Range]) -> list[Grid]:
    with calls.listening() as heard:
        await Ask("write", writes)
        await Ask("recalculate")  # in case the user has chosen manual calculation
        values = await workbook.settled(watched, heard)
    return [values[each] for each in watched]


def _grid(rows: list[list[Any]]) -> Grid:
    return [[CellError(c["code"]) if isinstance(c, dict) else c for c in row] for row in rows]


def _compared(check: Check, grid: Grid) -> str | None:
    def in_english(cell: Cell, expected: Cell) -> Cell:
        """Excel may name an error in the user's language, and then any error has to do."""
        foreign = isinstance(cell, CellError) and cell.code not in workbook.FINAL_ERRORS
        return expected if foreign and isinstance(expected, CellError) else cell

    rows = [[*map(in_english, *pair)] for pair in zip(grid, check.expected, strict=True)]
    wrong = disagreement(check, rows)
    return wrong and wrong.cause
