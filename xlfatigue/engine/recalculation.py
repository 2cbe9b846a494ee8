"""Recalculating a book: what needs it, what cannot have it, and what came out.

The engine is not Excel, so a stored value is kept unless it depends on one of our functions, on
ISFORMULA or on a changed input, or the file asks for a full recalculation. A formula that needs
recomputing and cannot be becomes an error, and so does all that depends on it.
"""

from collections.abc import Collection
from dataclasses import dataclass, field

from xlfatigue.cells import CellError, Grid
from xlfatigue.cells.values import stretched
from xlfatigue.engine import backend, collector, direct_calls, number_texts, remembered, spills
from xlfatigue.engine.compiler import compile_cell
from xlfatigue.engine.dependents import Readers, downstream, in_order
from xlfatigue.engine.evaluation import CallRecord, Evaluation, Progress
from xlfatigue.engine.extents import Extents
from xlfatigue.engine.filled_down import Trees
from xlfatigue.engine.parts import Compiled
from xlfatigue.engine.references import Unsupported
from xlfatigue.xlsx.address import Place
from xlfatigue.xlsx.model import Book

SUBTOTALS = frozenset(["AGGREGATE", "SUBTOTAL"])
_MOST_PASSES = 30


@dataclass
class Outcome:
    """What a recalculation did. The new values are in ``book``.

    ``results`` has each recomputed formula's result at its own size, and ``failed`` the reason
    for each that could not be recomputed. ``missed`` formulas gave one value a range that does not
    cross their row or column. ``respilled`` cells were gained or lost by a spill. ``outdated``
    formulas have a frozen call whose arguments have changed.
    """

    book: Book
    formulas: dict[Place, Compiled] = field(default_factory=dict)
    results: dict[Place, Grid] = field(default_factory=dict)
    failed: dict[Place, Unsupported] = field(default_factory=dict)
    calls: list[CallRecord] = field(default_factory=list)
    missed: set[Place] = field(default_factory=set)
    respilled: set[Place] = field(default_factory=set)
    outdated: set[Place] = field(default_factory=set)


@collector.paused()
def recalculate(
    book: Book,
    changed: Collection[Place] = (),
    changed_names: Collection[tuple[int | None, str]] = (),
    progress: Progress = lambda _: None,
) -> Outcome:
    """Bring ``book`` up to date after the ``changed`` cells and names were given new values."""
    places = [Place(i, *spot) for i, sheet in enumerate(book.sheets) for spot in sheet.formulas]
    touched, respilled, with_text = set(changed), set[Place](), set[Place]()
    # A spill that changes size changes what other formulas read, so the pass is made again. So it
    # is when arithmetic has met text that the engine cannot read.
    for passes_left in reversed(range(_MOST_PASSES)):
        outcome = Outcome(book, _compiled(book, places, with_text, progress))
        stale = _stale(outcome, touched, changed_names)
        _evaluate(outcome, stale, Evaluation(book, places, [*outcome.formulas.values()], progress))
        resized = spills.resize(book, outcome.results)
        misread = number_texts.readers(
            outcome.formulas, number_texts.in_results(book, outcome.results)
        )
        if not resized and not misread:
            break
        with_text |= misread
        respilled.update(*resized.values())
        touched |= stale | respilled
        if not passes_left:
            unsettled = Unsupported("its result never settles")
            _fail(outcome, dict.fromkeys([*resized, *misread], unsettled), stale)
    outcome.respilled = respilled
    _store(outcome)
    return outcome


def _compiled(
    book: Book, places: list[Place], with_text: set[Place], progress: Progress
) -> dict[Place, Compiled]:
    """Every formula, in order. ``with_text`` gains those whose arithmetic may meet stored text."""
    formulas = remembered.compile_all(book, places, progress)
    with_text |= number_texts.readers(formulas, number_texts.in_book(book))
    trees, extents = Trees(), Extents(book)
    for number, place in enumerate(places if with_text else ()):
        if place in with_text:
            formulas[place] = compile_cell(book, place, number, trees, extents, meets_text=True)
    return formulas


def _stale(
    outcome: Outcome, changed: set[Place], names: Collection[tuple[int | None, str]]
) -> set[Place]:
    book = outcome.book
    stale = {
        place
        for place, compiled in outcome.formulas.items()
        if compiled.sites
        or compiled.watches
        or "ISFORMULA" in compiled.builtins  # Nothing in a file tells that its answer is old.
        or book.full_recalculation
        or place in changed
        or book.value(place) is None
        or any(name in names for name in compiled.names)
    }
    others = {place: c.reads for place, c in outcome.formulas.items() if place not in stale}
    return stale | set(downstream(book, others, stale | changed))


