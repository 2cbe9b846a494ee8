"""What decides how a sheet's cells show: hidden rows, styles, conditional formats, print areas."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from xlfatigue.xlsx import formulas, markup
from xlfatigue.xlsx.address import Area, Spot
from xlfatigue.xlsx.markup import Element
from xlfatigue.xlsx.model import Book
from xlfatigue.xlsx.reader import Document
from xlfatigue.xlsx.stored_styles import Change, StoredStyles
from xlfatigue.xlsx.syntax import Ref

_STYLE = re.compile(rb"""<[^>]*?\ss\s*=\s*["'](\d+)""")
_ATTRIBUTE = re.compile(rb"""([\w:]+)\s*=\s*["']([^"']*)""")
#: No text can be read in a row of fewer points, or in a column of fewer characters.
_LOWEST, _NARROWEST = 4.1, 0.93


class Rule(NamedTuple):
    """A conditional format. Its ``formulas`` are written for the top left corner of ``areas``.

    An ``extended`` one is stored in the way of Excel 2010, which some programs drop.
    """

    areas: list[Area]
    kind: str
    formulas: list[str]
    change: Change
    extended: bool


def hidden_sheets(document: Document) -> set[int]:
    """The index of each sheet that has no tab."""
    entries = document.package.xml(document.part).findall("sheets/sheet")
    return {at for at, entry in enumerate(entries) if entry.get("state", "visible") != "visible"}


def print_areas(book: Book, sheet: int) -> list[Area]:
    """What prints of a sheet. With none, all of it does."""
    tree = formulas.tree(book.names.get((sheet, "_xlnm.print_area"), ""))
    return [node.area((0, 0)) for node in formulas.nodes(tree) if isinstance(node, Ref)]


class Appearance:
    """That of one worksheet."""

    def __init__(self, document: Document, sheet: int) -> None:
        self._package, self._layout = document.package, document.layouts[sheet]
        data, (start, closed) = self._layout.data, self._layout.sheet_data
        self._root = markup.parse(data[:start] + data[markup.element_end(data, start, closed) :])
        self._defaults = {k: v for e in self._root.findall("sheetFormatPr") for k, v in e.items()}

    def style(self, spot: Spot) -> int:
        """A cell's style number."""
        at = self._layout.cells.get(spot)
        found = _STYLE.match(self._layout.data, at[0]) if at else None
        return int(found[1]) if found else 0

    def hidden_rows(self, last: int) -> Iterator[int]:
        """The rows up to ``last`` that are hidden, or too low to read."""
        usual = self._defaults.get("defaultRowHeight") or "15"
        usual = usual if markup.is_true(self._defaults.get("customHeight")) else "15"
        for row in range(1, last + 1):
            if row not in self._layout.rows:
                if markup.is_true(self._defaults.get("zeroHeight")) or float(usual) < _LOWEST:
                    yield row
                continue
            tag = markup.start_tag(self._layout.data, self._layout.rows[row][0])[0]
            given = dict(_ATTRIBUTE.findall(tag)) if b"h" in tag else {}
            if given.get(b"hidden") in (b"1", b"true") or float(given.get(b"ht", usual)) < _LOWEST:
                yield row

    def hidden_columns(self, last: int) -> Iterator[int]:
        """The columns up to ``last`` that are hidden, or too narrow to read."""
        usual = self._defaults.get("defaultColWidth") or "9"
        hidden = dict.fromkeys(range(1, last + 1), float(usual) < _NARROWEST)
        for entry in self._root.findall("cols/col"):
            narrow = float(entry.get("width") or usual) < _NARROWEST
            for column in range(int(entry.get("min", 1)), min(int(entry.get("max", 1)), last) + 1):
                hidden[column] = narrow or markup.is_true(entry.get("hidden"))
        return (column for column, unseen in hidden.items() if unseen)

    def rules(self, styles: StoredStyles) -> Iterator[Rule]:
        """The conditional formats."""
        for group in self._root.iter("conditionalFormatting"):
            cells = group.get("sqref") or group.findtext("sqref") or ""
            nodes = formulas.tree(cells)
            areas = [node.area((0, 0)) for node in nodes if isinstance(node, Ref)]
            for rule in group.findall("cfRule") if areas else ():
                own = rule.find("dxf")
                change = styles.changes.get(int(rule.get("dxfId") or -1), Change("", (), ()))
                change = change if own is None else styles.change(own)
                texts = [markup.decoded(e.text or "") for e in rule if e.tag in ("formula", "f")]
                yield Rule(areas, _kind(rule), texts, change, "sqref" not in group.attrib)

    def shape_texts(self) -> set[str]:
        """Each paragraph in the text boxes and other shapes that lie on the sheet."""
        links = self._package.links(self._layout.part).values()
        parts = [part for kind, part in links if kind == "drawing" and part in self._package]
        return {
            text
            for part in parts
            for paragraph in self._package.xml(part).iter("p")
            if (text := " ".join("".join(t.text or "" for t in paragraph.iter("t")).split()))
        }


def _kind(rule: Element) -> str:
    kind = rule.get("type", "")
    if kind == "cellIs":
        return f"{kind} {rule.get('operator', '')}"
    return kind + " alone" * any(e.get("showValue") in ("0", "false") for e in rule)
