"""The metadata by which Excel registers each function and shows its help."""

import json
from typing import Any

from xlfatigue.core import FUNCTIONS
from xlfatigue.spec import Function, Rest
from xlfatigue.spec.describe import argument_help

#: Any value, so that Excel converts nothing, and as a range, so that it spreads nothing.
_ANYTHING = {"type": "any", "dimensionality": "matrix"}


def text(url: str = "") -> str:
    """The text of ``functions.json``. With the site's ``url``, each function links to its help."""
    functions = [_function(function, url) for function in FUNCTIONS.values()]
    rows = ",\n".join(json.dumps(function) for function in functions)
    return f'{{"allowErrorForDataTypeAny": true, "functions": [\n{rows}\n]}}\n'


def _function(function: Function, url: str) -> dict[str, Any]:
    return {
        "id": function.name,
        "name": function.name,
        "description": function.summary,
        **({"helpUrl": f"{url}index.html#{function.name}"} if url else {}),
        "parameters": parameters(function),
        "result": _ANYTHING,
        # With these the add-in can look on the sheet whether a 0 is a blank cell.
        "options": {"requiresAddress": True, "requiresParameterAddresses": True},
    }


def parameters(function: Function) -> list[dict[str, Any]]:
    """Each parameter. Further ones come singly, for a repeating one has no documented addresses."""
    most = max(len(other.arguments) for other in FUNCTIONS.values())
    listed = []
    for argument in function.arguments:
        numbered = (f"argument{number}" for number in range(1, most + 1))
        for name in numbered if isinstance(argument.kind, Rest) else [argument.name]:
            optional = {} if argument.required else {"optional": True}
            description = argument_help(argument)
            listed.append({"name": name, "description": description, **_ANYTHING, **optional})
    return listed
