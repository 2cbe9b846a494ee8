"""Equivalent stresses of a stress state, and the static check."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import factor_under_one, huge_factor
from xlfatigue.core.common.plain_forms import reciprocal
from xlfatigue.core.common.quantities import SAFETY_FACTOR, SafetyFactor, Sx, Sy, Sz, Txy, Txz, Tyz
from xlfatigue.core.common.sources import SECTION_3_8
from xlfatigue.core.stress.principal_stresses import PLAIN_PRINCIPAL, principal_stresses
from xlfatigue.numerics.blockwise import blockwise
from xlfatigue.spec import Category, Closed, Number, Result, Values, doubt, worksheet

Strength = Annotated[
    Values, Number("S", "Yield strength if ductile, ultimate if brittle", unit="stress", gt=0)
]

_EQUIVALENT = Result("σeq", unit="stress")
_STATE = "({sx}, {sy}, {sz}, {txy}, {tyz}, {txz})"


def _normal_part(x: Values, y: Values) -> Values:
    part = x - y
    part *= x
    y *= y
    part += y
    return part


def _von_mises(sx: Values, sy: Values, sz: Values, txy: Values, tyz: Values, txz: Values) -> Values:
    """√(x² − x·y + y² + 3·Σ τ²) with σz taken out, in place where that spares an array."""
    square = _normal_part(sx - sz, sy - sz) + (txy * txy + tyz * tyz + txz * txz) * 3
    return np.sqrt(square, out=square) if isinstance(square, np.ndarray) else np.sqrt(square)


def _tresca(*state: Values) -> Values:
    first, _, third = principal_stresses(*state)
    return first - third


def _rankine(*state: Values) -> Values:
    first, _, third = principal_stresses(*state)
    return np.maximum(np.abs(first), np.abs(third))


def _ranked(index: Values, *state: Values) -> Values:
    first, second, third = principal_stresses(*state)
    return np.where(index == 1, first, np.where(index == 2, second, third))


@worksheet(
    Category.EQUIVALENT_STRESS,
    # It is at least √3·|τ| for each shear, and √3/2 of the difference of any two normal stresses.
    Result("σeq", unit="stress", bounds=("sx", "sy", "txy", "tyz", "txz")),
    equation="√((({sx} − {sy})² + ({sy} − {sz})² + ({sz} − {sx})²)/2"
    " + 3·({txy}² + {tyz}² + {txz}²))",
    validity="Ductile, isotropic metals.",
    source=SECTION_3_8,
    example=("120, 0, 0, 80", 183.303),
    plain=Closed("SQRT(((sx-sy)^2+(sy-sz)^2+(sz-sx)^2)/2+3*(txy^2+tyz^2+txz^2))"),
)
def vonmises_eq(
    sx: Sx, sy: Sy = 0.0, sz: Sz = 0.0, txy: Txy = 0.0, tyz: Tyz = 0.0, txz: Txz = 0.0
) -> Values:
    """Von Mises equivalent stress. Give the components, or one range with a stress state a row."""
    return blockwise(_von_mises, sx, sy, sz, txy, tyz, txz, size=2**17)


@worksheet(
    Category.EQUIVALENT_STRESS,
    _EQUIVALENT,
    equation=f"σ1 − σ3 of {_STATE}",
    validity="Ductile, isotropic metals. It is up to 15.5 % above von Mises, and never below.",
    source=f"{SECTION_3_8}, 3.8.5",
    example=("120, 0, 0, 80", 200),
    plain=Closed("sigma_first-sigma_third", steps=PLAIN_PRINCIPAL),
)
def tresca_eq(
    sx: Sx, sy: Sy = 0.0, sz: Sz = 0.0, txy: Txy = 0.0, tyz: Tyz = 0.0, txz: Txz = 0.0
) -> Values:
    """Tresca equivalent stress: the largest principal stress less the smallest. In plane stress
    the zero one counts."""
    return blockwise(_tresca, sx, sy, sz, txy, tyz, txz)


@worksheet(
    Category.EQUIVALENT_STRESS,
    _EQUIVALENT,
    equation=f"max(|σ1|, |σ3|) of {_STATE}",
    validity="Brittle materials. For a ductile metal in shear it is unsafe.",
    source=f"{SECTION_3_8}, 3.8.5",
    example=("120, 0, 0, 80", 160),
    plain=Closed("MAX(ABS(sigma_first),ABS(sigma_third))", steps=PLAIN_PRINCIPAL),
)
def rankine_eq(
    sx: Sx, sy: Sy = 0.0, sz: Sz = 0.0, txy: Txy = 0.0, tyz: Tyz = 0.0, txz: Txz = 0.0
) -> Values:
    """Rankine equivalent stress: the size of the largest principal stress, tensile or compressive.

    Where the strengths in tension and compression differ, check PRINCIPAL_STRESS 1 and 3 apart.
    """
    return blockwise(_rankine, sx, sy, sz, txy, tyz, txz)


@worksheet(
    Category.EQUIVALENT_STRESS,
    Result("τmax", unit="stress"),
    equation=f"(σ1 − σ3)/2 of {_STATE}",
    validity="Any stress state.",
    source=f"{SECTION_3_8}, 3.8.3",
    example=("120, 0, 0, 80", 100),
    plain=Closed("(sigma_first-sigma_third)/2", steps=PLAIN_PRINCIPAL),
)
def max_shear(
    sx: Sx, sy: Sy = 0.0, sz: Sz = 0.0, txy: Txy = 0.0, tyz: Tyz = 0.0, txz: Txz = 0.0
) -> Values:
    """Largest shear stress on any plane, in or out of the xy plane: half the Tresca stress."""
    return blockwise(_tresca, sx, sy, sz, txy, tyz, txz) / 2


@worksheet(
    Category.EQUIVALENT_STRESS,
    Result("σi", unit="stress"),
    equation=f"principal stress {{index}} of {_STATE}",
    validity="Any stress state.",
    source=f"{SECTION_3_8}, 3.8.3",
    example=("1, 120, 0, 0, 80", 160),
    plain=Closed("CHOOSE(index,sigma_first,sigma_second,sigma_third)", steps=PLAIN_PRINCIPAL),
)
def principal_stress(
    index: Annotated[
        Values, Number("i", "1 for the largest, 3 for the smallest", ge=1, le=3, whole=True)
    ],
    sx: Sx,
    sy: Sy = 0.0,
    sz: Sz = 0.0,
    txy: Txy = 0.0,
    tyz: Tyz = 0.0,
    txz: Txz = 0.0,
) -> Values:
    """One of the three principal stresses, ranked with their signs. In plane stress one is zero."""
    return blockwise(_ranked, index, sx, sy, sz, txy, tyz, txz)


@worksheet(
    Category.EQUIVALENT_STRESS,
    SAFETY_FACTOR,
    equation="{strength}/|{stress}|",
    validity="A static load. It does not check fatigue or buckling.",
    source=f"{SECTION_3_8}, 3.8.5.1",
    example=("200, 350", 1.75),
    plain=Closed(reciprocal("used"), steps={"used": "ABS(stress)/strength"}),
    cautions=(huge_factor,),
)
def static_sf(
    stress: Annotated[Values, Number("σeq", "Equivalent stress, of either sign", unit="stress")],
    strength: Strength,
) -> Values:
    """Static safety factor: the strength over the size of the stress."""
    return strength / np.abs(stress)


@worksheet(
    Category.EQUIVALENT_STRESS,
    Result("σadm", unit="stress"),
    equation="{strength}/{safety_factor}",
    validity="A static load.",
    source=f"{SECTION_3_8}, 3.8.5.1",
    example=("350, 1.75", 200),
    plain=Closed("strength/safety_factor"),
    cautions=(factor_under_one,),
)
def allowable_stress(strength: Strength, safety_factor: SafetyFactor) -> Values:
    """Allowable stress: the strength over the safety factor required."""
    return strength / safety_factor


def _ratio_inverted(call: Any) -> str | None:
    wording = "limit_ratio is under 1, so it looks inverted; it is bending over torsion"
    return doubt(call.limit_ratio < 1, wording)


@worksheet(
    Category.EQUIVALENT_STRESS,
    _EQUIVALENT,
    equation="√(({sigma}·{kf_sigma})² + {limit_ratio}²·({tau}·{kf_tau})²)",
    validity="Bending and torsion in phase. Compare it with the fatigue limit in bending.",
    source=f"{SECTION_3_8}, 3.8.5.2",
    example=("120, 60, 1.8, 1.4, 1.7", 258.936),
    plain=Closed("SQRT((sigma*kf_sigma)^2+(limit_ratio*tau*kf_tau)^2)"),
    cautions=(_ratio_inverted,),
)
def notched_eq(
    sigma: Annotated[Values, Number("σ", "Peak nominal bending stress", unit="stress")],
    tau: Annotated[Values, Number("τ", "Peak nominal shear stress", unit="stress")],
    kf_sigma: Annotated[Values, Number("βσ", "Fatigue notch factor in bending", ge=1)],
    kf_tau: Annotated[Values, Number("βτ", "Fatigue notch factor in torsion", ge=1)],
    limit_ratio: Annotated[
        Values, Number("H", "Fatigue limit in bending over that in torsion", gt=0)
    ],
) -> Values:
    """Equivalent stress of a notched shaft under cyclic bending and torsion.

    A ratio of √3 makes it von Mises, and 2 makes it Tresca.
    """
    return np.hypot(sigma * kf_sigma, limit_ratio * tau * kf_tau)
