"""Replacing formulas in a sheet's XML with other formulas, or with their values."""

import dataclasses
import re
from collections.abc import Callable, Collection, Mapping

from xlfatigue.xlsx import markup
from xlfatigue.xlsx.address import Area, Spot
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.new_sheet import formula_xml
from xlfatigue.xlsx.patcher import Edit, applied, cell_xml
from xlfatigue.xlsx.sheet_part import Layout, SheetReader
from xlfatigue.xlsx.syntax import FormulaError, parse, unparse


class _Offsets(SheetReader):
    """Finds where the cells lie, without their values."""

    def _typed(self, text: str) -> None:
        return None


def with_formulas(
    data: bytes,
    sheet: Sheet,
    texts: Mapping[Spot, str | None],
    marked: Collection[Spot] = (),
    mark: Callable[[int], int] = int,
    dynamic: int = 0,
    layout: Layout | None = None,
) -> bytes:
    """The XML of ``sheet`` with these formulas; None leaves just the values of one.

    The cells of each ``marked`` formula take the style that ``mark`` makes of their own. With
    ``dynamic``, the workbook's mark for it, each of ``texts`` is a dynamic array of one cell.
    A ``layout`` saves reading the XML again, if it is of the same bytes.
    """
    if not texts:
        return data
    if layout is None or layout.data != data:
        layout = Layout("", data)
        _Offsets(Sheet(""), layout, [], False).read()
    prefix = layout.prefix
    edits: list[Edit] = []
    for spot, text in (_unshared(layout, sheet, texts) | dict(texts)).items():
        formula = sheet.formulas[spot]
        for cell in formula.area.spots() if formula.area else (spot,):
            if cell not in layout.cells:
                continue
            start, closed = layout.cells[cell][:2]
            old = markup.start_tag(data, start)[0]
            tag, end = markup.opened(old), markup.element_end(data, start, closed)
            if spot in marked:
                tag = markup.with_attributes(tag, s=str(mark(int(_attribute(tag, b"s") or 0))))
            if text is None:
                tag = markup.with_attributes(tag, cm=None) if b"cm" in tag else tag
                edits.append((start, end, cell_xml(tag, b"", sheet.values.get(cell), prefix)))
            elif cell == spot:
                if dynamic and spot in texts:
                    tag = markup.with_attributes(tag, cm=str(dynamic))
                    formula = dataclasses.replace(formula, area=Area(*spot, *spot))
                element = formula_xml(dataclasses.replace(formula, text=text), prefix)
                edits.append((start, end, cell_xml(tag, element, sheet.values.get(cell), prefix)))
            elif spot in marked:
                edits.append((start, start + len(old), tag[:-1] + b"/>" if b"/>" in old else tag))
    return applied(data, edits)


def _attribute(tag: bytes, name: bytes) -> bytes:
    found = re.search(rb"""\s%s\s*=\s*["']([^"']*)""" % name, tag)
    return found[1] if found else b""


def _unshared(layout: Layout, sheet: Sheet, changed: Collection[Spot]) -> dict[Spot, str | None]:
    """The own text of each formula that shares one with a ``changed`` cell."""
    groups = {}
    for spot in sheet.formulas if b"shared" in layout.data else ():
        tag = markup.start_tag(layout.data, layout.cells[spot][2])[0]
        if b"shared" in tag:
            groups[spot] = _attribute(tag, b"si")
    broken = {groups[spot] for spot in changed if spot in groups}
    texts: dict[Spot, str | None] = {}
    for spot in (spot for spot, group in groups.items() if group in broken):
        formula = sheet.formulas[spot]
        try:
            texts[spot] = unparse(parse(formula.text), formula.shift)
        except FormulaError:
            texts[spot] = None
    return texts
