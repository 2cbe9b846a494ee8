"""Stress and strain at a notch that yields, by the rules of Neuber and Glinka.

With L the elastic notch stress and εp the plastic strain at σ, both read σ² + w·E·σ·εp = L².
Neuber's weight w is 1 and Glinka's is 2/(1 + n').
"""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.impossible import plain_modulus, require_modulus
from xlfatigue.core.common.quantities import Kf, KPrime, Modulus, NPrime
from xlfatigue.core.common.sources import DOWLING
from xlfatigue.core.strain_life.cyclic_curve import MODULUS_IN_GPA, YIELD_OFFSET
from xlfatigue.numerics.blockwise import blockwise
from xlfatigue.numerics.roots import two_power_root
from xlfatigue.spec import Category, Number, Result, Root, Values, doubt, worksheet

Nominal = Annotated[
    Values, Number("S", "Elastic nominal stress or amplitude, of either sign", unit="stress")
]

_STRESS = Result("σ", unit="stress")
_NEUBER = "σ·(σ/{modulus} + (σ/{k_prime})^(1/{n_prime})) = ({kf}·{nominal})²/{modulus}"
_GLINKA = (
    "σ²/{modulus} + 2·σ/(1 + {n_prime})·(σ/{k_prime})^(1/{n_prime}) = ({kf}·{nominal})²/{modulus}"
)
_LOCAL_YIELD = "Plane stress, with yield only near the notch."
_NEUBER_SOURCE = f"Neuber's rule, as in {DOWLING}"


def _stress(
    elastic: Values, modulus: Values, k_prime: Values, n_prime: Values, weight: Values
) -> Values:
    log_elastic = np.log(np.abs(elastic))
    plastic = n_prime * (2 * log_elastic - np.log(weight * modulus)) + np.log(k_prime)
    log_stress = two_power_root(log_elastic, 2.0, plastic / (1 + n_prime), 1 + 1 / n_prime)
    return np.copysign(np.exp(log_stress), elastic)


def _plain(value: str, unknown: str, weight: str = "1") -> Root:
    return Root(
        f"IF(nominal=0,0,SIGN(nominal)*({value}))",
        steps={
            "elastic": "kf*ABS(nominal)",
            "weight": weight,
            "top": "MIN(elastic,(k_prime*(elastic^2/(weight*modulus))^n_prime)^(1/(1+n_prime)))",
        },
        left="x^2/modulus+weight*x*(x/k_prime)^(1/n_prime)",
        right="elastic^2/modulus",
        low="top/2",
        high="top",
        unknown=unknown,
        direct="nominal=0",
        valid=plain_modulus("k_prime"),
    )


def _section_yields(call: Any) -> str | None:
    # With a factor of 1 the stress is already the elastic one at the notch, as from an FE model.
    cyclic_yield = call.k_prime * YIELD_OFFSET**call.n_prime
    return doubt(
        (call.kf > 1) & (np.abs(call.nominal) > cyclic_yield),
        "nominal is above the cyclic yield strength, {}, so the whole section yields and the "
        "strain is underestimated",
        cyclic_yield,
    )


_CAUTIONS = (MODULUS_IN_GPA, _section_yields)


@worksheet(
    Category.NOTCHES,
    _STRESS,
    equation=f"the root of {_NEUBER}, with the sign of {{nominal}}",
    validity=_LOCAL_YIELD,
    source=_NEUBER_SOURCE,
    example=("300, 2, 200000, 1000, 0.15", 405.068),
    plain=_plain("x", "ABS(result)"),
    cautions=_CAUTIONS,
)
def neuber_stress(
    nominal: Nominal, kf: Kf, modulus: Modulus, k_prime: KPrime, n_prime: NPrime
) -> Values:
    """Local stress at a notch that yields, by Neuber's rule. For a range, take twice the result at
    half the range."""
    require_modulus(modulus, "k_prime", k_prime)
    return blockwise(_stress, kf * nominal, modulus, k_prime, n_prime, 1.0)


@worksheet(
    Category.NOTCHES,
    Result("ε"),
    equation=f"the cyclic strain at the root of {_NEUBER}, with the sign of {{nominal}}",
    validity=_LOCAL_YIELD,
    source=_NEUBER_SOURCE,
    example=("300, 2, 200000, 1000, 0.15", 0.00444370),
    plain=_plain("elastic^2/modulus/x", "elastic^2/modulus/ABS(result)"),
    cautions=_CAUTIONS,
)
def neuber_strain(
    nominal: Nominal, kf: Kf, modulus: Modulus, k_prime: KPrime, n_prime: NPrime
) -> Values:
    """Local strain at a notch that yields, by Neuber's rule. From a nominal amplitude it is the
    strain amplitude for STRAIN_LIFE."""
    require_modulus(modulus, "k_prime", k_prime)
    elastic = kf * nominal
    stress = blockwise(_stress, elastic, modulus, k_prime, n_prime, 1.0)
    return np.where(elastic == 0, 0.0, elastic / modulus * (elastic / stress))


@worksheet(
    Category.NOTCHES,
    _STRESS,
    equation=f"the root of {_GLINKA}, with the sign of {{nominal}}",
    validity=f"{_LOCAL_YIELD} It gives less stress and strain than Neuber's rule.",
    source="Molski and Glinka's rule of equal strain energy density",
    example=("300, 2, 200000, 1000, 0.15", 381.356),
    plain=_plain("x", "ABS(result)", "2/(1+n_prime)"),
    cautions=_CAUTIONS,
)
def glinka_stress(
    nominal: Nominal, kf: Kf, modulus: Modulus, k_prime: KPrime, n_prime: NPrime
) -> Values:
    """Local stress at a notch that yields, by Glinka's rule of equal strain energy density.
    CYCLIC_STRAIN gives the strain that goes with it."""
    require_modulus(modulus, "k_prime", k_prime)
    return blockwise(_stress, kf * nominal, modulus, k_prime, n_prime, 2 / (1 + n_prime))
