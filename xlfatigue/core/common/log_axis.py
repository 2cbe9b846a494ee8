"""Readings on a logarithmic axis, as on a printed S-N diagram."""

from typing import Annotated

import numpy as np

from xlfatigue.core.common.sources import LIST_3
from xlfatigue.spec import Category, Closed, Number, Result, Values, worksheet

AxisStart = Annotated[Values, Number("v0", "Value at the grid line measured from", gt=0)]
AxisScale = Annotated[Values, Number("L", "Length of one decade", unit="length", gt=0)]


@worksheet(
    Category.GENERAL,
    Result("x", unit="length"),
    equation="{scale}·log10({value}/{start})",
    validity="Any logarithmic axis.",
    source=f"{LIST_3}, exercise 4",
    example=("407, 100, 105", 64.0074),
    plain=Closed("scale*LOG10(value/start)"),
)
def log_axis_position(
    value: Annotated[Values, Number("v", "Stress or life to plot", gt=0)],
    start: AxisStart,
    scale: AxisScale,
) -> Values:
    """Where a value lies on a logarithmic axis, as a distance from a grid line."""
    return scale * np.log10(value / start)


@worksheet(
    Category.GENERAL,
    Result("v"),
    equation="{start}·10^({position}/{scale})",
    validity="Any logarithmic axis. On a flat S-N curve a small misreading moves the life a lot.",
    source=f"{LIST_3}, exercise 4",
    example=("5, 100000, 16", 205353),
    plain=Closed("start*10^(position/scale)"),
)
def log_axis_value(
    position: Annotated[Values, Number("x", "Distance from the grid line", unit="length")],
    start: AxisStart,
    scale: AxisScale,
) -> Values:
    """The value at a distance measured along a logarithmic axis, as on a printed S-N diagram."""
    return start * 10 ** (position / scale)
