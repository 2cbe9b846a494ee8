"""The hidden sheet that records what an audit held when it was written.

Its first column is a mark, the format's version, a SHA-256, and then compressed JSON in pieces.
"""

import base64
import binascii
import hashlib
import json
import zlib
from typing import Any

from xlfatigue.cells import CellError
from xlfatigue.xlsx.address import Area, Spot
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Book, Sheet
from xlfatigue.xlsx.new_sheet import NewSheet
from xlfatigue.xlsx.styles import Style

FORMAT = 2
_MARK = "xlfatigue audit record"
_PIECE = 8000
_LARGEST = 1_000_000_000


class Damaged(Exception):
    """A record that is there but cannot be trusted. The message names its cell."""


def record_sheet(name: str, content: dict[str, Any]) -> NewSheet:
    """The sheet that holds ``content``."""
    content = {"format": FORMAT, **content}
    spelled = json.dumps(content, default=_marked, separators=(",", ":"), check_circular=False)
    packed = zlib.compress(spelled.encode(), 3)
    text = base64.b64encode(packed).decode()
    lines = [_MARK, f"format {FORMAT}", f"sha256 {hashlib.sha256(packed).hexdigest()}"]
    lines += [f"data {text[start : start + _PIECE]}" for start in range(0, len(text), _PIECE)]
    sheet = NewSheet(Sheet(name), [80])
    for row, line in enumerate(lines, 1):
        sheet.put(row, 1, line, Style(text=True))
    return sheet


def _marked(error: CellError) -> dict[str, str]:
    return {"#": error.code}


def _unmarked(entry: dict[str, Any]) -> Any:
    return CellError(entry["#"]) if isinstance(entry.get("#"), str) else entry


def record_of(book: Book) -> Sheet | None:
    """The sheet with a workbook's record. An audit of an audit has its own record last."""
    return next((s for s in reversed(book.sheets) if s.values.get((1, 1)) == _MARK), None)


def read_record(book: Book, file: str) -> dict[str, Any]:
    """The content of a workbook's record."""
    if (sheet := record_of(book)) is None:
        raise Refusal(f"{file} is not an audit, or has lost its record; run xlfatigue audit")
    values = sheet.values
    lines = [str(values[spot]).partition(" ")[2] for spot in sorted(values) if spot[1] == 1]
    if len(lines) > 1 and lines[1].isdecimal() and int(lines[1]) > FORMAT:
        raise Refusal(f"{file} is an audit of format {lines[1]}; upgrade xlfatigue to verify it")
    try:
        packed = base64.b64decode("".join(lines[3:]))
        if lines[2:3] != [hashlib.sha256(packed).hexdigest()]:
            raise ValueError
        text = zlib.decompressobj().decompress(packed, _LARGEST)
        record = json.loads(text, object_hook=_unmarked)
        if lines[1] != str(record.get("format", 1)):
            raise ValueError
        return record
    except (ValueError, AttributeError, binascii.Error, zlib.error):
        raise Damaged(f"{sheet.name}!A3  the hidden record was edited") from None


def recorded_spots(sheet: dict[str, Any]) -> set[Spot]:
    """The cells that hold something, in the record of a sheet."""
    spots = {(entry[0], entry[1]) for entry in (*sheet["values"], *sheet["formulas"])}
    spots.update(*(Area.parse(entry[3]).spots() for entry in sheet["formulas"] if entry[3]))
    return spots
