"""What the critical-plane models that go by strain ask of their input."""

from typing import Any

import numpy as np

from xlfatigue.core.common.cautions import (
    LARGE_STRAIN,
    ductility_in_percent,
    far_above,
    flat_curve,
    light_load,
    modulus_in_gpa,
)
from xlfatigue.core.multiaxial.critical_plane.on_planes import MATRIX
from xlfatigue.core.multiaxial.critical_plane.planes import TO_TENSOR
from xlfatigue.core.multiaxial.history_checks import (
    constant_history,
    in_compression,
    largest_amplitude,
    several_cycles,
)
from xlfatigue.core.strain_life.coffin_manson import CURVE_CAUTIONS, breaks_at_once, strain_at_1000
from xlfatigue.spec import Array, Values, doubt
from xlfatigue.spec.function import Caution


def varies_off_one_axis(stresses: Array) -> bool:
    """Whether over 1 % of what alternates is other than tension and compression along one axis."""
    sizes = np.linalg.svd((stresses - stresses[0])[:, MATRIX].reshape(-1, 3), compute_uv=False)
    return bool(sizes[1] > sizes[0] / 100)


def _in_percent(call: Any) -> str | None:
    return doubt(
        np.ptp(call.strains * TO_TENSOR, axis=0).max() / 2 >= LARGE_STRAIN,
        "strains look like percentages or microstrain; give ratios, such as 0.004 for 0.4 %",
    )


def _missing_normal_strain(call: Any) -> str | None:
    """A strain of zero is believed if the others keep the volume, as they do in a turned shear."""
    normal = call.strains[:, :3]
    zero = [name for name, held in zip(("ex", "ey", "ez"), normal.T, strict=True) if not held.any()]
    return doubt(
        bool(zero) and np.ptp(normal.sum(axis=1)) > np.ptp(normal, axis=0).max() / 100,
        f"{' and '.join(zero)} {'is' if len(zero) == 1 else 'are'} zero, which is right only in "
        "plane strain; give all three normal strains, such as −ν·ex twice for a bar in tension",
    )


def _strain_amplitude(call: Any) -> float:
    return largest_amplitude(call.strains, strain=True)


def _shear_at_1000(call: Any) -> Values:
    return call.tau_f / call.shear_modulus * 2e3**call.b + call.gamma_f * 2e3**call.c


def _light_stresses(strength: str) -> Caution:
    wording = f"stresses stay under 1 % of {strength}; check that both are in the same unit"
    return lambda call: doubt(np.abs(call.stresses).max() < getattr(call, strength) / 100, wording)


def _never_in_tension(call: Any) -> str | None:
    return doubt(
        (call.result == np.inf) & np.ptp(call.strains, axis=0).any(),
        "no plane where the strain peaks is ever in tension, so this model gives no damage; "
        "a cycle in compression may still crack",
    )


def _large_kappa(call: Any) -> str | None:
    return doubt(call.kappa > 5, "kappa is above 5, where tests give values of the order of 1")


def _small_poisson(call: Any) -> str | None:
    return doubt(call.poisson < 0.15, "poisson is under 0.15, where most metals have 0.3 to 0.5")


_HISTORY = (constant_history, several_cycles, _in_percent, _missing_normal_strain, breaks_at_once)
_AXIAL_CURVE = (*CURVE_CAUTIONS, light_load("the strain", _strain_amplitude, strain_at_1000))

BROWN_MILLER_CAUTIONS = (*_HISTORY, *_AXIAL_CURVE, _large_kappa, _small_poisson)
FATEMI_SOCIE_CAUTIONS = (
    *_HISTORY,
    modulus_in_gpa("tau_f", "shear_modulus"),
    ductility_in_percent("gamma_f", 5),
    flat_curve,
    far_above("yield_strength", "tau_f", lambda call: call.tau_f, 10),
    light_load("the strain", _strain_amplitude, _shear_at_1000),
    _light_stresses("tau_f"),
    in_compression,
)
SWT_CAUTIONS = (
    *_HISTORY,
    *_AXIAL_CURVE,
    _light_stresses("sigma_f"),
    _never_in_tension,
    in_compression,
)
