"""The three principal stresses in closed form.

Scale the deviator s so that its principal values are 2·cos(θ − k·120°), and let t be the deviator
of s². Then cos 3θ is the part of t along s, and sin 3θ the size of what is left. Taking θ from both
keeps every digit where two principal stresses meet; the usual arccosine loses half of them there.
Plane stress goes by Mohr's circle instead, so that its zero is exact.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlfatigue.spec import Values


class Principal(NamedTuple):
    """Principal stresses, from the most tensile to the most compressive."""

    first: Values
    second: Values
    third: Values


def principal_stresses(
    sx: Values, sy: Values, sz: Values, txy: Values, tyz: Values, txz: Values
) -> Principal:
    """The principal stresses, element by element."""
    z_is_principal = np.logical_and(tyz == 0, txz == 0)
    if z_is_principal.all():
        return _about_z(sx, sy, sz, txy)
    general = _general(sx, sy, sz, txy, tyz, txz)
    if not z_is_principal.any():
        return general
    pairs = zip(_about_z(sx, sy, sz, txy), general, strict=True)
    return Principal(*(np.where(z_is_principal, one, other) for one, other in pairs))


def _about_z(sx: Values, sy: Values, sz: Values, txy: Values) -> Principal:
    centre, radius = (sx + sy) / 2, np.hypot((sx - sy) / 2, txy)
    high, low = centre + radius, centre - radius
    return Principal(
        np.maximum(high, sz), np.minimum(np.maximum(low, sz), high), np.minimum(low, sz)
    )


def _general(
    sx: Values, sy: Values, sz: Values, txy: Values, tyz: Values, txz: Values
) -> Principal:
    x, y = ((sx - sy) + (sx - sz)) / 3, ((sy - sx) + (sy - sz)) / 3
    z = -(x + y)
    size = np.sqrt((x * x + y * y + z * z) / 6 + (txy * txy + tyz * tyz + txz * txz) / 3)
    scale = 1 / np.maximum(size, 1e-150)
    x, y, z, xy, yz, xz = (part * scale for part in (x, y, z, txy, tyz, txz))
    xy2, yz2, xz2 = xy * xy, yz * yz, xz * xz
    normal = ((x, x * x + xy2 + xz2 - 2), (y, y * y + xy2 + yz2 - 2), (z, z * z + yz2 + xz2 - 2))
    shear = ((xy, xz * yz - z * xy), (yz, xy * xz - x * yz), (xz, xy * yz - y * xz))
    cosine = _mean_product([s * t for s, t in normal], [s * t for s, t in shear])
    left = ([np.square(t - cosine * s) for s, t in part] for part in (normal, shear))
    tangent = np.tan(np.arctan2(np.sqrt(_mean_product(*left)), cosine) / 3)
    along = size / np.sqrt(1 + tangent * tangent)  # size·cos θ, which is slower by the cosine
    across = along * tangent * np.sqrt(3)
    centre = sx - x * size
    first = centre + 2 * along
    return Principal(first, np.minimum(centre - along + across, first), centre - along - across)


def _mean_product(normal: Sequence[Values], shear: Sequence[Values]) -> Values:
    """A sixth of the double dot product of two tensors, from the products of their components."""
    return (normal[0] + normal[1] + normal[2]) / 6 + (shear[0] + shear[1] + shear[2]) / 3


#: The same in Excel. The last three steps are the principal stresses.
PLAIN_PRINCIPAL = {
    "dev_x": "((sx-sy)+(sx-sz))/3",
    "dev_y": "((sy-sx)+(sy-sz))/3",
    "dev_z": "-(dev_x+dev_y)",
    "dev_size": "MAX(SQRT((dev_x^2+dev_y^2+dev_z^2)/6+(txy^2+tyz^2+txz^2)/3),1E-150)",
    **{f"s_{axis}": f"dev_{axis}/dev_size" for axis in "xyz"},
    **{f"s_{plane}": f"t{plane}/dev_size" for plane in ("xy", "yz", "xz")},
    "t_x": "s_x^2+s_xy^2+s_xz^2-2",
    "t_y": "s_y^2+s_xy^2+s_yz^2-2",
    "t_z": "s_z^2+s_yz^2+s_xz^2-2",
    "t_xy": "s_xz*s_yz-s_z*s_xy",
    "t_yz": "s_xy*s_xz-s_x*s_yz",
    "t_xz": "s_xy*s_yz-s_y*s_xz",
    "cosine": "(s_x*t_x+s_y*t_y+s_z*t_z)/6+(s_xy*t_xy+s_yz*t_yz+s_xz*t_xz)/3",
    "sine": "SQRT(((t_x-cosine*s_x)^2+(t_y-cosine*s_y)^2+(t_z-cosine*s_z)^2)/6"
    "+((t_xy-cosine*s_xy)^2+(t_yz-cosine*s_yz)^2+(t_xz-cosine*s_xz)^2)/3)",
    "lode": "ATAN2(cosine,sine)/3",
    "mohr_radius": "SQRT(((sx-sy)/2)^2+txy^2)",
    **{
        f"sigma_{rank}": f"IF(AND(tyz=0,txz=0),"
        f"{pick}((sx+sy)/2+mohr_radius,(sx+sy)/2-mohr_radius,sz),"
        f"sx-dev_x+2*dev_size*COS(lode{turn}))"
        for rank, pick, turn in (
            ("first", "MAX", ""),
            ("second", "MEDIAN", "-2*PI()/3"),
            ("third", "MIN", "+2*PI()/3"),
        )
    },
}
