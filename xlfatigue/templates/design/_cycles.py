"""The cycles of the load-history workbook: their matrix, their list and the charts."""

from collections.abc import Callable

from openpyxl import Workbook

from xlfatigue.templates.layout import (
    Axis,
    Chart,
    Column,
    Page,
    Series,
    SignedPage,
    hidden_page,
    style,
)

COUNTED = 'RAINFLOW(samples,"repeat")'
LISTED = 250
_RANGE_BINS, _MEAN_BINS, _CHART_POINTS, _PRINTED_ROWS = 10, 8, 120, 50


def add_list(
    workbook: Workbook, stress_on_curve: Callable[[str, str], str], life: Callable[[str], str]
) -> None:
    """The sheet of cycles, with the formulas for a range and a mean, and for that stress."""
    page = Page(workbook, "Cycles", "Rainflow cycles of one pass")
    page.paragraph(
        f"The first {LISTED} cycles in the order of their starts; the damage on the sheet Life is "
        "that of all cycles. Stresses have the factor on stress in them. The stress on a Basquin "
        "curve is the fully reversed amplitude of equal life, and on a weld curve the range. "
        f"The first {_PRINTED_ROWS} rows print; clear the print area to print the rest."
    )
    scaled = (
        f"={COUNTED}*(stress_factor*gain*{{1,1,0,0,0}}+{{0,0,1,1,1}})"
        "+stress_factor*static_stress*{0,1,0,0,0}"
    )

    def column(heading: str, name: str, shown: str, array: str, width: int = 1) -> Column:
        # One row of errors says as much as hundreds.
        count = "IFERROR(cycle_count,1)"
        return Column(heading, array=array, array_width=width, count=count, shown=shown, name=name)

    stresses = "=" + stress_on_curve("cycle_ranges", "cycle_means")
    lives = "=" + life('IF(cycle_stresses="",0,cycle_stresses)')
    damage = "=(cycle_lives<1E+90)*cycle_counts/cycle_lives"
    table = page.table(
        column("Range (MPa)", "cycle_ranges", "0.0", scaled, 5),
        Column("Mean (MPa)", shown="0.0", name="cycle_means"),
        Column("Count n", name="cycle_counts"),
        Column("From sample"),
        Column("To sample"),
        column("Stress on the curve (MPa)", "cycle_stresses", "0.0", stresses),
        column("Life N (cycles)", "cycle_lives", "#,##0", lives),
        column("Damage n/N", "cycle_damage", "0.00E+00", damage),
        rows=LISTED,
    )
    page.sheet.freeze_panes = f"A{table.top}"
    page.sheet.print_area = f"A1:J{table.top + _PRINTED_ROWS - 1}"


def add_overview(page: SignedPage, workbook: Workbook) -> None:
    """The rainflow matrix, and charts of the history and its spectrum."""
    page.heading("Cycles of one pass, by nominal range and mean")

    def edges(count: int) -> str:
        shares = ";".join(f"{i / count:g}" for i in range(count + 1))
        return f"(MAX(samples)-MIN(samples))*{{{shares}}}"

    matrix = (
        f'=RAINFLOW_MATRIX(samples,{edges(_RANGE_BINS)},MIN(samples)+{edges(_MEAN_BINS)},"repeat")'
    )
    page.row += 1
    page.write(2, "Mean up to (MPa)", _MEAN_BINS, style.BOLD, style.CENTRE)
    page.paint(1, page.columns, fill=style.RESULT_FILL)
    table = page.table(
        Column("Range up to (MPa)", formula=f"=(highest-lowest)*{{n}}/{_RANGE_BINS}", shown="0.0"),
        *(
            Column(
                f"=lowest+(highest-lowest)*{i}/{_MEAN_BINS}",
                array=matrix if i == 1 else "",
                array_width=_MEAN_BINS,
                shown='#,##0;-0;"·"',
            )
            for i in range(1, _MEAN_BINS + 1)
        ),
        Column("All means", formula=f"=SUM({{1}}:{{{_MEAN_BINS}}})", name="bin_cycles"),
        rows=_RANGE_BINS,
    )
    for left in table.lefts[1:-1]:
        page.sheet.cell(table.top - 1, left).number_format = "0.0"
    page.charts(
        _history_chart(workbook),
        Chart(
            "Spectrum of one pass",
            Axis("Nominal range up to (MPa)", shown="0"),
            Axis("Cycles", low=0),
            [Series("Cycles", table[0], table[-1], "bars")],
        ),
        rows=18,
    )


def _history_chart(workbook: Workbook) -> Chart:
    page = hidden_page(workbook, title="Points of the chart of the history")
    page.step(
        "chart_stride",
        "Samples for each point",
        "",
        "Their highest and lowest are drawn",
        f"=MAX(1,ROUNDUP(sample_count/{_CHART_POINTS},0))",
        shown="0",
    )
    run = "INDEX(samples,{0}):INDEX(samples,MIN({0}+chart_stride-1,sample_count))"
    start = "({n}-1)*chart_stride+1"
    line = page.table(
        Column("Sample", formula=f"=IF({start}-sample_count>0,NA(),{start})"),
        *(
            Column(title, formula=f"=IF(ISNA({{0}}),NA(),gain*{extreme}({run})+static_stress)")
            for title, extreme in (("Highest (MPa)", "MAX"), ("Lowest (MPa)", "MIN"))
        ),
        rows=_CHART_POINTS,
    )
    return Chart(
        "One pass (its envelope, if it is long)",
        Axis("Sample", low=0),
        Axis("Nominal stress (MPa)"),
        [Series("", line[0], line[i], colour=0) for i in (1, 2)],
    )
