"""Warnings that several topics share, for numbers that are valid but doubtful."""

from typing import Any

from xlfatigue.spec.function import Caution

#: Few fatigue tests go beyond this strain amplitude, and few percentages are below it.
LARGE_STRAIN = 0.05


def modulus_in_gpa(strength: str, modulus: str = "modulus") -> Caution:
    """The caution for a modulus that is out of scale with the argument ``strength``."""

    def caution(call: Any) -> str | None:
        # A metal's modulus is some tens to some hundreds of times its strength coefficients.
        ratio = getattr(call, modulus) / getattr(call, strength)
        if ratio > 1e4:
            return f"{modulus} is over 10,000 times {strength}; give both in the same unit"
        if ratio < 10:
            return (
                f"{modulus} is under 10 times {strength}, so it looks like GPa among stresses "
                "in MPa; give it in the unit of the stresses"
            )
        return None

    return caution


def strain_in_percent(*strains: str) -> Caution:
    """The caution for an argument among ``strains`` that is too large for a ratio."""

    def caution(call: Any) -> str | None:
        for name in strains:
            if abs(getattr(call, name)) >= LARGE_STRAIN:
                return f"{name} looks like a percentage; give a ratio, such as 0.004 for 0.4 %"
        return None

    return caution


def peak_above(strength: str, words: str) -> Caution:
    """The caution for an amplitude and a mean that together pass the argument ``strength``."""

    def caution(call: Any) -> str | None:
        peak = call.amplitude + abs(call.mean)
        if peak > getattr(call, strength):
            return f"the peak stress, {peak:.6g}, is above {words}"
        return None

    return caution


def factor_under_one(call: Any) -> str | None:
    """The caution for a required safety factor that allows failure."""
    if call.safety_factor < 1:
        return "safety_factor is under 1, which allows more than the part can bear"
    return None
