"""Reading the styles that a workbook has: number formats, and the colours of text and fills."""

import colorsys
from typing import NamedTuple

from xlfatigue.xlsx.markup import Element, decoded
from xlfatigue.xlsx.number_formats import built_in, plain_spelling
from xlfatigue.xlsx.reader import Document

#: Red, green and blue, each from 0 to 1.
Colour = tuple[float, ...]

_BLACK, _WHITE = (0.0, 0.0, 0.0), (1.0, 1.0, 1.0)
_THEME = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")
#: Text cannot be read at fewer points, or if no primary colour differs more from its background.
_SMALLEST, _FAINTEST = 3.9, 0.17


class Look(NamedTuple):
    """A cell's style. ``number`` is its format in the plain spelling."""

    number: str = "general"
    legible: bool = True


class Change(NamedTuple):
    """What a conditional format sets. A colour that it leaves alone is empty."""

    number: str
    text: Colour
    fill: Colour


class StoredStyles:
    """``looks`` are by a cell's style number, and ``changes`` by a conditional format's."""

    def __init__(self, document: Document) -> None:
        package = document.package
        parts = {k: part for k, part in package.links(document.part).values() if part in package}
        root, theme = (
            package.xml(parts[kind]) if kind in parts else Element(kind)
            for kind in ("styles", "theme")
        )
        scheme = [theme.find(f"themeElements/clrScheme/{name}/*") for name in _THEME]
        self._theme = ["" if e is None else e.get("lastClr") or e.get("val", "") for e in scheme]
        self._palette = [e.get("rgb", "") for e in root.findall("colors/indexedColors/rgbColor")]
        self._codes = {
            e.get("numFmtId"): decoded(e.get("formatCode", ""))
            for e in root.findall("numFmts/numFmt")
        }
        self._fonts = dict(enumerate(root.findall("fonts/font")))
        self._fills = dict(enumerate(root.findall("fills/fill")))
        self.looks = dict(enumerate(map(self._look, root.findall("cellXfs/xf"))))
        self.changes = dict(enumerate(map(self.change, root.findall("dxfs/dxf"))))

    def change(self, style: Element) -> Change:
        """What a ``dxf`` element sets."""
        number = style.find("numFmt")
        code = "" if number is None else plain_spelling(number.get("formatCode", ""))
        fills = [self._colour(style.find(f"fill/patternFill/{t}")) for t in ("bgColor", "fgColor")]
        text = self._colour(style.find("font/color"))
        return Change("" if code == "general" else code, text, fills[0] or fills[1])

    def _look(self, style: Element) -> Look:
        number = style.get("numFmtId") or "0"
        code = self._codes.get(number) or built_in(int(number))
        font = self._fonts.get(int(style.get("fontId") or 0), Element("font"))
        fill = self._fills.get(int(style.get("fillId") or 0), Element("fill"))
        ink = self._colour(font.find("color")) or _BLACK
        paper = self._colour(fill.find("patternFill[@patternType='solid']/fgColor")) or _WHITE
        size = min((float(e.get("val") or 11) for e in font.findall("sz")), default=11)
        return Look(plain_spelling(code), size > _SMALLEST and not alike(ink, paper))

    def _colour(self, element: Element | None) -> Colour:
        if element is None:
            return ()
        code = element.get("rgb", "")
        palette = (self._palette or _usual_palette())[:64] if "indexed" in element.attrib else []
        for key, codes in (("theme", self._theme), ("indexed", palette)):
            if (index := element.get(key, "")).isdecimal() and int(index) < len(codes):
                code = codes[int(index)]
        try:
            red, green, blue = (byte / 255 for byte in bytes.fromhex(code[-6:]))
        except ValueError:
            return ()
        hue, light, saturation = colorsys.rgb_to_hls(red, green, blue)
        tint = float(element.get("tint") or 0)
        light += tint * (1 - light if tint > 0 else light)
        return tuple(round(part, 3) for part in colorsys.hls_to_rgb(hue, light, saturation))


def _usual_palette() -> list[str]:
    from openpyxl.styles.colors import COLOR_INDEX  # openpyxl is slow to import.

    return list(COLOR_INDEX)


def alike(one: Colour, other: Colour) -> bool:
    """Whether a reader could hardly tell two colours apart."""
    return max(abs(a - b) for a, b in zip(one, other, strict=True)) < _FAINTEST
