"""What the page shows with no Python running: the function reference and the list of templates."""

import json
from collections.abc import Mapping
from typing import Any

from xlfatigue.core import FUNCTIONS
from xlfatigue.core.common.other_names import other_names
from xlfatigue.hosts.reference_entry import facts, paragraphs
from xlfatigue.spec import Function
from xlfatigue.spec.describe import argument_help, equations, signature
from xlfatigue.xlsx.syntax import Call, parse, unparse


def module(runtime_folder: str, templates: Mapping[str, str]) -> str:
    """The text of ``catalogue.js``, whose types are in ``page/catalogue.d.ts``."""
    exports = {
        "runtime": f"../{runtime_folder}/",
        "functions": [_entry(function) for function in FUNCTIONS.values()],
        "templates": [{"name": name, "summary": summary} for name, summary in templates.items()],
    }
    return "".join(f"export const {name} = {json.dumps(data)};\n" for name, data in exports.items())


def _entry(function: Function) -> dict[str, Any]:
    return {
        "name": function.name,
        "chapter": function.category.value,
        "otherNames": list(other_names(function)),
        "signature": signature(function),
        "paragraphs": paragraphs(function),
        "equations": equations(function),
        "facts": list(facts(function).items()),
        "fields": _fields(function),
    }


def _fields(function: Function) -> list[dict[str, Any]]:
    """The form's fields, filled in with the function's example."""
    call = parse(function.example.removeprefix("="))[0]
    assert isinstance(call, Call)
    typed = [unparse(argument).strip().strip('"') for argument in call.arguments]
    arguments = list(function.arguments)
    if function.variadic:
        arguments += arguments[-1:] * max(len(other.arguments) - 1 for other in FUNCTIONS.values())
    return [
        {
            "name": argument.name,
            "symbol": "" if argument.kind.symbol == argument.name else argument.kind.symbol,
            "help": argument_help(argument),
            "example": typed[place] if place < len(typed) else "",
        }
        for place, argument in enumerate(arguments)
    ]
