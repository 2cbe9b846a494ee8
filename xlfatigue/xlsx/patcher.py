"""Storing new values in a workbook's XML, and leaving every other byte as it was."""

import bisect
import operator
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from xlfatigue.cells import Cell, CellError
from xlfatigue.xlsx import markup
from xlfatigue.xlsx.address import Area, Spot, a1
from xlfatigue.xlsx.model import Sheet
from xlfatigue.xlsx.reader import Document, name_key
from xlfatigue.xlsx.sheet_part import Layout

#: Excel stores its newer errors as #VALUE!, with their detail in parts that we leave alone.
STORABLE = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}

Edit = tuple[int, int, bytes]


def patched_sheet(layout: Layout, sheet: Sheet, spots: Iterable[Spot]) -> bytes:
    """The sheet's XML with the values that ``sheet`` now has at ``spots``."""
    data, prefix = layout.data, layout.prefix
    edits: list[Edit] = []
    added: dict[int, list[tuple[int, bytes]]] = defaultdict(list)
    for spot in sorted(spots):
        if spot in layout.cells:
            edits.append(_changed_cell(layout, sheet, spot, prefix))
        elif spot in sheet.values:
            tag = b'<%sc r="%s">' % (prefix, a1(*spot).encode())
            added[spot[0]].append((spot[1], cell_xml(tag, b"", sheet.values[spot], prefix)))
    if added:
        edits += _insertions(layout, added, prefix)
    return applied(data, edits)


def patched_names(document: Document, keys: Collection[tuple[int | None, str]]) -> bytes:
    """The workbook's XML with the formulas that these defined names now have."""

    def replace(match: re.Match[bytes]) -> bytes:
        key = name_key(markup.parse(match[0]))
        if key not in keys:
            return match[0]
        tag = markup.start_tag(match[0], 0)
        return tag[0] + markup.encoded(document.book.names[key]) + b"</%s>" % tag[1]

    data = markup.as_utf8(document.package.read(document.part))
    return re.sub(rb"(?s)<((?:\w+:)?definedName)\s[^>]*(?<!/)>.*?</\1\s*>", replace, data)


def applied(data: bytes, edits: list[Edit]) -> bytes:
    """``data`` with each span replaced."""
    pieces, done = [], 0
    for start, end, new in sorted(edits, key=operator.itemgetter(0, 1)):
        pieces += [data[done:start], new]
        done = end
    return b"".join([*pieces, data[done:]])


def _changed_cell(layout: Layout, sheet: Sheet, spot: Spot, prefix: bytes) -> Edit:
    data = layout.data
    start, closed, formula_start, formula_closed = layout.cells[spot]
    formula, kept = sheet.formulas.get(spot), b""
    if formula:
        kept = data[formula_start : markup.element_end(data, formula_start, formula_closed)]
        if formula.dynamic:
            tag = markup.start_tag(kept, 0)[0]
            kept = markup.with_attributes(tag, ref=str(formula.area)) + kept[len(tag) :]
    tag = markup.start_tag(data, start)[0]
    end = start + len(tag) if tag.endswith(b"/>") else data.index(b">", closed) + 1
    return start, end, cell_xml(markup.opened(tag), kept, sheet.values.get(spot), prefix)


def cell_xml(tag: bytes, formula: bytes, value: Cell, prefix: bytes) -> bytes:
    """A cell's element, from its start tag, its formula's element and its value."""
    kind, template, text = None, b"<@v>%s</@v>", b""
    if isinstance(value, bool):
        kind, text = "b", b"%d" % value
    elif isinstance(value, float):
        text = repr(value).removesuffix(".0").encode()
    elif isinstance(value, CellError):
        kind, text = "e", value.code.encode() if value.code in STORABLE else b"#VALUE!"
    elif isinstance(value, str):
        kind, text = "str", markup.encoded(value)
        if not formula:
            kind, template = "inlineStr", b'<@is><@t xml:space="preserve">%s</@t></@is>'
    content = b"" if value is None else template.replace(b"@", prefix) % text
    if kind or b"t=" in tag or b"vm=" in tag:
        tag = markup.with_attributes(tag, t=kind, vm=None)
    return b"%s%s%s</%sc>" % (tag, formula, content, prefix)


def _insertions(
    layout: Layout, added: dict[int, list[tuple[int, bytes]]], prefix: bytes
) -> Iterator[Edit]:
    """Edits that put new cells in their rows, and new rows in the sheet, in order."""
    columns = defaultdict(list)
    for row, column in layout.cells:
        if row in added:
            columns[row].append((column, layout.cells[row, column][0]))
    new_rows = []
    for row, cells in added.items():
        if row in layout.rows:
            yield from _into(layout.data, layout.rows[row], sorted(columns[row]), cells)
        else:
            content = b"".join(cell for _, cell in cells)
            new_rows.append((row, b'<%srow r="%d">%s</%srow>' % (prefix, row, content, prefix)))
    if new_rows:
        rows = sorted((row, offsets[0]) for row, offsets in layout.rows.items())
        yield from _into(layout.data, layout.sheet_data, rows, new_rows)
    if layout.dimension:
        spots = [*layout.cells, *((row, c) for row, cells in added.items() for c, _ in cells)]
        all_rows, all_columns = zip(*spots, strict=True)
        used = Area(min(all_rows), min(all_columns), max(all_rows), max(all_columns))
        tag = markup.start_tag(layout.data, layout.dimension)
        yield *tag.span(), markup.with_attributes(tag[0], ref=str(used))


def _into(
    data: bytes,
    parent: tuple[int, int],
    children: list[tuple[int, int]],
    new: list[tuple[int, bytes]],
) -> Iterator[Edit]:
    """Put each ``new`` element among ``children``, which are each a number and an offset."""
    tag = markup.start_tag(data, parent[0])
    start = markup.with_attributes(markup.opened(tag[0]), spans=None)
    if tag[0].endswith(b"/>"):
        yield *tag.span(), start + b"".join(xml for _, xml in new) + b"</%s>" % tag[1]
        return
    yield *tag.span(), start
    for number, xml in new:
        after = bisect.bisect(children, (number, 0))
        at = children[after][1] if after < len(children) else parent[1]
        yield at, at, xml
