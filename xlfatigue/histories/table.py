"""Where a history file's table starts, what its columns are called, and which is the signal."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from xlfatigue.histories.fields import Kind, Row, decimal_mark, kinds_of, number
from xlfatigue.spec.components import TIME_NAMES
from xlfatigue.xlsx.files import Refusal

_UNIT = re.compile(
    r"(?i)[(\[].*[)\]]|[-%]|(sec|cycles?|counts?|deg|rad|rpm|hz|bar|[kp]si|lbs?f?|kips?|in|°?[cf]|h"
    r"|min|[µμu]?(strain|ε|e|eps)|[kmgµμu]?(s|m|n|pa|v|g|gf|n[-.·*]?m)(/[a-zµμ]+\^?[2²]?)?)"
)
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")
_COUNTERS = {*TIME_NAMES, "zeit", "tiempo", "temps", "date", "timestamp", "datetime", "elapsed"}
_COUNTERS |= {"index", "sample", "scan", "row", "no"}
_TEXT = (Kind.WORD, Kind.STAMP)


@dataclass
class Table:
    """``preamble`` is the rows above the data, and ``kinds`` what a row of data usually holds."""

    preamble: list[Row]
    sample: list[Row]
    kinds: tuple[Kind, ...]
    headings: Row
    units: Row

    @property
    def numeric(self) -> list[int]:
        """The columns that hold numbers."""
        return [column for column, kind in enumerate(self.kinds) if kind is Kind.NUMBER]

    def name(self, column: int) -> str:
        """A column's heading."""
        return _text(self.headings, column)

    def unit(self, column: int) -> str:
        """A column's unit, from a row of units or from its heading."""
        within = _WITH_UNIT.fullmatch(self.name(column))
        return _text(self.units, column).strip("()[]") or (within[2] if within else "")

    def title(self, column: int) -> str:
        """A column for a message."""
        return f"{column + 1}" + (f' "{self.name(column)}"' if self.name(column) else "")


def _text(row: Row, column: int) -> str:
    field = row[column] if column < len(row) else ""
    return field.strip() if isinstance(field, str) else f"{field:g}"


