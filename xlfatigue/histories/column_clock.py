"""The column of a table that tells the time, in numbers or in dates and times of day."""

import itertools
import operator
from collections.abc import Iterable, Sequence

import numpy as np

from xlfatigue.histories import naming
from xlfatigue.histories.clock import Clock
from xlfatigue.histories.fields import Field, Kind, Row, kind_of, number, text_at
from xlfatigue.histories.stamps import is_earlier, is_stamp
from xlfatigue.histories.table import Table, is_time_column
from xlfatigue.spec import Array


class ColumnClock(Clock):
    """A clock that reads its column from rows."""

    def __init__(self, table: Table, column: int, is_sure: bool) -> None:
        super().__init__(f"column {table.title(column)}", is_sure)
        self.column, self.is_stamped = column, table.kinds[column] is Kind.STAMP
        self._stamp: list[str] = []

    @classmethod
    def of(cls, table: Table, signal: int) -> "ColumnClock | None":
        """The column that is surely time, or else the first of numbers, which may be."""
        stamps = [c for c, kind in enumerate(table.kinds) if kind is Kind.STAMP]
        stamps = [c for c in stamps if is_stamp(text_at(table.sample[0], c))]
        numeric = table.numeric
        sure = [c for c in numeric if naming.names_time(table.name(c), table.unit(c))]
        sure += sorted(stamps, key=lambda c: ":" not in text_at(table.sample[0], c))
        sure += [c for c in numeric[:1] if is_time_column(table, c)]
        found = [column for column in sure + numeric[:1] if column != signal]
        return cls(table, found[0], found[0] in sure) if found else None

    def see(self, rows: list[Row], lines: Sequence[int], mark: str | None) -> None:
        """The next rows that gave samples, with their lines and the file's decimal mark."""
        try:
            fields: list[Field] = [*map(operator.itemgetter(self.column), rows)]
        except IndexError:
            fields = [text_at(row, self.column) for row in rows]
        if self.is_stamped:
            self.see_stamps(fields, lines)
        else:
            self.advance(_numbers(fields, mark), lines)

    def see_stamps(self, fields: Iterable[Field], lines: Sequence[int]) -> None:
        """The next dates or times of day, with their lines."""
        stamps = [*self._stamp, *map(str, fields)]
        pairs = zip(itertools.pairwise(stamps), lines[1 - len(self._stamp) :], strict=True)
        for (before, after), line in pairs:
            # Most stamps follow the last one in the order of text too, and need no parsing.
            if (after < before or after[:2] != before[:2]) and is_earlier(after, before):
                self.went_back(line)
        self._stamp = stamps[-1:]


def _numbers(fields: list[Field], mark: str | None) -> Array:
    try:
        if mark != ",":
            return np.fromiter(map(float, fields), float, len(fields))
        if "." not in (text := "\n".join(map(str, fields))):
            return np.array(text.replace(",", ".").split("\n"), float)
    except ValueError:
        pass
    return np.array([number(f, mark) if kind_of(f) is Kind.NUMBER else None for f in fields], float)
