"""Ranges of the open workbook, and reading many of them in few requests."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from xlfatigue.hosts.web.worker.page import Ask, PageError
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Area, Spot, column_runs, quoted
from xlfatigue.xlsx.syntax import Ref

#: Excel on the web refuses a request or an answer of over 5 MB.
MOST_CELLS = 50_000
MOST_RANGES = 1_000


class Range(NamedTuple):
    """A rectangle of the sheet with this name."""

    sheet: str
    area: Area

    @classmethod
    def parse(cls, address: str | None) -> "Range | None":
        """From an address as Excel gives it. One in another workbook, or none, is None."""
        prefix, _, cells = (address or "").rpartition("!")
        sheet, nodes = sheet_name(prefix), formulas.tree(cells)
        if not sheet or len(nodes) != 1 or not isinstance(nodes[0], Ref) or nodes[0].spill:
            return None
        return cls(sheet, nodes[0].area((0, 0)))

    @classmethod
    def cell(cls, sheet: str, spot: Spot) -> "Range":
        return cls(sheet, Area(*spot, *spot))

    @property
    def first(self) -> "Range":
        return Range.cell(self.sheet, self.area[:2])

    @property
    def size(self) -> int:
        return self.area.height * self.area.width

    @property
    def for_page(self) -> dict[str, str]:
        return {"sheet": self.sheet, "address": str(self.area)}

    def __str__(self) -> str:
        return f"{quoted(self.sheet)}!{self.area}"


class SheetFacts(NamedTuple):
    """A worksheet's name, the cells that are in use, and whether it is protected."""

    name: str
    used: Range
    protected: bool


def sheet_name(prefix: str) -> str:
    """The sheet that stands before a "!". Another workbook's, or a run of sheets, gives ""."""
    name = prefix[1:-1].replace("''", "'") if prefix.startswith("'") else prefix
    return "" if "[" in name or ":" in name else name


async def sheets() -> list[SheetFacts]:
    """The worksheets, in order."""
    found = []
    for each in await Ask("sheets"):
        if not (used := Range.parse(each["used"])):
            raise PageError(f"Excel gave {each['used']!r} as the cells of {each['name']}")
        found.append(SheetFacts(each["name"], Range(each["name"], used.area), each["protected"]))
    return found


async def read(ranges: Iterable[Range], what: str) -> dict[Range, list[list[Any]]]:
    """The rows of a property of each range: its "formulas", "values" or "valueTypes"."""
    wanted = dict.fromkeys(ranges)
    runs = as_runs(each for each in wanted if each.area.single)
    wholes = dict.fromkeys([*runs, *(each for each in wanted if not each.area.single)])
    grids: dict[Range, list[list[Any]]] = defaultdict(list)
    for lot in _lots(wholes):
        answers = await Ask("read", [band.for_page for _, band in lot], what)
        for (whole, band), rows in zip(lot, answers, strict=True):
            if [*map(len, rows or ())] != [band.area.width] * band.area.height:
                raise PageError(f"Excel did not give the cells of {band}")
            grids[whole] += rows
    for run in runs:
        for spot, row in zip(run.area.spots(), grids[run], strict=True):
            grids[Range.cell(run.sheet, spot)] = [row]
    return {each: grids[each] for each in wanted}


def as_runs(cells: Iterable[Range]) -> list[Range]:
    """Single cells as ranges down each column."""
    spots = defaultdict(set)
    for cell in cells:
        spots[cell.sheet].add(cell.area[:2])
    return [Range(sheet, run) for sheet in spots for run in sorted(column_runs(spots[sheet]))]


def _lots(ranges: Iterable[Range]) -> Iterator[list[tuple[Range, Range]]]:
    """Bands of each range's rows, as many at a time as one request can take."""
    lot: list[tuple[Range, Range]] = []
    cells = 0
    for whole in ranges:
        area, rows = whole.area, MOST_CELLS // whole.area.width
        for top in range(area.top, area.bottom + 1, rows):
            bottom = min(top + rows - 1, area.bottom)
            band = Range(whole.sheet, area._replace(top=top, bottom=bottom))
            if cells + band.size > MOST_CELLS or len(lot) == MOST_RANGES:
                yield lot
                lot, cells = [], 0
            lot.append((whole, band))
            cells += band.size
    if lot:
        yield lot
