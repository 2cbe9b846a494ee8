"""Mohr's circles, the three strength criteria, and a shaft in bending and torsion."""

from openpyxl import Workbook

from xlfatigue.core.common.sources import SECTION_3_8
from xlfatigue.templates.textbook._lessons import course
from xlfatigue.templates.textbook.equivalent_stress import circles, criteria


def fill(workbook: Workbook) -> None:
    """Add the sheets."""
    with course(workbook, SECTION_3_8) as book:
        criteria.envelopes(book, circles.plane_stress(book))
        circles.three_axes(book)
        criteria.shaft(book)
