"""The lines of a text file: one by one, or many in one piece of text, which is far quicker."""

from collections.abc import Iterator

import numpy as np

from xlfatigue.xlsx.files import Refusal

#: Looking ahead stops at this many characters.
_MOST_AHEAD = 2**24


class Lines:
    """Takes blocks of whole lines. Of the ``count`` used so far, ``skipped`` were not iterated."""

    def __init__(self, blocks: Iterator[str]) -> None:
        self.count = self.skipped = 0
        self._blocks = blocks
        self._refusal: Refusal | None = None
        #: The text that is held, the place in it of the next line, and how many lines precede it.
        self._text, self._at, self._above = "", 0, 0
        #: Where each of its lines ends.
        self._ends = np.empty(0, np.intp)

    def __iter__(self) -> Iterator[str]:
        while self._at < len(self._text) or self._read_on():
            start, end = self._at, self._text.find("\n", self._at) + 1 or len(self._text)
            self._at = end
            self.count += 1
            yield self._text[start:end]
        if self._refusal:
            raise self._refusal

    def start_again(self, head: list[str]) -> None:
        """Go back to the first line, with ``head`` in place of all that were used."""
        self.count = 0
        self._hold("".join(head) + self._text[self._at :])

    def peek(self, count: int) -> str:
        """The next ``count`` lines, or all that are left. It is empty if they cannot be had."""
        while len(ends := self._ends[self.count - self._above :]) < count:
            if len(self._text) - self._at > _MOST_AHEAD:
                return ""
            if not self._read_on():
                return "" if self._refusal else self._text[self._at :]
        return self._text[self._at : ends[count - 1]] if count else ""

    def skip(self, text: str, count: int) -> None:
        """Pass over the ``count`` lines that ``peek`` gave as ``text``."""
        self._at += len(text)
        self.count += count
        self.skipped += count

    def _read_on(self) -> bool:
        """Whether there was more to read. A fault waits, since a line above may have its own."""
        try:
            block = next(filter(None, self._blocks), "")
        except Refusal as refusal:
            block, self._refusal = "", refusal
        if block:
            self._hold(self._text[self._at :] + block)
        return bool(block)

    def _hold(self, text: str) -> None:
        self._text, self._at, self._above = text, 0, self.count
        codes = np.frombuffer(text.encode("ascii", "replace"), np.uint8)  # one for each character
        self._ends = np.flatnonzero(codes == ord("\n")) + 1
