"""Changing a workbook's structure. Parts that are not touched, such as charts, are copied whole."""

import io
import itertools
import posixpath
import re
import zipfile
from collections.abc import Iterable, Mapping
from typing import BinaryIO
from xml.dom import minidom
from xml.parsers.expat import ExpatError

from xlfatigue.xlsx import markup
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.package import Package, listing_of, part_key
from xlfatigue.xlsx.reader import Document

Element = minidom.Element

_SELECTED = re.compile(rb"""(<[\w:]*sheetView\b[^>]*?)\stabSelected=["'](?:1|true)["']""")
_TYPES = "[Content_Types].xml"
_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml."
#: A part of more bytes is packed less tightly, in under half the time.
_LARGE = 1_000_000
_MACRO_SHEETS = {"xlMacrosheet", "xlIntlMacrosheet", "dialogsheet"}
#: The children of a workbook element that may follow its names, in order.
_AFTER_NAMES = (
    *("calcPr", "oleSize", "customWorkbookViews", "pivotCaches", "smartTagPr", "smartTagTypes"),
    *("webPublishing", "fileRecoveryPr", "webPublishObjects", "extLst"),
)


def children(parent: Element, *path: str) -> list[Element]:
    """The elements at a path of local names; with no path, all children."""
    found = [node for node in parent.childNodes if isinstance(node, Element)]
    if not path:
        return found
    found = [node for node in found if node.localName == path[0]]
    return [leaf for node in found for leaf in children(node, *path[1:])] if path[1:] else found


def append(parent: Element, tag: str, **attributes: object) -> Element:
    """Add a last child, with its parent's prefix."""
    assert parent.ownerDocument is not None
    name = f"{parent.prefix}:{tag}" if parent.prefix else tag
    element = parent.ownerDocument.createElementNS(parent.namespaceURI, name)
    for key, value in attributes.items():
        element.setAttribute(key, str(value))
    parent.appendChild(element)
    return element


def child(parent: Element, tag: str, followers: Iterable[str]) -> Element:
    """The child ``tag``, which is added before any of its ``followers`` if it is absent."""
    if found := children(parent, tag):
        return found[0]
    later = [node for node in children(parent) if node.localName in set(followers)]
    element = append(parent, tag)
    if later:
        parent.insertBefore(element, later[0])
    return element


def remove(element: Element) -> None:
    """Take an element out of its tree."""
    assert element.parentNode is not None
    element.parentNode.removeChild(element)


def text_of(element: Element) -> str:
    """An element's own text."""
    return markup.decoded(
        "".join(n.data for n in element.childNodes if isinstance(n, minidom.Text))
    )


def set_text(element: Element, text: str) -> None:
    """Replace an element's content."""
    assert element.ownerDocument is not None
    for node in list(element.childNodes):
        element.removeChild(node)
    element.appendChild(element.ownerDocument.createTextNode(markup.protected(text)))


