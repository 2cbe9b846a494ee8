"""What goes into a cell, checked so that Excel will read it as meant."""

import functools
import re
from typing import Any

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.utils.formulas import FORMULAE
from openpyxl.worksheet.formula import ArrayFormula

from xlfatigue.core import FUNCTIONS


class Verbatim(str):
    """Text from a user's file. It stays text even if it starts with "=" or spells an error."""


Content = float | str | None


def put(cell: Any, content: Content) -> None:
    """Enter a number, a text, a formula, or in braces an array formula of one cell."""
    if isinstance(content, Verbatim):
        cell.value = ILLEGAL_CHARACTERS_RE.sub("\ufffd", content)
        cell.data_type = "s"
    elif isinstance(content, str) and content.startswith("{="):
        cell.value = ArrayFormula(cell.coordinate, checked(content[1:-1]))
    elif content != "":
        cell.value = checked(content) if is_formula(content) else content


def is_formula(content: Content) -> bool:
    """Whether ``put`` enters this as a formula."""
    return type(content) is str and content.startswith(("=", "{="))


def checked(formula: Any) -> Any:
    """The formula, if each function in it is ours or one that Excel reads without a prefix."""
    for name in re.findall(r"([A-Za-z_][\w.]*)\(", re.sub(r'"[^"]*"', "", formula)):
        if not _is_known(name):
            raise ValueError(f"Excel would show #NAME? for {name}; newer functions need _xlfn.")
    return formula


@functools.cache
def _is_known(name: str) -> bool:
    return name in FUNCTIONS or name in FORMULAE or name.startswith("_xlfn.")


def checked_name(name: str) -> str:
    """The name, if it cannot be taken for a cell or for one of our functions."""
    looks_like_cell = re.fullmatch(r"(?i)[a-z]{1,3}\d+|(r\d*)?(c\d*)?|r\d+c\d+.*", name)
    if looks_like_cell or name.upper() in FUNCTIONS or not re.fullmatch(r"[A-Za-z]\w*", name):
        raise ValueError(f"{name} cannot be a defined name")
    return name
