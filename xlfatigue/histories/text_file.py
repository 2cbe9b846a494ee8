"""A history in a text file: its encoding, its column separator and its rows."""

import codecs
import contextlib
import csv
import io
import itertools
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from xlfatigue.histories.choices import SEPARATORS, Choices
from xlfatigue.histories.fields import Kind, Row, kinds_of
from xlfatigue.histories.lines import Lines
from xlfatigue.histories.source import Source
from xlfatigue.xlsx.files import Refusal

#: The layout is found in this many lines from the first that may hold a sample.
HEAD_LINES = 2000
_LONGEST_LINE = 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


@contextlib.contextmanager
def opened_text(
    path: Path, stream: BinaryIO, start: bytes, size: int, choices: Choices
) -> Iterator[Source]:
    """The rows of an open file of ``size`` bytes, which begins with ``start``."""
    if choices.sheet is not None:
        raise Refusal(f"{path} is text, which has no sheets; leave out --sheet")
    stream.seek(0)
    encoding = _encoding(path, start)
    text = io.TextIOWrapper(stream, encoding, errors="replace")
    lines = Lines(_blocks(path, text))
    head = list(itertools.islice(lines, HEAD_LINES))
    head += ("\n" for _ in itertools.islice(lines, max(choices.first - 1 - HEAD_LINES, 0)))
    head += itertools.islice(lines, min(choices.first - 1, HEAD_LINES))
    separator = choices.separator
    if declared := re.fullmatch(r'(?i)"?sep=(.)"?[\s;,]*', head[0] if head else ""):
        head[0], separator = "\n", declared[1] if separator is None else separator
    if separator is None:
        separator = _separator(path, head[choices.first - 1 : choices.last], choices)
    name = next((k for k, mark in SEPARATORS.items() if mark == separator), repr(separator))
    lines.start_again(head)
    # ``text`` must outlive the reading: it closes the file when it is collected.
    yield Source(
        split(lines, separator),
        f"text in {encoding.removesuffix('-sig')}, separator {name}",
        "line",
        separator,
        head,
        lambda: stream.tell() / size,
        lines=lines,
    )


def _encoding(path: Path, start: bytes) -> str:
    """Digits are the same in every Windows code page, so only names can come out wrong."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 8 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if 0 in start.rstrip(b"\0"):
        raise Refusal(f"{path} is damaged, or in no format that is read; export it as CSV")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def _blocks(path: Path, text: io.TextIOWrapper) -> Iterator[str]:
    while block := text.read(_LONGEST_LINE):
        rest = text.readline(_LONGEST_LINE)
        if len(rest) == _LONGEST_LINE:
            raise Refusal(f"{path} has a line of over a million characters; put one sample a line")
        # Joined files have a mark inside, and old ones end with Ctrl-Z.
        yield (block + rest).replace("\ufeff", "").replace("\x1a", "")


def split(lines: Iterable[str], separator: str) -> Iterator[Row]:
    """Each line's fields."""
    if separator == " ":
        return map(list, map(str.split, lines))
    return csv.reader(lines, delimiter=separator or "\x1f", skipinitialspace=True)  # type: ignore[return-value]


def _separator(path: Path, lines: list[str], choices: Choices) -> str:
    """The one that makes the largest share of the fields numbers."""
    filled = [line for line in lines if line.strip() and len(line) < 2**16]
    sample = [line for line in filled if re.search("[0-9]", line)][-200:]
    shares, counts = {}, {}
    for separator in SEPARATORS.values():
        if separator != "," or choices.decimal != ",":
            rows = [kinds_of(next(split([line], separator))) for line in sample]
            numbers = [(row.count(Kind.NUMBER), len(row) - row.count(Kind.BLANK)) for row in rows]
            shares[separator] = sum(found / fields for found, fields in numbers if found)
            pairs = zip(sample, numbers, strict=True)
            counts[separator] = sum(separator in line and found > 0 for line, (found, _) in pairs)
    for separator in "\t;|":
        if 2 * counts[separator] > max(counts.values()):
            return separator
    # Lines that are not data blur the shares, so two that are near each other tie.
    tied = [s for s in (",", " ", "") if shares.get(s, -1) >= 0.9 * max(shares.values())]
    if "" not in tied:
        return tied[0] if tied else max(shares, key=shares.__getitem__)
    alone = [line for line in sample if kinds_of(next(split([line], ""))) == (Kind.NUMBER,)]
    for separator in tied[:-1]:
        widths = {len(next(split([line], separator))) for line in alone}
        if len(widths) == 1 and (width := widths.pop()) > 1:
            above = filled[: filled.index(alone[0])] if len(sample) < 200 else filled
            names = [row for row in split(above, separator) if Kind.WORD in kinds_of(row)]
            if choices.decimal == "." or any(len(row) == width for row in names[-2:]):
                return separator
            if not names or separator == " ":
                raise Refusal(
                    f'{path}, line {lines.index(alone[0]) + choices.first}: "{alone[0].strip()}" '
                    f"could be one number or {width}; give --separator none or --separator "
                    + ("comma" if separator == "," else "space")
                )
    return ""
