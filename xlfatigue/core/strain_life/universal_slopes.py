"""Manson's universal slopes: a strain-life curve from a tensile test alone."""

from typing import Annotated, Any

from xlfatigue.core.common.cautions import (
    ductility_in_percent,
    faint,
    light_load,
    modulus_in_gpa,
    strain_in_percent,
)
from xlfatigue.core.common.impossible import plain_modulus, require_modulus
from xlfatigue.core.common.quantities import (
    LIFE,
    MOST_DUCTILE,
    Cycles,
    Mean,
    Modulus,
    StrainAmplitude,
    Ultimate,
)
from xlfatigue.core.common.sources import CHAPTER_11
from xlfatigue.core.strain_life.coffin_manson import (
    MeanStrain,
    breaks_at_once,
    plain_life,
    reserves,
    reversals_at,
)
from xlfatigue.spec import Category, Closed, Number, Result, Values, worksheet

Ductility = Annotated[
    Values,
    Number(
        "εf", "True fracture strain, -LN(1 - reduction of area), as a ratio", gt=0, le=MOST_DUCTILE
    ),
]

_B, _C = -0.12, -0.6
_CURVE = (
    "(3.5·({ultimate} − {mean})/{modulus}·N^−0.12 + ({ductility} − {mean_strain})^0.6·N^−0.6)/2"
)
_VALIDITY = "A first estimate, with a mean within ±Su and a mean strain below εf."
_SOURCE = f"{CHAPTER_11}, (11.37), halved to an amplitude"
_PLAIN_TERMS = {
    "elastic": "3.5*(ultimate-mean)/modulus/2",
    "plastic": "MAX(ductility-mean_strain,0)^0.6/2",
}
_PLAIN_WITHIN = (
    f"AND(mean<ultimate,mean>=-ultimate,mean_strain<ductility,{plain_modulus('ultimate')})"
)


def _coefficients(
    modulus: Values, ultimate: Values, ductility: Values, mean: Values, mean_strain: Values
) -> tuple[Values, Values]:
    """The elastic and the plastic strain amplitude at one cycle."""
    require_modulus(modulus, "ultimate", ultimate)
    strength, strain = reserves(mean, ultimate, mean_strain, ductility)
    return 3.5 * strength / modulus / 2, strain**0.6 / 2


def _strain_at_1000(call: Any) -> Values:
    elastic, plastic = _coefficients(call.modulus, call.ultimate, call.ductility, 0.0, 0.0)
    return elastic * 1e3**_B + plastic * 1e3**_C


_MATERIAL = (modulus_in_gpa("ultimate"), ductility_in_percent("ductility"))


@worksheet(
    Category.STRAIN_LIFE,
    Result("εa"),
    equation=_CURVE.replace("N", "{cycles}"),
    validity=_VALIDITY,
    source=_SOURCE,
    example=("10000, 200000, 1240, 0.84, 102, 0.00051", 0.00508941),
    plain=Closed(
        f"IF(cycles<1E+90,elastic*cycles^({_B})+plastic*cycles^({_C}),0)",
        steps=_PLAIN_TERMS,
        valid=_PLAIN_WITHIN,
    ),
    cautions=(*_MATERIAL, strain_in_percent("mean_strain")),
)
def universal_amplitude(
    cycles: Cycles,
    modulus: Modulus,
    ultimate: Ultimate,
    ductility: Ductility,
    mean: Mean = 0.0,
    mean_strain: MeanStrain = 0.0,
) -> Values:
    """Strain amplitude, half the range, that gives a life in cycles by the universal slopes."""
    elastic, plastic = _coefficients(modulus, ultimate, ductility, mean, mean_strain)
    return elastic * cycles**_B + plastic * cycles**_C


@worksheet(
    Category.STRAIN_LIFE,
    LIFE,
    equation=f"the root of {_CURVE} = {{strain_amplitude}}",
    validity=_VALIDITY,
    source=_SOURCE,
    example=("0.00508941, 200000, 1240, 0.84, 102, 0.00051", 10000),
    plain=plain_life("strain_amplitude", f"({_B})", f"({_C})", 1, _PLAIN_TERMS, _PLAIN_WITHIN),
    cautions=(
        *_MATERIAL,
        strain_in_percent("strain_amplitude", "mean_strain"),
        light_load("strain_amplitude", lambda call: call.strain_amplitude, _strain_at_1000),
        faint("mean", "ultimate", lambda call: call.ultimate),
        breaks_at_once,
    ),
)
def universal_life(
    strain_amplitude: StrainAmplitude,
    modulus: Modulus,
    ultimate: Ultimate,
    ductility: Ductility,
    mean: Mean = 0.0,
    mean_strain: MeanStrain = 0.0,
) -> Values:
    """Cycles to a crack at a strain amplitude, by the universal slopes."""
    elastic, plastic = _coefficients(modulus, ultimate, ductility, mean, mean_strain)
    return reversals_at(strain_amplitude, elastic, _B, plastic, _C)
