"""The copy that both exports start from, with values in place of the calls that cannot stay."""

from collections import defaultdict
from collections.abc import Callable, Container
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from xlfatigue.cells import Cells
from xlfatigue.core import FUNCTIONS
from xlfatigue.engine import backend, references
from xlfatigue.engine.calc import Calculation
from xlfatigue.engine.formula_record import marked_sheets
from xlfatigue.engine.frozen_calls import FROZEN, NEVER, SAME
from xlfatigue.engine.lambdas import is_lambda
from xlfatigue.exports.frozen_guards import Guards
from xlfatigue.exports.frozen_outside_cells import Freezer
from xlfatigue.exports.plain_formulas import PREFIX
from xlfatigue.exports.source_formulas import SourceFormulas
from xlfatigue.spec import Function
from xlfatigue.xlsx import formulas
from xlfatigue.xlsx.address import Place, Spot
from xlfatigue.xlsx.cell_edits import with_formulas
from xlfatigue.xlsx.editor import Editor, remove, text_of
from xlfatigue.xlsx.external_links import drop_unused_links
from xlfatigue.xlsx.styles import Styles
from xlfatigue.xlsx.syntax import Call, Corner, Expression, Name, Node, Ref, unparse
from xlfatigue.xlsx.web_addins import drop_unused_addins

_UNTIL = "and an error once its inputs change"


class Frozen(NamedTuple):
    """A formula that lost a call: its cell if it has one, where it is, and what became of it."""

    place: Place | None
    where: str
    formula: str
    outcome: str


