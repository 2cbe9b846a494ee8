"""Functions about the library itself."""

from typing import Annotated, Any

import numpy as np

from xlfatigue.spec import Category, FatigueError, Rest, Result, Text, python_call, worksheet
from xlfatigue.spec.describe import equations
from xlfatigue.spec.explain import explanation_text, reason_text
from xlfatigue.spec.registry import lookup
from xlfatigue.spec.version import __version__


@worksheet(
    Category.GENERAL,
    Result("text", text=True),
    equation="the working of {name}",
    validity="Any xlfatigue function.",
    source="xlfatigue",
    example=(
        '"GOODMAN_SF", 100, 150, 200, 600',
        "n = 1 / (σa/σN + max(σm, 0)/Su) = 1 / (100/200 + max(150, 0)/600) = 1.33333",
    ),
    plain=None,
)
def fatigue_explain(
    name: Annotated[str, Text("name", "The function's name, in quotes")],
    *arguments: Annotated[Any, Rest("…", "That function's own arguments")],
    **keywords: Any,
) -> Any:
    """Explains a call: any warning, then the equation with these numbers in it; or the reason
    why the call is an error.

    Ranges give a range of explanations. With the name alone, it gives the equation.
    """
    function = lookup(name)
    if function.variadic or (function.arguments and not arguments and not keywords):
        return "; ".join(equations(function))
    notes: list[str] = []
    try:
        values = python_call.bind(function, arguments, keywords, notes)
        arrays = python_call.arrays_among(function, values)
        shape = python_call.common_shape(function, arrays)
    except FatigueError as error:
        return reason_text(error.code, str(error))
    texts = [
        explanation_text(function, python_call.element(values, arrays, shape, index), notes)
        for index in np.ndindex(shape)
    ]
    return np.reshape(texts, shape) if arrays else texts[0]


@worksheet(
    Category.GENERAL,
    Result("text", text=True),
    equation="the installed version",
    validity="Always.",
    source="xlfatigue",
    example=("", __version__),
    plain=None,
)
def fatigue_version() -> str:
    """The version of xlfatigue that computed this cell."""
    return __version__
