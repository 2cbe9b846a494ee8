"""The equivalent stress of sinusoidal tension with torsion, from its amplitudes alone.

The deviatoric path is an ellipse, so every prism round it has the same size. Findley's critical
plane stands at right angles to the surface, and its shear and normal stress are sinusoids too, so
only one angle is left to search.
"""

from typing import NamedTuple

import numpy as np

from xlfatigue.core.multiaxial.prismatic_life import prismatic_stress
from xlfatigue.numerics.geometry.points import blocks
from xlfatigue.spec import Array, Values

#: Planes every 2°. They hold two peaks of the shear, and each may split in two.
_COARSE = np.radians(np.arange(0.0, 180.0, 2.0))
_PEAKS = 4
_ZOOM = np.linspace(-1, 1, 9)
_ZOOMS = 9


class HarmonicLoad(NamedTuple):
    """σ = σm + σa·sin t and τ = τa·sin(t + phase), the phase in degrees."""

    sigma_a: Values
    sigma_m: Values
    tau_a: Values
    phase: Values


def equivalent_stress(model: str, load: HarmonicLoad, kappa: Values) -> Values:
    """τeq of the prismatic or Findley model, element by element."""
    if model == "findley":
        return _findley(load, kappa, findley_angle(load, kappa))
    shear = np.hypot(load.sigma_a / np.sqrt(3), load.tau_a)
    return prismatic_stress(shear, (load.sigma_m + load.sigma_a) / 3, kappa)


def findley_angle(load: HarmonicLoad, kappa: Values) -> Array:
    """The angle in radians from x to the normal of Findley's plane."""
    columns = np.array(np.broadcast_arrays(*load, kappa))
    flat = columns.reshape(5, -1)
    angles = np.empty(flat.shape[1])
    for block in blocks(len(angles), len(_COARSE)):
        *part, weight = flat[:, block, None, None]
        angles[block] = _search(HarmonicLoad(*part), weight)
    return angles.reshape(columns.shape[1:])


def on_plane(load: HarmonicLoad, angle: Values) -> tuple[Array, Array]:
    """The shear amplitude and the highest normal stress on the plane at ``angle``."""
    radians = np.radians(load.phase)
    with_sigma, across = load.tau_a * np.cos(radians), load.tau_a * np.sin(radians)
    cosine, sine = np.cos(2 * angle), np.sin(2 * angle)
    share = (1 + cosine) / 2
    shear = np.hypot(with_sigma * cosine - load.sigma_a / 2 * sine, across * cosine)
    normal = np.hypot(load.sigma_a * share + with_sigma * sine, across * sine)
    return shear, load.sigma_m * share + normal


def _findley(load: HarmonicLoad, kappa: Values, angle: Values) -> Array:
    shear, normal = on_plane(load, angle)
    return shear + kappa * normal


def _search(load: HarmonicLoad, kappa: Array) -> Array:
    """Zoom in on the highest few peaks of each load, and keep the best."""
    values = _findley(load, kappa, _COARSE)[:, 0]
    peaks = (values >= np.roll(values, 1, axis=1)) & (values >= np.roll(values, -1, axis=1))
    angles = _COARSE[np.argsort(np.where(peaks, -values, np.inf), kind="stable")[:, :_PEAKS]]
    step = _COARSE[1]
    for _ in range(_ZOOMS):
        values = _findley(load, kappa, angles[..., None] + step * _ZOOM)
        angles = angles + step * _ZOOM[values.argmax(axis=2)]
        step /= 4
    return angles[np.arange(len(angles)), values.max(axis=2).argmax(axis=1)]


#: The same in Excel, for one load or for columns of them, given the angle ``plane``.
PLAIN_STRESS = {
    "in_phase": "tau_a*COS(RADIANS(phase))",
    "out_of_phase": "tau_a*SIN(RADIANS(phase))",
    "plane_shear": "SQRT((in_phase*COS(2*plane)-sigma_a/2*SIN(2*plane))^2"
    "+(out_of_phase*COS(2*plane))^2)",
    "plane_normal": "sigma_m*COS(plane)^2"
    "+SQRT((sigma_a*COS(plane)^2+in_phase*SIN(2*plane))^2+(out_of_phase*SIN(2*plane))^2)",
    "pressure": "(sigma_m+sigma_a+ABS(sigma_m+sigma_a))/6",
    "equivalent": 'IF(model="findley",plane_shear+kappa*plane_normal,'
    "SQRT(sigma_a^2/3+tau_a^2+kappa*pressure^2))",
}
