"""The manifest, which tells Excel where the site is. It has no namespace, so names are bare."""

import re
import string
import uuid
from importlib import resources
from urllib.parse import quote, urlsplit
from xml.sax.saxutils import escape

from xlfatigue.spec.version import __version__
from xlfatigue.xlsx.files import Refusal

_HOST = re.compile(r"[a-z0-9](?:[a-z0-9.-]*[a-z0-9])?(?::[0-9]{1,5})?")
_FILE = re.compile(r"\.(?:html?|xml|json)$", re.IGNORECASE)


def site_url(typed: str) -> str:
    """The folder's address as the manifest spells it, with a final slash."""
    example = "such as https://example.org/xlfatigue"
    try:
        parts = urlsplit(typed.strip())
        host = parts.netloc.lower().encode("idna").decode()
    except ValueError:
        raise Refusal(f"--url {typed} is not a web address; give one {example}") from None
    if parts.scheme != "https":
        raise Refusal(f"Excel loads an add-in only over HTTPS; give --url an address {example}")
    if not _HOST.fullmatch(host) or parts.query or parts.fragment or _FILE.search(parts.path):
        raise Refusal(f"--url must be the address of the folder and nothing more, {example}")
    return f"https://{host}{quote(parts.path.rstrip('/'), safe='/%~@:+,=')}/"


def text(url: str) -> str:
    """The text of ``manifest.xml``. A site at the same address stays the same add-in."""
    template = resources.files(__package__).joinpath("manifest.xml").read_text("utf-8")
    return string.Template(template).substitute(
        id=uuid.uuid5(uuid.NAMESPACE_URL, url),
        version=f"1.{__version__}",  # Office takes no version below 1.0.
        url=escape(url, {'"': "&quot;"}),
    )
