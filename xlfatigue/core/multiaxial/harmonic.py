"""Sinusoidal tension with torsion, thesis (6.8): its history, and its life with no sampling."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from xlfatigue.core.common.cautions import faint, light_load
from xlfatigue.core.common.plain_forms import life_on_curve_formula
from xlfatigue.core.common.quantities import LIFE, CurveA, CurveB, Endurance
from xlfatigue.core.common.sources import THESIS
from xlfatigue.core.multiaxial.harmonic_stress import (
    PLAIN_STRESS,
    HarmonicLoad,
    equivalent_stress,
    findley_angle,
)
from xlfatigue.core.multiaxial.history_checks import require_uncancelled
from xlfatigue.core.multiaxial.prismatic_life import EQUIVALENT_SHEAR
from xlfatigue.core.stress_life.basquin import (
    CURVE_CAUTIONS,
    PLAIN_ENDURANCE_BELOW,
    life_on_curve,
    strength_at_1000,
)
from xlfatigue.spec import (
    Array,
    ByOption,
    Category,
    Closed,
    Number,
    Option,
    Table,
    Values,
    doubt,
    require,
    worksheet,
)
from xlfatigue.spec.kinds import AtLeast

Model = Annotated[
    str, Option("model", "Life model", ("prismatic", "findley"), {"prism": "prismatic"})
]
SigmaA = Annotated[Values, Number("σa", "Amplitude of the normal stress", unit="stress", ge=0)]
SigmaM = Annotated[Values, Number("σm", "Mean of the normal stress", unit="stress")]
TauA = Annotated[Values, Number("τa", "Amplitude of the shear stress", unit="stress", ge=0)]
TauM = Annotated[Values, Number("τm", "Mean of the shear stress", unit="stress")]
Phase = Annotated[
    Values, Number("δ", "Lead of the shear stress, in degrees", unit="degrees", ge=-360, le=360)
]
Kappa = Annotated[Values, Number("κ", "The model's constant, as HARMONIC_FIT gives it", ge=0)]
Ratio = Annotated[
    float, Number("λ", "Frequency of the shear stress over that of the normal stress", gt=0, le=1e4)
]
_MOST_POINTS = 1e6
Points = Annotated[
    float,
    Number(
        "n",
        "Rows of the result; if blank, raised as needed to keep the peaks",
        ge=4,
        le=_MOST_POINTS,
        whole=True,
    ),
]

_MOST_CYCLES = 100
#: With this many points to a cycle, a peak is missed by at most 0.1 %.
_POINTS_A_CYCLE = 72
_EQUIVALENT = {
    "prismatic": "√({sigma_a}²/3 + {tau_a}² + {kappa}·max(({sigma_m} + {sigma_a})/3, 0)²)",
    "findley": "max over planes of (τa + {kappa}·σn,max), under {sigma_m} ± {sigma_a} and "
    "± {tau_a} at {phase}°",
}


class HarmonicHistory(NamedTuple):
    """The normal and the shear stress at each instant. It serves as a history as it is."""

    sigma: Array
    tau: Array


def _cycles_in_period(ratio: float) -> tuple[int, int]:
    """How many cycles the normal and the shear stress make before the path closes."""
    from fractions import Fraction

    fraction = Fraction(ratio).limit_denominator(_MOST_CYCLES)
    allowed = f"a fraction with a denominator up to {_MOST_CYCLES}, so that the path closes"
    require(abs(float(fraction) / ratio - 1) <= 1e-5, "frequency_ratio", ratio, allowed)
    return fraction.denominator, fraction.numerator


def _sine(degrees: Array) -> Array:
    """Exactly 0 and ±1 where it should be."""
    return np.sin(np.radians(np.abs((degrees - 90) % 360 - 180) - 90))


def _points_needed(call: Any) -> float:
    return min(_POINTS_A_CYCLE * max(_cycles_in_period(call.frequency_ratio)), _MOST_POINTS)


_DEFAULT_POINTS = AtLeast(360, _points_needed)


def _coarse(call: Any) -> str | None:
    each = call.points / max(_cycles_in_period(call.frequency_ratio))
    missed = 100 * (1 - np.cos(np.pi / each))
    wording = "{} points to a cycle may miss a peak by {} %; use more points"
    return doubt(each < 70, wording, float(f"{each:.3g}"), float(f"{missed:.2g}"))


@worksheet(
    Category.MULTIAXIAL,
    Table("history", HarmonicHistory._fields, unit="stress"),
    equation="{sigma_m} + {sigma_a}·sin t, {tau_m} + {tau_a}·sin({frequency_ratio}·t + {phase}), "
    "at {points} instants",
    validity="A frequency ratio that is a fraction with a denominator up to 100.",
    source=f"{THESIS}, (6.8)",
    example=("265, 225, 90, 40", 40),
    plain=Closed(
        (
            "sigma_m+sigma_a*SIN(2*PI()*turns*(row-1)/points)",
            "tau_m+tau_a*SIN(2*PI()*shear_turns*(row-1)/points+RADIANS(phase))",
        ),
        steps={"shear_turns": "ROUND(frequency_ratio*turns,0)"},
        rows="points",
        valid="points>=4*MAX(turns,shear_turns)",
        evidence=lambda sigma_a, tau_a, phase, sigma_m, tau_m, frequency_ratio, points: {
            "turns": _cycles_in_period(frequency_ratio)[0]
        },
        unchecked="the number of cycles after which the path closes",
    ),
    cautions=(_coarse,),
)
def harmonic_history(
    sigma_a: SigmaA,
    tau_a: TauA,
    phase: Phase = 0.0,
    sigma_m: SigmaM = 0.0,
    tau_m: TauM = 0.0,
    frequency_ratio: Ratio = 1.0,
    points: Points = _DEFAULT_POINTS,
) -> HarmonicHistory:
    """Sinusoidal normal and shear stresses over one closed period, as a history of two columns
    for the other multiaxial functions.

    The period lasts until both stresses repeat: with a ratio of 1.5, two cycles of the normal
    stress and three of the shear. The first instant is not repeated at the end. If points is not
    given, there are 360 rows, or 72 for each cycle of the faster stress if that is more.
    """
    turns, shear_turns = _cycles_in_period(frequency_ratio)
    least = 4 * max(turns, shear_turns)
    require(points >= least, "points", points, "at least {}, four to each cycle", least)
    steps = 360 * np.arange(int(points))
    return HarmonicHistory(
        sigma_m + sigma_a * _sine(steps * turns / points),
        tau_m + tau_a * _sine(steps * shear_turns / points + phase),
    )


def _plane_evidence(
    model: str,
    sigma_a: float,
    sigma_m: float,
    tau_a: float,
    phase: float,
    kappa: float,
    *_: float,
    **__: float,
) -> dict[str, float]:
    load = HarmonicLoad(sigma_a, sigma_m, tau_a, phase)
    return {"plane": float(findley_angle(load, kappa)) if model == "findley" else 0.0}


_UNCHECKED = "for Findley's model, that no other plane is worse"
_VALIDITY = "Sinusoidal tension and torsion of one frequency, with no mean shear"
_AT_1000 = "the curve's strength at 1,000 cycles"


def _in_compression(call: Any) -> str | None:
    return doubt(
        (call.sigma_m + call.sigma_a < 0) & (call.model == "findley"),
        "compression makes this result safer, and few tests support a large credit",
    )


def _shear_amplitude(call: Any) -> Values:
    return np.hypot(call.sigma_a / 2, call.tau_a)


@worksheet(
    Category.MULTIAXIAL,
    EQUIVALENT_SHEAR,
    equation=ByOption("model", _EQUIVALENT),
    validity=f"{_VALIDITY}.",
    source=f"{THESIS}, (3.15), (5.10) and (6.8)",
    example=('"prismatic", 265, 0, 225, 90, 1.471', 292.423),
    plain=Closed("equivalent", steps=PLAIN_STRESS, evidence=_plane_evidence, unchecked=_UNCHECKED),
    cautions=(_in_compression,),
)
def harmonic_eq(
    model: Model, sigma_a: SigmaA, sigma_m: SigmaM, tau_a: TauA, phase: Phase, kappa: Kappa
) -> Values:
    """Equivalent shear stress under sinusoidal tension and torsion, one test a row, with no
    sampling. Plot it against life to see tests beside the curve of HARMONIC_FIT."""
    return equivalent_stress(model, HarmonicLoad(sigma_a, sigma_m, tau_a, phase), kappa)


@worksheet(
    Category.MULTIAXIAL,
    LIFE,
    equation=ByOption(
        "model",
        {
            model: f"(τeq/{{a}})^(1/{{b}}) if τeq > {{endurance}}, else ∞; τeq = {stress}"
            for model, stress in _EQUIVALENT.items()
        },
    ),
    validity=f"{_VALIDITY}; lives from about 1,000 to a million cycles.",
    source=f"{THESIS}, (3.16), (5.12) and (6.8)",
    example=('"prismatic", 500, 290, 290, 90, 0.559, 1769, -0.11149', 198252),
    plain=Closed(
        life_on_curve_formula("equivalent"),
        steps=PLAIN_STRESS,
        valid=PLAIN_ENDURANCE_BELOW,
        evidence=_plane_evidence,
        unchecked=_UNCHECKED,
    ),
    cautions=(
        *CURVE_CAUTIONS,
        _in_compression,
        light_load("the amplitude", _shear_amplitude, strength_at_1000),
        *(faint(name, _AT_1000, strength_at_1000) for name in ("sigma_a", "sigma_m", "tau_a")),
    ),
)
def harmonic_life(
    model: Model,
    sigma_a: SigmaA,
    sigma_m: SigmaM,
    tau_a: TauA,
    phase: Phase,
    kappa: Kappa,
    a: CurveA,
    b: CurveB,
    endurance: Endurance = 0.0,
) -> Values:
    """Life under sinusoidal tension and torsion by the prismatic or Findley model, one test a
    row, with no sampling. HARMONIC_FIT gives kappa, a and b for the same model."""
    stress = equivalent_stress(model, HarmonicLoad(sigma_a, sigma_m, tau_a, phase), kappa)
    require_uncancelled("the load", stress, sigma_a + tau_a)
    return life_on_curve(stress, a, b, endurance)
