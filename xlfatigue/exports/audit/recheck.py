"""One result, worked again in plain Excel formulas from the cells that list its inputs."""

import functools
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from xlfatigue.cells.values import as_grid
from xlfatigue.exports.audit.entries import Entry
from xlfatigue.exports.audit.ranges import Ranges
from xlfatigue.exports.plain_formulas import depending, filled, names_in
from xlfatigue.spec import Root, Table
from xlfatigue.spec.kinds import Bounded
from xlfatigue.spec.plain import Plain
from xlfatigue.xlsx.address import Area, quoted
from xlfatigue.xlsx.formulas import literal
from xlfatigue.xlsx.syntax import Call, Expression, Name, parse

#: A recheck agrees within this share of the result.
TOLERANCE = 1e-8
_TOLERANCE = f"{TOLERANCE:.0E}"
#: And within this share of the largest stress that went in, since a difference loses digits.
_ROUNDING = 1e-12

_TO_ONE_VALUE = {
    *("AND", "COUNT", "INDEX", "INTERCEPT", "MATCH", "MAX", "MEDIAN", "MIN", "OR", "ROWS"),
    *("SLOPE", "SUM", "SUMPRODUCT"),
}


class Recheck(NamedTuple):
    """Formulas for the value to show, and for whether it agrees. ``array`` is for the first."""

    shown: str
    agrees: str
    array: bool = False


class Rechecker:
    """``meanings`` has the reference for each name, and ``heights`` the rows of each range.

    ``cell`` adds a named step to the call's own row on ``sheet``, and gives its reference.
    """

    def __init__(
        self, entry: Entry, ranges: Ranges, sheet: str, cell: Callable[[str, Any, bool], str]
    ) -> None:
        self.entry, self.ranges, self.sheet, self.cell = entry, ranges, sheet, cell
        self.meanings: dict[str, str] = {}
        self.heights: dict[str, int] = {}
        self._result = ""

    def name_range(self, name: str, area: Area) -> None:
        """Let formulas use a block of the sheet of ranges."""
        self.meanings[name], self.heights[name] = self.ranges.reference(area), area.height

    def name_result(self, place: Area | str) -> None:
        """Say where the result is. In formulas, an argument called ``result`` keeps that name."""
        self._result = place if isinstance(place, str) else self.ranges.reference(place)
        if "result" not in self.meanings:
            self.meanings["result"] = self._result
            self.heights |= {} if isinstance(place, str) else {"result": place.height}

    def recheck(self, plain: Plain, shown_in: str, table: Area | None) -> Recheck:
        """The recheck of ``result``, which is the block ``table`` if it is one."""
        self._evidence(plain)
        if plain.rows and table:
            rows = self.ranges.reference(table._replace(right=table.left))
            self.name_range("row", self.ranges.formula("row", _numbered(rows), table.height))
        early, late = _split(plain)
        self._steps(early)
        balance = ""
        if isinstance(plain, Root):
            solved = f"IF({plain.direct or 'FALSE'},1,{{}})".format
            self._steps({"x": solved(plain.unknown), **late})
            self._steps({"left_over_right": solved(f"({plain.left})/({plain.right})")})
            balance = "*left_over_right"
        values = plain.value if isinstance(plain.value, tuple) else (plain.value,)
        values = tuple(f"({value}){balance}" if balance else value for value in values)
        valid = f"{filled(plain.valid, self.meanings)}," if plain.valid else ""
        if table is None:
            result, floor = self._result, literal(self._floor())
            close = f"ABS({shown_in}-{result})<={_TOLERANCE}*ABS({result})+{floor}"
            agrees = f"AND({valid}ISNUMBER({result}),{close})"
            return Recheck(filled(values[0], self.meanings), agrees, bool(self.heights))
        return self._table(values, table, valid)

    def _table(self, values: tuple[str, ...], table: Area, valid: str) -> Recheck:
        result = self.entry.site.function.result
        assert isinstance(result, Table)
        width, gaps, misses = table.width // len(values), [], []
        floor = f"{_ROUNDING:.0E}*MAX(MAX({{0}}),-MIN({{0}}))".format(self._result)
        floor = floor if result.one_scale else "0"
        for index, value in enumerate(values):
            heading = (
                f"recheck: {result.columns[index]}" if width == 1 and result.columns else "recheck"
            )
            again = self._block(heading, value, table.height, width)
            left = table.left + index * width
            found = self.ranges.reference(table._replace(left=left, right=left + width - 1))
            gaps.append(f"ABS({self.ranges.reference(again)}-{found})")
            misses.append(f"SUMPRODUCT(1*({gaps[-1]}>{_TOLERANCE}*ABS({found})+{floor}))")
        filled_in = f"COUNT({self._result})={table.height * table.width}"
        return Recheck(
            f"MAX({','.join(gaps)})", f"AND({valid}{filled_in},{'+'.join(misses)}=0)", True
        )

    def _evidence(self, plain: Plain) -> None:
        if plain.evidence is None or self.entry.explanation is None:
            return
        with np.errstate(all="ignore"):
            found = plain.evidence(*self.entry.explanation.inputs.values())
        for name, value in found.items():
            if np.ndim(value):
                self.name_range(name, self.ranges.values([name], value.tolist(), shared=True))
            else:
                self.meanings[name] = self.cell(name, float(value), False)

    def _steps(self, steps: Mapping[str, str]) -> None:
        for name, step in steps.items():
            if self.heights and (height := self._height(parse(step))) > 1:
                self.name_range(name, self._block(name, step, height))
            else:
                on_ranges = bool(self.heights) and not names_in(step).isdisjoint(self.heights)
                self.meanings[name] = self.cell(name, filled(step, self.meanings), on_ranges)

    def _block(self, heading: str, formula: str, height: int, width: int = 1) -> Area:
        meanings = {
            name: cells if name in self.heights else f"{quoted(self.sheet)}!{cells}"
            for name, cells in self.meanings.items()
        }
        return self.ranges.formula(heading, filled(formula, meanings), height, width)

    def _height(self, expression: Expression) -> int:
        """The rows of a step. None is wider than one column."""
        heights = [1]
        for node in expression:
            if isinstance(node, Name):
                heights.append(self.heights.get(node.name, 1))
            elif isinstance(node, Call) and node.function not in _TO_ONE_VALUE:
                counted = node.arguments[: 1 if node.function in ("MMULT", "LOOKUP") else None]
                heights += map(self._height, counted)
        return max(heights)

    def _floor(self) -> float:
        function = self.entry.site.function
        if function.result.unit != "stress":
            return 0.0
        stresses = [
            abs(cell)
            for argument, cells in zip(function.arguments, self.entry.inputs, strict=True)
            if isinstance(argument.kind, Bounded) and argument.kind.unit == "stress"
            for row in as_grid(cells)
            for cell in row
            if isinstance(cell, float)
        ]
        return float(f"{_ROUNDING * max(stresses, default=0.0):.0e}")


@functools.cache
def _split(plain: Plain) -> tuple[dict[str, str], dict[str, str]]:
    """The steps that come before the root is known, and those that follow from it."""
    late = depending(plain.steps, ["x"])
    return {name: step for name, step in plain.steps.items() if name not in late}, late


def _numbered(rows: str) -> str:
    return f"ROW({rows})-MIN(ROW({rows}))+1"
