"""Serving a site from memory to this computer's own browser."""

import contextlib
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import urlsplit

from xlfatigue.hosts.web.site import Site

_LOOPBACK = "127.0.0.1"
#: Windows' own table of types may call a script text, and a browser then refuses to run it.
_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".mjs": "text/javascript; charset=utf-8",
    ".png": "image/png",
    ".wasm": "application/wasm",
}


class Server(ThreadingHTTPServer):
    """It listens on loopback only, and reads no file. Port 0 is any free one."""

    def __init__(self, site: Site, port: int = 0) -> None:
        super().__init__((_LOOPBACK, port), _Handler)
        self.site = site

    @property
    def url(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_port}/"


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        path = urlsplit(self.path).path.removeprefix("/") or "index.html"
        if path not in self.server.site:
            self.send_error(HTTPStatus.NOT_FOUND)
            return
        data = self.server.site[path]()
        kind = _TYPES.get(PurePosixPath(path).suffix, "application/octet-stream")
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        if self.command == "GET":
            with contextlib.suppress(ConnectionError):  # The page was closed.
                self.wfile.write(data)

    def do_HEAD(self) -> None:
        self.do_GET()

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not printed."""
