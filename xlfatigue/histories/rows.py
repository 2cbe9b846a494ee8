"""A history in rows of text or of a sheet: counting one column, and listing them all."""

import contextlib
import csv
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from xlfatigue.histories.choices import Choices
from xlfatigue.histories.fields import Field, Kind, Row, kind_of
from xlfatigue.histories.lines import Lines
from xlfatigue.histories.results import History, Listed, Progress
from xlfatigue.histories.scanner import Scanner
from xlfatigue.histories.source import Source
from xlfatigue.histories.table import Table, choose_column, find_table, is_time_column
from xlfatigue.histories.text_file import HEAD_LINES
from xlfatigue.spec import Array
from xlfatigue.xlsx.files import Refusal

_FIELDS_AT_ONCE = 100_000


@dataclass
class _Chunks:
    """A table's rows, ``size`` at a time, from below the line ``done`` down to the ``last``."""

    rest: Iterator[Row]
    lines: Lines | None
    size: int
    done: int
    last: int

    def rows(self) -> list[Row]:
        """The next rows, if any."""
        chunk = list(itertools.islice(self.rest, self._count()))
        self.done += len(chunk)
        return chunk

    def samples(self, scanner: Scanner) -> Iterator[Array]:
        """Each chunk's samples. Its lines are split into rows only if they must be."""
        while True:
            if (found := self._from_lines(scanner)) is not None:
                yield found
            elif chunk := self.rows():
                yield scanner.samples(chunk)
            else:
                return

    def _from_lines(self, scanner: Scanner) -> Array | None:
        # The lines are ahead of the rows at the top of the file, and within a quoted line break.
        if not self.lines or self.lines.count != self.done:
            return None
        text = self.lines.peek(self._count())
        if (found := scanner.samples_of_lines(text)) is not None:
            self.lines.skip(text, len(found))
            self.done += len(found)
        return found

    def _count(self) -> int:
        return min(self.size, self.last - self.done)


def read_column(
    path: Path, source: Source, choices: Choices, most: int, progress: Progress
) -> History:
    """The chosen column, if it has at most ``most`` samples."""
    with _splitting(path):
        table, chunks = _table(path, source, choices)
        where = f"{path}, {source.noun} {len(table.preamble) + 1}"
        column = choose_column(table, choices.column, where)
        scanner = Scanner(path, source, table, column, choices)
        parts, count = [], 0
        for found in chunks.samples(scanner):
            parts.append(found)
            count += len(found)
            progress(done := source.done())
            if count > most or (count > 500_000 and count > 1.5 * most * done):
                raise Refusal(f"{path} has over {most:,} samples; split it, or give --rows")
    if count < 2:
        held = "one sample" if count else "no samples"
        cure = f"a history has one sample a {source.noun}"
        raise Refusal(f"{path} has {held} in column {table.title(column)}; {cure}")
    doubts = scanner.clock.doubts(source.noun) if scanner.clock else []
    return History(
        np.concatenate(parts),
        source.described + {",": ", decimal comma"}.get(scanner.mark or "", ""),
        column + 1,
        table.name(column),
        table.unit(column),
        source.noun,
        scanner.first,
        scanner.last,
        {what: count for what, count in scanner.skipped.items() if count},
        doubts or _wrapped(table, count),
    )


def _wrapped(table: Table, rows: int) -> list[str]:
    """A doubt if the header counts all the values, as for one signal with several to a line."""
    width = len(table.kinds)
    if len(table.numeric) < max(width, 3) or rows < 3 or is_time_column(table, 0):
        return []
    header = " ".join(str(field) for row in table.preamble for field in row)
    for stated in map(int, re.findall(r"(?<![\w.:/-])[0-9]{1,9}(?![\w.:/-])", header)):
        if rows * width <= stated < (rows + 1) * width:
            return [
                f"the header's {stated} is the number of values in all {width} columns. If they "
                "are one signal, this count is wrong; put one sample on a line"
            ]
    return []


def list_columns(path: Path, source: Source, choices: Choices, progress: Progress) -> list[Listed]:
    """Each column that has a name or numbers, with how many numbers it holds."""
    with _splitting(path):
        table, chunks = _table(path, source, choices)
        counts = [0] * max(len(table.kinds), len(table.headings))
        stamps = [column for column, kind in enumerate(table.kinds) if kind is Kind.STAMP]
        while chunk := chunks.rows():
            if table.kinds[0] is not Kind.WORD:
                chunk = [row for row in chunk if row and not _is_label(row[0])]
            for column, values in enumerate(itertools.zip_longest(*chunk, fillvalue="")):
                if column in stamps:
                    counts[column] += sum(str(value).lstrip()[:1].isdigit() for value in values)
                elif column < len(counts):
                    counts[column] += _numbers_in(values)
            progress(source.done())
    return [
        Listed(
            column + 1,
            table.name(column),
            table.unit(column),
            count,
            _note(table, column, count),
            source.sheet,
        )
        for column, count in enumerate(counts)
        if count or table.name(column)
    ]


def _note(table: Table, column: int, count: int) -> str:
    if is_time_column(table, column):
        return "time"
    return "" if count and table.kinds[column : column + 1] != (Kind.STAMP,) else "no numbers"


def _is_label(field: Field) -> bool:
    return isinstance(field, str) and not field[:1].isdigit() and kind_of(field) is Kind.WORD


def _numbers_in(values: tuple[Field, ...]) -> int:
    try:
        return int(np.isfinite(np.array(values, float)).sum())
    except ValueError:
        return sum(kind_of(value) is Kind.NUMBER for value in values)


def _table(path: Path, source: Source, choices: Choices) -> tuple[Table, _Chunks]:
    """The table, and its rows some at a time."""
    rows: Iterator[Row] = itertools.islice(_on_their_lines(path, source), choices.last)
    head = list(itertools.islice(rows, choices.first - 1 + HEAD_LINES))
    table = find_table(head, choices.first - 1, source.head if source.separator == " " else [])
    if table is None:
        raise Refusal(
            f"{path} has no numbers in {source.noun}s {choices.first:,} to "
            f"{max(len(head), choices.first):,}; give --rows if they start later, or --separator"
        )
    rows = itertools.chain(head[len(table.preamble) :], rows)
    size = _FIELDS_AT_ONCE // len(table.sample[0]) + 1
    return table, _Chunks(rows, source.lines, size, len(table.preamble), choices.last)


@contextlib.contextmanager
def _splitting(path: Path) -> Iterator[None]:
    try:
        yield
    except csv.Error as error:
        cure = "close the quotation mark that is open, or give --separator"
        raise Refusal(f"{path} cannot be split into fields ({error}); {cure}") from None


def _on_their_lines(path: Path, source: Source) -> Iterator[Row]:
    """A row with line breaks in a quoted field is followed by an empty row for each."""
    rows = source.rows
    if not hasattr(rows, "line_num"):
        yield from rows
        return
    line = 0
    for row in rows:
        line += 1
        yield row
        if rows.line_num != line:
            # A stray quotation mark would swallow the samples below it.
            inner = "".join(map(str, row)).split("\n")[1:]
            if len(inner) > 20 or any(
                re.match(r"\s*[-+]?[0-9][0-9.,]*([;,|\s]|$)", x) for x in inner
            ):
                line += source.lines.skipped if source.lines else 0
                raise Refusal(f"{path}, line {line}: a quotation mark is left open; close it")
            yield from ([] for _ in range(rows.line_num - line))
            line = rows.line_num
