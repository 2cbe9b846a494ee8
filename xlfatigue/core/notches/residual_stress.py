"""The residual-stress method: a notch root that yields with no hardening."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.core.common.quantities import CyclicYield, Kf
from xlfatigue.core.common.sources import CHAPTER_11
from xlfatigue.core.stress.load_cycle import PLAIN_ORDERED, require_ordered
from xlfatigue.spec import Category, Closed, Number, Result, Values, doubt, worksheet

NominalMaximum = Annotated[Values, Number("Smax", "Highest nominal stress", unit="stress")]
NominalMinimum = Annotated[Values, Number("Smin", "Lowest nominal stress", unit="stress")]

_VALIDITY = "A ductile metal that yields only at the notch, and at most in the first cycle."
_AMPLITUDE = "min({kf}·({maximum} − {minimum})/2, {cyclic_yield})"
_ELASTIC_MEAN = "{kf}·({maximum} + {minimum})/2"
_MEAN = f"{_ELASTIC_MEAN} kept within ±({{cyclic_yield}} − {_AMPLITUDE})"
_PLAIN_AMPLITUDE = "MIN(kf*(maximum-minimum)/2,cyclic_yield)"
_PLAIN_LOCAL = {
    "room": f"cyclic_yield-{_PLAIN_AMPLITUDE}",
    "elastic_mean": "kf*(maximum+minimum)/2",
    "local_mean": "MAX(-room,MIN(elastic_mean,room))",
}


def _local_cycle(
    maximum: Values, minimum: Values, kf: Values, cyclic_yield: Values
) -> tuple[Values, Values]:
    """The amplitude and the mean at the notch root, whose peaks stay within ±cyclic_yield."""
    require_ordered(maximum, minimum)
    amplitude = np.minimum(kf * (maximum - minimum) / 2, cyclic_yield)
    room = cyclic_yield - amplitude
    return amplitude, np.clip(kf * (maximum + minimum) / 2, -room, room)


def _yields_each_cycle(call: Any) -> str | None:
    return doubt(
        call.kf * (call.maximum - call.minimum) >= 2 * call.cyclic_yield,
        "the notch yields both ways in every cycle, so more load does not raise its stress; "
        "use strain-life with NEUBER_STRAIN",
    )


def _section_yields(call: Any) -> str | None:
    wording = "the nominal stress is above the cyclic yield strength, so the whole section yields"
    return doubt(np.maximum(call.maximum, -call.minimum) > call.cyclic_yield, wording)


def _more_than_can_remain(call: Any) -> str | None:
    wording = "this shift holds only under load; unloading would leave at most cyclic_yield"
    return doubt(np.abs(call.result) > call.cyclic_yield, wording)


@worksheet(
    Category.NOTCHES,
    Result("σa", unit="stress"),
    equation=_AMPLITUDE,
    validity=_VALIDITY,
    source=f"{CHAPTER_11}, (11.15) and (11.17)",
    example=("266.7, 76.2, 3.2, 722", 304.8),
    plain=Closed(_PLAIN_AMPLITUDE, valid=PLAIN_ORDERED),
    cautions=(_yields_each_cycle, _section_yields),
)
def residual_amplitude(
    maximum: NominalMaximum, minimum: NominalMinimum, kf: Kf, cyclic_yield: CyclicYield
) -> Values:
    """Stress amplitude at a notch, by the residual-stress method. It stops at the cyclic yield
    strength, where a stress-life result no longer holds."""
    return _local_cycle(maximum, minimum, kf, cyclic_yield)[0]


@worksheet(
    Category.NOTCHES,
    Result("σm", unit="stress"),
    equation=_MEAN,
    validity=_VALIDITY,
    source=f"{CHAPTER_11}, (11.14) and (11.17)",
    example=("266.7, 76.2, 3.2, 722", 417.2),
    plain=Closed("local_mean", steps=_PLAIN_LOCAL, valid=PLAIN_ORDERED),
    cautions=(_yields_each_cycle, _section_yields),
)
def residual_mean(
    maximum: NominalMaximum, minimum: NominalMinimum, kf: Kf, cyclic_yield: CyclicYield
) -> Values:
    """Mean stress at a notch after local yield in tension or compression, by the residual-stress
    method. It is 0 when the notch yields both ways.

    The simpler nominal-mean method takes Kf times the amplitude, with the mean unchanged.
    """
    return _local_cycle(maximum, minimum, kf, cyclic_yield)[1]


@worksheet(
    Category.NOTCHES,
    Result("σr", unit="stress"),
    equation=f"σm − {_ELASTIC_MEAN}, σm being {_MEAN}",
    validity=_VALIDITY,
    source=f"{CHAPTER_11}, (11.9) and (11.14)",
    example=("266.7, 76.2, 3.2, 722", -131.44),
    plain=Closed("local_mean-elastic_mean", steps=_PLAIN_LOCAL, valid=PLAIN_ORDERED),
    cautions=(_yields_each_cycle, _section_yields, _more_than_can_remain),
)
def residual_stress(
    maximum: NominalMaximum, minimum: NominalMinimum, kf: Kf, cyclic_yield: CyclicYield
) -> Values:
    """Residual stress that local yield leaves at a notch: what it adds to Kf times the nominal
    mean. Negative after yield in tension, and 0 with no yield."""
    return _local_cycle(maximum, minimum, kf, cyclic_yield)[1] - kf * (maximum + minimum) / 2
