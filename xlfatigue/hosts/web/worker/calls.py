"""Answering a batch of Excel's calls, and letting the task pane listen to them."""

import contextlib
from collections.abc import Iterator
from typing import Any

from xlfatigue import cells
from xlfatigue.cells import CellError
from xlfatigue.hosts.web.worker import blanks
from xlfatigue.hosts.web.worker.invocations import Invocation, for_page
from xlfatigue.spec.errors import VALUE

_listeners: list[list[Invocation]] = []


async def answer(batch: list[dict[str, Any]]) -> list[list[list[Any]]]:
    """The result of each call. A fault in one leaves the others whole."""
    calls = [Invocation.read(sent) for sent in batch]
    for heard in _listeners:
        heard += calls
    await blanks.restore(calls)
    for call in calls:
        if call.result is None:
            try:
                call.result, call.evaluated = cells.call(call.function, call.arguments), True
            except MemoryError:
                call.result = CellError(VALUE, "the browser ran out of memory; give fewer rows")
            except Exception as error:
                call.result = CellError(VALUE, f"xlfatigue failed: {error!r}")
    return [for_page(call.result) for call in calls]


@contextlib.contextmanager
def listening() -> Iterator[list[Invocation]]:
    """A list that gains each call as it comes. Its result is None until it has been answered."""
    heard: list[Invocation] = []
    _listeners.append(heard)
    try:
        yield heard
    finally:
        _listeners[:] = [other for other in _listeners if other is not heard]
