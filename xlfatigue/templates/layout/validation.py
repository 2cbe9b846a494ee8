"""What an input allows: as Excel's data validation, and as a formula, since pasting evades that."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from xlfatigue.spec.errors import show
from xlfatigue.spec.kinds import Bounded
from xlfatigue.templates.layout.content import Verbatim
from xlfatigue.templates.layout.grid import Grid
from xlfatigue.xlsx.address import Area


def within(bounds: Bounded, cell: str) -> list[str]:
    """The conditions that a number in ``cell`` must meet."""
    conditions = [f"{cell}{sign}{show(at)}" for sign, at in bounds.limits.items()]
    return conditions + [f"{cell}=INT({cell})"] * bounds.whole


def is_allowed(bounds: Bounded, cell: str, optional: bool = False) -> str:
    """A formula that is true when ``cell`` holds an allowed number, and is never an error."""
    limits = within(bounds, cell)
    holds = f"AND({','.join(limits)})" if len(limits) > 1 else "".join(limits) or "TRUE"
    return f"IF(ISNUMBER({cell}),{holds},{f'ISBLANK({cell})' if optional else 'FALSE'})"


def allow_numbers(grid: Grid, area: Area, bounds: Bounded) -> None:
    """Refuse typing anything else in these cells."""
    first = str(Area(area.top, area.left, area.top, area.left))
    formula = f"AND({','.join([f'ISNUMBER({first})', *within(bounds, first)])})"
    _add(grid, area, f"Enter {bounds.allowed}.", type="custom", formula1=formula)


def allow_choices(grid: Grid, area: Area, choices: Sequence[str]) -> str:
    """Give these cells a drop-down. The formula returned is true when the first has a choice."""
    text = f'{grid.reference(Area(area.top, area.left, area.top, area.left))}&""'
    inline = ",".join(choices)
    if len(inline) > 250 or any(mark in choice for choice in choices for mark in ',"'):
        listed = source = _listed(grid.workbook, choices)
    else:
        source = f'"{inline}"'
        listed = "{" + source.replace(",", '","') + "}"
    _add(grid, area, "Choose from the list.", type="list", formula1=source)
    return f"IFERROR(SUMPRODUCT(1*({listed}={text}))>0,FALSE)"


def _add(grid: Grid, area: Area, message: str, **rule: Any) -> None:
    validation = DataValidation(allow_blank=True, showErrorMessage=True, error=message, **rule)
    validation.add(str(area))
    grid.sheet.add_data_validation(validation)


def _listed(workbook: Workbook, choices: Sequence[str]) -> str:
    """A reference to the choices on a hidden sheet, for a list too long to go in the rule."""
    count = sum(sheet.sheet_state == "hidden" for sheet in workbook.worksheets)
    grid = Grid(workbook, f"List {count + 1}", columns=1)
    grid.sheet.sheet_state = "hidden"
    for choice in choices:
        grid.row += 1
        grid.write(1, Verbatim(choice))
    return grid.reference(Area(1, 1, grid.row, 1))
