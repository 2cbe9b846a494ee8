"""The files of the site, by their paths.

The two folders are named by what they hold, so that no browser's cache mixes two versions.
"""

import functools
import hashlib
import io
import re
import string
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path

from xlfatigue.hosts import checkup
from xlfatigue.hosts.web import catalogue, downloads, manifest, metadata, self_test_plan
from xlfatigue.hosts.web.spelling import bound_copy
from xlfatigue.spec.version import __version__
from xlfatigue.xlsx.package import Package

#: What makes each file. A template takes a second to build, so none is made before it is wanted.
Site = dict[str, Callable[[], bytes]]

#: The names of the site's folders.
FOLDER = re.compile(r"(?:app|runtime)-[0-9a-f]{12}")
OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js"

_PACKAGE = Path(__file__).parents[2]
_PAGE = Path(__file__).with_name("page")
_IN_WORKER = (
    *("*.py", "spec/**/*", "numerics/**/*", "core/**/*", "cells/**/*", "xlsx/*", "engine/*.py"),
    *("hosts/*.py", "hosts/web/*.py", "hosts/web/worker/*"),
)
#: In Excel the page must be free to load whatever Office.js needs, which Microsoft may change.
_ALWAYS = "object-src 'none'; base-uri 'none'; form-action 'none'"
_ALONE = f"default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; {_ALWAYS}"
_NOTICE = (
    b"// Excel asks for this address, but the functions run in the task pane's page, excel.html.\n"
)


def reference(runtime: Mapping[str, bytes]) -> Site:
    """The plain page alone, with the files of ``downloads.runtime``."""
    return _shared(runtime, {})[0]


def files(
    url: str,
    runtime: Mapping[str, bytes],
    summaries: Mapping[str, str],
    template: Callable[[str], bytes],
) -> Site:
    """The whole add-in, for a ``url`` from ``manifest.site_url``.

    ``template`` builds each of the templates that have these ``summaries``.
    """
    site, app = _shared(runtime, summaries)
    built = functools.cache(template)
    return site | {
        "excel.html": lambda: _page(app, _ALWAYS, f'<script src="{OFFICE_JS}"></script>'),
        "functions.js": lambda: _NOTICE,
        "functions.json": lambda: metadata.text(url).encode(),
        "manifest.xml": lambda: manifest.text(url).encode(),
        f"{app}/self-test.json": lambda: self_test_plan.text(built(checkup.TEMPLATE)).encode(),
        **{f"{app}/templates/{n}.xlsx": functools.partial(_bound, n, built) for n in summaries},
    }


def _shared(runtime: Mapping[str, bytes], summaries: Mapping[str, str]) -> tuple[Site, str]:
    """The files that both pages need, and the name of the folder that holds our own."""
    runtime_folder = f"runtime-{_digest(runtime)}"
    app = {path.name: path.read_bytes() for path in sorted(_PAGE.glob("*.js"))}
    app["style.css"] = (_PAGE / "style.css").read_bytes()
    app["xlfatigue.zip"] = _package()
    app["catalogue.js"] = catalogue.module(runtime_folder, summaries).encode()
    app_folder = f"app-{_digest(app)}"
    ready = {f"{runtime_folder}/{name}": data for name, data in runtime.items()}
    ready |= {f"{app_folder}/{name}": data for name, data in app.items()}
    ready |= {path.name: path.read_bytes() for path in sorted(_PAGE.glob("*.png"))}
    ready["index.html"] = _page(app_folder, _ALONE, "")
    return {path: functools.partial(bytes, data) for path, data in ready.items()}, app_folder


def _bound(name: str, template: Callable[[str], bytes]) -> bytes:
    return bound_copy(Package(template(name), name))


def _digest(contents: Mapping[str, bytes]) -> str:
    parts = (name.encode() + hashlib.sha256(data).digest() for name, data in contents.items())
    return hashlib.sha256(b"".join(parts)).hexdigest()[:12]


def _package() -> bytes:
    """The part of the package that the worker may import."""
    paths = {path for pattern in _IN_WORKER for path in _PACKAGE.glob(pattern) if path.is_file()}
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for path in sorted(path for path in paths if path.suffix != ".pyc"):
            entry = zipfile.ZipInfo(path.relative_to(_PACKAGE.parent).as_posix())
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _page(app_folder: str, policy: str, office: str) -> bytes:
    page = string.Template((_PAGE / "index.html").read_text("utf-8"))
    return page.substitute(
        app=app_folder,
        policy=policy,
        office=office,
        version=__version__,
        pyodide=downloads.PYODIDE_VERSION,
        numpy=downloads.NUMPY_VERSION,
    ).encode()
