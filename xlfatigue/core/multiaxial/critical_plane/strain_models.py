"""The critical-plane models that go by strain: Brown-Miller, Fatemi-Socie and SWT."""

import dataclasses
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.impossible import require_modulus
from xlfatigue.core.common.quantities import (
    LIFE,
    MOST_DUCTILE,
    ElasticExponent,
    EpsilonF,
    Modulus,
    PlasticExponent,
    SigmaF,
    StressHistory,
    YieldStrength,
)
from xlfatigue.core.common.sources import THESIS
from xlfatigue.core.multiaxial.critical_plane import planes
from xlfatigue.core.multiaxial.critical_plane.planes import TO_TENSOR
from xlfatigue.core.multiaxial.critical_plane.strain_checks import (
    BROWN_MILLER_CAUTIONS,
    FATEMI_SOCIE_CAUTIONS,
    SWT_CAUTIONS,
    varies_off_one_axis,
)
from xlfatigue.core.multiaxial.history_checks import require_instants, require_uncancelled
from xlfatigue.core.strain_life.coffin_manson import (
    plain_life,
    require_curve,
    require_steeper_plastic,
    reversals_at,
)
from xlfatigue.spec import Array, Category, History, Number, Root, Values, worksheet

StrainHistory = Annotated[
    Array,
    History(
        "ε(t)",
        "Strains, one instant a row, as ex, ey, ez, gxy, gyz, gxz; shears are engineering strains",
        strain=True,
    ),
]
Kappa = Annotated[Values, Number("κ", "The model's weight of the normal strain or stress", ge=0)]

_VALIDITY = "A history that holds one cycle, with its lateral strains, and c below b."
_UNIAXIAL = "{0.005,-0.002,-0.002,0,0,0; -0.005,0.002,0.002,0,0,0}"
_PLAIN_TENSORS = "strains*{1,1,1,0.5,0.5,0.5}"
_PLAIN_GAMMA = f"2*{planes.plain_shear(_PLAIN_TENSORS)}"
_PLAIN_STRETCH = f"MMULT({_PLAIN_TENSORS},to_normal)"
_PLAIN_RANGE = f"MAX({_PLAIN_STRETCH})-MIN({_PLAIN_STRETCH})"
_PLAIN_PEAK = "MAX(MMULT(stresses,to_normal))"
_PLAIN_AXIAL = {"elastic": "sigma_f/modulus", "plastic": "epsilon_f"}


def _plain(b: str, c: str, evidence: Callable[..., dict[str, Any]], **steps: str) -> Root:
    root = plain_life("damage", b, c, 2, steps, "c<b")
    return dataclasses.replace(root, evidence=evidence, unchecked=planes.UNCHECKED)


def _brown_miller_normal(tensors: Array, kappa: Values) -> Array:
    return planes.shear_normal(tensors, None, lambda shear, stretch: shear + kappa * stretch)


def _brown_miller_evidence(strains: Array, kappa: float, *_: float) -> dict[str, Any]:
    tensors = strains * TO_TENSOR
    return planes.evidence(_brown_miller_normal(tensors, kappa), tensors)


@worksheet(
    Category.MULTIAXIAL,
    LIFE,
    equation="the root of {sigma_f}/{modulus}·(2·N)^{b} + {epsilon_f}·(2·N)^{c} = "
    "(γa + {kappa}·Δεn)/(1 + {poisson} + {kappa}·(1 − {poisson})), "
    f"{planes.CANDIDATE} γa under {{strains}}",
    validity=f"{_VALIDITY} It takes no account of a mean stress. {planes.RULE}",
    source=f"{THESIS}, (3.7), with the range of the normal strain",
    example=(f"{_UNIAXIAL}, 0.3, 0.4, 200000, 1655, -0.12, 0.73, -0.6", 7026.54),
    plain=_plain(
        "b",
        "c",
        _brown_miller_evidence,
        gamma_a=_PLAIN_GAMMA,
        normal_range=_PLAIN_RANGE,
        damage="(gamma_a+kappa*normal_range)/(1+poisson+kappa*(1-poisson))",
        **_PLAIN_AXIAL,
    ),
    cautions=BROWN_MILLER_CAUTIONS,
)
def brownmiller_life(
    strains: StrainHistory,
    kappa: Kappa,
    poisson: Annotated[
        Values, Number("ν", "Poisson's ratio, between the elastic one and 0.5", ge=0, le=0.5)
    ],
    modulus: Modulus,
    sigma_f: SigmaF,
    b: ElasticExponent,
    epsilon_f: EpsilonF,
    c: PlasticExponent,
) -> Values:
    """Cycles to a crack by Brown and Miller, from the shear strain amplitude and the normal strain
    range, on the most damaging plane where the shear has a local maximum or a nearly level ridge.
    Give all six strains, the lateral ones too.

    Under a uniaxial stress it equals STRAIN_LIFE.
    """
    require_instants("strains", strains)
    require_curve(modulus, sigma_f, b, c)
    tensors = strains * TO_TENSOR
    normal = _brown_miller_normal(tensors, kappa)
    stretch = np.ptp(planes.normal_on(tensors, normal))
    strain = 2 * planes.shear_on(tensors, normal)[0] + kappa * stretch
    axial = strain / (1 + poisson + kappa * (1 - poisson))
    return reversals_at(axial, sigma_f / modulus, b, epsilon_f, c) / 2


def _fatemi_socie_normal(
    stresses: Array, tensors: Array, kappa: Values, yield_strength: Values
) -> Array:
    return planes.shear_normal(
        tensors, stresses, lambda shear, sigma_n: shear * (1 + kappa * sigma_n / yield_strength)
    )


