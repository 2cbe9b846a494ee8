"""A stress history as a path in the five-dimensional space of deviators, and its pressure."""

from typing import Any, NamedTuple

import numpy as np

from xlfatigue.core.common.quantities import StressHistory
from xlfatigue.core.common.sources import THESIS
from xlfatigue.numerics.products import product
from xlfatigue.spec import Array, Category, Closed, Result, Table, worksheet

#: Takes sx, sy, sz, txy, tyz, txz to s1…s5, thesis (4.8). Its s4 is from txz and its s5 from tyz.
TO_DEVIATOR: Array = np.array(
    [
        np.array([2, -1, -1, 0, 0, 0]) / np.sqrt(6),
        np.array([0, 1, -1, 0, 0, 0]) / np.sqrt(2),
        np.array([0, 0, 0, 1, 0, 0]) * np.sqrt(2),
        np.array([0, 0, 0, 0, 0, 1]) * np.sqrt(2),
        np.array([0, 0, 0, 0, 1, 0]) * np.sqrt(2),
    ]
)

#: The same in Excel, and the hydrostatic stress, each as a column.
PLAIN_PATH = {
    "path_1": "MMULT(history,{2;-1;-1;0;0;0})/SQRT(6)",
    "path_2": "MMULT(history,{0;1;-1;0;0;0})/SQRT(2)",
    "path_3": "MMULT(history,{0;0;0;1;0;0})*SQRT(2)",
    "path_4": "MMULT(history,{0;0;0;0;0;1})*SQRT(2)",
    "path_5": "MMULT(history,{0;0;0;0;1;0})*SQRT(2)",
}
PLAIN_PRESSURE = "MMULT(history,{1;1;1;0;0;0})/3"

ANY_HISTORY = "Any history that holds one cycle or block"
#: A rectangle of half-sides 100 and 50 in the space of deviators, for examples.
RECTANGLE = "{173.2050808,50; -173.2050808,50; -173.2050808,-50; 173.2050808,-50}"


class DeviatoricPath(NamedTuple):
    """The deviator's five coordinates at each instant."""

    s1: Array
    s2: Array
    s3: Array
    s4: Array
    s5: Array


def deviator(history: Array) -> Array:
    """The path s1…s5. Taking out sz first makes a hydrostatic stress exactly zero."""
    reduced = history.copy()
    reduced[:, :3] -= history[:, 2:3]
    return product(reduced, TO_DEVIATOR.T)


def centred_deviator(history: Array) -> Array:
    """The path about its centroid, with no digits lost to a large mean stress."""
    path = deviator(history - history[0])
    centred: Array = path - path.mean(axis=0)
    return centred


def hydrostatic(history: Array) -> Array:
    """A third of the trace at each instant, tension positive."""
    return history[:, :3].sum(axis=1) / 3


def single_instant(call: Any) -> str | None:
    """The caution for a history that was probably laid out along a row."""
    if len(call.history if hasattr(call, "history") else call.strains) == 1:
        return "the history has one instant, so it has no amplitude; instants go one a row"
    return None


@worksheet(
    Category.MULTIAXIAL,
    Table("s", DeviatoricPath._fields, unit="stress"),
    equation="(2σx − σy − σz)/√6, (σy − σz)/√2, √2·τxy, √2·τxz, √2·τyz for each row of {history}",
    validity="Any history.",
    source=f"{THESIS}, (4.8)",
    example=("{300,0; 0,100}", 244.949),
    plain=Closed(tuple(PLAIN_PATH.values())),
)
def deviatoric_path(history: StressHistory) -> DeviatoricPath:
    """The five coordinates s1 to s5 of the stress deviator, one instant a row. Plot s3 against
    s1 to see a tension-torsion path.

    The length of a row is √(2·J2), so pure torsion τ gives √2·τ.
    """
    return DeviatoricPath(*deviator(history).T)


@worksheet(
    Category.MULTIAXIAL,
    Result("pmax", unit="stress"),
    equation="max over {history} of (σx + σy + σz)/3",
    validity="Any history.",
    source=f"{THESIS}, (4.1)",
    example=("{300,0; -100,50}", 100),
    plain=Closed(f"MAX({PLAIN_PRESSURE})"),
)
def hydrostatic_max(history: StressHistory) -> float:
    """Largest hydrostatic stress of a history, tension positive. It is negative for a history
    that stays in compression."""
    return float(hydrostatic(history).max())
