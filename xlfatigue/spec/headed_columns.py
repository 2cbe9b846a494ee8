"""What a heading alone cannot tell: whether the values under it fit what it was taken for."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlfatigue.spec.components import NOT_TIME, PLACE_NAMES, name_and_unit
from xlfatigue.spec.errors import VALUE, FatigueError, show

#: Above this strain many metals have yielded, so its elastic part is not all of it.
_MAY_HAVE_YIELDED = 1e-3


def check_dropped(name: str, heading: object, values: Sequence[Any], history: bool) -> list[str]:
    """The warnings for a column that is left out, as time or as a node's number.

    ``t`` is also how people type τ, and dropping a shear stress would be unsafe.
    """
    key, unit = name_and_unit(heading)
    if history and key in PLACE_NAMES and len(set(values)) > 1:
        raise FatigueError(
            f"{name} has several values under {show(heading)}; a history is of one point, with "
            "one instant a row",
            VALUE,
            name,
        )
    if key != "t":
        return []
    times = np.array([value for value in values if isinstance(value, int | float | np.number)])
    if not times.any():
        return []
    if not unit and times.min() < times[0]:
        message = f"{name} has a column {show(heading)} that falls below its first value"
        raise FatigueError(f"{message}; {NOT_TIME}", VALUE, name)
    if (np.diff(times) < 0).any():
        oddity = "starts again"
    elif not unit and times[0] < 0:
        oddity = "starts below zero"
    elif not unit and times[-1] == times[0]:
        oddity = "does not rise"
    else:
        return []
    return [f"{name} has a column {show(heading)} that {oddity}, and is left out; {NOT_TIME}"]


def elastic_part_only(name: str, header: Sequence[object], strains: Any) -> list[str]:
    """The warning for strains that a solver heads as elastic, where the metal may have yielded."""
    elastic = any(re.match(r"(?i)\s*(epel|ee)", str(heading)) for heading in header)
    if elastic and np.abs(strains).max(initial=0) > _MAY_HAVE_YIELDED:
        return [
            f"{name} is headed as elastic strains alone; if the metal yields, give the total "
            "strains, which are EPTO in Ansys and E or LE in Abaqus"
        ]
    return []