class FrozenCopy:
    """A macro-free copy in ``editor``. ``used`` has the functions that stay ``live`` in it.

    With ``mark``, a fill's and an edge's colour, frozen cells are shown so, keep what they can of
    their formulas, and have ``guards``. Without it they look as they did and are wholly values, and
    so are cells that need another add-in or a guard, call ISFORMULA or could not be evaluated.
    """

    def __init__(
        self,
        calculation: Calculation,
        live: Callable[[Function], bool],
        mark: tuple[str, str] | None = None,
    ) -> None:
        self.outcome, self.book = calculation.outcome, calculation.document.book
        self.editor = editor = Editor(calculation.document, _with_results(calculation, ()))
        self.styles = Styles(editor)
        self._live, self._wholly = live, mark is None
        self._source = SourceFormulas(self.book)
        self.renamed = _clear_names(editor, _called(editor))
        self.results: dict[Place, dict[Call, list[Cells]]] = defaultdict(lambda: defaultdict(list))
        for record in self.outcome.calls if mark else ():
            self.results[record.site.place][record.site.call].append(record.result)
        #: Each formula that is frozen in part or whole; None for those that become values.
        self.changed: dict[Place, Expression | None] = {}
        #: What became of each frozen cell.
        self._fates: dict[Place, str] = {}
        self.used: set[str] = set()
        self.guards = Guards(self.outcome, live) if mark else None
        #: The functions that each frozen cell has lost.
        self._lost: dict[Place, str] = {}
        self._has_record = bool(marked_sheets(self.book))
        # A template's record would take the calls that become values for formulas typed over.
        void = marked_sheets(self.book) if self._wholly else []
        for place in sorted(self.outcome.formulas):
            if place.sheet in void:
                self.changed[place] = None
            else:
                self._freeze(place)
        self._guard()
        # A cell that becomes a value is written below, so that a sheet of calls is edited once.
        gone = {
            p for p, new in self.changed.items() if new is None and not self.book.formula(p).area
        }
        for part, data in _with_results(calculation, self.outcome.formulas.keys() - gone).items():
            editor.put(part, data)
        for index, layout in editor.document.layouts.items():
            marked = {place[1:] for place in self._lost if mark and place.sheet == index}
            data = with_formulas(
                editor.read(layout.part),
                self.book.sheets[index],
                self._texts(index),
                marked,
                lambda style: self.styles.marked(style, *mark or ("", "")),
                layout=layout,
            )
            editor.put(layout.part, data)
        freezer = Freezer(
            editor, live, self._spelled, store=self.guards.store if self.guards else None
        )
        freezer.run()
        drop_unused_links(editor)
        drop_unused_addins(editor)
        self.used |= freezer.used
        kept = "now a constant" if self._wholly else f"now a constant, {_UNTIL}"
        #: The frozen formulas of names, rules and the like.
        self.outside_cells = [
            Frozen(None, where, text, "now #N/A" if lost else kept)
            for where, text, lost in freezer.frozen
        ]

    @cached_property
    def frozen(self) -> list[Frozen]:
        """Every formula that lost a call, with those of cells first."""
        return [
            Frozen(place, self.book.address(place), self._source.typed(place), fate)
            for place, fate in self._fates.items()
        ] + self.outside_cells

    @property
    def guards_used(self) -> list[str]:
        """The LAMBDAs that frozen calls need, whether of this export or of an earlier one."""
        guards = self.guards
        needed = guards and (guards.plans or guards.store.in_use)
        return [SAME, FROZEN, NEVER] if needed or (None, FROZEN) in self.book.names else []

    @property
    def notes(self) -> list[str]:
        """What else differs from the source."""
        renamed = [
            f"the name {old} is now {new}, since a function has that name"
            for old, new in self.renamed.items()
        ]
        return renamed + ["the macros are left out"] * self.editor.had_macros

    def _freeze(self, place: Place) -> None:
        """Put values in place of the calls that cannot stay live in this formula, if any."""
        compiled, formula = self.outcome.formulas[place], self.book.formula(place)
        # Where calls become values, ISFORMULA would take each of them for one that was typed over.
        others = ["ISFORMULA"] * (self._wholly and "ISFORMULA" in compiled.builtins)
        if self._wholly and (compiled.watches or (None, FROZEN) in compiled.names):
            others.append(FROZEN)
        if not (compiled.sites or compiled.problem or others or self.editor.had_macros):
            return
        # Of a formula that becomes a value, only the functions matter.
        expression = self._source.tree(place)[0] if self._wholly else formulas.tree(formula.text)
        own = formulas.our_calls(expression)
        calls = dict.fromkeys([*own, *(site.call for site in compiled.sites)])
        lost = [call for call in calls if not self._live(FUNCTIONS[call.function])]
        others += _macro_calls(expression, compiled.builtins) if self.editor.had_macros else []
        failed = place in self.outcome.failed
        if self._wholly:
            others += _other_addins(expression)
        if not (lost or others or (failed and self._wholly)):
            return
        self.changed[place] = None
        self._lost[place] = ", ".join(sorted({call.function for call in lost} | set(others)))
        if self.guards and not failed:
            in_part = set(lost) <= set(own) and not others
            results = {call: self.results[place][call] for call in lost} if in_part else None
            # Nothing can put a call of constants out of date, but a template's steps are formulas.
            if self.guards.plan(place, results) == (None, []) and not self._has_record:
                del self.guards.plans[place]

    def _guard(self) -> None:
        """Give the frozen cells their new formulas, and list them."""
        guarded = self.guards.formulas() if self.guards else {}
        for place, names in self._lost.items():
            what = f"the cell is a value, since it calls {names}"
            if new := guarded.get(place):
                self.changed[place] = new.formula
                what = what if new.whole else f"{names} is a constant in the formula"
                if not new.watched:
                    what = f"the cell is an error, since the inputs of {names} cannot be watched"
                    self.editor.set_calculation(fullCalcOnLoad="1")
            self._fates[place] = what
        if self.guards and guarded:
            self.changed |= self.guards.verdict(self.changed)
            self.guards.record(self.changed)

    def _texts(self, index: int) -> dict[Spot, str | None]:
        """The new text of each formula on a sheet that needs one."""
        texts: dict[Spot, str | None] = {}
        for spot, formula in self.book.sheets[index].formulas.items():
            place = Place(index, *spot)
            if self.changed.get(place, ()) is None:
                texts[spot] = None
                continue
            old = formulas.tree(formula.text)
            new = self.changed.get(place) or old
            self.used.update(call.function for call in formulas.our_calls(new))
            new = formulas.rewritten(new, partial(self._spelled, sheet=index, shift=formula.shift))
            if new != old:
                texts[spot] = unparse(new, formula.shift)
        return texts

    def _spelled(self, node: Node, sheet: int = 0, shift: Spot = (0, 0)) -> Node:
        """A node as the copy must spell it."""
        if isinstance(node, Name) and node.name.upper() in self.renamed and not node.selector:
            return node._replace(name=self.renamed[node.name.upper()])
        anchor = node if isinstance(node, Ref) and node.spill else None
        if isinstance(node, Call) and node.function == "ANCHORARRAY" and node.arguments:
            anchor = next((n for n in node.arguments[0] if isinstance(n, Ref)), None)
        if anchor is None:
            return formulas.as_typed(node)
        try:
            sheet = references.sheets_of(self.book, anchor.prefix, sheet)[0]
        except references.Unsupported:
            return node
        place = Place(sheet, *anchor.area(shift)[:2])
        if self.changed.get(place, ()) is not None:
            return node
        area = self.book.area(place)  # Values do not spill, so their range is named.
        corners = (Corner(*area[:2], True, True), Corner(*area[2:], True, True))
        return Ref(anchor.prefix, corners, False)