def _fatemi_socie_evidence(
    stresses: Array, strains: Array, kappa: float, yield_strength: float, *_: float
) -> dict[str, Any]:
    tensors = strains * TO_TENSOR
    return planes.evidence(_fatemi_socie_normal(stresses, tensors, kappa, yield_strength), tensors)


@worksheet(
    Category.MULTIAXIAL,
    LIFE,
    equation="the root of {tau_f}/{shear_modulus}·(2·N)^{b} + {gamma_f}·(2·N)^{c} = "
    "γa·(1 + {kappa}·σn,max/{yield_strength}), "
    f"{planes.CANDIDATE} γa under {{strains}} and {{stresses}}",
    validity=f"{_VALIDITY} For metals that crack in shear. {planes.RULE}",
    source=f"{THESIS}, (3.11)",
    example=(
        "{0,300; 0,-300}, {0,0.008; 0,-0.008}, 0.6, 380, 79000, 505, -0.097, 0.413, -0.445",
        8179.78,
    ),
    plain=_plain(
        "b",
        "c",
        _fatemi_socie_evidence,
        gamma_a=_PLAIN_GAMMA,
        sigma_n=_PLAIN_PEAK,
        damage="gamma_a*(1+kappa*sigma_n/yield_strength)",
        elastic="tau_f/shear_modulus",
        plastic="gamma_f",
    ),
    cautions=FATEMI_SOCIE_CAUTIONS,
)
def fatemisocie_life(
    stresses: StressHistory,
    strains: StrainHistory,
    kappa: Kappa,
    yield_strength: YieldStrength,
    shear_modulus: Annotated[
        Values, Number("G", "Shear modulus, in the unit of the stresses", unit="stress", gt=0)
    ],
    tau_f: Annotated[
        Values, Number("τ'f", "Shear fatigue strength, for reversals", unit="stress", gt=0)
    ],
    b: ElasticExponent,
    gamma_f: Annotated[
        Values, Number("γ'f", "Shear fatigue ductility, for reversals", gt=0, le=MOST_DUCTILE)
    ],
    c: PlasticExponent,
) -> Values:
    """Cycles to a crack by Fatemi and Socie, from the shear strain amplitude and the highest
    normal stress, on the most damaging plane where the shear has a local maximum or a nearly level
    ridge. The constants are those of tests in torsion.

    Stresses and strains pair up row by row.
    """
    require_instants("strains", strains)
    require_steeper_plastic(b, c)
    require_modulus(shear_modulus, "tau_f", tau_f, "shear_modulus")
    require_modulus(shear_modulus, "yield_strength", yield_strength, "shear_modulus")
    tensors = strains * TO_TENSOR
    normal = _fatemi_socie_normal(stresses, tensors, kappa, yield_strength)
    opening = 1 + kappa * planes.normal_on(stresses, normal).max() / yield_strength
    gamma = 2 * planes.shear_on(tensors, normal)[0]
    require_uncancelled("the load", gamma * opening, gamma)
    return reversals_at(gamma * opening, tau_f / shear_modulus, b, gamma_f, c) / 2


def _swt_normal(stresses: Array, tensors: Array) -> Array:
    return planes.stretch_normal(tensors, stresses, lambda stretch, sigma_n: stretch * sigma_n)


def _swt_evidence(stresses: Array, strains: Array, *_: float) -> dict[str, Any]:
    return planes.evidence(_swt_normal(stresses, strains * TO_TENSOR))


@worksheet(
    Category.MULTIAXIAL,
    LIFE,
    equation="the root of {sigma_f}²/{modulus}·(2·N)^(2·{b}) + {sigma_f}·{epsilon_f}·"
    "(2·N)^({b} + {c}) = εn,a·σn,max, "
    f"{planes.CANDIDATE} εn,a under {{strains}} and {{stresses}}",
    validity=f"{_VALIDITY} For metals that crack in tension. {planes.RULE}",
    source=f"{THESIS}, (3.21) to (3.23)",
    example=(f"{{700; -500}}, {_UNIAXIAL}, 200000, 1655, -0.12, 0.73, -0.6", 3896.77),
    plain=dataclasses.replace(
        _plain(
            "(2*b)",
            "(b+c)",
            _swt_evidence,
            normal_range=_PLAIN_RANGE,
            sigma_n=_PLAIN_PEAK,
            damage="sigma_n/sigma_f*normal_range/2",
            **_PLAIN_AXIAL,
        ),
        unchecked="that no other plane is critical",
    ),
    cautions=SWT_CAUTIONS,
)
def swt_plane_life(
    stresses: StressHistory,
    strains: StrainHistory,
    modulus: Modulus,
    sigma_f: SigmaF,
    b: ElasticExponent,
    epsilon_f: EpsilonF,
    c: PlasticExponent,
) -> Values:
    """Cycles to a crack by Smith, Watson and Topper, on the most damaging plane where the normal
    strain amplitude has a local maximum or a nearly level ridge. Infinite for a uniaxial cycle
    in compression.

    Stresses and strains pair up row by row. A multiaxial cycle that leaves every such plane in
    compression is an error.
    """
    require_instants("strains", strains)
    require_curve(modulus, sigma_f, b, c)
    tensors = strains * TO_TENSOR
    normal = _swt_normal(stresses, tensors)
    amplitude = np.ptp(planes.normal_on(tensors, normal)) / 2
    damage = planes.normal_on(stresses, normal).max() / sigma_f * amplitude
    if varies_off_one_axis(stresses):
        require_uncancelled("the load", damage, amplitude)
    return reversals_at(damage, sigma_f / modulus, 2 * b, epsilon_f, b + c) / 2
