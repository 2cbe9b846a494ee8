"""What format 2 records beside the cells: the names, and all that could hide or disguise a cell.

Programs store the same look in many ways, so each is reduced to traits, such as "its number format
is 0.0", with the cells that have them.
"""

import bisect
import itertools
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from xlfatigue.exports.audit.inferred_formats import InferredFormats
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Area, Place, Spot, a1, column_runs, quoted
from xlfatigue.xlsx.appearance import Appearance, Rule, hidden_sheets, print_areas
from xlfatigue.xlsx.reader import Document
from xlfatigue.xlsx.stored_styles import Look, StoredStyles
from xlfatigue.xlsx.syntax import unparse

#: An aspect, and what it is for these cells.
Trait = tuple[str, str]
#: Cells, each with the number of its style.
Styled = Iterable[tuple[Spot, int]]

#: What to say of a cell that gained a trait of each aspect, and of one that lost it.
_CHANGES = {
    "row": ("its row is now hidden, or too low to read", "its row was hidden"),
    "column": ("its column is now hidden, or too narrow to read", "its column was hidden"),
    "number": ("has another number format",) * 2,
    "rule": ("has other conditional formats",) * 2,
    "illegible": ("can no longer be read, in its font's colour or size", ""),
    "merged": ("is now covered by a merged cell", ""),
    "unprinted": ("is now outside the print area", ""),
}
#: A rule's formulas are compared as they would read in this cell.
_ANCHOR = (1000, 100)
_NUMBER = re.compile(r"(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?")


def bare(formula: str) -> str:
    """A formula without the marks that programs add or leave out when they save it."""
    text = re.sub(r"[\s$']|\(\)|_XL(FN|WS|PM)\.", "", formula.upper())
    text = re.sub(r"\b(?:(TRUE)|FALSE)\b", lambda word: "1" if word[1] else "0", text)
    return _NUMBER.sub(lambda number: f"{float(number[0]):.14g}", text)


