"""The XML of a workbook's parts. A document type is refused, so no entity is ever expanded."""

import re
from typing import TypeAlias
from xml.etree import ElementTree
from xml.parsers import expat

Element: TypeAlias = ElementTree.Element

_START_TAG = re.compile(rb"""<([^\s/>]+)(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w-]+)""")
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_UNSAFE_OR_ESCAPE = re.compile(_UNSAFE.pattern + "|_(?=x[0-9A-Fa-f]{4}_)")


class MarkupError(ValueError):
    """A part that is not the XML that it should be."""


def as_utf8(data: bytes) -> bytes:
    """A part in UTF-8, whichever encoding it came in."""
    declared = _DECLARED.match(data)
    encoding = declared[1].decode().lower() if declared else "utf-8"
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        encoding = "utf-16"
    if encoding == "utf-8":
        return data
    try:
        text = data.decode(encoding)
    except (LookupError, UnicodeError):
        raise MarkupError(f"a part is not in the encoding {encoding}") from None
    return re.sub(r"^<\?xml[^>]*>", '<?xml version="1.0" encoding="UTF-8"?>', text).encode()


def new_parser() -> expat.XMLParserType:
    """A parser that leaves prefixes in names; see ``local``."""

    def refuse(*_: object) -> None:
        raise MarkupError("it declares a document type or XML entities, which no workbook does")

    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    return parser


def feed(parser: expat.XMLParserType, data: bytes) -> None:
    """Parse all of ``data``."""
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise MarkupError(f"its XML is broken ({error})") from None


def local(name: str) -> str:
    """A tag or attribute without its prefix, which differs from writer to writer."""
    return name.rpartition(":")[2]


def parse(data: bytes) -> Element:
    """A part as a tree of local names."""
    builder = ElementTree.TreeBuilder()
    parser = new_parser()
    parser.StartElementHandler = lambda tag, attributes: builder.start(
        local(tag), {local(k): v for k, v in attributes.items() if not k.startswith("xmlns")}
    )
    parser.EndElementHandler = lambda tag: builder.end(local(tag))
    parser.CharacterDataHandler = builder.data
    feed(parser, as_utf8(data))
    return builder.close()


def is_true(value: str | None) -> bool:
    """An XML boolean."""
    return value in ("1", "true")


def decoded(text: str) -> str:
    """Text with its ``_x000D_`` escapes undone."""
    if "_x" not in text:
        return text
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def protected(text: str) -> str:
    """Text with an ``_x000D_`` escape for each character that XML cannot hold."""
    if "_x" not in text and (text.isprintable() or not _UNSAFE.search(text)):
        return text
    return _UNSAFE_OR_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def escaped(text: str) -> str:
    """Any text as the content of an element."""
    return protected(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def attribute(text: str) -> str:
    """Any text as the value of an attribute, with its quotes."""
    inner = escaped(text).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")
    return f'"{inner}"'


def encoded(text: str) -> bytes:
    """The content of an element, in UTF-8."""
    return escaped(text).encode()


def start_tag(data: bytes, start: int) -> re.Match[bytes]:
    """The tag that begins at ``start``; group 1 is its name."""
    match = _START_TAG.match(data, start)
    assert match is not None
    return match


def element_end(data: bytes, start: int, closed_at: int) -> int:
    """The end of the element that the parser opened at ``start`` and closed at ``closed_at``."""
    tag = start_tag(data, start)
    return tag.end() if tag[0].endswith(b"/>") else data.index(b">", closed_at) + 1


def with_attributes(tag: bytes, **attributes: str | None) -> bytes:
    """A start tag with these attributes set, or removed where None."""
    for name, value in attributes.items():
        new = b"" if value is None else f' {name}="{value}"'.encode()
        tag, found = re.subn(rb"""\s+%s\s*=\s*(?:"[^"]*"|'[^']*')""" % name.encode(), new, tag)
        if not found and new:
            end = len(tag) - (2 if tag.endswith(b"/>") else 1)
            tag = tag[:end].rstrip() + new + tag[end:]
    return tag


def opened(tag: bytes) -> bytes:
    """A start tag that is not also its own end."""
    return tag[:-2].rstrip() + b">" if tag.endswith(b"/>") else tag