def _with_results(calculation: Calculation, places: Container[Place]) -> dict[str, bytes]:
    """The parts that change, with the new inputs and the results of only these formulas."""
    outcome = calculation.outcome
    results = {place: grid for place, grid in outcome.results.items() if place in places}
    failed = {place: why for place, why in outcome.failed.items() if place in places}
    chosen = replace(outcome, results=results, failed=failed)
    return replace(calculation, outcome=chosen).changed_parts()


def _macro_calls(expression: Expression, builtins: list[str]) -> list[str]:
    """The functions in a formula that are neither Excel's nor an add-in's, and so are macros."""
    from openpyxl.utils.formulas import FORMULAE  # openpyxl is slow to import.

    return [
        node.function
        for node in formulas.nodes(expression)
        if isinstance(node, Call)
        and node.name.upper() in builtins
        and not node.prefix
        and node.function not in FORMULAE
        and not backend.knows(node.function)
    ]


def _other_addins(expression: Expression) -> list[str]:
    return [
        node.function
        for node in formulas.nodes(expression)
        if isinstance(node, Call) and node.function not in FUNCTIONS and node.of_addin
    ]


def _remove_lambdas(editor: Editor) -> None:
    """Remove the LAMBDAs of an earlier export."""
    for element in editor.names():
        name = element.getAttribute("name")
        ours = name.upper() in FUNCTIONS and is_lambda(formulas.tree(text_of(element)))
        if ours or name.casefold().startswith(PREFIX):
            remove(element)


def _clear_names(editor: Editor, called: set[str]) -> dict[str, str]:
    """Free the names of the functions ``called``. Gives the new spelling of each that moved."""
    _remove_lambdas(editor)
    taken = {element.getAttribute("name").upper() for element in editor.names()}
    renamed = {}
    for element in editor.names():
        name = new = element.getAttribute("name")
        if name.upper() in called:
            while new.upper() in taken:
                new += "_"
            element.setAttribute("name", new)
            renamed[name.upper()] = new
    return renamed


def _called(editor: Editor) -> set[str]:
    """The functions whose names are taken, and that any formula of the workbook may call."""
    clashes = {name.upper() for _, name in editor.document.book.names} & FUNCTIONS.keys()
    parts = [editor.document.part, *(layout.part for layout in editor.document.layouts.values())]
    texts = [editor.read(part).upper() for part in parts] if clashes else []
    return {name for name in clashes if any(f"{name}(".encode() in text for text in texts)}
