"""What a button of the task pane has to tell. The page shows all of it as text."""

from collections.abc import Iterable
from typing import Any, Literal

from xlfatigue.hosts.web.worker.ranges import Range

Report = dict[str, Any]
Item = dict[str, Any]

_MOST_ITEMS = 200


def item(title: str, text: str, cell: Range | None = None) -> Item:
    """One finding. If it has a cell, a click on it selects that cell."""
    return {"title": title, "text": text, "cell": cell and cell.for_page}


def report(
    tone: Literal["good", "bad", "plain"], summary: str, items: Iterable[Item] = ()
) -> Report:
    """A summary, and the findings below it."""
    listed = list(items)
    if len(listed) > _MOST_ITEMS:
        rest = f"{len(listed) - _MOST_ITEMS:,} more are not listed. Mend these, and run it again."
        listed[_MOST_ITEMS:] = [item("…", rest)]
    return {"tone": tone, "summary": summary, "items": listed}