class Looks:
    """Those of a workbook as it is now."""

    def __init__(self, document: Document) -> None:
        self.document, self.book = document, document.book
        self.styles, self.hidden = StoredStyles(document), hidden_sheets(document)
        self._inferred = InferredFormats(document, self.styles)

    def recorded(
        self, sheet: int, spots: Collection[Spot], styled: Styled | None = None
    ) -> dict[str, Any]:
        """The entry of the record for a sheet with something in these cells.

        ``styled`` stands for the cells' styles, if the document lacks the cells.
        """
        traits, droppable, texts = self._read(sheet, spots, styled)
        return {
            "hidden": sheet in self.hidden,
            "traits": [[*t, _runs(cells), t in droppable] for t, cells in traits.items() if cells],
            "texts": sorted(texts),
        }

    def changes(
        self, sheet: int, spots: Collection[Spot], recorded: dict[str, Any]
    ) -> Iterator[tuple[list[Spot], str]]:
        """Each kind of difference from the record, with the cells that have it."""
        if (sheet in self.hidden) != recorded["hidden"]:
            yield [(1, 1)], f"the sheet {'was' if recorded['hidden'] else 'is now'} hidden"
        traits, _, texts = self._read(sheet, spots)
        now = defaultdict(set, {trait: set(cells) for trait, cells in traits.items()})
        then, found = defaultdict[Trait, set[Spot]](set), defaultdict[str, set[Spot]](set)
        for aspect, detail, runs, droppable in recorded["traits"]:
            cells = then[aspect, detail] = {s for run in runs for s in Area.parse(run).spots()}
            if not droppable:
                found[_CHANGES[aspect][1]] |= cells - now[aspect, detail]
        formatted = {s for (aspect, _), cells in then.items() if aspect == "number" for s in cells}
        for (aspect, detail), cells in now.items():
            gained = cells - then[aspect, detail]
            if aspect == "number":
                new = (Place(sheet, *spot) for spot in gained - formatted)
                gained -= {at[1:] for at in new if self._inferred.explains(at, detail)}
            found[_CHANGES[aspect][0]] |= gained
        yield from ((sorted(cells), what) for what, cells in found.items() if what and cells)
        known = "".join(recorded["texts"]).replace(" ", "")
        for text in sorted(texts):
            if text.replace(" ", "") not in known:
                yield [(1, 1)], f'a shape on the sheet now says "{text[:80]}"'

    def _read(
        self, sheet: int, spots: Collection[Spot], styled: Styled | None = None
    ) -> tuple[dict[Trait, list[Spot]], set[Trait], set[str]]:
        """The cells with each trait, the traits that saving may drop, and the shapes' texts."""
        traits, droppable = defaultdict[Trait, list[Spot]](list), set[Trait]()
        if sheet not in self.document.layouts:
            return traits, droppable, set()
        shown, columns = Appearance(self.document, sheet), _Columns(spots)
        last = max((rows[-1] for rows in columns.rows.values()), default=0)
        traits["row", ""] = [(row, 1) for row in shown.hidden_rows(last)]
        traits["column", ""] = [(1, at) for at in shown.hidden_columns(max([0, *columns.rows]))]
        unusual = {number: look for number, look in self.styles.looks.items() if look != Look()}
        for spot, number in styled or zip(spots, map(shown.style, spots), strict=True):
            if number in unusual and spot in spots:
                look = unusual[number]
                if look.number != "general":
                    traits["number", look.number].append(spot)
                if not look.legible:
                    traits["illegible", ""].append(spot)
        ruled = defaultdict[Trait, set[Spot]](set)
        for rule in shown.rules(self.styles):
            ruled[trait := ("rule", _spelled(rule))].update(columns.within(rule.areas))
            if rule.extended:
                droppable.add(trait)
        traits |= {trait: [*cells] for trait, cells in ruled.items()}
        merged = self.book.sheets[sheet].merged
        covered = {spot for area in merged for spot in columns.within([area]) if spot != area[:2]}
        traits["merged", ""] = [*covered]
        if printed := print_areas(self.book, sheet):
            inside = {*columns.within(printed)}
            traits["unprinted", ""] = [*itertools.filterfalse(inside.__contains__, spots)]
        return traits, droppable, shown.shape_texts()

    def names(self) -> list[tuple[str, str, str]]:
        """Each defined name's sheet, or "", then the name and its formula."""
        sheets = dict(enumerate(sheet.name for sheet in self.book.sheets))
        return [
            ("" if scope is None else sheets.get(scope, ""), name, text)
            for (scope, name), text in self.book.names.items()
            if not name.startswith("_xl")  # Programs keep their own settings under such names.
        ]

    def renamed(self, recorded: Iterable[list[str]]) -> Iterator[str]:
        """A line for each name that differs from the record."""
        then = {(sheet, name): text for sheet, name, text in recorded}
        now = {(sheet, name): text for sheet, name, text in self.names()}
        for key in then | now:
            where = f"{quoted(key[0])}!{key[1]}" if key[0] else key[1]
            if key not in then:
                yield f"{where}  the name is new, and is ={now[key][:200]}"
            elif "#REF!" in then[key] and "#REF!" in now.get(key, "#REF!"):
                continue
            elif key not in now:
                yield f"{where}  the name is gone: it was ={then[key][:200]}"
            elif _target(now[key]) != _target(then[key]):
                yield f"{where}  the name was ={then[key][:200]}, and is now ={now[key][:200]}"


class _Columns:
    """Cells by column, so that those in an area are found without a look at all of them."""

    def __init__(self, spots: Iterable[Spot]) -> None:
        self.rows = defaultdict[int, list[int]](list)
        for row, column in spots:
            self.rows[column].append(row)
        for rows in self.rows.values():
            rows.sort()

    def within(self, areas: Iterable[Area]) -> Iterator[Spot]:
        for area in areas:
            for column in range(area.left, area.right + 1):
                rows = self.rows.get(column, [])
                ends = bisect.bisect_left(rows, area.top), bisect.bisect_right(rows, area.bottom)
                yield from ((row, column) for row in rows[slice(*ends)])


def _target(definition: str) -> str:
    """In a name a "$" counts, since without it the name points elsewhere from each cell."""
    return re.sub(r"(§\w+§\d+):\1\b", r"\1", bare(definition.replace("$", "§")))


def _spelled(rule: Rule) -> str:
    top, left = min(area.top for area in rule.areas), min(area.left for area in rule.areas)
    shift = (_ANCHOR[0] - top, _ANCHOR[1] - left)
    texts = [bare(unparse(formulas.tree(text), shift)) for text in rule.formulas]
    if not rule.kind.startswith(("cellIs", "expression")):
        texts = []  # Programs write these kinds' formulas anew.
    # To the nearest quarter, since programs round a tint differently.
    colours = ("".join(str(round(4 * part)) for part in colour) for colour in rule.change[1:])
    return "|".join([rule.kind, *texts, rule.change.number, *colours])


def _runs(spots: Iterable[Spot]) -> list[str]:
    return [str(run) for run in column_runs(spots)]


def first_of(spots: list[Spot], what: str) -> str:
    """One line's end for cells that differ in the same way."""
    more = f" ({len(spots):,} places, the last at {a1(*spots[-1])})" * (len(spots) > 1)
    return f"{a1(*spots[0])}  {what}{more}"
