"""Reading a measured load history from a file."""

from xlfatigue.histories.choices import Choices
from xlfatigue.histories.reading import History, read_history

__all__ = ["Choices", "History", "read_history"]
