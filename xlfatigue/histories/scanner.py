"""One column's samples from rows. A row that is skipped is counted, and a doubtful one stops it."""

import itertools
import operator
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from xlfatigue.histories import fields
from xlfatigue.histories.choices import Choices
from xlfatigue.histories.column_clock import ColumnClock
from xlfatigue.histories.fields import Kind, Row, kinds_of
from xlfatigue.histories.headings import says_no_units
from xlfatigue.histories.plain_lines import plain_columns
from xlfatigue.histories.source import Source
from xlfatigue.histories.table import Table, is_text
from xlfatigue.histories.text_file import split
from xlfatigue.spec import Array
from xlfatigue.spec.errors import show
from xlfatigue.spec.kinds import INFINITE_FROM
from xlfatigue.xlsx.files import Refusal

_PLAIN = {mark: re.compile(rf"[-+0-9eE \n{mark}]*") for mark in (".", ",", "")}
#: A line that does not start as a number does.
_LABELLED = re.compile(r"\n *[^-+.,0-9 \n]")


class Scanner:
    """Takes the rows below a table's headings in order, and gives one column's samples."""

    def __init__(
        self, path: Path, source: Source, table: Table, column: int, choices: Choices
    ) -> None:
        self.path, self.noun, self.table, self.column = path, source.noun, table, column
        self.separator = source.separator or ""
        self.aligned, self.skip_missing = source.separator == " ", choices.skip_missing
        self.line, self.first, self.last = len(table.preamble), 0, 0
        self.skipped = Counter[str]()
        self.width = max(len(table.kinds), len(table.headings))
        if source.separator != ",":  # Only there can a number's own marks shift the columns.
            self.width = len(table.kinds) if self.aligned else 2**14
        self.headers = {
            self._pattern(row) for row in table.preamble if is_text(kinds_of(row), table.kinds)
        }
        #: Text that is allowed only if no sample follows it, with its line.
        self.footer: tuple[int, Row] | None = None
        own = (row[column] for row in table.sample if column < len(row))
        others = (field for row in table.sample[:200] for field in row)
        self.mark = choices.decimal or fields.decimal_mark(itertools.chain(own, others))
        if self.mark is None and source.separator == "," and '"' not in "".join(source.head):
            self.mark = "."
        self.clock = ColumnClock.of(table, column)
        #: Without a column of time, a row of errors cannot be told from an empty row.
        self.empty_is_missing = source.hides_errors and not (self.clock and self.clock.is_sure)
        self.after_header = False

    def _pattern(self, row: Row) -> tuple[str, ...]:
        """A header row without the numbers that differ from block to block."""
        texts = tuple(str(field).strip() for field in row[: len(kinds_of(row))])
        names = tuple(map(str.strip, map(str, self.table.headings)))
        if re.sub("[0-9]", "", "".join(texts)) == re.sub("[0-9]", "", "".join(names)):
            return texts
        return tuple(re.sub(r"[-+]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?", "0", text) for text in texts)

    def samples(self, chunk: list[Row]) -> Array:
        """The samples in the next rows."""
        found = None if self.footer or not chunk[0] or not chunk[-1] else self._quickly(chunk)
        if found is not None:
            self._watch(chunk, self._take(len(chunk)))
            return found
        if len(chunk) > 64:  # so that one odd row slows only its neighbours
            parts = range(0, len(chunk), size := len(chunk) // 8 + 1)
            return np.concatenate([self.samples(chunk[at : at + size]) for at in parts])
        used = [(x, row, self.line) for row in chunk if (x := self._sample(row)) is not None]
        self._watch([row for _, row, _ in used], [line for _, _, line in used])
        return np.array([x for x, _, _ in used], float)

    def samples_of_lines(self, text: str) -> Array | None:
        """What ``samples`` would give for these lines' rows, without making the rows.

        It takes no lines that ``_quickly`` would refuse. With None, nothing has been counted.
        """
        clock, width = self.clock, len(self.table.sample[0])
        if self.footer or self.column >= width:
            return None
        wanted = [self.column, clock.column] if clock and not clock.is_stamped else [self.column]
        columns = plain_columns(text, self.separator, self.mark, (width, self.width), wanted)
        if columns is None or not np.abs(columns[0]).max() < INFINITE_FROM:
            return None
        if 0 not in wanted and _LABELLED.search("\n" + text):
            return None
        places = self._take(len(columns[0]))
        if clock and clock.is_stamped:
            rows = split(text.splitlines(), self.separator)
            clock.see_stamps((row[clock.column] for row in rows), places)
        elif clock:
            clock.advance(columns[1], places)
        return columns[0]

    def _take(self, count: int) -> range:
        """Note that each of the next lines gave a sample. Gives their numbers."""
        lines = range(self.line + 1, self.line + 1 + count)
        self.after_header = False
        self.first = self.first or lines[0]
        self.line = self.last = lines[-1]
        return lines

    def _watch(self, rows: list[Row], lines: Sequence[int]) -> None:
        if self.clock:
            self.clock.see(rows, lines, self.mark)

    def _quickly(self, chunk: list[Row]) -> Array | None:
        """The samples, if all the rows are alike and plainly written."""
        if set(map(len, chunk)) != {len(self.table.sample[0])} or self.column >= len(chunk[0]):
            return None
        if any(any(map(operator.itemgetter(c), chunk)) for c in range(self.width, len(chunk[0]))):
            return None
        values, leads = (list(map(operator.itemgetter(c), chunk)) for c in (self.column, 0))
        if set(map(type, values + leads)) == {float}:
            found = np.array(values)
        else:
            try:
                text, lead = "\n".join(values), "\n" + "\n".join(leads)
                if self.table.kinds[0] is not Kind.WORD and _LABELLED.search(lead):
                    return None
                if not _PLAIN[self.mark or ""].fullmatch(text):
                    return None
                found = np.array(text.replace(",", ".").split("\n"), float)
            except (TypeError, ValueError):
                return None
        return found if len(found) == len(chunk) and np.abs(found).max() < INFINITE_FROM else None

    def _sample(self, row: Row) -> float | None:
        self.line += 1
        kinds, usual = kinds_of(row), self.table.kinds
        if not kinds:
            if self.empty_is_missing and not self.skip_missing:
                raise self._stop("a sample is missing: it is blank or an error", self._either())
            self.skipped["missing sample" if self.empty_is_missing else "empty"] += 1
            return None
        after_header, self.after_header = self.after_header, False
        if after_header and says_no_units(row):
            self.skipped["repeated header"] += 1
            return None
        own = kinds[self.column] if self.column < len(kinds) else Kind.BLANK
        # Only a row that starts as data does can be data; "Maximum, 55" is not.
        labelled = kinds[0] is Kind.WORD and usual[0] is not Kind.WORD
        if kinds != usual and Kind.MISSING not in kinds[:1]:
            if self._pattern(row) in self.headers:
                self.after_header = True
                self.skipped["repeated header"] += 1
                return None
            comment = str(row[0]).lstrip().startswith(("#", "//", "%"))
            if comment or (labelled and Kind.NUMBER not in kinds):
                if not comment and own is not Kind.BLANK:
                    self.footer = self.footer or (self.line, row)
                self.skipped["text"] += 1
                return None
        if labelled and self.column:
            raise self._stop(f"{show(row[0])} does not start a row of samples", "--rows FIRST:LAST")
        if self.footer:
            line, text = self.footer
            # Several words may be new headings, with the columns in another order.
            if not self.skip_missing or kinds_of(text).count(Kind.WORD) > 1:
                self.line = line
                raise self._stop(f"{show(text[self.column])} is no sample", self._either())
            self.footer = None
        if len(kinds) > self.width or (self.aligned and len(kinds) < self.width):
            problem = f"it has {len(kinds)} fields where the others have {len(usual)}"
            raise self._stop(problem, "--separator or --rows FIRST:LAST")
        if own is not Kind.NUMBER:
            if self.skip_missing:
                self.skipped["missing sample"] += 1
                return None
            held = "blank" if own is Kind.BLANK else show(row[self.column])
            where = self.table.title(self.column)
            raise self._stop(f"a sample is missing: column {where} is {held}", self._either())
        self.first, self.last = self.first or self.line, self.line
        return self._number(row[self.column])

    def _number(self, field: fields.Field) -> float:
        self.mark = self.mark or fields.decimal_mark([field])
        value = fields.number(field, self.mark)
        if value is None:
            problem = "has another decimal mark than the rest" if self.mark else "has two readings"
            raise self._stop(f"{show(field)} {problem}", "--decimal point or --decimal comma")
        if not abs(value) < INFINITE_FROM:
            raise self._stop(f"{show(field)} is too large to be a sample", "--rows FIRST:LAST")
        return value

    def _either(self) -> str:
        return "--rows FIRST:LAST" + ", or --skip-missing, which may lose a peak" * (
            not self.skip_missing
        )

    def _stop(self, problem: str, flags: str) -> Refusal:
        return Refusal(f"{self.path}, {self.noun} {self.line}: {problem}; mend it or give {flags}")
