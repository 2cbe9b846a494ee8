"""The workbook of a history's cycles: a summary with a live damage sum, and the table."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from typing import BinaryIO

import numpy as np
from openpyxl import Workbook

from xlfatigue.core.service.damage import RULES
from xlfatigue.core.service.rainflow_algorithm import Rainflow
from xlfatigue.spec import Array
from xlfatigue.templates.layout import (
    Axis,
    Chart,
    Column,
    Page,
    Series,
    Verbatim,
    new_workbook,
    style,
    with_values,
)
from xlfatigue.xlsx.address import LAST_ROW

_TOP = 4
MOST_CYCLES = LAST_ROW - _TOP + 1
CLASSES = 10_000
_BINS, _SLOPE, _EXAMPLE_A = 16, 5, 3000
_TABLE_PART = "xl/worksheets/sheet2.xml"


def write_cycles(
    stream: BinaryIO, cycles: Rainflow, facts: Sequence[tuple[str, str]], unit: str
) -> bool:
    """Write the workbook. Gives whether the cycles had to be summarised to fit a sheet."""
    summarised = len(cycles.range) > MOST_CYCLES
    if summarised:
        edges, counts = _classes(cycles, CLASSES)
        columns = [edges[counts > 0], None, counts[counts > 0]]
    elif len(cycles.range):
        columns = [*cycles[:3], *(np.asarray(at + 1, float) for at in cycles[3:])]
    else:
        columns = [np.zeros(1)] * 3
    ranges, counts = np.asarray(columns[0]), np.asarray(columns[2])
    workbook = new_workbook()
    _summary(workbook, cycles, facts, unit, summarised)
    _table(workbook, ranges, counts, unit, summarised)
    with (
        zipfile.ZipFile(io.BytesIO(with_values(workbook))) as small,
        zipfile.ZipFile(stream, "w") as whole,
    ):
        for part in small.infolist():
            pieces = iter([small.read(part)])
            if part.filename == _TABLE_PART:
                pieces = _with_rows(small.read(part).decode(), columns)
            elif part.filename == "xl/workbook.xml":
                last = _TOP + len(ranges) - 1
                names = rb"('?Cycles'?!(\$[AC]\$)%d)(?=<)" % _TOP
                pieces = iter([re.sub(names, rb"\1:\g<2>%d" % last, small.read(part))])
            with whole.open(part, "w") as target:
                target.writelines(pieces)
    return summarised


def _classes(cycles: Rainflow, count: int) -> tuple[Array, Array]:
    """The upper edge of each class of ranges, and the cycles in it."""
    edges = np.linspace(0, cycles.range.max(initial=0) or 1, count + 1)[1:]
    return edges, np.bincount(np.searchsorted(edges, cycles.range), cycles.count, count).astype(
        float
    )


def _summary(
    workbook: Workbook,
    cycles: Rainflow,
    facts: Sequence[tuple[str, str]],
    unit: str,
    summarised: bool,
) -> None:
    page = Page(workbook, "Summary", "Rainflow count of a load history")
    page.title_block()
    page.heading("The history")
    for label, text in facts:
        page.row += 1
        page.write(1, label, 2, style.BOLD)
        page.write(3, Verbatim(text), page.columns - 2)
    if summarised:
        page.paragraph(
            f"A sheet cannot hold so many cycles, so they are summarised in {CLASSES:,} classes. "
            "Each counts at the top of its class, which slightly overstates the damage."
        )
    page.heading("Damage on the curve S = a·N^b, with no correction for the mean")
    gain = (
        1 if cycles.range.max(initial=0) < 1e12 else 1e-12 ** (np.log10(cycles.range.max()) // 12)
    )
    page.input("gain", "Stress for one unit of the signal", "g", float(gain), "MPa", gt=0)
    page.input("curve_a", "Coefficient, for amplitudes", "a", _EXAMPLE_A, "MPa", gt=0)
    page.input("curve_b", "Exponent", "b", -1 / _SLOPE, gt=-1, lt=0)
    page.input("endurance", "Endurance limit", "Se", 0, "MPa", "An amplitude; 0 for none", ge=0)
    page.choice("rule", "Miner's rule below the endurance limit", "haibach", RULES)
    call = "SPECTRUM_DAMAGE(gain*cycle_ranges/2,cycle_counts,curve_a,curve_b,endurance,rule)"
    damage = f"{{=IF(AND({','.join(page.conditions)}),{call},#VALUE!)}}"
    page.step("damage", "Damage of the history", "D", "Σ n/N", damage, "", "0.000E+00", result=True)
    passes = "=IF(damage=0,1E+99,1/damage)"
    page.step("life_passes", "Life", "", "1/D", passes, "histories", "#,##0.0", result=True)
    page.row += 1
    example = "The curve is still an example. Enter your own, and the stress for one unit."
    page.write(1, f'=IF(curve_a={_EXAMPLE_A},"{example}","")', page.columns, style.WARNING)
    page.heading("Histogram of ranges")
    edges, counts = _classes(cycles, _BINS)
    heading = f"Range up to ({unit})" if unit else "Range up to"
    table = page.table(
        Column(Verbatim(heading), [float(f"{edge:.4g}") for edge in edges], span=2),
        Column("Cycles", counts.tolist(), shown="#,##0.0"),
    )
    bars = Series("Cycles", table[0], table[1], "bars")
    title = re.sub(r"[\x00-\x1f]", " ", heading)
    page.charts(
        Chart("Rainflow cycles by range", Axis(title), Axis("Cycles", low=0), [bars]), rows=14
    )


def _table(workbook: Workbook, ranges: Array, counts: Array, unit: str, summarised: bool) -> None:
    """The table's sheet, with one row in place of all: the cycle of equal damage on the example
    curve. It gives the summary its stored values, and the real rows then replace it."""
    page = Page(workbook, "Cycles", "Classes of cycles" if summarised else "Cycles")
    page.note("Positions count the samples from 1. A count of 0.5 is a half cycle.")
    largest = ranges.max() or 1.0
    equal = float(np.sum(counts * (ranges / largest) ** _SLOPE))
    within = f" ({unit})" if unit else ""
    table = page.table(
        Column(Verbatim(f"Range{within}"), [float(largest)]),
        Column(Verbatim(f"Mean{within}")),
        Column("Count", [equal]),
        Column("From sample"),
        Column("To sample"),
    )
    for name, column in (("cycle_ranges", 0), ("cycle_counts", 2)):
        page.name(name, table.area(column, column))
    page.sheet.freeze_panes = f"A{_TOP}"
    page.sheet.print_title_rows = f"{_TOP - 1}:{_TOP - 1}"


def _with_rows(sheet: str, columns: Sequence[Array | None]) -> Iterator[bytes]:
    used = {letter: c for letter, c in zip("ABCDE", columns, strict=False) if c is not None}
    count = len(used["A"])
    before, after = re.split(rf'<row r="{_TOP}".*?</row>', sheet)
    size = f'<dimension ref="A1:J{_TOP + count - 1}"'
    yield re.sub(r'<dimension ref="[^"]*"', size, before).encode()
    cells = "".join(f'<c r="{c}{{0}}"><v>{{{n}!r}}</v></c>' for n, c in enumerate(used, 1))
    row = f'<row r="{{0}}">{cells}</row>'.format
    for start in range(0, count, 10_000):
        block = [column[start : start + 10_000].tolist() for column in used.values()]
        yield "".join(map(row, range(_TOP + start, _TOP + count), *block)).encode()
    yield after.encode()
