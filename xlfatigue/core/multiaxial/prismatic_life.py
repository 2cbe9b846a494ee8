"""The thesis' life model: the prismatic hull's shear amplitude with the hydrostatic stress."""

from typing import Annotated

import numpy as np

from xlfatigue.core.common.plain_forms import life_on_curve_formula
from xlfatigue.core.common.quantities import LIFE, CurveA, CurveB, Endurance, StressHistory
from xlfatigue.core.common.sources import THESIS
from xlfatigue.core.multiaxial.deviator import (
    ANY_HISTORY,
    PLAIN_PRESSURE,
    RECTANGLE,
    hydrostatic,
    single_instant,
)
from xlfatigue.core.multiaxial.enclosures import prism_amplitude, prism_form
from xlfatigue.core.multiaxial.history_checks import LIFE_CAUTIONS, require_instants
from xlfatigue.core.stress_life.basquin import PLAIN_ENDURANCE_BELOW, life_on_curve
from xlfatigue.spec import Array, Category, Number, Result, Values, worksheet

Kappa = Annotated[
    Values,
    Number("κ", "Weight of the hydrostatic stress, from HARMONIC_FIT for this model", ge=0),
]

EQUIVALENT_SHEAR = Result("τeq", unit="stress")
_EQUATION = "√(τa² + {kappa}·max(pmax, 0)²)"
_WHERE = ", τa from the largest prism round {history}"
_PLAIN = f"SQRT(shear_amplitude^2+kappa*MAX({PLAIN_PRESSURE},0)^2)"


def prismatic_stress(shear: Values, pressure: Values, kappa: Values) -> Values:
    """The equivalent shear stress (5.10), from τa and pmax."""
    return np.hypot(shear, np.sqrt(kappa) * np.maximum(pressure, 0))


def _of_history(history: Array, kappa: Values) -> Values:
    return prismatic_stress(prism_amplitude(history), hydrostatic(history).max(), kappa)


@worksheet(
    Category.MULTIAXIAL,
    EQUIVALENT_SHEAR,
    equation=_EQUATION + _WHERE,
    validity=f"{ANY_HISTORY}.",
    source=f"{THESIS}, (5.10)",
    example=(f"{RECTANGLE}, 1.5", 165.831),
    plain=prism_form(_PLAIN),
    cautions=(single_instant,),
)
def prismatic_eq(history: StressHistory, kappa: Kappa) -> Values:
    """Equivalent shear stress of the prismatic-hull model, from PRISMATIC_TAU and the largest
    hydrostatic stress. Hydrostatic compression earns no credit."""
    return _of_history(history, kappa)


@worksheet(
    Category.MULTIAXIAL,
    LIFE,
    equation=f"(τeq/{{a}})^(1/{{b}}) if τeq > {{endurance}}, else ∞; τeq = {_EQUATION}{_WHERE}",
    validity="A history that holds one cycle, and lives from about 1,000 to a million cycles.",
    source=f"{THESIS}, (5.12)",
    example=("{0,250; 0,-250}, 1.471, 598.4, -0.07849", 67499.1),
    plain=prism_form(life_on_curve_formula("equivalent"), PLAIN_ENDURANCE_BELOW, equivalent=_PLAIN),
    cautions=LIFE_CAUTIONS,
)
def prismatic_life(
    history: StressHistory, kappa: Kappa, a: CurveA, b: CurveB, endurance: Endurance = 0.0
) -> Values:
    """Life under a multiaxial history by the prismatic-hull model. The curve is that of
    PRISMATIC_EQ, which is the S-N curve in torsion; HARMONIC_FIT gives kappa, a and b.

    The whole history counts as one cycle, and smaller cycles within it do no damage.
    """
    require_instants("history", history)
    return life_on_curve(_of_history(history, kappa), a, b, endurance)
