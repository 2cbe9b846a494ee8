"""The strain-life curve, and its corrections for a mean stress."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import (
    ductility_in_percent,
    faint,
    flat_curve,
    light_load,
    modulus_in_gpa,
    strain_in_percent,
)
from xlfatigue.core.common.impossible import plain_modulus, require_modulus
from xlfatigue.core.common.quantities import (
    LIFE,
    Cycles,
    ElasticExponent,
    EpsilonF,
    Maximum,
    Mean,
    Modulus,
    PlasticExponent,
    SigmaF,
    StrainAmplitude,
)
from xlfatigue.core.common.sources import CHAPTER_11, DOWLING, PART_II
from xlfatigue.numerics.roots import two_power_root
from xlfatigue.spec import (
    Array,
    Category,
    Closed,
    Number,
    Result,
    Root,
    Values,
    doubt,
    require,
    worksheet,
)

MeanStrain = Annotated[Values, Number("εm", "Mean strain, as a ratio and not in percent")]

#: For the curve of the arguments modulus, sigma_f, b and epsilon_f.
CURVE_CAUTIONS = (modulus_in_gpa("sigma_f"), ductility_in_percent("epsilon_f"), flat_curve)
_MORROW = "({sigma_f} − {mean})/{modulus}·(2·N)^{b} + ({epsilon_f} − {mean_strain})·(2·N)^{c}"
_VALIDITY = "The start of a crack, with c below b, a mean within ±σ'f and a mean strain below ε'f."
_SOURCE = f"{CHAPTER_11}, (11.30); {PART_II}, (6-3)"
_PLAIN_MORROW = {"elastic": "(sigma_f-mean)/modulus", "plastic": "epsilon_f-mean_strain"}
_PLAIN_CURVE = f"AND(c<b,{plain_modulus('sigma_f')})"
_PLAIN_WITHIN = f"AND({_PLAIN_CURVE},mean<sigma_f,mean>=-sigma_f,mean_strain<epsilon_f)"


def reversals_at(target: Values, elastic: Values, b: Values, plastic: Values, c: Values) -> Array:
    """The x at which elastic·x^b + plastic·x^c equals ``target``; infinite for one of 0 or less.

    Both exponents are negative and both coefficients positive.
    """
    with np.errstate(all="ignore"):
        level = np.log(np.maximum(target, 0.0))
        first, second = (np.log(elastic) - level) / b, (np.log(plastic) - level) / c
        return np.exp(-two_power_root(first, -b, second, -c))


def require_steeper_plastic(b: Values, c: Values) -> None:
    """Refuse exponents that were swapped."""
    require(c < b, "c", c, "below b, {}", b)


def require_curve(modulus: Values, sigma_f: Values, b: Values, c: Values) -> None:
    """Refuse constants that no metal has together."""
    require_steeper_plastic(b, c)
    require_modulus(modulus, "sigma_f", sigma_f)


def reserves(
    mean: Values, strength: Values, mean_strain: Values, ductility: Values
) -> tuple[Values, Values]:
    """The strength and the ductility that a mean stress and a mean strain leave."""
    within = (-strength <= mean) & (mean < strength)
    require(within, "mean", mean, "from -{0} to below the strength, {0}", strength)
    require(
        mean_strain < ductility, "mean_strain", mean_strain, "below the ductility, {}", ductility
    )
    return strength - mean, ductility - mean_strain


def plain_life(
    target: str, b: str, c: str, per_cycle: int, steps: dict[str, str], valid: str
) -> Root:
    """``reversals_at`` in Excel, on the steps elastic and plastic. x is ``per_cycle`` lives."""

    def curve(x: str) -> str:
        return f"(elastic*{x}^{b}+plastic*{x}^{c})"

    def alone(share: int) -> str:
        """Where the longer-lived term gives one part in ``share`` of the target."""
        logs = (f"LOG10({target}/{share}/{k})/{e}" for k, e in (("elastic", b), ("plastic", c)))
        return f"10^MIN(MAX({','.join(logs)}),100)"

    return Root(
        f"IF(endless,1E+99,x/{per_cycle})",
        steps={**steps, "endless": f"{target}<={curve(f'{per_cycle}E+99')}"},
        valid=valid,
        left=f"{target}/{curve('x')}",
        right="1",
        low=alone(1),
        high=alone(2),
        unknown=f"{per_cycle}*result",
        direct="endless",
    )


def breaks_at_once(call: Any) -> str | None:
    """The caution for a life that no fatigue test has."""
    wording = "the life is under one cycle, so the part breaks at the first loading"
    return doubt(call.result < 1, wording)


def strain_at_1000(call: Any) -> Values:
    """The strain amplitude that a call's curve bears for 1,000 cycles."""
    return call.sigma_f / call.modulus * 2e3**call.b + call.epsilon_f * 2e3**call.c


_LIGHT_STRAIN = light_load("strain_amplitude", lambda call: call.strain_amplitude, strain_at_1000)


