"""The critical-plane models that go by stress: Findley's and McDiarmid's."""

from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

import numpy as np

from xlfatigue.core.common.cautions import far_above
from xlfatigue.core.common.impossible import (
    ROUNDING,
    plain_in_scale,
    require_in_scale,
    require_unbroken,
)
from xlfatigue.core.common.plain_forms import life_on_curve_formula
from xlfatigue.core.common.quantities import (
    LIFE,
    CurveA,
    CurveB,
    Endurance,
    StressHistory,
    Ultimate,
)
from xlfatigue.core.common.sources import THESIS
from xlfatigue.core.multiaxial.critical_plane import planes
from xlfatigue.core.multiaxial.critical_plane.proportional import proportional_normal
from xlfatigue.core.multiaxial.deviator import ANY_HISTORY, deviator, single_instant
from xlfatigue.core.multiaxial.history_checks import (
    LIFE_CAUTIONS,
    in_compression,
    principal_extremes,
    require_instants,
    require_uncancelled,
)
from xlfatigue.core.multiaxial.prismatic_life import EQUIVALENT_SHEAR
from xlfatigue.core.stress_life.basquin import PLAIN_ENDURANCE_BELOW, life_on_curve
from xlfatigue.spec import Array, Category, Closed, Number, Table, Values, doubt, require, worksheet

Kappa = Annotated[float, Number("κ", "Weight of the normal stress in Findley's model", ge=0)]
ShearLimit = Annotated[
    Values, Number("t", "Fatigue limit in shear, for crack case A or B", unit="stress", gt=0)
]

_FINDLEY = "max over planes of (τa + {kappa}·σn,max) under {history}"
_MCDIARMID = (
    "τa + {shear_limit}/(2·{ultimate})·σn,max, " + f"{planes.CANDIDATE} τa under {{history}}"
)
_LIFE = "(τeq/{a})^(1/{b}) if τeq > {endurance}, else ∞; τeq = "
_ONE_CYCLE = "A history that holds one cycle, and lives from about 1,000 to a million cycles."
_PLAIN_LIMITS = f"AND(shear_limit<=ultimate,{plain_in_scale('ultimate', 'shear_limit')})"
_ON_PLANE = {"tau_a": planes.plain_shear("history"), "sigma_n": "MAX(MMULT(history,to_normal))"}


class CriticalPlane(NamedTuple):
    """The angles of a plane's normal, its shear amplitude and its highest normal stress."""

    phi: float
    theta: float
    tau_a: float
    sigma_n_max: float


def _plane(history: Array, normal: Array) -> CriticalPlane:
    peak = float(planes.normal_on(history, normal).max())
    return CriticalPlane(*planes.angles(normal), planes.shear_on(history, normal)[0], peak)


def _any_findley_normal(history: Array, kappa: float) -> Array:
    """Planes that tie have the same Findley stress, so any of them will do for that stress."""
    normal = proportional_normal(history, kappa)
    return planes.findley_normal(history, kappa) if normal is None else normal


def _findley(history: Array, kappa: float) -> float:
    normal = _any_findley_normal(history, kappa)
    peak = float(planes.normal_on(history, normal).max())
    return planes.shear_on(history, normal)[0] + kappa * peak


def _mcdiarmid_normal(history: Array, shear_limit: Values, ultimate: Values) -> Array:
    weight = shear_limit / (2 * ultimate)
    return planes.shear_normal(history, history, lambda tau_a, sigma_n: tau_a + weight * sigma_n)


def _mcdiarmid(history: Array, shear_limit: Values, ultimate: Values) -> Values:
    require(shear_limit <= ultimate, "shear_limit", shear_limit, "at most ultimate, {}", ultimate)
    require_in_scale("ultimate", ultimate, "shear_limit", shear_limit)
    plane = _plane(history, _mcdiarmid_normal(history, shear_limit, ultimate))
    return plane.tau_a + shear_limit / (2 * ultimate) * plane.sigma_n_max


def _life(history: Array, equivalent: Values, a: Values, b: Values, endurance: Values) -> Values:
    require_instants("history", history)
    require_uncancelled("history", equivalent, float(np.ptp(deviator(history), axis=0).max()))
    return life_on_curve(equivalent, a, b, endurance)


def _past_ultimate(call: Any) -> str | None:
    tension, compression = principal_extremes(call.history)
    kind, peak = ("peak", tension) if tension >= compression else ("compressive peak", compression)
    wording = f"the {kind} stress, {{}}, is above the ultimate strength"
    return doubt(peak > call.ultimate * ROUNDING, wording, peak)


_MCDIARMID_CAUTIONS = (
    far_above("ultimate", "shear_limit", lambda call: call.shear_limit),
    _past_ultimate,
    in_compression,
)


def _plain(value: str | tuple[str, ...], search: Callable[..., Array], valid: str = "") -> Closed:
    findley = search is not _mcdiarmid_normal

    def evidence(history: Array, *others: float) -> dict[str, Any]:
        return planes.evidence(search(history, *others[: 1 if findley else 2]), history)

    weight = "kappa" if findley else "shear_limit/(2*ultimate)"
    steps = _ON_PLANE | {"equivalent": f"tau_a+{weight}*sigma_n"}
    return Closed(value, steps=steps, valid=valid, evidence=evidence, unchecked=planes.UNCHECKED)


