"""Reading one sheet's XML: its cells, and where each lies in the bytes."""

import datetime
import math
from dataclasses import dataclass, field

from xlfatigue.cells import Cell, CellError
from xlfatigue.xlsx import markup
from xlfatigue.xlsx.address import LAST_ROW, Area, Spot, a1, parse_spot
from xlfatigue.xlsx.model import LARGEST_ARRAY, STAND_IN, Formula, Sheet


@dataclass
class Layout:
    """Byte offsets at which the parser opened and closed each element.

    A cell has four: its own two, and those of its formula or zeros.
    """

    part: str
    data: bytes
    cells: dict[Spot, tuple[int, int, int, int]] = field(default_factory=dict)
    rows: dict[int, tuple[int, int]] = field(default_factory=dict)
    sheet_data: tuple[int, int] = (0, 0)
    dimension: int = 0

    @property
    def prefix(self) -> bytes:
        """What the part puts before each tag, such as ``x:``."""
        return markup.start_tag(self.data, self.sheet_data[0])[1].removesuffix(b"sheetData")


class SheetReader:
    """Fills ``sheet`` and ``layout`` in one pass."""

    def __init__(self, sheet: Sheet, layout: Layout, strings: list[str], date1904: bool) -> None:
        self.sheet, self.layout, self.strings, self.date1904 = sheet, layout, strings, date1904
        self.parser = markup.new_parser()
        self.shared: dict[str, tuple[str, Spot]] = {}
        self.sharing: list[tuple[Spot, str]] = []
        self.row = self.column = self.row_at = self.cell_at = self.data_at = 0
        self.spot = self.formula_at = (0, 0)
        self.cell: dict[str, str] = {}
        self.formula: dict[str, str] = {}
        self.text: list[str] = []
        self.value: str | None = None
        self.phonetic = False
        self.columns: dict[str, int] = {}

    def read(self) -> None:
        """Parse the part. ValueError, KeyError and IndexError mean that it is damaged."""
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self.text.append
        markup.feed(self.parser, self.layout.data)
        for spot, group in self.sharing:
            text, first = self.shared[group]
            self.sheet.formulas[spot] = Formula(text, (spot[0] - first[0], spot[1] - first[1]))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.text.clear()
        if tag == "v":  # The commonest, and there is no more to do.
            return
        if ":" in tag:
            tag = markup.local(tag)
        at = self.parser.CurrentByteIndex
        if not self.data_at:
            if tag == "sheetData":
                self.data_at = at
            elif tag == "dimension":
                self.layout.dimension = at
            elif tag == "mergeCell":
                self.sheet.merged.append(Area.parse(attributes["ref"]))
        elif tag == "c":
            self.row, self.column = self.spot = self._spot(attributes.get("r"))
            self.cell, self.cell_at, self.formula_at, self.value = attributes, at, (0, 0), None
        elif tag == "f":
            self.formula, self.formula_at = attributes, (at, 0)
        elif tag == "row":
            self.row, self.column, self.row_at = int(attributes.get("r", self.row + 1)), 0, at
            self.spot = (self.row, 0)
            if markup.is_true(attributes.get("hidden")):
                self.sheet.hidden_rows.add(self.row)
        elif tag == "rPh":
            self.phonetic = True

    def _spot(self, address: str | None) -> Spot:
        """A cell's place. Its letters and its digits have mostly been read before."""
        address = address or a1(self.row, self.column + 1)
        letters = address.rstrip("0123456789")
        if (
            letters in self.columns
            and 0 < self.row <= LAST_ROW
            and address == f"{letters}{self.row}"
        ):
            return self.row, self.columns[letters]
        spot = parse_spot(address)
        self.columns[letters] = spot[1]
        return spot

    def _end(self, tag: str) -> None:
        if not self.data_at:
            return
        if ":" in tag:
            tag = markup.local(tag)
        if tag == "v":
            self.value = "".join(self.text)
            return
        at = self.parser.CurrentByteIndex
        if tag == "c":
            formula_start, formula_closed = self.formula_at
            self.layout.cells[self.spot] = (self.cell_at, at, formula_start, formula_closed)
            if self.value is not None and (value := self._typed(self.value)) is not None:
                self.sheet.values[self.spot] = value
        elif tag == "f":
            self.formula_at = (self.formula_at[0], at)
            self._add_formula("".join(self.text))
        elif tag == "t" and not self.phonetic:
            self.value = (self.value or "") + "".join(self.text)
        elif tag == "rPh":
            self.phonetic = False
        elif tag == "row":
            self.layout.rows[self.row] = (self.row_at, at)
        elif tag == "sheetData":
            self.layout.sheet_data, self.data_at = (self.data_at, at), 0

    def _typed(self, text: str) -> Cell:
        kind = self.cell.get("t", "n")
        if kind in ("str", "inlineStr"):
            return markup.decoded(text)
        if not text or text.isspace():
            return None
        if kind == "s":
            return self.strings[int(text)]
        if kind == "b":
            return markup.is_true(text.strip())
        if kind == "e":
            return CellError(text.strip(), STAND_IN if "vm" in self.cell else "")
        if kind == "d":
            return _serial(text.strip(), self.date1904)
        number = float(text)
        return number if math.isfinite(number) else CellError("#NUM!")

    def _add_formula(self, text: str) -> None:
        spot, kind = self.spot, self.formula.get("t")
        text = markup.decoded(text).removeprefix("=")
        if kind in ("array", "dataTable"):
            area = Area.parse(self.formula.get("ref") or a1(*spot))
            if area[:2] != spot or area.height * area.width > LARGEST_ARRAY:
                raise ValueError(f"the array formula in {a1(*spot)} has an impossible range")
            dynamic, table = "cm" in self.cell, kind == "dataTable"
            self.sheet.formulas[spot] = Formula(text, area=area, dynamic=dynamic, data_table=table)
        elif text:
            self.sheet.formulas[spot] = Formula(text)
            if kind == "shared":
                self.shared[self.formula["si"]] = (text, spot)
        elif kind == "shared":
            self.sharing.append((spot, self.formula["si"]))


def _serial(text: str, date1904: bool) -> float:
    epoch = datetime.datetime(1904, 1, 1) if date1904 else datetime.datetime(1899, 12, 30)
    if "-" not in text[:5]:
        text = f"{epoch.date()}T{text.removeprefix('T')}"
    moment = datetime.datetime.fromisoformat(text).replace(tzinfo=None)
    return (moment - epoch) / datetime.timedelta(days=1)
