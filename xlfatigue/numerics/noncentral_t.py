"""The noncentral t distribution, from which a normal sample's tolerance factor comes.

T is (Z + shift)/S, where Z is standard normal and S² is a χ² variable over its degrees of freedom.
So the share beyond t is the mean of Φ(shift − t·S). As an integral over ln S that is smooth and
dies away at both ends, where the trapezoidal rule reaches the last digit.
"""

import math

import numpy as np

from xlfatigue.numerics.normal import normal_share
from xlfatigue.numerics.roots import bracketed_root
from xlfatigue.spec import Array

#: Where ln S is this many e-folds less likely than at its peak, it adds nothing to a tail of 1e-16.
_DEPTH = 75.0
#: Above the largest quantile, which one degree of freedom gives.
_HIGHEST = 1e20


def noncentral_t_quantile(share: float, freedom: float, shift: float) -> float:
    """The t below which ``share`` lies, for ½ ≤ share < 1, freedom ≥ 1 and shift ≥ 0."""
    reach = math.sqrt(_DEPTH / freedom)
    # The density is 1/√(2·freedom) wide in ln S, and Φ falls over about 1/(shift + its argument).
    step = 0.4 / math.sqrt(2 * freedom + (shift + 9) ** 2)
    logs = step * np.arange(-math.ceil((reach + reach**2) / step), math.ceil(reach / step))
    weights = np.exp(freedom * (logs - np.expm1(2 * logs) / 2))
    weights /= weights.sum()
    deviations = np.exp(logs)

    def residual(x: Array) -> tuple[float, float]:
        z = shift - np.sinh(x) * deviations
        beyond = np.sum(weights * normal_share(z))
        density = np.sum(weights * deviations * np.exp(-z * z / 2)) / math.sqrt(2 * math.pi)
        return math.log1p(-share) - np.log(beyond), np.cosh(x) * density / beyond

    return float(np.sinh(bracketed_root(residual, -1.0, math.asinh(_HIGHEST))))
