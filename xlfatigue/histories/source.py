"""What the reader of each format gives: a history file as rows of fields."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from xlfatigue.histories.fields import Row
from xlfatigue.histories.lines import Lines


class Source(NamedTuple):
    """``rows`` start at line 1, empty ones too. ``head`` is the first lines as they stand, for
    aligned text. ``done`` is the share of the file that has been read. ``hides_errors`` says that a
    cell with an error comes as a blank. A text file has the ``lines`` that its rows are made of."""

    rows: Iterator[Row]
    described: str
    noun: str
    separator: str | None
    head: list[str]
    done: Callable[[], float]
    sheet: str = ""
    hides_errors: bool = False
    lines: Lines | None = None
