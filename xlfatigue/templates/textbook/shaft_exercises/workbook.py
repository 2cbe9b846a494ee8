"""Exercise list 3: the Wöhler diagram, a rotating shaft's life, and Miner's rule."""

from openpyxl import Workbook

from xlfatigue.core.common.sources import LIST_3
from xlfatigue.templates.textbook._lessons import course
from xlfatigue.templates.textbook.shaft_exercises import damage, overload, questions, shaft


def fill(workbook: Workbook) -> None:
    """Add the sheets."""
    with course(workbook, LIST_3) as book:
        questions.exercises_1_to_3(book)
        fifth = shaft.exercise_5(book, shaft.exercise_4(book))
        overload.exercise_6(book)
        damage.exercise_8(book, damage.exercise_7(book, fifth))
