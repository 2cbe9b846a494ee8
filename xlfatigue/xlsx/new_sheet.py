"""A sheet that an export adds to a workbook, set up to print."""

import functools
import itertools
import math
import operator
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from xlfatigue.cells import Cell, CellError
from xlfatigue.spec.errors import NUM, VALUE
from xlfatigue.spec.kinds import INFINITE_MARK
from xlfatigue.xlsx import markup, wrapping
from xlfatigue.xlsx.address import Area, Spot, a1, column_letters, quoted
from xlfatigue.xlsx.editor import Editor
from xlfatigue.xlsx.formulas import length
from xlfatigue.xlsx.model import Formula, Sheet
from xlfatigue.xlsx.patcher import STORABLE, cell_xml
from xlfatigue.xlsx.styles import Style, Styles

NAVY, GREY, RULE = "1F3864", "595959", "BFBFBF"
TITLE = Style(size=15, bold=True, colour=NAVY, text=True)
HEADING = Style(bold=True, colour="FFFFFF", fill=NAVY, wrap=True, text=True)
TEXT = Style(rule=RULE, wrap=True, text=True)
LINK = TEXT._replace(colour="0563C1", underline=True)

_LONGEST_TEXT = 32_767
_MOST_LINKS = 65_530


def free_name(wanted: str, taken: Collection[str]) -> str:
    """``wanted``, numbered if a sheet has that name. ``taken`` holds folded names."""
    names = (wanted, *(f"{wanted} {number}" for number in range(2, len(taken) + 2)))
    return next(name for name in names if name.casefold() not in taken)


def _shortened(text: str) -> str:
    if length(text) <= _LONGEST_TEXT:
        return text
    kept = text.encode("utf-16-le", "surrogatepass")[: 2 * (_LONGEST_TEXT - 1)]
    return kept.decode("utf-16-le", "ignore") + "…"


@functools.cache
def _linked(style: Style) -> Style:
    return style._replace(colour=LINK.colour, underline=True)


def _text_as_read(text: str) -> str:
    return markup.decoded(markup.protected(text))


def _as_read(value: Cell) -> Cell:
    if isinstance(value, CellError):
        return value if value.code in STORABLE else CellError(VALUE)
    return _text_as_read(value) if isinstance(value, str) else value


