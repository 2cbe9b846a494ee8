"""A record of what a version offers to formulas, scripts and command lines, and what breaks it.

``python -m tests.support.release_record`` prints the record of this checkout.
"""

import ast
import contextlib
import enum
import importlib
import importlib.util
import inspect
import io
import itertools
import json
import tempfile
from pathlib import Path

import click
import openpyxl
from openpyxl.worksheet.cell_range import CellRange

import xlfatigue
from xlfatigue import cli
from xlfatigue.generate import manifest

PACKAGE = Path(xlfatigue.__file__).parent
#: Importing one of these runs a program, or needs LibreOffice's own Python.
_NOT_IMPORTED = ("__main__", "libreoffice.inside.addin")


def record():
    return {
        "python": {name: _names(name, path) for name, path in source_modules().items()},
        "functions": _functions(),
        "commands": commands(),
        "json": json_keys(),
        "templates": {
            path.stem: inputs(path.read_bytes())
            for path in sorted((PACKAGE.parent / "workbooks").glob("*.xlsx"))
        },
    }


def source_modules():
    """The file of each module of the package, by its import path."""
    paths = sorted(PACKAGE.rglob("*.py"))
    dotted = (".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts) for path in paths)
    return dict(zip((name.removesuffix(".__init__") for name in dotted), paths, strict=True))


def _names(name, path):
    """The parameters of each name that a module defines or exports; None where it has none."""
    if name.endswith(_NOT_IMPORTED):
        return {}
    module = importlib.import_module(name)
    names = list(getattr(module, "__all__", ()))
    for statement in ast.parse(path.read_text("utf-8")).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            names.append(statement.name)
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            targets = getattr(statement, "targets", None) or [statement.target]
            names += [n.id for t in targets for n in ast.walk(t) if isinstance(n, ast.Name)]
    public = (name for name in names if name[0] != "_" or name == "__version__")
    return {name: parameters(getattr(module, name)) for name in public}


def parameters(thing):
    """Such as ["a", "b=1", "*", "c=…"], for a function or a class of ours."""
    ours = str(getattr(thing, "__module__", "")).startswith("xlfatigue")
    if not (ours and callable(thing)) or isinstance(thing, enum.EnumType | click.Command):
        return None
    try:
        signature = inspect.signature(thing)
    except ValueError:
        return None
    found = []
    for one in signature.parameters.values():
        if one.kind is one.KEYWORD_ONLY and not any(text[0] == "*" for text in found):
            found.append("*")
        text = {one.VAR_POSITIONAL: "*", one.VAR_KEYWORD: "**"}.get(one.kind, "") + one.name
        if one.default is not one.empty:
            plain = type(one.default) in (str, int, float, bool, type(None))
            text += f"={one.default!r}" if plain else "=…"
        found.append(text)
    return found


def parameter_breaks(old, new):
    """Each way in which a call written for the ``old`` parameters fails with the ``new``."""
    if new is None:
        return ["cannot be called"]
    was, now = ([text.partition("=")[0] for text in texts] for texts in (old, new))
    ordered = list(itertools.takewhile(lambda name: name[0] != "*", was))
    found = [] if now[: len(ordered)] == ordered else ["has its arguments in another order"]
    found += [f"has lost {name}" for name in was if name != "*" and name not in now]
    found += [f"has lost the default {text}" for text in old if "=" in text and text not in new]
    return found + [f"requires {t}" for t in new if "=" not in t and t[0] != "*" and t not in was]


def module_breaks(name, recorded):
    """Each way in which a script that used these names of a module would now fail."""
    if name.endswith(_NOT_IMPORTED):
        return [] if importlib.util.find_spec(name) else [f"{name} is gone"]
    module, found = importlib.import_module(name), []
    for member, old in recorded.items():
        now = getattr(module, member, module)
        if inspect.ismodule(now):  # It is missing, or a submodule of that name hides it.
            found.append(f"{name}.{member} is gone")
        elif old is not None:
            found += [f"{name}.{member} {why}" for why in parameter_breaks(old, parameters(now))]
    return found


def _functions():
    """The part of the manifest that ``manifest.breaks`` reads."""
    kept = ("name", "required", "default", "choices")
    return [
        {
            "name": function["name"],
            "columns": function["columns"],
            "arguments": [{key: one[key] for key in kept} for one in function["arguments"]],
        }
        for function in manifest.content()["functions"]
    ]


def commands():
    """Each command's flags, and its arguments by their position."""
    group = cli._group
    context = click.Context(group, **group.context_settings)
    found = {"": _flags(group, context)}
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        found[name] = _flags(command, click.Context(command, context))
    return found


def _flags(command, context):
    found, position = {}, itertools.count(1)
    for one in command.get_params(context):
        is_flag = getattr(one, "is_flag", False)
        about = {"flag": is_flag, "repeats": one.multiple or one.nargs < 0}
        if not one.required:
            about["default"] = one.default if type(one.default) in (str, int, float) else None
        if isinstance(one.type, click.Choice):
            about["choices"] = list(one.type.choices)
        is_option = isinstance(one, click.Option)
        names = one.opts + one.secondary_opts if is_option else [f"argument {next(position)}"]
        found |= dict.fromkeys(names, about)
    return found


def command_breaks(old, new):
    """As ``losses``, but a flag or argument that must now be given is a break too."""
    return losses(old, new) + [
        f"{command} requires {name}"
        for command in old
        for name, about in new.get(command, {}).items()
        if "default" not in about and name not in old[command]
    ]


def json_keys():
    """The shape of what each command with --json prints."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "history.csv")
        # It has a row of each kind that is skipped.
        path.write_text("stress [MPa]\n-2\n1\nNaN\n-3\nstress [MPa]\n5\n-1\n\nend\n")
        out = io.StringIO()
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
            assert cli.run(["rainflow", str(path), "--skip-missing", "--json"]) == 0
    return {"rainflow": _shape(json.loads(out.getvalue()))}


def _shape(value):
    if isinstance(value, dict):
        return {key: _shape(item) for key, item in value.items()}
    if isinstance(value, list):
        if value and isinstance(value[0], list):
            return f"list of {_shape(value[0])}"
        return f"[{', '.join(map(_shape, value))}]"
    return type(value).__name__


def inputs(data):
    """The names in a workbook whose cells hold no formula, with their size or their drop-down."""
    book, found = openpyxl.load_workbook(io.BytesIO(data)), {}
    computed = {sheet.title: _computed(sheet) for sheet in book}
    scopes = {"": book.defined_names} | {f"{sheet.title}!": sheet.defined_names for sheet in book}
    for prefix, names in scopes.items():
        for name, defined in names.items():
            for title, address in defined.destinations:
                area = CellRange(address)
                if computed[title].isdisjoint(area.cells):
                    found[prefix + name] = _input(book[title], area)
    return found


def _computed(sheet):
    spots = set()
    for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
        spots.update(CellRange(getattr(cell.value, "ref", cell.coordinate)).cells)
    return spots


def _input(sheet, area):
    if area.size != {"rows": 1, "columns": 1}:
        return {"kind": "range", "columns": area.size["columns"], "rows": area.size["rows"]}
    for rule in sheet.data_validations.dataValidation:
        if rule.type == "list" and area.coord in rule.sqref:
            if rule.formula1.startswith('"'):
                return {"kind": "cell", "choices": rule.formula1[1:-1].split(",")}
            title, _, address = rule.formula1.rpartition("!")
            listed = sheet.parent[title.strip("'")][address.replace("$", "")]
            return {"kind": "cell", "choices": [row[0].value for row in listed]}
    return {"kind": "cell"}


def losses(old, new, place=""):
    """What ``old`` has and ``new`` lacks. Keys, choices and the rows of a range may be added."""
    if isinstance(old, dict) and isinstance(new, dict):
        found = [f"{place}/{key} is gone" for key in old if key not in new]
        kept = (key for key in old if key in new)
        return found + [x for key in kept for x in losses(old[key], new[key], f"{place}/{key}")]
    if isinstance(old, list) and isinstance(new, list):
        return [f"{place} has lost {choice}" for choice in old if choice not in new]
    if old == new or (place.endswith("/rows") and type(old) is type(new) is int and new > old):
        return []
    return [f"{place} was {old!r}, and is {new!r}"]


def _text(data, indent=""):
    """JSON in which whatever is short stands on one line."""
    line, inner = json.dumps(data, ensure_ascii=False), indent + " "
    if len(line) <= 120 or not isinstance(data, dict | list):
        return line
    if isinstance(data, dict):
        items = [f"{inner}{json.dumps(key)}: {_text(item, inner)}" for key, item in data.items()]
    else:
        items = [inner + _text(item, inner) for item in data]
    return "\n".join([line[0], ",\n".join(items), indent + line[-1]])


if __name__ == "__main__":
    print(_text(record()))
