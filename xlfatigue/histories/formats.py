"""Opening a history file with the reader for its format."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from xlfatigue.histories.choices import Choices
from xlfatigue.histories.source import Source
from xlfatigue.histories.text_file import opened_text
from xlfatigue.histories.workbook_file import read_workbook
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.package import WORKBOOK_SUFFIXES

LARGEST_FILE = 2 * 1024**3
_OFFICE_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@contextlib.contextmanager
def opened(path: Path, choices: Choices) -> Iterator[Source]:
    """The rows of a file."""
    if not path.is_file():
        state = "is a folder" if path.is_dir() else "does not exist"
        raise Refusal(f"{path} {state}; give the name of a history file")
    if (size := path.stat().st_size) > LARGEST_FILE:
        raise Refusal(f"{path} is over the limit of 2 GB; split it, or export one channel")
    with path.open("rb") as stream:
        start = stream.read(2**16)
        if not start:
            raise Refusal(f"{path} is empty; export the history again")
        if start.startswith(_OFFICE_FILES) or path.suffix.lower() in WORKBOOK_SUFFIXES:
            yield read_workbook(path, choices)
        else:
            with opened_text(path, stream, start, size, choices) as source:
                yield source