@dataclass
class NewSheet:
    """``cells`` holds the values and formulas, and the rest how they look.

    Columns up to ``printed`` fill a page's width. ``colours`` gives a font's and a fill's colour
    to the cells of ``coloured`` that hold a word. An ``appendix`` does not print.
    """

    cells: Sheet
    widths: list[float]
    printed: int = 0
    landscape: bool = True
    titles: int = 0
    footer: str = ""
    styles: dict[Spot, Style] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    links: dict[Spot, str] = field(default_factory=dict)
    coloured: list[Area] = field(default_factory=list)
    colours: dict[str, tuple[str, str]] = field(default_factory=dict)
    appendix: bool = False

    def put(self, row: int, column: int, value: Cell, style: Style, span: int = 1) -> None:
        """A constant; text stays text. A row grows to show the text that wraps in it."""
        spot = (row, column)
        self.styles[spot] = style
        if span > 1:
            self.styles |= {(row, column + offset): style for offset in range(1, span)}
            self.cells.merged.append(Area(row, column, row, column + span - 1))
        if style == TITLE:
            self.heights[row] = 26
        if isinstance(value, str):
            if len(value) > _LONGEST_TEXT // 2:
                value = _shortened(value)
            elif not value:
                return
            if style.wrap:
                width = sum(self.widths[column - 1 : column - 1 + span]) - 2 * style.indent
                lines = wrapping.line_count(value, width, style.size, style.bold)
                self.make_room(row, lines, style)
        elif isinstance(value, float):
            if not math.isfinite(value):
                value = math.copysign(INFINITE_MARK, value) if math.isinf(value) else CellError(NUM)
        elif value is None:
            return
        elif isinstance(value, CellError) and value.code not in STORABLE:
            value = CellError(VALUE)
        self.cells.values[spot] = value

    def blank(self, row: int, columns: range, style: Style) -> None:
        """Give these cells a style, which they keep if nothing is put in them."""
        for column in columns:
            self.styles[row, column] = style

    def make_room(self, row: int, lines: int, style: Style) -> None:
        """Make a row tall enough for so many lines."""
        if (height := wrapping.height(lines, style.size)) > self.heights.get(row, 0):
            self.heights[row] = height

    def formula(self, area: Area, text: str, style: Style, array: bool = False) -> None:
        """A formula that fills ``area``."""
        first = area[:2]
        self.cells.formulas[first] = Formula(text, area=area if array else None)
        self.styles[first] = style
        if first != area[2:]:
            self.styles |= dict.fromkeys(area.spots(), style)

    def link(self, row: int, column: int, text: str, target: str, style: Style = TEXT) -> None:
        """Text that leads to the cell ``target``, as far as Excel allows links on a sheet."""
        linked = len(self.links) < _MOST_LINKS
        self.put(row, column, text, _linked(style) if linked else style)
        if linked:
            self.links[row, column] = target

    def add_to(self, editor: Editor, styles: Styles, at: int | None, hidden: bool = False) -> None:
        """Put the sheet in a workbook, before the one now ``at`` or last."""
        spots = sorted(self.styles)
        name, last = quoted(self.cells.name), spots[-1][0] if spots else 1
        used = Area(1, 1, last, max(map(operator.itemgetter(1), spots), default=1))
        data = b"".join(
            [
                self._before_cells(editor.namespace, used, selected=at == 0).encode(),
                *self._rows(spots, used, styles),
                f"</sheetData>{''.join(self._after_cells(styles))}</worksheet>".encode(),
            ]
        )
        index = editor.add_sheet(self.cells.name, data, at, hidden)
        if self.appendix:  # A file can say so only by a print area with nothing in it.
            editor.define("_xlnm.Print_Area", f"{name}!$A${last + 2}", localSheetId=index)
            return
        if self.printed:
            area = f"{name}!$A$1:${column_letters(self.printed)}${last}"
            editor.define("_xlnm.Print_Area", area, localSheetId=index)
        if self.titles:
            rows = f"{name}!${self.titles}:${self.titles}"
            editor.define("_xlnm.Print_Titles", rows, localSheetId=index)

    def as_read(self) -> Sheet:
        """The values and formulas that a reader of the file will find."""
        values, formulas = self.cells.values, self.cells.formulas
        others = {value for value in values.values() if type(value) is not float}
        texts = [*(v for v in others if isinstance(v, str)), *(f.text for f in formulas.values())]
        # Hardly any text needs an escape, and one look at them all shows that.
        joined = " ".join(texts)
        if markup.protected(joined) != joined or CellError in map(type, others):
            values = {spot: _as_read(value) for spot, value in values.items()}
            formulas = {s: replace(f, text=_text_as_read(f.text)) for s, f in formulas.items()}
        return Sheet(self.cells.name, values, formulas)

    def style_numbers(self, styles: Styles) -> Iterator[tuple[Spot, int]]:
        """Each cell that has a style, with the number of that."""
        numbers = map(functools.cache(styles.index), self.styles.values())
        return zip(self.styles, numbers, strict=True)

    def _before_cells(self, namespace: str, used: Area, selected: bool) -> str:
        pane = f'<pane ySplit="{self.titles}" topLeftCell="A{self.titles + 1}" '
        pane += 'activePane="bottomLeft" state="frozen"/>'
        columns = "".join(
            f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
            for number, width in enumerate(self.widths, 1)
        )
        return (
            '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
            f'<worksheet xmlns="{namespace}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
            f'<dimension ref="{used}"/>'
            f'<sheetViews><sheetView showGridLines="0" tabSelected="{selected:d}" '
            f'workbookViewId="0">{pane if self.titles else ""}</sheetView></sheetViews>'
            f"<cols>{columns}</cols><sheetData>"
        )

    def _rows(self, spots: list[Spot], used: Area, styles: Styles) -> Iterator[bytes]:
        looks = [*map(self.styles.__getitem__, spots)]
        # A style is known by its identity, which is found sooner than its value.
        distinct = dict(zip(map(id, looks), looks, strict=True))
        numbers = {key: styles.index(style) for key, style in distinct.items()}
        columns = (map(self.cells.values.get, spots), map(self.cells.formulas.get, spots))
        cells = zip(spots, map(numbers.__getitem__, map(id, looks)), *columns, strict=True)
        starts = [f'<c r="{column_letters(column)}' for column in range(1, used.right + 1)]
        constant = functools.lru_cache(maxsize=4096, typed=True)(_rest_of_cell)
        for row, count in Counter(map(operator.itemgetter(0), spots)).items():
            height, digits = self.heights.get(row), str(row)
            size = f' ht="{height:.1f}" customHeight="1"' if height else ""
            xml = [
                f"{starts[column - 1]}{digits}{_rest_of_cell(style, value, formula)}"
                if formula or value == 0  # The cache would take -0 for 0.
                else f"{starts[column - 1]}{digits}{constant(style, value)}"
                for (_, column), style, value, formula in itertools.islice(cells, count)
            ]
            yield f'<row r="{row}"{size}>{"".join(xml)}</row>'.encode()

    def _after_cells(self, styles: Styles) -> Iterator[str]:
        if self.cells.merged:
            merged = "".join(f'<mergeCell ref="{area}"/>' for area in self.cells.merged)
            yield f"<mergeCells>{merged}</mergeCells>"
        if self.coloured and self.colours:
            yield f'<conditionalFormatting sqref="{" ".join(map(str, self.coloured))}">'
            for priority, (word, colours) in enumerate(self.colours.items(), 1):
                yield (
                    f'<cfRule type="cellIs" dxfId="{styles.conditional(*colours)}" '
                    f'priority="{priority}" operator="equal"><formula>"{word}"</formula></cfRule>'
                )
            yield "</conditionalFormatting>"
        if self.links:
            links = "".join(
                f'<hyperlink ref="{a1(*spot)}" location={markup.attribute(target)}/>'
                for spot, target in self.links.items()
            )
            yield f"<hyperlinks>{links}</hyperlinks>"
        footer = self.footer[:90].replace("&", "&&")
        yield (
            '<pageMargins left="0.4" right="0.4" top="0.5" bottom="0.7" header="0.3" footer="0.3"/>'
            f'<pageSetup paperSize="9" fitToHeight="0" '
            f'orientation="{"landscape" if self.landscape else "portrait"}"/>'
        )
        if not self.appendix:
            footer = markup.escaped(f"&L&9&A; {footer}&R&9Page &P of &N")
            yield f"<headerFooter><oddFooter>{footer}</oddFooter></headerFooter>"