@worksheet(
    Category.MULTIAXIAL,
    Table("plane", CriticalPlane._fields),
    equation="the plane with the largest τa + {kappa}·σn,max under {history}",
    validity=f"{ANY_HISTORY}.",
    source=f"{THESIS}, (3.2), (3.15) and (3.19)",
    example=("{200; -200}", 45),
    plain=_plain(("phi", "theta", "tau_a", "sigma_n"), planes.findley_normal),
    cautions=(single_instant,),
)
def critical_plane(history: StressHistory, kappa: Kappa = 0.0) -> CriticalPlane:
    """Findley's critical plane as a row of four: the angles phi and theta of its normal, its shear
    amplitude and its highest normal stress. With kappa 0, the plane of largest shear amplitude.

    θ is from z, and φ from x toward y, in degrees. Of planes that tie, it gives the one with the
    highest normal stress, and of those one that is normal to the xy plane if it can.
    """
    return _plane(history, planes.findley_normal(history, kappa))


@worksheet(
    Category.MULTIAXIAL,
    EQUIVALENT_SHEAR,
    equation=_FINDLEY,
    validity=f"{ANY_HISTORY}; the maximum is found within 0.1 %.",
    source=f"{THESIS}, (3.14) and (3.15)",
    example=("{300; -100}, 0.3", 154.659),
    plain=_plain("equivalent", _any_findley_normal),
    cautions=(single_instant, in_compression),
)
def findley_eq(history: StressHistory, kappa: Kappa) -> float:
    """Findley's equivalent shear stress: the largest sum, over all planes, of the shear amplitude
    and kappa times the highest normal stress.

    The shear amplitude on a plane is the radius of the smallest circle round its shear path. In
    pure torsion the result is τa·√(1 + κ²).
    """
    return _findley(history, kappa)


@worksheet(
    Category.MULTIAXIAL,
    LIFE,
    equation=_LIFE + _FINDLEY,
    validity=_ONE_CYCLE,
    source=f"{THESIS}, (3.16)",
    example=("{0,250; 0,-250}, 0.449, 656, -0.07849", 67562.7),
    plain=_plain(
        life_on_curve_formula("equivalent"), _any_findley_normal, valid=PLAIN_ENDURANCE_BELOW
    ),
    cautions=(*LIFE_CAUTIONS, in_compression),
)
def findley_life(
    history: StressHistory, kappa: Kappa, a: CurveA, b: CurveB, endurance: Endurance = 0.0
) -> Values:
    """Life under a multiaxial history by Findley's model. The curve is that of FINDLEY_EQ, not the
    S-N curve in torsion; HARMONIC_FIT gives kappa, a and b.

    The whole history counts as one cycle, and smaller cycles within it do no damage.
    """
    return _life(history, _findley(history, kappa), a, b, endurance)


@worksheet(
    Category.MULTIAXIAL,
    EQUIVALENT_SHEAR,
    equation=_MCDIARMID,
    validity=f"{ANY_HISTORY}. {planes.RULE}",
    source=f"{THESIS}, (3.17) to (3.19)",
    example=("{200; -200}, 196.2, 680", 114.426),
    plain=_plain("equivalent", _mcdiarmid_normal, valid=_PLAIN_LIMITS),
    cautions=(single_instant, *_MCDIARMID_CAUTIONS),
)
def mcdiarmid_eq(history: StressHistory, shear_limit: ShearLimit, ultimate: Ultimate) -> Values:
    """McDiarmid's equivalent shear stress, on the most damaging of the planes where the shear
    amplitude has a local maximum or a nearly level ridge.

    In case A a crack runs along the surface, as in torsion; in case B it runs into the part. The
    plane need not be that of CRITICAL_PLANE with kappa 0, which has the largest shear amplitude.
    """
    return _mcdiarmid(history, shear_limit, ultimate)


@worksheet(
    Category.MULTIAXIAL,
    LIFE,
    equation=_LIFE + _MCDIARMID,
    validity=f"{_ONE_CYCLE} {planes.RULE}",
    source=f"{THESIS}, (3.20)",
    example=("{0,250; 0,-250}, 196.2, 680, 598.4, -0.07849", 67499.1),
    plain=_plain(
        life_on_curve_formula("equivalent"),
        _mcdiarmid_normal,
        valid=f"AND({_PLAIN_LIMITS},{PLAIN_ENDURANCE_BELOW})",
    ),
    cautions=(*LIFE_CAUTIONS, *_MCDIARMID_CAUTIONS),
)
def mcdiarmid_life(
    history: StressHistory,
    shear_limit: ShearLimit,
    ultimate: Ultimate,
    a: CurveA,
    b: CurveB,
    endurance: Endurance = 0.0,
) -> Values:
    """Life under a multiaxial history by McDiarmid's model, on the S-N curve in torsion.

    The whole history counts as one cycle, and smaller cycles within it do no damage.
    """
    require_unbroken("ultimate", ultimate, principal_extremes(history)[0])
    return _life(history, _mcdiarmid(history, shear_limit, ultimate), a, b, endurance)
