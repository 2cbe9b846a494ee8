"""Asking the page for something: an action of ``excel.js`` or ``python.js``, by its name."""

from collections.abc import Generator
from typing import Any


class PageError(Exception):
    """Excel or the browser did not do what was asked. The message is theirs."""


class Ask:
    """Awaiting this hands the request to the page, and gives its answer."""

    def __init__(self, action: str, *arguments: Any) -> None:
        self.action, self.arguments = action, arguments

    def __await__(self) -> Generator["Ask", Any, Any]:
        return (yield self)
