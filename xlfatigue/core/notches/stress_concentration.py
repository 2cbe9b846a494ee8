"""Elastic stress concentration factors, from published fits to Peterson's charts."""

from functools import partial
from typing import Annotated

import numpy as np

from xlfatigue.core.common.data_files import Deferred, rows
from xlfatigue.core.common.quantities import Load
from xlfatigue.spec import Category, Closed, Number, Result, Values, require, worksheet

KT = Result("Kt")
PILKEY = "Pilkey, Peterson's Stress Concentration Factors"
#: The end of a fit's range is within it, however the lengths were rounded.
_SLACK = 1e-9

Major = Annotated[Values, Number("D", "Larger diameter", unit="length", gt=0)]
Minor = Annotated[Values, Number("d", "Smaller diameter", unit="length", gt=0)]
Radius = Annotated[Values, Number("r", "Radius of the fillet or groove", unit="length", gt=0)]


def _hole_cubic() -> list[float]:
    return [float(rows("kt_plate_hole")[0][f"c{power}"]) for power in (3, 2, 1, 0)]


def _hole_steps() -> dict[str, str]:
    cubic = "(({}*share{:+})*share{:+})*share{:+}".format(*_hole_cubic())
    return {"share": "diameter/width", "fitted": cubic}


@worksheet(
    Category.NOTCHES,
    KT,
    equation="3 − 3.13·x + 3.66·x² − 1.53·x³, with x = {diameter}/{width}",
    validity="A central round hole in a thin plate in tension. Kt goes with the net section.",
    source="Roark's Formulas for Stress and Strain, table 17.1",
    example=("10, 50", 2.50816),
    plain=Closed("fitted", steps=Deferred(_hole_steps), valid="diameter<width"),
)
def kt_plate_hole(
    diameter: Annotated[Values, Number("d", "Diameter of the hole", unit="length", ge=0)],
    width: Annotated[Values, Number("w", "Whole width of the plate", unit="length", gt=0)],
) -> Values:
    """Stress concentration factor of a central hole in a plate in tension, for the nominal stress
    on the net section."""
    require(diameter < width, "diameter", diameter, "below width, {}", width)
    return np.polyval(_hole_cubic(), diameter / width).astype(float)


def _fits(shape: str, load: str) -> list[dict[str, str]]:
    """One or two fits, for rising ranges of h/r."""
    return [row for row in rows("kt_shafts") if (row["shape"], row["load"]) == (shape, load)]


def _shaft_kt(shape: str, major: Values, minor: Values, radius: Values, load: str) -> Values:
    require(minor < major, "minor", minor, "below major, {}", major)
    depth = (major - minor) / 2
    sharpness, y = depth / radius, 2 * depth / major
    fits = _fits(shape, load)
    kt = np.full(np.shape(sharpness), -np.inf)
    for fit in fits:
        low, high = float(fit["low"]) * (1 - _SLACK), float(fit["high"]) * (1 + _SLACK)
        fitted = 0.0 * y
        for i in "4321":
            p, q, s = (float(fit[letter + i]) for letter in "pqs")
            fitted = fitted * y + p + q * np.sqrt(sharpness) + s * sharpness
        kt = np.where((low <= sharpness) & (sharpness <= high), np.maximum(kt, fitted), kt)
    low, high = float(fits[0]["low"]), float(fits[-1]["high"])
    allowed = f"from {{}} to {{}}, since the fit covers h/r from {low:g} to {high:g}"
    require(kt > -np.inf, "radius", radius, allowed, depth / high, depth / low)
    require(kt >= 1, "minor", minor, "nearer to major, {}: the fit gives a Kt under 1", major)
    return kt


def _shaft_steps(shape: str) -> dict[str, str]:
    def plain(fit: dict[str, str]) -> str:
        c4, c3, c2, c1 = (
            "({}{:+}*SQRT(sharpness){:+}*sharpness)".format(*(float(fit[c + i]) for c in "pqs"))
            for i in "4321"
        )
        low, high = f"{fit['low']}*(1-{_SLACK:.0E})", f"{fit['high']}*(1+{_SLACK:.0E})"
        cubic = f"(({c4}*share+{c3})*share+{c2})*share+{c1}"
        return f"IF(AND(sharpness>={low},sharpness<={high}),{cubic},0)"

    axial, bending, torsion = (
        f"MAX({','.join(map(plain, _fits(shape, load)))})"
        for load in ("axial", "bending", "torsion")
    )
    return {
        "sharpness": "ABS(major-minor)/2/radius",
        "share": "(major-minor)/major",
        "fitted": f'IF(load="axial",{axial},IF(load="bending",{bending},{torsion}))',
    }


def _shaft_plain(shape: str) -> Closed:
    steps = Deferred(partial(_shaft_steps, shape))
    return Closed("fitted", steps=steps, valid="AND(minor<major,fitted>=1)")


_SHAFT_EQUATION = (
    "C1 + C2·y + C3·y² + C4·y³, with h = ({major} − {minor})/2, y = 2·h/{major}, "
    "and each C fitted to h/{radius} for {load}"
)


@worksheet(
    Category.NOTCHES,
    KT,
    equation=_SHAFT_EQUATION,
    validity="h/r from 0.1 to 20, and from 0.25 to 4 in torsion; h is the height of the shoulder.",
    source=f"{PILKEY}, charts 3.4, 3.10 and 3.12",
    example=('50, 40, 5, "bending"', 1.60686),
    plain=_shaft_plain("shoulder"),
)
def kt_shaft_shoulder(major: Major, minor: Minor, radius: Radius, load: Load) -> Values:
    """Stress concentration factor of a shoulder fillet in a round shaft, for the nominal stress on
    the smaller diameter.

    Two fits meet at h/r = 2 with a small step, and there the larger counts.
    """
    return _shaft_kt("shoulder", major, minor, radius, load)


@worksheet(
    Category.NOTCHES,
    KT,
    equation=_SHAFT_EQUATION,
    validity="h/r from 0.25 to 50, and from 0.1 in tension; h is the depth of the groove.",
    source=f"{PILKEY}, chapter 2",
    example=('50, 40, 1.25, "torsion"', 2.0833),
    plain=_shaft_plain("groove"),
)
def kt_shaft_groove(major: Major, minor: Minor, radius: Radius, load: Load) -> Values:
    """Stress concentration factor of a U groove in a round shaft, for the nominal stress on the
    smaller diameter.

    Two fits meet at h/r = 2 with a small step, and there the larger counts.
    """
    return _shaft_kt("groove", major, minor, radius, load)
