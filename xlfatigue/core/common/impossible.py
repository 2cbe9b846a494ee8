"""Input that is wrong for every metal in every unit. Each check has its plain-Excel twin.

The bounds are far outside what any metal has, so that no right result is refused. What lies between
them and the usual values gets a warning, from ``cautions``.
"""

from typing import Any

from xlfatigue.spec import Values, require

#: The most that a modulus can be over a strength, and a static strength over a fatigue strength.
_STIFFEST, _STRONGEST = 100_000, 1000
#: A value that equals its bound is within it, however the two were rounded.
ROUNDING = 1 + 1e-12
PLAIN_ROUNDING = "(1+1E-12)"


def require_modulus(modulus: Values, other: str, strength: Values, name: str = "modulus") -> None:
    """Refuse a modulus that is in another unit than the argument ``other``."""
    holds = (strength <= modulus) & (modulus <= _STIFFEST * strength)
    allowed = f"from 1 to {_STIFFEST:,} times {other}, {{}}; give both in the same unit"
    require(holds, name, modulus, allowed, strength)


def plain_modulus(strength: str) -> str:
    """The same in Excel."""
    return f"AND({strength}<=modulus,modulus<={_STIFFEST}*{strength})"


def require_in_scale(name: str, static: Values, other: str, fatigue: Values) -> None:
    """Refuse a static strength that is in another unit than the fatigue strength."""
    allowed = f"at most {_STRONGEST:,} times {other}, {{}}; give both in the same unit"
    require(static <= _STRONGEST * fatigue, name, static, allowed, fatigue)


def plain_in_scale(static: str, fatigue: str = "fatigue_strength") -> str:
    """The same in Excel."""
    return f"{static}<={_STRONGEST}*{fatigue}"


def require_unbroken(name: str, ultimate: Values, peak: Values, unless: Any = False) -> None:
    """Refuse a tensile peak that breaks the part, except where ``unless`` is true."""
    allowed = "at least the peak stress, {}, or the part breaks at the first loading"
    require((peak <= ultimate * ROUNDING) | unless, name, ultimate, allowed, peak)


def plain_unbroken(ultimate: str, unless: str) -> str:
    """The same in Excel, for an amplitude and a mean."""
    return f"OR(amplitude+mean<={ultimate}*{PLAIN_ROUNDING},{unless})"
