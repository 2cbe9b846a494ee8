"""Dynamic arrays take the size of their result, unless something is in the way."""

from xlfatigue.cells import CellError, Grid
from xlfatigue.xlsx.address import WHOLE_SHEET, Area, Place
from xlfatigue.xlsx.model import LARGEST_ARRAY, Book, Sheet


def resize(book: Book, results: dict[Place, Grid]) -> dict[Place, list[Place]]:
    """Fit each spill's area to its result; gives the cells that each has gained or lost."""
    resized = {}
    for place, grid in results.items():
        formula, sheet = book.formula(place), book.sheets[place.sheet]
        if not formula.dynamic or formula.blocked:
            continue
        old = book.area(place)
        new = Area(old.top, old.left, old.top + len(grid) - 1, old.left + len(grid[0]) - 1)
        if new == old:
            continue
        if _in_the_way(sheet, old, new):
            formula.blocked = True
            new = Area(old.top, old.left, old.top, old.left)
            results[place] = [[CellError("#SPILL!")]]
        formula.area = new
        resized[place] = [Place(place.sheet, *spot) for spot in {*old.spots()} ^ {*new.spots()}]
    return resized


def _in_the_way(sheet: Sheet, old: Area, new: Area) -> bool:
    if not WHOLE_SHEET.holds(new.bottom, new.right) or new.height * new.width > LARGEST_ARRAY:
        return True
    taken = [f.area for f in sheet.formulas.values() if f.area and f.area != old] + sheet.merged
    return any(
        area.top <= new.bottom
        and new.top <= area.bottom
        and area.left <= new.right
        and new.left <= area.right
        for area in taken
    ) or any(
        (spot in sheet.values or spot in sheet.formulas) and not old.holds(*spot)
        for spot in new.spots()
    )
