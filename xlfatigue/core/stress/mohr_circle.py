"""Mohr's circle of the stresses in one plane."""

from typing import Annotated, NamedTuple

import numpy as np

from xlfatigue.core.common.quantities import Sy, Txy
from xlfatigue.core.common.sources import SECTION_3_8
from xlfatigue.spec import Category, Closed, Number, Table, Values, worksheet

PlaneSx = Annotated[Values, Number("σx", "Normal stress along x", unit="stress")]

_PLAIN_CIRCLE = {"centre": "(sx+sy)/2", "half_gap": "(sx-sy)/2"}


class MohrCircle(NamedTuple):
    """The two principal stresses in the plane, the circle's radius, and the angle to the first."""

    sigma_1: Values
    sigma_2: Values
    tau_max: Values
    angle: Values


class PlaneStresses(NamedTuple):
    """The normal and shear stress on a plane."""

    sigma: Values
    tau: Values


@worksheet(
    Category.EQUIVALENT_STRESS,
    Table("σI, σII, τmax, θ", MohrCircle._fields, row_each=True),
    equation="({sx} + {sy})/2 ± R, R, ½·atan2(2·{txy}, {sx} − {sy}), "
    "with R = √((({sx} − {sy})/2)² + {txy}²)",
    validity="Stresses in the xy plane. MAX_SHEAR also counts the planes that leave it.",
    source=f"{SECTION_3_8}, 3.8.3",
    example=("80, 0, -50", 104.031),
    plain=Closed(
        (
            "centre+radius",
            "centre-radius",
            "radius",
            "IF(txy=0,IF(half_gap<0,90,0),DEGREES(ATAN2(half_gap,txy))/2)",
        ),
        steps={**_PLAIN_CIRCLE, "radius": "SQRT(half_gap^2+txy^2)"},
    ),
)
def mohr_circle(sx: PlaneSx, sy: Sy, txy: Txy) -> MohrCircle:
    """Mohr's circle as a row of four: the two in-plane principal stresses, the in-plane largest
    shear, and the angle in degrees from x to the first, counter-clockwise.

    The angle is from −90° to 90°, and 0 where every direction is principal.
    """
    # Adding 0 clears a negative zero, which would turn the angle.
    centre, half_gap, shear = (sx + sy) / 2, (sx - sy) / 2 + 0.0, txy + 0.0
    radius = np.hypot(half_gap, shear)
    angle = np.degrees(np.arctan2(shear, half_gap)) / 2
    return MohrCircle(centre + radius, centre - radius, radius, angle)


@worksheet(
    Category.EQUIVALENT_STRESS,
    Table("σ, τ", PlaneStresses._fields, row_each=True),
    equation="({sx} + {sy})/2 + ({sx} − {sy})/2·cos(2·{angle}°) + {txy}·sin(2·{angle}°), "
    "−({sx} − {sy})/2·sin(2·{angle}°) + {txy}·cos(2·{angle}°)",
    validity="Planes parallel to z.",
    source=f"{SECTION_3_8}, 3.8.3",
    example=("80, 0, -50, 30", 16.6987),
    plain=Closed(
        ("centre+half_gap*COS(turn)+txy*SIN(turn)", "txy*COS(turn)-half_gap*SIN(turn)"),
        steps={**_PLAIN_CIRCLE, "turn": "RADIANS(2*angle)"},
    ),
)
def stress_on_plane(
    sx: PlaneSx,
    sy: Sy,
    txy: Txy,
    angle: Annotated[
        Values,
        Number(
            "θ", "From x to the plane's normal, counter-clockwise", unit="degrees", ge=-1e6, le=1e6
        ),
    ],
) -> PlaneStresses:
    """Normal and shear stress on an inclined plane, as a row of two. At 0 degrees they are sx and
    txy."""
    half_gap, turn = (sx - sy) / 2, np.radians(2 * angle)
    cosine, sine = np.cos(turn), np.sin(turn)
    return PlaneStresses(
        (sx + sy) / 2 + half_gap * cosine + txy * sine, txy * cosine - half_gap * sine
    )
