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
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Book, Sheet
from xlfatigue.xlsx.new_sheet import NewSheet
from xlfatigue.xlsx.styles import Style

FORMAT = 1
_MARK = "xlfatigue audit record"
_PIECE = 8000
_LARGEST = 1_000_000_000


class Damaged(Exception):
    """A record that is there but cannot be trusted. The message names its cell."""


def record_sheet(name: str, content: dict[str, Any]) -> NewSheet:
    """The sheet that holds ``content``."""
    packed = zlib.compress(json.dumps(content, default=_marked, separators=(",", ":")).encode(), 4)
    text = base64.b64encode(packed).decode()
    lines = [_MARK, f"format {FORMAT}", f"sha256 {hashlib.sha256(packed).hexdigest()}"]
    lines += [f"data {text[start : start + _PIECE]}" for start in range(0, len(text), _PIECE)]
    sheet = NewSheet(Sheet(name), [80])
    for row, line in enumerate(lines, 1):
        sheet.put(row, 1, line, Style(text=True))
    return sheet


def _marked(error: CellError) -> dict[str, str]:
    return {"#": error.code}


def read_record(book: Book, file: str) -> dict[str, Any]:
    """The content of a workbook's record. An audit of an audit has its own record last."""
    sheets = [sheet for sheet in book.sheets if sheet.values.get((1, 1)) == _MARK]
    if not sheets:
        raise Refusal(f"{file} is not an audit, or has lost its record; run xlfatigue audit")
    values = sheets[-1].values
    lines = [str(values[spot]).partition(" ")[2] for spot in sorted(values) if spot[1] == 1]
    if len(lines) > 1 and lines[1].isdecimal() and int(lines[1]) > FORMAT:
        raise Refusal(f"{file} is an audit of format {lines[1]}; upgrade xlfatigue to verify it")
    try:
        packed = base64.b64decode("".join(lines[3:]))
        if lines[1:3] != [str(FORMAT), hashlib.sha256(packed).hexdigest()]:
            raise ValueError
        text = zlib.decompressobj().decompress(packed, _LARGEST)
        return json.loads(text, object_hook=lambda d: CellError(d["#"]) if "#" in d else d)
    except (ValueError, binascii.Error, zlib.error):
        raise Damaged(f"{sheets[-1].name}!A3  the hidden record was edited") from None