class Editor:
    """A macro-free ``.xlsx`` copy of a document, in the making."""

    def __init__(self, document: Document, replaced: Mapping[str, bytes]) -> None:
        self.document, self.package = document, document.package
        self.links = self.package.links(document.part)
        if any(link.kind in _MACRO_SHEETS for link in self.links.values()):
            cure = "delete it from a copy, and use that"
            raise Refusal(f"{self.package.name} has an Excel 4 macro sheet or dialog; {cure}")
        self._names = {part_key(part): part for part in self.package.parts() if part[-1] != "/"}
        self._new = {part_key(part): data for part, data in replaced.items()}
        self._trees: dict[str, minidom.Document] = {}
        #: The part of each sheet that was added, by its name.
        self.added: dict[str, str] = {}
        self.workbook = self.tree(document.part)
        self.had_macros = any(link.kind == "vbaProject" for link in self.links.values())
        # The chain lists formula cells, some of which go; Excel builds it again.
        self.unlink(document.part, {"calcChain", "vbaProject", "volatileDependencies"})
        self.unlink("", {"extensibility", "origin", "userCustomization"})
        self._declare(document.part, "sheet.main+xml")

    def parts(self) -> list[str]:
        """The name of every part that the copy has so far."""
        return list(self._names.values())

    def read(self, part: str) -> bytes:
        """A part's bytes, with the changes made by ``put``."""
        return self._new.get(part_key(part)) or markup.as_utf8(self.package.read(part))

    def put(self, part: str, data: bytes) -> None:
        """Give a part new bytes."""
        self._names.setdefault(part_key(part), part)
        self._new[part_key(part)] = data

    def tree(self, part: str) -> Element:
        """A part's root element. Changes to it are written."""
        if part_key(part) not in self._trees:
            try:
                data = self.read(part)
                markup.parse(data)  # which refuses entities
                self._trees[part_key(part)] = minidom.parseString(data)
            except (markup.MarkupError, ExpatError) as error:
                raise self.package.damaged(f"{part}: {error}") from None
        root = self._trees[part_key(part)].documentElement
        assert root is not None
        return root

    def unlink(self, part: str, kinds: set[str], ids: Iterable[str] = ()) -> None:
        """Drop the parts that ``part`` links to by these kinds or ids, and all that they own."""
        ids = set(ids)
        for key, link in self.package.links(part).items():
            if link.kind in kinds or key in ids:
                for element in children(self.tree(listing_of(part))):
                    if element.getAttribute("Id") == key:
                        remove(element)
                self._drop(link.part)

    def _drop(self, part: str) -> None:
        if self._names.pop(part_key(part), None) is None:
            return
        self._names.pop(part_key(listing_of(part)), None)
        for element in children(self.tree(_TYPES)):
            if part_key(element.getAttribute("PartName")) == part_key(f"/{part}"):
                remove(element)
        for link in self.package.links(part).values():
            if link.kind not in ("image", "worksheet", "officeDocument"):
                self._drop(link.part)

    def _declare(self, part: str, content: str) -> None:
        types, own = self.tree(_TYPES), None
        for element in children(types):
            if element.getAttribute("ContentType").endswith("vbaProject"):
                remove(element)
            elif part_key(element.getAttribute("PartName")) == part_key(f"/{part}"):
                own = element
        own = own or append(types, "Override", PartName=f"/{part}")
        own.setAttribute("ContentType", _SPREADSHEET + content)

    @property
    def namespace(self) -> str:
        """That of the workbook's own elements, which differs in a strict file."""
        return self.workbook.namespaceURI or ""

    def add_part(self, kind: str, folder: str, data: bytes, name: str = "") -> tuple[str, str]:
        """Add a part that the workbook links to. Gives its path and the link's id.

        It takes ``name`` if that is free, since some readers look for a part only there.
        """
        base = posixpath.dirname(self.document.part)
        names = itertools.chain([name] * bool(name), (f"xlfatigue{n}" for n in itertools.count(1)))
        targets = (f"{folder}{each}.xml" for each in names)
        target = next(t for t in targets if part_key(posixpath.join(base, t)) not in self._names)
        part = posixpath.join(base, target)
        self.put(part, data)
        self._declare(part, f"{kind}+xml")
        listing = self.tree(listing_of(self.document.part))
        taken = {element.getAttribute("Id") for element in children(listing)}
        key = next(f"rId{n}" for n in itertools.count(1000) if f"rId{n}" not in taken)
        append(listing, "Relationship", Id=key, Type=f"{self._link_space()}/{kind}", Target=target)
        return part, key

    def _link_space(self) -> str:
        if "purl.oclc.org" in self.namespace:
            return "http://purl.oclc.org/ooxml/officeDocument/relationships"
        return "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def add_sheet(self, name: str, data: bytes, at: int | None = None, hidden: bool = False) -> int:
        """Add a sheet before the one now ``at``, or last. Gives its index."""
        (parent,) = children(self.workbook, "sheets")
        others = children(parent)
        number = max(int(sheet.getAttribute("sheetId") or 0) for sheet in others) + 1
        element = append(parent, "sheet", name=name, sheetId=number)
        element.setAttribute("xmlns:r", self._link_space())
        self.added[name], link = self.add_part("worksheet", "worksheets/", data)
        element.setAttribute("r:id", link)
        if hidden:
            element.setAttribute("state", "hidden")
        if at is None:
            return len(others)
        parent.insertBefore(element, others[at])
        for defined in self.names():
            scope = defined.getAttribute("localSheetId")
            if scope and int(scope) >= at:
                defined.setAttribute("localSheetId", str(int(scope) + 1))
        return at

    def open_at_first_sheet(self) -> None:
        """Select none of the sheets, so that one put before them is the only one selected."""
        for view in children(self.workbook, "bookViews", "workbookView"):
            view.setAttribute("activeTab", "0")
            view.setAttribute("firstSheet", "0")
        for link in self.links.values():
            if link.kind in ("worksheet", "chartsheet") and link.part in self.package:
                data = self.read(link.part)
                self.put(link.part, _SELECTED.sub(rb"\1", data, count=1))

    def names(self) -> list[Element]:
        """The elements of the defined names."""
        return children(self.workbook, "definedNames", "definedName")

    def define(self, name: str, formula: str, **attributes: object) -> None:
        """Add a defined name."""
        parent = child(self.workbook, "definedNames", _AFTER_NAMES)
        set_text(append(parent, "definedName", name=name, **attributes), formula)

    def set_calculation(self, **settings: str) -> None:
        """Set attributes of how the workbook calculates."""
        element = child(self.workbook, "calcPr", _AFTER_NAMES[1:])
        for key, value in settings.items():
            element.setAttribute(key, value)

    def write(self, stream: BinaryIO) -> None:
        """Write the copy; the same bytes from run to run."""
        self._pack(stream, {}, zipfile.ZIP_DEFLATED)

    def preview(self, name: str, replaced: Mapping[str, bytes]) -> Package:
        """The copy as it would be written now, but with other bytes for some parts."""
        stream = io.BytesIO()
        self._pack(stream, replaced, zipfile.ZIP_STORED)
        return Package(stream.getvalue(), name)

    def _pack(self, stream: BinaryIO, replaced: Mapping[str, bytes], method: int) -> None:
        for tag in ("definedNames", "externalReferences"):  # Excel refuses an empty list.
            for element in children(self.workbook, tag):
                if not children(element):
                    remove(element)
        with zipfile.ZipFile(stream, "w") as copy:
            for key, part in self._names.items():
                if part in replaced:
                    data = replaced[part]
                elif key in self._trees:
                    data = self._trees[key].toxml("UTF-8", standalone=True)
                else:
                    data = self._new[key] if key in self._new else self.package.read(part)
                info = zipfile.ZipInfo(part)
                info.create_system = 0
                copy.writestr(info, data, method, 3 if len(data) > _LARGE else None)
