"""Safety factors on the constant-life lines, for a load that grows in proportion.

With r = σa/σN and m = σm/limit, each criterion gives u = 1/n, the share of the strength used.
"""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.cautions import faint, far_above, huge_factor, peak_above, peaks_above
from xlfatigue.core.common.impossible import (
    plain_in_scale,
    plain_unbroken,
    require_in_scale,
    require_unbroken,
)
from xlfatigue.core.common.plain_forms import reciprocal
from xlfatigue.core.common.quantities import (
    SAFETY_FACTOR,
    Amplitude,
    FatigueStrength,
    Mean,
    Ultimate,
    YieldStrength,
)
from xlfatigue.core.common.sources import CHAPTER_11, SHIGLEY
from xlfatigue.core.mean_stress.constant_life_lines import (
    PLAIN_COUNTED,
    Compression,
    by_compression,
    counted_mean,
    require_uncrushed,
)
from xlfatigue.spec import Category, Closed, Number, Values, doubt, require, worksheet
from xlfatigue.spec.function import Caution

FractureStrength = Annotated[Values, Number("σf", "True fracture strength", unit="stress", gt=0)]

#: Either peak in one caution, for a script that makes its own function.
PAST_ULTIMATE = peak_above("ultimate", "the ultimate strength")
PAST_YIELD = peak_above("yield_strength", "the yield strength")


def require_at_most(name: str, value: Values, other: str, bound: Values) -> None:
    """Refuse strengths in an impossible order."""
    require(value <= bound, name, value, f"at most {other}, {{}}", bound)


def require_strengths(fatigue_strength: Values, name: str, limit: Values) -> None:
    """Refuse a static strength that cannot go with this fatigue strength.

    A yield strength may be the lower one, in a metal that hardens under cycling.
    """
    if name not in ("yield_strength", "cyclic_yield"):
        require_at_most("fatigue_strength", fatigue_strength, name, limit)
    require_in_scale(name, limit, "fatigue_strength", fatigue_strength)


def unless_broken(factor: Values, amplitude: Values, mean: Values, ultimate: Values) -> Values:
    """``factor``, where it does not call a load safe whose tensile peak breaks the part.

    A straight line stays below that peak, but a curved one passes it.
    """
    require_unbroken("ultimate", ultimate, amplitude + mean, unless=factor < 1)
    return factor


def shares(
    amplitude: Values, mean: Values, fatigue_strength: Values, limit: Values, compression: str
) -> tuple[Values, Values]:
    """r and m of a load that does not crush the part."""
    require_uncrushed(mean, limit)
    return amplitude / fatigue_strength, counted_mean(mean, compression) / limit


def plain_shares(limit: str) -> dict[str, str]:
    """The same in Excel, as the steps ``share_a`` and ``share_m``."""
    return {"share_a": "amplitude/fatigue_strength", "share_m": f"{PLAIN_COUNTED}/{limit}"}


def _plain(used: str, limit: str, curved: bool = False, **steps: str) -> Closed:
    valid = [f"mean>=-{limit}", plain_in_scale(limit)]
    valid += [f"fatigue_strength<={limit}"] * (limit != "yield_strength")
    valid += [plain_unbroken(limit, "used>1")] * curved
    return Closed(
        reciprocal("used"),
        steps={**plain_shares(limit), **steps, "used": used},
        valid=f"AND({','.join(valid)})",
    )


def crushed_first(limit: str) -> Caution:
    """The caution for a compressive load that reaches the argument ``limit`` before the line."""

    def caution(call: Any) -> str | None:
        factor = getattr(call, limit) / -call.mean
        wording = f"the compressive mean reaches {limit} first, at a factor of {{}}"
        return doubt((call.mean < 0) & (call.result > factor), wording, factor)

    return caution


def _fatigue_strength(call: Any) -> Values:
    return call.fatigue_strength


def out_of_scale(limit: str) -> Caution:
    """The caution for a static strength that is far above the fatigue strength."""
    return far_above(limit, "fatigue_strength", _fatigue_strength)


