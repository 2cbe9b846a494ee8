"""The first release, unpacked from git, to time today's code beside it."""

import atexit
import functools
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

COMMIT = "c927fce"


@functools.cache
def folder() -> Path:
    """A temporary folder that holds the release's package."""
    checkout = Path(__file__).parents[1]
    archive = subprocess.check_output(["git", "-C", checkout, "archive", COMMIT, "xlfatigue"])
    unpacked = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, unpacked)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(unpacked, filter="data")
    return Path(unpacked)


def python() -> list[str]:
    """The command that starts Python with the release in place of today's package."""
    path = os.pathsep.join(filter(None, [str(folder()), os.environ.get("PYTHONPATH")]))
    return [shutil.which("env") or "env", f"PYTHONPATH={path}", sys.executable, "-P"]
