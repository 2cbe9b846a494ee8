"""The shapes round a history's deviatoric path, and how Excel measures each where it was found."""

import math
from collections.abc import Callable

import numpy as np

from xlfatigue.core.multiaxial.deviator import PLAIN_PATH, TO_DEVIATOR, centred_deviator, deviator
from xlfatigue.numerics.geometry.ball import smallest_ball
from xlfatigue.numerics.geometry.chords import successive_chords
from xlfatigue.numerics.geometry.ellipse import li_ellipse
from xlfatigue.numerics.geometry.ellipsoid import Ellipsoid, least_ellipsoid
from xlfatigue.numerics.geometry.points import outer_points, principal_frame
from xlfatigue.numerics.geometry.prism import largest_prism
from xlfatigue.spec import Array, Closed, FatigueError

_FIVE = range(1, 6)
#: Rounded input lifts a plane path slightly out of its plane. Up to this share, it is still plane.
_ROUNDED = 1e-3


def in_shear(half_lengths: Array) -> float:
    """√(½·Σ aᵢ²), which is τa for the path of pure torsion."""
    return math.hypot(*half_lengths) / math.sqrt(2)


def prism_axes(path: Array, axes: str = "all") -> Array:
    """The five axes of the largest prism round a centred path, as seen in its subspace."""
    frame = principal_frame(path, flatness=1e-4 if axes == "path" else 1e-9)
    found = np.zeros((5, 5))
    if len(frame) < 2:
        found[: len(frame)] = frame
    else:
        count = 5 if axes == "all" else len(frame)
        found[:count] = largest_prism(outer_points(path @ frame.T), count) @ frame
    return found


def prism_amplitude(history: Array, axes: str = "all") -> float:
    """τa of the largest prism, (5.2)."""
    path = centred_deviator(history)
    return in_shear(np.ptp(prism_axes(path, axes) @ path.T, axis=1) / 2)


def sphere_amplitude(history: Array) -> float:
    """τa of the smallest hypersphere, (4.12)."""
    return smallest_ball(centred_deviator(history)).radius / math.sqrt(2)


def ellipse_round(path: Array) -> Ellipsoid:
    """Li's ellipse round a centred path."""
    frame = principal_frame(path, _ROUNDED)
    if len(frame) > 2:
        raise FatigueError(
            f"history has a deviatoric path in {len(frame)} dimensions; Li's ellipse needs a "
            "plane one, so use ELLIPSOID_TAU or PRISMATIC_TAU",
            argument="history",
        )
    return _in_frame(li_ellipse, path, frame)


def ellipsoid_round(path: Array) -> Ellipsoid:
    """The ellipsoid of least Frobenius norm round a centred path."""
    return _in_frame(least_ellipsoid, path, principal_frame(path, 1e-7))


def _in_frame(enclose: Callable[[Array], Ellipsoid], path: Array, frame: Array) -> Ellipsoid:
    local = path @ frame.T
    if len(frame) < 2:
        low, high = local.min(axis=0), local.max(axis=0)
        return Ellipsoid((low + high) / 2 @ frame, frame, (high - low) / 2)
    centre, axes, semi_axes = enclose(local)
    return Ellipsoid(centre @ frame, axes @ frame, semi_axes)


def _axis_evidence(axes: Array) -> dict[str, Array]:
    """Each axis as the weights of sx…txz, in a column; zeros for an axis that is absent."""
    weights = np.zeros((5, 6))
    weights[: len(axes)] = axes @ TO_DEVIATOR
    return {f"axis_{i}": row[:, None] for i, row in zip(_FIVE, weights, strict=True)}


def _over_five(term: str) -> str:
    return "+".join(term.replace("#", str(i)) for i in _FIVE)


def _widths(column: str) -> dict[str, str]:
    columns = {i: column.replace("#", str(i)) for i in _FIVE}
    steps = {f"width_{i}": f"MAX({each})-MIN({each})" for i, each in columns.items()}
    return steps | {"shear_amplitude": f"SQRT(({_over_five('width_#^2')})/8)"}


def prism_form(value: str = "shear_amplitude", valid: str = "", **steps: str) -> Closed:
    """A plain form whose ``steps`` and ``value`` may use the prism's ``shear_amplitude``."""

    def evidence(history: Array, *others: object, **named: object) -> dict[str, Array]:
        axes = next((v for v in (*others, *named.values()) if isinstance(v, str)), "all")
        return _axis_evidence(prism_axes(centred_deviator(history), axes))

    return Closed(
        value,
        steps=_widths("MMULT(history,axis_#)") | steps,
        valid=valid,
        evidence=evidence,
        unchecked="that the axes are at right angles, and that no others give a larger prism",
    )


def sphere_form(value: str = "shear_amplitude", valid: str = "", **steps: str) -> Closed:
    """The same for the hypersphere. ``off_1`` to ``off_5`` are the path about its centre."""

    def evidence(history: Array, *_: object, **__: object) -> dict[str, float]:
        centre = _about_zero(history, smallest_ball(centred_deviator(history)).centre)
        return {f"centre_{i}": float(centre[i - 1]) for i in _FIVE}

    offsets = {f"off_{i}": f"{PLAIN_PATH[f'path_{i}']}-centre_{i}" for i in _FIVE}
    radius = {"shear_amplitude": f"SQRT(MAX({_over_five('off_#^2')})/2)"}
    return Closed(
        value,
        steps=offsets
        | (radius if "shear_amplitude" in value + "".join(steps.values()) else {})
        | steps,
        valid=valid,
        evidence=evidence,
        unchecked="that no other centre gives a smaller hypersphere",
    )


def _about_zero(history: Array, centre: Array) -> Array:
    """A point given about the path's centroid, in the coordinates s1…s5 themselves."""
    return centre + deviator(history).mean(axis=0)


def ellipsoid_form(enclose: Callable[[Array], Ellipsoid], unchecked: str) -> Closed:
    """The norm of the ellipsoid that was found, once it is scaled to just hold the path."""

    def evidence(history: Array) -> dict[str, Array | float]:
        centre, axes, semi_axes = enclose(centred_deviator(history))
        centres, halves = np.zeros((2, 5))
        centres[: len(axes)], halves[: len(axes)] = axes @ _about_zero(history, centre), semi_axes
        return {
            **_axis_evidence(axes),
            **{f"centre_{i}": float(centres[i - 1]) for i in _FIVE},
            **{f"semi_axis_{i}": float(halves[i - 1]) for i in _FIVE},
        }

    reach = _over_five("((MMULT(history,axis_#)-centre_#)/MAX(semi_axis_#,1E-150))^2")
    return Closed(
        f"SQRT(reach*({_over_five('semi_axis_#^2')})/2)",
        steps={"reach": f"MAX({reach})"},
        evidence=evidence,
        unchecked=unchecked,
    )


def _chord_evidence(history: Array) -> dict[str, Array]:
    chords = successive_chords(centred_deviator(history))
    return _axis_evidence(chords / np.hypot.reduce(chords, axis=1, keepdims=True))


BOX_FORM = Closed("shear_amplitude", steps=PLAIN_PATH | _widths("path_#"))
CHORD_FORM = Closed(
    "shear_amplitude",
    steps=_widths("MMULT(history,axis_#)"),
    evidence=_chord_evidence,
    unchecked="that each axis lies along the longest chord at right angles to those before it",
)
