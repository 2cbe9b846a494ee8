"""The explanation of a cell. Excel calculates it again, and so gives each call's arguments."""

from xlfatigue.cells import CellError
from xlfatigue.cells.values import as_grid
from xlfatigue.core import FUNCTIONS
from xlfatigue.hosts import explanations
from xlfatigue.hosts.web.worker import calls, ranges, workbook
from xlfatigue.hosts.web.worker.checking import UNBOUND
from xlfatigue.hosts.web.worker.invocations import Invocation
from xlfatigue.hosts.web.worker.page import Ask
from xlfatigue.hosts.web.worker.ranges import Range
from xlfatigue.hosts.web.worker.reports import Item, Report, item, report
from xlfatigue.spec.explain import reason_text
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Spot
from xlfatigue.xlsx.files import Refusal

_MOST_CALLS = 12


async def explain() -> Report:
    """The working of each call that the selected cell makes."""
    selection = await Ask("selection")
    cell, region = Range.parse(selection["cell"]), Range.parse(selection["region"])
    if not cell or not region:
        raise Refusal("Select a cell first")
    owner, text = await _formula_of(Range.parse(selection["spiller"]) or cell, region)
    heard: list[Invocation] = []
    if text:
        with calls.listening() as heard:
            await Ask("calculate", owner.for_page)
            await workbook.settled([cell], heard)
    tree = formulas.tree(text)
    made = [c for c in heard if c.caller == owner.first and not c.function.variadic]
    shown = f"{cell} shows {(await ranges.read([cell], 'text'))[cell][0][0]}"
    if not made:
        wanted = any(not FUNCTIONS[call.function].variadic for call in formulas.our_calls(tree))
        if not wanted:
            return report("plain", f"{cell} calls no xlfatigue function.")
        why = f"Its call may be in a branch that is not taken. If it is not: {UNBOUND}"
        return report("plain", shown, [item("No call was made", why)])
    spot = (cell.area.top - owner.area.top, cell.area.left - owner.area.left)
    whole = explanations.whole_call(tree)
    # The outermost call is made last.
    items = [
        _item(call, spot if whole and call is made[-1] else None)
        for call in made[: -_MOST_CALLS - 1 : -1]
    ]
    if len(made) > _MOST_CALLS:
        items.append(item("…", f"These are the last {_MOST_CALLS} of {len(made):,} calls."))
    return report("plain", shown, items)


async def _formula_of(cell: Range, region: Range) -> tuple[Range, str]:
    """The formula that gives a cell its value, and all the cells that hold that formula."""
    sheet = await workbook.read_sheet(cell)
    if sheet.formulas and (await Ask("read", [cell.for_page], "savedAsArray"))[0]:
        for formula in (await workbook.read_sheet(region)).formulas.values():
            if formula.area and formula.area.holds(*cell.area[:2]):
                return Range(cell.sheet, formula.area), formula.text
    return cell, next((formula.text for formula in sheet.formulas.values()), "")


def _item(call: Invocation, spot: Spot | None) -> Item:
    if call.evaluated:
        working = explanations.working(call.function, call.arguments, spot)
    else:
        error = as_grid(call.result)[0][0]
        assert isinstance(error, CellError)
        working = reason_text(error.code, error.reason)
    return item(call.function.name, explanations.section(call.function, working))
