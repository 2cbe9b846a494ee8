"""Cycles in service, an estimated S-N curve, the cyclic curve and strain-life."""

from openpyxl import Workbook

from xlfatigue.core.common.sources import PART_II
from xlfatigue.templates.textbook._lessons import course
from xlfatigue.templates.textbook.fatigue_basics import service, strain, stress


def fill(workbook: Workbook) -> None:
    """Add the sheets."""
    with course(workbook, PART_II) as book:
        service.examples_1_to_4(book)
        stress.estimate(book)
        strain.life_curve(book, strain.cyclic_curve(book))
