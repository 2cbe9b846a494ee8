"""Every file of the checkout that derives from the definitions. Run with ``python -m``."""

from collections.abc import Callable
from functools import partial

from xlfatigue.generate import evaluated, manifest, notation, reference, stub
from xlfatigue.hosts.excel import wrappers
from xlfatigue.hosts.web import metadata
from xlfatigue.templates import catalogue

MANIFEST = "udf_manifest/functions.json"

#: What makes each file, by its path in the checkout.
FILES: dict[str, Callable[[], str | bytes]] = {
    MANIFEST: manifest.text,
    "udf_manifest/XlfFunctions.bas": wrappers.module_source,
    "udf_manifest/web-functions.json": metadata.text,
    "xlfatigue/__init__.pyi": stub.text,
    "docs/functions.md": reference.text,
    "docs/notation.md": notation.text,
    evaluated.PAGE: evaluated.text,
    **{f"workbooks/{name}.xlsx": partial(catalogue.build, name) for name in catalogue.TEMPLATES},
}
