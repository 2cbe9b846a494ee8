"""Fatigue notch factors, and their split into stress and strain concentration."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.plain_forms import by_choice
from xlfatigue.core.common.quantities import (
    Cycles,
    ElasticExponent,
    Kf,
    Load,
    PlasticExponent,
    Ultimate,
)
from xlfatigue.core.common.sources import CHAPTER_11, SHIGLEY
from xlfatigue.core.common.units import (
    MM_PER_INCH,
    MPA_PER,
    PLAIN_MM,
    PLAIN_STEEL,
    Units,
    from_mpa,
    plain_steel,
    steel_ultimate,
    to_mm,
    to_mpa,
)
from xlfatigue.core.strain_life.coffin_manson import require_steeper_plastic
from xlfatigue.spec import ByOption, Category, Closed, Number, Result, Values, doubt, worksheet
from xlfatigue.spec.explain import number

Transition = Annotated[
    Values,
    Number("Ntr", "Life at which elastic and plastic strain are equal", unit="cycles", gt=0),
]

#: Neuber's √a in √inch, as a cubic in the ultimate strength in ksi, constant term first.
_NORMAL_FIT = (0.246, -3.08e-3, 1.51e-5, -2.67e-8)
_FITS = {
    "bending": _NORMAL_FIT,
    "axial": _NORMAL_FIT,
    "torsion": (0.190, -2.51e-3, 1.35e-5, -2.67e-8),
}
#: The range of the fits in MPa, to 250 ksi. Torsion stops at 220, as its fit is negative at 234.
_WEAKEST = 340
_STRONGEST = {"bending": 1724, "axial": 1724, "torsion": 1517}

_ELASTIC_NOMINAL = "Plane stress and an elastic nominal stress, with c below b."
_PLAIN_SPREAD = {"spread": "SQRT(1+IF(cycles<1E+90,(cycles/transition)^(c-b),0))"}


@worksheet(
    Category.NOTCHES,
    Result("Kf"),
    equation="1 + {q}·({kt} − 1)",
    validity="Long lives. Where q is in doubt, 1 is the safe choice.",
    source=f"{CHAPTER_11}, example 11.3",
    example=("3.1, 0.91", 2.911),
    plain=Closed("1+q*(kt-1)"),
)
def notch_kf(
    kt: Annotated[Values, Number("Kt", "Elastic stress concentration factor", ge=1)],
    q: Annotated[Values, Number("q", "Notch sensitivity", ge=0, le=1)],
) -> Values:
    """Fatigue notch factor, from the elastic stress concentration and the notch sensitivity."""
    return 1 + q * (kt - 1)


def _very_sharp(call: Any) -> str | None:
    unit = "inches" if call.units == "ksi" else "mm"
    wording = f"so sharp a notch gives a low q; check that radius is in {unit}"
    return doubt(to_mm(call.radius, call.units) < 0.25, wording)


def _sensitivity(load: str, ksi: str, inches: str) -> str:
    k0, k1, k2, k3 = _FITS[load]
    return f"1/(1 + ({k0} − {-k1}·{ksi} + {k2}·{ksi}² − {-k3}·{ksi}³)/√({inches}))"


def _sensitivity_working(call: Any) -> str:
    ksi = from_mpa(to_mpa(call.ultimate, call.units), "ksi")
    return _sensitivity(
        call.load, number(ksi), number(to_mm(call.radius, call.units) / MM_PER_INCH)
    )


@worksheet(
    Category.NOTCHES,
    Result("q"),
    equation=ByOption(
        "load",
        {
            load: _sensitivity(load, "S", "R")
            + ", S being {ultimate} in ksi and R being {radius} in inches"
            for load in _FITS
        },
    ),
    validity="Steel with an ultimate strength from 340 to 1,724 MPa, or to 1,517 MPa in torsion.",
    source=f"{SHIGLEY}, (6-35) of the 9th edition",
    example=("3, 690", 0.846677),
    plain=Closed(
        f"1/(1+root_a/SQRT(radius*{PLAIN_MM}/{MM_PER_INCH}))",
        steps={
            **PLAIN_STEEL,
            "ultimate_ksi": f"ultimate_mpa/{MPA_PER['ksi']:.15g}",
            "root_a": by_choice(
                "load",
                {
                    load: f"{k0}+ultimate_ksi*({k1:G}+ultimate_ksi*({k2:G}+ultimate_ksi*({k3:G})))"
                    for load, (k0, k1, k2, k3) in _FITS.items()
                },
            ),
        },
        valid=plain_steel(_WEAKEST, by_choice("load", _STRONGEST)),
    ),
    cautions=(_very_sharp,),
    working=_sensitivity_working,
)
def notch_q(
    radius: Annotated[Values, Number("r", "Notch radius, in mm or with ksi in inches", gt=0)],
    ultimate: Ultimate,
    load: Load = "bending",
    units: Units = "MPa",
) -> Values:
    """Notch sensitivity of steel, by Neuber's equation."""
    ksi = from_mpa(steel_ultimate(ultimate, units, _WEAKEST, _STRONGEST[load]), "ksi")
    k0, k1, k2, k3 = _FITS[load]
    root_a = k0 + ksi * (k1 + ksi * (k2 + ksi * k3))
    return 1 / (1 + root_a / np.sqrt(to_mm(radius, units) / MM_PER_INCH))


def _spread(cycles: Values, transition: Values, b: Values, c: Values) -> Values:
    """Kε/Kf, which is also Kf/Kσ: the root of total strain over elastic strain."""
    require_steeper_plastic(b, c)
    return np.sqrt(1 + (cycles / transition) ** (c - b))


def _section_yields(call: Any) -> str | None:
    yields = (_spread(call.cycles, call.transition, call.b, call.c) > call.kf) & (call.kf > 1)
    return doubt(yields, "Kσ is under 1 at this life, so the nominal stress is not elastic")


@worksheet(
    Category.NOTCHES,
    Result("Kε"),
    equation="{kf}·√(1 + ({cycles}/{transition})^({c} − {b}))",
    validity=_ELASTIC_NOMINAL,
    source=f"{CHAPTER_11}, example 11.6",
    example=("2.4, 10000, 2350", 2.93842),
    plain=Closed("kf*spread", steps=_PLAIN_SPREAD, valid="c<b"),
    cautions=(_section_yields,),
)
def neuber_ke(
    kf: Kf,
    cycles: Cycles,
    transition: Transition,
    b: ElasticExponent = -0.12,
    c: PlasticExponent = -0.6,
) -> Values:
    """Strain concentration factor at a given life, by Neuber's rule.

    The default exponents are those of the universal slopes.
    """
    return kf * _spread(cycles, transition, b, c)


@worksheet(
    Category.NOTCHES,
    Result("Kσ"),
    equation="{kf}/√(1 + ({cycles}/{transition})^({c} − {b}))",
    validity=_ELASTIC_NOMINAL,
    source=f"{CHAPTER_11}, example 11.6, with Neuber's rule Kσ·Kε = Kf²",
    example=("2.4, 10000, 2350", 1.96024),
    plain=Closed("kf/spread", steps=_PLAIN_SPREAD, valid="c<b"),
    cautions=(_section_yields,),
)
def neuber_ks(
    kf: Kf,
    cycles: Cycles,
    transition: Transition,
    b: ElasticExponent = -0.12,
    c: PlasticExponent = -0.6,
) -> Values:
    """Stress concentration factor at a given life, by Neuber's rule: Kf squared over NEUBER_KE."""
    return kf / _spread(cycles, transition, b, c)
