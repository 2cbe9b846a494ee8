"""Kt of a notched shaft, from Pilkey's fits to Peterson's charts.

    Kt = C1 + C2·y + C3·y² + C4·y³, with y = 2·h/D and each C = p + q·√(h/r) + s·h/r

h is the height of the shoulder or the depth of the groove. Two fits meet at h/r = 2 with a small
step, and there the larger counts.
"""

import numpy as np

from xlfatigue.core.common.data_files import rows
from xlfatigue.core.common.plain_forms import by_choice
from xlfatigue.spec import Values

#: The end of a fit's range is within it, however the lengths were rounded.
SLACK = 1e-9


def _fits(shape: str, load: str) -> list[dict[str, str]]:
    """One or two fits, for rising ranges of h/r."""
    return [row for row in rows("kt_shafts") if (row["shape"], row["load"]) == (shape, load)]


def sharpness_range(shape: str, load: str) -> tuple[float, float]:
    """The ends of h/r."""
    fits = _fits(shape, load)
    return float(fits[0]["low"]), float(fits[-1]["high"])


def kt(shape: str, major: Values, minor: Values, radius: Values, load: str) -> Values:
    """Kt, or −∞ outside the range of h/r. For a very deep notch it can be under 1."""
    depth = (major - minor) / 2
    sharpness, y = depth / radius, 2 * depth / major
    found = np.full(np.shape(sharpness), -np.inf)
    for fit in _fits(shape, load):
        low, high = float(fit["low"]) * (1 - SLACK), float(fit["high"]) * (1 + SLACK)
        fitted = 0.0 * y
        for i in "4321":
            p, q, s = (float(fit[letter + i]) for letter in "pqs")
            fitted = fitted * y + p + q * np.sqrt(sharpness) + s * sharpness
        found = np.where((low <= sharpness) & (sharpness <= high), np.maximum(found, fitted), found)
    return found


def steps(shape: str) -> dict[str, str]:
    """The plain-Excel steps to ``peterson``, which is 0 outside the range of h/r."""

    def plain(fit: dict[str, str]) -> str:
        c4, c3, c2, c1 = (
            "({}{:+}*SQRT(sharpness){:+}*sharpness)".format(*(float(fit[c + i]) for c in "pqs"))
            for i in "4321"
        )
        low, high = f"{fit['low']}*(1-{SLACK:.0E})", f"{fit['high']}*(1+{SLACK:.0E})"
        cubic = f"(({c4}*share+{c3})*share+{c2})*share+{c1}"
        return f"IF(AND(sharpness>={low},sharpness<={high}),{cubic},0)"

    largest = {
        load: f"MAX({','.join(map(plain, _fits(shape, load)))})"
        for load in ("axial", "bending", "torsion")
    }
    return {
        "sharpness": "ABS(major-minor)/2/radius",
        "share": "(major-minor)/major",
        "peterson": by_choice("load", largest),
    }
