"""A function's entry in the reference, as plain text for the pages of both of Excel's add-ins."""

from xlfatigue.core.common.other_names import other_names
from xlfatigue.spec import Function
from xlfatigue.spec.describe import returns
from xlfatigue.spec.errors import show


def paragraphs(function: Function) -> list[str]:
    """The summary, and then the rest of the help."""
    return list(filter(None, [function.summary, *function.details.split("\n\n")]))


def facts(function: Function) -> dict[str, str]:
    """What follows the arguments, by its label."""
    value = function.example_value
    shown = value if isinstance(value, str) else show(value, 6)
    return {
        "Returns": returns(function),
        "Valid for": function.validity,
        "Source": function.source,
        "Example": f"{function.example} gives {shown}",
        "Other names": ", ".join(other_names(function)),
    }