def find_table(rows: list[Row], first: int, aligned: list[str]) -> Table | None:
    """The table in the first rows of a file; none of them before ``first`` is data.

    ``aligned`` is the lines of aligned text, whose headings may have spaces in them.
    """
    shapes = [kinds_of(row) for row in rows]
    numeric = [shape for shape in shapes[first:] if Kind.NUMBER in shape]
    if not numeric:
        return None
    # Metadata comes first, so the later half shows what data is like.
    later = Counter(numeric[len(numeric) // 2 :])
    usual = max(later, key=lambda shape: (4 * later[shape] >= later.total(), _rank(shape, later)))
    start = shapes.index(usual, first)
    # Rows just above that are data too, with a gap in them, unless they are text.
    while start > first and not is_text(shapes[start - 1], usual):
        start -= 1
    # So is a row between the headings and the data that has a word with its numbers.
    if start > max(first, 1) and _is_spoiled(rows[start - 1], shapes[start - 2], usual):
        start -= 1
    above = rows[:start]
    if aligned:
        above = [_words(line, len(usual)) for line in aligned[:start]]
    headings, units = _headings(above, usual)
    sample = [
        row for row, shape in zip(rows[start:], shapes[start:], strict=True) if shape == usual
    ]
    return Table(rows[:start], sample, usual, headings, units)


def _rank(shape: tuple[Kind, ...], counts: Counter[tuple[Kind, ...]]) -> tuple[int, int]:
    """Of shapes that are common, that with the most numbers; of others, the commonest."""
    common = 4 * counts[shape] >= counts.total()
    return shape.count(Kind.NUMBER) * common, counts[shape]


def is_text(shape: tuple[Kind, ...], usual: tuple[Kind, ...]) -> bool:
    """Whether a row is a title, a heading or metadata, and not data with a gap in it."""
    if not shape or (shape[0] is usual[0] and usual[0] in (Kind.NUMBER, Kind.STAMP)):
        return False
    return (Kind.NUMBER not in shape and any(kind in _TEXT for kind in shape)) or any(
        kind in _TEXT and kind is not wanted for kind, wanted in zip(shape, usual, strict=False)
    )


def _is_spoiled(row: Row, above: tuple[Kind, ...], usual: tuple[Kind, ...]) -> bool:
    if len(above) != len(usual) or Kind.NUMBER in above or len(kinds_of(row)) != len(usual):
        return False
    if len(usual) == 1:
        return bool(re.fullmatch(r"\w+ +[-−]?[0-9][0-9.,]*|[(~<>][-0-9.,]+\)?", _text(row, 0)))
    return Kind.NUMBER in kinds_of(row)


def _words(line: str, width: int) -> Row:
    line = line.strip().lstrip("#%!/ ")
    ways = (line.split(), re.split(r"\s{2,}|\t", line), re.split(r"\s+(?![\s(\[])", line))
    return [*next((words for words in ways if len(words) == width), [])]


def _headings(above: list[Row], usual: tuple[Kind, ...]) -> tuple[Row, Row]:
    """The row of names and the row of units, either of which may be empty."""
    numeric = [column for column, kind in enumerate(usual) if kind is Kind.NUMBER]

    def names(row: Row) -> bool:
        kinds = kinds_of(row)
        worded = len(kinds) > numeric[-1] and kinds[numeric[-1]] is Kind.WORD
        return worded and any(map(str.isalpha, _text(row, numeric[-1])))

    def units(row: Row) -> bool:
        return 2 * sum(bool(_UNIT.fullmatch(_text(row, c))) for c in numeric) > len(numeric)

    filled = [row for row in above if kinds_of(row)]
    for one, other in pairwise(filled):
        if names(one) and units(other):
            return one, other
    named = [row for row in filled if names(row)]
    headings = next((row for row in reversed(named) if not units(row)), named[-1] if named else [])
    return headings, next((row for row in filled if units(row) and row is not headings), [])


def choose_column(table: Table, wanted: str | None, where: str) -> int:
    """The signal's column: the one asked for, or the only one of numbers that is not time."""
    found = _asked(table, wanted) if wanted is not None else _signals(table)
    if len(found) == 1:
        return found[0]
    options = found or table.numeric
    listed = ", ".join(map(table.title, options[:30])) + ", …" * (len(options) > 30)
    if wanted is None:
        problem = "several columns hold numbers" if found else "only time holds numbers"
    else:
        problem = f'{"several columns match" if found else "no column is"} "{wanted}"'
    raise Refusal(f"{where}: {problem}; give --column with a name or number from {listed}")


def _asked(table: Table, wanted: str) -> list[int]:
    columns = range(max(len(table.kinds), len(table.headings)))
    if wanted.strip().isdecimal():
        return [column for column in columns if str(column + 1) == wanted.strip().lstrip("0")]
    key = " ".join(wanted.split())
    names = [" ".join(table.name(column).split()) for column in columns]
    for matches in (
        lambda name: name == key,
        lambda name: name.casefold() == key.casefold(),
        lambda name: _WITH_UNIT.sub(r"\1", name).casefold() == key.casefold(),
        lambda name: key and re.search(rf"(?i)(?<![^\W_]){re.escape(key)}(?![^\W_])", name),
    ):
        if found := [column for column in columns if matches(names[column])]:
            return found
    return []


def _signals(table: Table) -> list[int]:
    # A column with a name and a gap in every row so far may still be the signal.
    gaps = [column for column, kind in enumerate(table.kinds) if kind is Kind.MISSING]
    return [c for c in sorted(table.numeric + gaps) if not _is_counter(table, c)]


def _is_counter(table: Table, column: int) -> bool:
    """Time or a row number: named so and never falling, or unnamed, first and rising evenly."""
    if column not in table.numeric:
        return False
    fields = [row[column] for row in table.sample]
    mark = decimal_mark(fields) or decimal_mark(f for row in table.sample[:50] for f in row) or "."
    values = [number(field, mark) or 0.0 for field in fields]
    steps = [after - before for before, after in pairwise(values)]
    words = re.findall(r"[^\W\d_]+", _WITH_UNIT.sub(r"\1", table.name(column)).casefold())
    if words:
        # Time starts again in each block of a test, but seldom.
        return bool(_COUNTERS & {*words}) and 5 * sum(step < 0 for step in steps) <= len(steps)
    even = len(steps) > 3 and min(steps) > 0 and max(steps) - min(steps) <= 0.05 * max(steps)
    return even and column == table.numeric[0] and len(table.numeric) > 1
