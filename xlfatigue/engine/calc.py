"""Recalculating a workbook file, and writing the copy that holds the new values."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import BinaryIO

from xlfatigue.cells import Cell
from xlfatigue.engine import collector
from xlfatigue.engine.evaluation import Progress
from xlfatigue.engine.inputs import Changes, InputError, Inputs
from xlfatigue.engine.recalculation import Outcome, recalculate
from xlfatigue.xlsx import patcher, reader
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.package import Package


@dataclass
class Calculation:
    """A recalculated workbook."""

    document: reader.Document
    changes: Changes
    outcome: Outcome

    def changed_parts(self) -> dict[str, bytes]:
        """The new bytes of each part that holds a new value."""
        book, outcome = self.document.book, self.outcome
        spots: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for place in self.changes.cells | outcome.respilled:
            spots[place.sheet].append(place[1:])
        for place in (*outcome.results, *outcome.failed):
            spots[place.sheet].extend(book.spots(place))
        parts = {}
        for index, changed in spots.items():
            layout = self.document.layouts[index]
            once = dict.fromkeys(changed)  # Unlike a set, it stays nearly sorted.
            parts[layout.part] = patcher.patched_sheet(layout, book.sheets[index], once)
        if self.changes.names:
            parts[self.document.part] = patcher.patched_names(self.document, self.changes.names)
        return parts

    def write(self, stream: BinaryIO) -> None:
        """Write a copy of the file that differs from it only in cell values."""
        self.document.package.write(stream, self.changed_parts())


@collector.paused()
def calculate(
    package: Package,
    settings: Iterable[tuple[str, Cell]] = (),
    progress: Progress = lambda _: None,
) -> Calculation:
    """Recalculate a workbook after giving each named input its new value."""
    document, changes = reader.read(package), Changes()
    inputs = Inputs(document.book, changes)
    for target, value in settings:
        try:
            place = inputs.set(target, value)
        except InputError as error:
            raise Refusal(str(error)) from None
        if place and place.sheet not in document.layouts:
            raise Refusal(f"cannot set {target}: that sheet has no cells; name an input cell")
    outcome = recalculate(document.book, changes.cells, changes.names, progress)
    return Calculation(document, changes, outcome)