@worksheet(
    Category.STRAIN_LIFE,
    Result("εa"),
    equation=_MORROW.replace("N", "{cycles}"),
    validity=_VALIDITY,
    source=_SOURCE,
    example=("10000, 200000, 1655, -0.12, 0.73, -0.6, 102", 0.00428338),
    plain=Closed(
        "IF(cycles<1E+90,elastic*(2*cycles)^b+plastic*(2*cycles)^c,0)",
        steps=_PLAIN_MORROW,
        valid=_PLAIN_WITHIN,
    ),
    cautions=(*CURVE_CAUTIONS, strain_in_percent("mean_strain")),
)
def strain_amplitude(
    cycles: Cycles,
    modulus: Modulus,
    sigma_f: SigmaF,
    b: ElasticExponent,
    epsilon_f: EpsilonF,
    c: PlasticExponent,
    mean: Mean = 0.0,
    mean_strain: MeanStrain = 0.0,
) -> Values:
    """Strain amplitude that gives a life in cycles, by Coffin and Manson with Morrow's mean
    correction. A compressive mean earns credit."""
    require_curve(modulus, sigma_f, b, c)
    strength, ductility = reserves(mean, sigma_f, mean_strain, epsilon_f)
    return strength / modulus * (2 * cycles) ** b + ductility * (2 * cycles) ** c


@worksheet(
    Category.STRAIN_LIFE,
    LIFE,
    equation=f"the root of {_MORROW} = {{strain_amplitude}}",
    validity=_VALIDITY,
    source=_SOURCE,
    example=("0.004, 200000, 1655, -0.12, 0.73, -0.6, 102", 12313.1),
    plain=plain_life("strain_amplitude", "b", "c", 2, _PLAIN_MORROW, _PLAIN_WITHIN),
    cautions=(
        *CURVE_CAUTIONS,
        strain_in_percent("strain_amplitude", "mean_strain"),
        _LIGHT_STRAIN,
        faint("mean", "sigma_f", lambda call: call.sigma_f),
        breaks_at_once,
    ),
)
def strain_life(
    strain_amplitude: StrainAmplitude,
    modulus: Modulus,
    sigma_f: SigmaF,
    b: ElasticExponent,
    epsilon_f: EpsilonF,
    c: PlasticExponent,
    mean: Mean = 0.0,
    mean_strain: MeanStrain = 0.0,
) -> Values:
    """Cycles, not reversals, to a crack at a strain amplitude, by Coffin and Manson with Morrow's
    mean correction. A compressive mean earns credit."""
    require_curve(modulus, sigma_f, b, c)
    strength, ductility = reserves(mean, sigma_f, mean_strain, epsilon_f)
    return reversals_at(strain_amplitude, strength / modulus, b, ductility, c) / 2


def _peak_above_sigma_f(call: Any) -> str | None:
    wording = "maximum is above sigma_f; give the local stress after yield, not the elastic one"
    return doubt(call.maximum > call.sigma_f, wording)


def _hardly_in_tension(call: Any) -> str | None:
    return doubt(
        (call.maximum < call.sigma_f / 100) & (call.strain_amplitude > 0),
        "maximum is under 1 % of sigma_f, so this model gives little or no damage; check its "
        "unit, and note that a cycle in compression may still crack",
    )


@worksheet(
    Category.STRAIN_LIFE,
    LIFE,
    equation="the root of {sigma_f}²/{modulus}·(2·N)^(2·{b})"
    " + {sigma_f}·{epsilon_f}·(2·N)^({b} + {c}) = {maximum}·{strain_amplitude}"
    ", or ∞ with no tension",
    validity="The start of a crack that tension drives, with c below b.",
    source=f"Smith, Watson and Topper's parameter, as in {DOWLING}",
    example=("500, 0.003, 210000, 1160, -0.081, 1.1, -0.65", 29272.0),
    plain=plain_life(
        "damage",
        "(2*b)",
        "(b+c)",
        2,
        {
            "damage": "maximum/sigma_f*strain_amplitude",
            "elastic": "sigma_f/modulus",
            "plastic": "epsilon_f",
        },
        _PLAIN_CURVE,
    ),
    cautions=(
        *CURVE_CAUTIONS,
        strain_in_percent("strain_amplitude"),
        _peak_above_sigma_f,
        _hardly_in_tension,
        _LIGHT_STRAIN,
        breaks_at_once,
    ),
)
def swt_life(
    maximum: Maximum,
    strain_amplitude: StrainAmplitude,
    modulus: Modulus,
    sigma_f: SigmaF,
    b: ElasticExponent,
    epsilon_f: EpsilonF,
    c: PlasticExponent,
) -> Values:
    """Cycles to a crack by Smith, Watson and Topper, from the local peak stress and strain
    amplitude. Infinite when never in tension."""
    require_curve(modulus, sigma_f, b, c)
    damage = maximum * strain_amplitude / sigma_f
    return reversals_at(damage, sigma_f / modulus, 2 * b, epsilon_f, b + c) / 2


@worksheet(
    Category.STRAIN_LIFE,
    Result("Ntr", unit="cycles"),
    equation="({epsilon_f}·{modulus}/{sigma_f})^(1/({b} − {c}))/2",
    validity="A strain-life curve with c below b.",
    source=f"{PART_II}, (6-1) and (6-2)",
    example=("200000, 1655, -0.12, 0.73, -0.6", 5652.09),
    plain=Closed("(epsilon_f*modulus/sigma_f)^(1/(b-c))/2", valid=_PLAIN_CURVE),
    cautions=CURVE_CAUTIONS,
)
def transition_life(
    modulus: Modulus, sigma_f: SigmaF, b: ElasticExponent, epsilon_f: EpsilonF, c: PlasticExponent
) -> Values:
    """Cycles, not reversals, at which elastic and plastic strain are equal. Shorter lives are
    mostly plastic."""
    require_curve(modulus, sigma_f, b, c)
    return (epsilon_f * modulus / sigma_f) ** (1 / (b - c)) / 2