def unit_slips(limit: str) -> tuple[Caution, ...]:
    """The cautions for one stress in another unit than the rest."""
    return (
        out_of_scale(limit),
        huge_factor,
        faint("amplitude", "fatigue_strength", _fatigue_strength, 1e-3),
        faint("mean", "fatigue_strength", _fatigue_strength),
    )


def _strengths_swapped(call: Any) -> str | None:
    wording = "fatigue_strength is above yield_strength; check that they are not swapped"
    return doubt(call.fatigue_strength > call.yield_strength, wording)


def _on_line_to(limit: str, words: str) -> tuple[Caution, ...]:
    return (*peaks_above(limit, words), crushed_first(limit), *unit_slips(limit))


_ON_ULTIMATE = _on_line_to("ultimate", "the ultimate strength")
_ON_YIELD = (*_on_line_to("yield_strength", "the yield strength"), _strengths_swapped)
_WITHIN_ULTIMATE = "with a fatigue strength up to Su and a mean no lower than −Su."


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "1 / ({amplitude}/{fatigue_strength} + {mean}/{ultimate})",
        "1 / max({amplitude}/{fatigue_strength} + {mean}/{ultimate}, 0)",
    ),
    validity=f"Ductile metals, {_WITHIN_ULTIMATE}",
    source=f"{CHAPTER_11}, (11.4) and (11.19)",
    example=("307, 417, 387, 1200", 0.876592),
    plain=_plain("share_a+share_m", "ultimate"),
    cautions=_ON_ULTIMATE,
)
def goodman_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    ultimate: Ultimate,
    compression: Compression = "flat",
) -> Values:
    """Fatigue safety factor on the modified Goodman line, for a load that grows in proportion.
    It does not check yield.

    Goodman's original rule takes a third of the ultimate strength as the fatigue strength.
    """
    require_strengths(fatigue_strength, "ultimate", ultimate)
    r, m = shares(amplitude, mean, fatigue_strength, ultimate, compression)
    return 1 / np.maximum(r + m, 0.0)


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "1 / ({amplitude}/{fatigue_strength} + {mean}/{yield_strength})",
        "1 / max({amplitude}/{fatigue_strength} + {mean}/{yield_strength}, 0)",
    ),
    validity="Ductile metals, with a mean no lower than −Sy. At a notch it is very conservative.",
    source=f"{CHAPTER_11}, (11.3) and (11.19)",
    example=("150, 200, 300, 500", 1.11111),
    plain=_plain("share_a+share_m", "yield_strength"),
    cautions=_ON_YIELD,
)
def soderberg_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    yield_strength: YieldStrength,
    compression: Compression = "flat",
) -> Values:
    """Fatigue safety factor on Soderberg's line, for a load that grows in proportion. It does not
    check yield under a compressive mean."""
    require_strengths(fatigue_strength, "yield_strength", yield_strength)
    r, m = shares(amplitude, mean, fatigue_strength, yield_strength, compression)
    return 1 / np.maximum(r + m, 0.0)


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "1 / ({amplitude}/{fatigue_strength} + {mean}/{fracture_strength})",
        "1 / max({amplitude}/{fatigue_strength} + {mean}/{fracture_strength}, 0)",
    ),
    validity="Ductile metals, with a fatigue strength up to σf and a mean no lower than −σf.",
    source=f"{CHAPTER_11}, (11.5) and (11.19)",
    example=("150, 200, 300, 1050", 1.44828),
    plain=_plain("share_a+share_m", "fracture_strength"),
    cautions=_on_line_to("fracture_strength", "the fracture strength"),
)
def morrow_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    fracture_strength: FractureStrength,
    compression: Compression = "flat",
) -> Values:
    """Fatigue safety factor on Morrow's line, for a load that grows in proportion. It does not
    check yield."""
    require_strengths(fatigue_strength, "fracture_strength", fracture_strength)
    r, m = shares(amplitude, mean, fatigue_strength, fracture_strength, compression)
    return 1 / np.maximum(r + m, 0.0)


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "2 / ({amplitude}/{fatigue_strength}"
        " + √(({amplitude}/{fatigue_strength})² + 4·({mean}/{ultimate})²))"
    ),
    validity=f"Ductile metals, {_WITHIN_ULTIMATE}",
    source=f"{CHAPTER_11}, (11.6) and (11.19)",
    example=("150, 200, 300, 700", 1.58819),
    plain=_plain("(share_a+SQRT(share_a^2+4*share_m^2))/2", "ultimate", curved=True),
    cautions=_ON_ULTIMATE,
)
def gerber_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    ultimate: Ultimate,
    compression: Compression = "flat",
) -> Values:
    """Fatigue safety factor on Gerber's parabola, for a load that grows in proportion. It does not
    check yield.

    The parabola is symmetric: extended, it counts a compressive mean as a tensile one.
    """
    require_strengths(fatigue_strength, "ultimate", ultimate)
    r, m = shares(amplitude, mean, fatigue_strength, ultimate, compression)
    return unless_broken(2 / (r + np.hypot(r, 2 * m)), amplitude, mean, ultimate)


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "1 / √(({amplitude}/{fatigue_strength})² + ({mean}/{yield_strength})²)"
    ),
    validity="Ductile metals, with a mean no lower than −Sy.",
    source=f"{SHIGLEY}, the ASME-elliptic criterion",
    example=("150, 200, 300, 500", 1.56174),
    plain=_plain("SQRT(share_a^2+share_m^2)", "yield_strength"),
    cautions=_ON_YIELD,
)
def asme_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    yield_strength: YieldStrength,
    compression: Compression = "flat",
) -> Values:
    """Fatigue safety factor on the ASME ellipse, for a load that grows in proportion. It does not
    check yield.

    The ellipse is symmetric: extended, it counts a compressive mean as a tensile one.
    """
    require_strengths(fatigue_strength, "yield_strength", yield_strength)
    return 1 / np.hypot(*shares(amplitude, mean, fatigue_strength, yield_strength, compression))


