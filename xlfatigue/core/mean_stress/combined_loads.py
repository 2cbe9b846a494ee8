"""Axial load, bending and torsion together, as one amplitude and one mean."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.sources import CHAPTER_11
from xlfatigue.core.stress_life.marin import LOAD_FACTORS
from xlfatigue.spec import (
    ByOption,
    Category,
    Closed,
    Number,
    Option,
    Result,
    Values,
    doubt,
    worksheet,
)

KfAxial = Annotated[Values, Number("Kf,ax", "Fatigue notch factor under axial load", ge=1)]
KfBending = Annotated[Values, Number("Kf,b", "Fatigue notch factor in bending", ge=1)]
KfTorsion = Annotated[Values, Number("Kf,t", "Fatigue notch factor in torsion", ge=1)]

_NORMAL = "({kf_axial}·{axial} + {kf_bending}·{bending})"
_SHEAR = "({kf_torsion}·{torsion})"


@worksheet(
    Category.MEAN_STRESS,
    Result("σa,eq", unit="stress"),
    equation="√(({kf_axial}·{axial}/{load_factor} + {kf_bending}·{bending})²"
    f" + 3·{_SHEAR}²)",
    validity="Ductile metals under loads in phase. For loads out of phase see PRISMATIC_SF.",
    source=f"{CHAPTER_11}, (11.38) to (11.41)",
    example=("40, 100, 60, 1.8, 1.6, 1.3", 279.523),
    plain=Closed(
        "SQRT((kf_axial*axial/load_factor+kf_bending*bending)^2+3*(kf_torsion*torsion)^2)"
    ),
)
def combined_amplitude(
    axial: Annotated[Values, Number("σa,ax", "Nominal axial amplitude", unit="stress", ge=0)],
    bending: Annotated[Values, Number("σa,b", "Nominal bending amplitude", unit="stress", ge=0)],
    torsion: Annotated[Values, Number("τa", "Nominal shear amplitude", unit="stress", ge=0)],
    kf_axial: KfAxial = 1.0,
    kf_bending: KfBending = 1.0,
    kf_torsion: KfTorsion = 1.0,
    load_factor: Annotated[
        Values, Number("k6", "Axial fatigue strength over that in bending", gt=0, le=1)
    ] = LOAD_FACTORS["axial"],
) -> Values:
    """Von Mises amplitude of axial load, bending and torsion at a notch. Compare it with the
    fatigue strength in bending, with no load factor."""
    normal = kf_axial * axial / load_factor + kf_bending * bending
    return np.hypot(normal, np.sqrt(3) * kf_torsion * torsion)


def _signs_differ(call: Any) -> str | None:
    wording = "axial and bending cancel here, and add on the other side of the part; check both"
    return doubt(call.axial * call.bending < 0, wording)


def _sign_is_dropped(call: Any) -> str | None:
    compressive = (np.maximum(call.axial, call.bending) <= 0) & (call.axial + call.bending < 0)
    wording = 'von Mises counts this compressive mean as tensile; "rankine" does not'
    return doubt(compressive & (call.theory == "mises"), wording)


@worksheet(
    Category.MEAN_STRESS,
    Result("σm,eq", unit="stress"),
    equation=ByOption(
        "theory",
        {
            "mises": f"√({_NORMAL}² + 3·{_SHEAR}²) + {{residual}}",
            "rankine": f"{_NORMAL}/2 + √({_NORMAL}²/4 + {_SHEAR}²) + {{residual}}",
        },
    ),
    validity="Ductile metals. Von Mises drops the sign, so it counts compression as tension.",
    source=f"{CHAPTER_11}, (11.39) and (11.41)",
    example=("40, 0, 60", 111.355),
    plain=Closed(
        'residual+IF(theory="mises",SQRT(normal^2+3*shear^2),normal/2+SQRT(normal^2/4+shear^2))',
        steps={"normal": "kf_axial*axial+kf_bending*bending", "shear": "kf_torsion*torsion"},
    ),
    cautions=(_signs_differ, _sign_is_dropped),
)
def combined_mean(
    axial: Annotated[Values, Number("σm,ax", "Nominal axial mean", unit="stress")],
    bending: Annotated[Values, Number("σm,b", "Nominal bending mean", unit="stress")],
    torsion: Annotated[Values, Number("τm", "Nominal shear mean", unit="stress")],
    kf_axial: KfAxial = 1.0,
    kf_bending: KfBending = 1.0,
    kf_torsion: KfTorsion = 1.0,
    residual: Annotated[
        Values, Number("σr", "Residual stress, tension positive", unit="stress")
    ] = 0.0,
    theory: Annotated[
        str,
        Option(
            "theory",
            "Von Mises, or the largest principal stress (Juvinall's rule)",
            ("mises", "rankine"),
            {"von mises": "mises", "juvinall": "rankine"},
        ),
    ] = "mises",
) -> Values:
    """Equivalent mean stress of axial load, bending and torsion. Give the notch factors for the
    residual-stress method, and leave them at 1 for the nominal-mean method."""
    normal, shear = kf_axial * axial + kf_bending * bending, kf_torsion * torsion
    if theory == "mises":
        return np.hypot(normal, np.sqrt(3) * shear) + residual
    return normal / 2 + np.hypot(normal / 2, shear) + residual
