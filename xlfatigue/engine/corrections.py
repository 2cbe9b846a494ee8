"""Rewrites for the places where the engine would give a different answer from Excel's."""

import itertools
import re

from xlfatigue.engine.parts import Part

_COMPARISONS = frozenset(["=", "<>", "<", ">", "<=", ">="])
_STRING = re.compile(r'"(?:[^"]|"")*"')
_EXACT = re.compile(rf"{_STRING.pattern}|[0-9.]{{1,15}}|TRUE|FALSE")

#: What Excel takes for a skipped argument, where the engine takes 0.
_SKIPPED = {
    "LINEST": {2: "TRUE"},
    "LOGEST": {2: "TRUE"},
    "TREND": {3: "TRUE"},
    "GROWTH": {3: "TRUE"},
    "SEQUENCE": dict.fromkeys(range(4), "1"),
    "TAKE": dict.fromkeys((1, 2), "1048576"),
}
_CANNOT_SKIP = {"LINEST": (1,), "LOGEST": (1,), "TREND": (1,), "GROWTH": (1,), "FILTER": (2,)}
#: The argument whose error cells the engine passes over, where Excel gives the error.
_ERRORS_IGNORED = {"SUMIF": 2, "AVERAGEIF": 2} | dict.fromkeys(
    ("SUMIFS", "AVERAGEIFS", "MINIFS", "MAXIFS"), 0
)
_NUMBERS_ONLY = ("SUMXMY2", "SUMX2MY2", "SUMX2PY2")


def operation(parts: list[Part]) -> str:
    """Operands and operators in line. Excel compares numbers, and joins them, at 15 digits."""
    texts = [part.text for part in parts]
    if "&" not in texts and _COMPARISONS.isdisjoint(texts):
        return "".join(texts)
    runs = [(sign, [*run]) for sign, run in itertools.groupby(texts, _COMPARISONS.__contains__)]
    sides = [(sign, _joined(run)) for sign, run in runs]
    if len(sides) == 1 or any(text == "0" or _STRING.fullmatch(text) for _, text in sides):
        return "".join(text for _, text in sides)
    return "".join(text if sign else _wrapped("XLF_ROUNDED", text) for sign, text in sides)


def _joined(texts: list[str]) -> str:
    if "&" not in texts:
        return "".join(texts)
    runs = itertools.groupby(texts, "&".__eq__)
    return "".join(
        "".join(run) if sign else _wrapped("XLF_TEXT", "".join(run)) for sign, run in runs
    )


def _wrapped(callback: str, text: str) -> str:
    return text if _EXACT.fullmatch(text) else f"{callback}({text})"


def call(name: str, texts: list[str], number: int) -> str:
    """A call of Excel's function ``name`` by formula ``number``."""
    if name in _SKIPPED or name in _CANNOT_SKIP:
        while texts and not texts[-1]:
            texts = texts[:-1]
        texts = [text or _SKIPPED.get(name, {}).get(i, "") for i, text in enumerate(texts)]
        if any(i < len(texts) and not texts[i] for i in _CANNOT_SKIP.get(name, ())):
            return f"XLF_LACKS({number})"
    if name in ("CEILING", "FLOOR") and len(texts) == 2:
        name = f"XLF_{name}"
    elif name == "INT":
        texts = [_wrapped("XLF_ROUNDED", text) for text in texts]
    elif name in ("CONCAT", "CONCATENATE"):
        texts = [text and _wrapped("XLF_TEXT", text) for text in texts]
    elif name in _NUMBERS_ONLY:
        texts = [f"XLF_NUMBERS({number},{text})" for text in texts]
    text = f"{name}({','.join(texts)})"
    if name == "CONVERT":  # It lacks many units, and calls them #N/A.
        return f"IFNA({text},XLF_LACKS({number}))"
    if name in _ERRORS_IGNORED and len(texts) > 2:
        # SUM finds an error without the range crossing to Python.
        errors = f"ISERROR(SUM({texts[_ERRORS_IGNORED[name]]}))"
        return f"IF({errors},XLF_LACKS({number}),{text})"
    return text
