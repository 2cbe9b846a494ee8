"""How tall a row must be for its text, since a file stores the height and not the lines.

The widths are about those of DejaVu Sans. It stands in for Calibri where that is missing, and is
the wider, so text that fits in it fits in both.
"""

import functools

#: Points in one unit of a column's width, and those that a cell keeps clear.
_UNIT, _PADDING = 5.0, 3.0
#: Widths in ems. A digit, or any other sign, has the usual one.
_USUAL, _BOLDER = 0.64, 1.14
_EMS = {
    **dict.fromkeys("ijl'.,·:;|/ IJ", 0.31),
    **dict.fromkeys('frt()[]-"²³⁴', 0.41),
    **dict.fromkeys("acekosvxyz", 0.59),
    **dict.fromkeys("ABCDGHKNOQRUVXZ&w", 0.76),
    **dict.fromkeys("+−=<>≤≥≠^∞→#M", 0.85),
    **dict.fromkeys("mW%…", 0.99),
}
_TALLEST = 409
_TO_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)


@functools.lru_cache(maxsize=65_536)
def _ems(word: str) -> float:
    return sum(_EMS.get(sign, _USUAL if sign < "\u2e80" else 1.0) for sign in word)


def line_count(text: str, width: float, size: float, bold: bool = False) -> int:
    """The lines of a text in a cell ``width`` wide. A word too long for a line is broken."""
    # All digits are equally wide, so the many texts that differ only in them are counted once.
    outline = text[:4000].encode(errors="surrogatepass").translate(_TO_ZEROS)
    return _count(outline, width, size, bold)


@functools.lru_cache(maxsize=4096)
def _count(text: bytes, width: float, size: float, bold: bool) -> int:
    room, count = max((width * _UNIT - _PADDING) / size / (_BOLDER if bold else 1), 1), 0
    for paragraph in text.decode(errors="surrogatepass").split("\n"):
        count, used = count + 1, 0.0
        for word in paragraph.split(" ") if len(paragraph) > room else ():
            if used and used + _ems(word) > room:
                count, used = count + 1, 0.0
            more, used = divmod(used + _ems(word), room)
            count, used = count + int(more), used + _EMS[" "]
    return count


@functools.cache
def height(lines: int, size: float) -> float:
    """That of a row with so many lines, in points."""
    return min(lines * size * 1.22 + 3, _TALLEST)
