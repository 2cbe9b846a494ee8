"""Pyodide and numpy, each by its pinned version and hash.

They come through npm's and pip's own clients, and so from whatever registry those are set to.
"""

import hashlib
import importlib.util
import io
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from xlfatigue.xlsx.files import Refusal

PYODIDE_VERSION = "314.0.8"
#: The only numpy for this Pyodide that its makers publish so far is a release candidate.
NUMPY_VERSION = "2.6.0rc1"
_PLATFORM = "pyemscripten_2026_0_wasm32"
_PYODIDE_FILES = (
    *("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"),
    "python_stdlib.zip",
)
_SECONDS = 600


class Download(NamedTuple):
    """A file, and how its ``client`` is told to put it in the current folder."""

    file: str
    sha256: str
    client: str
    arguments: tuple[str, ...]

    @property
    def command(self) -> str:
        return " ".join((self.client, *self.arguments))


PYODIDE = Download(
    f"pyodide-{PYODIDE_VERSION}.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    "npm",
    ("pack", f"pyodide@{PYODIDE_VERSION}"),
)
NUMPY = Download(
    f"numpy-{NUMPY_VERSION}-cp314-cp314-{_PLATFORM}.whl",
    "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8",
    "pip",
    (
        *("download", f"numpy=={NUMPY_VERSION}", "--no-deps", "--only-binary=:all:"),
        *(f"--platform={_PLATFORM}", "--python-version=3.14"),
    ),
)


def runtime(folder: Path | None, say: Callable[[str], object] = lambda _: None) -> dict[str, bytes]:
    """The files that run Python with numpy in a browser. Given a folder, nothing is fetched."""
    with tarfile.open(fileobj=io.BytesIO(content(PYODIDE, folder, say))) as archive:
        streams = {name: archive.extractfile(f"package/{name}") for name in _PYODIDE_FILES}
        files = {name: stream.read() for name, stream in streams.items() if stream}
    return files | {"numpy.zip": _slimmed(content(NUMPY, folder, say))}


def content(download: Download, folder: Path | None, say: Callable[[str], object]) -> bytes:
    """A download's bytes, once their hash has been checked."""
    if folder is None:
        say(f"Fetching {download.file} with {download.client}")
        data = _fetched(download)
    elif (folder / download.file).is_file():
        data = (folder / download.file).read_bytes()
    else:
        raise Refusal(f"{folder} has no {download.file}; get it with: {download.command}")
    if hashlib.sha256(data).hexdigest() != download.sha256:
        raise Refusal(
            f"{download.file} is not the published file, for its SHA-256 hash differs; "
            f"get it again with: {download.command}"
        )
    return data


def _fetched(download: Download) -> bytes:
    by_hand = f"or put {download.file} in a folder, and name that with --packages"
    if download.client == "pip" and importlib.util.find_spec("pip"):
        client = [sys.executable, "-m", "pip"]
    elif found := shutil.which(download.client) or shutil.which(f"{download.client}3"):
        client = [found]
    else:
        install = "Node.js, which has npm" if download.client == "npm" else "pip"
        raise Refusal(f"{download.client} was not found; install {install}, {by_hand}")
    with tempfile.TemporaryDirectory() as scratch:
        try:
            ran = subprocess.run(
                [*client, *download.arguments],
                cwd=scratch,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=_SECONDS,
            )
        except subprocess.TimeoutExpired:
            said = f"it took over {_SECONDS // 60} minutes"
        else:
            if (file := Path(scratch, download.file)).is_file() and not ran.returncode:
                return file.read_bytes()
            errors = [line for line in ran.stderr.splitlines() if "err" in line[:10].lower()]
            said = " ".join(errors[:2]) or "it gave no such file"
    raise Refusal(f"{download.command} failed ({said}); check the connection, {by_hand}")


def _slimmed(wheel: bytes) -> bytes:
    """numpy without its tests and the files that only compilers and editors read."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(wheel)) as old, zipfile.ZipFile(stream, "w") as new:
        for entry in old.infolist():
            name = entry.filename
            unused = name.endswith((".pyi", ".pxd", ".h", ".a")) or "/tests/" in name
            if not (unused or name.startswith("numpy/f2py/")):
                new.writestr(entry, old.read(entry))
    return stream.getvalue()
