"""The cyclic stress-strain curve of Ramberg and Osgood, and its hysteresis loop."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from xlfatigue.core.common.cautions import LARGE_STRAIN, modulus_in_gpa, strain_in_percent
from xlfatigue.core.common.impossible import plain_modulus, require_modulus
from xlfatigue.core.common.quantities import KPrime, Modulus, NPrime, StrainAmplitude
from xlfatigue.core.common.sources import PART_II
from xlfatigue.numerics.roots import two_power_root
from xlfatigue.spec import (
    Array,
    Category,
    Closed,
    Number,
    Result,
    Root,
    Table,
    Values,
    doubt,
    worksheet,
)

Stress = Annotated[Values, Number("σ", "Stress amplitude, of either sign", unit="stress")]

MODULUS_IN_GPA = modulus_in_gpa("k_prime")
#: The plastic strain that defines the yield strength.
YIELD_OFFSET = 0.002

_STABLE = "The stable cyclic curve of a metal that behaves alike in tension and compression."
_PLAIN_PLASTIC = "SIGN(stress)*(ABS(stress)/k_prime)^(1/n_prime)"


class Loop(NamedTuple):
    """Points round a hysteresis loop."""

    strain: Array
    stress: Array


def _plastic_strain(stress: Values, k_prime: Values, n_prime: Values) -> Values:
    return np.sign(stress) * (np.abs(stress) / k_prime) ** (1 / n_prime)


def _stress_at(strain: Values, modulus: Values, k_prime: Values, n_prime: Values) -> Values:
    require_modulus(modulus, "k_prime", k_prime)
    log_strain = np.log(np.abs(strain))
    elastic, plastic = np.log(modulus) + log_strain, np.log(k_prime) + n_prime * log_strain
    return np.sign(strain) * np.exp(two_power_root(elastic, 1.0, plastic, 1 / n_prime))


def _plain_stress_at(strain: str) -> dict[str, Any]:
    """The parts of a ``Root`` whose x is the stress at the positive ``strain``."""
    top = f"MIN(modulus*{strain},k_prime*{strain}^n_prime)"
    return {
        "left": "x/modulus+(x/k_prime)^(1/n_prime)",
        "right": strain,
        "low": f"{top}/2",
        "high": top,
        "direct": f"{strain}=0",
        "valid": plain_modulus("k_prime"),
    }


def _beyond_tests(call: Any) -> str | None:
    wording = "the strain is over 5 %, beyond the tests that a cyclic curve comes from"
    return doubt(np.abs(call.result) >= LARGE_STRAIN, wording)


@worksheet(
    Category.STRAIN_LIFE,
    Result("ε"),
    equation="{stress}/{modulus} + sign({stress})·(|{stress}|/{k_prime})^(1/{n_prime})",
    validity=_STABLE,
    source=f"{PART_II}, (8)",
    example=("500, 200000, 1000, 0.15", 0.0123431),
    plain=Closed(f"stress/modulus+{_PLAIN_PLASTIC}", valid=plain_modulus("k_prime")),
    cautions=(MODULUS_IN_GPA, _beyond_tests),
)
def cyclic_strain(stress: Stress, modulus: Modulus, k_prime: KPrime, n_prime: NPrime) -> Values:
    """Total strain at a stress on the cyclic curve. For a range, take twice the strain at half
    the range."""
    require_modulus(modulus, "k_prime", k_prime)
    return stress / modulus + _plastic_strain(stress, k_prime, n_prime)


@worksheet(
    Category.STRAIN_LIFE,
    Result("εp"),
    equation="sign({stress})·(|{stress}|/{k_prime})^(1/{n_prime})",
    validity=_STABLE,
    source=f"{PART_II}, (6)",
    example=("500, 1000, 0.15", 0.00984313),
    plain=Closed(_PLAIN_PLASTIC),
    cautions=(_beyond_tests,),
)
def cyclic_plastic_strain(stress: Stress, k_prime: KPrime, n_prime: NPrime) -> Values:
    """Plastic part of the strain at a stress on the cyclic curve: half the width of the hysteresis
    loop."""
    return _plastic_strain(stress, k_prime, n_prime)


@worksheet(
    Category.STRAIN_LIFE,
    Result("σ", unit="stress"),
    equation="the root of σ/{modulus} + sign(σ)·(|σ|/{k_prime})^(1/{n_prime}) = {strain}",
    validity=_STABLE,
    source=f"{PART_II}, (8)",
    example=("0.01, 200000, 1000, 0.15", 480.930),
    plain=Root(
        "IF(strain=0,0,SIGN(strain)*x)", unknown="ABS(result)", **_plain_stress_at("ABS(strain)")
    ),
    cautions=(MODULUS_IN_GPA, strain_in_percent("strain")),
)
def cyclic_stress(
    strain: Annotated[
        Values, Number("ε", "Strain amplitude of either sign, as a ratio and not in percent")
    ],
    modulus: Modulus,
    k_prime: KPrime,
    n_prime: NPrime,
) -> Values:
    """Stress at a total strain on the cyclic curve. For a range, take twice the stress at half the
    range."""
    return _stress_at(strain, modulus, k_prime, n_prime)


@worksheet(
    Category.STRAIN_LIFE,
    Result("Syc", unit="stress"),
    equation="{k_prime}·{plastic_strain}^{n_prime}",
    validity=_STABLE,
    source=f"{PART_II}, (5)",
    example=("1000, 0.15", 393.690),
    plain=Closed("k_prime*plastic_strain^n_prime"),
    cautions=(strain_in_percent("plastic_strain"),),
)
def cyclic_proof_stress(
    k_prime: KPrime,
    n_prime: NPrime,
    plastic_strain: Annotated[
        Values, Number("εp", "Plastic strain, as a ratio and not in percent", gt=0)
    ] = YIELD_OFFSET,
) -> Values:
    """Stress at a plastic strain on the cyclic curve. The default of 0.2 % gives the cyclic yield
    strength."""
    return k_prime * plastic_strain**n_prime


# Each branch starts at a tip. A sine crowds its points toward the other, where it bends most.
_PLAIN_SHARE = "SIN(PI()/2*IF(step<falling,step/falling,(step-falling)/(points-1-falling)))"


@worksheet(
    Category.STRAIN_LIFE,
    Table("ε, σ", Loop._fields),
    equation="the points on Δε = Δσ/{modulus} + 2·(Δσ/(2·{k_prime}))^(1/{n_prime}), measured "
    "from each tip at ±{strain_amplitude}",
    validity="Fully reversed strain, in a metal whose loop is its cyclic curve doubled (Masing).",
    source=f"{PART_II}, (1) to (8)",
    example=("0.01, 200000, 1000, 0.15", 0.01),
    plain=Root(
        (
            "IF(strain_amplitude=0,0,side*(strain_amplitude"
            "-2*(share*x/modulus+(strain_amplitude-x/modulus)*share^(1/n_prime))))",
            "IF(strain_amplitude=0,0,side*x*(1-2*share))",
        ),
        steps={
            "falling": "INT(points/2)",
            "step": "MOD(row-1,points-1)",
            "side": "IF(step<falling,1,-1)",
            "share": _PLAIN_SHARE,
        },
        rows="points",
        unknown="INDEX(result,1,2)",
        **_plain_stress_at("strain_amplitude"),
    ),
    cautions=(MODULUS_IN_GPA, strain_in_percent("strain_amplitude")),
)
def hysteresis_loop(
    strain_amplitude: StrainAmplitude,
    modulus: Modulus,
    k_prime: KPrime,
    n_prime: NPrime,
    points: Annotated[
        Values, Number("points", "Rows of the result", ge=3, le=100_001, whole=True)
    ] = 101.0,
) -> Loop:
    """Strain and stress round a stable hysteresis loop, for a chart. It runs from the tensile tip
    to the compressive one and back, so the last row repeats the first."""
    tip = _stress_at(strain_amplitude, modulus, k_prime, n_prime)
    steps, falling = int(points) - 1, int(points) // 2
    step = np.arange(steps + 1) % steps
    side = np.where(step < falling, 1.0, -1.0)
    along = np.where(step < falling, step / falling, (step - falling) / (steps - falling))
    share = np.sin(np.pi / 2 * along)
    elastic = tip / modulus
    travelled = share * elastic + (strain_amplitude - elastic) * share ** (1 / n_prime)
    return Loop(side * (strain_amplitude - 2 * travelled), side * tip * (1 - 2 * share))
