"""Six measures of the shear stress amplitude of a history. Each gives τa for pure torsion."""

from typing import Annotated

import numpy as np

from xlfatigue.core.common.quantities import StressHistory
from xlfatigue.core.common.sources import THESIS
from xlfatigue.core.multiaxial import enclosures
from xlfatigue.core.multiaxial.deviator import (
    ANY_HISTORY,
    RECTANGLE,
    centred_deviator,
    single_instant,
)
from xlfatigue.core.multiaxial.enclosures import in_shear
from xlfatigue.numerics.geometry.chords import successive_chords
from xlfatigue.spec import Category, Option, Result, worksheet

Axes = Annotated[
    str,
    Option(
        "axes",
        "Whether the axes turn in all five dimensions, or only in the path's own plane or subspace",
        ("all", "path"),
    ),
]

SHEAR_AMPLITUDE = Result("τa", unit="stress")


@worksheet(
    Category.MULTIAXIAL,
    SHEAR_AMPLITUDE,
    equation="max over rotations of √(½·Σ aᵢ²), aᵢ the half-range of {history} on deviator axis i",
    validity=f"{ANY_HISTORY}; the maximum is found within 0.1 %.",
    source=f"{THESIS}, (4.8) and (5.2)",
    example=(RECTANGLE, 150),
    plain=enclosures.prism_form(),
    cautions=(single_instant,),
)
def prismatic_tau(history: StressHistory, axes: Axes = "all") -> float:
    """Shear stress amplitude of a multiaxial history, from the largest prism that encloses its
    deviatoric path.

    Even for a plane path the best axes may leave its plane. "path" keeps them in it, as the
    thesis' figure 5.1 does, which is 3.4 % lower on an equilateral triangle.
    """
    return enclosures.prism_amplitude(history, axes)


@worksheet(
    Category.MULTIAXIAL,
    SHEAR_AMPLITUDE,
    equation="√(½·Σ aᵢ²), aᵢ the half-range of {history} on the fixed deviator axis i",
    validity="Sinusoids of one frequency, whose path is an ellipse. On other paths it is low.",
    source=f"{THESIS}, (4.16)",
    example=(RECTANGLE, 111.803),
    plain=enclosures.BOX_FORM,
    cautions=(single_instant,),
)
def box_tau(history: StressHistory) -> float:
    """Shear stress amplitude from the box on fixed axes round the deviatoric path. It equals
    PRISMATIC_TAU on an ellipse; on other paths it is lower, and depends on the axes x, y, z."""
    return in_shear(np.ptp(centred_deviator(history), axis=0) / 2)


@worksheet(
    Category.MULTIAXIAL,
    SHEAR_AMPLITUDE,
    equation="R/√2, R the radius of the smallest hypersphere round the deviators of {history}",
    validity=f"{ANY_HISTORY}.",
    source=f"{THESIS}, (4.11) and (4.12)",
    example=(RECTANGLE, 111.803),
    plain=enclosures.sphere_form(),
    cautions=(single_instant,),
)
def hypersphere_tau(history: StressHistory) -> float:
    """Shear stress amplitude from the smallest hypersphere round the deviatoric path, as in
    Crossland's criterion. It does not tell a circular path from its diameter."""
    return enclosures.sphere_amplitude(history)


@worksheet(
    Category.MULTIAXIAL,
    SHEAR_AMPLITUDE,
    equation="√(Σ dᵢ²/8), dᵢ the longest chord of {history} at right angles to those before it",
    validity=f"{ANY_HISTORY}. The result can jump where two chords are nearly as long.",
    source=f"{THESIS}, (4.13), with chords in the plain norm of s1…s5",
    example=(RECTANGLE, 143.178),
    plain=enclosures.CHORD_FORM,
    cautions=(single_instant,),
)
def deperrois_tau(history: StressHistory) -> float:
    """Shear stress amplitude by Deperrois: from the longest chord of the deviatoric path, the
    longest as seen along that one, and so on.

    Of chords that tie to eight digits, the one that gives the largest result counts. Where more
    than 16 tie at one step, 16 are followed, the earliest in the history first.
    """
    return in_shear(successive_chords(centred_deviator(history)).ravel() / 2)


@worksheet(
    Category.MULTIAXIAL,
    SHEAR_AMPLITUDE,
    equation="√(½·(ra² + rb²)), for the narrowest ellipse round {history} in its smallest circle",
    validity="Plane deviatoric paths only, such as those of tension with torsion.",
    source=f"{THESIS}, (4.14) and (4.15), with max for its min",
    example=(RECTANGLE, 158.114),
    plain=enclosures.ellipsoid_form(
        enclosures.ellipse_round, "that the ellipse is the narrowest within the smallest circle"
    ),
    cautions=(single_instant,),
)
def ellipse_tau(history: StressHistory) -> float:
    """Shear stress amplitude from Li's ellipse round a plane deviatoric path. Its major axis is
    the diameter of the smallest circle through a point that touches it.

    Where the circle touches off that axis too, as on a rectangle, the ellipse is the circle
    itself. A path that samples an ellipse at 24 or more points gives that ellipse, whether or not
    a sample falls on its tip.
    """
    return in_shear(enclosures.ellipse_round(centred_deviator(history)).semi_axes)


@worksheet(
    Category.MULTIAXIAL,
    SHEAR_AMPLITUDE,
    equation="min over ellipsoids round the deviators of {history} of √(½·Σ rᵢ²), rᵢ a semi-axis",
    validity=f"{ANY_HISTORY}.",
    source=f"{THESIS}, section 4.3",
    example=(RECTANGLE, 150),
    plain=enclosures.ellipsoid_form(
        enclosures.ellipsoid_round, "that no other ellipsoid has a smaller norm"
    ),
    cautions=(single_instant,),
)
def ellipsoid_tau(history: StressHistory) -> float:
    """Shear stress amplitude from the ellipsoid of least Frobenius norm round the deviatoric
    path. No prism gives more, so it is an upper bound on PRISMATIC_TAU."""
    return in_shear(enclosures.ellipsoid_round(centred_deviator(history)).semi_axes)