def _rest_of_cell(style: int, value: Cell, formula: Formula | None = None) -> str:
    """A cell's XML from the end of its address. Numbers and texts are many, so they come first."""
    element = _formula_element(formula, "") if formula else ""
    if isinstance(value, float):
        return f'" s="{style}">{element}<v>{float.__repr__(value).removesuffix(".0")}</v></c>'
    if isinstance(value, str) and formula:
        return f'" s="{style}" t="str">{element}<v>{markup.escaped(value)}</v></c>'
    if isinstance(value, str):
        text = f'<is><t xml:space="preserve">{markup.escaped(value)}</t></is>'
        return f'" s="{style}" t="inlineStr">{text}</c>'
    xml = cell_xml(b'<c s="%d">' % style, element.encode(), value, b"").decode()
    return '"' + xml.removeprefix("<c")


def without_cells(data: bytes) -> bytes:
    """The XML of a new sheet, less its rows and its links."""
    start, end = data.index(b"<sheetData>"), data.rindex(b"</sheetData>")
    before, _, links = data[end:].partition(b"<hyperlinks>")
    return data[:start] + b"<sheetData>" + before + links.partition(b"</hyperlinks>")[2]


def formula_xml(formula: Formula, prefix: bytes) -> bytes:
    """A formula's element."""
    return _formula_element(formula, prefix.decode()).encode()


def _formula_element(formula: Formula, prefix: str) -> str:
    kind = f' t="array" ref="{formula.area}"' if formula.area else ""
    return f"<{prefix}f{kind}>{markup.escaped(formula.text)}</{prefix}f>"
