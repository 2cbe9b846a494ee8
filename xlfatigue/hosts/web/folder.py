"""Writing the site to a folder, whole or not at all. Other files in that folder stay."""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from xlfatigue.hosts.web.site import FOLDER, Site
from xlfatigue.xlsx.files import Refusal


def check(folder: Path, force: bool) -> None:
    """Refuse, before any work, a folder that cannot be written or is in use."""
    if folder.exists() and not folder.is_dir():
        raise Refusal(f"{folder} is a file; give a folder's name")
    if not folder.absolute().parent.is_dir():
        raise Refusal(f"the folder {folder.parent} does not exist; create it or choose another")
    entries = [entry.name for entry in folder.iterdir()] if folder.exists() else []
    if entries and not force:
        raise Refusal(f"{folder} is not empty; add --force to put the add-in in it")
    if {"index.html", "manifest.xml"} & set(entries) and not any(map(FOLDER.fullmatch, entries)):
        raise Refusal(f"{folder} holds another site, which would be lost; choose another folder")


def write(site: Site, folder: Path, advance: Callable[[int], object] = lambda _: None) -> None:
    """Write the site in place of an earlier one. Its pages change only once all else is there."""
    is_new = not folder.exists()
    staging = folder / f".xlfatigue-{os.urandom(6).hex()}.tmp"
    try:
        for path, make in site.items():
            (staging / path).parent.mkdir(parents=True, exist_ok=True)
            (staging / path).write_bytes(make())
            advance(1)
        _move(sorted(staging.iterdir(), key=Path.is_file), folder)
    except OSError as error:
        raise Refusal(f"cannot write {folder}: {error.strerror}; choose another place") from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        if is_new:
            with contextlib.suppress(OSError):
                folder.rmdir()  # only if nothing has come


def _move(entries: Iterable[Path], folder: Path) -> None:
    earlier = {entry for entry in folder.iterdir() if FOLDER.fullmatch(entry.name)}
    for entry in entries:
        target = folder / entry.name
        if target in earlier:
            earlier.remove(target)
            shutil.rmtree(target)
        entry.replace(target)
    for outdated in earlier:
        shutil.rmtree(outdated)
