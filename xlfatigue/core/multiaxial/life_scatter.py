"""How far predicted lives lie from measured ones."""

from typing import Annotated

import numpy as np

from xlfatigue.core.common.sources import THESIS
from xlfatigue.spec import Array, Category, Closed, Number, Result, Series, worksheet

_PREDICTED = ("Np", "Predicted life of each test")
Predicted = Annotated[Array, Series(*_PREDICTED, unit="cycles", gt=0)]
PredictedOrInfinite = Annotated[Array, Series(*_PREDICTED, unit="cycles", gt=0, infinite=True)]
Measured = Annotated[Array, Series("N", "Measured life of each test", unit="cycles", gt=0)]
Factor = Annotated[float, Number("c", "Width of the band, such as 2 for half to double", ge=1)]

_EXAMPLE = "{9152; 6490; 104102}, {12000; 12700; 290000}"


@worksheet(
    Category.MULTIAXIAL,
    Result("E"),
    equation="√(Σ (log10 {predicted} − log10 {measured})²)/n",
    validity="Finite lives. Compare models only on the same tests.",
    source=f"{THESIS}, (6.1)",
    example=(_EXAMPLE, 0.181605),
    plain=Closed("SQRT(SUMPRODUCT((LOG10(predicted)-LOG10(measured))^2))/ROWS(measured)"),
)
def life_error(predicted: Predicted, measured: Measured) -> float:
    """The thesis' error between predicted and measured lives, in base-10 logarithms.

    The count stands outside the root, so the error falls as tests are added. Multiply it by √n
    for the root mean square.
    """
    return float(np.linalg.norm(np.log10(predicted) - np.log10(measured)) / len(measured))


@worksheet(
    Category.MULTIAXIAL,
    Result("share"),
    equation="the share of tests with 1/{factor} ≤ {predicted}/{measured} ≤ {factor}",
    validity="Any lives. An infinite prediction is outside every band.",
    source=f"{THESIS}, section 6.2.1",
    example=(f"{_EXAMPLE}, 2", 0.666667),
    plain=Closed(
        "SUMPRODUCT((predicted<1E+90)*(ABS(LN(predicted)-LN(measured))<=LN(factor)+1E-12))"
        "/ROWS(measured)"
    ),
)
def within_factor(predicted: PredictedOrInfinite, measured: Measured, factor: Factor) -> float:
    """Share of tests, from 0 to 1, whose predicted life is within a factor of the measured one,
    either way. The edges of the band are inside it."""
    return float(np.mean(np.abs(np.log(predicted) - np.log(measured)) <= np.log(factor) + 1e-12))
