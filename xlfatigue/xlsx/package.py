"""The zip file that a workbook is, opened with care."""

import io
import posixpath
import shutil
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import BinaryIO, NamedTuple
from urllib.parse import unquote

from xlfatigue.xlsx import markup
from xlfatigue.xlsx.files import Refusal

#: The most bytes that a workbook's parts may unpack to.
UNPACKED_LIMIT = 1_000_000_000

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm")
_RESAVE = "open it in Excel or LibreOffice and save it as .xlsx"
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)


class Link(NamedTuple):
    """A relationship: the last word of its type, and the part that it leads to."""

    kind: str
    part: str


class Package:
    """A workbook's parts. The file is read once, so later changes to it do not matter."""

    def __init__(self, data: bytes, name: str) -> None:
        self.data, self.name = data, name
        _refuse_other_formats(data, name)
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS:
            raise self.damaged("it is cut short, or its index is broken") from None
        entries = self._zip.infolist()
        # zipfile stops at the size that an entry declares, so a false size gains nothing.
        if sum(entry.file_size for entry in entries) > UNPACKED_LIMIT:
            raise _too_large(name)
        if any(entry.flag_bits & 1 for entry in entries):
            raise _encrypted(name)
        self._entries = {part_key(entry.filename): entry for entry in entries}
        if len(self._entries) < len(entries):
            raise self.damaged("it holds two parts of one name")
        if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
            raise self.damaged("it is packed in a way that Excel does not use")

    @classmethod
    def open(cls, path: Path) -> "Package":
        """The workbook at ``path``; anything else is refused."""
        try:
            if path.is_dir():
                raise Refusal(f"{path} is a folder; give a workbook's name")
            if path.stat().st_size > UNPACKED_LIMIT:
                raise _too_large(str(path))
            if path.stat().st_size > UNPACKED_LIMIT // 10 and zipfile.is_zipfile(path):
                with zipfile.ZipFile(path) as archive:  # before so much is read into memory
                    if sum(entry.file_size for entry in archive.infolist()) > UNPACKED_LIMIT:
                        raise _too_large(str(path))
            return cls(path.read_bytes(), str(path))
        except FileNotFoundError:
            raise Refusal(f"{path} does not exist; check the name and the folder") from None
        except (OSError, zipfile.BadZipFile) as error:
            cause = getattr(error, "strerror", error)
            raise Refusal(f"cannot read {path}: {cause}; check that you can open it") from None

    def damaged(self, cause: str) -> Refusal:
        """The refusal for a file that is a broken workbook."""
        return Refusal(f"{self.name} is damaged: {cause}; get a fresh copy, or {_RESAVE}")

    def __contains__(self, part: str) -> bool:
        return part_key(part) in self._entries

    def parts(self) -> list[str]:
        """Every part's name, in the file's order."""
        return [entry.filename for entry in self._entries.values()]

    def read(self, part: str) -> bytes:
        """A part's bytes."""
        if part not in self:
            raise self.damaged(f"its part {part} is missing")
        entry = self._entries[part_key(part)]
        try:
            with self._zip.open(entry) as stream:
                return stream.read(entry.file_size + 1)
        except _ZIP_FAULTS:
            raise self.damaged(f"its part {part} cannot be unpacked") from None

    def xml(self, part: str) -> markup.Element:
        """A part's root element."""
        return markup.parse(self.read(part))

    def links(self, part: str) -> dict[str, Link]:
        """A part's relationships within the file, by id. The package's own part is ""."""
        folder, listing = posixpath.dirname(part), listing_of(part)
        return {
            link.get("Id", ""): Link(
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in (self.xml(listing) if listing in self else ())
            if link.get("TargetMode") != "External"
        }

    def write(self, stream: BinaryIO, replaced: Mapping[str, bytes]) -> None:
        """Write a copy in which every part but those ``replaced`` is the same, byte for byte."""
        new = {part_key(part): data for part, data in replaced.items()}
        with zipfile.ZipFile(stream, "w") as copy:
            for key, entry in self._entries.items():
                info = zipfile.ZipInfo(entry.filename, entry.date_time)
                info.compress_type, info.create_system = entry.compress_type, 0
                if key in new:
                    copy.writestr(info, new[key])
                    continue
                try:
                    with self._zip.open(entry) as source, copy.open(info, "w") as target:
                        shutil.copyfileobj(source, target)
                except _ZIP_FAULTS[:-1]:
                    raise self.damaged(f"its part {entry.filename} cannot be unpacked") from None


def listing_of(part: str) -> str:
    """The name of the part that lists this one's relationships."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def part_key(part: str) -> str:
    """A part's name without what does not tell parts apart."""
    return unquote(part).replace("\\", "/").casefold()


def _too_large(name: str) -> Refusal:
    limit = f"{UNPACKED_LIMIT / 1e9:g} GB"
    return Refusal(f"{name} is too large: it unpacks to over {limit}, the limit; split it up")


def _encrypted(name: str) -> Refusal:
    return Refusal(f"{name} is encrypted; open it in Excel and save a copy with no password")


def _refuse_other_formats(data: bytes, name: str) -> None:
    if not data:
        raise Refusal(f"{name} is empty; save or copy the workbook again")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if any(word.encode("utf-16-le") in data for word in ("EncryptedPackage", "EncryptionInfo")):
            raise _encrypted(name)
        raise Refusal(f"{name} is an old .xls file, or has a password; {_RESAVE} with none")
    if not data.startswith(b"PK"):
        raise Refusal(f"{name} is not an .xlsx or .xlsm workbook; {_RESAVE}")
