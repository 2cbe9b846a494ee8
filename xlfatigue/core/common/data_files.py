"""The published constants in ``data``. Each row has its source and how far it was confirmed."""

import functools
from collections.abc import Callable, Iterator, Mapping


@functools.cache
def rows(name: str) -> tuple[dict[str, str], ...]:
    """The rows of the file ``name``.csv, which is read on first use."""
    import csv
    from importlib import resources

    text = resources.files(__package__).joinpath("data", f"{name}.csv").read_text("utf-8")
    return tuple(csv.DictReader(text.splitlines()))


class Deferred(Mapping[str, str]):
    """Steps of a plain-Excel form that quote a data file, written when they are first read."""

    def __init__(self, write: Callable[[], dict[str, str]]) -> None:
        self._steps = functools.cache(write)

    def __getitem__(self, name: str) -> str:
        return self._steps()[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._steps())

    def __len__(self) -> int:
        return len(self._steps())
