"""The fixed grid of planes that the searches go through, and the limit on their work."""

from typing import Annotated

import numpy as np

from xlfatigue.core.multiaxial.critical_plane.on_planes import component
from xlfatigue.spec import Array, FatigueError, Number, require

STEPS = (1, 2, 3, 5, 6, 9, 10, 15, 18, 30, 45)
_LISTED = ", ".join(map(str, STEPS))
Step = Annotated[
    float, Number("step", f"Angle between planes, one of {_LISTED}", unit="degrees", ge=1, le=45)
]

#: The most samples that one call counts, over all its planes and nodes. It takes a few minutes.
MOST_SAMPLES = 10**10
#: A shorter history takes as long as one of this many instants.
_LEAST_INSTANTS = 30
#: A cycle whose amplitude is at most this share of the largest component is rounding, and dropped.
NOISE = 1e-9


def angles(step: float) -> tuple[Array, Array]:
    """φ and θ of each plane in degrees, in the order that settles ties."""
    require(step in STEPS, "step", step, f"one of {_LISTED}")
    round_z, tilts = np.arange(0.0, 360, step), np.arange(90 - step, 0, -step)
    upright = round_z[: len(round_z) // 2]
    phi = np.concatenate([upright, np.tile(round_z, len(tilts)), [0.0]])
    theta = np.concatenate([np.full(len(upright), 90.0), np.repeat(tilts, len(round_z)), [0.0]])
    return phi, theta


def _cosine_and_sine(degrees: Array | float) -> tuple[Array, Array]:
    """Exact at right angles, so that a component which does not act on a plane leaves no trace."""
    turn, part = np.radians(degrees), np.mod(degrees, 180)
    return np.where(part == 90, 0.0, np.cos(turn)), np.where(part == 0, 0.0, np.sin(turn))


def plane_axes(phi: Array | float, theta: Array | float) -> tuple[Array, Array, Array]:
    """The normal n, and the directions u and v in the plane."""
    (cos_phi, sin_phi), (cos_theta, sin_theta) = map(_cosine_and_sine, (phi, theta))
    return (
        np.stack([sin_theta * cos_phi, sin_theta * sin_phi, cos_theta], axis=-1),
        np.stack([-sin_phi, cos_phi, 0 * cos_phi], axis=-1),
        np.stack([-cos_theta * cos_phi, -cos_theta * sin_phi, sin_theta], axis=-1),
    )


def normal_weights(phi: Array | float, theta: Array | float) -> Array:
    """The weights of the six components in the normal stress on each plane."""
    normal = plane_axes(phi, theta)[0]
    return component(normal, normal)


def shear_weights(phi: Array | float, theta: Array | float, psi: Array | float) -> Array:
    """The same for the shear stress along cos ψ·u + sin ψ·v."""
    normal, u, v = plane_axes(phi, theta)
    cosine, sine = (part[..., None] for part in _cosine_and_sine(psi))
    return component(cosine * u + sine * v, normal)


def require_affordable(instants: int, signals: int, what: str, cure: str, weight: int = 1) -> None:
    """Refuse at once a call that would run for many minutes. ``what`` says what the signals are."""
    most = MOST_SAMPLES // weight
    if (samples := max(instants, _LEAST_INSTANTS) * signals) > most:
        raise FatigueError(
            f"{instants:,} instants on {what} make {samples:.3g} samples to count, and one call "
            f"counts at most {most:.0e}; {cure}"
        )
