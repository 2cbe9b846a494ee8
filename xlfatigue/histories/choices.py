"""What the user may settle about a history file."""

import sys
from typing import NamedTuple

#: Each separator by its name on the command line. A space stands for any run of blanks.
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " ", "none": ""}
DECIMAL_MARKS = {"point": ".", "comma": ","}


class Choices(NamedTuple):
    """None leaves it to the file. ``first`` and ``last`` are the lines that hold samples."""

    column: str | None = None
    sheet: str | None = None
    separator: str | None = None
    decimal: str | None = None
    first: int = 1
    last: int = sys.maxsize
    skip_missing: bool = False