@worksheet(
    Category.MEAN_STRESS,
    SAFETY_FACTOR,
    equation=by_compression(
        "2 / (r + m + √((r + m)² + 4·r·m)), r being {amplitude}/{fatigue_strength} "
        "and m being {mean}/{ultimate}",
        "2 / (r + m + √((r + m)² + 4·r·m)), or ∞ where that has no positive value, "
        "r being {amplitude}/{fatigue_strength} and m being {mean}/{ultimate}",
    ),
    validity=f"Brittle or sharply notched metals, {_WITHIN_ULTIMATE}",
    source=f"{CHAPTER_11}, (11.7) and (11.19)",
    example=("150, 200, 300, 700", 1.06608),
    plain=_plain(
        "IF(square<0,0,(share_a+share_m+SQRT(square))/2)",
        "ultimate",
        curved=True,
        square="(share_a+share_m)^2+4*share_a*share_m",
    ),
    cautions=_ON_ULTIMATE,
)
def dolan_sf(
    amplitude: Amplitude,
    mean: Mean,
    fatigue_strength: FatigueStrength,
    ultimate: Ultimate,
    compression: Compression = "flat",
) -> Values:
    """Fatigue safety factor on Dolan's curve, for a load that grows in proportion. It does not
    check yield.

    Extended into compression the curve rises steeply, and a load that never meets it has an
    infinite factor.
    """
    require_strengths(fatigue_strength, "ultimate", ultimate)
    r, m = shares(amplitude, mean, fatigue_strength, ultimate, compression)
    total = r + m
    square = 1 + 4 * (r / total) * (m / total)
    factor = np.where((total > 0) & (square >= 0), 2 / (total * (1 + np.sqrt(square))), np.inf)
    return unless_broken(factor, amplitude, mean, ultimate)