def _evaluate(outcome: Outcome, stale: set[Place], evaluation: Evaluation) -> None:
    book = outcome.book
    numbers = {place: number for number, place in enumerate(evaluation.places) if place in stale}
    for place in numbers:
        values = book.sheets[place.sheet].values
        for spot in book.spots(place):
            values.pop(spot, None)
    _fail(outcome, _foreseen(outcome, stale), stale)
    for place in outcome.failed:
        del numbers[place]
    left = [*numbers]
    if direct_calls.are_allowed(map(outcome.formulas.__getitem__, left)):
        left = [place for place in left if not evaluation.call_directly(numbers[place])]
    # Entering a formula costs the engine a walk over all that already depends on it.
    order = in_order(book, {place: outcome.formulas[place].reads for place in left})
    evaluation.run([numbers[place] for place in order])
    problems = {}
    for place, number in numbers.items():
        grid = outcome.results[place] = evaluation.result(number)
        codes = [cell.code for row in grid for cell in row if type(cell) is CellError]
        if number in evaluation.problems:
            problems[place] = evaluation.problems[number]
        elif backend.CIRCULAR in codes:
            problems[place] = Unsupported("it is in, or depends on, a circular reference")
        elif backend.NOT_IMPLEMENTED in codes:
            problems[place] = Unsupported("the engine cannot evaluate part of it")
        elif "#NUM!" in codes and any(cell is backend.NOT_FINITE for row in grid for cell in row):
            problems[place] = Unsupported(backend.NOT_FINITE.reason, "#NUM!")
    _fail(outcome, problems, stale)
    outcome.missed = {evaluation.places[number] for number in evaluation.missed}
    outcome.outdated = {evaluation.places[number] for number in evaluation.outdated}
    records = map(evaluation.calls.__getitem__, sorted(evaluation.calls))
    outcome.calls = [record for record in records if record.site.place not in outcome.failed]


def _foreseen(outcome: Outcome, stale: set[Place]) -> dict[Place, Unsupported]:
    """The formulas that are known to be beyond the engine before it runs."""
    problems = {}
    for place, compiled in outcome.formulas.items():
        if compiled.problem and place in stale:
            problems[place] = compiled.problem
        elif outcome.book.precision_as_displayed and place in stale:
            problems[place] = Unsupported('the workbook is set to "precision as displayed"')
    return _blind_subtotals(outcome, stale) | problems


def _blind_subtotals(outcome: Outcome, stale: set[Place]) -> dict[Place, Unsupported]:
    """SUBTOTAL leaves out hidden rows and other subtotals, of which the engine knows nothing."""
    formulas = outcome.formulas
    totals = [p for p, c in formulas.items() if not SUBTOTALS.isdisjoint(c.builtins)]
    reads = {place: formulas[place].reads for place in totals if place in stale}
    readers = Readers(reads)
    blind = {reader for place in totals for reader in readers.take(*place)}
    for place, blocks in reads.items():
        for sheet, area in blocks:
            if any(
                area.top <= row <= area.bottom for row in outcome.book.sheets[sheet].hidden_rows
            ):
                blind.add(place)
    return dict.fromkeys(blind, Unsupported("it totals hidden rows or other subtotals"))


def _fail(outcome: Outcome, problems: dict[Place, Unsupported], stale: set[Place]) -> None:
    if not problems:
        return
    book = outcome.book
    outcome.failed |= problems
    others = {p: outcome.formulas[p].reads for p in stale if p not in outcome.failed}
    for place, cause in downstream(book, others, sorted(problems)).items():
        reason = f"it depends on {book.address(cause)}, which could not be evaluated"
        outcome.failed[place] = Unsupported(reason, problems[cause].code)
    for place in outcome.failed:
        outcome.results.pop(place, None)


def _store(outcome: Outcome) -> None:
    book = outcome.book
    errors: dict[Place, Grid] = {p: [[CellError(why.code)]] for p, why in outcome.failed.items()}
    for place, grid in (outcome.results | errors).items():
        (_, top, left), values = place, book.sheets[place.sheet].values
        for spot in book.spots(place):
            values[spot] = stretched(grid, spot[0] - top, spot[1] - left)
