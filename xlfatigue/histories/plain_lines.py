"""Numbers from lines that are all alike and plainly written, by numpy's parser.

Nothing is reported here. Lines with anything else in them, such as a quotation mark, a word or a
field too many, give None, and are then read row by row.
"""

import csv

import numpy as np

from xlfatigue.histories.choices import SEPARATORS
from xlfatigue.spec import Array

#: What a field may hold besides its decimal mark. The last four are for dates and times.
_CHARACTERS = "0123456789+-eE :/TZ"


def plain_columns(
    text: str, separator: str, mark: str | None, shape: tuple[int, int], wanted: list[int]
) -> list[Array] | None:
    """The numbers in the ``wanted`` columns, one from every line of ``text``.

    ``shape`` is how many fields each line must have, and how many of those may be filled.
    """
    text += "\n" * (not text.endswith("\n"))
    if separator not in SEPARATORS.values() or separator == mark or not _is_ordinary(text):
        return None
    if not (height := _alike_lines(text, separator, mark, *shape)):
        return None
    try:
        table = _parsed(
            text.replace(",", ".") if mark == "," else text, separator, shape[0], wanted
        )
    except ValueError:
        return None
    # numpy passes over an empty line, which must be counted.
    return [column.copy() for column in table.T] if len(table) == height else None


def _is_ordinary(text: str) -> bool:
    """Whether it is ASCII and not blank, with no line so long that ``csv`` would refuse it."""
    step = csv.field_size_limit() // 2
    ends = (text.find("\n", start, start + step) for start in range(0, len(text), step))
    return text.isascii() and not text.isspace() and -1 not in ends


def _alike_lines(text: str, separator: str, mark: str | None, width: int, filled: int) -> int:
    """How many lines there are, if each is the same once its fields are emptied. Otherwise 0."""
    delimiter = separator.strip(" ")
    inside = _CHARACTERS + (mark or "") + "\t" * (separator == " ")
    outlines = text.encode().translate(None, inside.encode())
    outline = (delimiter * (width - 1) + "\n").encode()
    height = len(outlines) // len(outline)
    if filled < width and text.count(delimiter * (width - filled) + "\n") != height:
        return 0
    return height if outlines == outline * height else 0


def _parsed(text: str, separator: str, width: int, wanted: list[int]) -> Array:
    """The ``wanted`` columns. A field among them that is not a number raises ValueError."""
    if separator == " ":  # No outline shows these lines' widths, so numpy must see every field.
        table = np.loadtxt(text.split("\n"), comments=None, ndmin=2)
        if table.shape[1] != width:
            raise ValueError("the lines have another number of fields")
        return table[:, wanted]
    delimiter = separator or ";"
    if len(wanted) < width:
        lines = text.split("\n")
        return np.loadtxt(lines, delimiter=delimiter, usecols=wanted, comments=None, ndmin=2)
    # One long line is read in two thirds of the time of many short ones.
    line = text[:-1].replace("\n", delimiter)
    return np.loadtxt([line], delimiter=delimiter, comments=None).reshape(-1, width)[:, wanted]
